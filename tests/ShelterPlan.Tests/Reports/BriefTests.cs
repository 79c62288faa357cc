using System.Text.RegularExpressions;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Outcomes;
using ShelterPlan.Reports;
using ShelterPlan.Runs;

namespace ShelterPlan.Tests.Reports;

public class BriefTests
{
    /// <summary>Two arrivals a day, who each stay 20 nights.</summary>
    private static CaseTables Steady(int beds, int window = 0) =>
        Sketch.Days(60).Shelter("A", beds) with
        {
            Attributes = [],
            Population = new()
            {
                Arrivals = 120,
                ArrivalProcess = ArrivalProcess.Poisson,
                StayMean = 20,
                StaySd = 0,
                Shares = [new("gender", "female", 0.06), new("gender", "male", 0.94)],
                Demand = [new("bed", 1, null)],
                Patterns = [new("bed") { StartBy = window }],
            },
        };

    private static string FirstPage(Run run) =>
        string.Join(
            ' ',
            [
                run.Report.Brief.Answer,
                .. run.Report.Brief.Tiles.Select(tile => $"{tile.Value} {tile.Label}"),
                .. run.Report.Brief.AllPoints.Select(point => point.Text),
            ]
        );

    [Fact]
    public void The_arrivals_that_a_brief_rests_on_include_their_growth()
    {
        // 1,000 a year that double in it are 1,000 / ln 2 = 1,443, and a little fewer by whole days.
        var town = (Steady(beds: 200) with { HorizonDays = 365 }).With(p => p with { Arrivals = 1000, Growth = 1 });

        var page = FirstPage(PlanRun.Execute(town.Valid()));

        Assert.Matches("1,44[0-3] youth a year", page);
        Assert.Contains("The arrivals rise by 100% a year.", page);
    }

    [Fact]
    public void Turning_away_leads_with_the_share_and_shows_no_penalty_as_money()
    {
        // One of four gets no bed, for 5 nights at a penalty of 1,000.
        var town = Enumerable
            .Range(0, 4)
            .Aggregate(Sketch.Days(5).Shelter("A", 3), (so, i) => so.Stay($"y{i}", 1, 1, 5));

        var run = SimulationRun.Execute(town.Valid(), new() { TurnAway = true });

        Assert.Contains("25% of youth get no bed, and youth spend 5 nights without one", run.Answer[0]);
        Assert.Equal(5000, run.Lived.Of(Measure.Cost).Mean);
        Assert.DoesNotMatch("5,000|0 more beds", FirstPage(run));
    }

    [Fact]
    public void A_plans_first_page_has_money_alone_and_for_one_period()
    {
        // 73 nights at 100 are 36,500 a year. The youth of 23 adds a penalty of 73,000.
        var town = Sketch.Days(73).Shelter("A", 0).Accepts("A", "16-21").Stay("a", 1, 1, 73).Stay("b", 1, 1, 73, "23");

        var run = PlanRun.Execute(town.Valid());

        Assert.Contains("cost 7,300 more over 73 days", FirstPage(run));
        Assert.DoesNotMatch("80,300|73,000|37K|a year", FirstPage(run));
        Assert.Contains("cost 7,300 over 73 days, or 37K a year", string.Concat(run.Answer));
    }

    [Fact]
    public void Beds_are_not_called_enough_where_the_rules_shut_many_out()
    {
        var town = Sketch.Days(5).Shelter("A", 9).Accepts("A", "16-21").Stay("a", 1, 1, 5).Stay("b", 1, 1, 5, "23");

        var answer = PlanRun.Execute(town.Valid()).Answer;

        Assert.Contains("But 50% of youth get no bed", answer[0]);
        Assert.Contains(answer, paragraph => paragraph.StartsWith("First look at the rules", StringComparison.Ordinal));
    }

    [Fact]
    public void The_files_have_the_range_of_a_period_after_their_released_columns()
    {
        using var scratch = new Scratch();
        SimulationRun.Execute(Steady(30).Valid(), new() { Replications = 39, Foresight = 0 }).Write(scratch["out"]);

        var costs = Tool.Rows(scratch["out/runs.csv"])
            .Select(row => double.Parse(row["cost"], CultureInfo.InvariantCulture))
            .Order()
            .ToList();
        var cost = Tool.Summary(scratch["out"])["measures"]["cost"];
        Assert.Equal(costs[1], (double)cost["p05"], 3);
        Assert.Equal(costs[^2], (double)cost["p95"], 3);
        Assert.Matches(
            "^.?day,existing,existing_low,existing_high,extra,.*,without_bed_p95$",
            File.ReadLines(scratch["out/nights.csv"]).First()
        );
    }

