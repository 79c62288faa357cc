using ShelterPlan.Core;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Plans;
using ShelterPlan.Files.Reading;
using ShelterPlan.Files.Schema;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files.Results;

/// <summary>visits.csv: the whole plan, one row for each night or visit.</summary>
internal static class VisitsFile
{
    public const string Name = "visits.csv";

    private static readonly Column[] Columns =
    [
        new("youth", CellType.Text, Presence.Required, "Who is served."),
        new("service", CellType.Text, Presence.Required, "What is given."),
        new("organization", CellType.Text, Presence.Required, "Who gives it."),
        new("day", CellType.Day, Presence.Required, "The day's number."),
        new("date", CellType.Date, Presence.Optional, "The day's date."),
    ];

    // The file can have millions of rows, so each day and each placement is formatted once.
    public static void Write(Stream stream, CaseTables tables, Plan plan)
    {
        using var writer = CsvWriter.Open(stream);
        writer.WriteLine(string.Join(',', Columns.Select(c => c.Name).SkipLast(tables.StartDate is null ? 1 : 0)));
        string[] days =
        [
            .. Enumerable
                .Range(0, tables.HorizonDays + 1)
                .Select(day => tables.DateOf(day) is { } date ? $"{day},{CsvWriter.Format(date)}\n" : $"{day}\n"),
        ];
        foreach (var placement in plan.Placements)
        {
            string[] names = [placement.Youth, placement.Service, placement.Organization];
            var who = string.Join(',', names.Select(CsvWriter.Field)) + ",";
            foreach (var day in placement.Days)
            {
                writer.Write(who);
                writer.Write(days[day]);
            }
        }
    }

    public static Plan Read(string file, CaseTables tables)
    {
        if (!File.Exists(file))
        {
            throw new CaseException(file, "There is no such file.", "Give the folder that the plan command wrote.");
        }

        var (plan, context) = TableSource.Guard(file, () =>
            Conventions.Settle(conventions => Read(file, tables, new ReadContext(conventions)))
        );
        return context.Problems.HasErrors ? throw new CaseException(context.Problems.All) : plan;
    }

    private static Parsed<Plan> Read(string file, CaseTables tables, ReadContext context)
    {
        var days = new Dictionary<(string Youth, string Service, string Organization), List<int>>();
        using var reader = TableReader.Open(
            CsvCursor.Table("visits", file, () => TableSource.Share(file)),
            "visits",
            [.. Columns.Select(c => c.Name)],
            Columns.Count(column => column.Presence == Presence.Required),
            context.Problems
        );
        if (reader is { Header.Length: 0 })
        {
            context.Problems.Add(new Problem(file, "The file is empty.", "Plan the case again."));
        }

        foreach (var row in reader is null ? [] : Row.All(reader, Columns, context, tables))
        {
            var key = (row.Name("youth"), row.Name("service"), row.Name("organization"));
            days.GetOrAdd(key, _ => []).Add(row.Day("day") ?? 0);
        }

        var placements = days.Select(d => new Placement(d.Key.Youth, d.Key.Service, d.Key.Organization, [.. d.Value]));
        return new(new Plan([.. placements]), context);
    }
}
