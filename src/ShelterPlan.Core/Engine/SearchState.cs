using System.Diagnostics;
using ShelterPlan.Core.Engine.Heuristics;
using ShelterPlan.Core.Planning;

namespace ShelterPlan.Core.Engine;

/// <summary>
/// The incumbent, its cost and the best lower bound, all without the unavoidable cost, and whether the search should go
/// on.
/// </summary>
internal sealed class SearchState(
    Instance instance,
    PlanOptions options,
    Stopwatch clock,
    IProgress<PlanProgress>? progress,
    CancellationToken cancellation
)
{
    // A bound or a descent that is under way may run this far past the limit or an interruption.
    private const double GraceSeconds = 0.4;

    // The most of a time limit that is kept for the last descent, and again for verifying the plan.
    private const double MostReserve = 0.1;

    // What it takes to verify a plan and read its usage, on the benchmark's largest cases.
    private const double CheckingSecondsPerNeed = 2.5e-6;

    private readonly double grain = Grain(instance);
    private readonly double limit = SearchSeconds(instance, options);
    private double reserve;
    private double cancelledAt = double.PositiveInfinity;

    public WorkMeter Work { get; } = new(instance);

    public Assignment Incumbent { get; } = new(instance);

    public double UpperBound { get; private set; } = double.PositiveInfinity;

    public double LowerBound { get; private set; }

    public double Gap => GapOf(UpperBound, LowerBound);

    /// <summary>The gap at which the search stops for now.</summary>
    public double Target { get; set; } = options.Gap;

    public bool IsClosed => Gap <= Target;

    /// <summary>
    /// Set once the clock has changed what the search did, after which the plan may differ from run to run.
    /// </summary>
    public bool WasHurried { get; set; }

    /// <summary>Set once a step was left out because the native solver does not load.</summary>
    public bool LackedSolver { get; private set; }

    public double Seconds => clock.Elapsed.TotalSeconds;

    public double SecondsLeft => limit - Seconds - reserve;

    public bool IsCancelled => cancellation.IsCancellationRequested;

    public PlanStatus Status
    {
        get
        {
            if (IsCancelled)
            {
                return PlanStatus.Interrupted;
            }

            if (WasHurried)
            {
                return PlanStatus.TimeLimit;
            }

            return StatusAt(Gap, options.Gap);
        }
    }

    /// <summary>The gap between a cost and a bound that both leave out the unavoidable cost.</summary>
    public static double GapOf(double cost, double bound)
    {
        if (double.IsInfinity(cost))
        {
            return 1;
        }

        return cost - bound <= 1e-10 * Math.Max(1, cost) ? 0 : (cost - bound) / cost;
    }

    /// <summary>The status of a search that ended by itself at this gap.</summary>
    public static PlanStatus StatusAt(double gap, double wanted)
    {
        if (gap == 0)
        {
            return PlanStatus.Optimal;
        }

        return gap <= wanted ? PlanStatus.GapReached : PlanStatus.Stalled;
    }

    /// <summary>Makes the search leave about this long for the last descent of its plan.</summary>
    public void Reserve(double seconds) => reserve = Math.Min(seconds, MostReserve * limit);

    /// <summary>For a step that is about to use the native solver.</summary>
    public bool HasSolver()
    {
        LackedSolver = !SolverLibrary.IsAvailable;
        return !LackedSolver;
    }

    public bool IsOver() => IsClosed || MustStop();

    public bool MustStop() => MustStop(0);

    /// <summary>Whether a step must end, to leave this many seconds for later ones.</summary>
    public bool MustStop(double kept)
    {
        if (double.IsFinite(kept) && SecondsLeft <= kept)
        {
            WasHurried = true;
            return true;
        }

        return IsCancelled;
    }

    /// <summary>Whether even the steps that finish a result must end.</summary>
    public bool IsOverdue()
    {
        if (IsCancelled)
        {
            cancelledAt = Math.Min(cancelledAt, Seconds);
        }

        var isOverdue = Seconds > Math.Min(limit, cancelledAt) + GraceSeconds;
        WasHurried |= isOverdue;
        return isOverdue;
    }

    public void Submit(WorkingSolution working)
    {
        var cost = working.Cost();
        if (cost <= UpperBound + (1e-12 * cost) + 1e-7)
        {
            Incumbent.CopyFrom(working.Plan);
            UpperBound = cost;
            Report();
        }
    }

    public void RaiseBound(double? bound)
    {
        if (bound is not { } value)
        {
            return;
        }

        // Every plan costs a whole number of grains, so a bound between two of them can be rounded up.
        var rounded = grain > 0 ? Math.Ceiling((value / grain) - 1e-6) * grain : value;
        if (rounded > LowerBound)
        {
            LowerBound = rounded;
            Report();
        }
    }

    private void Report()
    {
        if (double.IsFinite(UpperBound))
        {
            progress?.Report(
                new PlanProgress(
                    instance.UnavoidableCost + UpperBound,
                    instance.UnavoidableCost + Math.Min(LowerBound, UpperBound),
                    Gap,
                    clock.Elapsed
                )
            );
        }
    }

    private static double SearchSeconds(Instance instance, PlanOptions options)
    {
        if (options.TimeLimit?.TotalSeconds is not { } given)
        {
            return double.PositiveInfinity;
        }

        return given - Math.Min(MostReserve * given, CheckingSecondsPerNeed * instance.Needs.Length);
    }

    /// <summary>1 or 0.01 if every price is a whole number of it, and otherwise 0.</summary>
    private static double Grain(Instance instance)
    {
        var source = instance.Case;
        double[] prices =
        [
            .. source.Offers.SelectMany(o => new[] { o.VisitCost, o.ExtraCost, o.OverflowCost }),
            .. source.Tables.Services.SelectMany(s => new[] { s.UnmetCost, s.WaitCost }),
            .. source.Preferences.Values,
        ];
        if (prices.All(double.IsInteger))
        {
            return 1;
        }

        return prices.All(p => Math.Round(p, 2) == p) ? 0.01 : 0;
    }
}
