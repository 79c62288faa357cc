namespace ShelterPlan.Core.Cases;

/// <summary>Lasting units that can be added to an offer. Costs are for one unit.</summary>
public sealed record Addition(string Organization, string Service, int MaxUnits, double OneOffCost, double DailyCost)
{
    /// <summary>Units are added this many at a time.</summary>
    public int Step { get; init; } = 1;

    /// <summary>The days from the start of a phase until what it orders is ready.</summary>
    public int LeadDays { get; init; }

    /// <summary>
    /// The years that it lasts. With this, a shorter period bears only its share of the one-off cost.
    /// </summary>
    public double? LifeYears { get; init; }

    /// <summary>The years after which the units of an order end. They stay for good when null.</summary>
    public double? TermYears { get; init; }

    /// <summary>The years over which the one-off cost is spread, which are no more than the term.</summary>
    internal double? YearsOfUse => TermYears < LifeYears || LifeYears is null ? TermYears : LifeYears;
}

/// <summary>
/// A shelter that does not exist yet. Its rules and offers are in the usual tables; its beds are its size.
/// </summary>
public sealed record Site(
    string Organization,
    double OpeningCost,
    int MinBeds,
    int MaxBeds,
    double OneOffCost,
    double DailyCost
)
{
    /// <summary>Units are added this many at a time.</summary>
    public int Step { get; init; } = 1;

    /// <summary>The days from the start of a phase until what it orders is ready.</summary>
    public int LeadDays { get; init; }

    /// <summary>
    /// The years that it lasts. With this, a shorter period bears only its share of the one-off costs.
    /// </summary>
    public double? LifeYears { get; init; }
}

/// <summary>
/// A run of days up to the next phase. Building is ordered on its first day, and its budget covers one-off and running
/// costs.
/// </summary>
public sealed record Phase(string Name, int FirstDay, double? Budget)
{
    /// <summary>One with no budget, named for its first day.</summary>
    internal static Phase From(CaseTables tables, int day) =>
        new(tables.DateOf(day) is { } date ? $"From {Numerals.Date(date)}" : $"From day {day}", day, Budget: null);
}
