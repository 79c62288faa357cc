using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Simulation;
using ShelterPlan.Core.Sizing;
using ShelterPlan.Files;
using ShelterPlan.Runs;

namespace ShelterPlan.Tests.Sizing;

public class SizeCommandTests
{
    private static CaseTables Town => CaseReader.Read(Machine.Example("town")).OrThrow().Tables;

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    [Theory]
    [InlineData("town", true)]
    [InlineData("nyc", true)]
    [InlineData("five-years", false)]
    public void Examples_with_no_pathways_take_the_vector_path(string example, bool suits)
    {
        var sized = new SizedCase(CaseReader.Read(Machine.Example(example)).OrThrow(), new SizeOptions().Settings());

        Assert.Equal(suits, VectorSimulator.Suits(sized.Model));
    }

    [Fact]
    public void Where_the_target_is_on_more_than_the_mean_the_curve_shows_what_it_is_on()
    {
        var run = SizeRun.Execute(Town.Valid(), new() { Confidence = 0.9 });

        var curve = run.Report.Tables().Single(table => table.Name == "Curve");
        var fewer = curve.Rows.Where(row => (string)row[0] == "fewer").ToList();
        var answer = curve.Rows.Single(row => (string)row[0] == "these beds");

        Assert.Equal("What 90% of years stay within", curve.Headings[^1].Name);
        Assert.Contains(fewer, row => (double)row[2] < 0.05);
        Assert.All(fewer, row => Assert.True((double)row[^1] > 0.05));
        Assert.InRange((double)answer[^1], 0.04, 0.05);
    }

    [Slow]
    [Theory]
    [InlineData(0, false)]
    [InlineData(5, true)]
    public void The_curve_says_so_when_it_hides_the_groups_that_have_a_target(int hideUpTo, bool isHidden)
    {
        using var scratch = new Scratch();

        SizeRun.Execute(Town.Valid(), new() { Each = ["parenting"], HideUpTo = hideUpTo }).Write(scratch["out"]);

        var page = File.ReadAllText(scratch["out/report.html"]);
        Assert.Equal(isHidden, page.Contains("Some targets are not drawn here"));
        Assert.Equal(!isHidden, page.Contains("The worst-off group"));
    }

    [Theory]
    [InlineData("", 17, 0.106)]
    [InlineData("parenting", 18, 0.035)]
    public void Three_shelters_get_the_known_answers(string each, int beds, double ofParents)
    {
        using var scratch = new Scratch();
        string[] more = each.Length > 0 ? ["--each", each] : [];
        CaseWriter.Write(Towns.WithThreeShelters(), scratch["case"]);

        Tool.Succeed(["size", scratch["case"], "--turn-away", "5%", "--out", scratch["out"], .. more]);

        // The known figures are good to about 0.2 points, and one bed more is within that.
        var summary = Tool.Summary(scratch["out"]);
        var parents = Tool.Rows(scratch["out/groups.csv"]).Single(row => row["value"] == "yes");
        Assert.True((bool)summary["target_met"]);
        Assert.InRange((int)summary["beds_added"], beds, beds + 1);
        Assert.Equal(110 * 365 * (int)summary["beds_added"], (double)summary["yearly_cost"]);
        Assert.Equal(0.269, (double)summary["turned_away_share_today"], 0.006);
        Assert.Equal(ofParents, Number(parents["turned_away_share"]), 0.007);
    }

    [Fact]
    public void One_shelter_with_lognormal_stays_has_the_known_losses()
    {
        var town = Sketch.Days(365).Shelter("A", 20).Steady(1, 20);
        town = town with
        {
            Population = town.Population with { StayDistribution = StayDistribution.Lognormal, StaySd = 20 },
        };

        var run = town.Size(new() { TurnAway = 0.04 });

        Assert.Equal(6, run.Built.BedsAdded);
        Assert.Equal(0.149, run.Today.TurnedAwayShare, 0.004);
        Assert.Equal(0.044, run.Curve.Single(point => point.BedsAdded == 5).TurnedAwayShare, 0.004);
        Assert.Equal(0.032, run.Built.TurnedAwayShare, 0.004);
    }

