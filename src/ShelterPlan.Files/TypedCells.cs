using ShelterPlan.Core.Cases;

namespace ShelterPlan.Files;

/// <summary>Reads and changes a table as it was typed, by the names of its columns.</summary>
internal static class TypedCells
{
    public static string Cell(this TypedTable table, List<string> row, string column) =>
        row.ElementAtOrDefault(table.Header.IndexOf(column))?.Trim() ?? "";

    public static IEnumerable<string> Column(this TypedTable table, string column) =>
        table.Rows.Select(row => table.Cell(row, column));

    /// <summary>A table of settings is not in use for names with no values.</summary>
    public static int RowsInUse(this TypedTable table) =>
        table.Header.Contains("setting")
            ? table.Column("value").Count(value => value.Length > 0)
            : table.Rows.Count(row => row.Exists(cell => cell.Trim().Length > 0));

    public static bool IsSameAs(this TypedTable table, TypedTable other) =>
        table.Header.SequenceEqual(other.Header)
        && table.Rows.Count == other.Rows.Count
        && table.Rows.Zip(other.Rows).All(pair => pair.First.SequenceEqual(pair.Second));

    /// <summary>With another table's rows below its own, and with any columns that those need.</summary>
    public static TypedTable Append(this TypedTable table, TypedTable more)
    {
        List<string> header =
        [
            .. table.Header,
            .. more.Header.Except(table.Header).Where(column => more.Column(column).Any(cell => cell.Length > 0)),
        ];
        var own = table.Rows.Select(row => header.Select((_, i) => row.ElementAtOrDefault(i) ?? "").ToList());
        return table with
        {
            Header = header,
            Rows = [.. own, .. more.Rows.Select(row => header.ConvertAll(column => more.Cell(row, column)))],
        };
    }

    /// <summary>The value of a setting. Empty if it has none.</summary>
    public static string Setting(this TypedTable table, string name) =>
        table.Cell(table.Rows.Find(row => Names.Key(table.Cell(row, "setting")) == Names.Key(name)) ?? [], "value");

    public static TypedTable Setting(this TypedTable table, string name, string value)
    {
        var position = table.Rows.FindIndex(row => Names.Key(table.Cell(row, "setting")) == Names.Key(name));
        if (position < 0 || !table.Header.Contains("value"))
        {
            return table.Append(
                new TypedTable(
                    table.Name,
                    ["setting", "value"],
                    [
                        [name, value],
                    ]
                )
            );
        }

        List<List<string>> rows = [.. table.Rows];
        rows[position] =
        [
            .. table.Header.Select(
                (column, i) => column == "value" ? value : rows[position].ElementAtOrDefault(i) ?? ""
            ),
        ];
        return table with { Rows = rows };
    }
}
