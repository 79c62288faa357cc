using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core;

/// <summary>The headings of a mean, of the ends of its interval, and of the range of nine draws in ten.</summary>
internal sealed record IntervalColumns(Heading Mean, Heading Low, Heading High, Heading P05, Heading P95)
{
    /// <summary>A file rounds its figures, and has the ranges after all its other columns.</summary>
    public bool IsInFile { get; private init; }

    public static IntervalColumns InFile(string name) =>
        new(name, $"{name}_low", $"{name}_high", $"{name}_p05", $"{name}_p95") { IsInFile = true };

    /// <summary>A page shows the range, and the workbook has the interval too.</summary>
    public static IntervalColumns InReport(string name, Shown shown) =>
        new(
            new(name, shown),
            new($"{name}: low", shown) { IsOnPage = false },
            new($"{name}: high", shown) { IsOnPage = false },
            new($"{name}: 9 in 10 from", shown) { Label = "9 in 10: from" },
            new($"{name}: 9 in 10 to", shown) { Label = "to" }
        );

    /// <summary>For a difference, where the question is how sure its mean is.</summary>
    public static IntervalColumns OfChange(string name, Shown shown)
    {
        var all = InReport(name, shown);
        return all with
        {
            Low = all.Low with { Label = "Its average is from", IsOnPage = true },
            High = all.High with { Label = "to", IsOnPage = true },
            P05 = all.P05 with { IsOnPage = false },
            P95 = all.P95 with { IsOnPage = false },
        };
    }
}

/// <summary>The columns of a table, each heading beside the way to get its cell from a row.</summary>
internal sealed class Columns<T> : IEnumerable<Heading>
{
    private readonly List<Heading> headings = [];
    private readonly List<Heading> lastHeadings = [];
    private readonly List<Action<T, Cells>> writers = [];

    public void Add(Heading heading, Func<T, object?> cell)
    {
        headings.Add(heading);
        writers.Add((row, cells) => cells.First.Add(cell(row)));
    }

    public void Add(IntervalColumns five, Func<T, Interval?> interval)
    {
        double? Kept(double? value) => five.IsInFile ? Interval.Rounded(value) : value;
        headings.AddRange(five.Mean, five.Low, five.High);
        (five.IsInFile ? lastHeadings : headings).AddRange(five.P05, five.P95);
        writers.Add(
            (row, cells) =>
            {
                var value = interval(row);
                cells.First.AddRange(Kept(value?.Mean), Kept(value?.Low), Kept(value?.High));
                (five.IsInFile ? cells.Last : cells.First).AddRange(Kept(value?.P05), Kept(value?.P95));
            }
        );
    }

    /// <summary>For a column that a released file did not have, so that the others keep their places.</summary>
    public void AddLast(Heading heading, Func<T, object?> cell)
    {
        lastHeadings.Add(heading);
        writers.Add((row, cells) => cells.Last.Add(cell(row)));
    }

    /// <summary>Rows are made as they are read, so a table of millions takes no memory.</summary>
    public Table ToTable(string name, IEnumerable<T> rows) => new(name, [.. this], CellsOf(rows));

    public IEnumerator<Heading> GetEnumerator() => headings.Concat(lastHeadings).GetEnumerator();

    System.Collections.IEnumerator System.Collections.IEnumerable.GetEnumerator() => GetEnumerator();

    private IEnumerable<object?[]> CellsOf(IEnumerable<T> rows)
    {
        var cells = new Cells([], []);
        foreach (var row in rows)
        {
            cells.First.Clear();
            cells.Last.Clear();
            foreach (var write in writers)
            {
                write(row, cells);
            }

            cells.First.AddRange(cells.Last);
            yield return cells.First.ToArray();
        }
    }

    private sealed record Cells(List<object?> First, List<object?> Last);
}
