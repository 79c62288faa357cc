using ShelterPlan.Core.Cases;
using ShelterPlan.Files;
using ShelterPlan.Runs;

namespace ShelterPlan.Tests.Comparing;

/// <summary>The package against every mix and every split of beds, in a simulation that shares no code.</summary>
public class PackageTests
{
    private const double BedA = 365 * 120;
    private const double BedB = 365 * 90;

    private static CaseTables Shelters(PlainTown town, List<Deal> deals) =>
        Sketch
            .Days(365)
            .Shelter("A", town.BedsA, extra: 120)
            .Shelter("B", town.BedsB, extra: 90)
            .Accepts("B", "18-24") with
        {
            Scenarios = [.. deals.SelectMany(deal => deal.Changes.Select(one => one with { Scenario = deal.Name }))],
            Options =
            [
                .. deals.Select(deal => new PricedOption(deal.Name)
                {
                    YearlyCost = deal.Cost >= 0 ? deal.Cost : null,
                    YearlySaving = deal.Cost < 0 ? -deal.Cost : null,
                    ExclusiveGroup = deal.Group,
                }),
            ],
        };

    /// <summary>Options whose effects need no chance, at random prices.</summary>
    private static List<Deal> Certain(Random random)
    {
        Deal Vouchers(string name, int nights, int longest) =>
            new(
                name,
                random.Next(5, 40) * 1000,
                town => town with { MotelNights = nights, LongestVoucher = longest },
                new("", Lever.VoucherNights) { SetTo = nights },
                new("", Lever.VoucherMaxNights) { SetTo = longest }
            )
            {
                Group = "vouchers",
            };

        return
        [
            Vouchers("few nights", 100, 3),
            Vouchers("many nights", 400, 7),
            new(
                "no rule",
                random.Next(0, 40) * 1000,
                town => town with { TakesMinorsAtB = true },
                new ScenarioChange("", Lever.Accepts) { SetToList = "any" }
            ),
            new(
                "annex",
                random.Next(50, 110) * 1000,
                town => town with { BedsA = town.BedsA + 2 },
                new ScenarioChange("", Lever.Capacity) { Organization = "A", Plus = 2 }
            ),
            new(
                "close a wing",
                -random.Next(50, 90) * 1000,
                town => town with { BedsB = town.BedsB - 2 },
                new ScenarioChange("", Lever.Capacity) { Organization = "B", Plus = -2 }
            ),
        ];
    }

    /// <summary>
    /// Every town that a sum allows. Beds are closed only for a cut, and then nothing new is paid for.
    /// </summary>
    private static IEnumerable<PlainTown> Allowed(PlainTown today, List<Deal> deals, double limit)
    {
        for (var bits = 0; bits < 1 << deals.Count; bits++)
        {
            var mix = deals.Where((_, i) => ((bits >> i) & 1) == 1).ToList();
            if (mix.Count(deal => deal.Group is not null) > 1)
            {
                continue;
            }

            var town = mix.Aggregate(today, (sofar, deal) => deal.Apply(sofar));
            var left = limit - mix.Sum(deal => deal.Cost);
            var closes = left < 0;
            if (closes && (limit >= 0 || mix.Exists(deal => deal.Cost > 0)))
            {
                continue;
            }

            var splits =
                from a in closes ? Enumerable.Range(-town.BedsA, town.BedsA + 1) : Enumerable.Range(0, 9)
                from b in closes ? Enumerable.Range(-town.BedsB, town.BedsB + 1) : Enumerable.Range(0, 9)
                where (a * BedA) + (b * BedB) <= left
                select town with
                {
                    BedsA = town.BedsA + a,
                    BedsB = town.BedsB + b,
                };
            foreach (var split in splits)
            {
                yield return split;
            }
        }
    }

    private static PlainTown Chosen(PlainTown today, List<Deal> deals, ComparisonRun run, double limit)
    {
        var mix = deals.FindAll(deal => run.PackageOptions.Contains(deal.Name));
        int At(string shelter) => run.Orders.Where(order => order.Organization == shelter).Sum(order => order.Units);

        Assert.Equal(mix.Sum(deal => deal.Cost) + (At("A") * BedA) + (At("B") * BedB), run.Package.YearlyCost.Value, 2);
        Assert.True(run.Package.YearlyCost <= limit);
        var town = mix.Aggregate(today, (sofar, deal) => deal.Apply(sofar));
        return town with { BedsA = town.BedsA + At("A"), BedsB = town.BedsB + At("B") };
    }

