using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Planning.Pricing;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Planning.Search;

/// <summary>
/// Finds upper bounds: a greedy first plan, and then the Lagrangian heuristic followed by large-neighbourhood search.
/// </summary>
internal sealed class PlanSearch
{
    // Reshuffling takes a small share of a round, and in the end finds nothing more.
    private const int SweepsPerTurn = 2;
    private const int MostTurns = 6000;

    // In the last round this much of the time goes to the negotiation, and the rest to short laps of reshuffling.
    private const double ShareOfTime = 0.78;
    private const int LapsPerRound = 8;
    private const int LapsOnTheNewPlan = 3;
    private const int MostLaps = 60;

    // Any other negotiation is hurried if it falls behind on this much of the time, once it has used this much of that.
    private const double ShareWhenHurried = 0.95;
    private const double LeastHurry = 0.25;

    // The first plan tries every host if that takes no more work than this.
    private const double MostFirstWork = 1e8;

    // The effort of finding appointments for stays that are given.
    private const int FurnishingSweeps = 300;
    private const int FurnishingTurns = 2000;

    // As a number of sweeps: as many as the time allows.
    private const int UntilTimeIsUp = int.MaxValue;

    private readonly Instance instance;
    private readonly Board board;
    private readonly Scoreboard score;
    private readonly PriceSearch prices;
    private readonly Guide guide;
    private readonly Negotiation negotiation;
    private readonly Reshuffle reshuffle;
    private Chance chance;
    private double resplitWork;

    public PlanSearch(Instance instance, Crew crew, Board board, Scoreboard score, PriceSearch prices, Chance chance)
    {
        this.instance = instance;
        this.board = board;
        this.score = score;
        this.prices = prices;
        this.chance = chance;
        guide = new Guide(instance, prices, board, chance.For(3));
        negotiation = new Negotiation(instance, crew, prices, board, guide, chance.For(2), score.IsOverdue);
        reshuffle = new Reshuffle(instance, crew, board, prices, guide);
    }

    /// <summary>Places youth in order of arrival, each at the least added cost.</summary>
    public void Begin()
    {
        var pricer = new YouthPricer(instance);
        var triesAll = score.Work.Bound <= MostFirstWork;
        foreach (var youth in instance.Youth)
        {
            pricer.Begin(youth, board.Prices);
            if (triesAll)
            {
                prices.Shortlists.TryAll(pricer, youth, floors: null);
            }
            else
            {
                prices.Shortlists.Try(pricer, youth, ref chance);
            }

            board.Place(youth, pricer);
        }

        score.Offer(board);
    }

    /// <summary>About the work of a round with this many sweeps.</summary>
    public double WorkOf(int sweeps, bool resplits) =>
        (sweeps * (score.Work.Pass + (resplits ? resplitWork : 0))) + ReshuffleWork(sweeps / SweepsPerTurn);

    /// <summary>
    /// A negotiation of this many sweeps, or of as many as there is work left for. In the last round it takes the time
    /// that is left.
    /// </summary>
    public void Improve(int sweeps, bool isLast, bool resplits)
    {
        var moves = resplits ? Moves.Resplits : Moves.Turns;
        var affordable = Math.Min(1, score.Work.Left / WorkOf(sweeps, resplits));
        var done = Negotiate(isLast ? UntilTimeIsUp : Math.Max(1, (int)(affordable * sweeps)), moves);
        negotiation.Settle(moves);
        var turns = Math.Min(MostTurns, done / SweepsPerTurn);
        Finish(isLast ? turns / LapsPerRound : turns, moves);
        for (var lap = 1; isLast && lap < MostLaps && !score.IsOver(); lap++)
        {
            if (lap == LapsOnTheNewPlan)
            {
                board.Load(score.Plan);
            }

            Finish(turns / LapsPerRound, moves);
        }
    }

    /// <summary>
    /// Finds the days of the appointments for a plan's stays. <paramref name="floors"/> is as for
    /// <see cref="Reshuffle.Run"/>.
    /// </summary>
    public void Furnish(Assignment plan, double[] floors)
    {
        board.Load(plan);
        guide.Reset();
        for (var sweep = 0; sweep < FurnishingSweeps && !score.MustStop(); sweep++)
        {
            negotiation.Sweep((double)sweep / FurnishingSweeps, Moves.Appointments);
        }

        negotiation.Settle(Moves.Appointments);
        Finish(FurnishingTurns, Moves.Turns, floors);
    }

    /// <summary>
    /// The beds' violation of complementary slackness in the last plan, as a share of its gap:
    /// <code>
    ///     sum over bed offers of  capacity cost(load) - p * load + credit(p)
    /// </code>
    /// </summary>
    public double BedsShareOfGap()
    {
        double waste = 0;
        for (var row = 1; row < instance.Rows; row++)
        {
            if (instance.Schedules[row] == Schedule.Bed)
            {
                waste += instance.CapacityCost(row, board.Loads) + instance.Credit(row, prices.Average);
                for (var cell = row * instance.Stride; cell < (row + 1) * instance.Stride; cell++)
                {
                    waste -= prices.Average[cell] * board.Loads[cell];
                }
            }
        }

        return waste / (board.Cost() - score.Bound);
    }

    private double ReshuffleWork(int turns) => Math.Min(MostTurns, turns) * score.Work.ReshuffleTurn;

    /// <summary>Says how many sweeps it took. Where they would not end in time, the clock sets the stage.</summary>
    private int Negotiate(int sweeps, Moves moves)
    {
        var began = score.Seconds;
        var seconds = (sweeps == UntilTimeIsUp ? ShareOfTime : ShareWhenHurried) * score.SecondsLeft;
        var visits = negotiation.FlowVisits;
        guide.Reset();
        var sweep = 0;
        for (; sweep < sweeps && !score.MustStop(); sweep++)
        {
            var stage = (double)sweep / sweeps;
            var byClock = (score.Seconds - began) / seconds;

            // The first sweeps can be slow without the whole being late.
            if (byClock > stage && (sweeps == UntilTimeIsUp || byClock > LeastHurry))
            {
                score.WasHurried = true;
                stage = byClock;
            }

            if (stage >= 1)
            {
                break;
            }

            negotiation.Sweep(stage, moves);
        }

        var flowWork = WorkMeter.FlowVisit * (negotiation.FlowVisits - visits);
        score.Work.Add((sweep * score.Work.Pass) + flowWork);
        resplitWork = flowWork / Math.Max(1, sweep);
        return sweep;
    }

    private void Finish(int turns, Moves moves, double[]? floors = null)
    {
        if (reshuffle.Run(turns, chance.For(chance.Below(int.MaxValue)), score.MustStop, floors))
        {
            score.Work.Add(ReshuffleWork(turns));
            negotiation.Settle(moves);
        }

        score.Offer(board);
    }
}
