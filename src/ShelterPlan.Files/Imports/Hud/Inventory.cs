using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Imports.Records;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files.Imports.Hud;

/// <summary>The year-round beds for youth of one row of the inventory, of one type of project.</summary>
internal sealed record YouthBeds(string Name, bool IsEmergency, int Beds)
{
    /// <summary>Of the beds, those for minors alone.</summary>
    public int ForMinors { get; init; }

    /// <summary>Of the beds, those that the children of parenting youth take.</summary>
    public int ForChildren { get; init; }

    /// <summary>The people in them on the night of the count. Null if the row does not say.</summary>
    public double? Residents { get; init; }
}

/// <summary>One Continuum of Care's beds for youth, from the Housing Inventory Count by project or in total.</summary>
internal sealed class Inventory
{
    private const string EmergencyTotal = "dedicatedyouthbedses";
    private const string TransitionalTotal = "dedicatedyouthbedsth";
    private const string MinorsTotal = "totalbedsforhouseholdswithonlychildren";
    private const string YouthAlone = "youthbedshhwochildren";
    private const string YouthInAll = "yearyouthbedcount";

    private readonly HudTable table;
    private readonly Dictionary<string, int> positions = [];

    public Inventory(HudTable table, string? area, int? year)
    {
        this.table = table;
        Rows = new RecordRows([table.Survey], where: []);
        var found = new RecordRows([table.Survey], where: [])
            .All()
            .Select(row => (Area: table.AreaOf(row), Year: YearOf(row)))
            .Where(row => row.Area is not null)
            .ToList();
        Area = Choose(area, [.. found.Select(row => row.Area!).Distinct()]);
        var years = found.Where(row => row.Area == Area).Select(row => row.Year).Distinct().ToList();
        Year = year ?? years.Max();
        if (!years.Contains(Year) && years is not [null])
        {
            throw new CaseException(
                Mention.Option("year"),
                $"The file has no count of {Area} for {year}.",
                $"It has {Names.List(years.Order().Select(one => $"{one}"))}, "
                    + "and any other years on sheets of their own."
            );
        }

        foreach (var row in Rows.All())
        {
            Rows.Account.Count(Add(row));
        }
    }

    public RecordRows Rows { get; }

    public string Area { get; }

    public int? Year { get; }

    public List<YouthBeds> Beds { get; } = [];

    public int EmergencyBeds => Beds.Where(beds => beds.IsEmergency).Sum(beds => beds.Beds);

    public int TransitionalBeds => Beds.Where(beds => !beds.IsEmergency).Sum(beds => beds.Beds);
    public bool IsByProject => table.Find(EmergencyTotal) < 0;

    /// <summary>Whether a sheet is an inventory, with or without beds for youth.</summary>
    public static bool Is(HudTable table) =>
        table.Find(EmergencyTotal, "yearroundbeds", "totalyearroundbedses", "totalyearroundbedsesthsh") >= 0
        || HasYouthBeds(table);

    public static bool HasYouthBeds(HudTable table) =>
        (table.Find(EmergencyTotal) >= 0 && table.Find(TransitionalTotal) >= 0)
        || (table.Find("projecttype", "programtype") >= 0 && table.Find(YouthAlone, YouthInAll) >= 0);

    /// <summary>Null for a type that is neither emergency shelter nor transitional housing.</summary>
    private static bool? IsEmergency(string type) =>
        Names.Key(type) switch
        {
            "es" or "esee" or "esnbn" or "0" or "1" => true,
            "th" or "2" or "transitionalhousing" => false,
            var key => key.StartsWith("emergencyshelter", StringComparison.Ordinal) ? true : null,
        };

    private string Choose(string? area, List<string> areas)
    {
        if (area is null && areas is [var only])
        {
            return only;
        }

        if (area is not null && areas.Contains(area))
        {
            return area;
        }

        var near = areas.FindAll(code => area is not null && code[..2] == area[..2]);
        var message = area is null
            ? $"The file has {areas.Count} Continuums of Care."
            : $"{table.Survey.Raw.Label} has no row for {area}.";
        var remedy =
            near.Count > 0
                ? $"In that state it has {Names.List(near)}."
                : (Message)$"Give the code or the name of one, "
                    + $"such as {Mention.Option("coc", areas.FirstOrDefault("NY-600"))}.";
        throw new CaseException(Mention.Option("coc"), message, remedy);
    }

