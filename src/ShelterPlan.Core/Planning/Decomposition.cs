using ShelterPlan.Core.Planning.Hosts;
using ShelterPlan.Core.Planning.Pricing;
using ShelterPlan.Core.Planning.Search;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Planning;

/// <summary>
/// Works in rounds, each twice as long as the last: better multipliers and their lower bound, then a plan that is
/// guided by them. Its course depends on counts alone, until the time limit is near.
/// </summary>
internal sealed class Decomposition
{
    private const int FirstSweeps = 12;
    private const int MostSweeps = 200_000;

    // Hosts are searched from this round on, when day prices have settled. Under a short limit, less settled ones must
    // do.
    private const int HostsRound = 6;
    private const int EarliestHostsRound = 3;

    // A round is the last when less than this many times the negotiation before it is left. It then takes all that
    // time, so it comes sooner when there is no gap to stop at.
    private const int LastRound = 6;
    private const int LastRoundWithNoGap = 14;

    // The search has stalled when this many long rounds together close less of the gap than this, or the next would be
    // too long.
    private const int StallRounds = 3;
    private const int LongSweeps = 1500;
    private const double StallShare = 0.04;
    private const double MostNeedTurns = 4e8;

    // Beds count as nearly full once they waste this share of a negotiated plan's gap.
    private const double FullBedsShare = 0.6;

    private readonly Instance instance;
    private readonly Crew crew;
    private readonly Scoreboard score;
    private readonly PriceSearch prices;
    private readonly BoundSearch bounds;
    private readonly PlanSearch plans;
    private readonly Chance chance;
    private readonly List<double> longRoundGaps = [];
    private HostSearch? hosts;
    private bool hasTriedHosts;
    private bool areBedsFull;
    private double negotiationSeconds;
    private int round;

    public Decomposition(Instance instance, PlanOptions options, Crew crew, Board board, Scoreboard score)
    {
        this.instance = instance;
        this.crew = crew;
        this.score = score;
        chance = Chance.Seeded(options.Seed);
        prices = new PriceSearch(instance, crew, chance.For(1), options.StartPrices ?? options.WarmStart?.Prices);
        bounds = new BoundSearch(instance, crew, score, prices);
        plans = new PlanSearch(instance, crew, board, score, prices, chance);
        areBedsFull = !instance.HasLimitedServices;
    }

    public double[] Prices => prices.Average;

    private int Sweeps => FirstSweeps << round;

    /// <summary>Makes sure that there is a plan and a bound to return.</summary>
    public void FirstPlan()
    {
        plans.Begin();
        bounds.Begin();
    }

    /// <summary>Goes on from where it stopped, until this many rounds are done in all.</summary>
    public void Run(int mostRounds)
    {
        while (round < mostRounds && !score.IsOver() && !HasStalled() && HasWorkForRound())
        {
            SearchHosts();
            var isLast = IsLast();
            score.WasHurried |= isLast;
            bounds.Improve(Sweeps, isLast, areBedsFull);
            if (score.IsOver())
            {
                return;
            }

            var began = score.Seconds;
            plans.Improve(Sweeps, isLast, areBedsFull);
            negotiationSeconds = score.Seconds - began;
            areBedsFull = areBedsFull || plans.BedsShareOfGap() >= FullBedsShare;
            if (Sweeps >= LongSweeps)
            {
                longRoundGaps.Add(score.Cost - score.Bound);
            }

            round++;
            if (isLast)
            {
                return;
            }
        }
    }

    private void SearchHosts()
    {
        // The solver's work cannot be counted in advance.
        if (score.Work.IsLimited)
        {
            return;
        }

        if (!hasTriedHosts && round >= (IsLast() ? EarliestHostsRound : HostsRound))
        {
            hasTriedHosts = true;
            hosts = HostSearch.For(instance, crew, score, prices, plans, chance.For(-3));
        }

        hosts?.Improve();
    }

    // A round that would be cut to less than the one before it has nothing to add.
    private bool HasWorkForRound() => round == 0 || score.Work.Left >= plans.WorkOf(Sweeps / 2, areBedsFull);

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
        !score.Work.IsLimited
        && (score.Target > 0 ? LastRound : LastRoundWithNoGap) * negotiationSeconds > score.SecondsLeft;
}
