using System.Text.Json.Nodes;
using ShelterPlan.Tests.Web;

namespace ShelterPlan.Tests;

/// <summary>
/// The files of tests/released were saved by the releases, and are never rewritten. Of a result's CSV files, 0.3.0's
/// folder keeps the headings, and its runs.csv has the command that made each result.
/// </summary>
public sealed class ReleasedTests : IDisposable
{
    private static readonly string First = Path.Join(Machine.Root, "tests", "released", "format-1");
    private static readonly string Second = Path.Join(Machine.Root, "tests", "released", "0.3.0");

    private readonly Scratch scratch = new();

    public static TheoryData<string, string> Runs =>
        [.. Tool.Rows(Path.Join(Second, "runs.csv")).Select(run => (run["results"], run["arguments"]))];

    public void Dispose() => scratch.Dispose();

    [Slow]
    [Theory]
    [InlineData("case")]
    [InlineData("case.xlsx")]
    public void What_format_1_saved_still_opens(string name)
    {
        Assert.Equal("", Tool.Succeed("verify", Path.Join(First, name), Path.Join(First, "plan")).Error);
        Tool.Succeed("plan", Path.Join(First, name), "--out", scratch["out"], "--gap", "0.5");
        AssertKeepsKeys(Path.Join(First, "plan"), scratch["out"]);
    }

    [Slow]
    [Fact]
    public async Task A_workspace_of_format_1_still_opens_whole()
    {
        using var app = new App(Path.Join(First, "workspace.db"));
        Assert.Contains("1 youth cannot be placed", await app.Http.GetStringAsync("run?id=1"));
        await app.Post("start?id=1", ("kind", "plan"));
        app.AwaitRun(2);
        Assert.Contains("both had the same tables", await app.Http.GetStringAsync("compare?a=1&b=2"));
    }

    [Slow]
    [Theory]
    [MemberData(nameof(Runs))]
    public void A_case_of_0_3_0_opens_whole_and_its_results_keep_their_keys_and_columns(string results, string line)
    {
        var saved = Path.Join(Second, "results", results);
        var arguments = line.Split(' ').Select(word => Path.Exists(Case(word)) ? Case(word) : word);

        Tool.Succeed([.. arguments, "--out", scratch["out"]]);

        var written = results == "import" ? scratch["out/import"] : scratch["out"];
        AssertKeepsKeys(saved, written);
        foreach (var file in Directory.GetFiles(saved, "*.csv"))
        {
            var headings = File.ReadLines(Path.Join(written, Path.GetFileName(file))).First();
            Assert.StartsWith($"{File.ReadLines(file).First()},", $"{headings},");
        }

        // An import's hash is of the case that it fits, which a later release may fit better.
        if (results != "import")
        {
            Assert.Equal((string)Tool.Summary(saved)["input_hash"], (string)Tool.Summary(written)["input_hash"]);
        }
    }

    [Fact]
    public void A_plan_of_0_3_0_with_pathways_still_keeps_every_rule_at_its_cost() =>
        Assert.Equal("", Tool.Succeed("verify", Case("guided"), Path.Join(Second, "results", "plan")).Error);

    [Fact]
    public async Task A_workspace_of_0_3_0_keeps_its_runs_its_guided_answers_and_its_earlier_versions()
    {
        using var app = new App(Path.Join(Second, "workspace.db"));

        Assert.Contains("Add 2 emergency beds and 1 transitional bed", await app.Http.GetStringAsync("run?id=1"));
        Assert.Contains("\"beds_added\": 3", await app.Http.GetStringAsync("file?id=1&name=summary.json"));
        Assert.Contains("value=\"Bridge\"", await app.Http.GetStringAsync("guide?id=1"));
        await app.Post("start?id=2", ("kind", "plan"));
        app.AwaitRun(3);
        Assert.Contains("both had the same tables", await app.Http.GetStringAsync("compare?a=2&b=3"));

        Assert.Equal("Edited once", (await app.Case(2)).Name);
        await app.Post("go-back?id=2&version=1");
        Assert.Equal("$", (await app.Case(2)).Currency);
    }

    private static string Case(string name) => Path.Join(Second, "cases", name);

    private static void AssertKeepsKeys(string saved, string written) =>
        Assert.Empty(Keys(Tool.Summary(saved)).Except(Keys(Tool.Summary(written))));

    private static IEnumerable<string> Keys(JsonNode node) =>
        node is JsonObject fields
            ? fields.SelectMany(field => Keys(field.Value).Select(key => $"{field.Key}.{key}").Append(field.Key))
            : [];
}
