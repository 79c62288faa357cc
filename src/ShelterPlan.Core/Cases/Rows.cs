namespace ShelterPlan.Core.Cases;

/// <summary>How the visits of a service fall on the calendar.</summary>
public enum Schedule
{
    /// <summary>On any days.</summary>
    Flexible,

    /// <summary>Evenly spaced from the first visit.</summary>
    Periodic,

    /// <summary>Nights in a row.</summary>
    Bed,
}

/// <summary>Whom an organization serves.</summary>
public enum OrganizationKind
{
    /// <summary>Takes referrals.</summary>
    Provider,

    /// <summary>Has beds, and serves its own residents.</summary>
    Shelter,
}

/// <summary>
/// One kind of help at one intensity. <c>UnmetCost</c> is charged for each visit that nobody can give.
/// </summary>
public sealed record Service(string Name, Schedule Schedule, double UnmetCost)
{
    /// <summary>The name of a bed service whose places each hold a parent and their children.</summary>
    internal const string FamilyUnit = "family unit";

    /// <summary>The kind of help, shared by its intensities.</summary>
    public string? Category { get; init; }

    /// <summary>A label such as low or high.</summary>
    public string? Intensity { get; init; }

    /// <summary>How many days a periodic visit may be early or late.</summary>
    public int FlexibilityDays { get; init; }

    /// <summary>The cost of each day between a need's earliest start and its first visit.</summary>
    public double WaitCost { get; init; }

    /// <summary>The length of a visit. Reports take one hour when it is missing.</summary>
    public double? HoursPerVisit { get; init; }

    /// <summary>For a bed, the longest stay that is allowed.</summary>
    public int? MaxNights { get; init; }

    /// <summary>For a bed, whether a youth who moves in counts as housed.</summary>
    public bool IsHousing { get; init; }

    /// <summary>The name of the <see cref="Cases.Role"/> whose staff give it.</summary>
    public string? Role { get; init; }

    internal double Hours => HoursPerVisit ?? 1;

    internal string CategoryOrName => Category ?? Name;

    internal bool IsBed => Schedule == Schedule.Bed;

    internal bool IsFamilyUnit => IsBed && Names.Same(Name, FamilyUnit);
}

/// <summary>A shelter or a provider.</summary>
public sealed record Organization(string Name, OrganizationKind Kind)
{
    /// <summary>The day on which it opens. It accepts only youth who arrive on or after that day.</summary>
    public int? OpeningDay { get; init; }

    internal bool IsShelter => Kind == OrganizationKind.Shelter;
}

/// <summary>
/// The values of one attribute that an organization accepts, such as <c>16-20</c> or <c>female;non-binary</c>.
/// </summary>
public sealed record EligibilityRule(string Organization, string Attribute, string Accepts);

/// <summary>The units that others already hold: a count, or a share of the day's capacity.</summary>
public readonly record struct InUse
{
    internal double Amount { get; private init; }

    internal bool IsShare { get; private init; }

    /// <summary>A number of units.</summary>
    public static InUse Count(int units) => new() { Amount = units };

    /// <summary>A share from 0 to 1, rounded to the nearest unit with halves up.</summary>
    public static InUse Share(double share) => new() { Amount = share, IsShare = true };

    /// <summary>The units in use when the capacity is as given.</summary>
    public int UnitsOf(int capacity) => (int)(IsShare ? Math.Floor((Amount * capacity) + 0.5 + 1e-9) : Amount);
}

/// <summary>One organization giving one service. A null <c>Capacity</c> means unlimited for a provider.</summary>
public sealed record Offer(string Organization, string Service, int? Capacity)
{
    /// <summary>A capacity or ceiling with no limit.</summary>
    public const int Unlimited = int.MaxValue;

    /// <summary>The units that others already hold.</summary>
    public InUse InUse { get; init; }

    /// <summary>The capacity that extra units can raise it to. The capacity when missing.</summary>
    public int? MaxCapacity { get; init; }

    /// <summary>The price of every visit. Zero when missing.</summary>
    public double? VisitCost { get; init; }

    /// <summary>The price of an extra unit for a day. The overflow cost when missing.</summary>
    public double? ExtraCost { get; init; }

    /// <summary>The price of a unit for a day past the ceiling. A limited offer needs it.</summary>
    public double? OverflowCost { get; init; }

    /// <summary>
    /// Shelters, separated by <c>;</c>, whose residents may use the offer: beside its own residents for a shelter,
    /// and in place of everyone for a provider.
    /// </summary>
    public string? OpenTo { get; init; }

    /// <summary>For a bed, the nights for which it is empty between one youth and the next.</summary>
    public int? TurnoverNights { get; init; }
}

/// <summary>Values that replace an offer's own on some days. A later entry wins, value by value.</summary>
public sealed record CalendarEntry(string Organization, string Service, int FirstDay, int LastDay)
{
    /// <summary>The days of the week to which it applies. All of them when empty.</summary>
    public ImmutableArray<DayOfWeek> Weekdays { get; init; } = [];

    /// <summary>The capacity on those days.</summary>
    public int? Capacity { get; init; }

    /// <summary>The units in use on those days.</summary>
    public InUse? InUse { get; init; }

    /// <summary>The ceiling on those days.</summary>
    public int? MaxCapacity { get; init; }
}

/// <summary>Units of an offer that are paid for only until a day. Its capacity and ceiling then fall.</summary>
public sealed record Grant(string Organization, string Service, int Units, int LastDay);

/// <summary>A young person, with one value for each of <see cref="CaseTables.Attributes"/>.</summary>
public sealed record Youth(string Id, int ArrivalDay, ImmutableArray<string> Values)
{
    /// <summary>Whether this is the same person as the youth before, in a later stay.</summary>
    internal bool IsLaterStay { get; init; }

    /// <summary>Whether the youth had a bed on the night before this stay, and so does not newly ask for one.</summary>
    internal bool HadBed { get; init; }
}

/// <summary>Where a youth goes who leaves the shelters.</summary>
public enum Destination
{
    /// <summary>To a lasting home.</summary>
    Housed,

    /// <summary>Anywhere else, or nobody knows where.</summary>
    Left,
}

/// <summary>One youth wanting a number of visits over a number of days, the first of them inside a window.</summary>
public sealed record Need(
    string Youth,
    string Service,
    int EarliestStart,
    int LatestStart,
    int DurationDays,
    int Visits
)
{
    /// <summary>For a bed, where the youth goes afterwards, if not straight to another bed.</summary>
    public Destination? Exit { get; init; }
}

/// <summary>A price that replaces an offer's visit cost for one youth.</summary>
public sealed record Preference(string Youth, string Organization, string Service, double VisitCost);
