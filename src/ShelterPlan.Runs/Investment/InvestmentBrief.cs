using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Investment;
using ShelterPlan.Core.Outcomes;
using ShelterPlan.Core.Planning;
using ShelterPlan.Core.Simulation;
using ShelterPlan.Reports;
using ShelterPlan.Reports.Content;
using ShelterPlan.Runs.Figures;
using ShelterPlan.Runs.Pathways;

namespace ShelterPlan.Runs.Investment;

/// <summary>
/// The first page of an investment plan's report. Its sums are for the case's period, as budgets are.
/// </summary>
internal sealed class InvestmentBrief(InvestmentResult result, KeyFigures figures, Words words)
{
    private const int OrdersNamed = 3;

    private readonly CaseTables tables = result.Choices.Tables;
    private readonly Validation? validation = result.Validation;
    private readonly Headline headline = new(words, findsShortage: !result.Buildout.Orders.IsEmpty);

    private bool Builds => !result.Buildout.Orders.IsEmpty;

    private double Beds => figures[KeyFigure.BedsAdded];

    private bool HasClearChange => validation is not null && IsClear(validation, validation.NightByNight);

    private bool Saves => HasClearChange && figures[KeyFigure.MoneySaved] > 0;

    /// <summary>What the orders are set against.</summary>
    private string Otherwise =>
        validation?.NightByNight == validation?.Nothing ? "motels and other overflow" : "finding beds night by night";

    /// <summary>Whether a saving in money is more than chance and the plans' own slack could make.</summary>
    public static bool IsClear(Validation validation, ScenarioResults baseline)
    {
        var saving = validation.Saving(baseline, Measure.Spending);
        var slack = Validation.Unproven(saving.Mean > 0 ? baseline : validation.Built);
        return (saving.Low is null || saving.ExcludesZero) && Math.Abs(saving.Mean) > slack;
    }

    public Brief Build(EmptyStart? start, PathwaySummary pathway)
    {
        var shutOut = validation is null ? 0 : LeftOut.ShareShutOut(validation.Built.Outcome);
        var spending = figures.Find(KeyFigure.Spending) ?? 0;
        const string Counts =
            "It counts beds by what they save, and not by the need: for that, see “Beds for a target”.";
        return new Brief
        {
            Question = "Which lasting beds and appointments are worth their cost?",
            Answer =
                headline.Of(Builds ? Orders() : $"{WhyNothing()} That does not mean that no beds are needed.")
                + LeftOut.ShutOut(shutOut),
            Tiles = headline.Tiles(
                Builds ? TilesOfOrders() : TilesOfNothing(),
                known: validation is null ? null : PeakWords.InBedsTile(validation.Nothing.Mean.DailyBeds)
            ),
            Warnings = Warning.Of([
                validation is null ? new("The run was interrupted before the orders were tried.") : null,
                PeriodWarnings.EmptyStart(words, start, spending, figures[KeyFigure.InvestmentCost]),
                .. pathway.Warnings(),
            ]),
            Points =
            [
                Point.Today(Today()),
                Point.Change(Change()),
                Point.Certainty(Range()),
                new Basis(words).Point(Counts),
            ],
            Figures = [InvestmentSections.Choices, "Spending", "Orders", "Who gains", "Staff by role"],
        };
    }

    private IEnumerable<Tile?> TilesOfOrders()
    {
        var worth = Saves ? $"cheaper than {Otherwise}" : "at the best value";
        yield return headline.Beds(Beds, $"{words.BedsLabel(Beds, "more")}, {worth}");
        yield return new(
            words.ShortMoney(figures[KeyFigure.CashCost]),
            $"to build and run what is added, {words.Over}"
        );
        if (validation is null)
        {
            yield break;
        }

        var saving = figures[KeyFigure.MoneySaved];
        yield return HasClearChange
            ? new(words.ShortMoney(Math.Abs(saving)), $"{(saving > 0 ? "less" : "more")} {words.Over} than {Otherwise}")
            : new("No clear", "saving");
        yield return Overflow();
    }

    private IEnumerable<Tile?> TilesOfNothing()
    {
        yield return result.Choices.All.Count == 0
            ? new Tile("None", "listed as possible to build")
            : new Tile("None", "found that would save money");
        if (validation is not null)
        {
            yield return new(words.ShortMoney(figures[KeyFigure.Spending]), $"for overflow and services {words.Over}");
            yield return Overflow();
        }
    }

    private Tile Overflow()
    {
        var beds = figures[KeyFigure.PeakOverflowBeds];
        return new(Words.Mean(beds), $"{words.BedsLabel(beds, "overflow")} still used on the busiest night");
    }

    private string WhyNothing()
    {
        if (result.Choices.All.Count == 0)
        {
            return "Nothing was chosen, because nothing was put forward that could be built in this period.";
        }

        if (result.Status is PlanStatus.Interrupted or PlanStatus.TimeLimit)
        {
            return "This run was stopped before it found anything better than building nothing.";
        }

        return $"Build nothing on grounds of cost: {words.Over}, nothing within the budgets is cheaper than "
            + $"{Otherwise}.";
    }

