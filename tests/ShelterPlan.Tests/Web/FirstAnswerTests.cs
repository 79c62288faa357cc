using System.Text;
using ShelterPlan.Benchmarks;
using ShelterPlan.Tests.Imports;
using static Microsoft.Playwright.Assertions;
using static ShelterPlan.Tests.Web.Clicks;

namespace ShelterPlan.Tests.Web;

/// <summary>From the first screen to an answer, in a real browser.</summary>
[Slow]
public class FirstAnswerTests
{
    [Fact]
    public async Task Three_shelters_take_20_fields_and_2_clicks_and_can_be_changed()
    {
        await using var browser = await Browser.Start();
        using var app = new App();
        var page = await browser.Open(app.Address);
        string[][] shelters =
        [
            ["Crisis", "12", "16-20", "no parents"],
            ["Transitional", "20", "18-24", "no parents"],
            ["Mothers", "8", "16-24", "only parents"],
        ];
        var city = new Dictionary<string, string>
        {
            ["who get a bed"] = "320",
            ["who are turned away"] = "120",
            ["Average stay, in"] = "40",
            ["one more bed"] = "$110",
            ["motel night"] = "194",
            ["under 18"] = "15",
            ["21 or over"] = "35%",
            ["who are parents"] = "12",
        };

        await Press(page, "Answer a few questions");
        foreach (var shelter in shelters)
        {
            await (shelter == shelters[0] ? Task.CompletedTask : Press(page, "Add a shelter"));
            var own = page.Locator("fieldset").Last;
            await own.GetByLabel("Name").FillAsync(shelter[0]);
            await own.GetByLabel("Beds").FillAsync(shelter[1]);
            await own.GetByLabel("Ages").FillAsync(shelter[2]);
            await own.GetByLabel("Parents").SelectOptionAsync(shelter[3]);
        }

        foreach (var (label, answer) in city)
        {
            await page.GetByLabel(label).FillAsync(answer);
        }

        await browser.Inspect(page, "guide");
        await Press(page, "Find the beds to turn away at most 5%");

        // A separate simulation turns away 27% today, and puts the least beds at 17 or 18.
        await Expect(page.Locator(".answer"))
            .ToContainTextAsync(new System.Text.RegularExpressions.Regex("Add 1[78] beds"));
        await Expect(page.Locator(".tiles strong").Nth(2)).ToContainTextAsync("27");
        await NamesNoCommand(page);
        await browser.Inspect(page, "guided-answer");
        await Browser.InspectBrief(page);

        await Follow(page, "Ask another question");
        await browser.Inspect(page, "guided-case");
        await Follow(page, "Change the answers");
        await Expect(page.Locator(".caveats")).ToHaveCountAsync(0);
        await page.GetByLabel("Ages").First.FillAsync("young");
        await page.GetByLabel("Beds", new() { Exact = true }).First.FillAsync("30");
        await Press(page, "Only save");
        await Sees(page, "This is not a range of ages");
        await browser.Inspect(page, "guide-with-error");
        await page.Keyboard.PressAsync("Control+A");
        await page.Keyboard.TypeAsync("16-21");
        await Press(page, "Only save");
        await page.GetByLabel("Budget for the whole period").FillAsync("50000");
        await Press(page, "Run an investment plan");
        await Expect(page.Locator(".answer")).ToBeVisibleAsync();

        var changed = await app.Case(1);
        Assert.Equal((30, "16-21"), (changed.Offers[0].Capacity, changed.Eligibility[0].Accepts));
    }

    [Fact]
    public async Task An_intake_sheet_takes_a_drop_its_beds_and_a_click()
    {
        await using var browser = await Browser.Start();
        using var app = new App();
        var sheet = app.Scratch["intake.csv"];
        File.WriteAllText(sheet, Given.IntakeSheet(), Encoding.Latin1);
        var page = await browser.Open(app.Address);

        await Drop(page, sheet);
        await Sees(page, "3,900 bed nights");
        await Expect(page.GetByLabel("Intake Date")).ToHaveValueAsync("entry");
        await browser.Inspect(page, "preview");
        await NamesNoCommand(page);
        await page.GetByLabel("Elm Street").FillAsync("7");
        await page.GetByLabel("one more bed").FillAsync("110");
        await Press(page, "Import, and find the beds to turn away at most 5%");
        await Sees(page, "How many more beds do we need?");
        await NamesNoCommand(page);
        await browser.Inspect(page, "imported-answer");

        var elm = (await app.Case(1)).Offers.Single(offer => offer.Organization == "Elm Street");
        Assert.Equal((7, 110), (elm.Capacity, elm.ExtraCost));
        await page.GotoAsync($"{app.Address}run?id=1");
        await NamesNoCommand(page);
        await page.GotoAsync($"{app.Address}preview?id=1&kind=stays");
        await Sees(page, "That file is no longer here");
    }

    [Fact]
    public async Task Columns_that_cannot_be_guessed_are_chosen_above_their_first_rows()
    {
        await using var browser = await Browser.Start();
        using var app = new App();
        File.WriteAllText(
            app.Scratch["log.csv"],
            "Intake,Admitted,Left,Site\n2026-01-01,2026-01-03,2026-01-06,Elm\n2026-01-02,2026-01-04,2026-01-09,Elm\n"
        );
        var page = await browser.Open(app.Address);

        await Drop(page, app.Scratch["log.csv"]);
        await Sees(page, "could each be the entry column");
        await NamesNoCommand(page);
        await browser.Inspect(page, "preview-with-error");
        await page.GetByLabel("Admitted").SelectOptionAsync("Date in");
        await Press(page, "Read it again with these");
        await Sees(page, "2 stays and 8 bed nights");
        await page.GetByLabel("Admitted").SelectOptionAsync("Not read");
        await page.GetByLabel("Intake").SelectOptionAsync("Date in");
        await Press(page, "Only import");

        await Expect(page.Locator(".answer")).ToContainTextAsync("2 stays and 12 bed nights");
    }

