using Microsoft.Playwright;
using ShelterPlan.Core.Cases;
using static Microsoft.Playwright.Assertions;
using static ShelterPlan.Tests.Web.Clicks;

namespace ShelterPlan.Tests.Web;

/// <summary>Blocks from a spreadsheet, and the box that finds rows.</summary>
[Slow]
public sealed class PasteTests(SharedBrowser shared) : IClassFixture<SharedBrowser>, IDisposable
{
    private readonly App app = new();
    private readonly List<string> asked = [];

    /// <summary>Elm has two offers and two rules, so its name alone tells no row of those tables apart.</summary>
    private static CaseTables Town =>
        Sketch
            .Days(9)
            .Service("advice", Schedule.Flexible)
            .Shelter("Elm House", 1)
            .Shelter("Oak House", 2)
            .Shelter("Pine House", 3)
            .Gives("Elm House", "advice", capacity: 4)
            .Stay("y", 1, 1, 3);

    public void Dispose() => app.Dispose();

    private async Task<IPage> Open(string table, Func<string, bool> agrees = null)
    {
        await app.Upload(Town);
        shared.Browser.Agrees = question =>
        {
            asked.Add(question);
            return agrees?.Invoke(question) ?? true;
        };
        return await shared.Browser.Open($"{app.Address}table?id=1&name={table}");
    }

    private async Task<string[]> Offers() =>
        [.. (await app.Case(1)).Offers.Select(offer => $"{offer.Organization} {offer.Service} {offer.Capacity}")];

    [Fact]
    public async Task Rows_find_their_whole_key_and_the_paste_says_what_it_did()
    {
        var page = await Open("offers");

        await Paste(
            page,
            "A2",
            "service\torganization\tcapacity\toverflow_cost\n"
                + "advice\tOak House\t7\t9\nadvice\telm house\t8\t9\nbed\tElm House\t5\t100\n"
        );

        await Sees(page, "2 rows changed, 1 added");
        await Save(page);
        Assert.Equal(
            ["Elm House bed 5", "Oak House bed 2", "Pine House bed 3", "Elm House advice 8", "Oak House advice 7"],
            await Offers(),
            StringComparer.OrdinalIgnoreCase
        );
    }

    [Fact]
    public async Task A_block_that_cannot_tell_two_rows_apart_changes_neither()
    {
        var page = await Open("offers");

        await Paste(page, "A2", "organization\tcapacity\nOak House\t9\nElm House\t9\n");

        Assert.Contains("several rows for “Elm House”. To tell them apart, paste the column “service”", asked.Single());
        await Expect(page.Locator("#C3")).ToHaveValueAsync("2");
    }

    [Theory]
    [InlineData("organization\tkind\nPine House\tshelter\nElm House\tshelter\nOak Lodge\tshelter\n", false)]
    [InlineData("Oak Lodge\tshelter\nPine House\tshelter\nElm House\tshelter\n", false)]
    [InlineData("Oak Lodge\nPine House\nElm House\n", false)]
    [InlineData("organization\tkind\nPine House\tshelter\nOak Lodge\tshelter\nElm House\tshelter\n", true)]
    public async Task Shelters_in_another_order_with_one_renamed_keep_their_beds(string block, bool clearsFirst)
    {
        var page = await Open("organizations");
        if (clearsFirst)
        {
            await Press(page, "Remove all these rows");
        }

        await Paste(page, "A2", block);
        await Save(page);

        Assert.Matches("Oak (Lodge|House)(?s).*Is that a rename", asked[0]);
        Assert.Equal(["Elm House bed 1", "Oak Lodge bed 2", "Pine House bed 3", "Elm House advice 4"], await Offers());
    }

    [Fact]
    public async Task A_new_shelter_that_is_no_rename_gets_no_beds_of_the_old_one()
    {
        var page = await Open("organizations", agrees: question => !question.Contains("Is that a rename"));

        await Paste(page, "A2", "Ash House\tprovider\nPine House\tshelter\nElm House\tshelter\n");
        await Save(page);

        Assert.StartsWith("Deleting “Oak House” also removes 1 row", asked[1]);
        Assert.Equal(["Elm House bed 1", "Pine House bed 3", "Elm House advice 4"], await Offers());
    }

    [Theory]
    [InlineData("C2")]
    [InlineData("A4")]
    public async Task One_column_with_its_heading_lines_up_wherever_the_cursor_is(string cell)
    {
        var page = await Open("offers");

        await Paste(page, cell, "capacity\r\n11\r\n12\r\n13\r\n14\r\n");
        await Save(page);

        Assert.Equal(
            ["Elm House bed 11", "Oak House bed 12", "Pine House bed 13", "Elm House advice 14"],
            await Offers()
        );
    }

    [Fact]
    public async Task A_block_under_the_users_own_headings_is_asked_about()
    {
        var page = await Open("offers", agrees: _ => false);

        await Paste(page, "A2", "Shelter\tBeds\nElm House\t20\nOak House\t12\n");

        Assert.Contains("has no column “Shelter”", Assert.Single(asked));
        await Expect(page.Locator("#A2")).ToHaveValueAsync("Elm House");
    }

    [Fact]
    public async Task Enter_in_the_box_that_finds_goes_to_the_next_match_and_saves_nothing()
    {
        var page = await Open("offers");
        await page.Locator("#C3").FillAsync("99");
        await page.GetByPlaceholder("Find rows").FillAsync("elm");

        foreach (var match in new[] { "1 of 2, in A2", "2 of 2, in A5", "1 of 2, in A2" })
        {
            await page.Keyboard.PressAsync("Enter");
            await Sees(page, match);
        }

        await shared.Browser.Inspect(page, "editor-match");
        await page.Keyboard.PressAsync("Escape");
        await Expect(page.Locator("#A2")).ToBeFocusedAsync();
        await Sees(page, "Not saved yet");
        Assert.Contains("Oak House bed 2", await Offers());
    }
}
