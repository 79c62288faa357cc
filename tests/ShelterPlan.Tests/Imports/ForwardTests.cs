using MathNet.Numerics.Distributions;
using ShelterPlan.Core.Cases;
using ShelterPlan.Runs;

namespace ShelterPlan.Tests.Imports;

public class ForwardTests
{
    private static readonly DateOnly First = new(2025, 1, 1);

    /// <summary>So many youth enter on each day and stay ten nights. The list opens with its residents.</summary>
    private static string List(int days, Func<int, int> entering, Func<int, string> shelterOn = null)
    {
        var rows = new List<string> { "Client ID,shelter,entry,exit" };
        for (var day = -9; day < days; day++)
        {
            for (var youth = 0; youth < entering(Math.Max(0, day)); youth++)
            {
                var exit = day + 10 < days ? $"{First.AddDays(day + 10):O}" : "";
                rows.Add($"C{rows.Count},{shelterOn?.Invoke(day) ?? "Elm"},{First.AddDays(day):O},{exit}");
            }
        }

        return string.Join('\n', rows);
    }

    private static StaysRun Import(string list, string from, int years = 1, bool trend = false) =>
        Given.Stays(
            list,
            new()
            {
                From = First,
                PlanFrom = DateOnly.ParseExact(from, "O"),
                Years = years,
                UseTrend = trend,
            }
        );

    private static double[] ArrivalsByYear(CaseTables tables) =>
        [
            .. new ArrivalCurve(tables, 1, tables.HorizonDays)
                .Daily()
                .Chunk(365)
                .Where(days => days.Length == 365)
                .Select(days => days.Sum()),
        ];

    [Fact]
    public void Three_years_have_the_yearly_rate_in_each_and_their_leap_day()
    {
        var tables = Import(List(365, _ => 2), "2027-07-01", years: 3).Tables;
        Assert.Equal((new DateOnly(2027, 7, 1), 1096), (tables.StartDate, tables.HorizonDays));
        Assert.Equal((730, 365), (tables.Population.Arrivals, tables.Population.ArrivalsDays));
        Assert.Equal(2 * 1096, ArrivalCurve.ExpectedInHorizon(tables), precision: 6);
        Assert.Empty(Case.Check(tables).Problems);
    }

    [Fact]
    public void Years_alone_start_on_the_day_after_the_records() =>
        Assert.Equal(
            new DateOnly(2026, 1, 1),
            Given.Stays(List(365, _ => 1), new() { From = First, Years = 2 }).Tables.StartDate
        );

    [Theory]
    [InlineData("2026-01-01", 20)]
    [InlineData("2026-01-31", 20)]
    [InlineData("2026-07-01", null)]
    public void The_last_nights_youth_start_a_plan_only_if_it_follows_soon(string from, int? residents)
    {
        var population = Import(List(365, _ => 2), from).Tables.Population;
        Assert.Equal(residents, population.PatternOf("bed")?.Residents);
        Assert.Equal(residents is null, population.WarmUpDays > 0);
    }

    [Fact]
    public void A_trend_is_shown_and_the_plan_stays_at_the_last_years_level_unless_it_is_asked_for()
    {
        // The three years have 4, 5 and 6 youth a day, which is about 22% more in each.
        var list = List(1095, day => 4 + (day / 365));
        var held = Import(list, "2028-01-01", years: 2);
        Assert.All(ArrivalsByYear(held.Tables), arrivals => Assert.Equal(6 * 365, arrivals, tolerance: 20));
        Assert.Matches(@"arrivals rose by (1[89]|2\d)% a year. The plan holds them", string.Join(' ', held.Answer));

        var carried = ArrivalsByYear(Import(list, "2028-01-01", years: 2, trend: true).Tables);
        Assert.InRange(carried[0] / (6 * 365), 1.17, 1.27);
        Assert.InRange(carried[1] / carried[0], 1.17, 1.27);
    }

    [Fact]
    public void Years_that_differ_only_by_chance_are_taken_together()
    {
        // The second year has 10 more than the first one's 365.
        var tables = Import(List(730, day => day >= 365 && day % 37 == 0 ? 2 : 1), "2027-01-01").Tables;
        Assert.Equal(370, tables.Population.Arrivals);
    }

    [Fact]
    public void A_shelter_that_closed_is_left_out_and_its_youth_still_come()
    {
        var run = Import(List(365, _ => 2, day => day < 150 && day % 2 == 0 ? "Oak" : "Elm"), "2027-01-01");
        Assert.Equal("Elm 20", run.Beds());
        Assert.Equal(730, run.Tables.Population.Arrivals);
        Assert.Contains(Assumption.Standing(run.Tables), note => note.Contains("are left out: Oak"));
    }

    [Theory]
    [InlineData(310, 2, "Elm 25")]
    [InlineData(345, 2, "Elm 25, Oak 12")]
    [InlineData(330, 40, "Elm 25, Oak 12")]
    public void Given_beds_are_left_out_once_they_have_stood_empty_for_unusually_long(int until, int every, string beds)
    {
        var run = Given.Stays(
            List(365, _ => 2, day => day < until && day % every == 0 ? "Oak" : "Elm"),
            new()
            {
                From = First,
                Years = 1,
                Beds = ["Elm=25", "Oak=12"],
            }
        );
        Assert.Equal(beds, run.Beds());
        Assert.Equal(!beds.Contains("Oak"), string.Join(' ', run.Answer).Contains("are left out: Oak"));
    }

