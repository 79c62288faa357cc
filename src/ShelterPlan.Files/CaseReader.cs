using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Cases.Checks;
using ShelterPlan.Files.Schema;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files;

/// <summary>Reads a case from a folder of CSV files, a zip of one, or an Excel workbook.</summary>
public static class CaseReader
{
    /// <summary>Reads and checks a case. Bad input does not throw: every problem comes back with its file and cell.</summary>
    public static CheckedCase Read(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        try
        {
            using var source = TableSource.Open(path);
            return Read(source.Label, source.Tables, source.Unread);
        }
        catch (CaseException e)
        {
            return new CheckedCase(null, e.Problems);
        }
    }

    internal static CheckedCase Read(string label, IReadOnlyList<RawTable> raw, IEnumerable<string> unread)
    {
        if (raw.Count(t => Names.Key(t.Name) is "enrollment" or "client" or "project") == 3)
        {
            return new CheckedCase(
                null,
                [
                    new Problem(
                        label,
                        "This is an HMIS export, not a case.",
                        "Import it first: Import from HMIS in the app, or the command import hmis."
                    ),
                ]
            );
        }

        var (tables, reading) = Conventions.Settle(conventions => Parse(label, raw, unread, new Reading(conventions)));
        var found = CaseCheck.Run(tables, buildCase: !reading.Problems.HasErrors);
        var located = found.Problems.Select(reading.Locate).OfType<Problem>();
        var order = CaseSchema.All.Select(s => s.Name).ToList();
        return new CheckedCase(
            found.Case,
            reading
                .Problems.All.Concat(located)
                .OrderBy(p => p.IsWarning)
                .ThenBy(p => order.IndexOf(p.Table))
                .ThenBy(p => p.Row ?? int.MaxValue)
        );
    }

    /// <summary>The table that a file or sheet holds, by its name.</summary>
    internal static TableSchema? SchemaOf(string name) =>
        CaseSchema.All.FirstOrDefault(s => Names.Key(s.Name) == Names.Key(name));

    internal static TableReader? Open(RawTable raw, TableSchema schema, ProblemList problems) =>
        TableReader.Open(
            raw,
            schema.Name,
            [.. schema.Header.Select(c => c.Name)],
            schema.Header.Count(c => c.Presence != Presence.Optional),
            problems
        );

    private static (CaseTables, Reading) Parse(
        string label,
        IReadOnlyList<RawTable> raw,
        IEnumerable<string> unread,
        Reading reading
    )
    {
        var tables = new CaseTables { HorizonDays = Limits.HorizonDays };
        var found = Match(raw, unread, reading);
        if (found.Count == 0)
        {
            reading.Broken.UnionWith(CaseSchema.All.Select(s => s.Name));
            reading.Problems.Add(
                new Problem(
                    label,
                    "No table of a case was found here.",
                    "A case has files or sheets named settings, services, organizations and offers. The init command writes a blank one."
                )
            );
            return (tables, reading);
        }

        foreach (var schema in CaseSchema.All.Where(found.ContainsKey))
        {
            try
            {
                tables = TableSource.Guard(found[schema].Label, () =>
                    ReadTable(found[schema], schema, reading, tables)
                );
            }
            catch (CaseException e)
            {
                reading.Broken.Add(schema.Name);
                reading.Problems.Add(e.Problems[0] with { Table = schema.Name, File = found[schema].Label });
            }
        }

        Complete(label, tables, reading);
        return (tables, reading);
    }

    private static CaseTables ReadTable(RawTable raw, TableSchema schema, Reading reading, CaseTables tables)
    {
        using var reader = Open(raw, schema, reading.Problems);
        if (reader is { Header.Length: 0, Separator: not null })
        {
            // A failed export leaves such a file, and an optional table would otherwise vanish without a word.
            reading.Problems.Add(
                new Problem(schema.Name, "The file is empty, without even a header.", "Save it again, or remove it.")
                {
                    File = raw.Label,
                }
            );
        }
        else if (reader is not null)
        {
            return schema.Read(reader, reading, tables);
        }

        reading.Broken.Add(schema.Name);
        return tables;
    }

