using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Presentation;
using ShelterPlan.Core;
using ShelterPlan.Reports;
using A = DocumentFormat.OpenXml.Drawing;

namespace ShelterPlan.Documents;

/// <summary>Puts text, tables and charts on one slide. Lengths are in points, and follow the master's.</summary>
internal sealed class SlideWriter
{
    public const double SlideWidth = 960;
    public const double SlideHeight = 540;

    private const double Left = 48;
    private const double Width = SlideWidth - (2 * Left);
    private const double Inset = 7.2;
    private const double Leading = 1.2;

    // That of Templates/tables.xml.
    private const string TableStyle = "{7B1F3C52-9A64-4D0E-8C35-2E6D41A9F870}";

    private static readonly Band TitleBand = new(24, 76);
    private static readonly Band Body = new(108, 396);
    private static readonly Band AnswerBand = new(100, 165);
    private static readonly Band TileBand = new(275, 135);
    private static readonly Band WarningBand = new(425, 95);
    private static readonly Band FigureBand = new(104, 366);
    private static readonly Band NoteBand = new(474, 52);

    private readonly SlidePart part;
    private readonly ShapeTree shapes = new(
        new NonVisualGroupShapeProperties(
            new NonVisualDrawingProperties { Id = 1, Name = "" },
            new NonVisualGroupShapeDrawingProperties(),
            new ApplicationNonVisualDrawingProperties()
        ),
        new GroupShapeProperties()
    );

    public SlideWriter(SlidePart part)
    {
        this.part = part;
        part.Slide = new Slide(new CommonSlideData(shapes));
    }

    public void Cover(string title, string subtitle)
    {
        const double Room = 160;
        var size = Fitting(40, Room, [title]);
        Add("Title", new() { Type = PlaceholderValues.CenteredTitle }, band: null, Paragraph(title, size));
        Add("Subtitle", new() { Type = PlaceholderValues.SubTitle, Index = 1 }, band: null, Paragraph(subtitle, 24));
    }

    public void Title(string text)
    {
        var size = Fitting(28, TitleBand.Height, [text]);
        Add("Title", new() { Type = PlaceholderValues.Title }, band: null, Paragraph(text, size));
    }

    public void Answer(string text)
    {
        var size = Fitting(26, AnswerBand.Height, [text]);
        Add("Answer", new() { Index = 1 }, AnswerBand, Paragraph(text, size, isBold: true));
    }

    public void Paragraphs(params string[] texts)
    {
        var size = Fitting(20, Body.Height, texts);
        Add("Text", new() { Index = 1 }, band: null, texts.Select(text => Paragraph(text, size)));
    }

    /// <summary>Each label, with a bullet for each of its sentences.</summary>
    public void Points(Point[] points)
    {
        var size = Fitting(22, Body.Height, [.. points.SelectMany(point => point.Sentences.Prepend(point.Label))]);
        var paragraphs = new List<A.Paragraph>();
        foreach (var point in points)
        {
            if (points.Length > 1)
            {
                paragraphs.Add(Paragraph(point.Label, size, isBold: true));
            }

            paragraphs.AddRange(point.Sentences.Select(text => Paragraph(text, size, new() { Level = 1 })));
        }

        Add("Text", new() { Index = 1 }, band: null, paragraphs);
    }

    public void Note(string text, bool isWarning = false)
    {
        if (text.Length > 0)
        {
            var band = isWarning ? WarningBand : NoteBand;
            Add("Note", placeholder: null, band, Paragraph(text, Fitting(isWarning ? 16 : 12, band.Height, [text])));
        }
    }

    public void Chart(ChartData data, string description, Words words)
    {
        const double TextSize = 14;
        var band = FigureBand with { Height = data.Height(FigureBand.Height, TextSize) };
        AddFrame("Chart", description, band, new NativeChart(data, words, TextSize).AddTo(part));
    }

    public void Tiles(List<Tile> tiles)
    {
        const double Gap = 8;
        A.TableCell Tile(string text, double size, bool isBold)
        {
            var paragraph = Paragraph(text, size, isBold: isBold);
            paragraph.Descendants<A.RunProperties>().Single().Append(Ink.Fill(A.SchemeColorValues.Background1));
            var width = (int)Parts.Emus(Gap);
            var style = new A.TableCellProperties(
                new A.LeftBorderLineProperties(Ink.Fill(A.SchemeColorValues.Background1)) { Width = width },
                new A.RightBorderLineProperties(Ink.Fill(A.SchemeColorValues.Background1)) { Width = width },
                new A.TopBorderLineProperties(new A.NoFill()),
                new A.BottomBorderLineProperties(new A.NoFill()),
                Ink.Fill(A.SchemeColorValues.Text2)
            )
            {
                LeftMargin = 2 * width,
                Anchor = isBold ? A.TextAnchoringTypeValues.Bottom : A.TextAnchoringTypeValues.Top,
            };
            return Cell(paragraph, style);
        }

        var table = new A.Table(
            new A.TableProperties(),
            Grid(tiles.Select(_ => Width / tiles.Count)),
            Row(tiles.Select(tile => Tile(tile.Value, 32, isBold: true)), 0.45 * TileBand.Height),
            Row(tiles.Select(tile => Tile(tile.Label, 15, isBold: false)), 0.55 * TileBand.Height)
        );
        AddTable(string.Join("; ", tiles.Select(tile => $"{tile.Value} {tile.Label}")), TileBand, table);
    }

