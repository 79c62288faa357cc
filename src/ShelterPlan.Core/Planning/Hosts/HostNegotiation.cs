using System.Runtime.CompilerServices;
using ShelterPlan.Core.Planning.Pricing;
using ShelterPlan.Core.Planning.Search;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Planning.Hosts;

/// <summary>
/// The Lagrangian heuristic on the master problem: over beds alone, with Benders cuts standing for the services. A
/// youth then sees what a service would cost after all its residents had made room, which no turn of a single youth
/// shows. Each thread needs its own.
/// </summary>
internal sealed class HostNegotiation
{
    private const double LastStage = 0.8;
    private const double FirstKeptStage = 0.5;

    // The share of the cuts' cost that counts at first. It grows to 1.
    private const double FirstShare = 0.4;
    private const int SettlingSweeps = 3;

    private readonly HostChoices choices;
    private readonly Instance instance;
    private readonly Board board;
    private readonly Guide guide;
    private readonly Firmness firmness;
    private readonly NeedPricer pricer;
    private readonly int[] rows;
    private readonly int[] order;
    private readonly int[] chosen;

    // By choice, its regret less its bed at the day prices, which the board prices anew.
    private readonly double[] services;

    public HostNegotiation(HostChoices choices, PriceSearch prices, Chance chance)
    {
        this.choices = choices;
        instance = choices.Instance;
        board = new Board(instance);
        pricer = new NeedPricer(instance);
        firmness = new Firmness(instance, prices.Steps, isBedsAlone: true);
        guide = new Guide(instance, prices, board, chance);
        rows = [.. choices.All.Select(choice => choice.Row).Where(row => row > 0).Distinct()];
        services = [.. choices.All.Select(choice => choice.Regret - Price(choice, choices.Prices).Cost)];
        chosen = [.. choices.Youth.Select(own => own.First)];
        order = [.. Enumerable.Range(0, chosen.Length)];
        foreach (var choice in chosen.Select(choice => choices.All[choice]))
        {
            board.Place(choice.FirstNeed, Price(choice, board.Prices), pricer);
        }
    }

    /// <summary>The best outline that it passes through, among hosts of at most this regret.</summary>
    public Outline Run(CutTables cuts, int sweeps, double regret, Chance chance, Func<bool> stop)
    {
        var sums = new CutSums(cuts);
        foreach (var choice in chosen)
        {
            sums.Take(choice);
        }

        var least = double.PositiveInfinity;
        var stays = Stays();
        int[] offers = [.. sums.Offers];
        guide.Reset();
        for (var sweep = 0; sweep < sweeps + SettlingSweeps && !stop(); sweep++)
        {
            var stage = Math.Min(1, (double)sweep / sweeps);
            firmness.MoveTo(LastStage * stage);
            foreach (var row in rows)
            {
                guide.Reprice(row, stage < 1 ? firmness.Of(row) : new Stance(Truth: 1, Step: 0, Jitter: 0), ref chance);
            }

            chance.Shuffle(order.AsSpan());
            Turns(sums, FirstShare + ((1 - FirstShare) * stage), regret);
            var cost = stage > FirstKeptStage ? Cost(sums) : double.PositiveInfinity;
            if (cost < least)
            {
                least = cost;
                stays = Stays();
                offers = [.. sums.Offers];
            }
        }

        return new Outline(choices, stays, offers);
    }

    private Stay[] Stays() => [.. chosen.Select(choice => new Stay(choice, choices.All[choice].WaitIn(board.Plan)))];

    private Quote Price(HostChoice choice, double[] prices) => choice.Price(instance, pricer, prices);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Turns(CutSums sums, double share, double regret)
    {
        foreach (var youth in order)
        {
            var (first, end) = choices.Youth[youth];
            board.Shift(choices.All[first].FirstNeed, -1);
            sums.GiveUp(chosen[youth]);
            var stay = default(Quote);
            var least = double.PositiveInfinity;
            for (var choice = first; choice < end && choices.All[choice].Regret <= regret; choice++)
            {
                var quote = Price(choices.All[choice], board.Prices);
                var cost = quote.Cost + services[choice] + (share * sums.Price(choice));
                if (cost < least)
                {
                    chosen[youth] = choice;
                    stay = quote;
                    least = cost;
                }
            }

            sums.Take(chosen[youth]);
            board.Place(choices.All[first].FirstNeed, stay, pricer);
        }
    }

    /// <summary>The cost, but for an amount that is the same for all outlines.</summary>
    private double Cost(CutSums sums) =>
        sums.Total
        + chosen.Sum(choice => services[choice] + board.Plan.OwnCost(choices.All[choice].FirstNeed))
        + rows.Sum(row => instance.CapacityCost(row, board.Loads));
}
