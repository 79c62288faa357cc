using ShelterPlan.Core.Engine.Lagrangian;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Engine.Heuristics;

/// <summary>
/// Finds upper bounds: a greedy first plan, and then the Lagrangian heuristic followed by large-neighbourhood search.
/// </summary>
internal sealed class PrimalSearch
{
    // Large-neighbourhood search takes a small share of a round, and in the end finds nothing more.
    private const int SweepsPerTurn = 2;
    private const int MostTurns = 6000;

    // In the last round this much of the time goes to the heuristic, and the rest to short laps of that search.
    private const double ShareOfTime = 0.78;
    private const int LapsPerRound = 8;
    private const int LapsOnTheNewPlan = 3;
    private const int MostLaps = 60;

    // Any other run of it is hurried if it falls behind on this much of the time, once it has used this much of that.
    private const double ShareWhenHurried = 0.95;
    private const double LeastHurry = 0.25;

    // The first plan tries every host if that takes no more work than this.
    private const double MostFirstWork = 1e8;

    // The effort of finding appointments for stays that are given.
    private const int CompletionSweeps = 300;
    private const int CompletionTurns = 2000;

    // As a number of sweeps: as many as the time allows.
    private const int UntilTimeIsUp = int.MaxValue;

    private readonly Instance instance;
    private readonly WorkingSolution working;
    private readonly SearchState state;
    private readonly SubgradientMethod dual;
    private readonly GuidingPrices guide;
    private readonly LagrangianHeuristic heuristic;
    private readonly LargeNeighbourhoodSearch lns;
    private RandomStream random;
    private double exchangeWork;

    public PrimalSearch(
        Instance instance,
        ThreadTeam team,
        WorkingSolution working,
        SearchState state,
        SubgradientMethod dual,
        RandomStream random
    )
    {
        this.instance = instance;
        this.working = working;
        this.state = state;
        this.dual = dual;
        this.random = random;
        guide = new GuidingPrices(instance, dual, working, random.For(3));
        heuristic = new LagrangianHeuristic(instance, team, dual, working, guide, random.For(2), state.IsOverdue);
        lns = new LargeNeighbourhoodSearch(instance, team, working, dual, guide);
    }

    /// <summary>Places youth in order of arrival, each at the least added cost.</summary>
    public void Begin()
    {
        var pricer = new YouthPricer(instance);
        var triesAll = state.Work.Bound <= MostFirstWork;
        foreach (var youth in instance.Youth)
        {
            pricer.Begin(youth, working.Prices);
            if (triesAll)
            {
                dual.Candidates.TryAll(pricer, youth, floors: null);
            }
            else
            {
                dual.Candidates.Try(pricer, youth, ref random);
            }

            working.Place(youth, pricer);
        }

        state.Submit(working);
    }

    /// <summary>About the work of a round with this many sweeps.</summary>
    public double WorkOf(int sweeps, bool exchanges) =>
        (sweeps * (state.Work.Pass + (exchanges ? exchangeWork : 0))) + LnsWork(sweeps / SweepsPerTurn);

    /// <summary>
    /// A run of the heuristic of this many sweeps, or of as many as there is work left for. In the last round it takes
    /// the time that is left. Gives the cost of the plan that it ends at.
    /// </summary>
    public double Improve(int sweeps, bool isLast, bool exchanges)
    {
        var neighbourhood = exchanges ? Neighbourhood.CyclicExchange : Neighbourhood.Relocate;
        var affordable = Math.Min(1, state.Work.Left / WorkOf(sweeps, exchanges));
        var done = RunHeuristic(isLast ? UntilTimeIsUp : Math.Max(1, (int)(affordable * sweeps)), neighbourhood);
        heuristic.Settle(neighbourhood);
        var turns = Math.Min(MostTurns, done / SweepsPerTurn);
        Finish(isLast ? turns / LapsPerRound : turns, neighbourhood);
        for (var lap = 1; isLast && lap < MostLaps && !state.IsOver(); lap++)
        {
            if (lap == LapsOnTheNewPlan)
            {
                working.Load(state.Incumbent);
            }

            Finish(turns / LapsPerRound, neighbourhood);
        }

        return working.Cost();
    }

    /// <summary>
    /// Finds the days of the appointments for a plan's stays. <paramref name="floors"/> is as for
    /// <see cref="LargeNeighbourhoodSearch.Run"/>.
    /// </summary>
    public void CompleteStays(Assignment plan, double[] floors)
    {
        working.Load(plan);
        guide.Reset();
        for (var sweep = 0; sweep < CompletionSweeps && !state.MustStop(); sweep++)
        {
            heuristic.Sweep((double)sweep / CompletionSweeps, Neighbourhood.Appointments);
        }

        heuristic.Settle(Neighbourhood.Appointments);
        Finish(CompletionTurns, Neighbourhood.Relocate, floors);
    }

    private double LnsWork(int turns) => Math.Min(MostTurns, turns) * state.Work.LnsTurn;

    /// <summary>Says how many sweeps it took. Where they would not end in time, the clock sets the stage.</summary>
    private int RunHeuristic(int sweeps, Neighbourhood neighbourhood)
    {
        var began = state.Seconds;
        var seconds = (sweeps == UntilTimeIsUp ? ShareOfTime : ShareWhenHurried) * state.SecondsLeft;
        var visits = heuristic.FlowVisits;
        guide.Reset();
        var sweep = 0;
        for (; sweep < sweeps && !state.MustStop(); sweep++)
        {
            var stage = (double)sweep / sweeps;
            var byClock = (state.Seconds - began) / seconds;

            // The first sweeps can be slow without the whole being late.
            if (byClock > stage && (sweeps == UntilTimeIsUp || byClock > LeastHurry))
            {
                state.WasHurried = true;
                stage = byClock;
            }

            if (stage >= 1)
            {
                break;
            }

            heuristic.Sweep(stage, neighbourhood);
        }

        var flowWork = WorkMeter.FlowVisit * (heuristic.FlowVisits - visits);
        state.Work.Add(sweep * state.Work.Pass);
        if (neighbourhood == Neighbourhood.CyclicExchange)
        {
            exchangeWork = state.Work.Exchange + (flowWork / Math.Max(1, sweep));
            state.Work.Add(sweep * exchangeWork);
        }

        return sweep;
    }

    private void Finish(int turns, Neighbourhood neighbourhood, double[]? floors = null)
    {
        if (lns.Run(turns, random.For(random.Below(int.MaxValue)), state.MustStop, floors))
        {
            state.Work.Add(LnsWork(turns));
            heuristic.Settle(neighbourhood);
        }

        state.Submit(working);
    }
}
