using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Cases.Checks;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files.Schema;

/// <summary>One pass over a case's files: the problems found, and where each row and column came from.</summary>
internal sealed class Reading(Conventions conventions)
{
    private readonly Dictionary<string, string> texts = [];

    public Conventions Conventions { get; } = conventions;

    public ProblemList Problems { get; } = new();

    public Dictionary<string, TablePlaces> Places { get; } = [];

    /// <summary>Tables that could not be read whole. What the case's checks say of them would only be an echo.</summary>
    public HashSet<string> Broken { get; } = [];

    /// <summary>One copy of each name, however many rows repeat it.</summary>
    public string Pooled(string text) => texts.TryGetValue(text, out var known) ? known : texts[text] = text;

    /// <summary>A problem from the case's checks, with its file and cell. Null if it only follows from one already found.</summary>
    public Problem? Locate(Problem problem)
    {
        if (Broken.Contains(problem.Table) || (problem.SoughtIn is { } other && Broken.Contains(other)))
        {
            return null;
        }

        return Places.TryGetValue(problem.Table, out var places) ? places.Locate(problem) : problem;
    }
}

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

        // An unread number stands in as 0 or as missing, so the other numbers of its row cannot be judged.
        var isName = columns.Any(c => c.Name == problem.Column && c.Type == CellType.Text);
        return
            Unread.Count > 0
            && columns.Any(c =>
                Unread.Contains((row, c.Name)) && (c.Name == problem.Column || (row is not null && !isName))
            )
            ? null
            : At(problem, row);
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
                Message = $"{column}: {problem.Message}",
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
