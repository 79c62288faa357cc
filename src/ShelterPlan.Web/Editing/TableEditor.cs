using System.Text.Json;
using ShelterPlan.Core.Cases;
using ShelterPlan.Files;
using ShelterPlan.Files.Schema;
using ShelterPlan.Web.Storage;

namespace ShelterPlan.Web.Editing;

/// <summary>A table for the page that edits it, with every column and setting that it could have.</summary>
internal sealed class TableEditor(SavedCase saved, TableSchema schema)
{
    public const int PageRows = 200;
    private const int MostSuggestions = 2000;
    private readonly TypedTable stored = Stored(saved, schema);

    public SavedCase Saved => saved;
    public TableSchema Schema => schema;
    public List<Problem> Problems { get; } =
    [.. saved.Checked.Problems.Where(p => p.Table == schema.Name && (!saved.IsBlank || schema.Name == "settings"))];

    /// <summary>The columns and settings that have a list to choose from.</summary>
    public IEnumerable<Column> Listed => schema.Header.Union(schema.Columns).Where(column => Suggestions(column).Any());

    /// <summary>A table that was never saved has the columns of the workbook, in their order.</summary>
    public static TypedTable Stored(SavedCase saved, TableSchema schema) =>
        saved.Tables.Find(table => table.Name == schema.Name && table.Header.Count > 0)
        ?? new TypedTable(schema.Name, [.. schema.Header.Select(column => column.Name)], []);

    /// <summary>The address of the cell that a problem points to.</summary>
    public static string? Link(SavedCase saved, Problem problem)
    {
        var cell = problem.Cell is null ? "" : $"#{problem.Cell}";
        return CaseSchema.Find(problem.Table) is { } table
            ? $"table?id={saved.Entry.Id}&name={table.Name}{cell}"
            : null;
    }

    public IEnumerable<string> Suggestions(Column column) =>
        column.NamesIn is null
            ? column.Choices
            : saved
                .Table(column.NamesIn)
                .Column(CaseSchema.Find(column.NamesIn)!.Columns[0].Name)
                .Where(name => name.Length > 0)
                .Distinct()
                .Take(MostSuggestions);

    /// <summary>All that the page's script needs. The serializer escapes whatever could end a script element.</summary>
    public string Json()
    {
        var listed = Listed.ToHashSet();
        Meaning Of(Column column) =>
            new(
                column.Name,
                column.Note.In(AppVocabulary.General),
                column.IsText,
                listed.Contains(column),
                column.Presence == Presence.Required
            )
            {
                Preset = column.Preset,
            };

        var sheet = new Sheet(
            stored.Header,
            stored.Rows,
            stored.HeaderRow,
            PageRows,
            TableKeys.Of(schema.Name),
            [.. schema.Header.Select(Of)],
            schema.IsSettings ? [.. schema.Columns.Select(Of)] : null,
            [.. Problems.Where(problem => !problem.IsWarning).Select(problem => problem.Cell).OfType<string>()]
        );
        return JsonSerializer.Serialize(sheet, JsonSerializerOptions.Web);
    }

    private sealed record Meaning(string Name, string Note, bool IsText, bool HasList, bool IsRequired)
    {
        public string? Preset { get; init; }
    }

    private sealed record Sheet(
        List<string> Header,
        List<List<string>> Rows,
        int HeaderRow,
        int PageRows,
        string[] Key,
        Meaning[] Columns,
        Meaning[]? Settings,
        string[] Wrong
    );
}
