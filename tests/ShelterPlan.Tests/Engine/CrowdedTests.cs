using ShelterPlan.Core.Engine;
using ShelterPlan.Core.Engine.Heuristics;
using ShelterPlan.Core.Planning;

namespace ShelterPlan.Tests.Engine;

/// <summary>Full beds together with crowded services.</summary>
public class CrowdedTests
{
    // One extra unit costs 60, and overflow 100. The multiplier is 50, and each further visit adds a penalty of 30.
    [Theory]
    [InlineData(-3, 0)]
    [InlineData(-2, 5)]
    [InlineData(-1, 35)]
    [InlineData(0, 60)]
    [InlineData(1, 65)]
    [InlineData(2, 95)]
    [InlineData(3, 100)]
    public void A_penalty_moves_the_price_with_the_load_and_never_past_the_true_costs(int beyondFree, double expected)
    {
        var town = Sketch.Days(1).Shelter("A", beds: 4, overflow: 100, room: 1, extra: 60).Stay("Y", 1, 1, nights: 1);

        var pricing = new LoadPricing(new Instance(town.Valid()), row: 1, trueCostShare: 0, penalty: 30);

        Assert.Equal(expected, pricing.At(guide: 50, beyondFree, room: 1));
    }

    [Slow]
    [Fact]
    public void Small_crowded_towns_come_within_a_percent_of_the_exact_optimum()
    {
        foreach (var seed in Enumerable.Range(0, 4))
        {
            var town = RandomCases.Crowded(seed, shelters: 3, beds: 6, days: 24, meanStay: 14).Valid();
            var optimum = Planner.Plan(town, new() { Gap = 0, Method = PlanMethod.Exact });

            var found = Planner.Plan(town, new() { Method = PlanMethod.Decomposition, UsualWork = 1e8 });

            Assert.Equal(PlanStatus.Optimal, optimum.Status);
            Assert.InRange(found.Cost, optimum.Cost, 1.01 * optimum.Cost);
            Assert.True(found.LowerBound <= optimum.Cost);
        }
    }

    [Slow]
    [Fact]
    public void A_crowded_city_is_proven_within_five_percent_at_the_same_plan_on_any_threads()
    {
        var city = RandomCases.Crowded(seed: 2, shelters: 6, beds: 24, days: 180, meanStay: 45).Valid();

        var results = new[] { 1, 2, 3 }
            .Select(threads => Planner.Plan(city, new() { UsualWork = 5e8, Threads = threads }))
            .ToList();

        Assert.InRange(results[0].Gap, 0, 0.05);
        Assert.Single(results.DistinctBy(result => $"{result.Plan.Text()} {result.LowerBound}"));
    }
}
