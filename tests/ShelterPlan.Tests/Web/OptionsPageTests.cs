using System.Net;
using System.Net.Http.Json;
using Microsoft.Playwright;
using ShelterPlan.Core.Cases;
using static Microsoft.Playwright.Assertions;
using static ShelterPlan.Tests.Web.Clicks;

namespace ShelterPlan.Tests.Web;

/// <summary>The page that compares options, and the one that compares runs.</summary>
public class OptionsPageTests
{
    private static readonly CaseTables Tiny = Sketch.Days(10).Shelter("A", 1).Stay("a", 1, 1, 8).Stay("b", 1, 1, 8);

    private static async Task Add(IPage page, string option, params (string Label, string Value)[] fields)
    {
        await page.Locator("summary", new() { HasText = option }).ClickAsync();
        var form = page.Locator("details[open] form");
        foreach (var (label, value) in fields)
        {
            await form.GetByLabel(label).FillAsync(value);
        }

        await form.GetByRole(AriaRole.Button).ClickAsync();
    }

    [Slow]
    [Fact]
    public async Task An_option_is_added_and_removed_and_the_table_follows()
    {
        await using var browser = await Browser.Start();
        using var app = new App();
        await app.Upload(SampleRuns.Town.Tables with { Scenarios = [], Options = [] });
        var page = await browser.Open($"{app.Address}what-if?id=1");
        var rows = page.Locator("#comparison:not([aria-busy]) .side-by-side tbody tr");

        // These are the beds of size, and not those of the busiest night.
        await Sees(page, "the target of 5% takes 15 more beds");
        await Expect(page.Locator("h1")).ToHaveTextAsync("Compare options");
        await page.GetByLabel("New money for a year").FillAsync("200000");
        await Sees(page, "Fund 5 more beds, for $191,625 a year");

        await Add(page, "Diversion", ("who are diverted", "20"), ("come back", "25"), ("Cost for a year", "90000"));
        await Sees(page, "Fund “Diversion of 20%” and 2 more beds");
        await Add(page, "Motel vouchers", ("nights a year", "100"));
        await Expect(rows.Filter(new() { HasText = "3. 100 motel nights" })).ToContainTextAsync("$19,400");
        await Add(page, "Close beds", ("Beds", "99"));
        await Sees(page, "First Night has only 10 beds");
        await NamesNoCommand(page);
        await browser.Inspect(page, "options");

        await Press(page, "Remove 100 motel nights");
        await Expect(rows).ToHaveCountAsync(5);
        await Press(page, "Make the full report");
        await Sees(page, "Costs by fiscal year");
        await browser.Inspect(page, "options-report");
        var saved = await app.Case(1);
        Assert.Equal(
            ("Diversion of 20%", 90_000),
            (Assert.Single(saved.Options).Scenario, saved.Options[0].YearlyCost)
        );
        Assert.Equal(2, saved.Scenarios.Length);
    }

    [Fact]
    public async Task A_change_from_a_stale_page_is_refused_and_an_edit_is_never_answered_from_before_it()
    {
        using var app = new App();
        await app.Upload(Tiny);
        async Task<string> Ask(string route, object body) =>
            await (await app.Http.PostAsJsonAsync($"{route}?id=1", body)).Content.ReadAsStringAsync();
        var question = new { fields = new Dictionary<string, string>() };
        var bed = new
        {
            version = 1,
            kind = "beds",
            size = 1,
        };

        Assert.Contains("or 50% of those who ask", await Ask("options", question));
        Assert.Contains(
            "No youth are turned away",
            await Ask(
                "what-if",
                new
                {
                    version = 1,
                    offer = 0,
                    beds = 1,
                }
            )
        );
        Assert.Equal("", await Ask("add-option", bed));
        Assert.Contains("Reload it", await Ask("add-option", bed));
        var answer = await Ask("options", question);
        Assert.Contains("or 50% of those who ask", answer);
        Assert.Contains("1 more bed at A", answer);
    }

    [Fact]
    public async Task Two_runs_differ_only_in_what_the_user_changed_and_beds_are_no_saving()
    {
        using var app = new App();
        await app.Upload(Tiny);
        await app.Upload(Tiny with { Offers = [Tiny.Offers[0] with { Capacity = 2 }] });
        await app.Post("start?id=1", ("kind", "size"));
        await app.Post("start?id=1", ("kind", "size"), ("turn-away", "5.0"), ("seed", "1"), ("policy", "most-free"));
        await app.Post("start?id=1", ("kind", "size"), ("turn-away", "60"));
        await app.Post("start?id=1", ("kind", "plan"));
        await app.Post("start?id=2", ("kind", "plan"));
        await app.Upload(Tiny with { VoucherNights = 365 });
        await app.Post("start?id=3", ("kind", "size"));
        app.AwaitRun(6);
        async Task<string> Page(int a, int b) =>
            WebUtility.HtmlDecode(await app.Http.GetStringAsync($"compare?a={a}&b={b}"));

        Assert.Contains("Nothing: both had the same tables and options", await Page(1, 2));
        Assert.Matches(
            "(?s)asked for different things.* is 5 in .* and 60 in .*What differed in the input",
            await Page(1, 3)
        );

        // The second bed spares 800 in overflow, and nothing in either plan pays for it.
        var larger = await Page(4, 5);
        Assert.Contains("has 1 more bed to start with", larger);
        Assert.DoesNotContain("-800", larger);
        Assert.Contains("different numbers of motel vouchers", await Page(1, 6));
    }
}
