using System.Net;
using System.Net.Http.Json;
using Microsoft.Playwright;
using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Schema;
using static Microsoft.Playwright.Assertions;
using static ShelterPlan.Tests.Web.Clicks;

namespace ShelterPlan.Tests.Web;

[Slow]
public class EditorTests
{
    private static CaseTables Town =>
        Sketch
            .Days(9)
            .Service("advice", Schedule.Flexible)
            .Shelter("A", 1)
            .Shelter("B", 2)
            .Accepts("A", "16-20")
            .Provider("Clinic", "advice", 5, openTo: "A")
            .Stay("y", 1, 1, 3)
            .Wants("y", "advice", 1, 1, 1, 1);

    private static Task<IReadOnlyList<string>> Headings(IPage page) => page.Locator("thead th").AllInnerTextsAsync();

    [Fact]
    public async Task A_new_period_keeps_the_rate_of_arrivals()
    {
        using var app = new App();
        var population = new Population
        {
            Arrivals = 21,
            StayMean = 3,
            StaySd = 1,
            Demand = [new("bed", 1)],
        };
        await app.Upload(Sketch.Days(7).Shelter("A", 1) with { Attributes = [], Population = population });

        // This makes the 7 days 14.
        await app.SaveSettings(version: 1, "Longer");
        Assert.Equal(42, ArrivalCurve.ExpectedInHorizon(await app.Case(1)), precision: 6);
    }

    [Fact]
    public async Task Columns_keep_their_places_and_a_paste_goes_under_its_headings()
    {
        await using var browser = await Browser.Start();
        using var app = new App();
        await app.Post("example", ("name", "two-shelters"));
        var page = await browser.Open($"{app.Address}table?id=1&name=services");
        await Press(page, "Show the unused columns");
        var before = await Headings(page);
        await page.GetByLabel("max_nights, row 2").FillAsync("30");
        await Save(page);
        await Press(page, "Show the unused columns");
        Assert.Equal(before, await Headings(page));

        await Paste(page, "A2", "unmet_cost\tservice\r\n777\tbed\r\n");
        await Save(page);

        var bed = (await app.Case(1)).Services[0];
        Assert.Equal(("bed", 777, 30), (bed.Name, bed.UnmetCost, bed.MaxNights));
    }

    [Fact]
    public async Task A_new_population_starts_with_lognormal_stays()
    {
        await using var browser = await Browser.Start();
        using var app = new App();
        await app.Upload(Sketch.Days(9).Shelter("A", 1).Stay("y", 1, 1, 3));
        var page = await browser.Open($"{app.Address}table?id=1&name=population");
        var schema = CaseSchema.All.Single(table => table.Name == "population");
        var settings = schema.Columns.Select(column => column.Name).ToList();
        Task Set(string setting, string value) => page.Locator($"#B{settings.IndexOf(setting) + 2}").FillAsync(value);

        await Set("arrivals", "10");
        await Set("stay_mean", "20");
        await Set("stay_sd", "40");
        await browser.Inspect(page, "editor-new-population");
        await Save(page);
        await page.GotoAsync($"{app.Address}table?id=1&name=demand");
        await Paste(page, "A2", "category\tshare\r\nbed\t100%\r\n");
        await Save(page);

        Assert.Equal(StayDistribution.Lognormal, (await app.Case(1)).Population.StayDistribution);

        // This example has no population table at all, where a workbook has an empty one.
        await app.Post("example", ("name", "two-shelters"));
        await page.GotoAsync($"{app.Address}table?id=2&name=population");
        await Expect(page.Locator($"#B{settings.IndexOf("stay_distribution") + 2}")).ToHaveValueAsync("lognormal");
    }

    [Fact]
    public async Task Pasting_finding_and_undoing_work_on_every_page_of_a_table()
    {
        await using var browser = await Browser.Start();
        using var app = new App();
        await app.Upload(
            Enumerable.Range(0, 300).Aggregate(Sketch.Days(9).Shelter("A", 1), (so, i) => so.Stay($"y{i}", 1, 1, 1))
        );
        var page = await browser.Open($"{app.Address}table?id=1&name=youth");

        await Paste(
            page,
            "A2",
            string.Concat(
                Enumerable.Range(0, 300).Select(i => $"y{i}\t1\t{(i == 1 ? "\"two\r\n\"\"lines\"\"\"" : "21")}\r\n")
            )
        );
        await page.Locator("#C2").FillAsync("slip");
        await page.Keyboard.PressAsync("Control+Z");
        await Expect(page.Locator("#C2")).ToHaveValueAsync("21");
        await Press(page, "Undo");
        await Expect(page.Locator("#C2")).ToHaveValueAsync("18");
        await Press(page, "Redo");
        await page.GetByPlaceholder("Find rows").FillAsync("y299");
        await page.Locator("#C301").FillAsync("24");
        await browser.Inspect(page, "editor-found");
        await Save(page);

