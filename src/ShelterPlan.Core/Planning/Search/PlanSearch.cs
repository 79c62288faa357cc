using ShelterPlan.Core.Planning.Pricing;

namespace ShelterPlan.Core.Planning.Search;

/// <summary>Makes plans from the prices, by negotiating and then reshuffling, and offers them to the scoreboard.</summary>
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

    private const int FurnishingSweeps = 300;
    private const int FurnishingTurns = 2000;

    private readonly Instance instance;
    private readonly Board board;
    private readonly Scoreboard score;
    private readonly PriceSearch prices;
    private readonly Guide guide;
    private readonly Negotiation negotiation;
    private readonly Reshuffle reshuffle;
    private Chance chance;

    public PlanSearch(Instance instance, Crew crew, Board board, Scoreboard score, PriceSearch prices, Chance chance)
    {
        (this.instance, this.board, this.score, this.prices, this.chance) = (instance, board, score, prices, chance);
        guide = new Guide(instance, prices, board, chance.For(3));
        negotiation = new Negotiation(instance, crew, prices, board, guide, chance.For(2));
        reshuffle = new Reshuffle(instance, crew, board, prices, guide);
    }

    /// <summary>Places youth in order of arrival, each at the least added cost.</summary>
    public void Begin()
    {
        var pricer = new YouthPricer(instance);
        foreach (var youth in instance.Youth)
        {
            pricer.Begin(youth, board.Prices);
            prices.Shortlists.Try(pricer, youth, ref chance);
            board.Place(youth, pricer);
        }

        score.Offer(board);
    }

    /// <summary>A negotiation of this many sweeps or, in the last round, of the time that is left.</summary>
    public void Improve(int sweeps, bool isLast)
    {
        var (began, seconds, sweep) = (score.Seconds, ShareOfTime * score.SecondsLeft, 0);
        guide.Reset();
        while (
            (isLast ? (score.Seconds - began) / seconds : (double)sweep / sweeps) is < 1 and var stage
            && !score.MustStop()
        )
        {
            negotiation.Sweep(stage);
            sweep++;
        }

        negotiation.Settle();
        var turns = Math.Min(MostTurns, sweep / SweepsPerTurn);
        Finish(isLast ? turns / LapsPerRound : turns);
        for (var lap = 1; isLast && lap < MostLaps && !score.IsOver(); lap++)
        {
            if (lap == LapsOnTheNewPlan)
            {
                board.Load(score.Plan);
            }

            Finish(turns / LapsPerRound);
        }
    }

    /// <summary>Finds the days of the appointments for a plan's stays. <paramref name="floors"/> is as for <see cref="Reshuffle.Run"/>.</summary>
    public void Furnish(Assignment plan, double[] floors)
    {
        board.Load(plan);
        guide.Reset();
        for (var sweep = 0; sweep < FurnishingSweeps && !score.MustStop(); sweep++)
        {
            negotiation.Sweep((double)sweep / FurnishingSweeps, keepsStays: true);
        }

        negotiation.Settle(keepsStays: true);
        Finish(FurnishingTurns, floors);
    }

    private void Finish(int turns, double[]? floors = null)
    {
        if (reshuffle.Run(turns, chance.For(chance.Below(int.MaxValue)), score.MustStop, floors))
        {
            negotiation.Settle();
        }

        score.Offer(board);
    }
}
