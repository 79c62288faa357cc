using ShelterPlan.Core.Planning.Pricing;
using ShelterPlan.Core.Planning.Search;

namespace ShelterPlan.Core.Planning;

/// <summary>
/// Works in rounds, each twice as long as the last: better prices and their bound, then a plan negotiated from them. Its
/// course depends on counts alone, until the time limit is near.
/// </summary>
internal sealed class Decomposition
{
    private const int FirstPasses = 60;
    private const int FirstSweeps = 12;
    private const int MostSweeps = 200_000;

    // Moves of several youth take a small share of a round, and soon find nothing more.
    private const int SweepsPerAttempt = 40;
    private const int MostAttempts = 200;

    // Pricing pauses while a round of it closes less of the gap than this.
    private const double WorthPricing = 0.03;

    // The search has stalled when this many long rounds together close less of the gap than this, or the next would be too long.
    private const int StallRounds = 3;
    private const int LongSweeps = 1500;
    private const double StallShare = 0.04;
    private const double MostNeedTurns = 4e8;

    private readonly Instance instance;
    private readonly Crew crew;
    private readonly Board board;
    private readonly Scoreboard score;
    private readonly PriceSearch prices;
    private readonly Negotiation negotiation;
    private readonly Reshuffle reshuffle;
    private PriceSearch bounding;
    private (int Passes, double Bound, double Gain) pricing = (FirstPasses, double.NegativeInfinity, double.PositiveInfinity);
    private Chance chance;

    public Decomposition(Instance instance, PlanOptions options, Crew crew, Board board, Scoreboard score)
    {
        (this.instance, this.crew, this.board, this.score) = (instance, crew, board, score);
        chance = Chance.Seeded(options.Seed);
        bounding = prices = new PriceSearch(instance, crew, chance.For(1), options.StartPrices ?? options.WarmStart?.Prices);
        negotiation = new Negotiation(instance, crew, prices, board, chance.For(2));
        reshuffle = new Reshuffle(instance, crew, board);
    }

    public double[] Prices => prices.Average;

    /// <summary>Places youth in order of arrival, each at the least added cost, so that there is always a plan to return.</summary>
    public void FirstPlan()
    {
        var pricer = new YouthPricer(instance);
        foreach (var youth in instance.Youth)
        {
            pricer.Begin(youth, board.Prices);
            prices.Shortlists.Try(pricer, youth, ref chance);
            board.Place(youth, pricer);
        }

        score.Offer(board);
        Prove();
    }

    public void Run(int mostRounds)
    {
        var gaps = new List<double>();
        double seconds = 0;
        for (int round = 0, sweeps = FirstSweeps; round < mostRounds && !IsOver(); round++, sweeps *= 2)
        {
            Price(sweeps);
            if (IsOver())
            {
                return;
            }

            // With no time for this round and the next, this one takes all that is left.
            var (began, isLast) = (score.Seconds, 6 * seconds > score.SecondsLeft);
            score.WasHurried |= isLast;
            Negotiate(sweeps, isLast ? 0.96 * score.SecondsLeft : null);
            seconds = score.Seconds - began;
            gaps.AddRange(sweeps >= LongSweeps ? [score.Cost - score.Bound] : []);
            var hasStalled = gaps.Count > StallRounds && gaps[^1] > (1 - StallShare) * gaps[^(StallRounds + 1)];
            if (isLast || hasStalled || sweeps > MostSweeps || 2.0 * sweeps * instance.Needs.Length > MostNeedTurns)
            {
                return;
            }
        }
    }

    private bool IsOver() => score.IsClosed || score.MustStop();

    private void Price(int sweeps)
    {
        var isSpent = pricing.Gain < WorthPricing * (score.Cost - score.Bound);
        if (isSpent && bounding == prices && new Tolls(instance, crew, prices.Steps) is { IsEmpty: false } tolls)
        {
            // Day prices have done what they can. They stay as they are to guide the plan, and a copy goes on with tolls.
            bounding = new PriceSearch(prices, tolls);
            pricing = (Math.Max(4 * FirstPasses, sweeps / 2), double.NegativeInfinity, double.PositiveInfinity);
        }
        else if (isSpent && sweeps < 8 * pricing.Passes)
        {
            return;
        }

        // Most of the time that is left must remain for the plan.
        var (kept, pass) = (0.6 * score.SecondsLeft, 0);
        for (; pass < pricing.Passes && !score.MustStop() && score.SecondsLeft >= kept; pass++)
        {
            bounding.Step();
        }

        score.WasHurried |= pass < pricing.Passes && !score.IsCancelled;
        var bound = Prove() ?? pricing.Bound;
        pricing = (bounding.Passes, bound, bound - pricing.Bound);
    }

    private double? Prove()
    {
        var began = score.Seconds;
        var bound = bounding.Bound(() => score.IsCancelled || score.SecondsLeft < -score.Reserve);
        score.Raise(bound);
        score.WasHurried |= bound is null && !score.IsCancelled;
        if (bounding == prices)
        {
            // Polishing tries every host for every youth a few times over, as a bound does once.
            score.Reserve = (5 * (score.Seconds - began)) + (1e-5 * instance.Needs.Length);
        }

        return bound;
    }

    /// <summary>A negotiation of this many sweeps or, when it is given, of this many seconds.</summary>
    private void Negotiate(int sweeps, double? seconds)
    {
        var (began, sweep) = (score.Seconds, 0);
        negotiation.Begin();
        while ((seconds is { } all ? (score.Seconds - began) / all : (double)sweep / sweeps) is < 1 and var stage && !score.MustStop())
        {
            negotiation.Sweep(stage);
            sweep++;
        }

        negotiation.Settle();
        reshuffle.Run(Math.Min(MostAttempts, sweep / SweepsPerAttempt), chance.For(sweeps), score.MustStop);
        negotiation.Settle();
        score.Offer(board);
    }
}
