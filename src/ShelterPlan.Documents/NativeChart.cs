using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Drawing.Charts;
using DocumentFormat.OpenXml.Packaging;
using ShelterPlan.Core;
using ShelterPlan.Files.Tables;
using A = DocumentFormat.OpenXml.Drawing;
using Colour = ShelterPlan.Reports.Colour;
using Index = DocumentFormat.OpenXml.Drawing.Charts.Index;
using Words = ShelterPlan.Reports.Words;

namespace ShelterPlan.Documents;

/// <summary>Draws a chart that Word and PowerPoint can restyle, with its figures in a workbook of its own.</summary>
/// <param name="data">What it shows.</param>
/// <param name="words">For its currency.</param>
/// <param name="size">That of its text, in points.</param>
internal sealed class NativeChart(ChartData data, Words words, double size)
{
    private const uint KeyAxisId = 1;
    private const uint ValueAxisId = 2;
    private const int KeysLabelled = 6;

    private readonly ChartCells cells = new(data);

    private bool IsOneBarEach => data is { Form: ChartForm.Bars, Series.Count: 1 };

    /// <summary>Adds it to a document or a slide, and gives what shows it there.</summary>
    public A.Graphic AddTo(OpenXmlPart owner)
    {
        var part = owner.AddNewPart<ChartPart>();
        var workbook = part.AddEmbeddedPackagePart(EmbeddedPackagePartType.Xlsx);
        using (var stream = new MemoryStream())
        {
            WorkbookWriter.Write(stream, [new Sheet(data.Sheet())]);
            workbook.FeedData(new MemoryStream(stream.ToArray()));
        }

        part.ChartSpace = new ChartSpace(
            new RoundedCorners { Val = false },
            Chart(),
            new ShapeProperties(new A.NoFill(), Ink.NoLine()),
            TextStyle(),
            new ExternalData(new AutoUpdate { Val = false }) { Id = part.GetIdOfPart(workbook) }
        );
        var reference = new ChartReference { Id = owner.GetIdOfPart(part) };
        return new A.Graphic(new A.GraphicData(reference) { Uri = reference.NamespaceUri });
    }

    private static DataLabels Labels(bool showsValues, params IEnumerable<OpenXmlElement> first) =>
        new([.. first, .. Shows(showsValues)]);

    private static IEnumerable<OpenXmlElement> Shows(bool values) =>
        [
            new ShowLegendKey { Val = false },
            new ShowValue { Val = values },
            new ShowCategoryName { Val = false },
            new ShowSeriesName { Val = false },
            new ShowPercent { Val = false },
            new ShowBubbleSize { Val = false },
        ];

    private static ChartShapeProperties LineOf(ChartSeries one)
    {
        var colour = one.Series.Colour;
        var isDashed = one.IsFaint || colour is Colour.Neutral or Colour.Unmet;
        return new(Ink.Line(Ink.Fill(colour), one.IsFaint ? 0.75 : 2, isDashed));
    }

    private static Marker NoMarker() => new(new Symbol { Val = MarkerStyleValues.None });

    private Chart Chart()
    {
        var chart = new Chart(
            new AutoTitleDeleted { Val = true },
            new PlotArea(new Layout(), Plot(), KeyAxis(), ValueAxis())
        );
        if (data.Series.Count > 1)
        {
            var listed = data.Series.Where(one => !one.IsFaint).DistinctBy(one => one.Series).ToList();
            var unlisted = data.Series.Index().Where(one => !listed.Contains(one.Item));
            chart.Append(
                new Legend([
                    new LegendPosition { Val = LegendPositionValues.Top },
                    .. unlisted.Select(one => new LegendEntry(
                        new Index { Val = (uint)one.Index },
                        new Delete { Val = true }
                    )),
                    new Overlay { Val = false },
                ])
            );
        }

        chart.Append(new PlotVisibleOnly { Val = true }, new DisplayBlanksAs { Val = DisplayBlanksAsValues.Gap });
        return chart;
    }

