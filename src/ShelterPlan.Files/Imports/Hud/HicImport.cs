using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Imports.SenseChecks;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files.Imports.Hud;

/// <summary>What an import of HUD's counts can be told.</summary>
internal sealed record HicSettings : ImportSettings
{
    /// <summary>The code or the name of one Continuum of Care. It may be missing if the file has only one.</summary>
    public string? Area { get; init; }

    /// <summary>The file's latest when missing.</summary>
    public int? Year { get; init; }

    public double? Stay { get; init; }
}

/// <summary>A case made from the Housing Inventory Count and, if there is one, the Point-in-Time count.</summary>
internal sealed record HicImport : Import
{
    private const string Minor = "minor";

    private HicImport(Import import, Inventory inventory, PointInTime? count)
        : base(import)
    {
        Inventory = inventory;
        Count = count;
    }

    public Inventory Inventory { get; }

    public PointInTime? Count { get; }

    /// <summary>HUD's counts are taken in the last ten days of January.</summary>
    public override DateOnly? LastNight => Inventory.Year is { } year and > 0 and < 10_000 ? new(year, 1, 31) : null;

    public static HicImport Read(TableSource source, TableSource? countSource, HicSettings settings)
    {
        var table = SheetOf(source, settings.Year);
        var area = AreaSearch.Find(
            settings.Area,
            () => Areas(source, countSource),
            $"Give the Point-in-Time count too ({Mention.Option("pit")}), "
                + $"which has the names, or write HUD's code, such as NY-600."
        );
        var inventory = new Inventory(table, area, settings.Year);
        var count = countSource is null ? null : PointInTime.Read(countSource, inventory.Area, inventory.Year);
        var stay = ImportedDemand.RequireStay(settings.Stay);
        var days = DaysOf(settings);
        var shelters = HicShelters.Of(inventory, days, childrenHoldBeds: count is not null);
        var youth = count?.Youth ?? shelters.Sum(shelter => shelter.Beds.Youth[0]);
        if (youth == 0)
        {
            var remedy = count is null
                ? (Message)$"Give the Point-in-Time count too, with {Mention.Option("pit")}."
                : "Try another year.";
            throw new CaseException(source.Label, $"The counts show no youth in {inventory.Area}.", remedy);
        }

        Warn(inventory, count);
        var inMinorsBeds = shelters.Where(shelter => shelter.IsForMinors).Sum(shelter => shelter.Beds.Youth[0]);
        var minors = Math.Min(youth, count is null ? inMinorsBeds : count.Minors.GetValueOrDefault());
        var beds = shelters.ConvertAll(shelter => shelter.Beds);
        OccupancyCheck.Run(new SenseCheck(inventory.Rows.Account, inventory.Rows.File, new()), beds, nights: [0]);
        var start = settings.From ?? settings.To?.AddDays(1 - days);
        var builder = ImportedShelters.StartCase($"HUD's counts for {inventory.Area}", start, beds);
        var forMinors = shelters.FindAll(shelter => shelter.IsForMinors);
        builder.AddRules(forMinors.Select(shelter => new EligibilityRule(shelter.Beds.Name, Minor, "yes")));
        builder.Assume(inventory.Rows.Account.Notes);
        builder.Assume(Notes(inventory, count).Select(Assumption.Note));
        builder.Assume(Unsheltered(count));
        builder.Assume(ImportedShelters.Assumptions("The inventory", beds));

        var read = new Import(builder.Build(), inventory.Rows.Account, shelters.ConvertAll(shelter => shelter.Line))
        {
            Beds = beds,
            Nightly = [youth],
            HiddenNeed = HiddenNeedOf(inventory, count),
        };
        var shares = new List<AttributeShare>();
        if (minors > 0 || forMinors.Count > 0)
        {
            shares.AddRange(Shares(Minor, minors, youth));
        }

        if (count?.Parenting > 0)
        {
            shares.AddRange(Shares("parenting", count.Parenting, youth));
        }

        return new HicImport(
            ImportedDemand.OfCounts(read, YouthByBedType(beds, count), stay, settings, [.. shares]),
            inventory,
            count
        );
    }

    /// <summary>The Continuums of Care that either file names, on its latest sheet with names.</summary>
    public static List<NamedArea> Areas(TableSource source, TableSource? countSource)
    {
        static List<NamedArea> Named(TableSource? file) =>
            (file is null ? [] : HudTable.All(file))
                .Where(table => Inventory.Is(table) || PointInTime.Is(table))
                .OrderByDescending(table => table.Year)
                .Select(table => table.Areas().ToList())
                .FirstOrDefault(areas => areas.Count > 0, []);

        return [.. Named(countSource).Union(Named(source))];
    }

