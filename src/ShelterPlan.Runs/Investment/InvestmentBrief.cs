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

/// <summary>The first page of an investment plan's report.</summary>
internal sealed class InvestmentBrief(InvestmentResult result, KeyFigures figures, Words words)
{
    private const int OrdersNamed = 4;
    private const string NotTried = "The run was interrupted before the orders were tried.";
    private readonly CaseTables tables = result.Choices.Tables;
    private readonly BriefWords say = new(result.Choices.Tables, words);

    private bool Builds => !result.Buildout.Orders.IsEmpty;

    private bool LeavesYouthInMotels => figures.Find(KeyFigure.OverflowBedNights) >= 1;

    public Brief Build(EmptyStart? start, Privacy privacy, PathwaySummary pathway)
    {
        var validation = result.Validation;
        var shutOut = validation is null ? 0 : BriefWords.ShareShutOut(validation.Built.Outcome);
        var spending = figures.Find(KeyFigure.Spending) ?? 0;
        var tried =
            validation is null || tables.Population is null
                ? ""
                : $" Figures are averages over {InvestmentSections.ReplicationsOf(result, validation)}.";
        return new Brief
        {
            Question = "Which lasting beds and appointments are worth their cost, within the budgets?",
            Answer = (Builds ? Totals() : WhyNothing()) + BriefWords.ShutOut(shutOut) + Headline.Floor(tables),
            Tiles = [.. Tiles()],
            Warnings = [say.EmptyStart(start, spending, figures[KeyFigure.InvestmentCost]), .. pathway.Warnings()],
            Action = say.CheckFirst(shutOut) + Action(),
            ForWhom = Builds ? LargestOrders() : null,
            Range = validation is null ? NotTried : Range(validation),
            Cost = Cost(),
            LeftOut = validation is null ? NotTried : LeftOut(validation, privacy),
            RestsOn =
                $"{say.Youth()}{tried} Youth are placed with every arrival known, so real costs will be higher. "
                + $"This counts only lasting beds that cost less than the overflow and unmet "
                + $"needs that they replace. {BriefWords.OtherReports}{say.PaperModel()}",
            Charts = [InvestmentSections.Choices, "Spending"],
        };
    }

    /// <summary>Whether a saving in money is more than chance and the plans' own slack could make.</summary>
    private static bool IsClear(Validation validation, ScenarioResults baseline)
    {
        var saving = validation.Saving(baseline, Measure.Spending);
        var slack = Validation.Unproven(saving.Mean > 0 ? baseline : validation.Built);
        return (saving.Low is null || saving.ExcludesZero) && Math.Abs(saving.Mean) > slack;
    }

    private string Lasting => result.Buildout.HasTerms ? "" : "lasting";

    private IEnumerable<Tile> Tiles()
    {
        var beds = figures[KeyFigure.BedsAdded];
        yield return result.Choices.All.Count == 0
            ? new Tile("None", "listed as possible to build")
            : new Tile(
                Words.Count(beds),
                $"{words.BedsLabel(beds, Lasting)} to add{Headline.Proviso(tables, shortage: 0)}"
            );
        yield return new(words.ShortMoney(figures[KeyFigure.YearlyCost]), "a year to run what is added");
        if (result.Validation is not { } validation)
        {
            yield break;
        }

        if (Builds)
        {
            var saving = figures[KeyFigure.MoneySaved];
            var against =
                validation.NightByNight == validation.Nothing ? "using overflow alone" : "adding beds night by night";
            yield return IsClear(validation, validation.NightByNight)
                ? new(
                    words.ShortMoney(Math.Abs(saving)),
                    $"{(saving > 0 ? "less" : "more")} in the {words.Span} than {against}"
                )
                : new("No clear", $"saving against {against}");
        }

        var overflow = figures[KeyFigure.PeakOverflowBeds];
        yield return new(Words.Mean(overflow), $"{words.BedsLabel(overflow, "overflow")} still needed at the peak");
    }

    private string WhyNothing()
    {
        if (result.Choices.All.Count == 0)
        {
            return "Nothing was chosen, because the case lists nothing that can be built inside the period."
                + InMotels();
        }

        if (result.Status is PlanStatus.Interrupted or PlanStatus.TimeLimit)
        {
            return "The search ended before it found anything better than building nothing.";
        }

        return $"Build nothing: over {words.Period}, "
            + $"no lasting capacity within the budgets was found to save more than it costs.{InMotels()}";
    }

    /// <summary>Overflow that is cheap is still a motel. A sentence after a space, or nothing.</summary>
    private string InMotels()
    {
        if (!LeavesYouthInMotels)
        {
            return "";
        }

        var youth = Words.Mean(result.Validation!.Built.Of(Measure.OverflowBedYouth).Mean);
        var nightly = Words.Mean(figures[KeyFigure.OverflowBedNights] / tables.HorizonDays);
        return $" With nothing built, {youth} youth spend a night or more in motels or other overflow. "
            + $"That is {nightly} on an average night, "
            + $"and {Words.Mean(figures[KeyFigure.PeakOverflowBeds])} on the busiest.";
    }

    private Message ToCompare()
    {
        if (!LeavesYouthInMotels)
        {
            return Message.Empty;
        }

        return $" To see what beds, vouchers or diversion would do for those youth, use {Mention.Command("compare")}.";
    }

    private string Totals()
    {
        var others = result.Buildout.UnitsAtOnce(service => !tables.IsBed(service));
        var appointments = others > 0 ? $" and {Words.Count(others, "daily appointment")}" : "";
        return $"Add {words.Beds(figures[KeyFigure.BedsAdded], Lasting)}{appointments}, "
            + $"for {words.Money(figures[KeyFigure.CashCost])} over {words.Period}."
            + Headline.LowInventory(tables);
    }

