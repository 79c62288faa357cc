using ShelterPlan.Core.Planning.Hosts;
using ShelterPlan.Core.Planning.Pricing;
using ShelterPlan.Core.Planning.Search;

namespace ShelterPlan.Core.Planning;

/// <summary>
/// Works in rounds, each twice as long as the last: better prices and their bound, then a plan negotiated from them. Its
/// course depends on counts alone, until the time limit is near.
/// </summary>
internal sealed class Decomposition
{
    private const int FirstSweeps = 12;
    private const int MostSweeps = 200_000;

    // Hosts are searched from this round on, when day prices have settled. Under a short limit, less settled ones must do.
    private const int HostsRound = 6;
    private const int EarliestHostsRound = 3;

    // A round is the last when less than this many times the negotiation before it is left. It then takes all that time,
    // so it comes sooner when there is no gap to stop at.
    private const int LastRound = 6;
    private const int LastRoundWithNoGap = 14;

    // The search has stalled when this many long rounds together close less of the gap than this, or the next would be too long.
    private const int StallRounds = 3;
    private const int LongSweeps = 1500;
    private const double StallShare = 0.04;
    private const double MostNeedTurns = 4e8;

    private readonly Instance instance;
    private readonly Crew crew;
    private readonly Scoreboard score;
    private readonly PriceSearch prices;
    private readonly BoundSearch bounds;
    private readonly PlanSearch plans;
    private readonly Chance chance;
    private readonly bool hasGap;

    public Decomposition(Instance instance, PlanOptions options, Crew crew, Board board, Scoreboard score)
    {
        (this.instance, this.crew, this.score, chance, hasGap) = (
            instance,
            crew,
            score,
            Chance.Seeded(options.Seed),
            options.Gap > 0
        );
        prices = new PriceSearch(instance, crew, chance.For(1), options.StartPrices ?? options.WarmStart?.Prices);
        bounds = new BoundSearch(instance, crew, score, prices);
        plans = new PlanSearch(instance, crew, board, score, prices, chance);
    }

    public double[] Prices => prices.Average;

    /// <summary>Makes sure that there is a plan and a bound to return.</summary>
    public void FirstPlan()
    {
        plans.Begin();
        bounds.Prove();
    }

    public void Run(int mostRounds)
    {
        var gaps = new List<double>();
        HostSearch? hosts = null;
        double seconds = 0;
        for (int round = 0, sweeps = FirstSweeps; round < mostRounds && !score.IsOver(); round++, sweeps *= 2)
        {
            if (round == HostsRound || (IsLast(seconds) && round is >= EarliestHostsRound and < HostsRound))
            {
                hosts = HostSearch.For(instance, crew, score, prices, plans, chance.For(-3));
            }

            hosts?.Improve();
            var isLast = IsLast(seconds);
            score.WasHurried |= isLast;
            bounds.Improve(sweeps, isLast);
            if (score.IsOver())
            {
                return;
            }

            var began = score.Seconds;
            plans.Improve(sweeps, isLast);
            seconds = score.Seconds - began;
            gaps.AddRange(sweeps >= LongSweeps ? [score.Cost - score.Bound] : []);
            var hasStalled = gaps.Count > StallRounds && gaps[^1] > (1 - StallShare) * gaps[^(StallRounds + 1)];
            if (isLast || hasStalled || sweeps > MostSweeps || 2.0 * sweeps * instance.Needs.Length > MostNeedTurns)
            {
                return;
            }
        }
    }

    private bool IsLast(double negotiationSeconds) =>
        (hasGap ? LastRound : LastRoundWithNoGap) * negotiationSeconds > score.SecondsLeft;
}
