using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core;

/// <summary>The headings of a mean and of the two ends of its interval.</summary>
internal sealed record IntervalColumns(Heading Mean, Heading Low, Heading High, bool IsRounded)
{
    public static IntervalColumns InFile(string name) => new(name, $"{name}_low", $"{name}_high", IsRounded: true);

    public static IntervalColumns InReport(string name, Shown shown) =>
        new(new(name, shown), new($"{name}: low", shown), new($"{name}: high", shown), IsRounded: false);
}

/// <summary>The columns of a table, each heading beside the way to get its cell from a row.</summary>
internal sealed class Columns<T> : IEnumerable<Heading>
{
    private readonly List<Heading> headings = [];
    private readonly List<Action<T, List<object?>>> writers = [];

    public void Add(Heading heading, Func<T, object?> cell)
    {
        headings.Add(heading);
        writers.Add((row, cells) => cells.Add(cell(row)));
    }

    public void Add(IntervalColumns three, Func<T, Interval?> interval)
    {
        double? Kept(double? value) => three.IsRounded ? Interval.Rounded(value) : value;

        headings.AddRange(three.Mean, three.Low, three.High);
        writers.Add(
            (row, cells) =>
            {
                var value = interval(row);
                cells.AddRange(Kept(value?.Mean), Kept(value?.Low), Kept(value?.High));
            }
        );
    }

    /// <summary>Rows are made as they are read, so a table of millions takes no memory.</summary>
    public Table ToTable(string name, IEnumerable<T> rows) => new(name, headings, CellsOf(rows));

    public IEnumerator<Heading> GetEnumerator() => headings.GetEnumerator();

    System.Collections.IEnumerator System.Collections.IEnumerable.GetEnumerator() => GetEnumerator();

    private IEnumerable<object?[]> CellsOf(IEnumerable<T> rows)
    {
        var cells = new List<object?>(headings.Count);
        foreach (var row in rows)
        {
            cells.Clear();
            foreach (var write in writers)
            {
                write(row, cells);
            }

            yield return [.. cells];
        }
    }
}
