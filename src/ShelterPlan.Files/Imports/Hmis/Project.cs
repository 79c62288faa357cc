using ShelterPlan.Core.Cases;

namespace ShelterPlan.Files.Imports.Hmis;

/// <summary>Whom inventory is for, by HUD's household types. A family takes a unit, and anyone else a bed.</summary>
internal enum HouseholdType
{
    Adults,
    Minors,
    Families,
}

/// <summary>Whether a project recorded its residents in HMIS on some nights.</summary>
internal sealed record Participation(NightRange Nights, bool IsRecorded);

/// <summary>
/// Who held one type of place on one night. A family counts once, and the veterans are among the rest.
/// </summary>
internal record struct Residents(int Youth, int YouthVeterans, int Others, int OtherVeterans)
{
    /// <summary>The people in the youth's households, which is more than the youth where those are families.</summary>
    public int YouthPeople { get; set; }

    public int OtherPeople { get; set; }

    public readonly Residents Plus(Residents more) =>
        new(
            Youth + more.Youth,
            YouthVeterans + more.YouthVeterans,
            Others + more.Others,
            OtherVeterans + more.OtherVeterans
        )
        {
            YouthPeople = YouthPeople + more.YouthPeople,
            OtherPeople = OtherPeople + more.OtherPeople,
        };
}

/// <summary>A project of an export, with its inventory and its residents.</summary>
internal sealed class Project(string id, string name, int? type) : WarningSubject(name)
{
    // This many stays show that a project takes youth of an age that its inventory is not for.
    private const int StaysForHabit = 5;

    private readonly Residents[]?[] residents = new Residents[]?[Enum.GetValues<HouseholdType>().Length];

    public string Id { get; } = id;

    /// <summary>A <see cref="ProjectType"/>, or the number of a type with no beds.</summary>
    public int? Type { get; } = type;

    public bool IsNightByNight => Type == ProjectType.NightByNightShelter;

    public bool IsPermanentHousing => ProjectType.IsPermanentHousing(Type);

    public bool IsRapidRehousing => Type == ProjectType.RapidRehousing;

    public Grant? Grant { get; set; }

    /// <summary>Why its enrollments are not used, if they are not.</summary>
    public EnrollmentOutcome? LeftOut { get; set; }

    /// <summary>Whether the user asked for it by name, which keeps it in the case whatever its records show.</summary>
    public bool IsAskedFor { get; set; }

    public NightRange Operating { get; set; } = new(0, NightRange.Never);

    /// <summary>Empty if the export does not say.</summary>
    public List<Participation> Participation { get; } = [];

    public List<InventoryRow> Inventory { get; } = [];

    /// <summary>The Continuums of Care that its inventory is in, chosen or not.</summary>
    public HashSet<string> Areas { get; } = [];

    /// <summary>
    /// From the first night on which anyone is recorded there to the last, in the export's whole period.
    /// </summary>
    public NightRange? Occupied { get; private set; }

    /// <summary>The stays of each type of youth.</summary>
    public Dictionary<YouthClass, int> Hosted { get; } = [];

    /// <summary>Its step, if the case has pathways.</summary>
    public string? Step { get; set; }

    /// <summary>The case's service for one type of its places.</summary>
    public string ServiceOf(HouseholdType householdType) =>
        householdType == HouseholdType.Families ? $"{Step} {Service.FamilyUnit}".Trim() : Step ?? CaseBuilder.Bed;

    public void Occupy(NightRange run)
    {
        var known = Occupied ?? run;
        Occupied = new NightRange(Math.Min(known.First, run.First), Math.Max(known.Last, run.Last));
    }

    public bool HasResidents(HouseholdType householdType) => residents[(int)householdType] is not null;

    public Residents[] ResidentsOf(HouseholdType householdType, NightRange period) =>
        residents[(int)householdType] ??= new Residents[period.Nights];

    /// <summary>
    /// A project whose beds are all listed for adults, and which often takes minors, has them for both. And the other
    /// way round.
    /// </summary>
    public HouseholdType PlaceOf(HouseholdType wanted)
    {
        if (wanted == HouseholdType.Families || Lists(wanted))
        {
            return wanted;
        }

        var other = wanted == HouseholdType.Adults ? HouseholdType.Minors : HouseholdType.Adults;
        var stays = Hosted.Where(youth => youth.Key.Wants == wanted).Sum(youth => youth.Value);
        return Lists(other) && stays >= StaysForHabit ? other : wanted;
    }

    /// <summary>
    /// Whether its family units, or else its beds, are shown to be for youth: by the inventory, by a stay or by the
    /// user.
    /// </summary>
    public bool IsForYouth(bool familyUnits) =>
        IsAskedFor
        || Inventory.Exists(row => row.IsForYouth && (row.HouseholdType == HouseholdType.Families) == familyUnits)
        || Hosted.Keys.Any(youth => (youth.Wants == HouseholdType.Families) == familyUnits);

    public bool Lists(HouseholdType householdType) => Inventory.Exists(row => row.HouseholdType == householdType);
}
