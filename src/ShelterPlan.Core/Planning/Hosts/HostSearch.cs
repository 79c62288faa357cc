using ShelterPlan.Core.Planning.Exact;
using ShelterPlan.Core.Planning.Pricing;
using ShelterPlan.Core.Planning.Search;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Planning.Hosts;

/// <summary>
/// Closes the part of the gap that comes from day prices sharing a youth out between hosts. Short negotiations propose
/// outlines, the offers answer with cuts, and the integer program over those cuts gives a bound.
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
    private readonly double floor;
    private readonly double[] trial;
    private readonly NeedPricer[] pricers;
    private (double Above, Outline Outline) best;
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
        (this.instance, this.crew, this.score, this.prices, this.plans, this.chance, this.floor) = (
            instance,
            crew,
            score,
            prices,
            plans,
            chance,
            floor
        );
        choices = new HostChoices(instance, [.. prices.Average], score.Cost - floor, score.Plan);
        trial = new double[instance.Free.Length];
        pricers = [.. Enumerable.Range(0, crew.Size).Select(_ => new NeedPricer(instance))];
        best = (double.PositiveInfinity, Outline.Of(choices, score.Plan));
        Weigh(best.Outline);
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
        var sizes = instance
            .Youth.Select(youth =>
                (Beds: Math.Max(1L, instance.Case.Routes.Beds(youth).Length), Needs: instance.Case.NeedsOf(youth))
            )
            .ToList();
        if (
            sizes.Sum(size => size.Beds) > MostBeds
            || sizes.Sum(size =>
                size.Beds * (instance.Needs[size.Needs.First].Starts + size.Needs.End - size.Needs.First)
            ) > MostStartsAndNeeds
            || prices.Bound(score.MustStop) is not { } floor
            || score.Cost - floor <= instance.Tolerance
        )
        {
            return null;
        }

        var search = new HostSearch(instance, crew, score, prices, plans, chance, floor);
        return search.CutCount <= MostFirstCuts && search.best.Above >= LeastExplained * (score.Cost - floor)
            ? search
            : null;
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

    /// <summary>Says whether it found a better outline.</summary>
    private bool Negotiate()
    {
        var stream = chance.For(round);
        HostNegotiation[] lanes =
        [
            .. Enumerable.Range(0, Lanes).Select(lane => new HostNegotiation(choices, prices, stream.For(-1 - lane))),
        ];
        var (found, kept, isBetter) = (new Outline[Lanes], score.SecondsLeft / 2, false);
        for (var batch = 0; batch < Batches && CutCount <= MostCuts && !score.MustStop(kept); batch++)
        {
            crew.Run(Lanes, 1, (_, lane, _) =>
                found[lane] = lanes[lane]
                    .Run(
                        Sweeps,
                        RegretOfGap * Math.Max(0, best.Above),
                        stream.For((batch * Lanes) + lane),
                        score.MustStop
                    )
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
        if (best.Above <= instance.Tolerance)
        {
            return false;
        }

        var (program, kept) = (new HostProgram(choices, Math.Min(choices.Reach, best.Above)), score.SecondsLeft / 10);
        var limits = new SolveLimits(0, 9 * kept, nodes) { Effort = SolveEffort.Bound };
        var solution = Scip.Solve(program.Program, limits, program.ValuesOf(best.Outline), () =>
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
        var isBetter = above < best.Above - instance.Tolerance;
        best = isBetter ? (above, outline) : best;
        return isBetter;
    }

    private void Adopt()
    {
        if (floor + best.Above < score.Cost - instance.Tolerance && !score.IsOver())
        {
            var floors = new double[instance.Rows];
            Array.ForEach(choices.Offers, offer => floors[offer.Row] = offer.At(best.Outline));
            plans.Furnish(best.Outline.ToPlan(), floors);
        }
    }
}
