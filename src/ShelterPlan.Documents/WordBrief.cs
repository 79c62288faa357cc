using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Wordprocessing;
using ShelterPlan.Reports;
using ShelterPlan.Reports.Content;
using Inline = DocumentFormat.OpenXml.Drawing.Wordprocessing;

namespace ShelterPlan.Documents;

/// <summary>A report's first page and its method, as one page of Word. Lengths are in points.</summary>
internal sealed class WordBrief(Report report)
{
    private const double PageWidth = 612;
    private const double PageHeight = 792;
    private const double Margin = 46;
    private const double Width = PageWidth - (2 * Margin);
    private const double CellMargin = 7;
    private const double LowestChart = 125;
    private const double HighestChart = 230;

    // The print gets smaller, step by step, until the chart has room.
    private static readonly double[] Scales = [1, 0.95, 0.9, 0.85, 0.8, 0.7, 0.6];

    private readonly Brief brief = report.Brief;
    private readonly Figure? figure = report.FirstChart?.WithBars(BarChart.FewBars);

    private double TileWidth => Width / brief.Tiles.Count;

    public byte[] ToBytes()
    {
        var scale = Scales.FirstOrDefault(one => RoomForChart(one) >= LowestChart, Scales[^1]);
        using var stream = new MemoryStream();
        using (var document = WordprocessingDocument.Create(stream, WordprocessingDocumentType.Document))
        {
            document.Name(report.Title, report.RunTitle);
            var main = document.AddMainDocumentPart();
            main.AddNewPart<ThemePart>().From("theme");
            main.AddNewPart<StyleDefinitionsPart>().Styles = Styles(scale);
            main.AddNewPart<DocumentSettingsPart>().Settings = Settings();
            main.Document = new Document(
                new Body([
                    .. Opening().Select(Write),
                    Tiles(),
                    .. Chart(main, Math.Clamp(RoomForChart(scale), LowestChart, HighestChart)),
                    .. Closing().Select(Write),
                    Page(),
                ])
            );
        }

        return stream.ToArray();
    }

    private static Paragraph Write(Passage passage) => passage.Style.Of(passage.Text);

    private static Styles Styles(double scale)
    {
        var font = new RunFonts
        {
            AsciiTheme = ThemeFontValues.MinorHighAnsi,
            HighAnsiTheme = ThemeFontValues.MinorHighAnsi,
        };
        var usual = new RunPropertiesBaseStyle(font, new Languages { Val = Parts.Language });
        return new Styles([
            new DocDefaults(new RunPropertiesDefault(usual)),
            .. WordStyle.All.Select(style => style.Definition(scale)),
        ]);
    }

    /// <summary>Without these, Word would open it as a file of 2007.</summary>
    private static Settings Settings() =>
        new(
            new Compatibility(
                new CompatibilitySetting
                {
                    Name = CompatSettingNameValues.CompatibilityMode,
                    Uri = "http://schemas.microsoft.com/office/word",
                    Val = "15",
                }
            )
        );

    private static SectionProperties Page()
    {
        const int Edge = 20 * (int)Margin;
        return new SectionProperties(
            new PageSize { Width = 20 * (uint)PageWidth, Height = 20 * (uint)PageHeight },
            new PageMargin
            {
                Top = Edge,
                Bottom = Edge,
                Left = Edge,
                Right = Edge,
                Header = 0,
                Footer = 0,
                Gutter = 0,
            }
        );
    }

    private List<Passage> Opening() =>
        [
            new(WordStyle.Subtitle, $"ShelterPlan · {report.RunTitle}"),
            new(WordStyle.Title, Words.Printable(report.Title, Parts.LongestTitle)),
            new(WordStyle.Question, brief.Question),
            new(WordStyle.Answer, brief.Answer),
        ];

    private List<Passage> Closing()
    {
        var passages = new List<Passage>();
        if (figure?.Chart is BarChart { LeftOut: { } leftOut })
        {
            passages.Add(new(WordStyle.Small, leftOut));
        }

        foreach (var point in brief.AllPoints)
        {
            passages.Add(new(WordStyle.Heading, point.Label));
            passages.Add(new(WordStyle.Normal, point.Text));
        }

        return
        [
            .. passages,
            new(WordStyle.Heading, "Method"),
            new(WordStyle.Small, report.Method),
            new(WordStyle.Small, Methods.Citation),
        ];
    }

    private double RoomForChart(double scale)
    {
        var inside = TileWidth - (2 * CellMargin);
        var tiles =
            brief.Tiles.Max(tile => WordStyle.Figure.Height(tile.Value, inside, scale))
            + brief.Tiles.Max(tile => WordStyle.Label.Height(tile.Label, inside, scale));
        Passage[] passages = [.. Opening(), new(WordStyle.Heading, figure?.Title ?? ""), .. Closing()];
        return PageHeight - (2 * Margin) - tiles - passages.Sum(one => one.Style.Height(one.Text, Width, scale));
    }

    private Table Tiles()
    {
        var width = WordStyle.Twips(TileWidth);
        TableCell Cell(Paragraph text) =>
            new(
                new TableCellProperties(
                    new TableCellWidth { Width = width, Type = TableWidthUnitValues.Dxa },
                    new Shading
                    {
                        Val = ShadingPatternValues.Clear,
                        Fill = WordStyle.Navy,
                        ThemeFill = ThemeColorValues.Text2,
                    }
                ),
                text
            );

        const short Padding = 20 * (short)CellMargin;
        var properties = new TableProperties(
            new TableWidth { Width = WordStyle.Twips(Width), Type = TableWidthUnitValues.Dxa },
            new TableBorders(
                new InsideVerticalBorder
                {
                    Val = BorderValues.Single,
                    Size = 24,
                    Color = "FFFFFF",
                }
            ),
            new TableLayout { Type = TableLayoutValues.Fixed },
            new TableCellMarginDefault(
                new TableCellLeftMargin { Width = Padding, Type = TableWidthValues.Dxa },
                new TableCellRightMargin { Width = Padding, Type = TableWidthValues.Dxa }
            )
        );
        return new Table(
            properties,
            new TableGrid(brief.Tiles.Select(_ => new GridColumn { Width = width })),
            new TableRow(brief.Tiles.Select(tile => Cell(WordStyle.Figure.Of(tile.Value)))),
            new TableRow(brief.Tiles.Select(tile => Cell(WordStyle.Label.Of(tile.Label))))
        );
    }

    private List<Paragraph> Chart(MainDocumentPart main, double height)
    {
        const double TextSize = 8;
        if (figure is null || ChartData.Of(figure.Chart, report.Words) is not { } data)
        {
            return [];
        }

        var inline = new Inline.Inline(
            new Inline.Extent { Cx = Parts.Emus(Width), Cy = Parts.Emus(data.Height(height, TextSize)) },
            new Inline.DocProperties
            {
                Id = 1,
                Name = "Chart",
                Description = Parts.Storable(data.Describe(figure.Title, report.Words)),
            },
            new NativeChart(data, report.Words, TextSize).AddTo(main)
        );
        return [WordStyle.Heading.Of(figure.Title), WordStyle.Picture.Of(new Run(new Drawing(inline)))];
    }

    private sealed record Passage(WordStyle Style, string Text);
}
