namespace ShelterPlan.Core.Cases.Checks;

/// <summary>
/// Collects problems. Past a hundred in one column it only counts them, so that a huge bad table stays cheap.
/// </summary>
internal sealed class ProblemList
{
    private const int KeptPerColumn = 100;

    private readonly List<Problem> kept = [];
    private readonly Dictionary<(string Table, string? Column, bool IsWarning), Seen> seen = [];
    private int suggestionsLeft = 200;

    public bool HasErrors { get; private set; }

    public IEnumerable<Problem> All =>
        kept.Concat(
            seen.Values.Where(s => s.Count > KeptPerColumn)
                .Select(s =>
                    s.Last with
                    {
                        Row = null,
                        Cell = null,
                        Value = null,
                        MessageParts = $"{s.Count - KeptPerColumn} more rows have a problem in this column.",
                        RemedyParts = "Mend those above, and check again.",
                    }
                )
        );

    public void Add(Problem problem)
    {
        HasErrors |= !problem.IsWarning;
        var key = (problem.Table, problem.Column, problem.IsWarning);
        var count = (seen.GetValueOrDefault(key)?.Count ?? 0) + 1;
        seen[key] = new Seen(count, problem);
        if (count <= KeptPerColumn)
        {
            kept.Add(problem);
        }
    }

    /// <summary>The row at this position from 0, or the table as a whole.</summary>
    public RowCheck At(Message table, int? index = null) => new(this, table, index + 1);

    // Each suggestion reads every known name, which is too slow for thousands of errors.
    public Message Suggest(string name, IEnumerable<string> known, Message otherwise) =>
        suggestionsLeft-- > 0 ? Names.Suggest(name, known, otherwise) : otherwise;

    private sealed record Seen(int Count, Problem Last);
}
