using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Engine;
using ShelterPlan.Core.Engine.Heuristics;
using ShelterPlan.Core.Engine.Lagrangian;
using ShelterPlan.Core.Planning;
using ShelterPlan.Core.Plans;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Tests.Engine;

/// <summary>The inner loops, each against enumeration.</summary>
public class PricingTests
{
    [Slow]
    [Theory]
    [InlineData(Schedule.Bed)]
    [InlineData(Schedule.Periodic)]
    [InlineData(Schedule.Flexible)]
    public void A_need_gets_its_cheapest_days_and_the_earliest_of_equals(Schedule schedule)
    {
        var random = new Random(1);
        for (var trial = 0; trial < 150; trial++)
        {
            // Windows run past one vector of starts, and spans past one word of days.
            var earliest = random.Next(1, 9);
            var latest = earliest - 1 + random.Next(1, trial % 10 == 1 ? 90 : 20);
            var duration = random.Next(1, trial % 3 == 0 ? 140 : 12);
            var mostVisits = Math.Min(duration, duration > 12 ? 2 : 4);
            var visits = schedule == Schedule.Bed ? duration : random.Next(1, mostVisits + 1);
            var town = OneOffer(
                schedule,
                days: latest + duration - 1,
                flexibility: random.Next(3),
                wait: random.Next(2)
            );
            var service = town.Services[^1];
            var instance = new Instance(
                town.Person("y").Wants("y", service.Name, earliest, latest, duration, visits).Valid()
            );

            // Few distinct prices make many ties.
            var distinctPrices = trial % 2 == 0 ? 3 : 50;
            double[] prices = [.. instance.Free.Select(_ => (double)random.Next(distinctPrices))];
            double Cost(int[] days) =>
                days.Sum(day => prices[instance.Stride + day]) + (service.WaitCost * (days[0] - earliest));

            var pricer = new NeedPricer(instance);
            var set = new ulong[instance.Needs[0].Words];
            var traced = new int[visits];
            var quote = pricer.Price(instance.Needs[0], 0, prices);
            pricer.Trace(instance.Needs[0], quote, prices, set);
            DaySet.List(set, earliest, traced);

            var all = BruteForce.DaySets(service, earliest, latest, duration, visits).ToList();
            Assert.Equal(all.Min(days => (Cost(days), days[0])), (quote.Cost, quote.Start));
            Assert.Equal(quote.Cost, Cost(all.Single(days => days.SequenceEqual(traced))));
        }
    }

    [Fact]
    public void Many_flexible_visits_take_the_lowest_prices()
    {
        var random = new Random(2);
        for (var visits = 1; visits <= 200; visits += 7)
        {
            var town = OneOffer(Schedule.Flexible, days: 200)
                .Person("y")
                .Wants("y", "care", earliest: 1, latest: 1, days: 200, visits);
            var instance = new Instance(town.Valid());
            double[] prices = [.. instance.Free.Select(_ => (double)random.Next(60))];

            var quote = new NeedPricer(instance).Price(instance.Needs[0], 0, prices);

            // The first visit is on day 1, and the rest are on the cheapest of the other days.
            var byDay = prices[(instance.Stride + 1)..(instance.Stride + 201)];
            Assert.Equal(byDay[0] + byDay[1..].Order().Take(visits - 1).Sum(), quote.Cost);
        }
    }

    [Fact]
    public void Floors_rule_out_no_host_that_is_cheap_enough()
    {
        var ruledOut = 0;
        foreach (var seed in Enumerable.Range(0, 15))
        {
            var instance = new Instance(RandomCases.Mixed(seed, youth: 20, days: 50, shelters: 30).Valid());
            var prices = PricesThatDifferByOffer(instance, new Random(seed));
            var floors = HostLowerBounds.For(instance);
            var plain = new YouthPricer(instance);
            var surveyed = new YouthPricer(instance);
            floors.Read(prices, new ThreadTeam(1));
            foreach (var youth in instance.Youth)
            {
                var beds = instance.Case.Routes.Beds(youth);
                foreach (var bed in beds)
                {
                    plain.Begin(youth, prices);
                    surveyed.Begin(youth, prices);
                    surveyed.Survey(floors);
                    var justUnderItsSaving = surveyed.CostAt(beds[0]) - plain.CostAt(bed) - 1e-7;
                    Assert.True(surveyed.TryHost(bed, justUnderItsSaving), $"Seed {seed}");

                    var least = new double[floors.Width];
                    floors.Begin(instance.Needs[instance.Case.BedNeedOf(youth)], least);
                    if (least[floors.PlaceOf[bed]] > plain.CostAt(beds[0]))
                    {
                        ruledOut++;
                    }
                }
            }
        }

        // Floors of zero would pass the rest.
        Assert.True(ruledOut > 100);
    }

