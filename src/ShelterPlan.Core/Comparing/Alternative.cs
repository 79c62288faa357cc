using ShelterPlan.Core.Investment;
using ShelterPlan.Core.Sizing;

namespace ShelterPlan.Core.Comparing;

/// <summary>One thing that a board could vote for: some options, some beds, both or neither.</summary>
/// <param name="Mix">The options.</param>
/// <param name="Beds">The beds that are added or closed beside them.</param>
/// <param name="Performance">What becomes of youth.</param>
internal sealed record Alternative(Mix Mix, CostedBuildout Beds, Performance Performance)
{
    public List<CostItem> Costs => [.. Mix.Costs, .. Beds.Items];

    public double YearlyCost => Costs.Sum(cost => cost.Yearly);

    public double OneOffCost => Costs.Sum(cost => cost.OneOff);

    /// <summary>As the table by fiscal year has it.</summary>
    public double FirstYearCash => Costs.Sum(cost => cost.RunningIn(0) + cost.OneOffIn(0));

    public PairedSample TurnedAway => Performance.TurnedAway;
}

/// <summary>
/// The share that an alternative turns away under an outlook. It is null where the two cannot both be.
/// </summary>
internal sealed record OutlookResult(Alternative Alternative, Outlook Outlook, double? Share = null);

/// <summary>One option by itself, set against beds.</summary>
/// <param name="Option">The option.</param>
/// <param name="Alone">It, with today's beds.</param>
/// <param name="ForTarget">The beds that the target still needs beside it.</param>
internal sealed record OptionResult(Option Option, Alternative Alone, BedsForTarget ForTarget)
{
    /// <summary>The youth who are turned away if its money goes to beds. Null if beds have no such price.</summary>
    public PairedSample? WithBeds { get; init; }

    /// <summary>Whether it has an effect and a price, so that a break-even point was looked for.</summary>
    public bool HasBreakEven { get; init; }

    /// <summary>As a share of its stated effect. Null if no effect would be enough.</summary>
    public double? BreakEven { get; init; }

    /// <summary>The share turned away if its effect is the least that is likely.</summary>
    public double? ShareIfLow { get; init; }

    public double? ShareIfHigh { get; init; }

    /// <summary>-1 if it clearly turns away fewer than beds for the same money, 1 if more, and 0 if as many.</summary>
    public int? AgainstBeds => WithBeds is null ? null : Alone.TurnedAway.CompareWith(WithBeds);
}
