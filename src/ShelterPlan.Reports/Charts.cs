using ShelterPlan.Core;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Reports;

/// <summary>
/// The colours of Okabe and Ito, which colour-blind readers can tell apart, named for what they always show.
/// </summary>
internal enum Colour
{
    Existing,
    Extra,
    Overflow,
    Unmet,
    Referred,
    Together,
    Neutral,
    Housed,
}

internal abstract record Chart;

internal sealed record Series(string Name, Colour Colour)
{
    public static readonly Series Existing = new("Existing", Colour.Existing);
    public static readonly Series Extra = new("Extra", Colour.Extra);
    public static readonly Series Overflow = new("Overflow", Colour.Overflow);
    public static readonly Series Referred = new("Referred", Colour.Referred);
    public static readonly Series Unmet = new("Unmet", Colour.Unmet);
}

/// <summary>One bar. Its label at the end is the total, unless <c>Text</c> replaces it.</summary>
internal sealed record Bar(string Label, double[] Values, string? Text = null)
{
    /// <summary>Whether it is the one that the report is about, and so has a colour of its own.</summary>
    public bool IsMarked { get; init; }
}

/// <summary>Stacked bars, one to a line, so that long names and narrow screens both work.</summary>
internal sealed record BarChart(Series[] Series, List<Bar> Bars, Shown Shown = Shown.Count) : Chart
{
    public const int UsualBars = 20;
    public const int FewBars = 8;

    public int MostBars { get; init; } = UsualBars;

    /// <summary>Null if every bar is drawn.</summary>
    public string? LeftOut =>
        Bars.Count > MostBars ? $"The {MostBars} largest of {Words.Count(Bars.Count)} are shown." : null;

    /// <summary>Those drawn: all of them, or the longest when there are too many to read.</summary>
    public List<Bar> Drawn =>
        Bars.Count <= MostBars ? Bars : [.. Bars.OrderByDescending(b => b.Values.Sum()).Take(MostBars)];
}

/// <summary>A line, with a band if it has one.</summary>
internal sealed record Line(Series Series, double[] X, double[] Y, double[]? Low = null, double[]? High = null)
{
    /// <summary>A value for each night, from the first.</summary>
    public static Line ByNight(Series series, IEnumerable<double> values)
    {
        double[] y = [.. values];
        return new Line(series, Nights(y.Length), y);
    }

    public static Line ByNight(Series series, Interval[] values) => Of(series, Nights(values.Length), values);

    public static Line Of(Series series, double[] x, Interval[] y) =>
        new(
            series,
            x,
            [.. y.Select(v => v.Mean)],
            y[0].P05 is null ? null : [.. y.Select(v => Math.Max(0, v.P05!.Value))],
            y[0].P95 is null ? null : [.. y.Select(v => v.P95!.Value)]
        );

    public Line WithoutLast(int points) => new(Series, X[..^points], Y[..^points], Low?[..^points], High?[..^points]);

    private static double[] Nights(int count) => [.. Enumerable.Range(1, count).Select(day => (double)day)];
}

internal sealed record Panel(string? Title, List<Line> Lines)
{
    public double Highest => Lines.SelectMany(line => line.Y).DefaultIfEmpty().Max();
}

/// <summary>A point that stands apart from the lines, with the short label under which a table explains it.</summary>
internal sealed record Marker(string Label, double X, double Y, Series Series);

/// <summary>Lines on shared axes, in one panel or in several small ones.</summary>
internal sealed record LineChart(
    List<Panel> Panels,
    string XTitle,
    string YTitle,
    Func<double, string> XLabel,
    Shown Shown = Shown.Count
) : Chart
{
    public const int MostPanels = 12;

    /// <summary>Whether the nights run along its foot.</summary>
    public bool IsByNight { get; private init; }

    /// <summary>What else runs along it, for a document, which labels its own axes.</summary>
    public Shown XShown { get; init; } = Shown.Count;

    /// <summary>For a document too, where the page's labels say more than the numbers.</summary>
    public string? PlainXTitle { get; init; }

    /// <summary>Marks each point, for lines of few points.</summary>
    public bool HasDots { get; init; }

    public List<Marker> Markers { get; init; } = [];

    /// <summary>For an amount along the foot that takes in 0, which is then marked at round numbers.</summary>
    public bool HasRoundMarks { get; init; }

    /// <summary>Each line is a layer from its low side to its high one, on top of the one before.</summary>
    public bool IsStacked { get; private init; }

    /// <summary>Those drawn: all of them, or the highest when there are too many to read.</summary>
    public List<Panel> Drawn =>
        Panels.Count <= MostPanels ? Panels : [.. Panels.OrderByDescending(panel => panel.Highest).Take(MostPanels)];

    public static LineChart ByNight(string title, Words words, params IEnumerable<Line> lines) =>
        ByNight(title, words, [new Panel(null, [.. lines])]);

    /// <summary>For what is planned or simulated, whose last nights show only where the horizon is.</summary>
    public static LineChart ByNight(string title, Words words, List<Panel> panels)
    {
        var nights = words.DistortedNights;
        var shown = panels.ConvertAll(panel =>
            panel with
            {
                Lines = panel.Lines.ConvertAll(line => line.WithoutLast(nights)),
            }
        );
        var axis = nights == 0 ? "Night" : $"Night, without the last {nights}, which the end of the period distorts";
        return new LineChart(shown, axis, title, words.ShortDay) { IsByNight = true };
    }

    /// <summary>The first layer is always there, and another only if it has something in it.</summary>
    public static LineChart Stacked(string title, Words words, params Line[] layers)
    {
        var below = new double[layers[0].Y.Length];
        var stacked = new List<Line>();
        foreach (var layer in layers.Where((layer, i) => i == 0 || layer.Y.Max() > 0))
        {
            double[] top = [.. below.Zip(layer.Y, (under, own) => under + own)];
            stacked.Add(layer with { Y = top, Low = below, High = top });
            below = top;
        }

        return ByNight(title, words, stacked) with
        {
            IsStacked = true,
        };
    }

    public static LineChart OfRecords(Words words, params List<Panel> panels) =>
        new(panels, "Night", "Youth", words.ShortDay) { IsByNight = true };
}

/// <summary>A bar, with a whisker if it has one.</summary>
internal sealed record Estimate(string Label, double Value, double? From, double? To)
{
    public static Estimate OfPeriod(string label, Interval value) => new(label, value.Mean, value.P05, value.P95);

    public static Estimate OfChange(string label, Interval value) => new(label, value.Mean, value.Low, value.High);
}

/// <summary>Estimates on one axis that includes zero.</summary>
internal sealed record RangeChart(List<Estimate> Estimates, Shown Shown = Shown.Decimal, bool IsChange = false) : Chart;

/// <summary>A box of a flow chart, with a few short lines under its name.</summary>
internal sealed record FlowBox(string Name, Colour Colour, List<string> Lines)
{
    public bool IsMarked { get; init; }
}

/// <summary>Youth who go from one box to another.</summary>
internal sealed record FlowArrow(FlowBox From, FlowBox To, double Youth);

/// <summary>The steps one below another, and beside them the ways out.</summary>
internal sealed record FlowChart(List<FlowBox> Steps, List<FlowBox> Ends, List<FlowArrow> Arrows) : Chart;

/// <summary>A grid of numbers shaded by size.</summary>
internal sealed record GridChart(string[] Rows, string[] Columns, double[][] Values, Shown Shown = Shown.Count) : Chart;