    private static ComparisonOptions For(double limit) => limit < 0 ? new() { Cut = -limit } : new() { Budget = limit };

    [Fact]
    public void For_listed_youth_the_package_is_the_best_of_all_and_its_count_is_exact()
    {
        for (var seed = 0; seed < 30; seed++)
        {
            var random = new Random(seed);
            var today = new PlainTown(random.Next(2, 6), random.Next(3, 7), Days: 365);
            var deals = Certain(random);
            var guests = PlainTown.Year(seed, perDay: 0.8, meanStay: 14, minors: 0.1 + (0.5 * random.NextDouble()));
            guests =
            [
                .. guests
                    .Where(one => one.Day is >= 1 and <= 340)
                    .Select(one => one with { Nights = Math.Ceiling(one.Nights) }),
            ];
            var tables = guests
                .Index()
                .Aggregate(Shelters(today, deals), (sofar, one) =>
                    sofar.Stay(
                        $"y{one.Index}",
                        one.Item.Day,
                        one.Item.Day,
                        (int)one.Item.Nights,
                        one.Item.IsMinor ? "17" : "20"
                    )
                );
            var limit = random.Next(-150, 180) * 1000;

            var run = ComparisonRun.Execute(tables.Valid(), For(limit));

            Assert.Equal(today.TurnedAway(guests), run.Today.YouthTurnedAway);
            Assert.Equal(
                deals.Select(deal => (double)deal.Apply(today).TurnedAway(guests)),
                run.Options.Select(option => option.YouthTurnedAway)
            );
            Assert.Equal(Chosen(today, deals, run, limit).TurnedAway(guests), run.Package.YouthTurnedAway);
            Assert.Equal(
                (seed, Allowed(today, deals, limit).Min(town => town.TurnedAway(guests))),
                (seed, (int)run.Package.YouthTurnedAway)
            );
        }
    }

    // The 150 years of the plain town give a count to about 1.3 youth, and the difference of two to far less.
    [Slow]
    [Theory]
    [InlineData(1, 70_000)]
    [InlineData(2, 120_000)]
    [InlineData(3, 170_000)]
    [InlineData(4, -100_000)]
    public void For_drawn_youth_the_package_is_as_good_as_the_best_in_another_simulation(int seed, double limit)
    {
        var random = new Random(seed);
        var today = new PlainTown(4, 6, Days: 365);
        List<Deal> deals =
        [
            .. Certain(random).Skip(1),
            new(
                "diversion",
                random.Next(30, 70) * 1000,
                town => town with { Diverted = 0.15 },
                new("", Lever.Diversion) { SetTo = 0.2 },
                new("", Lever.DiversionReturn) { SetTo = 0.25 }
            ),
            new(
                "case manager",
                random.Next(30, 70) * 1000,
                town => town with { StayFactor = 0.85 },
                new ScenarioChange("", Lever.Stay) { Times = 0.85 }
            ),
        ];
        var population = CaseBuilder.RandomArrivals(365, 14) with
        {
            WarmUpDays = 100,
            StayDistribution = StayDistribution.Lognormal,
            StayMean = 14,
            StaySd = 7,
            Shares = [new("age", "17", 0.4), new("age", "20", 0.6)],
        };
        var years = Enumerable.Range(0, 150).Select(year => PlainTown.Year(year, 1, 14, minors: 0.4)).ToList();
        double Mean(PlainTown town) => years.Average(town.TurnedAway);

        var run = ComparisonRun.Execute(
            (Shelters(today, deals) with { Attributes = [], Population = population }).Valid(),
            For(limit)
        );

        var chosen = Mean(Chosen(today, deals, run, limit));
        Assert.Equal(chosen, run.Package.YouthTurnedAway, 4.0);
        Assert.InRange(chosen - Allowed(today, deals, limit).AsParallel().Min(Mean), 0, 1);
    }

    /// <summary>An option, both as the product is told of it and as the plain town makes it.</summary>
    private sealed record Deal(
        string Name,
        double Cost,
        Func<PlainTown, PlainTown> Apply,
        params ScenarioChange[] Changes
    )
    {
        public string Group { get; init; }
    }
}
