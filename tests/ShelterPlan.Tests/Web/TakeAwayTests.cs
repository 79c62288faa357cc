using System.Buffers.Binary;
using System.Xml.Linq;
using Microsoft.Playwright;
using ShelterPlan.Core.Cases;
using ShelterPlan.Files;
using ShelterPlan.Tests.Documents;
using ShelterPlan.Web;
using static Microsoft.Playwright.Assertions;
using static ShelterPlan.Tests.Web.Clicks;

namespace ShelterPlan.Tests.Web;

/// <summary>What a user takes from a finished run: documents, pictures, figures and a printout.</summary>
[Slow]
public class TakeAwayTests
{
    private const string Name = "<b>=Elm & \"Oak\"";

    private static async Task<IPage> Finished(Browser browser, App app, CaseTables tables, string kind)
    {
        await app.Upload(tables);
        await app.Post("start?id=1", ("kind", kind));
        app.AwaitRun(1);
        return await browser.Open($"{app.Address}run?id=1");
    }

    private static async Task<byte[]> Downloaded(IPage page, ILocator control, string name)
    {
        var download = await page.RunAndWaitForDownloadAsync(() => control.ClickAsync());
        var content = File.ReadAllBytes(await download.PathAsync());
        if (Environment.GetEnvironmentVariable("SCREENSHOTS") is { } folder)
        {
            File.WriteAllBytes(Path.Join(folder, name), content);
        }

        Assert.Equal(Path.GetExtension(name), Path.GetExtension(download.SuggestedFilename));
        return content;
    }

    [Fact]
    public async Task A_finished_run_has_its_documents_and_prints_without_the_app_around_it()
    {
        await using var browser = await Browser.Start();
        using var app = new App();
        var page = await Finished(browser, app, SampleRuns.Town.Tables, "size");

        var brief = Office.Brief(await Downloaded(page, page.GetByText("Brief for Word"), "brief.docx"));
        var slides = Office.Slides(await Downloaded(page, page.GetByText("Slides for PowerPoint"), "slides.pptx"));

        // A browser with no window never closes its dialog for printing.
        await page.EvaluateAsync("() => { window.print = () => document.body.dataset.printed = 'yes'; }");
        await Press(page, "Print");

        var answer = await page.Locator(".answer").InnerTextAsync();
        Assert.All([brief.Text, slides.Text], text => Assert.Contains(answer, text));
        await Expect(page.Locator("body")).ToHaveAttributeAsync("data-printed", "yes");
        await browser.Inspect(page, "take-away");
        await page.PdfAsync(new() { Path = app.Scratch["run.pdf"] });
        var sheets = Office.PagesOfPdf(app.Scratch["run.pdf"]);
        Assert.Contains("This town is made up", sheets[0].ReplaceLineEndings(" "));
        Assert.Contains("Notes for the analyst", sheets[1]);
        Assert.DoesNotMatch("Save as|Download|Delete|summary.json|Close ShelterPlan", string.Concat(sheets));
    }

    [Fact]
    public async Task Every_download_of_a_renamed_case_has_the_name_on_the_page()
    {
        await using var browser = await Browser.Start();
        using var app = new App();
        var page = await Finished(browser, app, SampleRuns.Town.Tables with { Name = "Oldtown" }, "size");
        await app.Post("rename?id=1", ("name", Name));

        var brief = Office.Brief(await Downloaded(page, page.GetByText("Brief for Word"), "renamed.docx"));
        var slides = Office.Slides(await Downloaded(page, page.GetByText("Slides for PowerPoint"), "renamed.pptx"));
        var workbook = await Downloaded(page, page.GetByText("Download for Excel"), "renamed.xlsx");

        using var book = DocumentFormat.OpenXml.Packaging.SpreadsheetDocument.Open(new MemoryStream(workbook), false);
        var cells = string.Concat(book.WorkbookPart.WorksheetParts.Select(sheet => sheet.Worksheet.InnerText));
        Assert.All([brief.Text, slides.Text, cells], text => Assert.Contains(Name, text));
        Assert.All([brief.Text, slides.Text, cells], text => Assert.DoesNotContain("Oldtown", text));
    }

