using ShelterPlan.Core.Engine;
using ShelterPlan.Core.Engine.Lagrangian;

namespace ShelterPlan.Core.Planning;

/// <summary>How a plan is searched for.</summary>
public enum PlanMethod
{
    /// <summary>Decomposition, then the exact method if the gap is still open and the case is small.</summary>
    Auto,

    /// <summary>A price on each day of each offer, which gives a bound and guides the search.</summary>
    Decomposition,

    /// <summary>One integer program. For small cases.</summary>
    Exact,
}

/// <summary>When the search stops, and how it runs.</summary>
public sealed record PlanOptions
{
    internal const double UsualGap = 0.01;

    /// <summary>Stop once the plan is proven to be within this share of the least cost.</summary>
    public double Gap { get; init; } = UsualGap;

    /// <summary>
    /// Search for up to about this long, and give the best plan so far. With no limit and a gap of 1% or more, the
    /// search ends after a fixed amount of work.
    /// </summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>Fixes the search, and the youth drawn from a population.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>The most cores to use. It changes the speed and never the plan.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>The method.</summary>
    public PlanMethod Method { get; init; }

    /// <summary>A related plan whose prices the search starts from.</summary>
    public PlanResult? WarmStart { get; init; }

    /// <summary>Whether nothing asks the search to go beyond its usual allowance of work.</summary>
    internal bool IsUsualWorkOnly => TimeLimit is null && Gap >= UsualGap && Method != PlanMethod.Exact;

    /// <summary>
    /// The work that a search may do when nothing asks for more, in the units of the <see cref="WorkMeter"/>.
    /// </summary>
    internal double UsualWork { get; init; } = 5e9;

    /// <summary>
    /// For a plan of which only the cost is wanted. It gets few subgradient passes, and no last descent.
    /// </summary>
    internal bool IsCostOnly { get; init; }

    internal int FirstPasses => IsCostOnly ? 12 : 32;

    internal NamedPrices? StartPrices { get; init; }

    /// <summary>Whether to find how far each shelter's peak moves among nearly equal plans.</summary>
    internal bool RangesPeaks { get; init; }

    /// <summary>Ends the search early at the same point on every machine, for callers that plan many cases.</summary>
    internal int MostRounds { get; init; } = int.MaxValue;
}

/// <summary>Where a search stands.</summary>
public sealed record PlanProgress
{
    internal PlanProgress(double cost, double lowerBound, double gap, TimeSpan elapsed)
    {
        Cost = cost;
        LowerBound = lowerBound;
        Gap = gap;
        Elapsed = elapsed;
    }

    /// <summary>The cost of the best plan so far.</summary>
    public double Cost { get; }

    /// <summary>No plan costs less than this.</summary>
    public double LowerBound { get; }

    /// <summary>The share of the avoidable cost that is not yet proven necessary.</summary>
    public double Gap { get; }

    /// <summary>The time since the search began.</summary>
    public TimeSpan Elapsed { get; }
}
