using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Cases.Scenarios;
using ShelterPlan.Core.Planning;
using ShelterPlan.Core.Plans;
using ShelterPlan.Files;
using ShelterPlan.Runs;

namespace ShelterPlan.Tests.Pathways;

public class PathwayCaseTests
{
    private static readonly CaseTables Town = Steps.Two(10, 20).Drawn(perDay: 1);

    private static CaseTables WithRows(params Pathway[] rows) =>
        Town.With(population => population with { Pathways = [.. rows] });

    [Fact]
    public void A_loop_that_never_ends_is_refused_whether_of_steps_or_of_returns()
    {
        Assert.Equal("", Town.Problems());
        Assert.Contains(
            "go round crisis and transitional for ever",
            WithRows(new("arrival", "crisis", 1), new("crisis", "transitional", 1), new("transitional", "crisis", 1))
                .Problems()
        );
        Assert.Contains(
            "less than 100%",
            Steps.Two(1, 1).Drawn(1, new Pathway("housed", "crisis", 1) { AfterDays = 9 }).Problems()
        );
        Assert.Contains(
            "where age is 16 go round",
            Steps.Two(1, 1).Drawn(1, new Pathway("transitional", "transitional", 1, new("age", "16"))).Problems()
        );
    }

    [Theory]
    [InlineData(21, "lowers their mean to 13.1.")]
    [InlineData(90, null)]
    public void A_limit_that_lowers_the_mean_stay_is_warned_of(int limit, string warning)
    {
        // A lognormal cut at L has the mean 18 P(Z < z - s) + L P(Z > z), with s^2 = ln 2 and z = ln(L / 18) / s + s /
        // 2. That is 13.1 for 21 nights, and 17.7 for 90.
        var town = Town with { Services = [Town.Services[0] with { MaxNights = limit }, Town.Services[1]] };
        var patterns = town.Population.Patterns;
        var own = patterns.SetItem(0, patterns[0] with { StayMean = 18, StaySd = 18 });
        var shared = patterns.SetItem(0, patterns[0] with { StayMean = null, StaySd = null });
        CaseTables[] ways =
        [
            town.With(population => population with { Patterns = own }),
            town.With(population =>
                population with
                {
                    Patterns = shared,
                    StayDistribution = StayDistribution.Lognormal,
                    StayMean = 18,
                    StaySd = 18,
                }
            ),
        ];

        foreach (var way in ways)
        {
            if (warning is null)
            {
                Assert.Equal("", way.Problems());
            }
            else
            {
                Assert.Contains(warning, way.Problems());
            }
        }
    }

    [Fact]
    public void Shares_steps_and_stays_that_are_missing_each_get_a_message()
    {
        Assert.Contains(
            "row 2, column share: The shares from crisis add up to 90%",
            WithRows(new("arrival", "crisis", 1), new("crisis", "housed", 0.9)).Problems()
        );
        Assert.Contains(
            "Nothing says where youth go from transitional",
            WithRows(new("arrival", "crisis", 1), new("crisis", "transitional", 1)).Problems()
        );
        Assert.Contains(
            "youth whose age is 18 go from crisis",
            WithRows(new("arrival", "crisis", 1), new("crisis", "housed", 1, new("age", "16-17"))).Problems()
        );
        Assert.Contains(
            "Nothing says where youth go from arrival",
            WithRows(new Pathway("crisis", "housed", 1)).Problems()
        );
        Assert.Contains(
            "Did you mean \"housed\"?",
            WithRows(new("arrival", "crisis", 1), new("crisis", "house", 1)).Problems()
        );
        Assert.Contains("No shelter offers this step", (Town with { Offers = [Town.Offers[0]] }).Problems());
        Assert.Contains(
            "how long youth stay in transitional",
            Town.With(population => population with { Patterns = [population.Patterns[0]] }).Problems()
        );
        Assert.Contains(
            "backlog_days",
            Town.With(p => p with { Patterns = [p.Patterns[0] with { Backlog = 5 }, p.Patterns[1]] }).Problems()
        );
        Assert.Contains(
            "already needs a bed until the morning of day 6",
            Steps.Two(1, 1).Goes("A", 1, 5).Wants("A", "transitional", 5, 5, 3, 3).Problems()
        );
    }

