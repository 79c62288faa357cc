using ShelterPlan.Core;
using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Schema;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files;

/// <summary>
/// A case as a workbook to type in: a first sheet that explains the rest, then every table, with notes and drop-down
/// lists.
/// </summary>
internal static class CaseWorkbook
{
    // The most characters that Excel takes in a drop-down list.
    private const int LongestList = 255;

    public static void Write(Stream stream, IEnumerable<Table> tables)
    {
        var given = tables.ToDictionary(t => t.Name);
        if (given.Values.FirstOrDefault(t => t.Rows.Skip(WorkbookWriter.MostRows).Any()) is { } large)
        {
            throw new CaseException(
                large.Name,
                "The table has more rows than a sheet can hold.",
                "Write the case as a folder."
            );
        }

        var sheets = CaseWriter.Blank().Select(blank => Guided(given.GetValueOrDefault(blank.Name, blank)));
        WorkbookWriter.Write(stream, [new Sheet(Introduction()), .. sheets]);
    }

    private static Table Introduction()
    {
        const string What =
            "This workbook is a ShelterPlan case. Fill in the sheets that you need, and leave the others empty. "
            + "Rest the pointer on a column's name to read what it takes. Any sheet may have a notes column.";
        Message next =
            $"Check it with: {Mention.Command("check")} FILE.xlsx. "
            + $"Plan it with: {Mention.Command("plan")} FILE.xlsx {Mention.Option("out", "results")}.";
        var sheets = CaseSchema.All.Select(s =>
            new object?[] { s.Name, SchemaPage.Needed(s), s.Purpose.In(Vocabulary.Document) }
        );
        return new Table(
            "Start here",
            ["Sheet", "Needed", "What it holds"],
            [
                ["", "", What],
                ["", "", next.In(Vocabulary.Document)],
                .. sheets,
            ]
        );
    }

    private static Sheet Guided(Table table)
    {
        var schema = CaseSchema.Find(table.Name)!;
        var hints = new List<Hint>();
        var text = new List<int>();
        foreach (var (i, heading) in table.Headings.Index())
        {
            var column = schema.Header.FirstOrDefault(c => c.Name == heading.Name);
            if (column is not null)
            {
                hints.AddRange(ColumnHints(column, i));
            }

            if (column?.IsText ?? true)
            {
                text.Add(i);
            }
        }

        if (schema.IsSettings)
        {
            hints.AddRange(SettingHints(schema, table));
        }

        return new Sheet(table) { Hints = hints, TextColumns = text };
    }

    private static string NoteOf(Column column) =>
        $"{SchemaPage.Needed(column)}. {column.Note.In(Vocabulary.Document)}";

    private static Hint[] ColumnHints(Column column, int position)
    {
        var note = new Hint(Cell.Address(position, 1), NoteOf(column));
        if (string.Join(',', column.Choices).Length > LongestList)
        {
            return [note with { Note = $"{note.Note} One of: {string.Join(", ", column.Choices)}." }];
        }

        var cells = $"{Cell.Address(position, 2)}:{Cell.Address(position, WorkbookWriter.MostRows)}";
        if (column.Choices.Length > 0)
        {
            return [note, new Hint(cells, Choices: column.Choices)];
        }

        return column.NamesIn is null ? [note] : [note, new Hint(cells, NamesIn: column.NamesIn)];
    }

    private static IEnumerable<Hint> SettingHints(TableSchema schema, Table table)
    {
        foreach (var (i, row) in table.Rows.Index())
        {
            if (schema.Columns.FirstOrDefault(c => c.Name.Equals(row[0])) is not { } setting)
            {
                continue;
            }

            yield return new Hint(Cell.Address(0, i + 2), NoteOf(setting));
            if (setting.Choices.Length > 0)
            {
                yield return new Hint(Cell.Address(1, i + 2), Choices: setting.Choices);
            }
        }
    }
}
