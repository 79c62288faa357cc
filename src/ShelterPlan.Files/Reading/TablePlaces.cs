using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Schema;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files.Reading;

/// <summary>Where one table's rows and columns stand in its file.</summary>
internal sealed class TablePlaces(string label, IReadOnlyList<Column> columns)
{
    public string Label { get; } = label;

    public Dictionary<string, int> Positions { get; } = [];

    public List<int> Rows { get; } = [];

    /// <summary>For a table of settings, the row of each.</summary>
    public Dictionary<string, int> SettingRows { get; } = [];

    /// <summary>The rows and columns of cells that could not be read.</summary>
    public HashSet<(int? Row, string Column)> Unread { get; } = [];

    public Problem? Locate(Problem problem)
    {
        var row = problem.Row is { } position && position <= Rows.Count ? Rows[position - 1] : (int?)null;

        // An unread number stands in as 0 or as missing, so the other numbers of its row cannot be checked.
        var isName = columns.Any(c => c.Name == problem.Column && c.Type == CellType.Text);
        bool Explains(Column other) =>
            Unread.Contains((row, other.Name)) && (other.Name == problem.Column || (row is not null && !isName));

        return Unread.Count > 0 && columns.Any(Explains) ? null : At(problem, row);
    }

    public Problem At(Problem problem, int? row)
    {
        var column = problem.Column ?? "";
        if (SettingRows.TryGetValue(column, out var own))
        {
            return problem with
            {
                File = Label,
                Row = own,
                Column = "value",
                Cell = Cell.Address(Positions["value"], own),
                MessageParts = $"{Mention.Column(column)}: {problem.MessageParts}",
            };
        }

        return problem with
        {
            File = Label,
            Row = row,
            Cell = row is { } number && Positions.TryGetValue(column, out var at) ? Cell.Address(at, number) : null,
        };
    }
}