    [Fact]
    public void A_census_gives_its_last_beds_and_short_records_are_said_beside_every_answer()
    {
        var nights = Enumerable.Range(0, 100).Select(night => $"{First.AddDays(night):O},10,{(night < 60 ? 30 : 24)}");
        var run = Given.Census(
            $"date,count,beds\n{string.Join('\n', nights)}",
            new() { Stay = 10, PlanFrom = new(2027, 1, 1) }
        );
        Assert.Equal((24, 365), (run.Tables.Offers[0].Capacity, run.Tables.Population.Arrivals));
        Assert.Empty(run.Tables.Calendar);
        Assert.Contains(
            "The records cover only 100 days",
            SizeRun.Execute(run.Tables.Valid()).Report.Brief.TakeCare.Text
        );
    }

    /// <summary>
    /// The nightly count of random arrivals at these rates, who stay 5 to 35 nights if there is room.
    /// </summary>
    private static CaseTables FromCensus(
        int seed,
        int days,
        Func<int, double> rate,
        bool trend = false,
        Func<int, int> beds = null
    )
    {
        beds ??= _ => 400;
        var random = new Random(seed);
        var youth = new int[days];
        for (var day = -40; day < days; day++)
        {
            for (var left = Poisson.Sample(random, rate(Math.Max(0, day))); left > 0; left--)
            {
                if (day >= 0 && youth[day] >= beds(day))
                {
                    break;
                }

                var leaves = Math.Min(days, day + random.Next(5, 36));
                for (var night = Math.Max(0, day); night < leaves; night++)
                {
                    youth[night]++;
                }
            }
        }

        var rows = youth.Select((count, night) => $"{First.AddDays(night):O},{count},{beds(night)}");
        var options = new CensusOptions
        {
            Stay = 20,
            Years = 1,
            UseTrend = trend,
        };
        return Given.Census($"date,count,beds\n{string.Join('\n', rows)}", options).Tables;
    }

    [Fact]
    public void A_plan_from_a_census_has_its_seasons_and_its_trend()
    {
        // January has 1.5 times the mean, and July half of it.
        var seasonal = FromCensus(seed: 1, 730, day => 4 * (1 + (0.5 * Math.Cos(Math.Tau * (day - 15) / 365))));
        Assert.InRange(seasonal.Population.Seasons[0].Weight, 1.3, 1.7);
        Assert.InRange(seasonal.Population.Seasons[6].Weight, 0.35, 0.7);
        Assert.InRange(seasonal.Population.Arrivals, 0.93 * 1460, 1.07 * 1460);

        // The fourth year would have 365 times 4 times 1.2 to the power 3.5, or 2,764.
        var rising = FromCensus(seed: 1, 1095, day => 4 * Math.Pow(1.2, day / 365.0), trend: true);
        Assert.InRange(rising.Population.Growth, 0.15, 0.25);
        Assert.InRange(ArrivalCurve.ExpectedInHorizon(rising), 0.9 * 2764, 1.1 * 2764);
    }

    [Fact]
    [Slow]
    public void A_steady_census_seldom_seems_to_have_seasons_or_a_trend()
    {
        var plans = Enumerable.Range(1, 20).Select(seed => FromCensus(seed, 730, _ => 2, trend: true).Population);
        Assert.InRange(plans.Count(plan => plan is not { Seasons: [], Growth: 0 }), 0, 2);
    }

    [Theory]
    [InlineData(1, 32, 16)]
    [InlineData(1, 16, 28)]
    [InlineData(8, 220, 120)]
    [Slow]
    public void Beds_that_open_or_close_in_a_census_are_not_taken_for_a_change_in_demand(int rate, int first, int last)
    {
        var plans = Enumerable
            .Range(1, 8)
            .Select(seed => FromCensus(seed, 1095, _ => rate, trend: true, day => day < 730 ? first : last).Population)
            .ToList();
        Assert.InRange(plans.Count(plan => plan.Growth != 0), 0, 1);
        Assert.InRange(plans.Average(plan => plan.Arrivals), 0.92 * 365 * rate, 1.08 * 365 * rate);
    }

    [Fact]
    public void A_jump_in_the_last_months_is_said_beside_every_answer()
    {
        var jumped = Import(List(1095, day => day < 915 ? 2 : 4), "2028-01-01").Tables;
        Assert.Matches(
            @"last six months of the records, \d\d% more youth",
            Assert.Single(Assumption.Marks(jumped, AssumedFigure.Extrapolated)).Text
        );
        Assert.Empty(Assumption.Marks(Import(List(1095, _ => 2), "2028-01-01").Tables, AssumedFigure.Extrapolated));
    }

    [Fact]
    public void A_trend_with_no_plan_and_a_plan_before_the_records_are_refused()
    {
        var list = List(100, _ => 1);
        Assert.Contains("--plan-from", Given.Refusal(() => Given.Stays(list, new() { UseTrend = true })));
        Assert.Contains("before its records", Given.Refusal(() => Import(list, "2017-01-01")));
    }
}
