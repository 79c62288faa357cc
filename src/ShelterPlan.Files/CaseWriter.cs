using System.IO.Compression;
using System.Security.Cryptography;
using ShelterPlan.Core;
using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Results;
using ShelterPlan.Files.Schema;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files;

/// <summary>Writes a case as a folder of CSV files or as a workbook.</summary>
public static class CaseWriter
{
    /// <summary>Writes to a new workbook if the path ends in .xlsx, and otherwise to a new folder.</summary>
    /// <exception cref="CaseException">Something is there already, and a case is never written over
    /// anything.</exception>
    public static void Write(CaseTables tables, string path)
    {
        ArgumentNullException.ThrowIfNull(tables);
        ArgumentException.ThrowIfNullOrEmpty(path);
        Write(path, Tables(tables));
    }

    internal static void WriteBlank(string path) => Write(path, Blank());

    internal static bool IsWorkbook(string path) => path.EndsWith(".xlsx", StringComparison.OrdinalIgnoreCase);

    /// <summary>The tables that have rows, and those that the case must have.</summary>
    internal static IEnumerable<Table> Tables(CaseTables tables)
    {
        var listsYouth = tables.Population is null || !tables.Youth.IsEmpty;
        bool IsNeeded(string name) => CaseSchema.Essential.Contains(name) || (listsYouth && name is "youth" or "needs");

        return CaseSchema
            .All.Select(schema => schema.Write(tables))
            .Where(table => table.Rows.Any() || IsNeeded(table.Name));
    }

    /// <summary>Every table with no rows, and every setting with no value but its preset.</summary>
    internal static IEnumerable<Table> Blank() =>
        CaseSchema.All.Select(schema => new Table(
            schema.Name,
            [.. schema.Header.Select(c => new Heading(c.Name))],
            schema.IsSettings ? schema.Columns.Select(c => new object?[] { c.Name, c.Preset }) : []
        ));

    /// <summary>
    /// The same for the same content, whatever the files' format or dialect. Empty columns do not count, so new
    /// optional ones change no hash. Nor does the record of how it was imported.
    /// </summary>
    internal static string Hash(CaseTables tables)
    {
        using var sha = SHA256.Create();
        using (var stream = new CryptoStream(Stream.Null, sha, CryptoStreamMode.Write))
        using (var writer = CsvWriter.Open(stream))
        {
            foreach (var table in Tables(tables with { Origin = [] }))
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

    internal static void Write(string path, IEnumerable<Table> tables)
    {
        if (IsWorkbook(path))
        {
            OutputFile.Create(path, stream => CaseWorkbook.Write(stream, tables));
            return;
        }

        OutputCheck.RequireVacant(path);
        using var folder = new OutputFolder(path);
        foreach (var table in tables)
        {
            folder.Add(table);
        }

        if (folder.CommitCase() is { } fallback)
        {
            throw new IOException(fallback.Message);
        }
    }

    internal static void WriteZip(Stream stream, IEnumerable<Table> tables)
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
}
