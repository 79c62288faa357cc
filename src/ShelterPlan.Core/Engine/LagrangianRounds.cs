using ShelterPlan.Core.Engine.Benders;
using ShelterPlan.Core.Engine.Heuristics;
using ShelterPlan.Core.Engine.Lagrangian;
using ShelterPlan.Core.Planning;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Engine;

/// <summary>
/// Works in rounds, each twice as long as the last: better multipliers and their lower bound, then a plan that is
/// guided by them. Its course depends on counts alone, until the time limit is near.
/// </summary>
internal sealed class LagrangianRounds
{
    private const int FirstSweeps = 12;
    private const int MostSweeps = 200_000;

    // Hosts are searched from this round on, when day prices have settled. Under a short limit, less settled ones must
    // do.
    private const int BendersRound = 6;
    private const int EarliestBendersRound = 3;

    // A round is the last when less than this many times the heuristic before it is left. It then takes all that
    // time, so it comes sooner when there is no gap to stop at.
    private const int LastRound = 6;
    private const int LastRoundWithNoGap = 14;

    // The search has stalled when this many long rounds together close less of the gap than this, or the next would be
    // too long.
    private const int StallRounds = 3;
    private const int LongSweeps = 1500;
    private const double StallShare = 0.04;
    private const double MostNeedTurns = 4e8;

    // In these rounds the heuristic runs again with cyclic exchanges. If that closes this much more of the gap, beds
    // count as nearly full.
    private const double TrialMargin = 0.05;
    private const int FirstTrialRound = 1;
    private const int LastTrialRound = 3;

    // A gap this many times the target will not be closed by a run that is only twice as long.
    private const double FarFromTarget = 2;

    private readonly Instance instance;
    private readonly ThreadTeam team;
    private readonly WorkingSolution working;
    private readonly SearchState state;
    private readonly SubgradientMethod dual;
    private readonly DualSearch bounds;
    private readonly PrimalSearch primal;
    private readonly RandomStream random;
    private readonly List<double> longRoundGaps = [];
    private BendersDecomposition? benders;
    private bool hasTriedBenders;
    private bool areBedsFull;
    private double heuristicSeconds;
    private int round;

    public LagrangianRounds(
        Instance instance,
        PlanOptions options,
        ThreadTeam team,
        WorkingSolution working,
        SearchState state
    )
    {
        this.instance = instance;
        this.team = team;
        this.working = working;
        this.state = state;
        random = RandomStream.Seeded(options.Seed);
        dual = new SubgradientMethod(instance, team, random.For(1), options.StartPrices ?? options.WarmStart?.Prices);
        bounds = new DualSearch(instance, team, state, dual, options.FirstPasses);
        primal = new PrimalSearch(instance, team, working, state, dual, random);
        areBedsFull = !instance.HasLimitedServices;
    }

    public double[] Prices => dual.AveragePrices;

    private int Sweeps => FirstSweeps << round;

    /// <summary>Makes sure that there is a plan and a bound to return.</summary>
    public void FirstPlan()
    {
        primal.Begin();
        bounds.Begin(working.Loads);
    }

    /// <summary>Goes on from where it stopped, until this many rounds are done in all.</summary>
    public void Run(int mostRounds)
    {
        while (round < mostRounds && !state.IsOver() && !HasStalled() && HasWorkForRound())
        {
            RunBenders();
            var isLast = IsLast();
            state.WasHurried |= isLast;
            bounds.Improve(Sweeps, isLast, areBedsFull);
            if (state.IsOver())
            {
                return;
            }

            var began = state.Seconds;
            var cost = primal.Improve(state.Work.IsLimited ? SweepsWithinWork() : Sweeps, isLast, areBedsFull);
            heuristicSeconds = state.Seconds - began;
            areBedsFull = areBedsFull || (!isLast && round + 1 < mostRounds && ExchangesBeat(cost));
            if (Sweeps >= LongSweeps)
            {
                longRoundGaps.Add(state.UpperBound - state.LowerBound);
            }

            var skipsNext = round + 2 < mostRounds && SkipsRound();
            round += skipsNext ? 2 : 1;
            if (isLast)
            {
                return;
            }
        }
    }

    private bool ExchangesBeat(double cost)
    {
        if (round is < FirstTrialRound or > LastTrialRound || state.IsOver() || !HasWorkForRound())
        {
            return false;
        }

        var trial = primal.Improve(Sweeps, isLast: false, exchanges: true);
        return cost - trial > TrialMargin * (cost - state.LowerBound);
    }

    // Each run of the heuristic starts afresh, so work is best spent on few long ones.
    private bool SkipsRound() =>
        state.Work.IsLimited
        && areBedsFull
        && instance.HasLimitedServices
        && Sweeps < LongSweeps
        && state.Gap > FarFromTarget * state.Target;

    /// <summary>If the next round would be cut short, this one takes all the work that is left.</summary>
    private int SweepsWithinWork()
    {
        var affordable = Sweeps * state.Work.Left / primal.WorkOf(Sweeps, areBedsFull);
        var next = (SkipsRound() ? 4 : 2) * Sweeps;
        return round > 0 && affordable < Sweeps + next ? Math.Max(1, (int)affordable) : Sweeps;
    }

    private void RunBenders()
    {
        // The solver's work cannot be counted in advance.
        if (state.Work.IsLimited)
        {
            return;
        }

        if (!hasTriedBenders && round >= (IsLast() ? EarliestBendersRound : BendersRound))
        {
            hasTriedBenders = true;
            benders = BendersDecomposition.For(instance, team, state, dual, primal, random.For(-3));
        }

        benders?.Improve();
    }

    // A round that would be cut to less than the one before it has nothing to add.
    private bool HasWorkForRound() => round == 0 || state.Work.Left >= primal.WorkOf(Sweeps / 2, areBedsFull);

    private bool HasStalled()
    {
        if (Sweeps > 2 * MostSweeps || (round > 0 && (double)Sweeps * instance.Needs.Length > MostNeedTurns))
        {
            return true;
        }

        return longRoundGaps.Count > StallRounds
            && longRoundGaps[^1] > (1 - StallShare) * longRoundGaps[^(StallRounds + 1)];
    }

    // On the usual course the clock changes nothing before it must, so that a long limit follows the same one.
    private bool IsLast() =>
        !state.Work.IsLimited
        && (state.Target > 0 ? LastRound : LastRoundWithNoGap) * heuristicSeconds > state.SecondsLeft;
}