    private Message Action()
    {
        if (result.Choices.All.Count == 0)
        {
            return $"Say what can be built, in the {Mention.Table("additions")} or {Mention.Table("sites")} table, "
                + $"or give beds a {Mention.Column("max_capacity")} and an {Mention.Column("extra_cost")}."
                + $"{ToCompare()}";
        }

        if (result.Validation is not { } validation || (!Builds && result.Status == PlanStatus.TimeLimit))
        {
            return "Run this again and let it finish.";
        }

        if (!Builds)
        {
            return $"Fund no lasting beds on grounds of cost.{ToCompare()}";
        }

        var againstNothing =
            $"Against adding no beds at all, and using overflow alone, it {Saving(validation, validation.Nothing)}.";
        if (validation.NightByNight == validation.Nothing)
        {
            return $"{Advice(validation)} {againstNothing}";
        }

        return $"{Advice(validation)} Against adding extra beds only "
            + $"on the nights when they are needed, as a plan does, "
            + $"it {Saving(validation, validation.NightByNight)}. {againstNothing}";
    }

    private string Advice(Validation validation)
    {
        if (IsClear(validation, validation.NightByNight) && figures[KeyFigure.MoneySaved] > 0)
        {
            return "Fund these orders.";
        }

        var fewer = validation.NightByNight.Outcome.ChangeFrom(validation.Built.Outcome, Measure.UnmetBedYouth).Mean;
        var gain = fewer >= 1 ? $"to shelter {Words.Mean(fewer)} more youth" : "for the service that they give";
        var orElse =
            validation.NightByNight == validation.Nothing ? "" : "if shelters cannot add beds night by night, or ";
        return $"Fund these orders {orElse}{gain}, but not for a saving.";
    }

    private string Saving(Validation validation, ScenarioResults baseline)
    {
        var saving = validation.Saving(baseline, Measure.Spending);
        var amount = words.Money(Math.Abs(saving.Mean));
        var text = (saving.Mean < 0 ? $"costs {amount} more" : $"saves {amount}") + words.GiveOrTake(saving);
        return IsClear(validation, baseline) ? text : $"{text}, which is too small to count on";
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
        return order.Opens ? $"open {order.Organization} with {beds}" : $"{beds} at {order.Organization}";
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
            .Select(day => $"from {words.Day(day.Key)}, {Words.List(day.Select(Say))}");
        var unnamed = orders.Length - OrdersNamed;
        var rest = unnamed > 0 ? $" The report lists {Words.Count(unnamed, "smaller order")} too." : "";
        var others = result.Gap > 0 && result.Choices.All.Count > 1 ? " Other splits may be as good." : "";
        var terms = result.Buildout.HasTerms ? " Some are for a term, and the report gives their last days." : "";
        return $"{Words.Capital(string.Join("; ", byDay))}.{rest}{terms}{others}";
    }

    private string Range(Validation validation)
    {
        if (tables.Population is null)
        {
            return BriefWords.ListedOnly;
        }

        var all = figures.WithRange(KeyFigure.Spending).Map(operating => operating + figures[KeyFigure.InvestmentCost]);
        if (Words.Range(all, words.ShortMoney) is not { } cost)
        {
            return $"With one simulated {words.Span} there is no range. Others would differ.";
        }

        var overflow = Words.Range(figures.WithRange(KeyFigure.PeakOverflowBeds), Words.Count);
        return $"Nine {words.Span}s in ten still need {overflow} overflow {words.BedsWord} at the peak, "
            + $"and cost {cost} each in all."
            + say.FromFew(validation.Built.Runs.Count);
    }

    private string Cost()
    {
        var oneOff = figures[KeyFigure.OneOffCost];
        var forLaterPeriods = figures[KeyFigure.CashCost] - figures[KeyFigure.InvestmentCost];
        var sentences = new List<string>();
        if (Builds)
        {
            var once = oneOff > 0 ? $", after {words.Money(oneOff)} to build it" : "";
            sentences.Add(
                $"Running what is added costs {words.Money(figures[KeyFigure.YearlyCost])} "
                    + $"a year once all is ready{once}."
            );
        }

        if (forLaterPeriods > 0)
        {
            var share = words.Money(oneOff - forLaterPeriods);
            sentences.Add(
                $"Since it lasts longer than the period, only {share} of the building counts against the savings."
            );
        }

        if (figures.Find(KeyFigure.Spending) is { } spending)
        {
            var rest = words.ShortMoney(words.Yearly(spending));
            sentences.Add(
                $"Overflow and services cost {(Builds ? "a further " : "")}{rest} a "
                    + $"year{(words.Span == "year" ? "" : " at this period's rate")}."
            );
        }

        sentences.Add("The case's penalties are not money, and are in no figure on this page.");
        return string.Join(' ', sentences);
    }

    private string LeftOut(Validation validation, Privacy privacy)
    {
        var built = validation.Built;
        var text = say.Unplaced(
            figures[KeyFigure.UnmetBedYouth],
            built.Of(Measure.UnmetBedNights).Mean,
            built.Mean.Groups,
            privacy
        );
        var before = validation.Nothing.Of(Measure.UnmetBedYouth).Mean;
        return before > figures[KeyFigure.UnmetBedYouth]
            ? $"{text} With nothing built, {Words.Mean(before)} have no shelter."
            : text;
    }
}
