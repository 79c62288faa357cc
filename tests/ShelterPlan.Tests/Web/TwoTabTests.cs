using Microsoft.Playwright;
using ShelterPlan.Core.Cases;
using static Microsoft.Playwright.Assertions;
using static ShelterPlan.Tests.Web.Clicks;

namespace ShelterPlan.Tests.Web;

/// <summary>One case, open in two tabs.</summary>
[Slow]
public sealed class TwoTabTests(SharedBrowser shared) : IClassFixture<SharedBrowser>, IDisposable
{
    private readonly App app = new();

    private static CaseTables Town =>
        Sketch
            .Days(9)
            .Shelter("A", 1)
            .Shelter("B", 2)
            .Shelter("C", 3)
            .Stay("x", 1, 1, 3, "16-17")
            .Stay("y", 1, 1, 3, "18-20")
            .Stay("z", 1, 1, 3, "21+");

    public void Dispose() => app.Dispose();

    private async Task<IPage[]> Open(string address)
    {
        await app.Upload(Town);
        return [await shared.Browser.Open(app.Address + address), await shared.Browser.Open(app.Address + address)];
    }

    private async Task<string> Beds() =>
        string.Join(' ', (await app.Case(1)).Offers.Select(offer => offer.Organization + offer.Capacity));

    [Fact]
    public async Task Edits_to_different_cells_of_one_table_both_survive()
    {
        var tabs = await Open("table?id=1&name=offers");
        await tabs[0].Locator("#C4").FillAsync("30");
        await Press(tabs[0], "Remove row 2");
        await Save(tabs[0]);

        await tabs[1].Locator("#C3").FillAsync("20");
        await Save(tabs[1]);

        Assert.Equal("B20 C30", await Beds());
    }

    [Fact]
    public async Task A_clash_is_shown_by_cell_and_either_value_can_be_kept()
    {
        var tabs = await Open("table?id=1&name=offers");
        await Paste(tabs[0], "C2", "10\n20\n30\n");
        await Save(tabs[0]);

        await Paste(tabs[1], "C2", "11\n22\n");
        await Press(tabs[1], "Save");

        await Sees(tabs[1], "C2: You typed “11” for capacity, and the other tab saved “10”.");
        await shared.Browser.Inspect(tabs[1], "editor-clash");
        Assert.Equal("A10 B20 C30", await Beds());
        await Expect(tabs[1].GetByLabel("Your edits are still here")).ToBeHiddenAsync();
        await Press(tabs[1], "Use the other tab's value in C3");
        await Save(tabs[1]);
        Assert.Equal("A11 B20 C30", await Beds());
    }

    [Fact]
    public async Task The_grid_says_when_no_shelter_is_left_for_a_group()
    {
        var page = (await Open("accepted?id=1"))[0];
        await Expect(page.Locator(".caveats")).ToHaveCountAsync(0);

        foreach (var box in await page.GetByLabel("accepts age 16-17").AllAsync())
        {
            await box.UncheckAsync();
        }

        await Save(page);
        await Sees(page, "No shelter accepts youth of age 16-17");
        await shared.Browser.Inspect(page, "accepted-shut-out");
    }

    [Fact]
    public async Task Age_bands_that_are_unticked_in_each_tab_are_all_refused()
    {
        var tabs = await Open("accepted?id=1");
        await tabs[0].GetByLabel("A accepts age 16-17").UncheckAsync();
        await Save(tabs[0]);

        await tabs[1].GetByLabel("A accepts age 21+").UncheckAsync();
        await Save(tabs[1]);

        Assert.Equal(
            ["18-20", "unknown"],
            await tabs[1]
                .Locator("tr[data-organization=A] input:checked")
                .EvaluateAllAsync<string[]>("all => all.map(box => box.value)")
        );
        Assert.Equal("0-15;18-20;unknown", (await app.Case(1)).Eligibility.Single().Accepts);
    }
}
