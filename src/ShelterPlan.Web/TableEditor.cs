using ShelterPlan.Core.Cases;
using ShelterPlan.Files;
using ShelterPlan.Files.Schema;
using ShelterPlan.Web.Storage;

namespace ShelterPlan.Web;

/// <summary>One page of a table as the user left it.</summary>
internal sealed record TableEdit(long Version, List<string?> Header, List<List<string?>> Rows);

/// <summary>One page of a table, with every column and setting that it could have.</summary>
internal sealed class TableEditor
{
    public const int PageRows = 200;

    private const int MostSuggestions = 2000;
    private const int MostColumns = Limits.Attributes + 50;

    private readonly TypedTable stored;

    public TableEditor(SavedCase saved, TableSchema schema, int page)
    {
        Saved = saved;
        Schema = schema;
        stored = saved.Table(schema.Name);
        Header = [.. stored.Header, .. schema.Header.Select(c => c.Name).Except(stored.Header)];
        Pages = Math.Max(1, (stored.Rows.Count + PageRows - 1) / PageRows);
        Page = Math.Min(page, Pages);
        Rows = [.. stored.Rows.Skip(Skipped).Take(PageRows)];
        if (schema.IsSettings)
        {
            var at = Header.IndexOf("setting");
            var absent = schema.Columns.Where(c =>
                !stored.Rows.Exists(row => Names.Key(row.ElementAtOrDefault(at) ?? "") == Names.Key(c.Name))
            );
            Rows.AddRange(absent.Select(c => Header.Select((_, i) => i == at ? c.Name : "").ToList()));
        }

        Problems = [.. saved.Checked.Problems.Where(p => p.Table == schema.Name)];
    }

    public SavedCase Saved { get; }

    public TableSchema Schema { get; }

    public List<string> Header { get; }

    public List<List<string>> Rows { get; }

    public List<Problem> Problems { get; }

    public int Page { get; }

    public int Pages { get; }

    public int HeaderRow => stored.HeaderRow;

    /// <summary>The number that the page's first row has in the file, and in messages.</summary>
    public int FirstRow => HeaderRow + Skipped + 1;

    private int Skipped => (Page - 1) * PageRows;

    /// <summary>The address of the page and cell that a problem points to.</summary>
    public static string? Link(SavedCase saved, Problem problem)
    {
        if (CaseSchema.Find(problem.Table) is not { } schema)
        {
            return null;
        }

        var rowsAbove = Math.Max(0, (problem.Row ?? 0) - saved.Table(schema.Name).HeaderRow - 1);
        var cell = problem.Cell is null ? "" : $"#{problem.Cell}";
        return $"table?id={saved.Entry.Id}&name={schema.Name}&page={1 + (rowsAbove / PageRows)}{cell}";
    }

    /// <summary>What a cell takes: its column's meaning or, for a setting's value, the setting's.</summary>
    public Column? Meaning(int column, List<string>? row = null)
    {
        if (!Schema.IsSettings || Header[column] != "value" || row is null)
        {
            return Schema.Header.FirstOrDefault(c => c.Name == Header[column]);
        }

        var setting = row.ElementAtOrDefault(Header.IndexOf("setting")) ?? "";
        return Schema.Columns.FirstOrDefault(c => Names.Key(c.Name) == Names.Key(setting));
    }

    public IEnumerable<string> Suggestions(Column column)
    {
        if (column.NamesIn is null)
        {
            return column.Choices;
        }

        var table = Saved.Table(column.NamesIn);
        var at = table.Header.IndexOf(column.Name);
        return table
            .Rows.Select(row => row.ElementAtOrDefault(at) ?? "")
            .Where(name => name.Length > 0)
            .Take(MostSuggestions);
    }

    /// <summary>The style of a column's boxes, by its longest text. Text gets room to be typed in.</summary>
    public string SizeOf(int column)
    {
        var least = Meaning(column)?.IsText == false ? 0 : 10;
        var longest = Rows.Select(row => row.ElementAtOrDefault(column)?.Length ?? 0).Append(least).Max();
        return longest switch
        {
            < 9 => "s",
            < 16 => "m",
            < 28 => "l",
            _ => "xl",
        };
    }

    public TypedTable Apply(TableEdit edit)
    {
        var width = edit.Header.Count;
        if (width < Header.Count || width > MostColumns || edit.Rows.Exists(row => row?.Count != width))
        {
            throw Refusal.Bad("The rows do not match the table's columns. Reload the page.");
        }

        List<string> header = [.. edit.Header.Select(name => TypedTables.ColumnName(Schema, name?.Trim() ?? ""))];
        var edited = edit
            .Rows.Select(row => row.Select(cell => cell ?? "").ToList())
            .Where(row => row.Exists(cell => cell.Trim().Length > 0));
        List<List<string>> rows = [.. stored.Rows.Take(Skipped), .. edited, .. stored.Rows.Skip(Skipped + PageRows)];

        // An offered column that nobody typed in is not added, or it would hide that a column of nearly that name is
        // misspelt.
        bool IsTypedIn(int i) => rows.Exists(row => row.ElementAtOrDefault(i)?.Trim().Length > 0);
        bool LooksMisspelt(int i) => header.Take(i).Any(other => Names.Closest(other, [header[i]]) is not null);
        bool IsKept(int i) =>
            i < stored.Header.Count || IsTypedIn(i) || (Schema.NeededColumns.Contains(header[i]) && !LooksMisspelt(i));
        int[] kept = [.. Enumerable.Range(0, header.Count).Where(IsKept)];
        return stored with
        {
            Header = [.. kept.Select(i => header[i])],
            Rows = [.. rows.Select(row => kept.Select(i => row.ElementAtOrDefault(i) ?? "").ToList())],
        };
    }
}