    /// <summary>Of those counted, all who were not in transitional housing need an emergency bed.</summary>
    private static Dictionary<string, double> YouthByBedType(List<ShelterBeds> beds, PointInTime? count)
    {
        var transitional = Math.Min(count?.InTransitional ?? 0, count?.Youth ?? 0);
        double Youth(IGrouping<string, ShelterBeds> bedType) =>
            bedType.Key switch
            {
                _ when count is null => bedType.Sum(shelter => shelter.Youth[0]),
                ProgramTypes.Transitional => transitional,
                ProgramTypes.Emergency => count.Youth - transitional,
                _ => count.Youth,
            };
        return beds.GroupBy(shelter => shelter.Service).ToDictionary(bedType => bedType.Key, Youth);
    }

    private static HudTable SheetOf(TableSource source, int? year)
    {
        var all = HudTable.All(source).FindAll(Inventory.Is);
        if (all.Count == 0)
        {
            throw new CaseException(
                source.Label,
                "This is not a Housing Inventory Count.",
                "Give HUD's HIC by project or by Continuum of Care, as a workbook or as CSV."
            );
        }

        var table = HudTable.OfYear(all, year);
        if (!Inventory.HasYouthBeds(table))
        {
            throw new CaseException(
                table.Survey.Raw.Label,
                "This inventory does not list emergency and transitional beds for youth.",
                "Give that of a later year, by project or by Continuum of Care."
            );
        }

        return table;
    }

    /// <summary>The counts are of one night, so the period is a year unless both its ends are given.</summary>
    private static int DaysOf(HicSettings settings) =>
        settings.From is null || settings.To is null ? Years.DaysInOne : settings.Period(default).Nights;

    private static IEnumerable<AttributeShare> Shares(string attribute, int some, int all)
    {
        var share = Math.Round((double)some / all, 6);
        return [new(attribute, "yes", share), new(attribute, "no", Math.Round(1 - share, 6))];
    }

    private static string? HiddenNeedOf(Inventory inventory, PointInTime? count)
    {
        if (count is not null)
        {
            return count is { IsShelteredOnly: true, IsCarriedOver: false }
                ? "Youth outside shelters were not counted that year"
                : null;
        }

        return inventory.IsByProject
            ? "With no Point-in-Time count, the demand is only the projects' own residents"
            : "With no Point-in-Time count, the demand is only what the beds can hold";
    }

    private static void Warn(Inventory inventory, PointInTime? count)
    {
        var rows = inventory.Rows;
        if (count?.Year is { } counted && inventory.Year is { } listed && counted != listed)
        {
            rows.Account.Warn(
                new WarningType(
                    rows.File,
                    $"The beds are those of {listed}, and the youth those of {counted}.",
                    $"Give files of the same year, or choose one with {Mention.Option("year")}.",
                    WarningScope.Uncounted
                )
            );
        }

        if (count is { Minors: null } && inventory.Beds.Exists(beds => beds.ForMinors > 0))
        {
            rows.Account.Warn(
                new WarningType(
                    rows.File,
                    "The Point-in-Time count does not say how many youth are minors, "
                        + "so all are taken as adults, and none can have the minors' beds.",
                    "Give HUD's whole file, with its columns for youth under 18.",
                    WarningScope.Uncounted
                )
            );
        }

        var uncounted = new WarningType(
            rows.File,
            "Beds have no count of residents, and are taken as empty.",
            $"Give the Point-in-Time count with {Mention.Option("pit")}.",
            WarningScope.Uncounted
        );
        foreach (
            var beds in inventory.Beds.Where(beds => count is null && inventory.IsByProject && beds.Residents is null)
        )
        {
            rows.Account.Warn(uncounted, null, new WarningSubject(beds.Name));
        }
    }

    private static IEnumerable<Assumption> Unsheltered(PointInTime? count)
    {
        if (count is { Unsheltered: > 0 })
        {
            yield return new(AssumedFigure.Unserved, null, null, null, count.OfUnsheltered());
        }
        else if (count is { IsCarriedOver: true })
        {
            yield return Assumption.Note(count.OfUnsheltered());
        }
    }

    private static IEnumerable<string> Notes(Inventory inventory, PointInTime? count)
    {
        yield return "The supply is the year-round emergency and transitional beds for youth. "
            + "Any youth may have any bed of the kind that is needed, except those that are listed for minors alone.";
        if (inventory is { EmergencyBeds: > 0, TransitionalBeds: > 0 })
        {
            yield return "Youth who were in transitional housing are taken to need it, "
                + "and all others an emergency bed. "
                + "The counts cannot show who would move on if there were room.";
        }
        if (count is null)
        {
            yield return inventory.IsByProject
                ? "The demand is the residents of one winter night, and children of parenting youth count among them."
                : "The inventory by Continuum of Care has no residents, so its beds are assumed to be just full.";
            yield break;
        }

        yield return "The demand is the youth who were counted on one winter night. Such counts miss many, "
            + "as those who stay with others.";
        if (count.InOtherBeds(inventory.EmergencyBeds) is { } elsewhere)
        {
            yield return elsewhere;
        }

        if (count.Parenting > 0)
        {
            yield return inventory.IsByProject
                ? "A parent counts as one youth. In today's family units, the beds of the children are taken as in use."
                : "A parent counts as one youth in one bed, "
                    + "though the inventory's beds include those of their children.";
        }
    }
}
