using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Spreadsheet;
using ShelterPlan.Core.Cases;
using ShelterPlan.Documents;
using ShelterPlan.Files;
using ShelterPlan.Reports;
using ShelterPlan.Runs;
using Charts = DocumentFormat.OpenXml.Drawing.Charts;
using Show = DocumentFormat.OpenXml.Presentation;
using Word = DocumentFormat.OpenXml.Wordprocessing;

namespace ShelterPlan.Tests.Documents;

public sealed class DocumentTests : IDisposable
{
    private const string Doi = "10.1080/24725854.2022.2120223";

    private readonly Scratch scratch = new();

    /// <summary>Two youth for two nights in one bed, and then one for a third.</summary>
    private static CaseTables Small => Sketch.Days(3).Shelter("Elm", 1).Stay("a", 1, 1, 3).Stay("b", 1, 1, 2);

    public void Dispose() => scratch.Dispose();

    private static Office BriefOf(Report report) => Office.Brief(new WordBrief(report).ToBytes());

    private static Office SlidesOf(Report report) => Office.Slides(new Slides(report).ToBytes());

    /// <summary>The longest names and the most warnings that a page is likely to meet.</summary>
    private static Report Crowded()
    {
        var report = SampleRuns.Of("compare-budget").Report;
        var name = string.Join(' ', Enumerable.Repeat("Wilmington-Westmoreland Women's Home", 4));
        return report with
        {
            Title = name,
            Brief = report.Brief with
            {
                Answer = $"{report.Brief.Answer} {name}. {name}.",
                Warnings = [.. Enumerable.Repeat(new Warning(name), 9)],
                Points = report.Brief.Points.ConvertAll(point => new Point(point.Label, point.Text, name)),
            },
        };
    }

    /// <summary>What a chart draws must be what its workbook has, or it would jump when someone edits it.</summary>
    private static void AgreesWithItsWorkbook(ChartPart chart)
    {
        using var workbook = SpreadsheetDocument.Open(chart.EmbeddedPackagePart.GetStream(), false);
        var cells = workbook
            .WorkbookPart.WorksheetParts.Single()
            .Worksheet.Descendants<Cell>()
            .ToDictionary(cell => cell.CellReference.Value, cell => cell.InnerText);
        var references = chart.ChartSpace.Descendants<Charts.Formula>().ToList();
        Assert.NotEmpty(references);
        foreach (var reference in references)
        {
            // As in Data!$B$2:$B$9.
            var parts = reference.Text.Split('$', ':');
            string At(uint point) => cells[$"{parts[1]}{uint.Parse(parts[2], CultureInfo.InvariantCulture) + point}"];
            static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

            Assert.All(reference.Parent.Descendants<Charts.StringPoint>(), point =>
                Assert.Equal(At(point.Index), point.InnerText)
            );
            Assert.All(reference.Parent.Descendants<Charts.NumericPoint>(), point =>
                Assert.Equal(Number(At(point.Index)), Number(point.InnerText), 1e-6)
            );
        }
    }

    [Theory]
    [MemberData(nameof(SampleRuns.Names), MemberType = typeof(SampleRuns))]
    public void Both_documents_are_valid_and_say_all_that_the_first_page_does(string run)
    {
        var report = SampleRuns.Of(run).Report;
        string[] said =
        [
            report.Brief.Answer,
            .. report.Brief.Tiles.SelectMany(tile => new[] { tile.Value, tile.Label }),
            .. report.Brief.AllPoints.SelectMany(point => point.Sentences),
            report.FirstChart.Title,
            report.Method,
            Doi,
        ];

        foreach (var document in new[] { BriefOf(report), SlidesOf(report) })
        {
            var text = document.Text;
            Assert.All(said, sentence => Assert.Contains(sentence, text));
            Assert.NotEmpty(document.Charts);
            Assert.All(document.Charts, AgreesWithItsWorkbook);
        }
    }

    [Theory]
    [MemberData(nameof(SampleRuns.Names), MemberType = typeof(SampleRuns))]
    public void They_have_real_headings_and_tables_and_describe_their_charts(string run)
    {
        var report = SampleRuns.Of(run).Report;

        var body = ((WordprocessingDocument)BriefOf(report).Package).MainDocumentPart.Document;
        var slides = ((PresentationDocument)SlidesOf(report).Package)
            .PresentationPart.SlideParts.Select(part => part.Slide)
            .ToList();

        Assert.Superset(
            new HashSet<string> { "Title", "Heading1", "Heading2" },
            body.Descendants<Word.ParagraphStyleId>().Select(style => style.Val.Value).ToHashSet()
        );
        Assert.Single(body.Descendants<Word.Table>());
        Assert.Contains(
            report.FirstChart.Title,
            body.Descendants<DocumentFormat.OpenXml.Drawing.Wordprocessing.DocProperties>().Single().Description.Value
        );
        Assert.InRange(slides.Count, 3, 10);
        Assert.All(slides, slide =>
            Assert.Contains("itle", slide.Descendants<Show.PlaceholderShape>().First().Type.InnerText)
        );
        Assert.All(slides.SelectMany(slide => slide.Descendants<Show.GraphicFrame>()), frame =>
            Assert.NotEmpty(frame.Descendants<Show.NonVisualDrawingProperties>().Single().Description.Value)
        );
    }

