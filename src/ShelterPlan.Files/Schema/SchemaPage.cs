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
        List<string> lines =
        [
            "# Tables",
            "",
            "Every table and column of a case. [The case format](case-format.md) says how files and cells are read.",
            "This page is written from the schema in `src/ShelterPlan.Files/Schema`; "
                + "`UPDATE_DOCS=1 dotnet test` rewrites it.",
            .. CaseSchema.All.SelectMany(Section),
        ];
        return string.Concat(lines.Select(line => $"{line}\n"));
    }

    private static string[] Section(TableSchema table)
    {
        var ofSettings = table.IsSettings ? " Its columns are `setting` and `value`." : "";
        return
        [
            "",
            $"## {table.Name}",
            "",
            $"{Needed(table)}. {table.Purpose.In(Vocabulary.Document)}{ofSettings}",
            "",
            table.IsSettings ? "| Setting | Needed | Meaning |" : "| Column | Needed | Meaning |",
            "|---|---|---|",
            .. table.Columns.Select(Line),
        ];
    }

    private static string Line(Column column)
    {
        var choices = string.Join(", ", column.Choices.Select(choice => $"`{choice}`"));
        var oneOf = choices.Length > 0 ? $" One of {choices}." : "";
        return $"| `{column.Name}` | {Needed(column)} | {column.Note.In(Vocabulary.Document)}{oneOf} |";
    }
}
