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
            var a = random.Next(1, 9);
            var starts = random.Next(1, trial % 10 == 1 ? 90 : 20);
            var d = random.Next(1, trial % 3 == 0 ? 140 : 12);
            var f = schedule == Schedule.Bed ? d : random.Next(1, Math.Min(d, d > 12 ? 2 : 4) + 1);
            var name = schedule == Schedule.Bed ? "bed" : "care";
            var town = Sketch.Days(a + starts + d - 2).Service(name, schedule, random.Next(3), random.Next(2));
            var instance = new Instance(
                (
                    schedule == Schedule.Bed
                        ? town.Shelter("A", beds: 1)
                        : town.Provider("A", name, price: 0, capacity: 1)
                )
                    .Person("y")
                    .Wants("y", name, a, a + starts - 1, d, f)
                    .Valid()
            );
            double[] prices = [.. instance.Free.Select(_ => (double)random.Next(trial % 2 == 0 ? 3 : 50))];
            var service = town.Services[^1];
            double Cost(int[] days) =>
                days.Sum(day => prices[instance.Stride + day]) + (service.WaitCost * (days[0] - a));

            var pricer = new NeedPricer(instance);
            var set = new ulong[instance.Needs[0].Words];
            var traced = new int[f];
            var quote = pricer.Price(instance.Needs[0], 0, prices);
            pricer.Trace(instance.Needs[0], quote, prices, set);
            DaySet.List(set, a, traced);
            var all = BruteForce.DaySets(service, a, a + starts - 1, d, f).ToList();
            Assert.Equal(all.Min(days => (Cost(days), days[0])), (quote.Cost, quote.Start));
            Assert.Equal(quote.Cost, Cost(all.Single(days => days.SequenceEqual(traced))));
        }
    }

    [Fact]
    public void Many_flexible_visits_take_the_lowest_prices()
    {
        var random = new Random(2);
        for (var f = 1; f <= 200; f += 7)
        {
            var instance = new Instance(
                Sketch
                    .Days(200)
                    .Service("care", Schedule.Flexible)
                    .Provider("A", "care", price: 0, capacity: 1)
                    .Person("y")
                    .Wants("y", "care", earliest: 1, latest: 1, days: 200, f)
                    .Valid()
            );
            double[] prices = [.. instance.Free.Select(_ => (double)random.Next(60))];
            var days = prices[(instance.Stride + 1)..(instance.Stride + 201)];
            Assert.Equal(
                days[0] + days[1..].Order().Take(f - 1).Sum(),
                new NeedPricer(instance).Price(instance.Needs[0], 0, prices).Cost
            );
        }
    }

    [Fact]
    public void Floors_rule_out_no_host_that_is_cheap_enough()
    {
        var ruledOut = 0;
        foreach (var seed in Enumerable.Range(0, 15))
        {
            var random = new Random(seed);
            var instance = new Instance(RandomCases.Mixed(seed, youth: 20, days: 50, shelters: 30).Valid());
            double[] prices =
            [
                .. instance.Free.Select(
                    (_, cell) =>
                        cell < instance.Stride ? 0 : (cell / instance.Stride % 5 * 9) + (random.NextDouble() * 10)
                ),
            ];
            var floors = HostLowerBounds.For(instance);
            var plain = new YouthPricer(instance);
            var surveyed = new YouthPricer(instance);
            floors.Read(prices, new ThreadTeam(1));
            foreach (
                var (youth, bed) in instance.Youth.SelectMany(youth =>
                    instance.Case.Routes.Beds(youth).Select(bed => (youth, bed))
                )
            )
            {
                var first = instance.Case.Routes.Beds(youth)[0];
                var least = new double[floors.Width];
                plain.Begin(youth, prices);
                surveyed.Begin(youth, prices);
                surveyed.Survey(floors);
                Assert.True(surveyed.TryHost(bed, surveyed.CostAt(first) - plain.CostAt(bed) - 1e-7), $"Seed {seed}");
                floors.Begin(instance.Needs[instance.Case.BedNeedOf(youth)], least);
                ruledOut += least[floors.PlaceOf[bed]] > plain.CostAt(first) ? 1 : 0;
            }
        }

        Assert.True(ruledOut > 100);
    }

    [Fact]
    public void A_rhythm_packing_is_exact_and_never_too_high_when_cut_short()
    {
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

            var pieces = instance
                .Needs.Where(n => n.Schedule == Schedule.Periodic)
                .Select(n => (Need: n, Loss: random.Next(120)))
                .ToList();
            foreach (var p in pieces)
            {
                packing.Add(p.Need, p.Loss);
            }

            double Loss(int[] starts) =>
                pieces.Zip(starts).Sum(p => p.Second < 0 ? p.First.Loss : 0)
                + pieces
                    .Zip(starts)
                    .Where(p => p.Second >= 0)
                    .SelectMany(p => p.First.Need.Beats.Select(beat => p.Second + beat))
                    .CountBy(day => day)
                    .Sum(day => packing.Penalty[day.Key] * Math.Max(0, day.Value - packing.Slots[day.Key]));

            var least = BruteForce
                .Product(pieces.Select(p => Enumerable.Range(p.Need.Earliest, p.Need.Starts).Append(-1)))
                .Min(Loss);
            Assert.InRange(packing.Solve(nodes: 2), 0, least);
            Assert.Equal(least, packing.Solve(nodes: 1_000_000));
            Assert.Equal(least, Loss([.. pieces.Select((_, i) => packing.StartOf(i))]));
        }
    }

    [Fact]
    public void Linking_multipliers_keep_the_bound_valid_and_close_much_of_what_day_prices_leave()
    {
        double before = 0,
            after = 0;
        foreach (var seed in Enumerable.Range(0, 30))
        {
            var valid = (
                seed < 15 ? RandomCases.Rhythms(seed, youth: 9) : RandomCases.Mixed(seed, youth: 12, days: 14)
            ).Valid();
            var instance = new Instance(valid);
            var optimum = Planner.Plan(valid, new() { Gap = 0, Method = PlanMethod.Exact }).Cost;
            double Best(SubgradientMethod dual) =>
                Enumerable
                    .Range(0, 40)
                    .Max(_ =>
                    {
                        foreach (var sweep in Enumerable.Range(0, 25))
                        {
                            dual.Step();
                        }

                        return instance.UnavoidableCost + dual.Bound(() => false).Value;
                    });

            var days = new SubgradientMethod(instance, new ThreadTeam(1), RandomStream.Seeded(seed), null);
            var plain = Best(days);
            var tolled = new LinkingMultipliers(instance, new ThreadTeam(1), days.Steps) is { IsEmpty: false } linking
                ? Best(new SubgradientMethod(days, linking))
                : plain;
            Assert.True(Math.Max(plain, tolled) <= optimum + 1e-9, $"Seed {seed}");
            before = before + optimum - plain;
            after = after + optimum - Math.Max(plain, tolled);
        }

        Assert.InRange(after, 0, 0.7 * before);
    }

    [Fact]
    public void Moves_of_several_youth_keep_the_rules_and_beat_moves_of_one()
    {
        double saved = 0;
        foreach (var seed in Enumerable.Range(0, 40))
        {
            var instance = new Instance(
                (
                    seed % 2 == 0 ? RandomCases.Rhythms(seed, youth: 12) : RandomCases.Mixed(seed, youth: 20, days: 16)
                ).Valid()
            );
            var working = EngineParts.FirstPlan(instance);
            var team = new ThreadTeam(1);
            new RelocateDescent(instance, team, working, () => false).Run();
            var before = instance.UnavoidableCost + working.Cost();
            var dual = EngineParts.Prices(instance, passes: 100);
            new LargeNeighbourhoodSearch(
                instance,
                team,
                working,
                dual,
                new GuidingPrices(instance, dual, working, RandomStream.Seeded(seed))
            ).Run(400, RandomStream.Seeded(seed), () => false);
            var verdict = Verifier.Verify(instance.Case, working.Plan.ToPlan());
            Assert.True(verdict.IsValid && verdict.Cost <= before + 1e-9, $"Seed {seed}");
            Assert.Equal(verdict.Cost, instance.UnavoidableCost + working.Cost(), 6);
            saved += before - verdict.Cost;
        }

        Assert.True(saved > 100);
    }
}
