using ShelterPlan.Core.Cases;
using ShelterPlan.Files;
using ShelterPlan.Files.Schema;

namespace ShelterPlan.Web.Editing;

/// <summary>A table as the user left it: all of it or, with no <c>OldRows</c>, one page.</summary>
internal sealed record TableEdit(long Version, List<string?> Header, List<List<string?>> Rows)
{
    private const int MostColumns = Limits.Attributes + 50;

    /// <summary>For each row, its position when the page was opened. It is -1 for a new one.</summary>
    public List<int>? OldRows { get; init; }

    /// <summary>The same for each column.</summary>
    public List<int>? OldColumns { get; init; }

    /// <summary>Whether the user has been told what else a new or deleted name touches.</summary>
    public bool IsConfirmed { get; init; }

    /// <summary>
    /// Whether the user has said that a name which is gone, and one which is new, are not the same thing.
    /// </summary>
    public bool IsNoRename { get; init; }

    /// <summary>The version of the case at which the user was shown the clashes with another tab, if any.</summary>
    public long? ClashesSeenAt { get; init; }

    public void RequireEvenRows()
    {
        if (Header.Count > MostColumns || Rows.Exists(row => row?.Count != Header.Count))
        {
            throw Mismatch();
        }
    }

    public TypedTable ApplyTo(TypedTable stored, int page)
    {
        var schema = CaseSchema.Find(stored.Name)!;
        var isWhole = OldRows is not null;
        var isTooNarrow =
            !isWhole && Header.Count < stored.Header.Union(schema.Header.Select(column => column.Name)).Count();
        RequireEvenRows();
        if (isTooNarrow)
        {
            throw Mismatch();
        }

        List<string> header = [.. Header.Select(name => TypedTables.ColumnName(schema, name?.Trim() ?? ""))];
        var rows = Rows.Select(row => row.Select(cell => cell ?? "").ToList())
            .Where(row => row.Exists(cell => cell.Trim().Length > 0))
            .ToList();
        if (!isWhole)
        {
            var lastPage = Math.Max(0, stored.Rows.Count - 1) / TableEditor.PageRows;
            var skipped = Math.Min(page - 1, lastPage) * TableEditor.PageRows;
            rows = [.. stored.Rows.Take(skipped), .. rows, .. stored.Rows.Skip(skipped + TableEditor.PageRows)];
        }

        var kept = KeptColumns(stored, schema, header, rows);
        return stored with
        {
            Header = kept.ConvertAll(i => header[i]),
            Rows = rows.ConvertAll(row => kept.ConvertAll(i => row.ElementAtOrDefault(i) ?? "")),
        };
    }

    private static RequestException Mismatch() =>
        RequestException.Bad("The rows do not match the table's columns. Reload the page.");

    /// <summary>
    /// Every column up to the last that is in use, so that none moves. But an empty one is not added beside a column of
    /// nearly its name, since that would hide the misspelling.
    /// </summary>
    private List<int> KeptColumns(TypedTable stored, TableSchema schema, List<string> header, List<List<string>> rows)
    {
        bool WasStored(int i) =>
            (OldColumns?.ElementAtOrDefault(i) ?? i) is >= 0 and var was && was < stored.Header.Count;
        bool IsInUse(int i) => WasStored(i) || rows.Exists(row => row.ElementAtOrDefault(i)?.Trim().Length > 0);
        bool IsKnown(string name) => schema.Header.Any(column => column.Name == name);
        bool HidesSlip(int i) =>
            header
                .Take(i)
                .Any(other => other == header[i] || (!IsKnown(other) && Names.Closest(other, [header[i]]) is not null));

        var columns = Enumerable.Range(0, header.Count).ToList();
        var last = columns.FindLastIndex(i => IsInUse(i) || schema.NeededColumns.Contains(header[i]));
        return columns.FindAll(i => IsInUse(i) || (i <= last && IsKnown(header[i]) && !HidesSlip(i)));
    }
}