    private OpenXmlElement Plot()
    {
        var sameColours = new VaryColors { Val = false };
        AxisId[] axes = [new() { Val = KeyAxisId }, new() { Val = ValueAxisId }];
        return data.Form switch
        {
            ChartForm.Bars => new BarChart([
                new BarDirection { Val = BarDirectionValues.Bar },
                new BarGrouping { Val = IsOneBarEach ? BarGroupingValues.Clustered : BarGroupingValues.Stacked },
                sameColours,
                .. data.Series.Select(Bars),
                new GapWidth { Val = 45 },
                new Overlap { Val = 100 },
                .. axes,
            ]),
            ChartForm.Areas => new AreaChart([
                new Grouping { Val = GroupingValues.Stacked },
                sameColours,
                .. data.Series.Select(Area),
                .. axes,
            ]),
            ChartForm.Lines => new LineChart([
                new Grouping { Val = GroupingValues.Standard },
                sameColours,
                .. data.Series.Select(Line),
                .. axes,
            ]),
            _ => new ScatterChart([
                new ScatterStyle { Val = ScatterStyleValues.LineMarker },
                sameColours,
                .. data.Series.Select(Points),
                .. axes,
            ]),
        };
    }

    private BarChartSeries Bars(ChartSeries one, int column)
    {
        var bars = new BarChartSeries([
            .. cells.Name(column),
            new ChartShapeProperties(Ink.Fill(one.Series.Colour)),
            new InvertIfNegative { Val = false },
        ]);
        if (data.Marked is { } marked)
        {
            bars.Append(
                new DataPoint(
                    new Index { Val = (uint)marked },
                    new InvertIfNegative { Val = false },
                    new ChartShapeProperties(Ink.Fill(Colour.Housed))
                )
            );
        }

        if (data.Estimates.Count > 0)
        {
            bars.Append(cells.Whiskers());
        }
        else if (IsOneBarEach)
        {
            var format = Format(
                data.Shown,
                keepsTenths: one.Values.Any(value => value < 10 && !double.IsInteger(value))
            );
            bars.Append(
                Labels(showsValues: true, format, new DataLabelPosition { Val = DataLabelPositionValues.OutsideEnd })
            );
        }

        bars.Append(cells.Keys(), new Values(cells.Column(column)));
        return bars;
    }

    private AreaChartSeries Area(ChartSeries one, int column) =>
        new([
            .. cells.Name(column),
            new ChartShapeProperties(Ink.Fill(one.Series.Colour), Ink.NoLine()),
            cells.Keys(),
            new Values(cells.Column(column)),
        ]);

    private LineChartSeries Line(ChartSeries one, int column) =>
        new([
            .. cells.Name(column),
            LineOf(one),
            NoMarker(),
            cells.Keys(),
            new Values(cells.Column(column)),
            new Smooth { Val = false },
        ]);

    private ScatterChartSeries Points(ChartSeries one, int column)
    {
        var points = new ScatterChartSeries(cells.Name(column));
        if (one.Labels is null && one.Values.Length > 1)
        {
            points.Append(LineOf(one), NoMarker());
        }
        else
        {
            var dot = new ChartShapeProperties(Ink.Fill(one.Series.Colour), Ink.NoLine());
            points.Append(
                new ChartShapeProperties(Ink.NoLine()),
                new Marker(new Symbol { Val = MarkerStyleValues.Circle }, new Size { Val = (byte)size }, dot)
            );
        }

        if (one.Labels is not null)
        {
            points.Append(Labels(showsValues: false, one.Labels.Select(LabelOf)));
        }

        points.Append(
            new XValues(cells.OwnKeys(column)),
            new YValues(cells.OwnValues(column)),
            new Smooth { Val = false }
        );
        return points;
    }

    private DataLabel LabelOf(string label, int point) =>
        new([
            new Index { Val = (uint)point },
            Text(label),
            new DataLabelPosition { Val = DataLabelPositionValues.Top },
            .. Shows(values: true),
        ]);

    private OpenXmlElement KeyAxis()
    {
        if (data.Form == ChartForm.Scatter)
        {
            var least = data.Keys.Cast<double>().Min();
            var scale = least >= 0 ? new Scaling(new MinAxisValue { Val = 0 }) : new Scaling();
            return new ValueAxis([
                .. Start(KeyAxisId, scale, AxisPositionValues.Bottom),
                .. Rest(data.KeyTitle, Format(data.KeyShown), ValueAxisId),
                new CrossBetween { Val = CrossBetweenValues.MidpointCategory },
            ]);
        }

        if (data.Form == ChartForm.Bars)
        {
            var fromTop = new Scaling(new Orientation { Val = OrientationValues.MaxMin });
            return new CategoryAxis([
                .. Start(KeyAxisId, fromTop, AxisPositionValues.Left),
                .. Rest(title: null, Format(Shown.Plain), ValueAxisId),
                new TickLabelSkip { Val = 1 },
            ]);
        }

        var step = Math.Max(1, data.Keys.Count / KeysLabelled);
        var start = Start(KeyAxisId, new Scaling(), AxisPositionValues.Bottom);
        if (data.Keys[0] is not DateOnly)
        {
            return new CategoryAxis([
                .. start,
                .. Rest(data.KeyTitle, Format(Shown.Count), ValueAxisId),
                new TickLabelSkip { Val = step },
            ]);
        }

        var dates = new NumberingFormat
        {
            FormatCode = data.Keys.Count > 366 ? "mmm yyyy" : "mmm d",
            SourceLinked = false,
        };
        return new DateAxis([
            .. start,
            .. Rest(data.KeyTitle, dates, ValueAxisId),
            new BaseTimeUnit { Val = TimeUnitValues.Days },
            new MajorUnit { Val = step },
            new MajorTimeUnit { Val = TimeUnitValues.Days },
        ]);
    }

