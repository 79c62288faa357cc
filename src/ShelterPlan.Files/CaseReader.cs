using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Cases.Checks;
using ShelterPlan.Files.Guided;
using ShelterPlan.Files.Imports;
using ShelterPlan.Files.Reading;
using ShelterPlan.Files.Schema;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files;

/// <summary>Reads a case from a folder of CSV files, a zip of one, or an Excel workbook.</summary>
public static class CaseReader
{
    /// <summary>
    /// Reads and checks a case. Bad input does not throw: every problem comes back with its file and cell.
    /// </summary>
    public static CheckedCase Read(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        try
        {
            using var source = TableSource.Open(path);
            if (source.IsLoneFile && FileType.Of(source.Tables) is null)
            {
                throw new CaseException(path, TableSource.NotPacked.Message, TableSource.NotPacked.Remedy);
            }

            var read = Read(source.Label, source.Tables, source.Unread);
            read.Case?.InputFiles = source.PackedFiles;
            return read;
        }
        catch (CaseException e)
        {
            return new CheckedCase(null, e.Problems);
        }
    }

    internal static CheckedCase Read(string label, IReadOnlyList<RawTable> raw, IEnumerable<string> unread)
    {
        if (GuidedWorkbook.Is(raw))
        {
            return new GuidedWorkbook(raw).Check();
        }

        if (FileType.Of(raw) is { } records && records != FileType.Case)
        {
            return new CheckedCase(null, [records.InPlaceOf("a case", label)]);
        }

        // A later cell can show how an earlier number or date was meant, and the tables are then parsed again.
        var (tables, context) = Conventions.Settle(conventions =>
            Parse(label, raw, unread, new ReadContext(conventions))
        );
        var found = CaseCheck.Run(tables, buildCase: !context.Problems.HasErrors);
        var located = found.Problems.Select(context.Locate).OfType<Problem>();
        var order = CaseSchema.All.Select(s => s.Name).ToList();
        return new CheckedCase(
            found.Case,
            context
                .Problems.All.Concat(located)
                .OrderBy(p => p.IsWarning)
                .ThenBy(p => order.IndexOf(p.Table))
                .ThenBy(p => p.Row ?? int.MaxValue)
        );
    }

    internal static TableReader? Open(RawTable raw, TableSchema schema, ProblemList problems) =>
        TableReader.Open(
            raw,
            schema.Name,
            [.. schema.Header.Select(c => c.Name)],
            schema.NeededColumns.Count(),
            problems
        );

    private static Parsed<CaseTables> Parse(
        string label,
        IReadOnlyList<RawTable> raw,
        IEnumerable<string> unread,
        ReadContext context
    )
    {
        var tables = new CaseTables { HorizonDays = Limits.HorizonDays };
        var found = TableFinder.Match(raw, unread, context);
        if (found.Count == 0)
        {
            context.Broken.UnionWith(CaseSchema.All.Select(s => s.Name));
            context.Problems.Add(
                new Problem(
                    label,
                    "No table of a case was found here.",
                    "A case has files or sheets named settings, services, organizations and offers."
                        + Message.Either($" The {Mention.Command("init")} command writes a blank one.", inApp: "")
                )
            );
            return new(tables, context);
        }

        foreach (var schema in CaseSchema.All.Where(found.ContainsKey))
        {
            try
            {
                tables = TableSource.Guard(found[schema].Label, () =>
                    ReadTable(found[schema], schema, context, tables)
                );
            }
            catch (CaseException e)
            {
                context.Broken.Add(schema.Name);
                context.Problems.Add(e.Problems[0] with { Table = schema.Name, File = found[schema].Label });
            }
        }

        new MissingTables(label, context).Check(tables);
        return new(tables, context);
    }

    private static CaseTables ReadTable(RawTable raw, TableSchema schema, ReadContext context, CaseTables tables)
    {
        using var reader = Open(raw, schema, context.Problems);
        if (reader is { Header.Length: 0, Separator: not null })
        {
            // A failed export leaves such a file, and an optional table would otherwise vanish without a word.
            context.Problems.Add(
                new Problem(schema.Name, "The file is empty, without even a header.", "Save it again, or remove it.")
                {
                    File = raw.Label,
                }
            );
        }
        else if (reader is not null)
        {
            return new TableParser(schema, reader, context, tables).Read();
        }

        context.Broken.Add(schema.Name);
        return tables;
    }
}