    [Fact]
    public async Task Each_file_says_what_it_is_and_whether_it_may_be_shared()
    {
        await using var browser = await Browser.Start();
        using var app = new App();
        var page = await Finished(browser, app, SampleRuns.Town.Tables, "size");
        ILocator Row(string name) => page.GetByRole(AriaRole.Row, new() { Name = name });

        await Expect(Row("case.zip")).ToContainTextAsync("It is not the input.");
        await Expect(Row("report.html").GetByRole(AriaRole.Cell).Last).ToHaveTextAsync("Yes");
        await Expect(Row("The input of this run").GetByRole(AriaRole.Cell).Last).ToContainTextAsync("No:");

        await app.Post("start?id=1", ("kind", "size"), ("hide-up-to", "0"));
        await page.GotoAsync($"{app.Address}run?id=2");
        await Expect(Row("report.html").GetByRole(AriaRole.Cell).Last).ToContainTextAsync("With care");
    }

    [Theory]
    [MemberData(nameof(SampleRuns.Names), MemberType = typeof(SampleRuns))]
    public void No_run_writes_a_file_that_has_no_label(string name)
    {
        using var scratch = new Scratch();

        SampleRuns.Of(name).Write(scratch["out"]);

        var files = Directory.GetFiles(scratch["out"]).Select(Path.GetFileName);
        Assert.DoesNotContain(files, file => ResultFile.Named(file) == ResultFile.Unknown);
    }

    [Theory]
    [InlineData("nyc", "plan")]
    [InlineData("town", "compare")]
    [InlineData("five-years", "simulate")]
    public async Task Every_chart_is_saved_with_its_title_and_all_its_words(string example, string kind)
    {
        await using var browser = await Browser.Start();
        using var app = new App();
        var page = await Finished(browser, app, CaseReader.Read(Machine.Example(example)).OrThrow().Tables, kind);
        var charts = await page.Locator(".figure:has(.legend, .bars, .plot, .flow, .grid)").AllAsync();
        static string Letters(string text) => string.Concat(text.Where(c => !char.IsWhiteSpace(c)));

        Assert.True(charts.Count >= 3);
        foreach (var (number, chart) in charts.Index())
        {
            var name = $"chart-{example}-{number}";
            var svg = XElement.Load(
                new MemoryStream(await Downloaded(page, chart.GetByText("Save as SVG"), $"{name}.svg"))
            );
            var png = await Downloaded(page, chart.GetByText("Save as PNG"), $"{name}.png");

            var shown = await chart
                .Locator("h3, .legend li, .bars .label, .bars b, .mark, .flow b")
                .AllTextContentsAsync();
            Assert.All(shown, text => Assert.Contains(Letters(text), Letters(svg.Value)));
            Assert.DoesNotContain(svg.Descendants(), one => one.Name.LocalName is "foreignObject" or "style");

            // A PNG has its width after 16 bytes.
            Assert.Equal(2 * (int)svg.Attribute("width"), BinaryPrimitives.ReadInt32BigEndian(png.AsSpan(16)));

            // The browser takes only so many downloads in a second.
            await Task.Delay(250, TestContext.Current.CancellationToken);
        }

        Assert.Empty(browser.Errors);
    }

    [Fact]
    public async Task A_charts_figures_are_copied_whole_and_names_stay_text()
    {
        // The page's table stops at 500 rows. The shelter's one bed is taken, so the second youth is in overflow.
        var town = Sketch.Days(600).Shelter("=Elm", 1).Stay("a", 1, 1, 600).Stay("b", 1, 1, 2) with { Name = Name };
        await using var browser = await Browser.Start();
        using var app = new App();
        var page = await Finished(browser, app, town, "plan");
        await page.Context.GrantPermissionsAsync(["clipboard-read", "clipboard-write"]);
        async Task<string[]> Copied(ILocator chart)
        {
            await chart.GetByText("Copy the figures").ClickAsync();
            await Expect(chart.GetByRole(AriaRole.Status)).ToContainTextAsync("Copied");
            return (await page.EvaluateAsync<string>("navigator.clipboard.readText()")).Split('\n');
        }

        var byShelter = page.Locator(".figure", new() { HasText = "Bed nights at each shelter" });
        var nights = await Copied(page.Locator(".brief .figure"));
        var shelters = await Copied(byShelter);
        var picture = await Downloaded(page, byShelter.GetByText("Save as SVG"), "names.svg");

        Assert.Equal(601, nights.Length);
        Assert.Equal(["1\t1\t0\t1\t0", "600\t1\t0\t0\t0"], [nights[1], nights[^1]]);
        Assert.StartsWith("'=Elm\t600\t0\t2\t", shelters[1]);
        Assert.Contains(Name, XElement.Load(new MemoryStream(picture)).Value);
    }
}
