using System.Runtime.CompilerServices;
using ShelterPlan.Core.Planning.Pricing;
using ShelterPlan.Core.Planning.Search;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Planning.Hosts;

/// <summary>
/// A negotiation over beds alone, in which cuts stand for the services. A youth then sees what a service would cost after
/// all its residents had made room, which no turn of a single youth shows. Each thread needs its own.
/// </summary>
internal sealed class HostNegotiation
{
    private const double LastStage = 0.8;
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
        (this.choices, instance) = (choices, choices.Instance);
        (board, pricer, firmness) = (
            new Board(instance),
            new NeedPricer(instance),
            new Firmness(instance, prices.Steps, isBedsAlone: true)
        );
        guide = new Guide(instance, prices, board, chance);
        rows =
        [
            .. choices
                .All.Where(choice => choice.Bed >= 0)
                .Select(choice => instance.Offers[choice.Bed].Row)
                .Where(row => row > 0)
                .Distinct(),
        ];
        services = [.. choices.All.Select(choice => choice.Regret - Price(choice, choices.Prices).Cost)];
        chosen = [.. choices.Youth.Select(own => own.First)];
        order = [.. Enumerable.Range(0, chosen.Length)];
        foreach (var choice in chosen.Select(choice => choices.All[choice]))
        {
            board.Place(choice.FirstNeed, Price(choice, board.Prices), pricer);
        }
    }

    /// <summary>The best outline that it passes through, among hosts of at most this regret.</summary>
    public Outline Run(int sweeps, double regret, Chance chance, Func<bool> stop)
    {
        var sums = new CutSums(choices);
        Array.ForEach(chosen, sums.Take);
        var (least, stays, offers) = (double.PositiveInfinity, Stays(), sums.Offers.ToArray());
        guide.Reset();
        for (var sweep = 0; sweep < sweeps + SettlingSweeps && !stop(); sweep++)
        {
            var stage = Math.Min(1, (double)sweep / sweeps);
            firmness.MoveTo(LastStage * stage);
            foreach (var row in rows)
            {
                guide.Reprice(row, stage < 1 ? firmness.Of(row) : new Stance(1, 0, 0), ref chance);
            }

            chance.Shuffle(order.AsSpan());
            Turns(sums, FirstShare + ((1 - FirstShare) * stage), regret);
            if (stage > 0.5 && Cost(sums) is var cost && cost < least)
            {
                (least, stays, offers) = (cost, Stays(), [.. sums.Offers]);
            }
        }

        return new Outline(choices, stays, offers);
    }

    private Stay[] Stays() =>
        [.. chosen.Select(choice => new Stay(choice, board.Plan.Wait(choices.All[choice].FirstNeed)))];

    // On this board the first need of a youth with no host is never placed.
    private Quote Price(HostChoice choice, double[] prices) =>
        choice.Bed < 0 ? new Quote(-1, 0, 0) : pricer.Price(instance.Needs[choice.FirstNeed], choice.Bed, prices);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Turns(CutSums sums, double share, double regret)
    {
        foreach (var youth in order)
        {
            var (first, end) = choices.Youth[youth];
            board.Shift(choices.All[first].FirstNeed, -1);
            sums.GiveUp(chosen[youth]);
            var (stay, least) = (default(Quote), double.PositiveInfinity);
            for (var choice = first; choice < end && choices.All[choice].Regret <= regret; choice++)
            {
                if (
                    Price(choices.All[choice], board.Prices) is var quote
                    && quote.Cost + services[choice] + (share * sums.Price(choice)) is var cost
                    && cost < least
                )
                {
                    (chosen[youth], stay, least) = (choice, quote, cost);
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
