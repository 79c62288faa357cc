using ShelterPlan.Core.Engine.Exact;
using ShelterPlan.Core.Engine.Heuristics;
using ShelterPlan.Core.Engine.Lagrangian;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Engine.Benders;

/// <summary>
/// Benders decomposition over hosts, which closes the part of the duality gap that comes from day prices sharing a
/// youth out between them. A heuristic proposes master solutions, the offers answer with cuts, and the master problem
/// gives a bound.
/// </summary>
internal sealed class BendersDecomposition
{
    // Past these sizes the program's first node alone takes longer than all the rounds so far.
    private const int MostBeds = 8000;
    private const int MostStartsAndNeeds = 70_000;
    private const int MostFirstCuts = 40;
    private const int MostCuts = 160;

    // Where more of the gap is rhythms colliding, which cuts do not see, they would choose hosts for the wrong reasons.
    private const double LeastExplained = 0.5;

    // Many short runs of the heuristic find more than a few long ones. Their number is fixed, so that threads change
    // nothing.
    private const int Lanes = 4;
    private const int Sweeps = 400;
    private const int Batches = 14;

    // A good plan seldom spends more than this share of its gap on one youth's host.
    private const double ReducedCostOfGap = 0.3;

    // The solver's nodes in each round. After the last, this search is done.
    private static readonly int[] Nodes = [1, 10, 100];

    private readonly Instance instance;
    private readonly ThreadTeam team;
    private readonly SearchState state;
    private readonly SubgradientMethod dual;
    private readonly PrimalSearch primal;
    private readonly RandomStream random;
    private readonly MasterColumns columns;

    // The Lagrangian bound at the day prices that the columns are measured from.
    private readonly double lagrangianBound;
    private readonly double[] trial;
    private readonly NeedPricer[] pricers;
    private MasterSolution best;
    private double bestExcess = double.PositiveInfinity;
    private int round;

    private BendersDecomposition(
        Instance instance,
        ThreadTeam team,
        SearchState state,
        SubgradientMethod dual,
        PrimalSearch primal,
        RandomStream random,
        double lagrangianBound
    )
    {
        this.instance = instance;
        this.team = team;
        this.state = state;
        this.dual = dual;
        this.primal = primal;
        this.random = random;
        this.lagrangianBound = lagrangianBound;
        columns = new MasterColumns(
            instance,
            [.. dual.AveragePrices],
            state.UpperBound - lagrangianBound,
            state.Incumbent
        );
        trial = new double[instance.Free.Length];
        pricers = [.. Enumerable.Range(0, team.Size).Select(_ => new NeedPricer(instance))];
        best = MasterSolution.Of(columns, state.Incumbent);
        Separate(best);
    }

    private int CutCount => columns.Offers.Sum(offer => offer.Cuts.Count);

    /// <summary>A search from the present day prices and the best plan, or null if it would not pay.</summary>
    public static BendersDecomposition? For(
        Instance instance,
        ThreadTeam team,
        SearchState state,
        SubgradientMethod dual,
        PrimalSearch primal,
        RandomStream random
    )
    {
        if (IsTooLarge(instance) || dual.Bound(state.MustStop) is not { } lagrangianBound)
        {
            return null;
        }

        var gap = state.UpperBound - lagrangianBound;
        if (gap <= instance.Tolerance)
        {
            return null;
        }

        var search = new BendersDecomposition(instance, team, state, dual, primal, random, lagrangianBound);
        var isPromising = search.CutCount <= MostFirstCuts && search.bestExcess >= LeastExplained * gap;
        return isPromising ? search : null;
    }

    /// <summary>One round: better master solutions and a plan from the best, and then the bound.</summary>
    public void Improve()
    {
        if (round == Nodes.Length || state.IsOver())
        {
            return;
        }

        if (RunHeuristic())
        {
            Adopt();
        }

        var isTooLarge = CutCount > MostCuts && round == 0;
        if (!isTooLarge && !state.IsOver() && Solve(Nodes[round]))
        {
            Adopt();
        }

        round = isTooLarge ? Nodes.Length : round + 1;
    }

    private static bool IsTooLarge(Instance instance)
    {
        long beds = 0;
        long startsAndNeeds = 0;
        foreach (var youth in instance.Youth)
        {
            long hosts = instance.Case.Routes.Hosts(youth).Length;
            var needs = instance.Case.NeedsOf(youth);
            beds += hosts;
            startsAndNeeds += hosts * (instance.Needs[needs.First].Starts + needs.Count);
        }

        return beds > MostBeds || startsAndNeeds > MostStartsAndNeeds;
    }

    /// <summary>Says whether it found a better master solution.</summary>
    private bool RunHeuristic()
    {
        var stream = random.For(round);
        MasterHeuristic[] lanes =
        [
            .. Enumerable.Range(0, Lanes).Select(lane => new MasterHeuristic(columns, dual, stream.For(-1 - lane))),
        ];
        var kept = state.SecondsLeft / 2;
        var isBetter = false;
        for (var batch = 0; batch < Batches && CutCount <= MostCuts && !state.MustStop(kept); batch++)
        {
            var cuts = new CutTables(columns);
            var mostReducedCost = ReducedCostOfGap * Math.Max(0, bestExcess);
            var found = team.Map(Lanes, lane =>
                lanes[lane].Run(cuts, Sweeps, mostReducedCost, stream.For((batch * Lanes) + lane), state.MustStop)
            );
            foreach (var proposal in found)
            {
                isBetter |= Separate(proposal);
            }
        }

        return isBetter;
    }

    /// <summary>Raises the bound, and says whether the solver also found a better master solution.</summary>
    private bool Solve(int nodes)
    {
        if (bestExcess <= instance.Tolerance || !state.HasSolver())
        {
            return false;
        }

        var program = new MasterProblem(columns, Math.Min(columns.CostLimit, bestExcess));
        var kept = state.SecondsLeft / 10;
        var limits = new SolveLimits(0, 9 * kept, nodes) { Effort = SolveEffort.Bound };
        var solution = Scip.Solve(program.Program, limits, program.ValuesOf(best), () =>
            state.IsCancelled || state.SecondsLeft < 0
        );
        state.WasHurried |= !solution.IsFinished && state.SecondsLeft < 2 * kept && double.IsFinite(kept);
        if (solution.Values is not { } values)
        {
            return false;
        }

        state.RaiseBound(lagrangianBound + program.Proven(solution.Bound));
        return Separate(program.Read(values));
    }

    /// <summary>Lets the offers learn from a master solution, and keeps it if it is the best so far.</summary>
    private bool Separate(MasterSolution proposal)
    {
        team.Run(columns.Offers.Length, 1, (worker, offer, _) =>
        {
            if (!state.MustStop())
            {
                columns.Offers[offer].AddCut(proposal, dual.Steps, pricers[worker], trial);
            }
        });
        var excess = proposal.Excess();
        var isBetter = excess < bestExcess - instance.Tolerance;
        if (isBetter)
        {
            best = proposal;
            bestExcess = excess;
        }

        return isBetter;
    }

    private void Adopt()
    {
        if (lagrangianBound + bestExcess < state.UpperBound - instance.Tolerance && !state.IsOver())
        {
            var floors = new double[instance.Rows];
            foreach (var offer in columns.Offers)
            {
                floors[offer.Row] = offer.At(best);
            }

            primal.CompleteStays(best.ToPlan(), floors);
        }
    }
}
