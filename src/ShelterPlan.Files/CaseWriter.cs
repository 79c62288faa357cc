using System.IO.Compression;
using System.Security.Cryptography;
using ShelterPlan.Core;
using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Results;
using ShelterPlan.Files.Schema;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files;

/// <summary>Writes a case as a folder of CSV files or as a workbook.</summary>
internal static class CaseWriter
{
    public static bool IsWorkbook(string path) => path.EndsWith(".xlsx", StringComparison.OrdinalIgnoreCase);

    /// <summary>The tables that have rows, and those that the case must have.</summary>
    public static IEnumerable<Table> Tables(CaseTables tables) =>
        CaseSchema
            .All.Select(schema => schema.Write(tables))
            .Where(t =>
                t.Rows.Any()
                || CaseSchema.Essential.Contains(t.Name)
                || (t.Name is "youth" or "needs" && (tables.Population is null || !tables.Youth.IsEmpty))
            );

    /// <summary>Every table with no rows, and every setting with no value.</summary>
    public static IEnumerable<Table> Blank() =>
        CaseSchema.All.Select(schema => new Table(
            schema.Name,
            [.. schema.Header.Select(c => new Heading(c.Name))],
            schema.IsSettings ? schema.Columns.Select(c => new object?[] { c.Name, null }) : []
        ));

    /// <summary>The same for the same content, whatever the files' format or dialect. Empty columns do not count, so new optional ones change no hash.</summary>
    public static string Hash(CaseTables tables)
    {
        using var sha = SHA256.Create();
        using (var stream = new CryptoStream(Stream.Null, sha, CryptoStreamMode.Write))
        using (var writer = CsvWriter.Open(stream))
        {
            foreach (var table in Tables(tables))
            {
                writer.WriteLine(table.Name);
                foreach (var row in table.Rows)
                {
                    for (var i = 0; i < row.Length; i++)
                    {
                        if (row[i] is not null)
                        {
                            writer.Write((char)('A' + i));
                            writer.Write(CsvWriter.Format(row[i]));
                            writer.Write('\t');
                        }
                    }

                    writer.WriteLine();
                }

                writer.WriteLine(table.Name == "youth" ? string.Join('\t', tables.Attributes.Select(Names.Key)) : "");
            }
        }

        return Convert.ToHexStringLower(sha.Hash!);
    }

    /// <summary>Refuses a place that holds anything, since a case is often the only copy of somebody's typing.</summary>
    public static void RequireVacant(string path)
    {
        var entries = Directory.Exists(path) ? Directory.EnumerateFileSystemEntries(path) : [];
        if (File.Exists(path) || entries.Any(entry => !Litter.Is(Path.GetFileName(entry))))
        {
            throw new CaseException(
                path,
                "This already exists, and a case is never written over anything.",
                "Choose a new name, or remove it first."
            );
        }
    }

    public static void Write(string path, IEnumerable<Table> tables)
    {
        RequireVacant(path);
        if (IsWorkbook(path))
        {
            OutputFolder.WriteFile(path, stream => WriteWorkbook(stream, tables));
            return;
        }

        using var folder = new OutputFolder(path);
        foreach (var table in tables)
        {
            folder.Add(table);
        }

        folder.Commit();
    }

    public static void WriteZip(Stream stream, IEnumerable<Table> tables)
    {
        using var zip = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
        foreach (var table in tables)
        {
            var entry = zip.CreateEntry($"{table.Name}.csv", CompressionLevel.Fastest);

            // A fixed date, so that the same case gives the same bytes.
            entry.LastWriteTime = new DateTimeOffset(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);
            using var content = entry.Open();
            CsvWriter.Write(content, table);
        }
    }

    /// <summary>A workbook to type in: a first sheet that explains the rest, then every table, with notes and drop-down lists.</summary>
    public static void WriteWorkbook(Stream stream, IEnumerable<Table> tables)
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

        var sheets = Blank().Select(blank => Guided(given.GetValueOrDefault(blank.Name, blank)));
        WorkbookWriter.Write(stream, [new Sheet(Introduction()), .. sheets]);
    }

    private static Table Introduction() =>
        new(
            "Start here",
            ["Sheet", "Needed", "What it holds"],
            [
                [
                    "",
                    "",
                    "This workbook is a ShelterPlan case. Fill in the sheets that you need, and leave the others empty. Rest the pointer on a column's name to read what it takes. Any sheet may have a notes column.",
                ],
                [
                    "",
                    "",
                    "Check it with: shelterplan check FILE.xlsx. Plan it with: shelterplan plan FILE.xlsx --out results.",
                ],
                .. CaseSchema.All.Select(s => new object?[] { s.Name, SchemaPage.Needed(s), s.Purpose }),
            ]
        );

    private static Sheet Guided(Table table)
    {
        var schema = CaseReader.SchemaOf(table.Name)!;
        var hints = new List<Hint>();
        var text = new List<int>();
        foreach (var (i, heading) in table.Headings.Index())
        {
            var column = schema.Header.FirstOrDefault(c => c.Name == heading.Name);
            if (column is not null)
            {
                hints.Add(new Hint(Cell.Address(i, 1), $"{SchemaPage.Needed(column)}. {column.Note}"));
            }

            // Excel takes a list of 255 characters at most, so a longer one is given in the note.
            if (column is { Choices.Length: > 0 } && string.Join(',', column.Choices).Length > 255)
            {
                hints[^1] = hints[^1] with { Note = $"{hints[^1].Note} One of: {string.Join(", ", column.Choices)}." };
            }
            else if (column is { Choices.Length: > 0 } or { NamesIn: not null })
            {
                hints.Add(
                    new Hint(
                        $"{Cell.Address(i, 2)}:{Cell.Address(i, WorkbookWriter.MostRows)}",
                        null,
                        column.Choices.Length > 0 ? column.Choices : null,
                        column.NamesIn
                    )
                );
            }

            if (column?.IsText ?? true)
            {
                text.Add(i);
            }
        }

        foreach (var (i, row) in schema.IsSettings ? table.Rows.Index() : [])
        {
            if (schema.Columns.FirstOrDefault(c => c.Name.Equals(row[0])) is { } setting)
            {
                hints.Add(new Hint(Cell.Address(0, i + 2), $"{SchemaPage.Needed(setting)}. {setting.Note}"));
                hints.AddRange(
                    setting.Choices.Length > 0 ? [new Hint(Cell.Address(1, i + 2), null, setting.Choices)] : []
                );
            }
        }

        return new Sheet(table) { Hints = hints, TextColumns = text };
    }
}
