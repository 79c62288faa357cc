using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Schema;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files.Reading;

/// <summary>Tells which file or sheet holds which table of a case, and names those that seem meant for one.</summary>
internal static class TableFinder
{
    public static Dictionary<TableSchema, RawTable> Match(
        IReadOnlyList<RawTable> raw,
        IEnumerable<string> unread,
        ReadContext context
    )
    {
        var found = new Dictionary<TableSchema, RawTable>();
        foreach (var table in raw)
        {
            if (CaseSchema.Find(table.Name) is { } schema && !found.TryAdd(schema, table))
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
                context.Problems.Add(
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

    private static bool IsStranger(RawTable table) =>
        CaseSchema.Find(table.Name) is null && !HeaderCheck.IsNotes(table.Name) && Names.Key(table.Name) != "sources";

    private static void TellOfStranger(RawTable table, string[] absent, ReadContext context)
    {
        var meant = Names.Closest(table.Name, absent)
            ?? Array.Find(absent, name => Names.Key(table.Name).Contains(name, StringComparison.Ordinal));
        if (meant is null)
        {
            var problem = new Problem(
                table.Label,
                "A case has no such table, so it is not read.",
                "Rename it if it should be."
            );
            context.Problems.Add(problem with { IsWarning = true });
            return;
        }

        context.Broken.Add(meant);
        context.Problems.Add(new Problem(table.Label, "A case has no such table.", $"Did you mean \"{meant}\"?"));
    }
}
