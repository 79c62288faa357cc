using ShelterPlan.Core.Planning.Exact;
using ShelterPlan.Core.Planning.Pricing;
using ShelterPlan.Core.Planning.Search;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Planning.Hosts;

/// <summary>
/// Benders decomposition over hosts, which closes the part of the duality gap that comes from day prices sharing a
/// youth out between them. A heuristic proposes master solutions, the offers answer with cuts, and the master problem
/// gives a bound.
/// </summary>
internal sealed class HostSearch
{
    // Past these sizes the program's first node alone takes longer than all the rounds so far.
    private const int MostBeds = 8000;
    private const int MostStartsAndNeeds = 70_000;
    private const int MostFirstCuts = 40;
    private const int MostCuts = 160;

    // Where more of the gap is rhythms colliding, which cuts do not see, they would choose hosts for the wrong reasons.
    private const double LeastExplained = 0.5;

    // Many short negotiations find more than a few long ones. Their number is fixed, so that threads change nothing.
    private const int Lanes = 4;
    private const int Sweeps = 400;
    private const int Batches = 14;

    // A good plan seldom spends more than this share of its gap on one youth's host.
    private const double RegretOfGap = 0.3;

    // The solver's nodes in each round. After the last, this search is done.
    private static readonly int[] Nodes = [1, 10, 100];

    private readonly Instance instance;
    private readonly Crew crew;
    private readonly Scoreboard score;
    private readonly PriceSearch prices;
    private readonly PlanSearch plans;
    private readonly Chance chance;
    private readonly HostChoices choices;

    // The Lagrangian bound at the day prices that the columns are measured from.
    private readonly double floor;
    private readonly double[] trial;
    private readonly NeedPricer[] pricers;
    private Outline best;
    private double bestExcess = double.PositiveInfinity;
    private int round;

    private HostSearch(
        Instance instance,
        Crew crew,
        Scoreboard score,
        PriceSearch prices,
        PlanSearch plans,
        Chance chance,
        double floor
    )
    {
        this.instance = instance;
        this.crew = crew;
        this.score = score;
        this.prices = prices;
        this.plans = plans;
        this.chance = chance;
        this.floor = floor;
        choices = new HostChoices(instance, [.. prices.Average], score.Cost - floor, score.Plan);
        trial = new double[instance.Free.Length];
        pricers = [.. Enumerable.Range(0, crew.Size).Select(_ => new NeedPricer(instance))];
        best = Outline.Of(choices, score.Plan);
        Weigh(best);
    }

    private int CutCount => choices.Offers.Sum(offer => offer.Cuts.Count);

    /// <summary>A search from the present day prices and the best plan, or null if it would not pay.</summary>
    public static HostSearch? For(
        Instance instance,
        Crew crew,
        Scoreboard score,
        PriceSearch prices,
        PlanSearch plans,
        Chance chance
    )
    {
        if (IsTooLarge(instance) || prices.Bound(score.MustStop) is not { } floor)
        {
            return null;
        }

        var gap = score.Cost - floor;
        if (gap <= instance.Tolerance)
        {
            return null;
        }

        var search = new HostSearch(instance, crew, score, prices, plans, chance, floor);
        var isPromising = search.CutCount <= MostFirstCuts && search.bestExcess >= LeastExplained * gap;
        return isPromising ? search : null;
    }

    /// <summary>One round: better outlines and a plan from the best, and then the bound.</summary>
    public void Improve()
    {
        if (round == Nodes.Length || score.IsOver())
        {
            return;
        }

        if (Negotiate())
        {
            Adopt();
        }

        var isTooLarge = CutCount > MostCuts && round == 0;
        if (!isTooLarge && !score.IsOver() && Solve(Nodes[round]))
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
    private bool Negotiate()
    {
        var stream = chance.For(round);
        HostNegotiation[] lanes =
        [
            .. Enumerable.Range(0, Lanes).Select(lane => new HostNegotiation(choices, prices, stream.For(-1 - lane))),
        ];
        var kept = score.SecondsLeft / 2;
        var isBetter = false;
        for (var batch = 0; batch < Batches && CutCount <= MostCuts && !score.MustStop(kept); batch++)
        {
            var cuts = new CutTables(choices);
            var mostRegret = RegretOfGap * Math.Max(0, bestExcess);
            var found = crew.Map(Lanes, lane =>
                lanes[lane].Run(cuts, Sweeps, mostRegret, stream.For((batch * Lanes) + lane), score.MustStop)
            );
            foreach (var outline in found)
            {
                isBetter |= Weigh(outline);
            }
        }

        return isBetter;
    }

    /// <summary>Raises the bound, and says whether the solver also found a better outline.</summary>
    private bool Solve(int nodes)
    {
        if (bestExcess <= instance.Tolerance)
        {
            return false;
        }

        var program = new HostProgram(choices, Math.Min(choices.Reach, bestExcess));
        var kept = score.SecondsLeft / 10;
        var limits = new SolveLimits(0, 9 * kept, nodes) { Effort = SolveEffort.Bound };
        var solution = Scip.Solve(program.Program, limits, program.ValuesOf(best), () =>
            score.IsCancelled || score.SecondsLeft < 0
        );
        score.WasHurried |= !solution.IsFinished && score.SecondsLeft < 2 * kept && double.IsFinite(kept);
        if (solution.Values is not { } values)
        {
            return false;
        }

        score.Raise(floor + program.Proven(solution.Bound));
        return Weigh(program.Read(values));
    }

    /// <summary>Lets the offers learn from an outline, and keeps it if it is the best so far.</summary>
    private bool Weigh(Outline outline)
    {
        crew.Run(choices.Offers.Length, 1, (worker, offer, _) =>
        {
            if (!score.MustStop())
            {
                choices.Offers[offer].Learn(outline, prices.Steps, pricers[worker], trial);
            }
        });
        var above = outline.Above();
        var isBetter = above < bestExcess - instance.Tolerance;
        if (isBetter)
        {
            best = outline;
            bestExcess = above;
        }

        return isBetter;
    }

    private void Adopt()
    {
        if (floor + bestExcess < score.Cost - instance.Tolerance && !score.IsOver())
        {
            var floors = new double[instance.Rows];
            foreach (var offer in choices.Offers)
            {
                floors[offer.Row] = offer.At(best);
            }

            plans.Furnish(best.ToPlan(), floors);
        }
    }
}
