using System.Net;
using Microsoft.Playwright;
using ShelterPlan.Files.Guided;
using static Microsoft.Playwright.Assertions;
using static ShelterPlan.Tests.Web.Clicks;

namespace ShelterPlan.Tests.Web;

/// <summary>The page of a few questions loses no answer, and makes one case of them.</summary>
[Slow]
public sealed class GuidePageTests(SharedBrowser shared) : IClassFixture<SharedBrowser>, IDisposable
{
    private const string FindBeds = "Find the beds to turn away at most 5%";

    private readonly App app = new();

    public void Dispose() => app.Dispose();

    /// <summary>With two shelters, and only what the beds need.</summary>
    private async Task<IPage> Filled()
    {
        var page = await shared.Browser.Open(app.Address + "guide");
        await Press(page, "Add a shelter");
        foreach (var (position, name) in new[] { "Elm", "Oak" }.Index())
        {
            await page.Locator("fieldset").Nth(position).GetByLabel("Name").FillAsync(name);
            await page.Locator("fieldset").Nth(position).GetByLabel("Beds").FillAsync("5 beds");
        }

        await page.GetByLabel("who get a bed").FillAsync("150");
        await page.GetByLabel("who are turned away").FillAsync("30");
        await page.GetByLabel("Average stay, in").FillAsync("21 days");
        return page;
    }

    private async Task<int> Cases() => (await app.Http.GetStringAsync("")).Split("href=\"case?id=").Length - 1;

    private Task<HttpResponseMessage> SendShelters(int count)
    {
        var fields = Enumerable
            .Range(1, count)
            .SelectMany(i =>
                Question.OfShelter.Select(question =>
                    KeyValuePair.Create(
                        question.Name,
                        question.Name switch
                        {
                            "shelter" => $"House {i}",
                            "beds" => "2",
                            _ => question.Choices.FirstOrDefault(""),
                        }
                    )
                )
            )
            .Append(new(Question.Served.Name, "2000"))
            .Append(new(Question.Stay.Name, "20"));
        return app.Http.PostAsync("guide", new FormUrlEncodedContent(fields));
    }

    [Fact]
    public async Task Beds_are_found_with_no_price_and_Back_brings_the_answers_and_the_button_back()
    {
        var page = await Filled();

        await Press(page, FindBeds);
        await Expect(page.Locator(".answer")).ToContainTextAsync("Add ");
        await Expect(page.Locator(".answer")).Not.ToContainTextAsync("$");
        await page.GoBackAsync();

        await Expect(page.GetByLabel("Average stay, in")).ToHaveValueAsync("21 days");
        await Expect(page.Locator("fieldset").Last.GetByLabel("Name")).ToHaveValueAsync("Oak");
        await Press(page, FindBeds);
        await Expect(page.Locator(".answer")).ToBeVisibleAsync();
        Assert.Equal(1, await Cases());
        Assert.Equal([5, 5], (await app.Case(1)).Offers.Select(offer => offer.Capacity));
    }

    [Fact]
    public async Task New_answers_keep_a_service_that_was_added_and_it_follows_a_renamed_shelter()
    {
        var page = await Filled();
        await Press(page, "Only save");
        await page.GetByText("Add a service", new() { Exact = true }).ClickAsync();
        var boxes = await page.GetByRole(AriaRole.Form, new() { Name = "A service" }).Locator("input").AllAsync();
        foreach (var (box, text) in boxes.Zip(["advice", "50", "1", "2", "90", "adviser", "60000", "25"]))
        {
            await box.FillAsync(text);
        }

        await Press(page, "Add the service");
        await Sees(page, "The case has advice.");
        await Follow(page, "Change the answers");
        await Expect(page.Locator(".caveats")).ToHaveCountAsync(0);
        await page.GetByLabel("one more bed").FillAsync("$120");
        await page.Locator("fieldset").Last.GetByLabel("Name").FillAsync("Oak House");
        await Press(page, "Only save");

        await Sees(page, "The case has advice.");
        var changed = await app.Case(1);
        Assert.Equal(
            ["Elm bed 5", "Oak House bed 5", "Elm advice 2", "Oak House advice 2"],
            changed.Offers.Select(offer => $"{offer.Organization} {offer.Service} {offer.Capacity}")
        );
        Assert.Equal(("adviser", 120), (changed.Services[^1].Role, changed.Additions[0].DailyCost));
    }

    [Fact]
    public async Task A_double_click_makes_one_case_and_one_run()
    {
        var page = await Filled();

        await page.GetByRole(AriaRole.Button, new() { Name = FindBeds }).DblClickAsync();

        await Expect(page.Locator(".answer")).ToBeVisibleAsync();
        Assert.Equal(1, await Cases());
        Assert.Equal(HttpStatusCode.NotFound, (await app.Http.GetAsync("run?id=2")).StatusCode);
    }

    [Fact]
    public async Task The_same_answers_sent_many_times_at_once_make_one_case()
    {
        await Task.WhenAll(Enumerable.Range(0, 5).Select(_ => SendShelters(2)));

        Assert.Equal(1, await Cases());
    }

    [Fact]
    public async Task A_full_queue_keeps_the_answers_on_the_page_and_saves_nothing()
    {
        await app.Post("example", ("name", "two-shelters"));
        await app.Post("example", ("name", "nyc"));
        await app.Post("start?id=2", ("kind", "simulate"), ("replications", "1000000"));
        await Task.WhenAll(Enumerable.Range(0, 7).Select(_ => app.Post("start?id=1", ("kind", "plan"))));
        var page = await Filled();

        await Press(page, FindBeds);
        await Sees(page, "Nothing was saved.");
        Assert.Equal(2, await Cases());
        await app.Post("stop?id=1");
        app.AwaitRun(8);
        await Press(page, FindBeds);

        await Expect(page.Locator(".answer")).ToBeVisibleAsync();
        Assert.Equal(3, await Cases());
    }

    [Fact]
    public async Task A_share_that_may_be_a_fraction_is_explained_and_asked_about()
    {
        var page = await Filled();

        await page.GetByLabel("under 18").FillAsync("0.3");
        await page.Keyboard.PressAsync("Tab");
        await Sees(page, "This is read as 0.3%. For 30%, type 30.");
        await Press(page, "Only save");
        await Sees(page, "though it could mean 30%");
        await shared.Browser.Inspect(page, "guide-doubt");
        Assert.Equal(0, await Cases());
        await page.GetByLabel("under 18").FillAsync("0.3%");
        await Press(page, "Only save");

        await Sees(page, "How many beds do we need?");
    }

    [Theory]
    [InlineData(150)]
    [InlineData(1000)]
    public async Task Many_shelters_are_taken(int count)
    {
        Assert.Equal(HttpStatusCode.OK, (await SendShelters(count)).StatusCode);

        Assert.Equal(count, (await app.Case(1)).Offers.Length);
    }

    [Fact]
    public async Task One_shelter_too_many_is_refused_with_the_limit_and_the_answers()
    {
        var page = await (await SendShelters(1001)).Content.ReadAsStringAsync();

        Assert.Contains("take up to 1,000 shelters", page);
        Assert.Contains("House 1001", page);
    }
}
