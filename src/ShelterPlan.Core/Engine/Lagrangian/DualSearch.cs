using ShelterPlan.Core.Engine.Beds;

namespace ShelterPlan.Core.Engine.Lagrangian;

/// <summary>
/// Decides how much of each round goes to the Lagrangian dual: day prices while they gain, and then linking
/// multipliers.
/// </summary>
internal sealed class DualSearch(Instance instance, ThreadTeam team, SearchState state, SubgradientMethod dual)
{
    private const int FirstPasses = 60;

    // Pricing pauses while a round of it closes less of the gap than this, or twice this when its time would come out
    // of the last plan's.
    private const double WorthPricing = 0.03;

    // The most of the time or work that is left which prices may take. In a last round, most must remain for the plan.
    private const double Share = 0.6;
    private const double ShareOfLastRound = 0.35;

    // Linking multipliers take about the work of this many plain passes before they prove anything.
    private const double PassesForLinking = 5000;

    // The work that the beds' program gets in a round, in passes for each of the round's sweeps.
    private const double BedPassesPerSweep = 4;

    // The last descent tries every host for every youth this many times over, where a bound does so once.
    private const int BoundsPerDescent = 12;
    private const double DescentSecondsPerNeed = 1e-5;

    // Prices that have stopped gaining get more passes only once a round has this many times as many sweeps.
    private const int SweepsPerSpentPass = 8;

    private readonly BedDualSearch beds = new(instance, team, dual, state.Work, state.IsOverdue);
    private SubgradientMethod? linked;
    private int nextPasses = FirstPasses;
    private double lastBound = double.NegativeInfinity;
    private double lastGain = double.PositiveInfinity;

    private SubgradientMethod Active => linked ?? dual;

    /// <summary>A first bound, which takes little time at any size.</summary>
    public void Begin() => state.RaiseBound(beds.Begin());

    public void Improve(int sweeps, bool isLast, bool areBedsFull)
    {
        var kept = 1 - (isLast ? ShareOfLastRound : Share);
        var keptSeconds = kept * state.SecondsLeft;
        var keptWork = kept * state.Work.Left;
        bool Stop() => state.MustStop(keptSeconds) || (state.Work.IsLimited && state.Work.Left <= keptWork);

        if (!beds.IsEnough && !state.IsOver())
        {
            TakePasses(sweeps, isLast, Stop);
        }

        if (areBedsFull && !state.IsOver())
        {
            var work = BedPassesPerSweep * sweeps * state.Work.Pass;
            state.RaiseBound(beds.Improve(work, state.UpperBound, Stop));
        }
    }

    /// <summary>Doubles the subgradient passes so far, if that is likely to pay.</summary>
    private void TakePasses(int sweeps, bool isLast, Func<bool> stop)
    {
        var isSpent = lastGain < (isLast ? 2 : 1) * WorthPricing * (state.UpperBound - state.LowerBound);
        var canAffordLinking = state.Work.Left >= PassesForLinking * state.Work.Pass;
        var wantsLinking = isSpent && linked is null && canAffordLinking;
        if (wantsLinking && new LinkingMultipliers(instance, team, dual.Steps) is { IsEmpty: false } linking)
        {
            // Day prices have done what they can. They stay as they are to guide the plan, and a copy goes on with
            // linking multipliers.
            linked = new SubgradientMethod(dual, linking);
            nextPasses = Math.Max(4 * FirstPasses, sweeps / 2);
            lastBound = double.NegativeInfinity;
        }
        else if (isSpent && sweeps < SweepsPerSpentPass * nextPasses)
        {
            return;
        }

        var nodes = Active.PackingNodes;
        for (var pass = 0; pass < nextPasses && !stop(); pass++)
        {
            Active.Step();
            state.Work.Add(state.Work.Pass + (WorkMeter.PackingNode * (Active.PackingNodes - nodes)));
            nodes = Active.PackingNodes;
        }

        var bound = Prove() ?? lastBound;
        state.Work.Add(WorkMeter.PackingNode * (Active.PackingNodes - nodes));
        nextPasses = Math.Max(FirstPasses, Active.Passes);
        lastGain = bound - lastBound;
        lastBound = bound;
    }

    /// <summary>
    /// Raises the search's bound to that of the present prices, which it returns unless time ran out.
    /// </summary>
    private double? Prove()
    {
        var began = state.Seconds;
        var bound = Active.Bound(state.IsOverdue);
        state.RaiseBound(bound);
        state.Work.Add(state.Work.Bound);
        if (linked is null)
        {
            state.Reserve(
                (BoundsPerDescent * (state.Seconds - began)) + (DescentSecondsPerNeed * instance.Needs.Length)
            );
        }

        return bound;
    }
}