    [Slow]
    [Fact]
    public void The_written_case_is_confirmed_by_a_simulation()
    {
        using var scratch = new Scratch();

        Tool.Succeed("size", Machine.Example("town"), "--out", scratch["out"], "--write-case", scratch["built.xlsx"]);
        Tool.Succeed(
            "simulate",
            scratch["built.xlsx"],
            "--turn-away",
            "--replications",
            "600",
            "--foresight",
            "0",
            "--out",
            scratch["simulated"]
        );

        var summary = Tool.Summary(scratch["out"]);
        var curve = Tool.Rows(scratch["out/curve.csv"]).ConvertAll(row => Number(row["turned_away_share"]));
        Assert.Equal(
            (double)summary["turned_away_share"],
            (double)Tool.Summary(scratch["simulated"])["turned_away_share"],
            0.005
        );
        Assert.Equal((int)summary["beds_added"], Tool.Rows(scratch["out/orders.csv"]).Sum(row => Number(row["units"])));
        Assert.InRange((int)summary["beds_lower_bound"], 1, (int)summary["beds_added"]);
        Assert.Equal(curve.OrderDescending(), curve);
        Assert.Equal((double)summary["turned_away_share_today"], curve[0]);
    }

    [Slow]
    [Fact]
    public void An_empty_start_gets_a_warm_up_and_threads_change_nothing()
    {
        var empty = Town with { Population = Town.Population with { WarmUpDays = 0 } };

        var warmed = empty.Size(new() { Threads = 1 });

        Assert.Equal(warmed.Said(), empty.Size(new() { Threads = 3 }).Said());
        Assert.Equal(Town.Size().Today.TurnedAwayShare, warmed.Today.TurnedAwayShare, 0.007);
        Assert.True(empty.Size(new() { WarmUp = 0 }).Today.TurnedAwayShare < warmed.Today.TurnedAwayShare - 0.015);
        Assert.Contains(warmed.Report.Limits, limit => limit.ToString().Contains("was added"));
    }

    [Theory]
    [InlineData("--turn-away 5", "written as 5% or 0.05, not \"5\"")]
    [InlineData("--turn-away 0", "no number of beds is certain")]
    [InlineData("--confidence 90", "written as 90%")]
    [InlineData("--each parentng", "Did you mean \"parenting\"?")]
    [InlineData("--each gender", "They have age and parenting")]
    [InlineData("--wait-share 80%", "--max-wait")]
    public void A_target_that_makes_no_sense_is_refused(string flags, string message)
    {
        using var scratch = new Scratch();

        var ending = Tool.Run(["size", Machine.Example("town"), "--out", scratch["out"], .. flags.Split(' ')]);

        Assert.Equal(2, ending.Code);
        Assert.Contains(message, ending.Error);
    }

    [Fact]
    public void A_case_with_no_beds_is_refused()
    {
        var town = Sketch
            .Days(9)
            .Service("legal", Schedule.Flexible)
            .Provider("P", "legal", 5)
            .Person("y")
            .Wants("y", "legal", 1, 1, 1, 1);

        Assert.Contains("has no beds", Assert.Throws<CaseException>(() => town.Size()).Message);
        Assert.Contains(
            "No youth needs a bed",
            Assert.Throws<CaseException>(() => town.Shelter("A", 1).Size()).Message
        );
    }

    [Fact]
    public void Stopping_keeps_the_best_so_far_and_claims_no_check()
    {
        using var stop = new CancellationTokenSource();
        var progress = new SynchronousProgress<RunProgress>(now =>
        {
            if (now.Text.Contains("so far"))
            {
                stop.Cancel();
            }
        });

        var run = SizeRun.Execute(Town.Valid(), progress: progress, cancellation: stop.Token);

        Assert.Equal((false, false, 1), (run.IsChecked, run.TargetMet, run.Built.BedsAdded));
        Assert.Matches("^This run was stopped .* more are likely needed.$", run.Answer[0]);
        Assert.DoesNotMatch("cannot be met|fewer beds", run.Said());
    }

    [Slow]
    [Fact]
    public void Ctrl_C_writes_the_best_so_far()
    {
        using var scratch = new Scratch();

        var ending = Tool.Interrupt(
            "size",
            Machine.Example("nyc"),
            "--turn-away",
            "30%",
            "--each",
            "gender",
            "--threads",
            "1",
            "--out",
            scratch["out"]
        );

        Assert.Equal(130, ending.Code);
        Assert.Equal("interrupted", (string)Tool.Summary(scratch["out"])["status"]);
    }
}
