using ShelterPlan.Core;
using ShelterPlan.Reports;

namespace ShelterPlan.Documents;

internal enum ChartForm
{
    Bars,
    Areas,
    Lines,
    Scatter,
}

/// <summary>A column of a chart's sheet, or the part of one that has its points.</summary>
internal sealed record ChartSeries(Series Series, double[] Values, int FirstRow = 0)
{
    /// <summary>For markers, which have no line between them.</summary>
    public string[]? Labels { get; init; }

    /// <summary>For the edge of a band.</summary>
    public bool IsFaint { get; init; }
}

/// <summary>
/// A report's chart as Office keeps one: a sheet with a row for each key, and a column for each series.
/// </summary>
/// <param name="Form">How it is drawn.</param>
/// <param name="Keys">Labels or dates, or the numbers along the foot of a scatter chart.</param>
/// <param name="Series">The columns.</param>
/// <param name="Shown">What their values are.</param>
internal sealed record ChartData(ChartForm Form, List<object> Keys, List<ChartSeries> Series, Shown Shown)
{
    public const string SheetName = "Data";

    private const int LongestLabel = 60;

    public string? KeyTitle { get; init; }
    public string? ValueTitle { get; init; }
    public Shown KeyShown { get; init; } = Shown.Count;

    /// <summary>The bar that has a colour of its own, if any.</summary>
    public int? Marked { get; init; }

    /// <summary>Empty unless the bars have whiskers.</summary>
    public List<Estimate> Estimates { get; init; } = [];

    /// <summary>Null for a chart that Office has no form for.</summary>
    public static ChartData? Of(Chart? chart, Words words) =>
        chart switch
        {
            BarChart { Bars.Count: > 0 } bars => Of(bars),
            RangeChart { Estimates.Count: > 0 and <= BarChart.UsualBars } ranges => Of(ranges),
            LineChart { Panels: [var only] } when only.Lines.Exists(line => line.X.Length == 0) => null,
            LineChart { Panels: [_], IsByNight: true } nights => ByNight(nights, words),
            LineChart { Panels: [_] } points => Scatter(points),
            _ => null,
        };

    /// <summary>As much of the room as it can use, since a few bars look odd when they are thick.</summary>
    public double Height(double room, double textSize)
    {
        const double LinesForBar = 4;
        const double LinesForLegend = 6;
        return Form == ChartForm.Bars ? Math.Min(room, textSize * ((LinesForBar * Keys.Count) + LinesForLegend)) : room;
    }

    public Table Sheet()
    {
        object?[] Row(object key, int row) =>
            [
                key,
                .. Series.Select(one =>
                    row >= one.FirstRow && row < one.FirstRow + one.Values.Length
                        ? (object)one.Values[row - one.FirstRow]
                        : null
                ),
            ];

        Heading[] headings =
        [
            new(KeyTitle ?? "Label", Form == ChartForm.Scatter ? KeyShown : Shown.Plain),
            .. Series.Select(one => new Heading(one.Series.Name, Shown)),
        ];
        return new Table(SheetName, headings, Keys.Select(Row));
    }

    /// <summary>Its alternative text, for a reader who cannot see it.</summary>
    public string Describe(string title, Words words)
    {
        string Value(double value) => words.Brief(value, Shown);

        if (Form == ChartForm.Bars)
        {
            var bars = Keys.Select((key, row) => $"{key}: {Value(Series.Sum(one => one.Values[row]))}.");
            return $"Bar chart. {title}. {string.Join(' ', bars)}";
        }

        string Span(ChartSeries one) =>
            one.Values.Min() == one.Values.Max()
                ? $"{one.Series.Name}: {Value(one.Values[0])}."
                : $"{one.Series.Name}: between {Value(one.Values.Min())} and {Value(one.Values.Max())}.";

        return $"{(Form == ChartForm.Areas ? "Area" : "Line")} chart. {title}. {string.Join(' ', Series.Select(Span))}";
    }

    private static ChartData Of(BarChart chart)
    {
        var bars = chart.Drawn;
        var series = chart
            .Series.Select((one, i) => new ChartSeries(one, [.. bars.Select(bar => bar.Values[i])]))
            .ToList();
        var used = series.FindAll(one => one.Values.Any(value => value > 0));
        var marked = bars.FindIndex(bar => bar.IsMarked);
        return new ChartData(
            ChartForm.Bars,
            Labels(bars.Select(bar => bar.Label)),
            used is [] ? series[..1] : used,
            chart.Shown
        )
        {
            Marked = marked < 0 ? null : marked,
        };
    }

    private static ChartData Of(RangeChart chart)
    {
        var values = new ChartSeries(new("Estimate", Colour.Neutral), [.. chart.Estimates.Select(one => one.Value)]);
        return new ChartData(ChartForm.Bars, Labels(chart.Estimates.Select(one => one.Label)), [values], chart.Shown)
        {
            Estimates = chart.Estimates.TrueForAll(one => one.From is not null) ? chart.Estimates : [],
        };
    }

    private static List<object> Labels(IEnumerable<string> labels) =>
        [.. labels.Select(label => Parts.Storable(Words.Printable(label, LongestLabel)))];

    private static ChartData ByNight(LineChart chart, Words words)
    {
        var lines = chart.Panels[0].Lines;
        var nights = lines.SelectMany(line => line.X).Distinct().Order().ToList();
        var series = new List<ChartSeries>();
        foreach (var line in lines)
        {
            var first = nights.IndexOf(line.X[0]);
            if (chart.IsStacked)
            {
                series.Add(new(line.Series, [.. line.Y.Zip(line.Low!, (top, below) => top - below)], first));
                continue;
            }

            series.Add(new(line.Series, line.Y, first));
            series.AddRange(Band(line, first));
        }

        var form = chart.IsStacked ? ChartForm.Areas : ChartForm.Lines;
        return new ChartData(form, [.. nights.Select(night => words.DayCell((int)night))], series, chart.Shown)
        {
            KeyTitle = chart.XTitle,
            ValueTitle = chart.YTitle,
        };
    }

    private static IEnumerable<ChartSeries> Band(Line line, int firstRow)
    {
        if (line is not { Low: { } low, High: { } high })
        {
            return [];
        }

        return
        [
            new(line.Series with { Name = $"{line.Series.Name}: low" }, low, firstRow) { IsFaint = true },
            new(line.Series with { Name = $"{line.Series.Name}: high" }, high, firstRow) { IsFaint = true },
        ];
    }

    /// <summary>Each series has its own points, and so its own rows.</summary>
    private static ChartData Scatter(LineChart chart)
    {
        var keys = new List<object>();
        var series = new List<ChartSeries>();
        foreach (var line in chart.Panels[0].Lines)
        {
            series.Add(new(line.Series, line.Y, keys.Count));
            series.AddRange(Band(line, keys.Count));
            keys.AddRange(line.X.Cast<object>());
        }

        foreach (var markers in chart.Markers.GroupBy(marker => marker.Series))
        {
            string[] labels = [.. markers.Select(marker => marker.Label)];
            series.Add(new(markers.Key, [.. markers.Select(marker => marker.Y)], keys.Count) { Labels = labels });
            keys.AddRange(markers.Select(marker => (object)marker.X));
        }

        return new ChartData(ChartForm.Scatter, keys, series, chart.Shown)
        {
            KeyTitle = chart.PlainXTitle ?? chart.XTitle,
            KeyShown = chart.XShown,
            ValueTitle = chart.YTitle,
        };
    }
}