    [Fact]
    public void An_empty_start_is_told_of_with_its_size()
    {
        // With no beds every night is paid for. Filling up over 20 nights leaves out 9.5 of the 60 nights' worth.
        var empty = FirstPage(PlanRun.Execute(Steady(0).Valid()));
        var full = Steady(0).With(population => population with { WarmUpDays = 30 });

        var share = Regex.Match(empty, @"too low by about (\d+)%").Groups[1].Value;
        Assert.InRange(int.Parse(share, CultureInfo.InvariantCulture), 13, 19);
        Assert.DoesNotContain("day 1 starts", FirstPage(PlanRun.Execute(full.Valid())));
    }

    [Fact]
    public void The_beds_chart_is_stacked_and_ends_before_the_cliff()
    {
        // The stay may start on days 1 to 4, and so is cut to 7 of the 10 nights.
        var town = Sketch.Days(10).Shelter("A", 1).Stay("a", 1, 4, 30).Stay("b", 1, 1, 30);

        var chart = (LineChart)PlanRun.Execute(town.Valid()).Report.FirstChart.Chart;

        Assert.Equal(
            [Enumerable.Repeat(1.0, 7), Enumerable.Repeat(2.0, 7)],
            chart.Panels[0].Lines.Select(line => line.High.AsEnumerable())
        );
    }

    [Fact]
    public void Foresight_is_split_and_has_the_nights_of_waiting_beside_it()
    {
        // The admission policy keeps b waiting 2 nights for a bed that never comes free, which a plan would not.
        using var scratch = new Scratch();
        var town = Sketch
            .Days(20)
            .Service("bed", Schedule.Bed, wait: 1)
            .Shelter("A", 1)
            .Stay("a", 1, 1, 15)
            .Stay("b", 2, 4, 5);

        SimulationRun.Execute(town.Valid()).Write(scratch["out"]);

        var foresight = Tool.Summary(scratch["out"])["foresight"];
        double Mean(string key) => (double)foresight[key]["mean"];
        Assert.Equal(
            [2, 0, 0, 2],
            [
                Mean("cost_of_no_foresight"),
                Mean("more_spent_on_beds"),
                Mean("more_spent_on_appointments"),
                Mean("more_nights_waited"),
            ]
        );
    }

    [Fact]
    public void Rules_that_stand_in_the_way_of_the_same_youth_are_totalled_once()
    {
        // Either empty shelter would take the youth, and save the same 500.
        var town = Sketch
            .Days(5)
            .Shelter("A", 1)
            .Accepts("A", "16")
            .Shelter("B", 1)
            .Accepts("B", "17")
            .Shelter("C", 0)
            .Stay("y", 1, 1, 5);

        var run = PlanRun.Execute(town.Valid(), new() { LiftRules = true, Gap = 0 });

        Assert.Contains(run.Answer, text =>
            text.Contains("every rule at once saves 500") && text.Contains("add up to 1,000")
        );
    }

    [Fact]
    public void Invented_youth_are_hidden_only_on_request()
    {
        static string Groups(CaseTables town, PlanRunOptions options) =>
            string.Join(
                ' ',
                PlanRun
                    .Execute(town.Valid(), options)
                    .Report.Tables()
                    .Where(table => table.Name == "Groups")
                    .SelectMany(table => table.Rows)
                    .SelectMany(row => row)
            );
        var listed = Steady(30).Valid().ListYouth(seed: 1, replication: 1);

        var ruled = Steady(30) with { Eligibility = [new(Steady(30).Organizations[0].Name, "gender", "female;male")] };

        Assert.Contains("gender: female", Groups(ruled, new()));
        Assert.DoesNotContain(Privacy.Hidden, Groups(ruled, new()));
        Assert.DoesNotContain("gender: female", Groups(ruled, new() { HideUpTo = 30 }));
        Assert.Contains(Privacy.Hidden, Groups(listed, new()));
    }
}
