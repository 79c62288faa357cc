using ShelterPlan.Core.Engine;
using ShelterPlan.Core.Engine.Lagrangian;
using ShelterPlan.Core.Planning;

namespace ShelterPlan.Tests.Engine;

public class PooledPricesTests
{
    // Together the shelters have 5 free beds, then 1 at 40, 2 at 70, and overflow at 100. A step is 10 for each youth.
    [Theory]
    [InlineData(20, 1, 0)]
    [InlineData(20, 4, 10)]
    [InlineData(20, 6, 30)]
    [InlineData(35, 6, 40)]
    [InlineData(35, 7, 45)]
    [InlineData(65, 8, 70)]
    [InlineData(65, 10, 85)]
    [InlineData(65, 30, 100)]
    public void A_pools_price_rests_at_the_cost_of_the_tier_that_the_demand_is_in(int price, int demand, int expected)
    {
        var town = Sketch
            .Days(1)
            .Shelter("A", beds: 2, overflow: 100, room: 1, extra: 40)
            .Shelter("B", beds: 3, overflow: 150, room: 2, extra: 70)
            .Stay("Y", earliest: 1, latest: 1, nights: 1);

        var pool = new OfferPool(new Instance(town.Valid()), [0, 1]);

        Assert.Equal(expected, pool.Move(day: 1, price, demand, step: 10));
    }

    [Fact]
    public void Pooled_prices_prove_more_than_single_ones_in_as_many_passes_where_shelters_are_alike()
    {
        var instance = new Instance(
            RandomCases.Crowded(seed: 1, shelters: 6, beds: 12, days: 90, meanStay: 30).Valid()
        );

        Assert.True(PooledBound(instance, passes: 150) > EngineParts.Prices(instance, passes: 150).Bound(() => false));
    }

    [Slow]
    [Fact]
    public void Pooled_prices_never_prove_more_than_the_optimum()
    {
        foreach (var seed in Enumerable.Range(0, 30))
        {
            var instance = new Instance(RandomCases.Mixed(seed, youth: 12, days: 14, shelters: 3).Valid());
            var optimum = Planner.Plan(instance.Case, new() { Gap = 0, Method = PlanMethod.Exact }).Cost;

            Assert.True(
                instance.UnavoidableCost + PooledBound(instance, passes: 200) <= optimum + 1e-9,
                $"Seed {seed}"
            );
        }
    }

    private static double PooledBound(Instance instance, int passes)
    {
        var start = EngineParts.Prices(instance, passes: 0);
        var pooled = new SubgradientMethod(start, new PooledPrices(instance, start.Steps, start.AveragePrices));
        while (pooled.Passes < passes)
        {
            pooled.Step();
        }

        return pooled.Bound(() => false).Value;
    }
}
