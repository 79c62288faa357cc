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

    private static CaseTables Draw(CaseTables town, Func<Population, Population> change, int replication = 1) =>
        Sampler.Draw(town with { Population = change(town.Population) }, seed: 1, replication);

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
        var drawn = Draw(Nyc, p => p with { Arrivals = 40_000 });
        Assert.Equal((0.8 * 60) + (0.1 * 3) + (0.1 * 20), Beds(drawn).Average(n => n.DurationDays), 0.4);
        Assert.Equal(0.1, Share(Beds(drawn), n => n.DurationDays <= 5), 0.006);
        Assert.Equal(0.433, Share(drawn.Youth, y => y.Values[1] == "female"), 0.01);
        Assert.Equal(0.954 / 7, Share(drawn.Youth, y => y.Values[0] == "24"), 0.007);
        Assert.Equal(0.69 * 0.3, drawn.Needs.Count(n => n.Service == "medical medium") / 40_000.0, 0.008);
        Assert.Equal(
            0.25 * 0.4,
            drawn.Needs.Count(n => n.Service.StartsWith("childcare", StringComparison.Ordinal)) / 40_000.0,
            0.006
        );
        Assert.Equal(90.5, drawn.Youth.Average(y => y.ArrivalDay), 1.0);
        Assert.Equal([2, 3, 4], Beds(drawn).Select(n => n.LatestStart - n.EarliestStart).Distinct().Order());
    }

    [Fact]
    public void A_lognormal_stay_has_the_mean_and_spread_asked_for()
    {
        var stays = Beds(
                Draw(Nyc, p =>
                    p with
                    {
                        Arrivals = 40_000,
                        LeaveEarly = 0,
                        StayDistribution = StayDistribution.Lognormal,
                        StaySd = 40,
                    }
                )
            )
            .Select(n => (double)n.DurationDays)
            .ToList();
        Assert.Equal(60, stays.Average(), 0.8);
        Assert.Equal(40, Math.Sqrt(stays.Average(s => (s - 60) * (s - 60))), 1.2);
    }

    [Fact]
    public void Seasons_growth_observed_stays_and_given_shares()
    {
        var drawn = Draw(LegalAid, p => p with { Arrivals = 60_000, WarmUpDays = 0, Growth = 0 });
        Assert.Equal(
            1.3 / 0.7,
            (double)drawn.Youth.Count(y => y.ArrivalDay <= 31) / drawn.Youth.Count(y => y.ArrivalDay > 334),
            0.12
        );
        Assert.Equal(0.18, Share(Beds(drawn), n => n.DurationDays == 90), 0.007);
        Assert.Equal(0.30, Share(drawn.Youth.Where(y => y.Values[0] == "north"), y => y.Values[2] == "spanish"), 0.012);

        // Doubling over a year gives 1 / ln 2 times as many.
        Assert.Equal(
            1000 / Math.Log(2),
            Draw(LegalAid, p =>
                p with
                {
                    Arrivals = 1000,
                    WarmUpDays = 0,
                    Growth = 1,
                    Seasons = [],
                    ArrivalProcess = ArrivalProcess.Fixed,
                }
            ).Youth.Length,
            3.0
        );
    }

    [Fact]
    public void Poisson_counts_have_a_variance_equal_to_their_mean()
    {
        var counts = Enumerable
            .Range(1, 1500)
            .Select(r =>
                (double)
                    Draw(
                        Nyc,
                        p => p with { Arrivals = 9, ArrivalProcess = ArrivalProcess.Poisson, Demand = [] },
                        r
                    ).Youth.Length
            )
            .ToList();
        Assert.Equal(9, counts.Average(), 0.3);
        Assert.Equal(9, counts.Average(c => (c - 9) * (c - 9)), 1.2);
    }

    [Fact]
    public void A_warm_up_fills_day_one_as_Littles_law_says() =>
        Assert.Equal(
            100 * 50.3,
            Beds(Draw(Nyc, p => p with { Arrivals = 18_000, WarmUpDays = 150 })).Count(n => n.EarliestStart == 1),
            200.0
        );

    [Fact]
    public void Drawn_youth_make_a_valid_case_with_every_visit_inside_the_stay()
    {
        foreach (
            var drawn in new[]
            {
                Draw(Nyc, p => p with { Arrivals = 3000, WarmUpDays = 60, LeaveEarly = 0.6 }),
                Draw(LegalAid, p => p),
            }
        )
        {
            Assert.NotNull(Case.Check(drawn).Case);
            var stays = Beds(drawn).ToDictionary(n => n.Youth);
            Assert.All(drawn.Needs.Except(stays.Values), n =>
                Assert.True(
                    n.EarliestStart >= stays[n.Youth].EarliestStart
                        && n.LatestStart + n.DurationDays <= stays[n.Youth].EarliestStart + stays[n.Youth].DurationDays
                )
            );
        }
    }

    [Fact]
    public void Listed_residents_stay_beside_the_drawn_arrivals()
    {
        var drawn = Sampler.Draw(
            Nyc with
            {
                Attributes = ["age"],
                Youth = [new("arrival-0001", 1, ["19"])],
                Needs = [new("arrival-0001", "bed", 1, 1, 9, 9)],
            },
            seed: 1,
            replication: 1
        );
        Assert.Equal(501, Case.Check(drawn).OrThrow().Tables.Youth.Length);
        Assert.Equal(9, drawn.Needs[0].Visits);
    }

    // Outside figures: the mean over 300 draws of the most stays at once, less 27 free and 63 extra beds.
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
        var peaks = Enumerable
            .Range(1, 200)
            .Select(r => Beds(Draw(Scenario.Of(Nyc, scenario), p => p with { Demand = [p.Demand[0]], Shares = [] }, r)))
            .Select(beds =>
                Enumerable
                    .Range(1, 180)
                    .Max(day => beds.Count(n => n.EarliestStart <= day && day < n.EarliestStart + n.DurationDays))
            );
        Assert.Equal(pooled, peaks.Average() - 90, 2.2);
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
    public void Kaplan_Meier_by_hand()
    {
        // At night 2, four are at risk and one leaves: 1/4. At night 5 two are, since one stay is open and unseen: 3/4
        // * 1/2.
        var fitted = KaplanMeier.Fit([new(0, 2, false), new(0, 4, true), new(0, 5, false), new(0, 9, false)]);
        Assert.Equal([new(2, 0.25), new(5, 0.375), new ObservedStay(9, 0.375)], fitted);

        // A stay that was already six nights old says nothing about night 2.
        Assert.Equal(
            [new(2, 0.5), new(8, 0.25), new ObservedStay(9, 0.25)],
            KaplanMeier.Fit([new(0, 2, false), new(0, 9, false), new(6, 8, false)])
        );
    }

    [Fact]
    public void Open_stays_are_not_cut_short()
    {
        // Stays average 100 nights, and are seen for 150 at most. Their plain mean is about 48.
        var random = new Random(1);
        var seen = Enumerable
            .Range(0, 20_000)
            .Select(_ => (Stay: 1 + (int)(Math.Log(random.NextDouble()) / Math.Log(0.99)), Left: random.Next(1, 151)))
            .Select(s => new SeenStay(0, Math.Min(s.Stay, s.Left), s.Stay >= s.Left));
        Assert.Equal(100, KaplanMeier.Fit([.. seen]).Sum(s => s.Days * s.Weight), 6.0);
    }
}
