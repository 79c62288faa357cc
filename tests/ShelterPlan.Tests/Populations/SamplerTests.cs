using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Cases.Scenarios;
using ShelterPlan.Core.Populations;
using ShelterPlan.Core.Statistics;
using ShelterPlan.Files;

namespace ShelterPlan.Tests.Populations;

public class SamplerTests
{
    private static readonly CaseTables Nyc = CaseReader.Read(Machine.Example("nyc")).OrThrow().Tables;
    private static readonly CaseTables LegalAid = CaseReader.Read(Machine.Example("legal-aid")).OrThrow().Tables;

    private static CaseTables Draw(CaseTables town, Population population, int replication = 1) =>
        Sampler.Draw(town with { Population = population }, seed: 1, replication);

    private static List<Need> Beds(CaseTables drawn) =>
        [.. drawn.Needs.Where(n => n.Service == drawn.Services[0].Name)];

    private static double Share<T>(IEnumerable<T> all, Func<T, bool> some) => all.Average(item => some(item) ? 1.0 : 0);

    [Fact]
    public void The_generator_is_SplitMix64()
    {
        // The algorithm's first output from state 0 is 0xE220A8397B1DCDAF.
        Assert.Equal(((0xE220A8397B1DCDAF >> 12) + 0.5) / (1L << 52), new RandomStream(0).Uniform());
    }

    [Fact]
    public void Stays_attributes_and_needs_follow_their_tables()
    {
        const double Arrivals = 40_000;

        var drawn = Draw(Nyc, Nyc.Population with { Arrivals = Arrivals });

        // Four youth in five stay 60 nights. Of the rest, half leave after about 3, and half after a third of 60.
        var stays = Beds(drawn);
        Assert.Equal((0.8 * 60) + (0.1 * 3) + (0.1 * 20), stays.Average(bedNeed => bedNeed.DurationDays), 0.4);
        Assert.Equal(0.1, Share(stays, bedNeed => bedNeed.DurationDays <= 5), 0.006);

        // As attributes.csv has them. The share of ages 18 to 24 is spread over seven years.
        Assert.Equal(0.433, Share(drawn.Youth, youth => youth.Values[1] == "female"), 0.01);
        Assert.Equal(0.954 / 7, Share(drawn.Youth, youth => youth.Values[0] == "24"), 0.007);

        // The share who need medical care times that of its intensity, and the parents times their share in childcare.
        var medical = drawn.Needs.Count(need => need.Service == "medical medium");
        var childcare = drawn.Needs.Count(need => need.Service.StartsWith("childcare", StringComparison.Ordinal));
        Assert.Equal(0.69 * 0.3, medical / Arrivals, 0.008);
        Assert.Equal(0.25 * 0.4, childcare / Arrivals, 0.006);

        // Arrivals are even over days 1 to 180, and a stay may start up to 2, 3 or 4 days later.
        Assert.Equal(90.5, drawn.Youth.Average(youth => youth.ArrivalDay), 1.0);
        Assert.Equal(
            [2, 3, 4],
            stays.Select(bedNeed => bedNeed.LatestStart - bedNeed.EarliestStart).Distinct().Order()
        );
    }

    [Fact]
    public void A_lognormal_stay_has_the_mean_and_spread_asked_for()
    {
        var population = Nyc.Population with
        {
            Arrivals = 40_000,
            LeaveEarly = 0,
            StayDistribution = StayDistribution.Lognormal,
            StayMean = 60,
            StaySd = 40,
        };

        var stays = Beds(Draw(Nyc, population)).ConvertAll(bedNeed => bedNeed.DurationDays);

        Assert.Equal(60, stays.Average(), 0.8);
        Assert.Equal(40, Math.Sqrt(stays.Average(nights => Math.Pow(nights - 60, 2))), 1.2);
    }

