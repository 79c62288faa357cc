using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Drawing.Charts;
using Index = DocumentFormat.OpenXml.Drawing.Charts.Index;

namespace ShelterPlan.Documents;

/// <summary>A chart's references to its sheet, each with a copy of the values, from which it is first drawn.</summary>
internal sealed class ChartCells(ChartData data)
{
    /// <summary>What every series starts with.</summary>
    public List<OpenXmlElement> Name(int column)
    {
        var name = Texts(Range(column + 1, firstRow: -1, rows: 1), [data.Series[column].Series.Name]);
        return [new Index { Val = (uint)column }, new Order { Val = (uint)column }, new SeriesText(name)];
    }

    public CategoryAxisData Keys()
    {
        var range = Range(column: 0, firstRow: 0, data.Keys.Count);
        if (data.Keys[0] is string)
        {
            return new CategoryAxisData(Texts(range, [.. data.Keys.Cast<string>()]));
        }

        var format = data.Keys[0] is DateOnly ? "yyyy\\-mm\\-dd" : "General";
        return new CategoryAxisData(Numbers(range, data.Keys.Count, data.Keys.Select(AsNumber), format: format));
    }

    /// <summary>A series beside all the keys, with gaps where it has no value.</summary>
    public NumberReference Column(int column)
    {
        var series = data.Series[column];
        return Numbers(
            Range(column + 1, firstRow: 0, data.Keys.Count),
            data.Keys.Count,
            series.Values,
            series.FirstRow
        );
    }

    public NumberReference OwnKeys(int column)
    {
        var series = data.Series[column];
        var rows = series.Values.Length;
        return Numbers(
            Range(column: 0, series.FirstRow, rows),
            rows,
            data.Keys.GetRange(series.FirstRow, rows).Select(AsNumber)
        );
    }

    public NumberReference OwnValues(int column)
    {
        var series = data.Series[column];
        var rows = series.Values.Length;
        return Numbers(Range(column + 1, series.FirstRow, rows), rows, series.Values);
    }

    public ErrorBars Whiskers()
    {
        NumberLiteral Lengths(Func<Reports.Estimate, double?> length) =>
            new(Points(data.Estimates.Count, data.Estimates.Select(one => length(one) ?? 0)));

        return new ErrorBars(
            new ErrorBarType { Val = ErrorBarValues.Both },
            new ErrorBarValueType { Val = ErrorValues.Custom },
            new NoEndCap { Val = false },
            new Plus(Lengths(one => one.To - one.Value)),
            new Minus(Lengths(one => one.Value - one.From)),
            new ChartShapeProperties(Ink.Line(Ink.Fill(Reports.Colour.Unmet), 1))
        );
    }

    private static double AsNumber(object key) =>
        key is DateOnly date
            ? date.ToDateTime(TimeOnly.MinValue).ToOADate()
            : Convert.ToDouble(key, CultureInfo.InvariantCulture);

    /// <summary>Both count from 0, and the row of headings is -1. No chart has as many series as letters.</summary>
    private static Formula Range(int column, int firstRow, int rows)
    {
        var letter = (char)('A' + column);
        var last = rows == 1 ? "" : $":${letter}${firstRow + 1 + rows}";
        return new Formula($"{ChartData.SheetName}!${letter}${firstRow + 2}{last}");
    }

    private static StringReference Texts(Formula range, List<string> texts)
    {
        var points = texts.Select(
            (text, i) => new StringPoint(new NumericValue(Parts.Storable(text))) { Index = (uint)i }
        );
        return new StringReference(range, new StringCache([new PointCount { Val = (uint)texts.Count }, .. points]));
    }

    private static NumberReference Numbers(
        Formula range,
        int count,
        IEnumerable<double> values,
        int first = 0,
        string format = "General"
    ) => new(range, new NumberingCache(Points(count, values, first, format)));

    private static List<OpenXmlElement> Points(
        int count,
        IEnumerable<double> values,
        int first = 0,
        string format = "General"
    )
    {
        NumericPoint Point(double value, int i) =>
            new(new NumericValue(value.ToString("R", CultureInfo.InvariantCulture))) { Index = (uint)(first + i) };

        return [new FormatCode(format), new PointCount { Val = (uint)count }, .. values.Select(Point)];
    }
}