        var ages = (await app.Case(1)).Youth.Select(youth => youth.Values[0]).ToList();
        Assert.Equal([300, 298], [ages.Count, ages.Count(age => age == "21")]);
        Assert.Matches("^two\\s\"lines\"$", ages[1]);
        Assert.Equal("24", ages[299]);

        await Follow(page, "Earlier versions");
        await Sees(page, "Youth: 300 rows differ.");
        await browser.Inspect(page, "versions");
        await Press(page, "Go back to this");
        await Sees(page, "How many beds do we need?");
        Assert.All((await app.Case(1)).Youth, youth => Assert.Equal("18", youth.Values[0]));
    }

    [Fact]
    public async Task A_new_or_deleted_name_carries_through_after_saying_what_it_touches()
    {
        await using var browser = await Browser.Start();
        using var app = new App();
        await app.Upload(Town);
        var page = await browser.Open($"{app.Address}table?id=1&name=organizations");
        var asked = new List<string>();
        page.Dialog += (_, dialog) => asked.Add(dialog.Message);

        await page.Locator("#A2").FillAsync("Elm");
        await Save(page);
        await Follow(page, "Services");
        await page.Locator("#A2").FillAsync("night");
        await Save(page);
        await page.GotoAsync($"{app.Address}table?id=1&name=youth");
        await page.GetByLabel("Name of column C").FillAsync("years");
        await Save(page);

        var renamed = await app.Case(1);
        Assert.Equal(new EligibilityRule("Elm", "years", "16-20"), renamed.Eligibility.Single());
        Assert.Equal(
            ["Elm night ", "B night ", "Clinic advice Elm"],
            renamed.Offers.Select(o => $"{o.Organization} {o.Service} {o.OpenTo}")
        );
        Assert.Contains(
            "“A” to “Elm” also changes 1 row of “Eligibility rules” and 2 rows of “Beds, capacity and prices”",
            asked[0]
        );

        // The clinic served Elm alone, and must not become open to all.
        await Follow(page, "Shelters and providers");
        await Press(page, "Remove row 2");
        await Save(page);
        var left = await app.Case(1);
        Assert.Equal("B", left.Offers.Single().Organization);
        Assert.Empty(left.Eligibility);
        Assert.Contains(
            "Deleting “Elm” also removes 1 row of “Eligibility rules” and 2 rows of “Beds, capacity and prices”",
            asked[^1]
        );
    }

    [Fact]
    public async Task Each_earlier_version_says_what_was_changed()
    {
        await using var browser = await Browser.Start();
        using var app = new App();
        await app.Upload(Town);
        var page = await browser.Open($"{app.Address}table?id=1&name=offers");
        await page.Locator("#C2").FillAsync("6");
        await Save(page);
        await Press(page, "Remove row 4");
        await Save(page);

        await Follow(page, "Earlier versions");

        await Expect(page.Locator(".cases .note"))
            .ToHaveTextAsync([
                "Beds, capacity and prices: “Clinic, advice” was removed.",
                "Beds, capacity and prices: the capacity of “A, bed” went from 1 to 6.",
            ]);
        await browser.Inspect(page, "versions-told");
    }

    [Fact]
    public async Task A_scenario_and_its_price_keep_one_name()
    {
        await using var browser = await Browser.Start();
        using var app = new App();
        await app.Post("example", ("name", "town"));
        var page = await browser.Open($"{app.Address}table?id=1&name=options");

        await page.Locator("#A2").FillAsync("Staying home");
        await Press(page, "Remove row 3");
        await Save(page);
        await page.GotoAsync($"{app.Address}table?id=1&name=scenarios");
        await page.Locator("#A6").FillAsync("Housing worker");
        await Save(page);

        // The beds for parents are all that their scenario changes.
        await Follow(page, "Shelters and providers");
        await Press(page, "Remove row 4");
        await Save(page);

        var saved = await app.Case(1);
        Assert.Equal(["Staying home", "Housing worker"], saved.Options.Select(option => option.Scenario));
        Assert.Equal(
            ["Staying home", "Motel vouchers", "Housing worker", "A fifth more youth"],
            saved.Scenarios.Select(change => change.Scenario).Distinct()
        );
    }

    [Fact]
    public async Task Pasted_rows_find_their_names_and_a_renamed_value_stays_accepted()
    {
        await using var browser = await Browser.Start();
        using var app = new App();
        await app.Upload(Town);
        await app.Post("example", ("name", "nyc"));
        var page = await browser.Open($"{app.Address}table?id=1&name=offers");

        await Paste(page, "A2", "organization\tvisit_cost\nB\t22\nA\t11\n");
        await Save(page);
        await page.GotoAsync($"{app.Address}table?id=2&name=attributes");
        await page.GetByPlaceholder("Find rows").FillAsync("female");
        await page.GetByLabel("value, row").First.FillAsync("woman");
        await Save(page);

        Assert.Equal(
            ["A 1 11", "B 2 22"],
            (await app.Case(1)).Offers.Take(2).Select(o => $"{o.Organization} {o.Capacity} {o.VisitCost}")
        );
        Assert.Contains(new EligibilityRule("Organization 4", "gender", "woman"), (await app.Case(2)).Eligibility);
    }

    [Fact]
    public async Task New_answers_undo_nothing_that_the_page_has_not_told_of()
    {
        using var app = new App();
        Task<HttpResponseMessage> Answer(string path, string shelter, string told = "") =>
            app.Post(
                path,
                ("shelter", shelter),
                ("beds", "5"),
                ("youth_served", "50"),
                ("usual_stay", "9"),
                ("bed_price", "9"),
                ("motel_price", "19"),
                ("told", told)
            );
        await Answer("guide", "Elm");
        await app.Http.PostAsJsonAsync(
            "keep-what-if?id=1",
            new
            {
                change = new
                {
                    version = 1,
                    offer = 0,
                    beds = 2,
                },
                name = "More",
                asCase = false,
            }
        );

        const string Caution = "Renaming “Elm” to “Oak” also changes 1 row of “Scenarios”.";
        Assert.Equal(System.Net.HttpStatusCode.Conflict, (await Answer("guide?id=1", "Oak")).StatusCode);
        await Answer("guide?id=1", "Oak", Caution);

        Assert.Equal("Oak", (await app.Case(1)).Scenarios.Single().Organization);
    }

    [Fact]
    public async Task Two_tabs_save_two_tables_and_a_restart_loses_no_edit()
    {
        await using var browser = await Browser.Start();
        using var app = new App();
        await app.Upload(Town);
        var first = await browser.Open($"{app.Address}table?id=1&name=offers");
        var second = await browser.Open($"{app.Address}table?id=1&name=services");
        await first.GetByLabel("capacity, row 2", new() { Exact = true }).FillAsync("6");
        await Save(first);
        await second.GetByLabel("unmet_cost, row 2").FillAsync("55");
        await Save(second);
        var both = await app.Case(1);
        Assert.Equal((6, 55), (both.Offers[0].Capacity, both.Services[0].UnmetCost));

        var old = app.Address;
        await first.GetByLabel("capacity, row 2", new() { Exact = true }).FillAsync("4321");
        app.Kill();
        app.Start();
        await Press(first, "Save");
        await Sees(first, "This address is out of date");
        Assert.Contains("A\tbed\t4321", await first.GetByLabel("Your edits are still here").InputValueAsync());
        await browser.Inspect(first, "editor-after-restart");

        var again = Tool.Succeed("serve", "--workspace", app.Workspace);
        Assert.Contains(app.Address, again.Out);
        Assert.NotEqual(old, app.Address);
        await second.GotoAsync(new Uri(Path.Join(app.Workspace, "open.html")).AbsoluteUri);
        await Sees(second, "Your cases");
    }

    [Fact]
    public async Task A_renamed_case_has_its_name_and_the_date_on_all_that_is_downloaded()
    {
        using var app = new App();
        await app.Upload(Town with { Name = "Old" });
        await app.Post("start?id=1", ("kind", "plan"));
        app.AwaitRun(1);

        await app.Post("rename?id=1", ("name", "New <town>"));

        var report = await app.Http.GetAsync("file?id=1&name=report.html");
        Assert.Matches(
            @"^New--town--Plan-1-\d{4}-\d\d-\d\d-report.html$",
            report.Content.Headers.ContentDisposition.FileNameStar
        );
        Assert.Contains("<h1>New &lt;town&gt;</h1>", await report.Content.ReadAsStringAsync());
        Assert.Equal("New <town>", (await app.Case(1)).Name);
    }

    [Fact]
    public async Task A_downloaded_report_names_the_app_s_fields_as_the_page_does()
    {
        using var app = new App();
        await app.Post("example", ("name", "town"));
        await app.Post("start?id=1", ("kind", "size"), ("warm-up", "0"));
        app.AwaitRun(1);

        var report = await app.Http.GetStringAsync("file?id=1&name=report.html");

        Assert.Matches(@"To start full, give \d+ for “Days of warm-up”\.", WebUtility.HtmlDecode(report));
        Assert.DoesNotContain("--warm-up", report);
    }
}