    private static Dictionary<TableSchema, RawTable> Match(
        IReadOnlyList<RawTable> raw,
        IEnumerable<string> unread,
        Reading reading
    )
    {
        var found = new Dictionary<TableSchema, RawTable>();
        foreach (var table in raw)
        {
            if (SchemaOf(table.Name) is { } schema && !found.TryAdd(schema, table))
            {
                reading.Problems.Add(
                    new Problem(
                        table.Label,
                        $"{found[schema].Label} holds the same table.",
                        "Remove or rename one of them."
                    )
                );
            }
        }

        string[] absent = [.. CaseSchema.All.Where(s => !found.ContainsKey(s)).Select(s => s.Name)];
        foreach (
            var table in raw.Where(t =>
                SchemaOf(t.Name) is null && !HeaderCheck.IsNotes(t.Name) && Names.Key(t.Name) != "sources"
            )
        )
        {
            var close = Names.Closest(table.Name, absent)
                ?? Array.Find(absent, name => Names.Key(table.Name).Contains(name, StringComparison.Ordinal));
            reading.Broken.Add(close ?? "");
            reading.Problems.Add(
                close is null
                    ? new Problem(
                        table.Label,
                        "A case has no such table, so it is not read.",
                        "Rename it if it should be."
                    )
                    {
                        IsWarning = true,
                    }
                    : new Problem(table.Label, "A case has no such table.", $"Did you mean \"{close}\"?")
            );
        }

        foreach (var file in unread)
        {
            if (Names.Closest(Path.GetFileNameWithoutExtension(file), absent) is { } name)
            {
                reading.Broken.Add(name);
                reading.Problems.Add(
                    new Problem(
                        file,
                        "Among CSV files, this one is not read.",
                        $"Save it as {name}.csv, or put all the tables in one workbook."
                    )
                );
            }
        }

        return found;
    }

    private static void Complete(string label, CaseTables tables, Reading reading)
    {
        void Missing(string table, string message, string remedy)
        {
            if (reading.Broken.Add(table))
            {
                reading.Problems.Add(
                    new Problem(table, message, remedy)
                    {
                        File = reading.Places.GetValueOrDefault(table)?.Label ?? label,
                    }
                );
            }
        }

        bool HasRows(string table) =>
            reading.Places.GetValueOrDefault(table) is { } places && places.Rows.Count + places.SettingRows.Count > 0;

        foreach (
            var table in CaseSchema.Essential.Where(t =>
                !reading.Places.ContainsKey(t) || (t != "offers" && !HasRows(t))
            )
        )
        {
            Missing(
                table,
                $"The {table} table is missing or empty.",
                $"Add it, with the columns {string.Join(", ", SchemaOf(table)!.Header.Where(c => c.Presence != Presence.Optional).Select(c => c.Name))}."
            );
        }

        if (reading.Places.GetValueOrDefault("settings") is { SettingRows.Count: 0 })
        {
            Missing("settings", "The setting horizon_days has no value.", "Give the number of days to plan.");
        }

        if (
            tables.Population is null
            && PopulationSchema.Tables.Skip(1).FirstOrDefault(t => HasRows(t.Name)) is { } orphan
        )
        {
            Missing(
                "population",
                $"The {orphan.Name} table describes a population, and the population table is missing or empty.",
                "Add it, with at least the setting arrivals."
            );
        }

        if (reading.Broken.Contains("population") || reading.Broken.Contains("attributes"))
        {
            // Without these, nothing is known of the youth's attributes.
            reading.Broken.Add("youth");
        }

        foreach (var (table, other) in new[] { ("youth", "needs"), ("needs", "youth") })
        {
            if (
                !reading.Places.ContainsKey(table)
                && (tables.Population is null || HasRows(other))
                && !reading.Broken.Contains("population")
            )
            {
                Missing(
                    table,
                    $"The {table} table is missing.",
                    "A case has youth and needs tables, or a population table."
                );
            }
        }
    }
}