    [Fact]
    public async Task Guesses_that_are_left_alone_keep_a_rare_value_out_of_the_case_and_a_turn_away_out_of_the_beds()
    {
        await using var browser = await Browser.Start();
        using var app = new App();
        var first = new DateOnly(2025, 1, 1);
        var rows = Enumerable
            .Range(0, 60)
            .Select(i =>
                $"{first.AddDays(3 * i):O},{first.AddDays((3 * i) + 10):O},{(i == 7 ? "St Luke" : "school")},Admitted"
            );
        File.WriteAllLines(
            app.Scratch["log.csv"],
            ["Date in,Date out,Source,Outcome", .. rows, "2025-02-01,,school,Turned away"]
        );
        var page = await browser.Open(app.Address);

        await Drop(page, app.Scratch["log.csv"]);
        await Press(page, "Read it again with these");
        await Expect(page.GetByLabel("Source").Locator("option:checked")).ToHaveTextAsync("Youth's group");
        await Press(page, "Only import");

        await Expect(page.Locator(".answer")).ToContainTextAsync("60 stays and 600 bed nights");
        var made = await app.Case(1);
        var sources = made.Population.Shares.Where(share => share.Attribute == "source").Select(share => share.Value);
        Assert.Equal(["other", "school"], sources.Distinct().Order());
    }

    [Fact]
    public async Task The_tutorial_goes_from_the_intake_sheet_to_the_brief_and_the_app_is_then_closed()
    {
        await using var browser = await Browser.Start();
        using var app = new App();
        var page = await browser.Open(app.Address);

        await Drop(page, Machine.Example("intake.csv"));
        await Sees(page, "Give the number of youth who were turned away");
        await page.GetByLabel("Harbor House").FillAsync("14");
        await page.GetByLabel("Elm Street").FillAsync("10");
        await page.GetByLabel("Price of one more bed").FillAsync("120");
        await page.GetByLabel("turned away").FillAsync("55");
        await browser.Inspect(page, "tutorial-preview");
        await Press(page, "Import, and find the beds to turn away at most 5%");

        // Erlang's formula, for 353 youth a year who stay 26 nights, loses 17% with 24 beds and 5.5% with 30. Whole
        // nights lose a little less.
        await Expect(page.Locator(".answer")).ToContainTextAsync("Add 7 beds, for $306,600 a year");
        await Expect(page.Locator(".tiles strong").Nth(2)).ToContainTextAsync("16.");
        await browser.Inspect(page, "tutorial-answer");

        await Press(page, "Close ShelterPlan");
        await Sees(page, "ShelterPlan is closed");
        await browser.Inspect(page, "closed");
        Assert.Equal(0, app.AwaitExit());
    }

    [Fact]
    public async Task An_answer_about_a_log_holds_until_the_import()
    {
        using var scratch = new Scratch();
        File.WriteAllText(scratch["stays.csv"], InventedCity.All[0].Live(seed: 7, [0, 0]).Stays);
        var days = Enumerable.Range(10, 12).Select(day => $"2025-03-{day},1,2");
        File.WriteAllLines(scratch["refusals.csv"], ["Date,Girls,Boys", .. days]);
        await using var browser = await Browser.Start();
        using var app = new App();
        var page = await browser.Open(app.Address);

        await Drop(page, scratch["stays.csv"], scratch["refusals.csv"]);
        await Sees(page, "is another day");
        await browser.Inspect(page, "preview-asks-about-log");
        await Press(page, "Those numbers count refusals");
        await Press(page, "Only import");

        await Sees(page, "The 36 refusals");
    }

    [Fact]
    public async Task A_list_and_its_log_are_dropped_together_and_a_proposed_rule_is_declined()
    {
        using var scratch = new Scratch();
        var year = InventedCity.All.Single(city => city.Name == "ask-again").Live(seed: 7, [0, 0]);
        var rows = year.Stays.Trim().Split('\n');
        var aged = rows.Skip(1).Select(row => $"{row},{(row.Contains("A House") ? 16 : 20)}");
        File.WriteAllLines(scratch["stays.csv"], [$"{rows[0]},Age", .. aged]);
        File.WriteAllText(scratch["refusals.csv"], year.Refusals);
        await using var browser = await Browser.Start();
        using var app = new App();
        var page = await browser.Open(app.Address);

        await Drop(page, scratch["stays.csv"], scratch["refusals.csv"]);
        await Sees(page, "so the case takes that as its rule");
        await browser.Inspect(page, "preview-with-log");
        await Press(page, "A House has no such rule");
        await Expect(page.GetByText("A House has no such rule")).ToHaveCountAsync(0);
        await Press(page, "B House has no such rule");
        await Expect(page.GetByText("as its rule")).ToHaveCountAsync(0);
        await Press(page, "Leave out “refusals.csv”");
        await Expect(page.GetByText("refusals.csv")).ToHaveCountAsync(0);
        await page.Locator("input[name=refusals]").SetInputFilesAsync(scratch["refusals.csv"]);
        await page.Locator("button[value=size]").ClickAsync();

        await Sees(page, "The true need is likely");
        await Sees(page, "refusals come to");
        await NamesNoCommand(page);
        await browser.Inspect(page, "answer-with-range");
    }
}