    [Fact]
    public void A_rhythm_packing_is_exact_and_never_too_high_when_cut_short()
    {
        const int LeftOut = -1;
        foreach (var seed in Enumerable.Range(0, 60))
        {
            // Some rhythms lie across two words of days.
            var random = new Random(seed);
            var instance = new Instance(RandomCases.Rhythms(seed, youth: 5, from: seed % 3 * 27).Valid());
            var packing = new RhythmPacking(instance);
            for (var day = 0; day < instance.Stride; day++)
            {
                packing.Slots[day] = random.Next(seed % 2 == 0 ? 3 : 4);
                packing.Penalty[day] = random.Next(seed % 4 * 10, 40);
            }

            var needs = instance.Needs.Where(need => need.Schedule == Schedule.Periodic).ToList();
            var losses = needs.ConvertAll(_ => random.Next(120));
            for (var i = 0; i < needs.Count; i++)
            {
                packing.Add(needs[i], losses[i]);
            }

            // Each need that is left out costs its loss, and each visit beyond a day's slots that day's penalty.
            double Loss(int[] starts)
            {
                var all = Enumerable.Range(0, needs.Count);
                var lost = all.Where(i => starts[i] < 0).Sum(i => losses[i]);
                var visits = all.Where(i => starts[i] >= 0)
                    .SelectMany(i => needs[i].Beats.Select(beat => starts[i] + beat));
                var loads = visits.CountBy(day => day);
                return lost
                    + loads.Sum(load => packing.Penalty[load.Key] * Math.Max(0, load.Value - packing.Slots[load.Key]));
            }

            var choices = needs.Select(need => Enumerable.Range(need.Earliest, need.Starts).Append(LeftOut));
            var least = BruteForce.Product(choices).Min(Loss);

            Assert.InRange(packing.Solve(nodes: 2), 0, least);
            Assert.Equal(least, packing.Solve(nodes: 1_000_000));
            Assert.Equal(least, Loss([.. Enumerable.Range(0, needs.Count).Select(packing.StartOf)]));
        }
    }

    [Slow]
    [Fact]
    public void Linking_multipliers_keep_the_bound_valid_and_close_much_of_what_day_prices_leave()
    {
        double gapsBefore = 0;
        double gapsAfter = 0;
        foreach (var seed in Enumerable.Range(0, 30))
        {
            var tables = seed < 15 ? RandomCases.Rhythms(seed, youth: 9) : RandomCases.Mixed(seed, youth: 12, days: 14);
            var instance = new Instance(tables.Valid());
            var optimum = Planner.Plan(instance.Case, new() { Gap = 0, Method = PlanMethod.Exact }).Cost;

            var dayPrices = new SubgradientMethod(instance, new ThreadTeam(1), RandomStream.Seeded(seed), null);
            var plain = BestBound(instance, dayPrices);
            var linking = new LinkingMultipliers(instance, new ThreadTeam(1), dayPrices.Steps);
            var best = plain;
            if (!linking.IsEmpty)
            {
                best = Math.Max(plain, BestBound(instance, new SubgradientMethod(dayPrices, linking)));
            }

            Assert.True(best <= optimum + 1e-9, $"Seed {seed}");
            gapsBefore += optimum - plain;
            gapsAfter += optimum - best;
        }

        Assert.InRange(gapsAfter, 0, 0.7 * gapsBefore);
    }

    [Fact]
    public void Moves_of_several_youth_keep_the_rules_and_beat_moves_of_one()
    {
        double saved = 0;
        foreach (var seed in Enumerable.Range(0, 40))
        {
            var tables =
                seed % 2 == 0 ? RandomCases.Rhythms(seed, youth: 12) : RandomCases.Mixed(seed, youth: 20, days: 16);
            var instance = new Instance(tables.Valid());
            var working = EngineParts.FirstPlan(instance);
            var team = new ThreadTeam(1);
            new RelocateDescent(instance, team, working, () => false).Run();
            var before = instance.UnavoidableCost + working.Cost();
            var dual = EngineParts.Prices(instance, passes: 100);
            var guide = new GuidingPrices(instance, dual, working, RandomStream.Seeded(seed));
            var search = new LargeNeighbourhoodSearch(instance, team, working, dual, guide);

            search.Run(400, RandomStream.Seeded(seed), () => false);
            var verdict = Verifier.Verify(instance.Case, working.Plan.ToPlan());
            Assert.True(verdict.IsValid && verdict.Cost <= before + 1e-9, $"Seed {seed}");
            Assert.Equal(verdict.Cost, instance.UnavoidableCost + working.Cost(), 6);
            saved += before - verdict.Cost;
        }

        Assert.True(saved > 100);
    }

    /// <summary>One unit a day of one service, which is named bed or care.</summary>
    private static CaseTables OneOffer(Schedule schedule, int days, int flexibility = 0, int wait = 0)
    {
        if (schedule == Schedule.Bed)
        {
            return Sketch.Days(days).Service("bed", schedule, flexibility, wait).Shelter("A", beds: 1);
        }

        return Sketch
            .Days(days)
            .Service("care", schedule, flexibility, wait)
            .Provider("A", "care", price: 0, capacity: 1);
    }

    // Row 0 stands for the offers without a limit, which have no price.
    private static double[] PricesThatDifferByOffer(Instance instance, Random random)
    {
        var prices = new double[instance.Free.Length];
        for (var cell = instance.Stride; cell < prices.Length; cell++)
        {
            var row = cell / instance.Stride;
            prices[cell] = (row % 5 * 9) + (random.NextDouble() * 10);
        }

        return prices;
    }

    /// <summary>The best of the bounds at every 25th of 1,000 steps.</summary>
    private static double BestBound(Instance instance, SubgradientMethod dual)
    {
        var best = double.NegativeInfinity;
        for (var step = 1; step <= 1000; step++)
        {
            dual.Step();
            if (step % 25 == 0)
            {
                best = Math.Max(best, instance.UnavoidableCost + dual.Bound(() => false).Value);
            }
        }

        return best;
    }
}
