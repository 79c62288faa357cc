using ShelterPlan.Core.Investment;
using ShelterPlan.Runs.Definitions;

namespace ShelterPlan.Runs;

/// <summary>The options of an investment plan.</summary>
public sealed record InvestmentOptions : RunOptions
{
    /// <summary>
    /// The most to spend on building and running over the whole period, in place of the case's phases.
    /// </summary>
    [PriceOption(
        "budget",
        Label = "Budget for the whole period",
        Help = "The most to spend on building and running over the whole period, in place of the case's phases.",
        Usual = "the case's own, if any",
        IsInView = true,
        IsTarget = true
    )]
    public double? Budget { get; init; }

    /// <summary>The draws of youth that the choice is made for.</summary>
    [WholeOption(
        "futures",
        1,
        1000,
        Label = "Draws of youth to choose for",
        Help = "Draws of youth that the choice is made for. Default: {default}.",
        NeedsPopulation = true
    )]
    public int Futures { get; init; } = 20;

    /// <summary>Further draws that it is validated on.</summary>
    [WholeOption(
        "fresh-futures",
        1,
        10_000,
        Label = "Further draws to try it on",
        Help = "Further draws that it is judged on. Default: {default}.",
        NeedsPopulation = true
    )]
    public int FreshFutures { get; init; } = 20;

    /// <summary>The budgets that the budget curve tries. With 0 there is no curve.</summary>
    [WholeOption(
        "curve-points",
        0,
        50,
        Label = "Budgets to try for the curve",
        Help = "Budgets that the budget curve tries; 0 for no curve. Default: {default}."
    )]
    public int CurvePoints { get; init; } = 5;

    /// <summary>Stop once the cost of building and operating is proven within this share of the least.</summary>
    [GapOption(
        Label = "Prove the choice within this percent of the best",
        Help = "Stop once the cost is proven within this share of the least. Default: {default}."
    )]
    public double Gap { get; init; } = 0.02;

    /// <summary>Choose for up to about this long. The test out of sample and the curve come after.</summary>
    [TimeLimitOption(
        Label = "Time limit in seconds for the choice",
        Help = "Choose for up to about this long, and keep the best buildout. Default: no limit.",
        Usual = "none"
    )]
    public TimeSpan? TimeLimit { get; init; }

    internal InvestmentSettings Settings => new(Search(Gap, TimeLimit), Futures, FreshFutures, CurvePoints);
}
