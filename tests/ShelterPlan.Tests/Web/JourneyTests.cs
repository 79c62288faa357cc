using Microsoft.Playwright;
using ShelterPlan.Files;
using ShelterPlan.Tests.Files;
using ShelterPlan.Tests.Hmis;
using static Microsoft.Playwright.Assertions;
using static ShelterPlan.Tests.Web.Clicks;

namespace ShelterPlan.Tests.Web;

/// <summary>What an analyst does, in a real browser against the running server.</summary>
[Slow]
public class JourneyTests
{
    [Fact]
    public async Task Example_edit_and_compare()
    {
        await using var browser = await Browser.Start();
        using var app = new App();
        var page = await browser.Open(app.Address);
        await browser.Inspect(page, "home");
        await Press(page, "Open the New York example");
        await browser.Inspect(page, "case");
        await Press(page, "Run a plan");
        await Sees(page, "9 youth qualify for no shelter");
        await browser.Inspect(page, "run");
        Assert.True((await page.Locator(".track .ink").First.BoundingBoxAsync()).Width > 10);

        await Follow(page, "Who is accepted");
        await page.GetByLabel("Organization 7 accepts parenting yes").CheckAsync();
        await page.GetByLabel("Organization 2 accepts age 22").CheckAsync();
        await Save(page);
        await browser.Inspect(page, "accepted");
        await Follow(page, "Edit");
        await page.GetByLabel("overflow_cost, row 2", new() { Exact = true }).FillAsync("$250");
        await Save(page);
        await Follow(page, "Arrivals and stays");
        await browser.Inspect(page, "population");

        await Follow(page, "Overview");
        await Press(page, "Run a plan");
        await Sees(page, "on the busiest night");
        await Expect(page.Locator("main")).Not.ToContainTextAsync("for no shelter");
        await page.GetByRole(AriaRole.Link, new() { Name = "Compare", Exact = true }).ClickAsync();
        await Expect(page.GetByRole(AriaRole.Row).Filter(new() { HasText = "overflow_cost" }))
            .ToContainTextAsync("Organization 1, bedoverflow_cost194250");
        await Sees(page, "16-2116-22");
        await Expect(page.GetByRole(AriaRole.Row).Filter(new() { HasText = "no shelter accepts" }))
            .ToContainTextAsync("-9");
        await browser.Inspect(page, "compare");
        Assert.All(browser.Requests, address => Assert.StartsWith(app.Address, address));
    }

    [Fact]
    public async Task An_intake_sheet_is_imported_and_a_town_is_sized()
    {
        await using var browser = await Browser.Start();
        using var app = new App();
        File.WriteAllText(app.Scratch["intake.csv"], Imports.StayListTests.Small);
        var page = await browser.Open(app.Address);
        await Drop(page, app.Scratch["intake.csv"]);
        await Press(page, "Only import");
        await Sees(page, "3 youth with 3 stays and 9 bed nights");
        await browser.Inspect(page, "stays");

        await page.GotoAsync(app.Address);
        await Press(page, "A small town");
        await page.GetByLabel("Turn away at most").FillAsync("10");
        await Press(page, "Find the beds");
        await Sees(page, "Then no more than 10% of youth are turned away");
        await browser.Inspect(page, "size");
        await Press(page, "Open as a new case");
        await Sees(page, "as built");
    }

