namespace ShelterPlan.Core.Engine.Exact;

internal sealed record SolveLimits(double Gap = 0, double Seconds = double.PositiveInfinity, long Nodes = -1)
{
    public SolveEffort Effort { get; init; }

    /// <summary>
    /// The simplex iterations of the first node, of which any later one may take a quarter. -1 for no limit.
    /// </summary>
    public long RootIterations { get; init; } = -1;
}

internal enum SolveEffort
{
    Usual,

    /// <summary>
    /// For a small program that is solved again and again, where cutting planes and restarts cost more than they save.
    /// </summary>
    Quick,

    /// <summary>For a program that comes with a good solution, so that the time goes to the bound.</summary>
    Bound,

    /// <summary>
    /// For a search whose work must follow from its iterations: few cutting planes, and no strong branching.
    /// </summary>
    Ratio,
}
