using ShelterPlan.Core.Cases;
using ShelterPlan.Files;
using ShelterPlan.Tests.Files;

namespace ShelterPlan.Tests.Reports;

public sealed class ReportTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Slow]
    [Theory]
    [InlineData("plan", "--lift-rules")]
    [InlineData("study", "--replications=3")]
    [InlineData("invest", "--futures=2", "--fresh-futures=4", "--curve-points=3")]
    [InlineData("simulate", "--replications=20", "--foresight=3")]
    public async Task Every_report_works_offline_for_everyone_and_names_no_youth(params string[] command)
    {
        await using var browser = await Browser.Start();
        Tool.Succeed([command[0], Machine.Example("nyc"), "--out", scratch["out"], .. command[1..]]);
        var page = await browser.Open(new Uri(scratch["out/report.html"]).AbsoluteUri);
        await browser.Inspect(page, $"report-{command[0]}");
        await Browser.InspectBrief(page);
        Assert.Single(browser.Requests);
        Assert.True(await page.Locator(".bars, .plot").CountAsync() >= 4);
        Assert.DoesNotMatch(
            @"arrival-\d|NaN|∞",
            await page.ContentAsync() + WorkbookTests.Part(scratch["out/results.xlsx"], _ => true)
        );
    }

    [Slow]
    [Theory]
    [InlineData("--years=3")]
    [InlineData("--budget=400000")]
    [InlineData("--cut=200000")]
    public async Task A_comparison_has_a_bar_for_every_choice_on_one_sheet(string flag)
    {
        await using var browser = await Browser.Start();
        Tool.Succeed("compare", Machine.Example("town"), "--out", scratch["out"], flag);
        var page = await browser.Open(new Uri(scratch["out/report.html"]).AbsoluteUri);
        await browser.Inspect(page, $"compare{flag}");
        await Browser.InspectBrief(page);

        // The town's four options all cost money, and so are not drawn beside a cut.
        Assert.Equal(
            await page.Locator("[aria-label='At a glance'] tbody tr").CountAsync() - (flag.Contains("cut") ? 4 : 0),
            await page.Locator(".brief .bars li").CountAsync()
        );
    }

    [Slow]
    [Theory]
    [InlineData("plan")]
    [InlineData("study", "--replications=2")]
    [InlineData("invest", "--futures=1", "--fresh-futures=2", "--curve-points=0", "--gap=5%")]
    [InlineData("simulate", "--turn-away", "--replications=5", "--foresight=0")]
    [InlineData("size", "--turn-away=25%")]
    public async Task Every_report_of_a_pathway_draws_its_flows(params string[] command)
    {
        await using var browser = await Browser.Start();
        Tool.Succeed([command[0], Machine.Example("five-years"), "--out", scratch["out"], .. command[1..]]);
        var page = await browser.Open(new Uri(scratch["out/report.html"]).AbsoluteUri);
        await browser.Inspect(page, $"pathway-{command[0]}");
        await Browser.InspectBrief(page);
        Assert.Contains("Rapid rehousing: holds the rest back", await page.Locator(".flow .marked").InnerTextAsync());
        Assert.True(await page.Locator(".flow path").CountAsync() >= 10);
        Assert.DoesNotMatch(@"arrival-\d|NaN|∞", await page.ContentAsync());
    }

    [Slow]
    [Theory]
    [InlineData(400, 0, "find 400 more beds")]
    [InlineData(2, 1, "Today's beds hold every youth")]
    public async Task The_report_holds_with_400_shelters_and_with_nothing_to_expand(
        int shelters,
        int beds,
        string answer
    )
    {
        await using var browser = await Browser.Start();

        // Each shelter has one youth whom no other accepts.
        var town = Sketch.Days(9);
        for (var i = 0; i < shelters; i++)
        {
            town = town.Shelter($"Shelter {i}", beds)
                .Accepts($"Shelter {i}", ages: $"{i}")
                .Stay($"y{i}", earliest: 1, latest: 1, nights: 5, age: $"{i}");
        }
        CaseWriter.Write(scratch["case"], CaseWriter.Tables(town));
        Tool.Succeed("plan", scratch["case"], "--out", scratch["out"]);
        var page = await browser.Open(new Uri(scratch["out/report.html"]).AbsoluteUri);
        await browser.Inspect(page, $"report-{shelters}-shelters");
        Assert.Contains(answer, await page.Locator(".answer").InnerTextAsync());
        Assert.InRange(await page.EvaluateAsync<int>("document.body.scrollHeight"), 500, 6000);
    }

    [Slow]
    [Theory]
    [InlineData("plan")]
    [InlineData("study")]
    [InlineData("invest")]
    [InlineData("simulate")]
    public void Names_stay_text_everywhere(string command)
    {
        const string Formula = "=cmd|' /C calc'!A0";
        const string Script = "<script>alert(1)</script>";
        var town = Sketch
            .Days(3)
            .Service(Script, Schedule.Flexible)
            .Shelter(Formula, beds: 0, room: 1)
            .Gives(Formula, Script, capacity: 0)
            .Stay("@who", earliest: 1, latest: 1, nights: 3, Script)
            .Stay("'+x", earliest: 1, latest: 1, nights: 3)
            .Wants("@who", Script, earliest: 1, latest: 1, days: 1, visits: 1) with
        {
            Name = Script,
            Currency = "<b>",
        };
        CaseWriter.Write(scratch["case"], CaseWriter.Tables(town));
        Assert.Equal(CaseWriter.Hash(town), Tool.HashOf(scratch["case"]));
        Tool.Succeed(command, scratch["case"], "--out", scratch["out"], "--hide-up-to", "0");
        Assert.DoesNotMatch("<script|<b>[^<]*<b>", File.ReadAllText(scratch["out/report.html"]));
        Assert.Contains("&lt;script&gt;", File.ReadAllText(scratch["out/report.html"]));
        Assert.All(Directory.GetFiles(scratch.Root, "*.csv", SearchOption.AllDirectories), file =>
            Assert.DoesNotMatch("(?m)(^|,)\"?[=@+]", File.ReadAllText(file))
        );
        var sheets = WorkbookTests.Part(scratch["out/results.xlsx"], name => name.Contains("worksheets"));
        Assert.True(sheets.Contains("=cmd|") && !sheets.Contains("<f>"));
        if (command is "plan" or "simulate")
        {
            Tool.Succeed("verify", scratch["case"], scratch["out"]);
        }
    }

    [Fact]
    public void A_rare_group_is_in_neither_shared_file()
    {
        string[] values =
        [
            .. Enumerable.Repeat("rarevalue", 2),
            .. Enumerable.Repeat("commonvalue", 28),
            .. Enumerable.Repeat("usualvalue", 30),
        ];
        var town = Sketch.Days(2).Shelter("A", beds: 30);
        foreach (var (number, value) in values.Index())
        {
            town = town.Stay($"y{number}", earliest: 1, latest: 1, nights: 1, age: value);
        }

        CaseWriter.Write(town, scratch["case"]);

        Tool.Succeed("plan", scratch["case"], "--out", scratch["out"]);

        var page = File.ReadAllText(scratch["out/report.html"]);
        var workbook = WorkbookTests.Part(scratch["out/results.xlsx"], _ => true);
        Assert.All([page, workbook], text => Assert.True(text.Contains("usualvalue") && !text.Contains("rarevalue")));
    }
}
