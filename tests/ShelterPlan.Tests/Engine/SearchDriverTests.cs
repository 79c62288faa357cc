using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Planning;
using ShelterPlan.Core.Plans;
using ShelterPlan.Reports;

namespace ShelterPlan.Tests.Engine;

/// <summary>When a search ends, and what it has by then.</summary>
public class SearchDriverTests
{
    // Day prices leave a gap of several percent here, which no amount of work closes.
    private static readonly Case Hard = RandomCases.Rhythms(seed: 3, youth: 8).Valid();

    private static readonly PlanOptions Usual = new() { Method = PlanMethod.Decomposition, UsualWork = 1e7 };

    [Fact]
    public void The_usual_work_ends_a_search_at_the_same_plan_on_any_threads()
    {
        var results = new[] { 1, 2, 5 }
            .Select(threads => Planner.Plan(Hard, Usual with { Threads = threads }))
            .ToList();

        Assert.All(results, result => Assert.True(result.CouldGoOn && result.Gap > 0.01));
        Assert.Single(results.DistinctBy(result => $"{result.Plan.Text()} {result.LowerBound}"));
    }

    [Fact]
    public void A_report_says_how_to_ask_for_more_than_the_usual_work()
    {
        var result = Planner.Plan(Hard, Usual);

        var proof = new Words(Hard.Tables).Proof(result.LowerBound, result.Gap, result.Status, result.CouldGoOn);

        Assert.Contains("It is proven that no plan costs less than", proof.ToString());
        Assert.Contains("--time-limit", proof.ToString());
    }

    [Fact]
    public void Less_work_proves_less()
    {
        var beds = RandomCases.Mixed(seed: 2, youth: 120, days: 30, shelters: 5).Valid();

        var least = Planner.Plan(beds, Usual with { UsualWork = 0 });
        var usual = Planner.Plan(beds, Usual with { UsualWork = 1e8 });

        Assert.Equal(PlanStatus.Stalled, least.Status);
        Assert.True(usual.Gap < least.Gap);
    }

    [Fact]
    public void A_long_time_limit_is_never_worse_than_the_usual_work()
    {
        foreach (var seed in Enumerable.Range(0, 8))
        {
            var valid = RandomCases.Mixed(seed, youth: 40, days: 20, shelters: 4).Valid();

            var usual = Planner.Plan(valid, Usual);
            var longer = Planner.Plan(valid, Usual with { Gap = 0, TimeLimit = TimeSpan.FromHours(1), MostRounds = 6 });

            Assert.True(longer.Cost <= usual.Cost && longer.LowerBound >= usual.LowerBound, $"Seed {seed}");
        }
    }

    [Fact]
    public void No_time_at_all_still_gives_a_valid_plan_and_a_bound()
    {
        // Six youth for three nights in one bed leave 15 nights of overflow at 100.
        var tables = Sketch.Days(3).Shelter("A", beds: 1, overflow: 100);
        foreach (var youth in Enumerable.Range(1, 6))
        {
            tables = tables.Stay($"Y{youth}", earliest: 1, latest: 1, nights: 3);
        }

        var result = Planner.Plan(tables.Valid(), new() { TimeLimit = TimeSpan.Zero });

        Assert.True(Verifier.Verify(result.Case, result.Plan).IsValid);
        Assert.Equal(1500, result.LowerBound);
    }
}
