using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Schema;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files.Reading;

/// <summary>Tells which file or sheet holds which table of a case, and names those that seem meant for one.</summary>
internal static class TableFinder
{
    // A case of release 0.3.0 may have a sheet of its own under such a name, such as lists for its drop-downs.
    private static readonly string[] NewerTables =
    [
        "doors",
        "ranges",
        "options",
        "grants",
        "roles",
        "baseline",
        "origin",
    ];

    public static Dictionary<TableSchema, RawTable> Match(
        IReadOnlyList<RawTable> raw,
        IEnumerable<string> unread,
        ReadContext context
    )
    {
        var found = new Dictionary<TableSchema, RawTable>();
        foreach (var table in raw)
        {
            if (SchemaOf(table) is { } schema && !found.TryAdd(schema, table))
            {
                context.Problems.Add(
                    new Problem(
                        table.Label,
                        $"{found[schema].Label} holds the same table.",
                        "Remove or rename one of them."
                    )
                );
            }
        }

        string[] absent = [.. CaseSchema.All.Where(schema => !found.ContainsKey(schema)).Select(schema => schema.Name)];
        foreach (var table in raw.Where(IsStranger))
        {
            TellOfStranger(table, absent, context);
        }

        foreach (var file in unread)
        {
            if (Names.Closest(Path.GetFileNameWithoutExtension(file), absent) is { } name)
            {
                context.Broken.Add(name);
                var problem = new Problem(
                    file,
                    "Among CSV files, this one is not read.",
                    $"Save it as {name}.csv, or put all the tables in one workbook."
                );
                context.Problems.Add(problem with { IsWarning = NewerTables.Contains(name) });
            }
        }

        return found;
    }

    private static TableSchema? SchemaOf(RawTable table) =>
        CaseSchema.Find(table.Name) is { } schema && CouldBe(table, schema.Name) ? schema : null;

    private static bool CouldBe(RawTable table, string name)
    {
        if (!NewerTables.Contains(name))
        {
            return true;
        }

        var search = new HeaderSearch(table, [.. TellingColumns(name).Select(Names.Key)], enough: 1);
        return search.Reading is not null || !search.HasCells;
    }

    /// <summary>Any sheet about a city's grants would name organizations, and any of its figures groups.</summary>
    private static string[] TellingColumns(string name) =>
        name switch
        {
            "grants" => ["last_day"],
            "roles" => ["weekly_hours", "caseload"],
            "baseline" => ["youth_served"],
            "origin" => ["written"],
            _ => [.. CaseSchema.Find(name)!.Header.Select(column => column.Name)],
        };

    private static bool IsStranger(RawTable table) =>
        SchemaOf(table) is null && !HeaderCheck.IsNotes(table.Name) && Names.Key(table.Name) != "sources";

    private static void TellOfStranger(RawTable table, string[] absent, ReadContext context)
    {
        var meant = Names.Closest(table.Name, absent)
            ?? Array.Find(absent, name => Names.Key(table.Name).Contains(name, StringComparison.Ordinal));
        if (meant is null || !CouldBe(table, meant))
        {
            var problem = meant is null
                ? new Problem(table.Label, "A case has no such table, so it is not read.", "Rename it if it should be.")
                : new Problem(
                    table.Label,
                    $"It does not have the headings of the {Mention.Table(meant)} table, so it is not read.",
                    $"If it is that table, give it a column named {TellingColumns(meant)[0]}."
                );
            context.Problems.Add(problem with { IsWarning = true });
            return;
        }

        context.Broken.Add(meant);
        context.Problems.Add(new Problem(table.Label, "A case has no such table.", $"Did you mean \"{meant}\"?"));
    }
}
