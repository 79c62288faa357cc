using ShelterPlan.Core.Comparing;
using ShelterPlan.Core.Plans;
using ShelterPlan.Core.Sizing;

namespace ShelterPlan.Runs.Comparing;

/// <summary>An alternative as a row of a table.</summary>
/// <param name="Result">The comparison.</param>
/// <param name="Name">What files call it.</param>
/// <param name="Alternative">What it is, and how it does.</param>
internal sealed record Choice(ComparisonResult Result, string Name, Alternative Alternative)
{
    /// <summary>Null unless it is one option by itself.</summary>
    public OptionResult? Option { get; init; }

    /// <summary>The beds that the target still needs. Null for a package, or if no beds would do.</summary>
    public int? BedsForTarget { get; init; }

    public BedRange? RangeOfBeds { get; init; }

    public Performance Performance => Alternative.Performance;

    /// <summary>With a year's share of the one-off costs. Like the other costs, it is null for unpriced beds.</summary>
    public double? Cost => Result.CostOf(Alternative);

    public double? YearlyCost => Cost is null ? null : Alternative.YearlyCost;

    public double? OneOffCost => Cost is null ? null : Alternative.OneOffCost;

    public double? CostPerYouth => Result.CostPerYouth(Alternative);

    public double YouthInYear => Result.Yearly(Alternative.TurnedAway.Mean);

    /// <summary>In the order of the outlooks. None for a runner-up.</summary>
    public List<OutlookResult> UnderOutlooks =>
        Result.UnderOutlooks.FindAll(one => ReferenceEquals(one.Alternative, Alternative));

    /// <summary>Each with the same group today as its <c>Earlier</c>.</summary>
    public List<GroupOutcome> Groups => Performance.Breakdown.GroupsBeside(Result.Today.Performance.Breakdown);
}
