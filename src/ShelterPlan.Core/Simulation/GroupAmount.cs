using ShelterPlan.Core.Plans;

namespace ShelterPlan.Core.Simulation;

/// <summary>
/// An amount that is followed for each group: for each of its youth, or for each of those who had a bed.
/// </summary>
internal sealed record GroupAmount(string Name, Func<GroupOutcome, double> Of)
{
    public static readonly GroupAmount WaitDays = new("wait_days", g => g.WaitDays / g.Youth);
    public static readonly GroupAmount NightsWithoutBed = new("nights_without_bed", g => g.NightsWithoutBed / g.Youth);
    public static readonly GroupAmount OverflowNights = new("overflow_nights", g => g.OverflowNights / g.Youth);
    public static readonly GroupAmount NightsWhenPlaced = new("bed_nights_when_placed", g => g.PerPlaced(g.BedNights));
    public static readonly GroupAmount CostWhenPlaced = new("cost_when_placed", g => g.PerPlaced(g.PlacedCost));
    public static readonly GroupAmount Cost = new("cost", g => g.Cost / g.Youth);

    public static readonly GroupAmount[] All =
    [
        WaitDays,
        NightsWithoutBed,
        OverflowNights,
        NightsWhenPlaced,
        CostWhenPlaced,
        Cost,
    ];
}