    private int? YearOf(TableReader row) =>
        int.TryParse(ValueSet.Canonical(Text(row, "year")), CultureInfo.InvariantCulture, out var year)
            ? year
            : table.Year;

    private string Text(TableReader row, params string[] keys) => row[Position(keys)].Text;

    private int Count(TableReader row, params string[] keys) => table.Whole(row, Position(keys)) ?? 0;

    private int Position(params string[] keys) => Core.Dictionaries.GetOrAdd(positions, keys[0], _ => table.Find(keys));

    private RowOutcome Add(TableReader row)
    {
        if (table.AreaOf(row) is not { } area)
        {
            return RowOutcome.Total;
        }

        if (area != Area)
        {
            return RowOutcome.OtherArea;
        }

        if (YearOf(row) is { } year && year != Year)
        {
            return RowOutcome.OtherYear;
        }

        return IsByProject ? AddProject(row) : AddTotals(row);
    }

    private RowOutcome AddTotals(TableReader row)
    {
        if (Beds.Count > 0)
        {
            throw new CaseException([row.At(0, $"{Area} has a second row.", "Keep one.")]);
        }

        // The beds for youth include those for children alone, which no adult may have.
        YouthBeds Total(string name, bool isEmergency, string ofYouth, string ofMinors)
        {
            var minors = Count(row, ofMinors);
            return new YouthBeds(name, isEmergency, Math.Max(minors, Count(row, ofYouth))) { ForMinors = minors };
        }

        Beds.Add(Total("Emergency shelters", isEmergency: true, EmergencyTotal, MinorsTotal + "es"));
        Beds.Add(Total("Transitional housing", isEmergency: false, TransitionalTotal, MinorsTotal + "th"));
        return RowOutcome.YouthBeds;
    }

    private RowOutcome AddProject(TableReader row)
    {
        if (IsEmergency(Text(row, "projecttype", "programtype")) is not { } isEmergency)
        {
            return RowOutcome.OtherProjectType;
        }

        if (Text(row, "inventorytype") is ['U' or 'u', ..])
        {
            return RowOutcome.UnderDevelopment;
        }

        // Beds for children alone are for youth, though only some years' files list them as such.
        var minors = Math.Max(Count(row, "bedshhwonlychildren"), Count(row, "youthbedshhwonlychildren"));
        var familyBeds = Count(row, "bedshhwchildren");
        var adultBeds = Count(row, "bedshhwochildren");
        var inFamilies = Count(row, "youthbedshhwchildren");
        var alone = Count(row, YouthAlone);
        if (Position(YouthAlone) < 0)
        {
            // Older files give one number, which is taken to be the minors' beds, then single adults', then families'.
            var rest = Math.Max(0, Count(row, YouthInAll) - minors);
            inFamilies = Math.Clamp(rest - adultBeds, 0, familyBeds);
            alone = rest - inFamilies;
        }

        var beds = minors + alone + inFamilies;
        if (beds == 0)
        {
            return RowOutcome.NoYouthBeds;
        }

        var units = Count(row, "unitshhwchildren");
        var parents =
            units == 0 || familyBeds < units ? inFamilies : (int)Math.Ceiling((double)inFamilies * units / familyBeds);
        var youthShare = (double)beds / Math.Max(beds, minors + adultBeds + familyBeds);
        Beds.Add(
            new YouthBeds(NameOf(row), isEmergency, beds)
            {
                ForMinors = minors,
                ForChildren = inFamilies - parents,
                Residents = table.Whole(row, Position("pitcount")) * youthShare,
            }
        );
        return RowOutcome.YouthBeds;
    }

    private string NameOf(TableReader row)
    {
        var organization = Text(row, "organizationname");
        var project = Text(row, "projectname", "programname");
        var name = project.StartsWith(organization, StringComparison.OrdinalIgnoreCase)
            ? project
            : $"{organization}: {project}".TrimEnd(':', ' ');
        return ShelterNames.NameOf(name);
    }
}
