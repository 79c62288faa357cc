using ShelterPlan.Core.Engine.Beds;

namespace ShelterPlan.Core.Engine.Lagrangian;

/// <summary>
/// Decides how much of each round goes to the Lagrangian dual: day prices while they gain, pooled ones where
/// those crawl, and then linking multipliers.
/// </summary>
internal sealed class DualSearch(
    Instance instance,
    ThreadTeam team,
    SearchState state,
    SubgradientMethod dual,
    int firstPasses
)
{
    private const int FirstLinkedPasses = 240;

    // Pricing pauses while a round of it closes less of the gap than this, or twice this when its time would come out
    // of the last plan's.
    private const double WorthPricing = 0.03;

    // A run with cyclic exchanges gains more from the same work.
    private const double WorthPricingWithExchanges = 0.08;

    // The most of the time or work that is left which prices may take. In a last round, most must remain for the plan.
    private const double Share = 0.6;
    private const double ShareOfLastRound = 0.35;

    // Linking multipliers take about the work of this many plain passes before they prove anything. Within the usual
    // work, that pays only if this share of the needs have fixed rhythms.
    private const double PassesForLinking = 3000;
    private const double LeastRigidShare = 0.05;

    // The work that the beds' program gets in a round, in passes for each of the round's sweeps.
    private const double BedPassesPerSweep = 4;

    // Prices that have stopped gaining get more passes only once a round has this many times as many sweeps.
    private const int SweepsPerSpentPass = 8;

    // Pooled prices are tried if the first round leaves this gap.
    private const double GapForPooling = 0.1;

    private readonly BoundRaiser raiser = new(instance, state);
    private readonly BedDualSearch beds = new(instance, team, dual, state.Work, state.IsOverdue);

    // Once the search has gone on from the day prices, by pooling or by linking.
    private SubgradientMethod? successor;
    private bool hasTriedPooling;
    private int nextPasses = firstPasses;
    private double lastBound = double.NegativeInfinity;
    private double pooledBound = double.NegativeInfinity;
    private double lastGain = double.PositiveInfinity;

    private SubgradientMethod Active => successor ?? dual;

    /// <summary>
    /// A first bound, which takes little time at any size, and first prices from the first plan's loads.
    /// </summary>
    public void Begin(int[] loads)
    {
        state.RaiseBound(beds.Begin());
        if (!dual.IsWarm && instance.HasLimitedServices)
        {
            dual.StartFrom(loads);
        }
    }

    public void Improve(int sweeps, bool isLast, bool areBedsFull)
    {
        var kept = 1 - (isLast ? ShareOfLastRound : Share);
        var keptSeconds = kept * state.SecondsLeft;
        var keptWork = kept * state.Work.Left;
        bool Stop() => state.MustStop(keptSeconds) || (state.Work.IsLimited && state.Work.Left <= keptWork);

        if (!beds.IsEnough && !state.IsOver() && !TryPooling(Stop))
        {
            TakePasses(sweeps, isLast, areBedsFull, Stop);
        }

        if (areBedsFull && !state.IsOver())
        {
            var work = BedPassesPerSweep * sweeps * state.Work.Pass;
            state.RaiseBound(beds.Improve(work, state.UpperBound, Stop));
        }
    }

    /// <summary>False if pooled prices are not due, or prove no more than the others.</summary>
    private bool TryPooling(Func<bool> stop)
    {
        if (hasTriedPooling || dual.Passes == 0)
        {
            return false;
        }

        hasTriedPooling = true;
        var isDue = instance.HasLimitedServices && state.Gap >= GapForPooling;
        if (!isDue || PooledStart.Find(instance, dual, raiser, state.LowerBound, stop) is not { } start)
        {
            return false;
        }

        dual.MoveTo(start.BestPrices);
        successor = start.Parted;
        nextPasses = start.Parted.Passes;
        pooledBound = start.PooledBound;
        lastBound = start.PartedBound;
        return true;
    }

    /// <summary>Doubles the subgradient passes so far, if that is likely to pay.</summary>
    private void TakePasses(int sweeps, bool isLast, bool areBedsFull, Func<bool> stop)
    {
        var worth = areBedsFull ? WorthPricingWithExchanges : WorthPricing;
        var isSpent = lastGain < (isLast ? 2 : 1) * worth * (state.UpperBound - state.LowerBound);
        var wantsLinking = isSpent && !Active.IsLinked && CanAffordLinking();
        if (wantsLinking && new LinkingMultipliers(instance, team, dual.Steps) is { IsEmpty: false } linking)
        {
            // Day prices have done what they can. They stay as they are to guide the plan, and a copy goes on with
            // linking multipliers.
            successor = new SubgradientMethod(dual, linking);
            nextPasses = Math.Max(FirstLinkedPasses, sweeps / 2);
            lastBound = double.NegativeInfinity;
        }
        else if (isSpent && sweeps < SweepsPerSpentPass * nextPasses)
        {
            return;
        }

        DoublePasses(stop);
    }

    private bool CanAffordLinking() =>
        !state.Work.IsLimited
        || (
            state.Work.Left >= PassesForLinking * state.Work.Pass
            && instance.Needs.Count(need => RhythmPacking.Fits(need)) >= LeastRigidShare * instance.Needs.Length
        );

    private void DoublePasses(Func<bool> stop)
    {
        var best = state.LowerBound;
        var bound = raiser.Raise(Active, nextPasses, stop) ?? lastBound;
        nextPasses = Math.Max(nextPasses, Active.Passes);
        lastGain = bound - lastBound;
        lastBound = bound;
        if (bound < pooledBound)
        {
            // Only what the next passes may gain beyond the pooled prices counts.
            lastGain -= pooledBound - bound;
        }
        else if (successor is { IsLinked: false } && bound > best)
        {
            dual.MoveTo(Active.AveragePrices);
        }
    }
}