    private string Orders()
    {
        var others = result.Buildout.UnitsAtOnce(service => !tables.IsBed(service));
        List<string> added = [];
        if (Beds > 0)
        {
            added.Add(words.Beds(Beds));
        }

        if (others > 0)
        {
            added.Add(Words.Count(others, "daily appointment"));
        }

        var within = tables.Phases.Any(phase => phase.Budget is not null) ? " within the budgets" : "";
        var meaning = Saves
            ? $"That is as many{within} as are cheaper than {Otherwise}."
            : $"That is the best value{within}, but not a saving against {Otherwise}.";
        var oneOff = figures[KeyFigure.OneOffCost];
        var once = oneOff > 0 ? $", of which {words.Money(oneOff)} is paid only once" : "";
        return $"Add {Words.List(added)}, for {words.Money(figures[KeyFigure.CashCost])} {words.Over}{once}. {meaning}";
    }

    /// <summary>Overflow that is cheap is still a motel.</summary>
    private string? Today()
    {
        if (validation?.Nothing is not { } today)
        {
            return null;
        }

        var nights = today.Of(Measure.OverflowBedNights).Mean;
        if (nights < 1)
        {
            return "With nothing built, hardly any youth sleeps in a motel or other overflow.";
        }

        var youth = Words.Count(today.Of(Measure.OverflowBedYouth).Mean, "youth spends", "youth spend");
        return $"With nothing built, {youth} a night "
            + $"or more in motels or other overflow. That is {Words.Mean(nights / tables.HorizonDays)} on an "
            + $"average night, and {Words.Mean(today.Of(Measure.PeakOverflowBeds).Mean)} on the busiest.";
    }

    private IEnumerable<string?> Change()
    {
        if (headline.IsUnknown)
        {
            return [Headline.DoNotDecide];
        }

        var unplaced = LeftOut.Unplaced(figures.Find(KeyFigure.UnmetBedYouth) ?? 0);
        return Builds ? [Gain(), LargestOrders(), ShareOfBuilding(), unplaced] : ["Nothing is added.", unplaced];
    }

    private string? Gain()
    {
        if (validation is null)
        {
            return null;
        }

        var nights = figures[KeyFigure.OverflowBedNights];
        var fewer = validation.NightByNight.Outcome.ChangeFrom(validation.Built.Outcome, Measure.UnmetBedYouth).Mean;
        var sheltered = fewer >= 1 ? $", and {Words.Mean(fewer)} more youth have a shelter" : "";
        var before = validation.Nothing.Of(Measure.OverflowBedNights).Mean;
        return $"Nights in overflow go from {Words.Count(before)} to {Words.Count(nights)} {words.Over}{sheltered}.";
    }

    private string? ShareOfBuilding()
    {
        var forLaterPeriods = figures[KeyFigure.CashCost] - figures[KeyFigure.InvestmentCost];
        if (forLaterPeriods <= 0)
        {
            return null;
        }

        var share = words.Money(figures[KeyFigure.OneOffCost] - forLaterPeriods);
        var moreCash = forLaterPeriods - figures.Find(KeyFigure.MoneySaved);
        var cash =
            Saves && moreCash > 0
                ? $" In cash, it costs {words.ShortMoney(moreCash.Value)} more at first, and saves later."
                : "";
        return $"The building lasts for years, so the saving, the chart and the range count only {share} of it.{cash}";
    }

    private string Say(Order order)
    {
        if (!tables.IsBed(order.Service))
        {
            return $"{Words.Count(order.Units, "appointment")} a day of {order.Service} at {order.Organization}";
        }

        var bedType = tables.Services.First(service => Names.Same(service.Name, order.Service));
        var beds =
            tables.HasBedTypes || bedType.IsFamilyUnit
                ? Words.Of(bedType, order.Units)
                : Words.Count(order.Units, "bed");
        return order.Opens ? $"the new {order.Organization} with {beds}" : $"{beds} at {order.Organization}";
    }

    private string LargestOrders()
    {
        var orders = result.Buildout.Orders;
        var byDay = orders
            .OrderByDescending(order => tables.IsBed(order.Service))
            .ThenByDescending(order => order.Units)
            .Take(OrdersNamed)
            .OrderBy(order => order.ReadyDay)
            .GroupBy(order => order.ReadyDay)
            .Select(day => $"{Words.List(day.Select(Say))} from {words.Day(day.Key)}");
        var unnamed = orders.Length - OrdersNamed;
        var rest = unnamed > 0 ? $" The full report has {Words.Count(unnamed, "smaller order")}." : "";
        var terms = result.Buildout.HasTerms ? " Some are for a term only." : "";
        return $"It adds {string.Join("; ", byDay)}.{rest}{terms}";
    }

    private IEnumerable<string?> Range()
    {
        if (headline.IsUnknown)
        {
            return [Headline.NoLimit];
        }

        if (validation is null)
        {
            return [];
        }

        var all = figures.WithRange(KeyFigure.Spending).Map(operating => operating + figures[KeyFigure.InvestmentCost]);
        if (tables.Population is null || Words.Range(all, words.ShortMoney) is not { } cost)
        {
            return [RangeWords.OnePeriod(words), PeakWords.Foresight];
        }

        var overflow = Words.Range(figures.WithRange(KeyFigure.PeakOverflowBeds), Words.Count);
        return
        [
            $"{words.NineInTen}, all costs come to {cost}, "
                + $"and the busiest night takes {overflow} overflow {words.BedsWord}.",
            RangeWords.FromFew(words, validation.Built.Runs.Count),
            PeakWords.Foresight,
        ];
    }
}
