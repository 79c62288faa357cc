using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Presentation;
using ShelterPlan.Reports;
using ShelterPlan.Reports.Content;

namespace ShelterPlan.Documents;

/// <summary>A report as slides: its brief, a few of its figures, and its method.</summary>
internal sealed class Slides(Report report)
{
    private const int MostSlides = 10;
    private const int PointsOnSlide = 2;
    private const int MostBars = 12;
    private const int FewestRows = 3;
    private const int MostRows = 10;
    private const int MostColumns = 7;

    // The format wants the numbers of masters and layouts from 2^31 on, and those of slides from 256.
    private const uint MasterId = 1u << 31;
    private const uint FirstSlideId = 256;

    private readonly Brief brief = report.Brief;
    private readonly Words words = report.Words;

    public byte[] ToBytes()
    {
        using var stream = new MemoryStream();
        using (var document = PresentationDocument.Create(stream, PresentationDocumentType.Presentation))
        {
            document.Name(report.Title, report.RunTitle);
            var deck = document.AddPresentationPart();
            var master = deck.AddNewPart<SlideMasterPart>().From("master");
            deck.AddPart(master.AddNewPart<ThemePart>().From("theme"));
            deck.AddNewPart<PresentationPropertiesPart>().PresentationProperties = new PresentationProperties();
            deck.AddNewPart<TableStylesPart>().From("tables");
            var cover = AddLayout(master, "cover");
            var text = AddLayout(master, "text");

            var slides = new SlideIdList();
            foreach (var (position, fill) in All().Index())
            {
                var part = deck.AddNewPart<SlidePart>();
                part.AddPart(position == 0 ? cover : text);
                fill(new SlideWriter(part));
                slides.Append(
                    new SlideId { Id = FirstSlideId + (uint)position, RelationshipId = deck.GetIdOfPart(part) }
                );
            }

            deck.Presentation = new Presentation(
                new SlideMasterIdList(new SlideMasterId { Id = MasterId, RelationshipId = deck.GetIdOfPart(master) }),
                slides,
                new SlideSize
                {
                    Cx = (int)Parts.Emus(SlideWriter.SlideWidth),
                    Cy = (int)Parts.Emus(SlideWriter.SlideHeight),
                },
                new NotesSize { Cx = Parts.Emus(540), Cy = Parts.Emus(720) }
            );
        }

        return stream.ToArray();
    }

    private static SlideLayoutPart AddLayout(SlideMasterPart master, string template)
    {
        var layout = master.AddNewPart<SlideLayoutPart>().From(template);
        layout.AddPart(master);
        var layouts = master.SlideMaster!.SlideLayoutIdList ??= new SlideLayoutIdList();
        var id = MasterId + 1 + (uint)layouts.ChildElements.Count;
        layouts.Append(new SlideLayoutId { Id = id, RelationshipId = master.GetIdOfPart(layout) });
        return layout;
    }

    private static Action<SlideWriter> Of(Point[] points) =>
        slide =>
        {
            var labels = points.Select(point => point.Label.ToLowerInvariant());
            slide.Title(Words.Capital(string.Join(", and ", labels)));
            slide.Points(points);
        };

    /// <summary>What fills each slide. The further figures take the room that is left.</summary>
    private List<Action<SlideWriter>> All()
    {
        var points = brief.Points.Where(point => point.Text != "").Chunk(PointsOnSlide).Select(Of).ToList();
        var first = report.FirstChart;
        var behind = first is { IsTableOpen: true }
            ? TableOf(first with { Title = "The figures behind the chart" })
            : [];
        List<Action<SlideWriter>> opening = [Cover, Answer, .. ChartOf(first), .. behind, .. points.Take(1)];
        List<Action<SlideWriter>> closing = [.. points.Skip(1), Method];
        var further = report
            .BoardFigures.Where(figure => figure != first && figure.Chart is not BarChart { Bars.Count: 1 })
            .SelectMany(figure => figure.Chart is null ? TableOf(figure) : ChartOf(figure));
        return [.. opening, .. further.Take(MostSlides - opening.Count - closing.Count), .. closing];
    }

    private void Cover(SlideWriter slide) =>
        slide.Cover(Words.Printable(report.Title, Parts.LongestTitle), $"ShelterPlan · {report.RunTitle}");

    private void Answer(SlideWriter slide)
    {
        slide.Title(brief.Question);
        slide.Answer(brief.Answer);
        slide.Tiles(brief.Tiles);
        if (brief.TakeCare is { } warnings)
        {
            slide.Note($"{warnings.Label}: {warnings.Text}", isWarning: true);
        }
    }

    private void Method(SlideWriter slide)
    {
        slide.Title("Method");
        slide.Paragraphs(report.Method, Methods.Citation);
    }

    /// <summary>One slide, or none where Office has no such chart.</summary>
    private IEnumerable<Action<SlideWriter>> ChartOf(Figure? figure)
    {
        var chart = figure?.WithBars(MostBars).Chart;
        if (figure is null || ChartData.Of(chart, words) is not { } data)
        {
            yield break;
        }

        yield return slide =>
        {
            slide.Title(figure.Title);
            slide.Chart(data, data.Describe(figure.Title, words), words);
            slide.Note(words.Say(Message.Join((chart as BarChart)?.LeftOut, figure.Note)));
        };
    }

    /// <summary>One slide, or none where the table is too wide to read or too short to need one.</summary>
    private IEnumerable<Action<SlideWriter>> TableOf(Figure figure)
    {
        var headings = figure.Table.Headings.Index().Where(one => one.Item.IsOnPage).ToList();
        var rows = figure.Table.Rows.ToList();
        if (headings.Count > MostColumns || rows.Count < FewestRows)
        {
            yield break;
        }

        var cells = rows.Take(MostRows)
            .Select(row => headings.ConvertAll(one => words.Cell(row[one.Index], one.Item.Shown)));
        var rest =
            rows.Count > MostRows ? $"The full report has {Words.Count(rows.Count - MostRows, "more row")}." : null;
        yield return slide =>
        {
            slide.Title(figure.Title);
            slide.Table(figure.Title, headings.ConvertAll(one => one.Item), [.. cells]);
            slide.Note(words.Say(Message.Join(rest, figure.Note)));
        };
    }
}
