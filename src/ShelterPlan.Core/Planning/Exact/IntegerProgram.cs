namespace ShelterPlan.Core.Planning.Exact;

internal enum Sense
{
    Equal,
    AtMost,
}

/// <summary>A minimisation over variables from 0 up, in no solver's terms.</summary>
internal sealed class IntegerProgram
{
    public List<(string Name, double Cost, double Upper, bool IsInteger)> Columns { get; } = [];

    public List<(string Name, Sense Sense, double Limit)> Rows { get; } = [];

    public List<(int Row, int Column, double Value)> Entries { get; } = [];

    public int Binary(string name, double cost = 0) => Column(name, cost, 1, isInteger: true);

    public int Column(string name, double cost, double upper = double.PositiveInfinity, bool isInteger = false)
    {
        Columns.Add((name, cost, upper, isInteger));
        return Columns.Count - 1;
    }

    public int Row(string name, Sense sense, double limit = 0)
    {
        Rows.Add((name, sense, limit));
        return Rows.Count - 1;
    }

    /// <summary>Each pair of a row and a column may be given once.</summary>
    public void Add(int row, int column, double value = 1) => Entries.Add((row, column, value));
}
