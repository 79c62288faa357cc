using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Engine.Lagrangian;
using ShelterPlan.Core.Plans;

namespace ShelterPlan.Core.Planning;

/// <summary>Why a search ended. The plan is valid in every case.</summary>
public enum PlanStatus
{
    /// <summary>No plan costs less.</summary>
    Optimal,

    /// <summary>The wanted gap is proven.</summary>
    GapReached,

    /// <summary>The search stopped improving, or did its usual amount of work, above the wanted gap.</summary>
    Stalled,

    /// <summary>The time limit ended or hurried the search.</summary>
    TimeLimit,

    /// <summary>The caller cancelled the search.</summary>
    Interrupted,
}

/// <summary>A verified plan, with the proof of how good it is.</summary>
public sealed class PlanResult
{
    internal PlanResult(Plan plan, PlanUsage usage)
    {
        Plan = plan;
        Usage = usage;
    }

    /// <summary>The case that was planned: for a population, the drawn one.</summary>
    public Case Case => Usage.Case;

    /// <summary>Every visit.</summary>
    public Plan Plan { get; }

    /// <summary>The plan's cost, as the verifier priced it.</summary>
    public double Cost { get; internal init; }

    /// <summary>No plan costs less than this.</summary>
    public double LowerBound { get; internal init; }

    /// <summary>The cost less the bound, as a share of the cost less that of the needs that no plan can meet.</summary>
    public double Gap { get; internal init; }

    /// <summary>Why the search ended.</summary>
    public PlanStatus Status { get; internal init; }

    /// <summary>The time taken.</summary>
    public TimeSpan Elapsed { get; internal init; }

    /// <summary>Bed nights over the horizon.</summary>
    public BySource BedNights => Usage.BedNights;

    /// <summary>The most beds of each type on one night, for all shelters together.</summary>
    public BySource PeakBeds => Usage.PeakBeds;

    internal PlanUsage Usage { get; }

    /// <summary>Whether it stalled only because no time limit asked for more than the usual work.</summary>
    internal bool CouldGoOn { get; init; }

    /// <summary>Whether a step was left out because the native solver does not load.</summary>
    internal bool LackedSolver { get; init; }

    /// <summary>The last method that ran.</summary>
    internal PlanMethod Method { get; init; }

    /// <summary>The cost of the needs that are unmet in every plan.</summary>
    internal double UnavoidableCost { get; init; }

    /// <summary>Youth who could stay at another shelter at the same cost.</summary>
    internal int TiedYouth { get; init; }

    internal NamedPrices? Prices { get; init; }

    /// <summary>By organization. Empty unless they were asked for.</summary>
    internal Dictionary<int, PeakRange> PeakRanges { get; init; } = [];
}
