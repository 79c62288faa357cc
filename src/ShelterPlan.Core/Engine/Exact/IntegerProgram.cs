namespace ShelterPlan.Core.Engine.Exact;

internal enum Sense
{
    Equal,
    AtMost,
}

internal readonly record struct ProgramColumn(string Name, double Cost, double Upper, bool IsInteger);

internal readonly record struct ProgramRow(string Name, Sense Sense, double Limit);

internal readonly record struct ProgramEntry(int Row, int Column, double Value);

/// <summary>One column's value in a solution that the solver may start from.</summary>
internal readonly record struct ColumnValue(int Column, double Value);

/// <summary>A minimisation over variables from 0 up, in no solver's terms.</summary>
internal sealed class IntegerProgram
{
    public List<ProgramColumn> Columns { get; } = [];

    public List<ProgramRow> Rows { get; } = [];

    public List<ProgramEntry> Entries { get; } = [];

    public int Binary(string name, double cost = 0) => Column(name, cost, 1, isInteger: true);

    public int Column(string name, double cost, double upper = double.PositiveInfinity, bool isInteger = false)
    {
        Columns.Add(new(name, cost, upper, isInteger));
        return Columns.Count - 1;
    }

    public int Row(string name, Sense sense, double limit = 0)
    {
        Rows.Add(new(name, sense, limit));
        return Rows.Count - 1;
    }

    /// <summary>Each pair of a row and a column may be given once.</summary>
    public void Add(int row, int column, double value = 1) => Entries.Add(new(row, column, value));

    public double CostOf(double[] values) => Columns.Select((column, i) => column.Cost * values[i]).Sum();

    /// <summary>
    /// Whether the values keep every bound and row. A row with a continuous column may be out by rounding.
    /// </summary>
    public bool Allows(double[] values)
    {
        var sums = new double[Rows.Count];
        var slack = new double[Rows.Count];
        foreach (var (row, column, value) in Entries)
        {
            sums[row] += value * values[column];
            slack[row] += Columns[column].IsInteger ? 1e-14 * Math.Abs(value * values[column]) : 1e-4 * Math.Abs(value);
        }

        bool Holds(int row) =>
            sums[row] <= Rows[row].Limit + slack[row]
            && (Rows[row].Sense == Sense.AtMost || sums[row] >= Rows[row].Limit - slack[row]);

        return Enumerable.Range(0, Rows.Count).All(Holds)
            && Columns.Index().All(one => values[one.Index] > -1e-6 && values[one.Index] < one.Item.Upper + 1e-6);
    }

    /// <summary>A row that compares one column with the sum of some others.</summary>
    public void Link(string name, Sense sense, int column, IEnumerable<int> sum)
    {
        var row = Row(name, sense);
        Add(row, column);
        foreach (var term in sum)
        {
            Add(row, term, -1);
        }
    }
}
