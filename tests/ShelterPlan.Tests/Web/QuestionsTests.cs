using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;
using static ShelterPlan.Tests.Web.Clicks;

namespace ShelterPlan.Tests.Web;

/// <summary>The three questions on a case's page.</summary>
[Slow]
public sealed class QuestionsTests(SharedBrowser shared) : IClassFixture<SharedBrowser>, IDisposable
{
    private const string Beds = "How many beds do we need?";
    private const string Money = "What should we do with this money?";
    private const string Services = "What services and staff do youth need?";

    private readonly App app = new();

    public void Dispose() => app.Dispose();

    private static ILocator Card(IPage page, string question) =>
        page.GetByRole(AriaRole.Region, new() { Name = question });

    private async Task<IPage> Town()
    {
        await app.Post("example", ("name", "town"));
        return await shared.Browser.Open(app.Address + "case?id=1");
    }

    [Fact]
    public async Task A_question_shows_its_latest_answer_and_whether_the_case_has_changed_since()
    {
        var page = await Town();
        await Expect(page.Locator(".questions h2")).ToHaveTextAsync([Beds, Money, Services]);
        await Expect(page.Locator(".latest")).ToHaveTextAsync(["Not asked yet.", "Not asked yet.", "Not asked yet."]);
        await shared.Browser.Inspect(page, "questions-new");

        await Press(page, "Find the beds");
        var answer = await page.Locator(".answer").InnerTextAsync();
        await page.GoBackAsync();
        await Expect(Card(page, Beds).GetByRole(AriaRole.Button)).ToHaveTextAsync("Find the beds");
        await page.ReloadAsync();
        await Expect(Card(page, Beds)).ToContainTextAsync(answer);
        await Expect(Card(page, Beds)).ToContainTextAsync("The case has not changed since.");

        await page.GotoAsync(app.Address + "table?id=1&name=offers");
        await page.Locator("#C2").FillAsync("40");
        await Save(page);
        await Follow(page, "Overview");
        await Expect(Card(page, Beds)).ToContainTextAsync("The case has changed since this answer.");
        await shared.Browser.Inspect(page, "questions-stale");
    }

    [Fact]
    public async Task An_option_that_was_changed_last_time_is_not_folded_away()
    {
        var page = await Town();
        var seed = Card(page, Beds).GetByLabel("Seed");
        async Task AskAndComeBack()
        {
            await Press(page, "Find the beds");
            await Expect(page.Locator(".answer")).ToBeVisibleAsync();
            await Follow(page, "Ask another question");
            await Sees(page, "The case has not changed since.");
        }

        await AskAndComeBack();
        await Expect(seed).ToBeHiddenAsync();
        await Card(page, Beds).Locator("summary").ClickAsync();
        await seed.FillAsync("7");
        await AskAndComeBack();

        await Expect(seed).ToBeVisibleAsync();
        await Expect(seed).ToHaveValueAsync("7");
    }

    [Fact]
    public async Task A_budget_on_the_town_gets_a_package_and_is_remembered()
    {
        var page = await Town();

        await Card(page, Money).GetByLabel("New money").FillAsync("$400k a year");
        await Press(page, "Compare the options");
        await Expect(page.Locator(".brief")).ToContainTextAsync("$400,000");
        var answer = await page.Locator(".answer").InnerTextAsync();
        await Follow(page, "Ask another question");

        await Expect(Card(page, Money)).ToContainTextAsync(answer);
        await Expect(Card(page, Money).GetByLabel("New money")).ToHaveValueAsync("$400k a year");
    }

    [Fact]
    public async Task A_missing_price_is_asked_for_in_place()
    {
        var town = SampleRuns.Town.Tables;
        await app.Upload(
            town with
            {
                Offers = [.. town.Offers.Select(offer => offer with { ExtraCost = null, MaxCapacity = null })],
                Options = [],
                Scenarios = [],
            }
        );
        var page = await shared.Browser.Open(app.Address + "case?id=1");

        await Card(page, Money).GetByLabel("New money").FillAsync("100,000");
        await Follow(page, "Add some");
        await Expect(page.GetByLabel("New money")).ToHaveValueAsync("100,000");
        await page.GetByLabel("Price of a bed").FillAsync("$120 a night");
        await Follow(page, "Overview");
        await Expect(Card(page, Money).GetByLabel("Price of a bed")).ToHaveValueAsync("$120 a night");
        await Press(page, "Compare the options");

        // Two beds cost 2 x 120 x 365 = 87,600, and a third would be too dear.
        await Expect(page.Locator(".answer")).ToContainTextAsync("Fund 2 more beds");
    }

    [Fact]
    public async Task A_case_of_beds_alone_asks_for_a_service_and_then_counts_its_staff()
    {
        var page = await Town();
        var typed = new Dictionary<string, string>
        {
            ["Its name"] = "counselling",
            ["Percent of youth"] = "60%",
            ["Visits a week"] = "1",
            ["Appointments"] = "0",
            ["one visit elsewhere"] = "$90",
            ["staff are called"] = "counsellor",
            ["for a year"] = "$70,000",
            ["Hours of visits"] = "25",
        };

        await page.GetByText("Add a service", new() { Exact = true }).ClickAsync();
        foreach (var (label, text) in typed)
        {
            await Card(page, Services).GetByLabel(label).FillAsync(text);
        }

        await shared.Browser.Inspect(page, "questions-service");
        await Press(page, "Add the service");
        await Press(page, "Find the services and staff");
        await Sees(page, "more full-time staff");
        await shared.Browser.Inspect(page, "services-answer");
        await Follow(page, "Ask another question");

        await Expect(Card(page, Services)).ToContainTextAsync("Over 365 days, youth need");
        var changed = await app.Case(1);
        Assert.Equal((70_000, 25), (changed.Roles.Single().YearlyCost, changed.Roles.Single().WeeklyHours));
        Assert.Equal(0.6, changed.Population.Demand[^1].Share);
        await shared.Browser.Inspect(page, "questions-answered");
    }

    [Fact]
    public async Task A_service_with_no_staff_is_given_some_in_place()
    {
        await app.Upload(
            Sketch
                .Days(9)
                .Service("clinic", Core.Cases.Schedule.Flexible)
                .Shelter("A", 1)
                .Gives("A", "clinic", 1)
                .Stay("x", 1, 1, 3)
        );
        var page = await shared.Browser.Open(app.Address + "case?id=1");
        var form = page.GetByRole(AriaRole.Form, new() { Name = "Staff" });

        await form.GetByLabel("staff are called").FillAsync("nurse");
        await form.GetByLabel("for a year").FillAsync("dear");
        await form.GetByLabel("Hours of visits").FillAsync("30");
        await Press(page, "Add the staff");
        await Expect(form.GetByRole(AriaRole.Status)).ToContainTextAsync("dear");
        await shared.Browser.Inspect(page, "questions-staff");
        await form.GetByLabel("for a year").FillAsync("90,000");
        await form.GetByLabel("Hours of visits").FillAsync("30 hours");
        await Press(page, "Add the staff");
        await Expect(form.GetByRole(AriaRole.Status)).ToContainTextAsync("30 hours");
        await form.GetByLabel("Hours of visits").FillAsync("30");
        await page.RunAndWaitForResponseAsync(
            () => Press(page, "Add the staff"),
            response => response.Request.IsNavigationRequest
        );

        Assert.Equal("nurse", (await app.Case(1)).Services.Single(one => one.Name == "clinic").Role);
    }
}
