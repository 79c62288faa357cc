using ShelterPlan.Runs.Comparing;

namespace ShelterPlan.Runs;

/// <summary>One row of a comparison: today, an option, beds alone, or a package.</summary>
public sealed class ComparedOption
{
    private readonly Choice row;

    internal ComparedOption(Choice row) => this.row = row;

    /// <summary>Its name in the result files.</summary>
    public string Name => row.Name;

    /// <summary>Of running it for a year, which is negative for a saving. Null for beds that have no price.</summary>
    public double? YearlyCost => row.YearlyCost;

    /// <summary>The share of youth who get no bed or lose one.</summary>
    public double TurnedAwayShare => row.Performance.Share;

    /// <summary>Those youth, in the days of the period that count.</summary>
    public double YouthTurnedAway => row.Alternative.TurnedAway.Mean;

    /// <summary>The nights of those days that youth spend waiting, or without the bed that they needed.</summary>
    public double NightsWithoutBed => row.Performance.Breakdown.NightsWithoutBed;

    /// <summary>For each youth fewer who is turned away. Null if it saves money, or if none clearly is.</summary>
    public double? CostPerYouth => row.CostPerYouth;

    /// <summary>The beds that the target still needs beside it. Null for a package, or if no beds would do.</summary>
    public int? BedsForTarget => row.BedsForTarget;

    /// <summary>
    /// The share of its stated effect at which it does as well as the same money in beds. Null if there is none.
    /// </summary>
    public double? BreakEven => row.Option?.BreakEven;
}