    public void Table(string title, List<Heading> headings, List<List<string>> rows)
    {
        var widths = ColumnWidths(headings, rows);
        List<List<string>> all = [headings.ConvertAll(heading => heading.Label), .. rows];
        double HeightOf(List<string> row, double size) =>
            Inset
            + (Leading * size * row.Zip(widths, (text, width) => Parts.Lines(text, size, width - (2 * Inset))).Max());

        var size = Largest(16, one => all.Sum(row => HeightOf(row, one)) <= FigureBand.Height);
        A.TableCell CellOf(string text, Heading heading)
        {
            var side = heading.Shown == Shown.Plain ? A.TextAlignmentTypeValues.Left : A.TextAlignmentTypeValues.Right;
            return Cell(
                Paragraph(text, size, new() { Alignment = side }),
                new() { Anchor = A.TextAnchoringTypeValues.Center }
            );
        }

        var table = new A.Table([
            new A.TableProperties(new A.TableStyleId(TableStyle)) { FirstRow = true, BandRow = true },
            Grid(widths),
            .. all.Select(row => Row(row.Zip(headings, CellOf), HeightOf(row, size))),
        ]);
        AddTable($"Table. {title}.", FigureBand with { Height = all.Sum(row => HeightOf(row, size)) }, table);
    }

    /// <summary>In proportion to the longest cell of each, within limits.</summary>
    private static List<double> ColumnWidths(List<Heading> headings, List<List<string>> rows)
    {
        const int Shortest = 12;
        const int Longest = 40;
        var lengths = headings
            .Select(
                (_, column) =>
                    Math.Clamp(rows.Select(row => row[column].Length).DefaultIfEmpty().Max(), Shortest, Longest)
            )
            .ToList();
        return lengths.ConvertAll(length => Width * length / lengths.Sum());
    }

    /// <summary>The largest size of text, up to the usual one, at which paragraphs fit in a height.</summary>
    private static double Fitting(int usual, double height, string[] texts)
    {
        const double Spacing = 0.4;
        return Largest(usual, size =>
            texts.Sum(text => size * (Spacing + (Leading * Parts.Lines(text, size, Width - (2 * Inset))))) <= height
        );
    }

    private static double Largest(int usual, Func<double, bool> fits)
    {
        const int Smallest = 8;
        var size = usual;
        while (size > Smallest && !fits(size))
        {
            size--;
        }

        return size;
    }

    private static A.Paragraph Paragraph(
        string text,
        double size,
        A.ParagraphProperties? style = null,
        bool isBold = false
    )
    {
        var font = new A.RunProperties
        {
            Language = Parts.Language,
            FontSize = Ink.Size(size),
            Bold = isBold ? true : null,
        };
        return new A.Paragraph(style ?? new(), new A.Run(font, new A.Text(Parts.Storable(text))));
    }

    private static A.TableGrid Grid(IEnumerable<double> widths) =>
        new(widths.Select(width => new A.GridColumn { Width = Parts.Emus(width) }));

    private static A.TableRow Row(IEnumerable<A.TableCell> cells, double height) =>
        new(cells) { Height = Parts.Emus(height) };

    private static A.TableCell Cell(A.Paragraph text, A.TableCellProperties style) =>
        new(new A.TextBody(new A.BodyProperties(), new A.ListStyle(), text), style);

    private NonVisualDrawingProperties Named(string name) =>
        new() { Id = (uint)shapes.ChildElements.Count, Name = name };

    /// <param name="name">What the shape is called.</param>
    /// <param name="placeholder">The layout's shape that it fills. Null for a box of text.</param>
    /// <param name="band">Where it is. Null to leave that to the layout.</param>
    /// <param name="text">Its paragraphs.</param>
    private void Add(string name, PlaceholderShape? placeholder, Band? band, params IEnumerable<A.Paragraph> text)
    {
        var place = new ShapeProperties();
        if (band is not null)
        {
            place.Append(
                new A.Transform2D(band.Place()),
                new A.PresetGeometry { Preset = A.ShapeTypeValues.Rectangle }
            );
        }

        shapes.Append(
            new Shape(
                new NonVisualShapeProperties(
                    Named(name),
                    new NonVisualShapeDrawingProperties { TextBox = placeholder is null ? true : null },
                    new ApplicationNonVisualDrawingProperties { PlaceholderShape = placeholder }
                ),
                place,
                new TextBody([new A.BodyProperties { Wrap = A.TextWrappingValues.Square }, new A.ListStyle(), .. text])
            )
        );
    }

    private void AddTable(string description, Band band, A.Table table)
    {
        const string Uri = "http://schemas.openxmlformats.org/drawingml/2006/table";
        AddFrame("Table", description, band, new A.Graphic(new A.GraphicData(table) { Uri = Uri }));
    }

    private void AddFrame(string name, string description, Band band, A.Graphic graphic)
    {
        var named = Named(name);
        named.Description = Parts.Storable(description);
        shapes.Append(
            new GraphicFrame(
                new NonVisualGraphicFrameProperties(
                    named,
                    new NonVisualGraphicFrameDrawingProperties(),
                    new ApplicationNonVisualDrawingProperties()
                ),
                new Transform(band.Place()),
                graphic
            )
        );
    }

    /// <summary>A strip across the slide, between its margins.</summary>
    private sealed record Band(double Top, double Height)
    {
        public OpenXmlElement[] Place() =>
            [
                new A.Offset { X = Parts.Emus(Left), Y = Parts.Emus(Top) },
                new A.Extents { Cx = Parts.Emus(Width), Cy = Parts.Emus(Height) },
            ];
    }
}
