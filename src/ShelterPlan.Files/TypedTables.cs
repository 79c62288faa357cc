using System.Text.RegularExpressions;
using ShelterPlan.Core;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Cases.Checks;
using ShelterPlan.Files.Schema;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files;

/// <summary>
/// A case's table as it was typed, with its notes and mistakes. Every cell keeps the address that it had. Workspaces
/// store this, so its names never change.
/// </summary>
internal sealed record TypedTable(string Name, List<string> Header, List<List<string>> Rows)
{
    public int HeaderRow { get; init; } = 1;

    /// <summary>Its file's separator, which bears on what 1,234 means. Null for a sheet.</summary>
    public char? Separator { get; init; } = ',';
}

/// <summary>Moves tables between formats without reading them as a case, so that nothing typed is lost.</summary>
internal static partial class TypedTables
{
    public static TypedTable Blank(string name) => new(name, [.. CaseSchema.Find(name)!.NeededColumns], []);

    public static string ColumnName(TableSchema schema, string typed) =>
        schema.Header.FirstOrDefault(c => Names.Key(c.Name) == Names.Key(typed))?.Name ?? typed;

    public static CheckedCase Check(IEnumerable<TypedTable> tables) =>
        CaseReader.Read(
            "the case",
            [.. tables.Select(t => new RawTable(t.Name, $"sheet {t.Name}", [() => new Cursor(t)]))],
            []
        );

    public static List<TypedTable> Read(IEnumerable<RawTable> raw, ProblemList problems)
    {
        var tables = raw.Where(table => CaseSchema.Find(table.Name) is not null)
            .Select(table => TableSource.Guard(table.Label, () => Cells(table, problems)))
            .OfType<TypedTable>()
            .ToList();
        return problems.HasErrors ? throw new CaseException(problems.All) : tables;
    }

    /// <summary>Null, after an error, when the table has no header.</summary>
    public static TypedTable? Cells(RawTable raw, ProblemList problems)
    {
        var schema = CaseSchema.Find(raw.Name)!;
        using var reader = CaseReader.Open(raw, schema, problems);
        if (reader is null)
        {
            return null;
        }

        var width = Array.FindLastIndex(reader.Header, name => name.Length > 0) + 1;
        var table = new TypedTable(
            schema.Name,
            [.. reader.Header[..width].Select(name => ColumnName(schema, name))],
            []
        )
        {
            HeaderRow = Math.Max(1, reader.HeaderRow),
            Separator = reader.Separator,
        };
        while (reader.Next())
        {
            while (table.HeaderRow + table.Rows.Count + 1 < reader.Row)
            {
                table.Rows.Add([.. table.Header.Select(_ => "")]);
            }

            table.Rows.Add([.. table.Header.Select((_, i) => AsText(reader[i]))]);
        }

        return table;
    }

    public static List<TypedTable> Of(CaseTables tables) => [.. CaseWriter.Tables(tables).Select(Of)];

    public static TypedTable Of(Table table) =>
        new(
            table.Name,
            [.. table.Headings.Select(h => h.Name)],
            [.. table.Rows.Select(row => row.Select(CsvWriter.Format).ToList())]
        );

    /// <summary>The table with plain numbers, shares and dates as such, for a workbook to calculate with.</summary>
    public static Table Of(TypedTable table)
    {
        var schema = CaseSchema.Find(table.Name)!;
        Column?[] columns = [.. table.Header.Select(name => schema.Header.FirstOrDefault(c => c.Name == name))];
        var marksVary =
            table.Separator != ','
            || table.Rows.Exists(row =>
                row.Where((_, i) => columns[i]?.IsText == false).Any(cell => DecimalComma().IsMatch(cell))
            );
        return new Table(
            table.Name,
            [.. table.Header.Select(name => new Heading(name))],
            table.Rows.Select(row =>
                row.Select((text, i) => marksVary && AmbiguousNumber().IsMatch(text) ? text : Value(text, columns[i]))
                    .ToArray()
            )
        );
    }

    // A sheet's number 1.234 is in no doubt, and a further 0 keeps it so as text.
    public static string AsText(Cell cell)
    {
        var isAmbiguous = cell.Content == CellContent.Number && AmbiguousNumber().IsMatch(cell.Text);
        return isAmbiguous ? cell.Text.Insert(cell.Text.IndexOf('.') + 4, "0") : cell.Text;
    }

    private static object? Value(string text, Column? column)
    {
        const NumberStyles Plain = NumberStyles.AllowDecimalPoint | NumberStyles.AllowLeadingSign;
        if (text.Length == 0)
        {
            return null;
        }

        if (column is null || column.IsText)
        {
            return text;
        }

        if (
            double.TryParse(text.TrimEnd('%'), Plain, CultureInfo.InvariantCulture, out var number)
            && double.IsFinite(number)
        )
        {
            return text.EndsWith('%') ? new Percent(number / 100) : number;
        }

        var isDate = DateOnly.TryParseExact(text, "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date);
        return isDate ? date : text;
    }

    [GeneratedRegex(@"^-?[1-9][0-9]{0,2}\.[0-9]{3}%?$")]
    private static partial Regex AmbiguousNumber();

    [GeneratedRegex(@"[0-9],(?![0-9]{3}(?![0-9]))[0-9]|\.[0-9]{3}[.,]")]
    private static partial Regex DecimalComma();

    private sealed class Cursor : RowCursor
    {
        private readonly TypedTable table;
        private List<string> row = [];

        public Cursor(TypedTable table)
        {
            this.table = table;
            Number = table.HeaderRow - 1;
        }

        public override int Count => row.Count;

        public override char? Separator => table.Separator;

        public override Cell this[int column] => column < row.Count ? Cell.OfText(row[column]) : Cell.Empty;

        public override bool Next()
        {
            var index = Number++ - table.HeaderRow;
            row = index < 0 ? table.Header : table.Rows.ElementAtOrDefault(index) ?? [];
            return index < table.Rows.Count;
        }

        public override void Dispose() { }
    }
}
