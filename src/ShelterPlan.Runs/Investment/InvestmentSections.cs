using ShelterPlan.Core;
using ShelterPlan.Core.Investment;
using ShelterPlan.Core.Outcomes;
using ShelterPlan.Core.Plans;
using ShelterPlan.Core.Statistics;
using ShelterPlan.Reports;
using ShelterPlan.Reports.Content;
using static ShelterPlan.Core.Heading;
using static ShelterPlan.Core.IntervalColumns;

namespace ShelterPlan.Runs.Investment;

/// <summary>The tables and charts of an investment plan's report.</summary>
internal sealed class InvestmentSections(InvestmentResult result, Privacy privacy, Words words)
{
    public const string Choices = "Choices compared";
    private static readonly Series Built = new("With the plan", Colour.Existing);
    private static readonly Series Nothing = new("Building nothing", Colour.Overflow);

    /// <summary>Whom the result was tried on, for a sentence.</summary>
    public static string ReplicationsOf(InvestmentResult result, Validation validation) =>
        result.Choices.Tables.Population is null
            ? "the listed youth"
            : new Words(result.Choices.Tables).Simulated(validation.Built.Runs.Count);

    public Section Orders() =>
        new(
            "What to build",
            "What is added stays to the end of the period, and is paid for on every day, used or not.",
            result.Buildout.Orders.IsEmpty ? [Spending()] : [OrderList(), Spending()]
        );

    public Section AgainstOthers(Validation validation)
    {
        var unseen = result.Choices.Tables.Population is null
            ? "."
            : $" that played no part in the choice. {Disclaimers.FromTo}";
        return new Section(
            "Against not building",
            $"All were planned for {ReplicationsOf(result, validation)}{unseen}",
            [Costs(validation), SideBySide(validation), NightlyOverflow(validation)]
        );
    }

    public Section? Curve()
    {
        var curve = result.Curve;
        if (curve.Count < 2)
        {
            return null;
        }

        // How far a measure falls for each unit of money since the point before.
        double? Bought(int point, Measure measure)
        {
            if (point == 0)
            {
                return null;
            }

            var fall = curve[point - 1].Results.Of(measure).Mean - curve[point].Results.Of(measure).Mean;
            return fall / (curve[point].Spent - curve[point - 1].Spent);
        }

        Interval[] nights = [.. curve.Select(point => point.Results.Of(Measure.OverflowBedNights))];
        var avoided = Count($"Nights avoided by each further {words.Money(1000)}");
        var columns = new Columns<int>
        {
            { Money("Spent"), i => curve[i].Spent },
            { Count("Beds"), i => curve[i].Beds },
            { InReport("Overflow bed nights", Shown.Count), i => nights[i] },
            { Money("Operating cost"), i => curve[i].Results.Of(Measure.Cost).Mean },
            { avoided, i => 1000 * Bought(i, Measure.OverflowBedNights) },
            { Money($"Saved by each further {words.Money(1)}"), i => Bought(i, Measure.Cost) },
            { "Recommended", i => curve[i].IsRecommended ? "yes" : "" },
        };
        var table = columns.ToTable("Budget curve", Enumerable.Range(0, curve.Count));
        var line = Line.Of(
            new("Best found for each budget", Colour.Existing),
            [.. curve.Select(point => point.Spent)],
            [.. curve.Select(point => point.Results.Of(Measure.Cost))]
        );
        var chosen = curve.First(point => point.IsRecommended);
        var mark = new Line(new("These orders", Colour.Extra), [chosen.Spent], [chosen.OperatingCost]);
        var chart = new LineChart(
            [new Panel(null, [line, mark])],
            "Spent on building and running",
            "Cost that is left: overflow, services and penalties",
            words.ShortMoney,
            Shown.Money
        )
        {
            HasDots = true,
        };
        return new Section(
            "What more money buys",
            "Each other point is the best use found for one total budget, free of the phases' own budgets. "
                + "These points are not proven best. "
                + "Where further spending saves less than it costs, building no longer pays for itself, "
                + $"though it may still spare youth nights in overflow.{BetterPoint(chosen)}",
            [new Figure($"The cost that is left {words.Over}, as spending grows", table, chart) { IsTableOpen = true }]
        );
    }

