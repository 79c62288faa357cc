using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Cases.Checks;

namespace ShelterPlan.Files.Tables;

/// <summary>
/// The one reader of tables. It finds the separator and the header by the column names that it is told to expect, skips
/// titles and empty rows, and refuses a row whose cells have slipped.
/// </summary>
internal sealed class TableReader : IDisposable
{
    public static readonly Fault RowOfTotals = new(
        "This is a row of totals, so it is not read.",
        "If it is a record, give it a name of its own and all its values."
    );

    private static readonly Fault Commented = new(
        "A line that starts with # is a comment, and is not read.",
        "If it is a row, put its first cell in quotation marks."
    );
    private static readonly Fault Unnamed = new(
        "This column has no name, so it is not read.",
        "Give it a header, such as notes."
    );
    private static readonly Fault UnderMergedName = new(
        "The header is merged over several columns, so it is not clear which of them it names.",
        "Unmerge it, and give each column a name of its own."
    );

    private readonly RowCursor cursor;
    private readonly ProblemList problems;
    private readonly int[] unnamed;
    private readonly HashSet<int> underMergedName = [];
    private readonly HashSet<Fault> told = [];

    private TableReader(
        string table,
        string label,
        RowCursor cursor,
        Func<TableReader, string[]> header,
        ProblemList problems
    )
    {
        Table = table;
        Label = label;
        this.cursor = cursor;
        this.problems = problems;
        Header = header(this);
        HeaderRow = cursor.Number;
        unnamed = [.. Enumerable.Range(0, Header.Length).Where(i => Header[i].Length == 0)];
    }

    public string Table { get; }

    public string Label { get; }

    /// <summary>Empty when the file has no cells at all.</summary>
    public string[] Header { get; }

    public int HeaderRow { get; }

    public int MostRows { get; set; } = Limits.Rows;

    /// <summary>Hands on a row that has more cells than the header, for a caller who accounts for every row.</summary>
    private bool KeepsLongRows { get; init; }

    /// <summary>
    /// Whether the row has more cells than the header, in a file where that means that they have slipped.
    /// </summary>
    public bool IsMisaligned => Separator is not null && FirstFilled(Header.Length) >= 0;

    /// <summary>Rows that were left out because their formulas add up those above.</summary>
    public int RowsOfTotals { get; private set; }
    public int Row => cursor.Number;

    public char? Separator => cursor.Separator;

    /// <summary>Rows that were left out because their cells had slipped.</summary>
    public int RowsRefused { get; private set; }

    public Cell this[int column] => column < 0 ? Cell.Empty : cursor[column];

    /// <summary>Null, after an error, when the file has cells but no header.</summary>
    public static TableReader? Open(
        RawTable raw,
        string table,
        IReadOnlyCollection<string> columns,
        int enough,
        ProblemList problems
    )
    {
        var keys = columns.Select(Names.Key).ToHashSet();
        var header = new HeaderSearch(raw, keys, enough);
        if (header.Reading is null && (header.HasCells || header.FirstFault is not null))
        {
            var remedy =
                $"Start it with a header row of these column names: {string.Join(", ", columns.Take(8))}. "
                + "If it holds something else, give it another name.";
            var problem = header.FirstFault
                ?? new Problem(table, $"No row has the headings of the {table} table.", remedy);
            problems.Add(problem with { Table = table, File = raw.Label });
            return null;
        }

        var cursor = At(header.Reading ?? raw.Readings.First(), header.Row);
        return new TableReader(
            table,
            raw.Label,
            cursor,
            reader => header.Reading is null ? [] : reader.ReadHeader(keys),
            problems
        );
    }

    /// <summary>For a caller who has found the headings, which end on this row.</summary>
    public static TableReader Below(RawTable raw, int row, string[] header, ProblemList problems) =>
        new(raw.Name, raw.Label, At(raw.Readings.First(), row), _ => header, problems) { KeepsLongRows = true };

    /// <summary>The position of a column, or -1.</summary>
    public int Find(string column) => Array.FindIndex(Header, name => Names.Key(name) == Names.Key(column));