    private ValueAxis ValueAxis()
    {
        var isBars = data.Form == ChartForm.Bars;
        var isLabelled = IsOneBarEach && data.Estimates.Count == 0;
        var values = data.Series.SelectMany(one => one.Values).ToList();
        var scale = values.Min() >= 0 ? new Scaling(new MinAxisValue { Val = 0 }) : new Scaling();
        if (data.Estimates.Count > 0)
        {
            // An axis that is left to itself cuts the whiskers off.
            scale.MaxAxisValue = new MaxAxisValue
            {
                Val = new Reports.Axis(0, data.Estimates.Max(one => one.To!.Value)).Max,
            };
        }

        var axis = new ValueAxis(
            Start(ValueAxisId, scale, isBars ? AxisPositionValues.Top : AxisPositionValues.Left, isLabelled)
        );
        if (!isLabelled)
        {
            axis.Append(new MajorGridlines(new ChartShapeProperties(Ink.Line(Ink.Grey(85), 0.5))));
        }

        // Small values have steps of less than one.
        var format = Format(
            data.Shown,
            keepsTenths: values.Max() < (data.Shown is Shown.Percent or Shown.Share ? 0.1 : 10)
        );
        axis.Append(Rest(data.ValueTitle, format, KeyAxisId));
        axis.Append(
            new CrossBetween { Val = isBars ? CrossBetweenValues.Between : CrossBetweenValues.MidpointCategory }
        );
        return axis;
    }

    private static List<OpenXmlElement> Start(uint id, Scaling scale, AxisPositionValues side, bool isHidden = false) =>
        [new AxisId { Val = id }, scale, new Delete { Val = isHidden }, new AxisPosition { Val = side }];

    private List<OpenXmlElement> Rest(string? title, NumberingFormat format, uint crossing)
    {
        List<OpenXmlElement> titles = title is null ? [] : [new Title(Text(title), new Overlay { Val = false })];
        return
        [
            .. titles,
            format,
            new MajorTickMark { Val = TickMarkValues.None },
            new MinorTickMark { Val = TickMarkValues.None },
            new TickLabelPosition { Val = TickLabelPositionValues.Low },
            new ChartShapeProperties(Ink.Line(Ink.Grey(65), 0.5)),
            new CrossingAxis { Val = crossing },
            new Crosses { Val = CrossesValues.AutoZero },
        ];
    }

    private NumberingFormat Format(Shown shown, bool keepsTenths = false)
    {
        var code = shown switch
        {
            Shown.Plain => "General",
            Shown.Money => MoneyFormat(),
            Shown.Share => "0.0%",
            Shown.Percent => keepsTenths ? "0.0%" : "0%",
            _ => keepsTenths ? "#,##0.0" : "#,##0",
        };
        return new NumberingFormat { FormatCode = code, SourceLinked = false };
    }

    /// <summary>With the currency on the side where the report has it.</summary>
    private string MoneyFormat()
    {
        const int Sample = 777;
        var sides = Parts.Storable(words.Money(Sample)).Replace('"', '\'').Split($"{Sample}", 2);
        return string.Join("#,##0", sides.Select(side => side.Length == 0 ? "" : $"\"{side}\""));
    }

    private ChartText Text(string text)
    {
        var style = new A.RunProperties
        {
            FontSize = Ink.Size(size),
            Bold = false,
            Language = Parts.Language,
        };
        var run = new A.Run(style, new A.Text(Parts.Storable(text)));
        return new ChartText(new RichText(new A.BodyProperties(), new A.Paragraph(run)));
    }

    private TextProperties TextStyle()
    {
        var style = new A.DefaultRunProperties(Ink.Fill(A.SchemeColorValues.Text1)) { FontSize = Ink.Size(size) };
        return new TextProperties(
            new A.BodyProperties(),
            new A.ListStyle(),
            new A.Paragraph(new A.ParagraphProperties(style))
        );
    }
}