    [Fact]
    public void A_stacked_chart_has_each_layers_own_youth()
    {
        var chart = BriefOf(PlanRun.Execute(Small.Valid()).Report).Charts.Single();

        var layers = chart.ChartSpace.Descendants<Charts.Values>();

        Assert.Equal(
            ["111", "110"],
            layers.Select(layer => string.Concat(layer.Descendants<Charts.NumericValue>().Select(value => value.Text)))
        );
    }

    [Fact]
    public void A_small_group_is_in_no_part_of_either_document()
    {
        // Two youth of a rare value, and a group in which only 3 of 30 are turned away.
        string[] values =
        [
            .. Enumerable.Repeat("rarevalue", 2),
            .. Enumerable.Repeat("commonvalue", 28),
            .. Enumerable.Repeat("usualvalue", 30),
        ];
        var town = Sketch.Days(2).Shelter("A", beds: 10);
        foreach (var (number, value) in values.Index())
        {
            town = town.Stay($"secret{number}", earliest: 1, latest: 1, nights: 1, age: value);
        }

        string Both(SizeOptions options)
        {
            var report = SizeRun.Execute(town.Valid(), options with { TurnAway = 0.75 }).Report;
            return BriefOf(report).Everything + SlidesOf(report).Everything;
        }

        Assert.DoesNotMatch("rarevalue|secret", Both(new()));
        Assert.Contains("rarevalue", Both(new() { HideUpTo = 0 }));
    }

    [Fact]
    public void Names_stay_text_whatever_is_in_them()
    {
        const string Name = "=cmd|'/C calc'!A0 </w:t><b>&amp;";
        var town = Sketch.Days(3).Shelter(Name, 1).Stay("a", 1, 1, 3).Stay("b", 1, 1, 2) with
        {
            Name = "Bell\u0007 \uD800 \uFFFF " + Name,
            Currency = "\"<$",
            Scenarios = [new(Name, Lever.VoucherNights) { SetTo = 5 }],
            Options = [new(Name) { YearlyCost = 10 }],
        };
        var report = ComparisonRun.Execute(town.Valid(), new() { BedCost = 100 }).Report;

        foreach (var document in new[] { BriefOf(report), SlidesOf(report) })
        {
            Assert.Contains(document.Charts, chart => chart.ChartSpace.InnerText.Contains(Name));
            Assert.DoesNotMatch("<f>|<b>&", document.Everything);
        }
    }

    [Slow]
    [Fact]
    public void Every_brief_is_one_page_in_LibreOffice_and_no_slide_is_lost()
    {
        var reports = SampleRuns.All.Keys.ToDictionary(name => name, name => SampleRuns.Of(name).Report);
        reports["crowded"] = Crowded();
        foreach (var (name, report) in reports)
        {
            File.WriteAllBytes(scratch[$"{name}.docx"], new WordBrief(report).ToBytes());
        }

        var slides = SlidesOf(reports["crowded"]);
        File.WriteAllBytes(scratch["slides.pptx"], slides.Content);

        Office.Print(scratch.Root);

        Assert.All(reports.Keys, name =>
            Assert.Contains(Doi, Assert.Single(Office.PagesOfPdf(scratch[$"{name}.pdf"])))
        );
        Assert.Equal(
            slides.Package.GetAllParts().OfType<SlidePart>().Count(),
            Office.PagesOfPdf(scratch["slides.pdf"]).Length
        );
    }

    [Slow]
    [Theory]
    [InlineData("size")]
    [InlineData("compare")]
    [InlineData("plan")]
    [InlineData("study")]
    [InlineData("invest")]
    [InlineData("simulate")]
    public void Every_command_writes_them_when_asked_and_clears_them_when_not(string command)
    {
        CaseWriter.Write(Small, scratch["case"]);

        var said = Tool.Succeed(command, scratch["case"], "--out", scratch["out"], "--documents").Out;

        var headline = said.Split('\n')[0].TrimEnd();
        Assert.Contains(headline, Office.Brief(File.ReadAllBytes(scratch["out/brief.docx"])).Text);
        Assert.Contains(headline, Office.Slides(File.ReadAllBytes(scratch["out/slides.pptx"])).Text);
        Tool.Succeed(command, scratch["case"], "--out", scratch["out"]);
        Assert.Empty(Directory.GetFiles(scratch["out"], "*.???x").Except([scratch["out/results.xlsx"]]));
    }

    [Fact]
    public void An_import_writes_them_beside_its_account()
    {
        Tool.Succeed("import", Machine.Example("intake.csv"), "--out", scratch["case.xlsx"], "--documents");

        Assert.Contains("The list shows", Office.Brief(File.ReadAllBytes(scratch["case-import/brief.docx"])).Text);
    }

    [Fact]
    public void A_document_that_was_edited_is_neither_replaced_nor_removed()
    {
        CaseWriter.Write(Small, scratch["case"]);
        var run = PlanRun.Execute(Small.Valid());
        run.Write(scratch["out"], withDocuments: true);
        File.WriteAllText(scratch["out/brief.docx"], "The director's changes");

        var refusal = Tool.Run("plan", scratch["case"], "--out", scratch["out"], "--documents");
        run.Write(scratch["out"]);

        Assert.Equal(2, refusal.Code);
        Assert.Matches("brief.docx.*Move or rename it", refusal.Error);
        Assert.Equal("The director's changes", File.ReadAllText(scratch["out/brief.docx"]));
        Assert.False(File.Exists(scratch["out/slides.pptx"]));
    }
}
