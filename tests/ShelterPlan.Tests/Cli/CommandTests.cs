namespace ShelterPlan.Tests.Cli;

public sealed class CommandTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Plan_writes_files_that_agree_and_verify_catches_a_changed_one()
    {
        var folder = scratch.Copy("two-shelters");
        Assert.Contains(
            "of youth get no bed, because no shelter accepts them",
            Tool.Succeed("plan", folder, "--out", scratch["out"], "--gap", "0").Out
        );
        var summary = Tool.Summary(scratch["out"]);
        var nights = Tool.Rows(scratch["out/visits.csv"]).Count(row => row["service"] == "bed");
        Assert.Equal(1, (int)summary["format_version"]);
        Assert.Equal("optimal", (string)summary["status"]);

        // The stays of the seven youth who are placed, and of the one whom no shelter accepts.
        Assert.Equal(10 + 12 + 9 + 8 + 7 + 6 + 7, nights);
        Assert.Equal(5, (int)summary["bed_nights"]["unmet"]);
        Assert.Equal((double)summary["cost"], summary["cost_parts"].AsObject().Sum(part => (double)part.Value), 6);
        Assert.Equal(
            nights,
            Tool.Rows(scratch["out/daily_load.csv"])
                .Where(row => row["service"] == "bed")
                .Sum(row => int.Parse(row["load"], CultureInfo.InvariantCulture))
        );
        Assert.Equal(["age", "parenting"], Tool.Rows(scratch["out/unmet.csv"]).Select(row => row["attribute"]));
        Assert.Contains($"cost is {summary["cost"]}", Tool.Succeed("verify", folder, scratch["out"]).Out);

        scratch.Replace("out/visits.csv", "002,bed,Elm Street", "002,bed,Harbor House");
        var broken = Tool.Run("verify", folder, scratch["out"]);
        Assert.Equal(1, broken.Code);
        Assert.Contains("eligibility: 002, bed: Harbor House does not accept", broken.Out);
    }

    [Theory]
    [InlineData("plan my case.xlsx --out results", true)]
    [InlineData("import stays list.csv --beds Harbor House=14 --out results", true)]
    [InlineData("plan case.xlsx --colour red --out results", false)]
    [InlineData("fly", false)]
    public void A_stray_word_is_told_to_need_quotes(string line, bool isTold) =>
        Assert.Equal(isTold, Tool.Run(line.Split(' ')).Error.Contains("Put double quotes around"));

    [Theory]
    [InlineData("plan")]
    [InlineData("plan CASE")]
    [InlineData("plan CASE --out OUT --gap 5")]
    [InlineData("plan CASE --out OUT --gap")]
    [InlineData("plan CASE --out OUT --threads 0")]
    [InlineData("plan CASE --out OUT --method best")]
    [InlineData("plan CASE --out OUT --colour")]
    [InlineData("plan CASE --out CASE")]
    [InlineData("plan CASE --out CASE/offers.csv")]
    [InlineData("plan OUT --out OUT2")]
    [InlineData("export CASE --out CASE/offers.csv")]
    [InlineData("verify CASE OUT")]
    [InlineData("init CASE")]
    [InlineData("init OUT --example paris")]
    [InlineData("sample CASE --out OUT")]
    [InlineData("simulate CASE --out OUT --policy reserve")]
    [InlineData("simulate CASE --out OUT --priority parentng=yes")]
    [InlineData("import hmis CASE --out OUT")]
    [InlineData("fly")]
    public void Bad_usage_exits_with_2_and_harms_nothing(string line)
    {
        var folder = scratch.Copy("two-shelters");
        string Everything() =>
            string.Concat(
                Directory.GetFiles(scratch.Root, "*", SearchOption.AllDirectories).Order().Select(File.ReadAllText)
            );

        var before = Everything();
        var outcome = Tool.Run([
            .. line.Split(' ').Select(word => word.Replace("CASE", folder).Replace("OUT", scratch["out"])),
        ]);
        Assert.Equal((2, "", before), (outcome.Code, outcome.Out, Everything()));
        Assert.NotEmpty(outcome.Error);
        Assert.DoesNotContain("   at ", outcome.Error);
    }

    [Slow]
    [Fact]
    public void A_population_plans_as_its_sample_does()
    {
        Tool.Succeed("init", scratch["nyc.xlsx"], "--example", "nyc");
        Tool.Succeed("sample", scratch["nyc.xlsx"], "--out", scratch["drawn"], "--seed", "5");
        Tool.Succeed("plan", scratch["nyc.xlsx"], "--out", scratch["a"], "--seed", "5");
        Tool.Succeed("plan", scratch["drawn"], "--out", scratch["b"], "--seed", "5", "--threads", "1");
        Assert.Equal(File.ReadAllText(scratch["a/visits.csv"]), File.ReadAllText(scratch["b/visits.csv"]));
        Assert.Equal("", Tool.Succeed("verify", Machine.Example("nyc"), scratch["a"]).Error);
    }

    [Slow]
    [Fact]
    public void Vector_instructions_change_no_plan()
    {
        string Plan(string name, params (string, string)[] environment)
        {
            string[] options = ["--out", scratch[name], "--method", "decomposition", "--gap", "0.03"];
            var process = Tool.Start(["plan", Machine.Example("legal-aid"), .. options], environment);
            Assert.Equal(0, Tool.Finish(process).Code);
            return File.ReadAllText(scratch[$"{name}/visits.csv"]) + Tool.Summary(scratch[name])["lower_bound"];
        }

        Assert.Equal(Plan("wide"), Plan("narrow", ("DOTNET_EnableAVX2", "0")));
    }

    [Slow]
    [Theory]
    [InlineData("plan", "--gap=0", "--time-limit=3600")]
    [InlineData("invest", "--gap=0", "--time-limit=3600")]
    [InlineData("simulate", "--replications", "1000000")]
    public void Control_C_writes_the_best_so_far(string command, string option, string value)
    {
        var outcome = Tool.Interrupt(command, Machine.Example("nyc"), "--out", scratch["out"], option, value);
        Assert.Equal((130, "interrupted"), (outcome.Code, (string)Tool.Summary(scratch["out"])["status"]));
        if (command == "plan")
        {
            Tool.Succeed("verify", Machine.Example("nyc"), scratch["out"]);
        }
    }

    [Slow]
    [Fact]
    public void Two_signals_together_count_as_one()
    {
        var nyc = Machine.Example("nyc");

        // The system would merge two signals of one type.
        var outcome = Tool.Signal(
            ["INT", "TERM"],
            "plan",
            nyc,
            "--out",
            scratch["out"],
            "--gap=0",
            "--time-limit=3600"
        );

        Assert.Equal(130, outcome.Code);
        Assert.Equal(0, Tool.Run("verify", nyc, scratch["out"]).Code);
    }

    [Fact]
    public void A_case_too_large_for_the_memory_is_refused()
    {
        var folder = scratch.Copy("nyc");
        scratch.Replace("case/settings.csv", "horizon_days,180", "horizon_days,11000");
        var outcome = Tool.Finish(
            Tool.Start(["plan", folder, "--out", scratch["out"]], ("DOTNET_GCHeapHardLimit", "0x6000000"))
        );
        Assert.Equal(2, outcome.Code);
        Assert.Contains("MB of memory", outcome.Error);
    }
}
