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

    private TableSurvey(RawTable raw, HeadingRows headings, int mostRows)
    {
        Raw = raw;
        Headings = headings;
        using var reader = Open(new ProblemList());
        while (Rows.Count < Math.Min(mostRows, CellsSampled / reader.Header.Length) && reader.Next())
        {
            Cell[] row = [.. reader.Header.Select((_, column) => reader[column])];
            var isMergedTitle = row.Length > 2 && Array.TrueForAll(row, cell => cell == row[0]);
            if (!headings.IsRepeatedBy(reader) && !isMergedTitle)
            {
                Rows.Add(row);
            }
        }

        foreach (var (position, heading) in reader.Header.Index().Where(name => name.Item.Length > 0))
        {
            var filled = Rows.Select(row => row[position]).Where(cell => !cell.IsEmpty && cell.Text != heading);
            Columns.Add(new SurveyedColumn(position, heading, [.. filled], Rows.Count));
        }
    }

    public HeadingRows Headings { get; }

    /// <summary>With only the way of reading it that found the headings.</summary>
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
                return new TableSurvey(
                    raw with
                    {
                        Readings = [best.Reading],
                    },
                    new HeadingRows(best.Top, best.Row),
                    mostRows
                );
            }

            if (firstFault is not null)
            {
                throw firstFault;
            }

            return null;
        });

    /// <summary>The one table reader, at the first row under the header.</summary>
    public TableReader Open(ProblemList problems) =>
        TableReader.Below(Raw, Headings.LastRow, Headings.Headings, problems);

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
                    Names.Suggest(
                        name,
                        Headings.Headings,
                        $"The headings are {Names.List(Columns.Select(c => $"{c}"))}."
                    )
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
        var top = new List<TopRow>();
        for (var seen = 0; seen < RowsAboveHeader && rows.Next(); )
        {
            var row = TopRow.Of(rows);
            top.Add(row);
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
            var isText = 2 * filled.Count(Numbers.IsNumber) < filled.Count;
            if (filled.Count > 1 && isText && (known > 1 || !hasSeenDates))
            {
                candidates.Add(new Candidate(reading, top, row, known, filled.Count));
                likely = known > 1 && !row.Texts.Any(text => text.EndsWith(':')) ? candidates[^1] : likely;
            }
        }

        // A table may have one column, as a log of nothing but dates does.
        var firstDate = top.FindIndex(row =>
            row.Texts is [var only] && SurveyedColumn.RoughDay(Cell.OfText(only)) is not null
        );
        if (
            firstDate > 0
            && top.TrueForAll(row => row.Texts.Length <= 1)
            && top[firstDate - 1].Texts is [var heading]
            && isKnown(heading)
        )
        {
            candidates.Add(new Candidate(reading, top, top[firstDate - 1], Known: 1, Filled: 1));
        }
    }

    private sealed record Candidate(Func<RowCursor> Reading, List<TopRow> Top, TopRow Row, int Known, int Filled);
}
