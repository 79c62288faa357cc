using System.Diagnostics;
using ShelterPlan.Core.Planning.Search;

namespace ShelterPlan.Core.Planning;

/// <summary>The best plan and bound so far, without the unavoidable cost, and whether the search should go on.</summary>
internal sealed class Scoreboard(
    Instance instance,
    PlanOptions options,
    Stopwatch clock,
    IProgress<PlanProgress>? progress,
    CancellationToken cancellation
)
{
    private readonly double grain = Grain(instance);

    public Assignment Plan { get; } = new(instance);

    public double Cost { get; private set; } = double.PositiveInfinity;

    public double Bound { get; private set; }

    public double Gap => GapOf(Cost, Bound);

    public bool IsClosed => Gap <= options.Gap;

    /// <summary>Set once the clock has changed what the search did, after which the plan may differ from run to run.</summary>
    public bool WasHurried { get; set; }

    public double Seconds => clock.Elapsed.TotalSeconds;

    /// <summary>The seconds that the last polish of a plan will take, which the search must leave.</summary>
    public double Reserve { get; set; }

    public double SecondsLeft => (options.TimeLimit?.TotalSeconds ?? double.PositiveInfinity) - Seconds - Reserve;

    public bool IsCancelled => cancellation.IsCancellationRequested;

    public PlanStatus Status =>
        Gap == 0 && !WasHurried && !IsCancelled ? PlanStatus.Optimal
        : IsCancelled ? PlanStatus.Interrupted
        : WasHurried ? PlanStatus.TimeLimit
        : IsClosed ? PlanStatus.GapReached
        : PlanStatus.Stalled;

    /// <summary>The gap between a cost and a bound that both leave out the unavoidable cost.</summary>
    public static double GapOf(double cost, double bound) =>
        double.IsInfinity(cost) ? 1
        : cost - bound <= 1e-10 * Math.Max(1, cost) ? 0
        : (cost - bound) / cost;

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

    public void Offer(Board board)
    {
        var cost = board.Cost();
        if (cost <= Cost + (1e-12 * cost) + 1e-7)
        {
            Plan.CopyFrom(board.Plan);
            Cost = cost;
            Report();
        }
    }

    public void Raise(double? bound)
    {
        // Every plan costs a whole number of grains, so a bound between two of them can be rounded up.
        var rounded = grain > 0 && bound is { } value ? Math.Ceiling((value / grain) - 1e-6) * grain : bound;
        if (rounded > Bound)
        {
            Bound = rounded.Value;
            Report();
        }
    }

    private void Report()
    {
        if (double.IsFinite(Cost))
        {
            progress?.Report(
                new PlanProgress(
                    instance.UnavoidableCost + Cost,
                    instance.UnavoidableCost + Math.Min(Bound, Cost),
                    Gap,
                    clock.Elapsed
                )
            );
        }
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
        return prices.All(double.IsInteger) ? 1
            : prices.All(p => Math.Round(p, 2) == p) ? 0.01
            : 0;
    }
}
