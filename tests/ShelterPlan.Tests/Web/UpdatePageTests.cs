using System.Net;
using ShelterPlan.Tests.Imports;
using static Microsoft.Playwright.Assertions;
using static ShelterPlan.Tests.Web.Clicks;

namespace ShelterPlan.Tests.Web;

[Slow]
public class UpdatePageTests
{
    [Fact]
    public async Task A_list_is_planned_from_the_next_fiscal_year_and_updated_from_its_cases_page()
    {
        await using var browser = await Browser.Start();
        using var app = new App();
        using var city = new TwoYears();
        var page = await browser.Open(app.Address);
        await Drop(page, city.Scratch["2025.csv"]);
        await Expect(page.GetByLabel("First day of the plan")).ToHaveValueAsync("2027-07-01");
        await page.GetByLabel("First day of the plan").FillAsync("2026-10-01");
        await page.GetByLabel("A House").First.FillAsync("14");
        await page.GetByLabel("B House").First.FillAsync("10");
        await page.GetByLabel("Price of one more bed").FillAsync("115");
        await browser.Inspect(page, "preview-ahead");
        await Press(page, "Only import");
        await Sees(page, "The plan covers 3 years from Oct 1, 2026");

        var later = city.Write("later", TwoYears.Plain.Live(seed: 2, [0, 0]), yearsLater: 2, text =>
            text.Replace("B House", "Birch Lodge")
        );
        await page.GotoAsync($"{app.Address}case?id=1");
        await browser.Inspect(page, "case-to-update");
        await page.GetByLabel("Drop the newer records").SetInputFilesAsync(later);
        await Sees(page, "It is B House, renamed");
        await browser.Inspect(page, "update-question");
        await Press(page, "It is B House, renamed");
        await Sees(page, "What would change");
        await Sees(page, "The last forecast, for");
        await NamesNoCommand(page);
        await browser.Inspect(page, "update-preview");
        Assert.Equal(new DateOnly(2026, 10, 1), (await app.Case(1)).StartDate);

        await Press(page, "Only save the update");
        await Sees(page, "How the last forecast did");
        await NamesNoCommand(page);
        await browser.Inspect(page, "update-account");
        var updated = await app.Case(1);
        Assert.Equal(new DateOnly(2028, 10, 1), updated.StartDate);
        Assert.Equal(
            ["A House 14 115", "B House 10 115"],
            updated.Offers.Select(offer => $"{offer.Organization} {offer.Capacity} {offer.ExtraCost}")
        );
        Assert.Equal(new DateOnly(2026, 10, 1), (await app.Case(2)).StartDate);

        // The next import takes October 1 as the start of the fiscal year.
        await page.GotoAsync(app.Address);
        await Drop(page, later);
        await Expect(page.GetByLabel("First day of the plan")).ToHaveValueAsync("2027-10-01");
    }

    [Fact]
    public async Task A_form_cannot_name_a_case_on_the_disk_to_update()
    {
        using var app = new App();
        using var city = new TwoYears();
        using var form = new MultipartFormDataContent();
        form.Add(new StringContent("stays"), "kind");
        form.Add(new StringContent(city.Case), "update");
        form.Add(new ByteArrayContent(File.ReadAllBytes(city.Scratch["2025.csv"])), "files", "list.csv");

        Assert.NotEqual(HttpStatusCode.InternalServerError, (await app.Http.PostAsync("import", form)).StatusCode);
        Assert.Null((await app.Case(1)).Population);
    }
}
