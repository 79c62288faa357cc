using ShelterPlan.Core;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Investment;
using ShelterPlan.Reports;

namespace ShelterPlan.Runs.Comparing;

/// <summary>What each choice costs in cash, year by year from the case's first day.</summary>
internal sealed class FiscalYears(ComparisonWords say, ComparisonOptions options)
{
    // In the workbook, the years start in column C and the lines in row 2. There are too few years to pass column Z.
    private const char FirstColumn = 'C';
    private const int FirstRow = 2;

    private IEnumerable<Choice> Priced =>
        say.Choices.Shown.Where(row =>
            row.Cost is not null && row != say.Choices.BedsForSum && row != say.Choices.EvenCut
        );

    /// <summary>For scripts, with one line for each cost and year.</summary>
    public Table InFile()
    {
        var rows =
            from row in Priced
            from line in LinesOf(row)
            from year in Enumerable.Range(0, options.Years)
            select new object?[]
            {
                row.Name,
                line.Item,
                line.IsOneOff ? "one_off" : "running",
                year + 1,
                line.ByYear[year],
            };
        return new Table("costs_by_year", ["option", "item", "cost_type", "year", "cost"], rows);
    }

    public Section? Section()
    {
        var rows = new List<object?[]>();
        foreach (var choice in Priced)
        {
            var label = $"{say.NumberOf(choice)}. {Words.Capital(choice.Name)}";
            var lines = LinesOf(choice);
            var first = FirstRow + rows.Count;
            foreach (var line in lines)
            {
                var what = line.IsOneOff ? "one-off" : "running";
                var text = line.Item == choice.Name ? what : $"{line.Item}, {what}";
                rows.Add([
                    label,
                    text,
                    .. line.ByYear.Cast<object>(),
                    Across(FirstRow + rows.Count, line.ByYear.Sum()),
                ]);
            }

            if (lines.Count > 1)
            {
                var last = first + lines.Count - 1;
                var totals = Enumerable
                    .Range(0, options.Years)
                    .Select(year => new LiveSum(
                        $"{Column(year)}{first}:{Column(year)}{last}",
                        lines.Sum(line => line.ByYear[year])
                    ))
                    .ToList();
                rows.Add([
                    label,
                    "total",
                    .. totals.Cast<object>(),
                    Across(last + 1, totals.Sum(total => total.Value)),
                ]);
            }
        }

        var years = Enumerable.Range(0, options.Years).Select(year => Heading.Money(Years.NameOf(say.Tables, year)));
        var table = new Table("Costs by year", ["Option", "Cost", .. years, Heading.Money("All years")], rows);
        var start = say.Tables.StartDate is null ? "" : $" The first year starts on {say.Words.Day(1)}.";
        return rows.Count == 0
            ? null
            : new Section(
                "Costs by fiscal year",
                $"This is the cash that each choice takes, "
                    + $"with prices that rise by {Words.Share(options.Inflation)} a year.{start} "
                    + "A one-off cost is paid again when its life is over. In the workbook, the totals are formulas.",
                [new Figure("One-off and running costs", table)]
            );
    }

    private static char Column(int year) => (char)(FirstColumn + year);

    private LiveSum Across(int row, double total) => new($"{Column(0)}{row}:{Column(options.Years - 1)}{row}", total);

    private List<CostLine> LinesOf(Choice choice)
    {
        var beds = choice.Alternative.Beds.Items.Select(item => item with { Name = $"beds at {item.Name}" });
        var lines = new List<CostLine>();
        foreach (var same in choice.Alternative.Mix.Costs.Concat(beds).GroupBy(item => item.Name))
        {
            lines.Add(new(same.Key, IsOneOff: true, Inflated(same, (item, year) => item.OneOffIn(year))));
            lines.Add(new(same.Key, IsOneOff: false, Inflated(same, (item, year) => item.RunningIn(year))));
        }

        return lines.FindAll(line => line.ByYear.Any(cost => cost != 0));
    }

    private double[] Inflated(IEnumerable<CostItem> items, Func<CostItem, int, double> costIn) =>
        [
            .. Enumerable
                .Range(0, options.Years)
                .Select(year =>
                    Math.Round(items.Sum(item => costIn(item, year)) * Math.Pow(1 + options.Inflation, year), 2)
                ),
        ];

    private sealed record CostLine(string Item, bool IsOneOff, double[] ByYear);
}
