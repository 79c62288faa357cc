using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Engine;
using ShelterPlan.Core.Engine.Heuristics;
using ShelterPlan.Core.Engine.Lagrangian;
using ShelterPlan.Core.Plans;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Tests.Engine;

public class CyclicExchangeTests
{
    [Slow]
    [Fact]
    public void One_cyclic_exchange_of_two_shelters_is_the_best_of_all_splits()
    {
        var improved = 0;
        foreach (var seed in Enumerable.Range(0, 150))
        {
            var tables = RandomCases.Beds(seed, youth: 8, days: 12, shelters: 2);
            var instance = new Instance(tables.Valid());
            var working = EngineParts.FirstPlan(instance);
            var before = Verified(instance, working);
            var expected = BestWithTheSameStarts(tables, working.Plan.ToPlan());

            Resplit(instance, working, seed);

            Assert.Equal(expected, Verified(instance, working), 1e-6);
            improved += expected < before - 1e-6 ? 1 : 0;
        }

        // The first plan must not be so good that there was nothing to find.
        Assert.InRange(improved, 30, 150);
    }

    [Fact]
    public void A_cyclic_exchange_that_takes_services_along_is_valid_and_never_dearer()
    {
        double saved = 0;
        foreach (var seed in Enumerable.Range(0, 60))
        {
            var instance = new Instance(RandomCases.Mixed(seed, youth: 20, days: 14, shelters: 4).Valid());
            var working = EngineParts.FirstPlan(instance);
            var before = Verified(instance, working);

            Resplit(instance, working, seed);

            var after = Verified(instance, working);
            Assert.True(after <= before + 1e-6, $"Seed {seed}");
            saved += before - after;
        }

        Assert.True(saved > 100);
    }

    private static void Resplit(Instance instance, WorkingSolution working, int seed)
    {
        var beds = Enumerable.Range(1, instance.Rows - 1).Where(row => instance.Schedules[row] == Schedule.Bed);
        var random = RandomStream.Seeded(seed);
        working.UseTrueCosts();
        new CyclicExchange(instance, working, new YouthPricer(instance)).Run(
            [.. beds.Select(row => instance.OfferOfRow[row])],
            [.. instance.Youth],
            ref random
        );
    }

    private static double Verified(Instance instance, WorkingSolution working)
    {
        var verdict = Verifier.Verify(instance.Case, working.Plan.ToPlan());
        Assert.True(verdict.IsValid);
        Assert.Equal(verdict.Cost, instance.UnavoidableCost + working.Cost(), 6);
        return verdict.Cost;
    }

    private static double BestWithTheSameStarts(CaseTables tables, Plan plan)
    {
        int StartOf(Need bedNeed) => plan.Of(bedNeed.Youth)?.Days[0] ?? bedNeed.EarliestStart;

        var pinned = tables.Needs.Select(bedNeed =>
            bedNeed with
            {
                EarliestStart = StartOf(bedNeed),
                LatestStart = StartOf(bedNeed),
            }
        );
        var waited = tables.Needs.Sum(bedNeed => StartOf(bedNeed) - bedNeed.EarliestStart);
        return new BruteForce(tables with { Needs = [.. pinned] }).Optimum() + (waited * tables.Services[0].WaitCost);
    }
}
