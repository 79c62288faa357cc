using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Outcomes;
using ShelterPlan.Core.Planning;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Investment;

/// <summary>The best buildout found under a cap on all spending, and how it did on the validation sample.</summary>
internal sealed record CurvePoint(double Cap, double Spent, int Beds, ScenarioResults Results)
{
    public bool IsRecommended { get; init; }
    public double OperatingCost => Results.Of(Measure.Cost).Mean;
}

/// <summary>A buildout and its two baselines, all planned for the same validation sample.</summary>
/// <param name="Built">With the buildout.</param>
/// <param name="Nothing">With no more units at all, but for overflow.</param>
/// <param name="NightByNight">With the case's extra units, paid for on the days when they are used.</param>
/// <param name="InvestmentCost">The buildout's own cost.</param>
internal sealed record Validation(
    ScenarioResults Built,
    ScenarioResults Nothing,
    ScenarioResults NightByNight,
    double InvestmentCost
)
{
    public Interval NetSaving => Saving(Nothing, Measure.Cost);

    /// <summary>What building saves against a baseline, after paying for itself.</summary>
    public Interval Saving(ScenarioResults baseline, Measure cost) =>
        Interval.Paired(baseline.Values(cost), Built.Values(cost).Select(operating => operating + InvestmentCost));

    /// <summary>How much of a saving could be owed to the baseline's plans not being the cheapest.</summary>
    public static double Unproven(ScenarioResults side) =>
        side.Of(Measure.Cost).Mean - side.Of(Measure.LowerBound).Mean;
}

/// <summary>What to build, with its proof on the drawn replications and its test out of sample.</summary>
internal sealed record InvestmentResult(BuildChoices Choices, CostedBuildout Costed, int[] Counts, int Replications)
{
    /// <summary>The mean over the drawn replications.</summary>
    public required double OperatingCost { get; init; }

    public required double LowerBound { get; init; }

    public required double Gap { get; init; }

    public required PlanStatus Status { get; init; }

    /// <summary>Null if the run was interrupted before it.</summary>
    public Validation? Validation { get; init; }

    public List<CurvePoint> Curve { get; init; } = [];

    /// <summary>
    /// A point that spends less and leaves less cost than the choice. The curve leaves it out, so as not to rise.
    /// </summary>
    public CurvePoint? BetterPoint { get; init; }

    public Buildout Buildout => Costed.Buildout;
    public List<PhaseSpending> Spending => Costed.Spending;
    public double InvestmentCost => Costed.AmortizedCost;

    public double Cost => InvestmentCost + OperatingCost;

    /// <summary>The orders of one service alone.</summary>
    public CostedBuildout OrdersOf(Service service) =>
        new(Choices.Tables, new Buildout([.. Buildout.Orders.Where(order => Names.Same(order.Service, service.Name))]));

    /// <summary>The case with the orders built, and no night-by-night extra units.</summary>
    public CaseTables AsCase() => Buildout.AsCase(Choices.Tables, "an investment plan", InvestmentCost);
}