    public Section? WhoGains(Validation validation)
    {
        // The two sides have the same youth, so one row can hold both.
        var before = validation.Nothing.Mean.Groups.ToDictionary(g => (g.Attribute, g.Value));
        var both = validation.Built.Mean.Groups.Select(g => g with { Earlier = before[(g.Attribute, g.Value)] });
        var spared = new GroupMeasure(
            Tenths("Overflow nights spared, for each youth"),
            [g => g.InOverflow, g => g.Earlier!.InOverflow],
            g => (g.Earlier!.OverflowNights - g.OverflowNights) / g.Youth
        );
        GroupMeasure[] measures =
        [
            spared,
            .. BothSides("In overflow", g => g.InOverflow),
            .. BothSides("Unplaced", g => g.Unplaced),
        ];
        List<Figure> figures =
        [
            .. Fairness.ByGroup("What changes for each group", "Who gains", both, privacy, measures, charted: 0),
        ];
        if (result.Buildout.Orders.IsEmpty)
        {
            return null;
        }

        return Fairness.Section(
            "Who gains",
            "New beds help only the youth whom their shelters accept.",
            figures,
            privacy
        );
    }

    /// <summary>Small counts are hidden on each side, and in their difference.</summary>
    private static GroupMeasure[] BothSides(string name, Func<GroupOutcome, double> count)
    {
        double Difference(GroupOutcome group) => Math.Abs(count(group) - count(group.Earlier!));

        return
        [
            GroupMeasure.Share($"{name}, building nothing", g => count(g.Earlier!)),
            new(Heading.Percent($"{name}, with the plan"), [count, Difference], g => count(g) / g.Youth),
        ];
    }

    private string BetterPoint(CurvePoint chosen) =>
        result.BetterPoint is not { } better
            ? ""
            : $" Free of the phases' budgets, spending {words.Money(better.Spent)} left "
                + $"{words.Money(chosen.OperatingCost - better.OperatingCost)} "
                + "less cost than these orders do. That point is not on the curve.";

    private Figure Costs(Validation validation)
    {
        var choices = new List<Choice> { new("Building as advised", validation.InvestmentCost, validation.Built) };
        if (validation.NightByNight != validation.Nothing)
        {
            choices.Add(new("Extra beds night by night", 0, validation.NightByNight));
        }

        choices.Add(new("No more beds, only overflow", 0, validation.Nothing));
        var columns = new Columns<Choice>
        {
            { "Choice", choice => choice.Name },
            { Money("Lasting units"), choice => choice.Building },
            { Money("Other money"), choice => choice.Operating },
            { Money("All money"), choice => choice.Building + choice.Operating },
            { Money("Penalties, apart"), choice => choice.Results.Of(Measure.Cost).Mean - choice.Operating },
            { Count("Overflow bed nights"), choice => choice.Results.Of(Measure.OverflowBedNights).Mean },
            { Count("Youth with no shelter"), choice => choice.Results.Of(Measure.UnmetBedYouth).Mean },
        };
        var drawn = result.Buildout.Orders.IsEmpty ? choices[1..] : choices;
        var bars = drawn.ConvertAll(choice => new Bar(
            choice.Name,
            [choice.Building, choice.Operating],
            words.ShortMoney(choice.Building + choice.Operating)
        ));
        var lasting =
            result.InvestmentCost < result.Costed.TotalCost
                ? "Running, and the period's share of building"
                : "Building and running";
        Series[] parts = [new(lasting, Colour.Existing), new("Extra beds, overflow and services", Colour.Overflow)];
        return new Figure(
            $"The cost {words.Over}, with each choice",
            columns.ToTable(Choices, choices),
            new BarChart(parts, bars, Shown.Money)
        )
        {
            IsTableOpen = true,
        };
    }

