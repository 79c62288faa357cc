using System.Text;

namespace ShelterPlan.Files.Schema;

/// <summary>
/// Describes the schema to people: the reference page, and the words that the workbook template uses.
/// </summary>
internal static class SchemaPage
{
    public static string Needed(Column column) =>
        column.Presence switch
        {
            Presence.Required => "Required",
            Presence.Column => "Column required",
            _ => "Optional",
        };

    public static string Needed(TableSchema table)
    {
        if (CaseSchema.Essential.Contains(table.Name))
        {
            return "Required";
        }

        return table.Name switch
        {
            "youth" or "needs" => "Required, unless there is a population",
            "demand" => "Required with a population",
            _ => "Optional",
        };
    }

    public static string Markdown()
    {
        var page = new StringBuilder(
            "# Tables\n\nEvery table and column of a case. [The case format](case-format.md) says how files and cells are read.\n"
        );
        page.Append(
            "This page is written from the schema in `src/ShelterPlan.Files/Schema`; `UPDATE_DOCS=1 dotnet test` rewrites it.\n"
        );
        foreach (var table in CaseSchema.All)
        {
            page.Append(
                CultureInfo.InvariantCulture,
                $"\n## {table.Name}\n\n{Needed(table)}. {table.Purpose}{(table.IsSettings ? " Its columns are `setting` and `value`." : "")}\n\n"
            );
            page.Append(
                CultureInfo.InvariantCulture,
                $"| {(table.IsSettings ? "Setting" : "Column")} | Needed | Meaning |\n|---|---|---|\n"
            );
            foreach (var column in table.Columns)
            {
                var choices =
                    column.Choices.Length > 0
                        ? $" One of {string.Join(", ", column.Choices.Select(c => $"`{c}`"))}."
                        : "";
                page.Append(
                    CultureInfo.InvariantCulture,
                    $"| `{column.Name}` | {Needed(column)} | {column.Note}{choices} |\n"
                );
            }
        }

        return page.ToString();
    }
}
