namespace ShelterPlan.Files.Imports.Hmis;

/// <summary>A row of Inventory.csv. Its places are units for families, and beds for anyone else.</summary>
internal sealed record InventoryRow(int Row, HouseholdType HouseholdType, NightRange Nights, int Places)
{
    public int ForVeterans { get; init; }

    /// <summary>The places for chronically homeless people who are neither youth nor veterans.</summary>
    public int ForChronic { get; init; }

    public bool IsOverflow { get; init; }

    /// <summary>Whether any of it is set aside for youth.</summary>
    public bool IsForYouth { get; init; }

    public string? Area { get; init; }

    /// <summary>What is to be said of it if its project is in the case.</summary>
    public WarningType? Warning { get; init; }
}

/// <summary>
/// Reads each chosen project's inventory for the period, and for one Continuum of Care if an area is given.
/// </summary>
internal sealed class InventoryReader(
    ExportFiles files,
    Dictionary<string, Project> projects,
    NightRange period,
    string? area
)
{
    // HUD's household types.
    private const int WithoutChildren = 1;
    private const int AdultAndChild = 3;
    private const int OnlyChildren = 4;

    private const int OverflowAvailability = 3;
    private const int VoucherBed = 2;
    private const int MostBeds = 100_000;

    private readonly Dictionary<InventoryId, Version> latest = [];

    public void Read()
    {
        using var file = files.Open(
            "Inventory",
            isNeeded: true,
            "ProjectID",
            "HouseholdType",
            "BedInventory",
            "InventoryStartDate",
            "InventoryEndDate"
        );
        while (file?.NextNotDeleted() == true)
        {
            if (projects.GetValueOrDefault(file.Text("ProjectID")) is { LeftOut: null } project)
            {
                Keep(file, project);
            }
        }

        foreach (var own in latest.GroupBy(pair => pair.Key.Project, pair => pair.Value.Row))
        {
            GiveTo(own.Key, [.. own.OfType<InventoryRow>()]);
        }
    }

    private void GiveTo(Project project, List<InventoryRow> rows)
    {
        var byStart = rows.ToLookup(row => row.Nights.First);
        var inPeriod = rows.ConvertAll(row => WithoutHandover(row, byStart)).FindAll(row => row.Nights.Meets(period));
        project.Areas.UnionWith(inPeriod.Select(row => row.Area).OfType<string>());

        // A row that names no area is in the chosen one only if the project has beds in no other.
        var isAllInArea = area is null || project.Areas.All(code => code == area);
        project.Inventory.AddRange(inPeriod.Where(row => isAllInArea || row.Area == area));
    }

    /// <summary>An inventory holds through its end date, unless the one that replaces it starts on that day.</summary>
    private static InventoryRow WithoutHandover(InventoryRow row, ILookup<int, InventoryRow> byStart)
    {
        var isReplaced = byStart[row.Nights.Last]
            .Any(next =>
                next.Nights.Last > row.Nights.Last
                && next.HouseholdType == row.HouseholdType
                && next.IsOverflow == row.IsOverflow
                && next.Area == row.Area
            );
        return isReplaced ? row with { Nights = row.Nights with { Last = row.Nights.Last - 1 } } : row;
    }

    private static int Count(ExportFile file, params string[] columns) =>
        columns.Sum(column => Math.Clamp(file.Number(column) ?? 0, 0, MostBeds));

    private static InventoryRow ReadPlaces(ExportFile file, NightRange nights, int beds)
    {
        var type = file.Number("HouseholdType");
        var householdType = type switch
        {
            AdultAndChild => HouseholdType.Families,
            OnlyChildren => HouseholdType.Minors,
            _ => HouseholdType.Adults,
        };
        var places = householdType == HouseholdType.Families ? Math.Min(beds, Count(file, "UnitInventory")) : beds;

        if (file.Number("Availability") == OverflowAvailability)
        {
            return new InventoryRow(file.Row, householdType, nights, places) { IsOverflow = true };
        }

        // Beds are dedicated, and units are not. Rounding gives the doubtful unit to those who are not youth.
        var veteranBeds = Math.Min(beds, Count(file, "VetBedInventory", "CHVetBedInventory", "YouthVetBedInventory"));
        var openBeds = Math.Max(0, beds - veteranBeds - Count(file, "CHBedInventory"));
        var open = (int)((long)places * openBeds / beds);
        var forVeterans = veteranBeds + openBeds == beds ? places - open : (int)((long)places * veteranBeds / beds);
        return new InventoryRow(file.Row, householdType, nights, places)
        {
            ForVeterans = forVeterans,
            ForChronic = places - open - forVeterans,
            IsForYouth =
                householdType == HouseholdType.Minors
                || Count(file, "YouthBedInventory", "YouthVetBedInventory", "CHYouthBedInventory") > 0,
            Warning = WarningOf(file, type, places),
        };
    }

    private static WarningType? WarningOf(ExportFile file, int? householdType, int places)
    {
        if (places == 0)
        {
            return HmisWarnings.NoUnits;
        }

        if (householdType is not (WithoutChildren or AdultAndChild or OnlyChildren))
        {
            return HmisWarnings.NoHouseholdType;
        }

        return file.NumberOrNone("ESBedType") == VoucherBed ? HmisWarnings.Vouchers : null;
    }

    private void Keep(ExportFile file, Project project)
    {
        var key = new InventoryId(project, file.IdOrOwn("InventoryID"));
        var earlier = latest.GetValueOrDefault(key);
        if (earlier is not null)
        {
            files.Account.Warn(HmisWarnings.RepeatedInventory, file.Row, project);
        }

        if (earlier is null || file.Updated > earlier.Updated)
        {
            latest[key] = new Version(file.Updated, ReadRow(file, project));
        }
    }

    /// <summary>Null for a row that gives the period no bed.</summary>
    private InventoryRow? ReadRow(ExportFile file, Project project)
    {
        var nights = new NightRange(
            file.Date("InventoryStartDate") ?? 0,
            file.Date("InventoryEndDate") ?? NightRange.Never
        );
        if (nights.Nights == 0)
        {
            files.Account.Warn(HmisWarnings.BackwardInventory, file.Row, project);
            return null;
        }

        if (!nights.Meets(period))
        {
            return null;
        }

        var code = AreaCode.Of(file.Text("CoCCode"));
        if (area is not null && code is not null && code != area)
        {
            // All that matters of it is that the project has beds elsewhere.
            return new InventoryRow(file.Row, HouseholdType.Adults, nights, 0) { Area = code };
        }

        if (file.Number("BedInventory") is not { } beds || beds is < 0 or > MostBeds)
        {
            files.Account.Warn(HmisWarnings.NoBedCount, file.Row, project);
            return null;
        }

        return beds == 0 ? null : ReadPlaces(file, nights, beds) with { Area = code };
    }

    private readonly record struct InventoryId(Project Project, long Id);

    private sealed record Version(int Updated, InventoryRow? Row);
}