    private Figure OrderList()
    {
        var columns = new Columns<Order>
        {
            { "Organization", order => order.Organization },
            { "Service", order => order.Service },
            { "Ordered in", order => order.Phase },
            { "Ready", order => words.DayCell(order.ReadyDay) },
            { Count("Units"), order => order.Units },
            { "New shelter", order => order.Opens ? "yes" : "no" },
        };
        if (result.Buildout.HasTerms)
        {
            columns.Add("Until", words.LastDayCell);
        }

        return new Figure("Orders", columns.ToTable("Orders", result.Buildout.Orders));
    }

    private Figure Spending()
    {
        Bar BarOf(PhaseSpending spent)
        {
            var left = (spent.Phase.Budget - spent.Total) ?? 0;
            return new Bar(spent.Phase.Name, [spent.OneOff, spent.Running, left], words.ShortMoney(spent.Total));
        }

        var columns = new Columns<PhaseSpending>
        {
            { "Phase", spent => spent.Phase.Name },
            { "From", spent => words.DayCell(spent.Phase.FirstDay) },
            { Money("One-off"), spent => spent.OneOff },
            { Money("Running"), spent => spent.Running },
            { Money("Total"), spent => spent.Total },
            { Money("Budget"), spent => (object?)spent.Phase.Budget ?? "no limit" },
        };
        Series[] parts =
        [
            new("One-off", Colour.Extra),
            new("Running", Colour.Existing),
            new("Budget left", Colour.Neutral),
        ];
        var chart =
            result.InvestmentCost == 0 ? null : new BarChart(parts, result.Spending.ConvertAll(BarOf), Shown.Money);
        return new Figure("Spending in each phase", columns.ToTable("Spending", result.Spending), chart);
    }

    private Figure SideBySide(Validation validation)
    {
        Compared[] rows =
        [
            new(words.WithUnit("Operating cost"), side => side.Of(Measure.Cost)),
            new("Overflow bed nights", side => side.Of(Measure.OverflowBedNights)),
            new("Overflow beds at the peak", side => side.Of(Measure.PeakOverflowBeds)),
            new("Youth with no shelter", side => side.Of(Measure.UnmetBedYouth)),
            new("Nights with any overflow", side => side.Of(plan => plan.DailyBeds.Count(night => night.Overflow > 0))),
            new("Chance of any overflow (%)", side => side.ChanceOfOverflow.Over(0.01)),
        ];
        var columns = new Columns<Compared>
        {
            { "Measure", row => row.Name },
            { InReport(Built.Name, Shown.Count), row => row.Of(validation.Built) },
            { InReport(Nothing.Name, Shown.Count), row => row.Of(validation.Nothing) },
        };
        return new Figure(
            $"These orders beside building nothing, {words.Over}",
            columns.ToTable("Against nothing", rows)
        );
    }

    private Figure NightlyOverflow(Validation validation)
    {
        var nights = result.Choices.Tables.HorizonDays;
        Interval[] Nightly(ScenarioResults side) =>
            [.. Enumerable.Range(0, nights).Select(night => side.Of(plan => plan.DailyBeds[night].Overflow))];

        var built = Nightly(validation.Built);
        var nothing = Nightly(validation.Nothing);
        var columns = NightTable.Columns(words);
        columns.Add(InReport(Built.Name, Shown.Decimal), night => built[night]);
        columns.Add(InReport(Nothing.Name, Shown.Decimal), night => nothing[night]);
        return new Figure(
            "Overflow beds night by night",
            columns.ToTable("Overflow by night", nights),
            LineChart.ByNight("Overflow beds", words, Line.ByNight(Built, built), Line.ByNight(Nothing, nothing))
        );
    }

    private sealed record Choice(string Name, double Building, ScenarioResults Results)
    {
        public double Operating => Results.Of(Measure.Spending).Mean;
    }

    private sealed record Compared(string Name, Func<ScenarioResults, Interval?> Of);
}
