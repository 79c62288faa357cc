using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Cases.Checks;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files.Imports.Records;

/// <summary>
/// A first look at a table whose headings are not known in advance: where they are, and what is under them.
/// </summary>
internal sealed class TableSurvey
{
    private const int RowsAboveHeader = 50;
    private const int CellsSampled = 60_000;
    private const int MostRowsSampled = 2000;

    private readonly string[] header;

    private TableSurvey(RawTable raw, string[] header, int mostRows)
    {
        Raw = raw;
        this.header = header;
        using var reader = Open(new ProblemList());
        while (Rows.Count < Math.Min(mostRows, CellsSampled / header.Length) && reader.Next())
        {
            Rows.Add([.. reader.Header.Select((_, column) => reader[column])]);
        }

        foreach (var (position, heading) in reader.Header.Index().Where(name => name.Item.Length > 0))
        {
            var filled = Rows.Select(row => row[position]).Where(cell => !cell.IsEmpty && cell.Text != heading);
            Columns.Add(new SurveyedColumn(position, heading, [.. filled]));
        }
    }

    public RawTable Raw { get; }

    public List<SurveyedColumn> Columns { get; } = [];

    /// <summary>The first rows.</summary>
    public List<Cell[]> Rows { get; } = [];

    /// <summary>Null if no row can be its header.</summary>
    /// <param name="raw">The file or sheet.</param>
    /// <param name="isKnown">Whether a heading is one that such records have.</param>
    /// <param name="mostRows">How many rows to look at under the header.</param>
    public static TableSurvey? Of(RawTable raw, Func<string, bool> isKnown, int mostRows = MostRowsSampled) =>
        TableSource.Guard<TableSurvey?>(raw.Label, () =>
        {
            raw = raw with { Readings = [.. raw.Readings.Select(WithNoComments)] };
            CaseException? firstFault = null;
            var candidates = new List<Candidate>();
            foreach (var reading in raw.Readings)
            {
                try
                {
                    AddCandidates(candidates, reading, isKnown);
                }
                catch (CaseException fault)
                {
                    // Under the wrong separator, good quotes can look stray.
                    firstFault ??= fault;
                }
            }

            if (candidates.MaxBy(row => (row.Known, row.Filled)) is { } best)
            {
                return new TableSurvey(raw, best.Cells, mostRows);
            }

            if (firstFault is not null)
            {
                throw firstFault;
            }

            return null;
        });

    /// <summary>The one table reader, at the first row under the header.</summary>
    public TableReader Open(ProblemList problems)
    {
        string[] names = [.. header.Where(name => name.Length > 0).DistinctBy(Names.Key)];
        var reader = TableReader.Open(Raw, Raw.Name, names, names.Length, problems)
            ?? throw new CaseException(problems.All);
        reader.KeepsLongRows = true;
        return reader;
    }

    /// <summary>The column that the user named, by its heading or else by its letter.</summary>
    public SurveyedColumn Named(Message option, string name)
    {
        var same = Columns.FindAll(column => Names.Same(column.Heading, name));
        if (same.Count == 0)
        {
            same = Columns.FindAll(column => Names.Key(column.Heading) == Names.Key(name));
        }

        if (same.Count == 0)
        {
            same = Columns.FindAll(column => Names.Same(Cell.Letters(column.Position), name));
        }

        if (same is [var only])
        {
            return only;
        }

        var letters = Names.List(same.Select(column => Cell.Letters(column.Position)));
        var problem =
            same.Count > 1
                ? new Problem(
                    option,
                    $"Columns {letters} all have this heading.",
                    "Give the column's letter in its place."
                )
                : new Problem(
                    option,
                    "No column has this heading.",
                    Names.Suggest(name, header, $"The headings are {Names.List(Columns.Select(c => $"{c}"))}.")
                );
        throw new CaseException([problem with { Value = name }]);
    }

    // In people's own tables, # starts a heading or an ID.
    private static Func<RowCursor> WithNoComments(Func<RowCursor> reading) =>
        () =>
        {
            var rows = reading();
            rows.HasNoComments = true;
            return rows;
        };

    // Headings are repeated in messages, so a row that may be somebody's record is never taken for them.
    private static void AddCandidates(List<Candidate> candidates, Func<RowCursor> reading, Func<string, bool> isKnown)
    {
        using var rows = reading();
        var hasSeenDates = false;
        Candidate? likely = null;
        for (var seen = 0; seen < RowsAboveHeader && rows.Next(); )
        {
            var texts = rows.Texts();
            var filled = Enumerable
                .Range(0, rows.Count)
                .Select(column => rows[column])
                .Where(cell => !cell.IsEmpty)
                .Distinct()
                .ToList();
            seen += Math.Sign(filled.Count);
            if (filled.Exists(cell => SurveyedColumn.RoughDay(cell) is not null))
            {
                // Once records have begun, a later row of headings would leave them out.
                if (likely is not null && 2 * filled.Count > likely.Filled)
                {
                    return;
                }

                hasSeenDates |= filled.Count > 1;
                continue;
            }

            var known = filled.Count(cell => isKnown(cell.Text));
            var isText = 2 * filled.Count(SurveyedColumn.IsNumber) < filled.Count;
            if (filled.Count > 1 && isText && (known > 1 || !hasSeenDates))
            {
                candidates.Add(new Candidate(texts, known, filled.Count));
                likely = known > 1 && !texts.Any(text => text.EndsWith(':')) ? candidates[^1] : likely;
            }
        }
    }

    private sealed record Candidate(string[] Cells, int Known, int Filled);
}
