namespace ShelterPlan.Core.Cases;

/// <summary>Lasting units that can be added to an offer. Costs are for one unit.</summary>
internal sealed record Addition(string Organization, string Service, int MaxUnits, double OneOffCost, double DailyCost)
{
    public int Step { get; init; } = 1;

    public int LeadDays { get; init; }
}

/// <summary>
/// A shelter that does not exist yet. Its rules and offers are in the usual tables; its beds are its size.
/// </summary>
internal sealed record Site(
    string Organization,
    double OpeningCost,
    int MinBeds,
    int MaxBeds,
    double OneOffCost,
    double DailyCost
)
{
    public int Step { get; init; } = 1;

    public int LeadDays { get; init; }
}

/// <summary>
/// A run of days up to the next phase. Building is ordered on its first day, and its budget covers one-off and running
/// costs.
/// </summary>
internal sealed record Phase(string Name, int FirstDay, double? Budget);
