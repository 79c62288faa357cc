using ShelterPlan.Core.Investment;
using ShelterPlan.Core.Outcomes;

namespace ShelterPlan.Runs;

/// <summary>The best use found for one total budget.</summary>
public sealed class BudgetPoint
{
    private readonly CurvePoint point;

    internal BudgetPoint(CurvePoint point) => this.point = point;

    /// <summary>What it spends on building and running.</summary>
    public double Spent => point.Spent;

    /// <summary>The lasting beds that it adds.</summary>
    public int Beds => point.Beds;

    /// <summary>How it did on the validation sample.</summary>
    public Outcome Outcome => point.Results.Outcome;
}
