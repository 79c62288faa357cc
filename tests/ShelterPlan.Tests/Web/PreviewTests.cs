using ShelterPlan.Tests.Imports;
using static Microsoft.Playwright.Assertions;
using static ShelterPlan.Tests.Web.Clicks;

namespace ShelterPlan.Tests.Web;

/// <summary>What an import's preview asks, hides and lets the user change, in a real browser.</summary>
[Slow]
public class PreviewTests
{
    [Fact]
    public async Task A_question_has_two_buttons_and_two_spellings_can_be_merged()
    {
        await using var browser = await Browser.Start();
        using var app = new App();
        var stays = new KnownStays(longest: 2);
        File.WriteAllText(
            app.Scratch["log.csv"],
            stays.Text(KnownStays.Headings, stay =>
                $"{stay with { Nights = stay.Nights - 1, Shelter = stay.Who[^1] == '0' ? "BH" : stay.Shelter }}"
            )
        );
        var page = await browser.Open(app.Address);

        await Drop(page, app.Scratch["log.csv"]);
        await Expect(page.Locator(".problems button")).ToHaveCountAsync(2);
        await NamesNoCommand(page);
        await browser.Inspect(page, "preview-question");
        await Press(page, "The exit date is the last night slept");
        await Sees(page, $"70 stays and {stays.All.Sum(stay => stay.Nights)} bed nights");
        await page.GetByLabel("Merge with").First.SelectOptionAsync("The same as Birch House");
        await browser.Inspect(page, "preview-merge");
        await Press(page, "Merge those that are the same");
        await Expect(page.GetByLabel("Merge with")).ToHaveCountAsync(2);
        await Press(page, "Only import");

        await Expect(page.Locator(".answer")).ToContainTextAsync($"{stays.All.Sum(stay => stay.Nights)} bed nights");
        Assert.Equal(["Birch House", "Oak Landing"], (await app.Case(1)).Offers.Select(offer => offer.Organization));
    }

    [Fact]
    public async Task A_reading_that_was_taken_can_be_undone_and_Enter_answers_nothing()
    {
        await using var browser = await Browser.Start();
        using var app = new App();
        var page = await browser.Open(app.Address);

        await Drop(page, Machine.Fixture("faults/records/repeated-rows-no-id.csv"));
        await Sees(page, "Is this read rightly?");
        await browser.Inspect(page, "preview-reading");
        await page.GetByLabel("Maple House").FillAsync("9");
        await page.Keyboard.PressAsync("Enter");
        await Expect(page.Locator("[name=beds-of][value='9']")).ToBeVisibleAsync();
        await Sees(page, "70 stays and 2,362 bed nights");
        await Press(page, "Each row is another youth");

        await Sees(page, "140 stays and 4,724 bed nights");
    }

    [Fact]
    public async Task A_list_with_520_shelters_is_imported()
    {
        await using var browser = await Browser.Start();
        using var app = new App();
        var first = new DateOnly(2026, 3, 13);
        var stays = Enumerable
            .Range(0, 3 * 520)
            .Select(i => $"{i},House {i % 520},{first.AddDays(i % 60):O},{first.AddDays((i % 60) + 2 + (i % 9)):O}");
        File.WriteAllLines(app.Scratch["log.csv"], stays.Prepend("Client,Shelter,Date In,Date Out"));
        var page = await browser.Open(app.Address);

        await Drop(page, app.Scratch["log.csv"]);
        await page.GetByLabel("one more bed").FillAsync("$120");
        await Press(page, "Only import");

        await Expect(page.Locator(".answer")).ToBeVisibleAsync();
        var offers = (await app.Case(1)).Offers;
        Assert.Equal((520, 120), (offers.Length, offers[^1].ExtraCost));
    }

    [Fact]
    public async Task Personal_columns_are_masked_and_names_are_refused_as_a_group()
    {
        await using var browser = await Browser.Start();
        using var app = new App();
        File.WriteAllText(
            app.Scratch["log.csv"],
            new KnownStays().Text("First Name,Phone,Jour,In,Out,Comments", stay =>
                $"Secret{stay.Who},555-0101,2005-06-13,{stay.In:O},{stay.Out:O},secret"
            )
        );
        var page = await browser.Open(app.Address);
        async Task ShowsNothingPersonal() =>
            Assert.DoesNotMatch("(?i)secret|555-0101|2005-06-13", await page.ContentAsync());

        await Drop(page, app.Scratch["log.csv"]);
        await Sees(page, "70 stays");
        await ShowsNothingPersonal();
        await browser.Inspect(page, "preview-masked");
        await page.GetByLabel("First Name").SelectOptionAsync("Youth's group");
        await Press(page, "Only import");

        await Sees(page, "seems to hold people's names");
        await ShowsNothingPersonal();
    }

    [Fact]
    public async Task HUDs_two_files_are_dropped_together_and_an_area_is_found_by_name()
    {
        await using var browser = await Browser.Start();
        using var app = new App();
        var inventory = Machine.Fixture("faults/hud/hic-by-project.csv");
        File.WriteAllText(app.Scratch["count.csv"], HicTests.NamedCount);
        var page = await browser.Open(app.Address);
        async Task Find(string name)
        {
            await page.GetByLabel("Continuum of Care").FillAsync(name);
            await Press(page, "Find it");
        }

        await Drop(page, Machine.Fixture("faults/hud/pit.xlsb"), inventory);
        await Find("IL-512");
        await Sees(page, "gives IL-512 35 emergency beds");
        await page.GetByLabel("Mean stay in nights").FillAsync("60");
        await Press(page, "Only import");
        await Sees(page, "34 unaccompanied and 4 parenting youth");

        await page.GotoAsync(app.Address);
        File.WriteAllText(app.Scratch["notes.pdf"], "%PDF");
        await Drop(page, inventory, app.Scratch["count.csv"], app.Scratch["notes.pdf"]);
        await Expect(page.Locator("#areas option")).ToHaveCountAsync(2);
        await Find("elm");
        await Sees(page, "Which is yours?");
        await NamesNoCommand(page);
        await browser.Inspect(page, "preview-areas");
        await Press(page, "AR-508 Elm Valley CoC");
        await Sees(page, "gives AR-508 14 emergency beds");
    }

    [Fact]
    public async Task An_exports_projects_are_left_out_and_put_back_by_their_ticks()
    {
        await using var browser = await Browser.Start();
        using var app = new App();
        var page = await browser.Open(app.Address);

        // The Basic Center has 60 of the 125 nights.
        await Drop(page, Machine.Fixture("faults/hud/basic-center-ages.zip"));
        await page.GetByLabel("Basic Center").UncheckAsync();
        await Press(page, "Read it again with these");
        await Sees(page, "65 bed nights");
        await browser.Inspect(page, "preview-projects");
        await page.GetByLabel("Youth House").UncheckAsync();
        await Press(page, "Read it again with these");
        await Sees(page, "Before it can be imported");
        await page.GetByLabel("Basic Center").CheckAsync();
        await Press(page, "Only import");

        await Expect(page.Locator(".answer")).ToContainTextAsync("60 bed nights");
    }
}
