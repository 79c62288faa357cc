using ShelterPlan.Core;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Sizing;
using ShelterPlan.Core.Statistics;
using ShelterPlan.Files.Results;
using ShelterPlan.Reports;
using ShelterPlan.Runs.Pathways;

namespace ShelterPlan.Runs.Sizing;

/// <summary>
/// What a sizing says of each type of bed, year by year. It says nothing where there is only one type.
/// </summary>
internal sealed class SizeBedTypes(SizingResult result)
{
    private readonly CaseTables tables = result.Case.Tables;
    private readonly Words words = new(result.Case.Tables);
    private readonly List<BedTypeYear> lines =
        result.Flows is not null || result.Case.Tables.HasBedTypes ? BedTypeYear.All(result) : [];

    private bool HasYears => lines.Exists(line => line.Position > 0);

    private List<BedTypeYear> LastYear => lines.FindAll(line => line.Position == lines[^1].Position);

    /// <summary>Such as "3 crisis beds and 20 transitional beds". Null where types are not told apart.</summary>
    public string? Added()
    {
        var orders = result.Answer.Costed.Buildout.AtPeak().Orders;
        int AddedTo(Service bedType) =>
            orders.Where(order => Names.Same(order.Service, bedType.Name)).Sum(order => order.Units);

        var bedTypes = LastYear.Select(line => tables.Services[line.Service]).Where(bedType => AddedTo(bedType) > 0);
        return lines.Count == 0 ? null : Words.List(bedTypes.Select(bedType => Words.Of(bedType, AddedTo(bedType))));
    }

    /// <summary>A paragraph on the years. Null for a single one.</summary>
    public string? YearByYear()
    {
        var sentences = new List<string>();
        if (HasYears && result.Case.HasPrices && result.Answer.Costed.Beds > 0)
        {
            var costs = lines
                .GroupBy(line => line.Year)
                .Select(year => $"{words.ShortMoney(year.Sum(line => line.Cost))} in {year.Key.Phase.Name}");
            sentences.Add($"Building and running them costs {Words.List(costs)}.");
        }

        if (result.Flows is { FirstStep: { } step, Spare: var spare })
        {
            var bedType = tables.Services[step];
            var days = spare
                .GroupBy(order => order.ReadyDay)
                .Select(
                    (day, i) =>
                        $"{Words.Of(bedType, -day.Sum(order => order.Units), i == 0 ? "" : "more")} "
                        + $"from {words.Day(day.Key)}"
                );
            sentences.Add(
                spare.Count == 0
                    ? $"None of the {bedType.Name} beds could be given up within the period without missing the target."
                    : $"With the target still met, you could give up {Words.List(days)}. "
                        + "The costs here take no credit for that."
            );
        }

        return sentences.Count == 0 ? null : string.Join(' ', sentences);
    }

    public static string[] FilesFor(Case source) =>
        source.CountsBedTypes ? ["years.csv", .. BedTypeFiles.NamesFor(source)] : [];

    public void AddFiles(OutputFolder folder)
    {
        if (lines.Count == 0)
        {
            return;
        }

        folder.Add(Years());
        folder.Add(BedTypes());
        BedTypeFiles.AddFlows(
            folder,
            tables,
            "buildout",
            new("built", [], result.Flows?.Built),
            new("nothing", [], result.Flows?.Today)
        );
    }

    private string NameOf(BedTypeYear line) => tables.Services[line.Service].Name;

    private double? Cost(double amount) => result.Case.HasPrices ? Math.Round(amount, 2) : null;

    private Table Years()
    {
        var columns = new Columns<BedTypeYear>
        {
            { "year", line => line.Position + 1 },
            { "first_day", line => line.Year.First },
            { "service", NameOf },
            { "beds", line => line.Beds },
            { "beds_added", line => line.Added },
            { "could_give_up", line => line.Service == result.Flows?.FirstStep ? line.Spare : null },
            { "cost", line => Cost(line.Cost) },
        };
        AddSimulated(columns, "", line => result.Flows?.ByYear[line.Position]);
        return columns.ToTable("years", lines);
    }

    private Table BedTypes()
    {
        var columns = new Columns<BedTypeYear>
        {
            { "service", NameOf },
            { "beds", line => line.Beds },
            { "beds_added", line => line.Added },
            { "cost", line => Cost(lines.Where(year => year.Service == line.Service).Sum(year => year.Cost)) },
        };
        AddSimulated(columns, "", _ => result.Flows?.Built);
        AddSimulated(columns, "_today", _ => result.Flows?.Today);
        return columns.ToTable("kinds", LastYear);
    }

    private static void AddSimulated(
        Columns<BedTypeYear> columns,
        string suffix,
        Func<BedTypeYear, Core.Plans.Flows?> flows
    )
    {
        columns.Add($"occupied{suffix}", line => Interval.Rounded(flows(line)?.Occupied[line.Service]));
        columns.Add($"blocked{suffix}", line => Interval.Rounded(flows(line)?.Blocked(line.Service)));
        columns.Add($"turned_away{suffix}", line => Interval.Rounded(flows(line)?.TurnedAway(line.Service)));
        columns.Add($"timed_out{suffix}", line => Interval.Rounded(flows(line)?.TimedOut(line.Service)));
    }
}