    [Fact]
    public void Seasons_observed_stays_and_given_shares_follow_their_tables()
    {
        var drawn = Draw(LegalAid, LegalAid.Population with { Arrivals = 60_000, WarmUpDays = 0, Growth = 0 });

        // The example's January has a factor of 1.3, and its December one of 0.7.
        var january = drawn.Youth.Count(youth => youth.ArrivalDay <= 31);
        var december = drawn.Youth.Count(youth => youth.ArrivalDay > 334);
        Assert.Equal(1.3 / 0.7, (double)january / december, 0.12);

        // As stays.csv and attributes.csv have them.
        var northern = drawn.Youth.Where(youth => youth.Values[0] == "north");
        Assert.Equal(0.18, Share(Beds(drawn), bedNeed => bedNeed.DurationDays == 90), 0.007);
        Assert.Equal(0.30, Share(northern, youth => youth.Values[2] == "spanish"), 0.012);
    }

    [Fact]
    public void Growth_raises_arrivals_through_the_year()
    {
        var doubling = LegalAid.Population with
        {
            Arrivals = 1000,
            WarmUpDays = 0,
            Growth = 1,
            Seasons = [],
            ArrivalProcess = ArrivalProcess.Fixed,
        };

        var drawn = Draw(LegalAid, doubling);

        // The integral of 2^t over a year is 1 / ln 2.
        Assert.Equal(1000 / Math.Log(2), drawn.Youth.Length, 3.0);
    }

    [Fact]
    public void Poisson_counts_have_a_variance_equal_to_their_mean()
    {
        var population = Nyc.Population with { Arrivals = 9, ArrivalProcess = ArrivalProcess.Poisson, Demand = [] };

        var counts = Enumerable.Range(1, 1500).Select(draw => Draw(Nyc, population, draw).Youth.Length).ToList();

        Assert.Equal(9, counts.Average(), 0.3);
        Assert.Equal(9, counts.Average(count => Math.Pow(count - 9, 2)), 1.2);
    }

    [Fact]
    public void A_warm_up_fills_day_one_as_Littles_law_says()
    {
        var drawn = Draw(Nyc, Nyc.Population with { Arrivals = 18_000, WarmUpDays = 150 });

        // 100 youth arrive a day, and stay 50.3 nights on average.
        Assert.Equal(100 * 50.3, Beds(drawn).Count(bedNeed => bedNeed.EarliestStart == 1), 200.0);
    }

    [Fact]
    public void Drawn_youth_make_a_valid_case_with_every_visit_inside_the_stay()
    {
        var restless = Nyc.Population with { Arrivals = 3000, WarmUpDays = 60, LeaveEarly = 0.6 };
        foreach (var drawn in new[] { Draw(Nyc, restless), Draw(LegalAid, LegalAid.Population) })
        {
            Assert.NotNull(Case.Check(drawn).Case);

            var stays = Beds(drawn).ToDictionary(bedNeed => bedNeed.Youth);
            foreach (var need in drawn.Needs.Except(stays.Values))
            {
                var bedNeed = stays[need.Youth];
                Assert.True(need.EarliestStart >= bedNeed.EarliestStart);
                Assert.True(need.LatestStart + need.DurationDays <= bedNeed.EarliestStart + bedNeed.DurationDays);
            }
        }
    }

    [Fact]
    public void Listed_residents_stay_beside_the_drawn_arrivals()
    {
        // The resident has the ID that the first of the 500 arrivals would get.
        var town = Nyc with
        {
            Attributes = ["age"],
            Youth = [new("arrival-0001", 1, ["19"])],
            Needs = [new("arrival-0001", "bed", 1, 1, DurationDays: 9, Visits: 9)],
        };

        var drawn = Draw(town, town.Population);

        Assert.Equal(500 + 1, Case.Check(drawn).OrThrow().Tables.Youth.Length);
        Assert.Equal(9, drawn.Needs[0].Visits);
    }

