using System.Diagnostics;
using ShelterPlan.Core.Engine;
using ShelterPlan.Tests.Web;

namespace ShelterPlan.Tests.Cli;

/// <summary>A copy of the built program from which OR-Tools' native library has been removed.</summary>
[Slow]
public sealed class NoSolverTests : IDisposable
{
    private const string WhatToInstall = "install the latest Microsoft Visual C++ Redistributable";

    private readonly Scratch scratch = new();

    public NoSolverTests()
    {
        Directory.CreateDirectory(scratch["program"]);
        foreach (var file in Directory.GetFiles(Path.GetDirectoryName(Tool.Assembly)))
        {
            var name = Path.GetFileName(file);
            if (!name.StartsWith("libortools", StringComparison.Ordinal) && name != "ortools.dll")
            {
                File.Copy(file, scratch[$"program/{name}"]);
            }
        }
    }

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("libscip")]
    [InlineData("google-ortools-native")]
    [InlineData("Google.OrTools")]
    public void A_plan_that_is_asked_for_no_gap_keeps_what_it_found(string alsoRemoved)
    {
        Array.ForEach(Directory.GetFiles(scratch["program"], $"{alsoRemoved}*"), File.Delete);
        var folder = Machine.Fixture("cases/small-1");
        Tool.Succeed("plan", folder, "--out", scratch["exact"], "--gap", "0");
        var least = (double)Tool.Summary(scratch["exact"])["cost"];

        var said = Run("plan", folder, "--out", scratch["out"], "--gap", "0");

        var summary = Tool.Summary(scratch["out"]);
        Assert.Equal(0, said.Code);
        Assert.Contains(WhatToInstall, said.Error);
        Assert.Equal(("decomposition", true), ((string)summary["method"], (bool)summary["lacked_solver"]));
        Assert.InRange(least, (double)summary["lower_bound"], (double)summary["cost"]);
        Assert.InRange((double)summary["gap"], 0, 0.01);
        Assert.Contains("could not be loaded", File.ReadAllText(scratch["out/report.html"]));
        Tool.Succeed("verify", folder, scratch["out"]);
    }

    [Theory]
    [InlineData("plan", "two-shelters", "--gap 0 --lift-rules")]
    [InlineData("study", "two-shelters", "--gap 0")]
    [InlineData("simulate", "two-shelters", "--foresight 1")]
    [InlineData("size", "town", "--turn-away 10%")]
    [InlineData("import", "intake.csv", "--population")]
    public void The_other_questions_are_answered(string command, string example, string options)
    {
        var said = Run([command, Machine.Example(example), "--out", scratch["out"], .. options.Split(' ')]);

        Assert.True(said.Code == 0, said.Error);
        Assert.Single(Directory.GetFiles(scratch["out"], "report.html", SearchOption.AllDirectories));
    }

    [Fact]
    public void An_investment_plan_is_the_same_as_with_it()
    {
        string[] invest = ["invest", Machine.Example("nyc"), "--futures", "3", "--fresh-futures", "2", "--out"];
        Tool.Succeed([.. invest, scratch["with"]]);

        var said = Run([.. invest, scratch["without"]]);

        Assert.True(said.Code == 0, said.Error);
        Assert.DoesNotContain(WhatToInstall, said.Error);
        Assert.InRange((double)Tool.Summary(scratch["without"])["gap"], 0, 0.02);
        Assert.Equal(Tool.Rows(scratch["with/budget_curve.csv"]), Tool.Rows(scratch["without/budget_curve.csv"]));
    }

    [Fact]
    public void The_exact_method_says_what_to_install()
    {
        var said = Run("plan", Machine.Example("two-shelters"), "--out", scratch["out"], "--method", "exact");

        Assert.Equal(2, said.Code);
        Assert.Contains(WhatToInstall, said.Error);
        Assert.False(Directory.Exists(scratch["out"]));
    }

    [Fact]
    public async Task The_app_says_so_too()
    {
        using var app = new App(start: Start);
        await app.Post("example", ("name", "two-shelters"));
        await app.Post("start?id=1", ("kind", "plan"), ("method", "exact"));
        app.AwaitRun(1);

        Assert.Contains(WhatToInstall, System.Net.WebUtility.HtmlDecode(await app.Http.GetStringAsync("run?id=1")));
    }

    [Theory]
    [InlineData("0.0", false)]
    [InlineData("14.36", true)]
    [InlineData("14.40", false)]
    [InlineData("15.0", false)]
    public void A_Cpp_runtime_before_14_40_is_too_old(string version, bool expected) =>
        Assert.Equal(expected, SolverLibrary.IsTooOld(Version.Parse(version)));

    private Ending Run(params string[] arguments) => Tool.Finish(Start(arguments));

    private Process Start(string[] arguments) => Tool.StartCopy(scratch["program/ShelterPlan.Cli.dll"], arguments);
}