    [Fact]
    public async Task A_bad_workbook_is_mended_and_a_second_tab_cannot_overwrite_it()
    {
        await using var browser = await Browser.Start();
        using var app = new App();
        CaseWriter.Write(app.Scratch["bad.xlsx"], Examples.Tables("two-shelters"));
        WorkbookTests.Put(app.Scratch["bad.xlsx"], "offers", "A3", "t=\"str\"", "<v>Harbour House</v>");
        WorkbookTests.Put(app.Scratch["bad.xlsx"], "offers", "G2", "", "<v>137.125</v>");
        WorkbookTests.Put(app.Scratch["bad.xlsx"], "services", "E1", "t=\"str\"", "<v>wait_cots</v>");
        var page = await browser.Open(app.Address);
        File.WriteAllText(app.Scratch["Q5a.csv"], "Total number of persons served,12");
        await Drop(page, app.Scratch["Q5a.csv"]);
        await Sees(page, "It has totals, and no stays");
        await browser.Inspect(page, "refused");

        await Follow(page, "Back to your cases");
        await Drop(page, app.Scratch["bad.xlsx"]);
        await Sees(page, "Did you mean \"Harbor House\"?");
        await browser.Inspect(page, "case-with-errors");
        await Follow(page, "cell A3");
        await Expect(page.Locator("#A3")).ToBeFocusedAsync();
        await browser.Inspect(page, "editor");
        var stale = await browser.Open(page.Url);
        await page.Locator("#A3").FillAsync("Harbor House");
        await Save(page);
        await stale.Locator("#A3").FillAsync("Elm Street");
        await Press(stale, "Save");
        await Sees(stale, "changed in another tab");
        await Expect(stale.Locator("#A3")).ToHaveValueAsync("Elm Street");

        await Follow(page, "Services");
        await page.GetByLabel("Name of column E").FillAsync("wait_cost");
        await Press(page, "Add a row");
        foreach (var cell in new[] { "tutoring", "flexible", "90" })
        {
            await page.Keyboard.TypeAsync(cell);
            await page.Keyboard.PressAsync("Tab");
        }

        await Press(page, "Add a row");
        await page.EvaluateAsync(
            """
            const clipboardData = new DataTransfer();
            clipboardData.setData("text", "art\tflexible\t5\r\nmusic\tperiodic\t6\r\n");
            document.activeElement.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
            """
        );
        await page.Keyboard.PressAsync("Enter");
        await page.Keyboard.PressAsync("Control+s");
        await Expect(page.Locator(".saved")).ToBeVisibleAsync();
        await Expect(page.Locator("#A7")).ToBeFocusedAsync();
        await Follow(page, "Overview");
        await Sees(page, "How many beds do we need?");
        await (await page.RunAndWaitForDownloadAsync(() => Follow(page, "Download as a workbook"))).SaveAsAsync(
            app.Scratch["mended.xlsx"]
        );
        var mended = CaseReader.Read(app.Scratch["mended.xlsx"]).OrThrow().Tables;
        Assert.Equal(
            (20, 137.125, 60),
            (mended.Offers[0].Capacity, mended.Offers[0].ExtraCost, mended.Services[0].WaitCost)
        );
        Assert.Equal(
            [("tutoring", 90), ("art", 5), ("music", 6)],
            mended.Services[^3..].Select(s => (s.Name, s.UnmetCost))
        );
    }

    [Fact]
    public async Task From_an_HMIS_export_to_every_kind_of_report()
    {
        await using var browser = await Browser.Start();
        using var app = new App();
        var page = await browser.Open(app.Address);
        await Drop(page, Directory.GetFiles(SmallExport.Write(app.Scratch["export"], SmallExport.Files())));
        await page.GetByText("Period, ages and projects").ClickAsync();
        await page.GetByLabel("Put back these projects").FillAsync("night stop");
        await page.GetByLabel("Leave out these projects").FillAsync("Outreach");
        await browser.Inspect(page, "import-form");
        await Press(page, "Only import");
        await Sees(page, "3 youth with 4 stays and 31 bed nights");
        await Sees(page, "Beds that youth can have");
        await browser.Inspect(page, "import");
        foreach (var button in new[] { "Run a plan", "Run a study", "Run a simulation", "Run an investment plan" })
        {
            await Follow(page, "Overview");
            await Press(page, button);
            await Sees(page, "An overflow night is assumed");
        }

        await Press(page, "Open as a new case");
        await Sees(page, "as built by investment plan");
        await page.GetByText("Rename, copy or delete").ClickAsync();
        await Press(page, "Delete the case and its runs");
        await Expect(page.Locator(".cases li")).ToHaveCountAsync(1);
    }

    [Fact]
    public async Task A_job_outlives_its_page_a_stop_keeps_its_best_and_a_kill_loses_nothing_saved()
    {
        await using var browser = await Browser.Start();
        using var app = new App();
        await app.Post("example", ("name", "two-shelters"));
        await app.Post("example", ("name", "nyc"));
        var page = await browser.Open($"{app.Address}case?id=2");
        await page.GetByText("Plan options").ClickAsync();
        await page.GetByLabel("Stop within this percent").FillAsync("0");
        await page.GetByLabel("Time limit in seconds, to search for longer").FillAsync("3600");
        await Press(page, "Run a plan");

        // Chromium can lose a request to close a page that is between two addresses, and then never answers.
        await Sees(page, "Best cost");
        await page.CloseAsync();
        page = await browser.Open($"{app.Address}run?id=1");
        await Sees(page, "Best cost");
        await Press(page, "Stop, and keep the best so far");
        await Sees(page, "this is the best that it had");

        await app.SaveSettings(1, "Saved before the kill");
        await app.Post("start?id=2", ("kind", "simulate"), ("replications", "100000"));
        await page.GotoAsync($"{app.Address}run?id=2");
        await Sees(page, "replications simulated");
        await browser.Inspect(page, "running");
        app.Kill();
        await Sees(page, "ShelterPlan is not answering");
        app.Start();
        await page.GotoAsync($"{app.Address}case?id=2");
        await Expect(page.Locator(".status")).ToHaveTextAsync(["Interrupted", "Stopped"]);
        await browser.Inspect(page, "case-with-runs");
        await Follow(page, "Plan 1");
        await Sees(page, "more beds on the busiest night");
        Assert.Contains("Saved before the kill", await app.Http.GetStringAsync("table?id=1&name=settings"));
    }
}
