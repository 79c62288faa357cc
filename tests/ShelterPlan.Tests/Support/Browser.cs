using Deque.AxeCore.Playwright;
using Microsoft.Playwright;

namespace ShelterPlan.Tests.Support;

/// <summary>
/// Real Chromium. With SCREENSHOTS set to a folder, every page that is inspected is saved there, wide and narrow.
/// </summary>
internal sealed class Browser(IPlaywright driver, IBrowser chromium) : IAsyncDisposable
{
    public List<string> Requests { get; } = [];

    public List<string> Errors { get; } = [];

    /// <summary>How the user answers a question that a page asks.</summary>
    public Func<string, bool> Agrees { get; set; } = _ => true;

    public static async Task<Browser> Start()
    {
        var path = Environment.GetEnvironmentVariable("CHROMIUM") ?? Machine.Program("chromium");
        Machine.Require(path is not null, "Chromium is not on the PATH, and CHROMIUM is not set.");
        var driver = await Playwright.CreateAsync();
        Assertions.SetDefaultExpectTimeout(60_000);
        return new Browser(
            driver,
            await driver.Chromium.LaunchAsync(
                new()
                {
                    ExecutablePath = path,
                    Args = ["--disable-gpu", "--disable-quic", "--disable-background-networking"],
                }
            )
        );
    }

    public async Task<IPage> Open(string address)
    {
        var desk = new ViewportSize { Width = 1280, Height = 860 };
        var context = await chromium.NewContextAsync(new() { ViewportSize = desk });
        var page = await context.NewPageAsync();
        page.SetDefaultTimeout(60_000);
        page.Request += (_, request) => Requests.Add(request.Url);
        page.PageError += (_, error) => Errors.Add(error);
        page.Console += (_, message) =>
        {
            if (message.Text.Contains("Content Security Policy"))
            {
                Errors.Add(message.Text);
            }
        };
        page.Dialog += async (_, dialog) =>
            await (Agrees(dialog.Message) ? dialog.AcceptAsync() : dialog.DismissAsync());
        await page.GotoAsync(address);
        return page;
    }

    /// <summary>On a phone and on a desk: axe finds nothing, and the page does not scroll sideways.</summary>
    public async Task Inspect(IPage page, string name)
    {
        foreach (var width in new[] { 380, 1280 })
        {
            await page.SetViewportSizeAsync(width, 860);
            if (Environment.GetEnvironmentVariable("SCREENSHOTS") is { } folder)
            {
                await page.ScreenshotAsync(
                    new()
                    {
                        Path = Path.Join(folder, $"{name}-{width}.png"),
                        FullPage = true,
                        Caret = ScreenshotCaret.Initial,
                    }
                );
            }

            Assert.True(
                await page.EvaluateAsync<int>("document.documentElement.scrollWidth") <= width,
                $"{name} is wider than {width}."
            );
            Assert.Empty((await page.RunAxe()).Violations.Select(v => $"{name}: {v.Id}: {v.Nodes[0].Html}"));
        }

        Assert.Empty(Errors);
    }

    /// <summary>
    /// The first page of a report fits on a sheet of Letter or A4, and no page has an analyst's words.
    /// </summary>
    public static async Task InspectBrief(IPage page)
    {
        // In pixels, inside the margins: the width of A4, and the height of Letter.
        await page.SetViewportSizeAsync(695, 957);
        await page.EmulateMediaAsync(new() { Media = Media.Print });
        var brief = await page.Locator(".brief").BoundingBoxAsync();
        Assert.InRange(brief.Y + brief.Height, 300, 957);
        await page.EmulateMediaAsync(new() { Media = Media.Screen });
        Assert.Equal(1, await page.Locator(".brief .figure").CountAsync());
        Assert.DoesNotMatch(
            @"(?i)\b(draws?|futures|seed|gaps?|offers?|unit-days|lived|ties|Mean: low)\b",
            await page.Locator("main").TextContentAsync()
        );
    }

    public async ValueTask DisposeAsync()
    {
        await chromium.DisposeAsync();
        driver.Dispose();
    }
}
