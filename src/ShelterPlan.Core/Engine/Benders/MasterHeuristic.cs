using System.Runtime.CompilerServices;
using ShelterPlan.Core.Engine.Heuristics;
using ShelterPlan.Core.Engine.Lagrangian;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Engine.Benders;

/// <summary>
/// The Lagrangian heuristic on the master problem: over beds alone, with Benders cuts standing for the services. A
/// youth then sees what a service would cost after all its residents had made room, which no turn of a single youth
/// shows. Each thread needs its own.
/// </summary>
internal sealed class MasterHeuristic
{
    private const double LastStage = 0.8;
    private const double FirstKeptStage = 0.5;

    // The share of the cuts' cost that counts at first. It grows to 1.
    private const double FirstShare = 0.4;
    private const int SettlingSweeps = 3;

    private readonly MasterColumns columns;
    private readonly Instance instance;
    private readonly WorkingSolution working;
    private readonly GuidingPrices guide;
    private readonly AnnealingSchedule annealing;
    private readonly NeedPricer pricer;
    private readonly int[] rows;
    private readonly int[] order;
    private readonly int[] chosen;

    // By choice, its reduced cost less its bed at the day prices, which the working solution prices anew.
    private readonly double[] services;

    public MasterHeuristic(MasterColumns columns, SubgradientMethod dual, RandomStream random)
    {
        this.columns = columns;
        instance = columns.Instance;
        working = new WorkingSolution(instance);
        pricer = new NeedPricer(instance);
        annealing = new AnnealingSchedule(instance, dual.Steps, isBedsAlone: true);
        guide = new GuidingPrices(instance, dual, working, random);
        rows = [.. columns.All.Select(choice => choice.Row).Where(row => row > 0).Distinct()];
        services = [.. columns.All.Select(choice => choice.ReducedCost - Price(choice, columns.Prices).Cost)];
        chosen = [.. columns.Youth.Select(own => own.First)];
        order = [.. Enumerable.Range(0, chosen.Length)];
        foreach (var choice in chosen.Select(choice => columns.All[choice]))
        {
            working.Place(choice.FirstNeed, Price(choice, working.Prices), pricer);
        }
    }

    /// <summary>The best master solution that it passes through, among hosts of at most this reduced cost.</summary>
    public MasterSolution Run(CutTables cuts, int sweeps, double mostReducedCost, RandomStream random, Func<bool> stop)
    {
        var sums = new CutEvaluator(cuts);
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
            annealing.MoveTo(LastStage * stage);
            foreach (var row in rows)
            {
                guide.Reprice(
                    row,
                    stage < 1 ? annealing.Of(row) : new AnnealingStage(TrueCostShare: 1, Step: 0, Noise: 0),
                    ref random
                );
            }

            random.Shuffle(order.AsSpan());
            Turns(sums, FirstShare + ((1 - FirstShare) * stage), mostReducedCost);
            var cost = stage > FirstKeptStage ? Cost(sums) : double.PositiveInfinity;
            if (cost < least)
            {
                least = cost;
                stays = Stays();
                offers = [.. sums.Offers];
            }
        }

        return new MasterSolution(columns, stays, offers);
    }

    private Stay[] Stays() => [.. chosen.Select(choice => new Stay(choice, columns.All[choice].WaitIn(working.Plan)))];

    private PricedOffer Price(HostColumn choice, double[] prices) => choice.Price(instance, pricer, prices);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Turns(CutEvaluator sums, double share, double mostReducedCost)
    {
        foreach (var youth in order)
        {
            var (first, end) = columns.Youth[youth];
            working.Shift(columns.All[first].FirstNeed, -1);
            sums.GiveUp(chosen[youth]);
            var stay = default(PricedOffer);
            var least = double.PositiveInfinity;
            for (var choice = first; choice < end && columns.All[choice].ReducedCost <= mostReducedCost; choice++)
            {
                var quote = Price(columns.All[choice], working.Prices);
                var cost = quote.Cost + services[choice] + (share * sums.Price(choice));
                if (cost < least)
                {
                    chosen[youth] = choice;
                    stay = quote;
                    least = cost;
                }
            }

            sums.Take(chosen[youth]);
            working.Place(columns.All[first].FirstNeed, stay, pricer);
        }
    }

    /// <summary>The cost, but for an amount that is the same for all master solutions.</summary>
    private double Cost(CutEvaluator sums) =>
        sums.Total
        + chosen.Sum(choice => services[choice] + working.Plan.OwnCost(columns.All[choice].FirstNeed))
        + rows.Sum(row => instance.CapacityCost(row, working.Loads));
}