    [Fact]
    public void A_limit_and_stays_by_kind_and_group_work_with_no_pathways()
    {
        var town = Steps.Two(9, 9, limit: 21, days: 100).Drawn(perDay: 2);
        town = (town with { Services = [.. town.Services.Select(bed => bed with { Category = "bed" })] }).With(
            population =>
                population with
                {
                    WarmUpDays = 0,
                    Pathways = [],
                    Demand = [new("bed", 1)],
                    Patterns =
                    [
                        new("crisis")
                        {
                            Share = 0.5,
                            StayMean = 20,
                            StaySd = 10,
                        },
                        new("transitional")
                        {
                            Share = 0.5,
                            StayMean = 70,
                            StaySd = 0,
                        },
                    ],
                    Stays = [new(99, 1) { Service = "transitional", Given = new("age", "16-17") }],
                }
        );

        var drawn = town.Valid().Sample(1).Tables;

        var stays = drawn.Needs.Zip(drawn.Youth).ToLookup(one => one.First.Service);
        Assert.Equal(21, stays["crisis"].Max(one => one.First.DurationDays));
        Assert.All(stays["transitional"], one =>
            Assert.Equal(one.Second.Values[0] is "16" or "17" ? 99 : 70, one.First.DurationDays)
        );
    }

    [Fact]
    public void A_service_follows_the_youth_and_each_visit_counts_once()
    {
        // Weekly from day 2: days 2 and 9 fall in the crisis stay, and 16, 23 and 30 in the next, where it costs more.
        var town = Steps
            .Two(1, 1, days: 60)
            .Service("counseling", Schedule.Periodic)
            .Gives("Door", "counseling", 1, price: 10)
            .Gives("House", "counseling", 1, price: 100)
            .Goes("A", day: 1, crisis: 10, transitional: 30)
            .Wants("A", "counseling", 1, 2, 35, 5);

        var result = town.Costs((2 * 10) + (3 * 100));

        Assert.Equal("Door", result.Plan.Of("A", "counseling").Organization);
        Assert.All(result.Plan.Of("A/2", "counseling").Days, day => Assert.InRange(day, 11, 36));
        Assert.Equal(1, PlanTotals.Of(result.Usage).Services[0].Youth.Existing);
        Assert.Equal(1, result.Usage.BedYouth.Existing);
    }

    [Fact]
    public void A_drawn_youth_has_a_fixed_number_of_visits_once_over_all_steps()
    {
        var town = Steps
            .Two(99, 99, days: 400)
            .Service("intake", Schedule.Flexible)
            .Provider("Clinic", "intake", price: 1)
            .Drawn(perDay: 0.5)
            .With(population =>
                population with
                {
                    WarmUpDays = 0,
                    Seasons = [new(null, 300, 400, 0)],
                    Demand = [new("intake", 1)],
                    Patterns = population.Patterns.Add(new("intake") { Visits = 3 }),
                }
            );

        var result = Planner.Plan(town.Valid());

        Assert.True(result.Case.BedNeeds().Count() > 1.2 * result.Case.People);
        Assert.Equal(3 * result.Case.People, result.Cost);
    }

    [Slow]
    [Fact]
    public void A_draw_that_is_written_out_keeps_each_youths_stays_together_and_plans_the_same()
    {
        using var scratch = new Scratch();
        var example = Machine.Example("five-years");
        Tool.Succeed("sample", example, "--out", scratch["drawn.xlsx"]);
        Tool.Succeed("plan", scratch["drawn.xlsx"], "--out", scratch["listed"]);
        Tool.Succeed("plan", example, "--out", scratch["drawn"]);

        Assert.All(["youth", "stays", "needs", "cost"], key =>
            Assert.Equal($"{Tool.Summary(scratch["drawn"])[key]}", $"{Tool.Summary(scratch["listed"])[key]}")
        );
        Assert.Contains("keeps every rule", Tool.Succeed("verify", example, scratch["drawn"]).Out);
        var tables = CaseReader.Read(example).OrThrow().Tables;
        CaseWriter.Write(tables, scratch["copy.xlsx"]);
        Assert.Equal(CaseWriter.Hash(tables), Tool.HashOf(scratch["copy.xlsx"]));
    }

