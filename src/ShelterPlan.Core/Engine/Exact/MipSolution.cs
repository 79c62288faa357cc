namespace ShelterPlan.Core.Engine.Exact;

/// <summary>The best values found, if any, and a bound that holds whether or not the search finished.</summary>
internal sealed record MipSolution(double[]? Values, double Objective, double Bound, bool IsFinished)
{
    /// <summary>The simplex iterations that it took.</summary>
    public long Iterations { get; init; }
}