    // Outside figures: the mean over 300 draws of the most stays at once, less 27 free and 63 extra beds.
    [Slow]
    [Theory]
    [InlineData("base", 65.7)]
    [InlineData("400 youth", 36.8)]
    [InlineData("600 youth", 95.4)]
    [InlineData("stay x 0.8", 38.8)]
    [InlineData("stay x 1.2", 93.3)]
    [InlineData("10% leave early", 79.5)]
    [InlineData("30% leave early", 51.7)]
    public void Peak_occupancy_matches_the_pooled_figures(string scenario, double pooled)
    {
        var town = Scenario.Of(Nyc, scenario);
        var bedsAlone = town.Population with { Demand = [town.Population.Demand[0]], Shares = [] };

        var peaks = Enumerable.Range(1, 200).Select(draw => Draw(town, bedsAlone, draw).StaysByNight().Max());

        Assert.Equal(pooled, peaks.Average() - 27 - 63, 2.2);
    }

    [Fact]
    public void A_scenario_shares_every_draw_that_its_change_leaves_alone()
    {
        CaseTables Of(string name) => Sampler.Draw(Scenario.Of(Nyc, name), seed: 7, replication: 3);
        static IEnumerable<string> People(CaseTables town) =>
            town.Youth.Select(y => $"{y.Id} {y.ArrivalDay} {string.Join(' ', y.Values)}");

        var unchanged = Of("base");
        var fewer = Of("400 youth");
        var longer = Of("stay x 1.2");
        Assert.Equal(unchanged.Needs.Take(fewer.Needs.Length), fewer.Needs);
        Assert.Equal(People(unchanged), People(longer));
        Assert.All(Beds(unchanged).Zip(Beds(longer)), pair =>
            Assert.True(pair.Second.DurationDays >= pair.First.DurationDays)
        );
        Assert.All(Beds(unchanged).Zip(Beds(Of("30% leave early"))), pair =>
            Assert.True(pair.Second.DurationDays <= pair.First.DurationDays)
        );
    }

    [Fact]
    public void A_group_takes_its_own_stays_and_everyone_else_those_with_no_group()
    {
        var population = new Population
        {
            Arrivals = 200,
            StayDistribution = StayDistribution.Observed,
            Stays = [new(3, 1), new(40, 1) { Given = new("age", "16-17") }],
            Shares = [new("age", "16-19", 1)],
            Demand = [new("bed", 1)],
        };

        var drawn = Draw(Sketch.Days(30).Shelter("A", 1), population);

        Assert.Equal(drawn.Youth.Select(y => y.Values[0] is "16" or "17" ? 40 : 3), Beds(drawn).Select(n => n.Visits));
        var onlyOfGroup = Sketch.Days(30).Shelter("A", 1) with
        {
            Population = population with { Stays = [population.Stays[1]] },
        };
        Assert.Contains(
            "Every observed stay is for one group",
            Assert.Throws<CaseException>(onlyOfGroup.Valid).Message
        );
    }

    [Fact]
    public void Bursts_keep_the_mean_and_widen_the_spread_and_a_warm_up_can_be_scaled()
    {
        var population = new Population
        {
            Arrivals = 40_000,
            ArrivalProcess = ArrivalProcess.Poisson,
            ArriveTogether = 3,
            WarmUpDays = 500,
            WarmUpScale = 2,
            StayMean = 501,
            StaySd = 0,
            Demand = [new("bed", 1)],
        };

        var drawn = Draw(Sketch.Days(4000), population)
            .Youth.ToLookup(youth => youth.Id.StartsWith("resident", StringComparison.Ordinal));
        var daily = drawn[false].CountBy(youth => youth.ArrivalDay).ToDictionary();
        var counts = Enumerable.Range(1, 4000).Select(day => daily.GetValueOrDefault(day)).ToList();

        // Parties of a geometric size with mean 3 give a variance of 2 * 3 - 1 times the mean.
        Assert.Equal(10, counts.Average(), 0.3);
        Assert.Equal(50, counts.Average(count => Math.Pow(count - 10, 2)), 4.0);
        Assert.Equal(2 * 10 * 500, drawn[true].Count(), 600.0);
    }
}