    public bool Next()
    {
        while (Header.Length > 0 && cursor.Next())
        {
            if (cursor.Number > MostRows)
            {
                throw new CaseException(
                    Label,
                    FormattableString.Invariant($"The table has more than the limit of {MostRows:N0} rows."),
                    "Split it by region or period."
                );
            }

            if (!KeepsLongRows && FirstFilled(Header.Length) is >= 0 and var beyond)
            {
                RowsRefused++;
                problems.Add(
                    At(
                        beyond,
                        "The row has more cells than the header.",
                        $"Put quotation marks around a value that holds the separator, such as \"1{Separator}500\"."
                    )
                );
            }
            else if (cursor.IsTotals)
            {
                RowsOfTotals++;
                Warn(FirstFilled(0), RowOfTotals);
            }
            else if (HasNamedCell())
            {
                TellOfUnnamed();
                TellOfRemarks();
                return true;
            }
        }

        if (cursor.HasSkippedCells && told.Add(Commented))
        {
            problems.Add(new Problem(Table, Commented.Message, Commented.Remedy) { File = Label, IsWarning = true });
        }

        return false;
    }

    /// <summary>A problem in a column of the present row.</summary>
    public Problem At(int column, Message message, Message remedy, int? row = null) =>
        new(Table, message, remedy)
        {
            File = Label,
            Row = row ?? Row,
            Column = column < Header.Length && Header[column].Length > 0 ? Header[column] : Cell.Letters(column),
            Cell = Cell.Address(column, row ?? Row),
        };

    public void Warn(int column, Fault fault) =>
        problems.Add(At(Math.Max(0, column), fault.Message, fault.Remedy) with { IsWarning = true });

    public void Dispose() => cursor.Dispose();

    private static RowCursor At(Func<RowCursor> reading, int row)
    {
        var cursor = reading();
        while (cursor.Number < row && cursor.Next())
        {
            // The rows above the header are titles.
        }

        return cursor;
    }

    /// <summary>
    /// A header goes on for as many rows as its names are merged over, and the lowest name of each column counts.
    /// </summary>
    private string[] ReadHeader(HashSet<string> keys)
    {
        var names = cursor.Texts();
        var known = Enumerable.Range(0, names.Length).Where(column => keys.Contains(Names.Key(names[column])));
        var lastRow = known.Max(cursor.MergedThrough);
        do
        {
            for (var column = 0; column < cursor.Count; column++)
            {
                ReadName(names, column, keys);
            }
        } while (cursor.Number < lastRow && cursor.Next());

        return names;
    }

    private void ReadName(string[] names, int column, HashSet<string> keys)
    {
        var name = cursor[column].Text;
        if (cursor.IsMergedFromLeft(column))
        {
            names[column] = "";
            if (keys.Contains(Names.Key(name)))
            {
                underMergedName.Add(column);
            }
        }
        else if (name.Length > 0)
        {
            names[column] = name;
        }
    }

    private int FirstFilled(int from)
    {
        for (var column = from; column < cursor.Count; column++)
        {
            if (!cursor[column].IsEmpty)
            {
                return column;
            }
        }

        return -1;
    }

    private bool HasNamedCell()
    {
        for (var column = 0; column < Header.Length; column++)
        {
            if (Header[column].Length > 0 && !cursor[column].IsEmpty)
            {
                return true;
            }
        }

        return false;
    }

    private void TellOfUnnamed()
    {
        foreach (var column in unnamed)
        {
            if (cursor[column].IsEmpty || cursor.IsMergedFromLeft(column))
            {
                continue;
            }

            if (underMergedName.Contains(column))
            {
                if (told.Add(UnderMergedName))
                {
                    problems.Add(At(column, UnderMergedName.Message, UnderMergedName.Remedy, HeaderRow));
                }
            }
            else if (told.Add(Unnamed))
            {
                Warn(column, Unnamed);
            }
        }
    }

    private void TellOfRemarks()
    {
        foreach (var (column, fault) in cursor.Remarks)
        {
            if (column < Header.Length && Header[column].Length > 0 && told.Add(fault))
            {
                Warn(column, fault);
            }
        }
    }
}