    [Fact]
    public void Scenarios_change_a_share_a_stay_and_a_limit()
    {
        double[] Occupied(params ScenarioChange[] changes) =>
            Scenario.With(Steps.Two(999, 999).Drawn(perDay: 2), changes).Blocking(replications: 100).Occupied;
        static void Near(double[] expected, double[] actual) =>
            Assert.All(expected.Zip(actual), pair => Assert.Equal(pair.First, pair.Second, 0.02 * pair.First));

        Near([20, 40], Occupied());
        Near(
            [15, 30],
            Occupied(
                new ScenarioChange("diversion", Lever.PathwayShare)
                {
                    From = "arrival",
                    To = "housed",
                    SetTo = 0.25,
                }
            )
        );
        Near(
            [20, 20],
            Occupied(
                new ScenarioChange("s", Lever.PathwayShare)
                {
                    From = "crisis",
                    To = "transitional",
                    Times = 0.5,
                }
            )
        );
        Near([20, 60], Occupied(new ScenarioChange("s", Lever.Stay) { Service = "transitional", Times = 1.5 }));
        Near([10, 40], Occupied(new ScenarioChange("s", Lever.StayMean) { Service = "crisis", SetTo = 5 }));
        Near([14, 40], Occupied(new ScenarioChange("s", Lever.MaxNights) { Service = "crisis", SetTo = 7 }));
        Near(
            [25, 50],
            Occupied(
                new ScenarioChange("s", Lever.PathwayShare)
                {
                    From = "housed",
                    To = "crisis",
                    SetTo = 0.2,
                }
            )
        );
    }

    [Fact]
    public void Plan_and_invest_give_need_and_cost_by_kind()
    {
        // Crisis is one bed short on night 5 alone. Transitional is short by 1, 1, 2, 2 and 1 on nights 4 to 8.
        using var scratch = new Scratch();
        var town = BlockingTests.ByHand with { HousingValue = 1000 };
        PlanRun.Execute(town.Goes("F", day: 5, crisis: 1).Valid()).Write(scratch["plan"]);
        InvestmentRun
            .Execute((town with { Additions = [new("House", "transitional", 5, 0, 30)] }).Valid())
            .Write(scratch["invest"]);

        double Planned(string service, string column) => Steps.Figure(scratch["plan/kinds.csv"], service, column);
        Assert.Equal([1, 200], [Planned("crisis", "peak_added"), Planned("crisis", "added_cost")]);
        Assert.Equal([2, 1400], [Planned("transitional", "peak_added"), Planned("transitional", "added_cost")]);
        Assert.Equal(6, (int)Tool.Summary(scratch["plan"])["youth"]);
        Assert.Equal(9, (int)Tool.Summary(scratch["plan"])["stays"]);

        // One lasting bed for 600 leaves 2 overflow nights. Today's beds house three of the five.
        var pathway = Tool.Summary(scratch["invest"])["pathway"];
        Assert.Equal(600 + 400, (double)pathway["added_bed_cost"]);
        Assert.Equal(2, (double)pathway["further_youth_housed"]);
        Assert.Equal(500, (double)pathway["cost_per_further_youth_housed"]);
        Assert.Equal(2, (double)pathway["benefit_cost_ratio"]);
    }

    [Fact]
    public void The_price_of_the_further_nights_is_part_of_what_added_beds_cost()
    {
        // The second youth has 3 overflow nights at 200, and each night has a price of 10 besides.
        using var scratch = new Scratch();
        var town = Steps.Two(1, 1, days: 20).Goes("A", 1, crisis: 3, transitional: 2).Goes("B", 1, crisis: 3);
        town = town with { Offers = [.. town.Offers.Select(offer => offer with { VisitCost = 10 })] };

        PlanRun.Execute(town.Valid()).Write(scratch["plan"]);

        Assert.Equal(630, (double)Tool.Summary(scratch["plan"])["pathway"]["added_bed_cost"], 1e-6);
    }

    [Fact]
    public void There_is_no_ratio_without_a_value_and_no_pathway_in_a_case_without_one()
    {
        using var scratch = new Scratch();
        PlanRun.Execute(BlockingTests.ByHand.Valid()).Write(scratch["steps"]);
        PlanRun.Execute(Sketch.Days(5).Shelter("A", 1).Stay("y", 1, 1, 2).Valid()).Write(scratch["plain"]);

        Assert.Null(Tool.Summary(scratch["steps"])["pathway"]["benefit_cost_ratio"]);
        Assert.False(Tool.Summary(scratch["plain"]).AsObject().ContainsKey("pathway"));
        Assert.False(File.Exists(scratch["plain/kinds.csv"]));
    }

    [Fact]
    public void A_youth_who_is_housed_twice_counts_once_and_one_who_has_returned_not_at_all()
    {
        var town = Steps.Two(9, 9, days: 30).Goes("Twice", 1, 2).Goes("Back", 1, 2).Goes("Once", 1, 2);
        town = town with { Needs = [.. town.Needs, town.Needs[0] with { EarliestStart = 10, LatestStart = 10 }] };

        Assert.Equal(2, town.Wants("Back", "crisis", 25, 25, 9, 9).Blocking().YouthHoused);
    }
}
