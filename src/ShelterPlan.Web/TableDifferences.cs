using ShelterPlan.Core.Cases;
using ShelterPlan.Files;
using ShelterPlan.Files.Schema;
using ShelterPlan.Reports;

namespace ShelterPlan.Web;

/// <summary>One cell, row or option that differs between two versions of a case.</summary>
internal sealed record Difference(string Table, string Row, string Column, string? First, string? Second)
{
    public const string WholeRow = "whole row";
}

/// <summary>Compares two typed tables row by row. Rows are matched by what names them, not by their order.</summary>
internal static class TableDifferences
{
    public static List<Difference> Between(TypedTable first, TypedTable second)
    {
        var a = Rows(first);
        var b = Rows(second);
        var found = a
            .Keys.Union(b.Keys, Names.Comparer)
            .SelectMany(key => Between(first.Name, a.GetValueOrDefault(key), b.GetValueOrDefault(key)))
            .ToList();
        if (found.Count == 0 || first.Name is not ("youth" or "needs" or "preferences"))
        {
            return found;
        }

        // A comparison may be shown to others, so it counts the rows of single youth and does not list them.
        var differing = Words.Count(found.DistinctBy(difference => difference.Row).Count(), "row");
        return [new(first.Name, $"{differing} differ", "", Words.Count(a.Count, "row"), Words.Count(b.Count, "row"))];
    }

    private static IEnumerable<Difference> Between(string table, NamedRow? first, NamedRow? second)
    {
        if (first is null || second is null)
        {
            return [new(table, (first ?? second)!.Label, Difference.WholeRow, first?.Text, second?.Text)];
        }

        return first
            .Cells.Keys.Union(second.Cells.Keys)
            .Select(column => new Difference(table, first.Label, column, first.Cell(column), second.Cell(column)))
            .Where(difference => difference.First != difference.Second);
    }

    /// <summary>
    /// Rows of the same name are told apart by their order. Empty rows, and settings with no value, are left out.
    /// </summary>
    private static Dictionary<string, NamedRow> Rows(TypedTable table)
    {
        var filled = table
            .Rows.Select(row => FilledCells(table.Header, row))
            .Where(cells => cells.Count > (cells.ContainsKey("setting") ? 1 : 0));
        string NameOf(Dictionary<string, string> cells) =>
            string.Join(", ", TableKeys.Of(table.Name).Select(cells.GetValueOrDefault).OfType<string>());

        var rows = new Dictionary<string, NamedRow>(Names.Comparer);
        foreach (var same in filled.GroupBy(NameOf, Names.Comparer))
        {
            foreach (var (i, cells) in same.Index())
            {
                var label = i == 0 ? same.Key : $"{same.Key} ({i + 1})";
                rows.TryAdd(label, new NamedRow(label, cells));
            }
        }

        return rows;
    }

    private static Dictionary<string, string> FilledCells(List<string> header, List<string> row)
    {
        var cells = new Dictionary<string, string>();
        foreach (var (column, text) in header.Zip(row))
        {
            if (column.Length > 0 && text.Length > 0)
            {
                cells.TryAdd(column, text);
            }
        }

        return cells;
    }

    private sealed record NamedRow(string Label, Dictionary<string, string> Cells)
    {
        public string Text => string.Join(", ", Cells.Select(cell => $"{cell.Key} {cell.Value}"));

        public string? Cell(string column) => Cells.GetValueOrDefault(column);
    }
}
