using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Investment;
using ShelterPlan.Core.Outcomes;
using ShelterPlan.Core.Planning;
using ShelterPlan.Reports;
using ShelterPlan.Reports.Content;
using ShelterPlan.Runs.Figures;

namespace ShelterPlan.Runs.Investment;

/// <summary>What an investment plan tells the analyst, beyond its first page.</summary>
internal sealed class InvestmentNotes(InvestmentResult result, KeyFigures figures, Words words)
{
    private readonly CaseTables tables = result.Choices.Tables;

    private bool Builds => !result.Buildout.Orders.IsEmpty;

    public IEnumerable<Message?> All(Privacy privacy)
    {
        if (result.Validation is not { } validation)
        {
            return [NextStep(), Cost()];
        }

        return
        [
            Message.Join(LeftOut.CheckFirst(tables, LeftOut.ShareShutOut(validation.Built.Outcome)), NextStep()),
            Builds ? MoneySaved(validation) : null,
            Message.Join(Cost(), PeakWords.PaperModel(tables)),
            Unplaced(validation, privacy),
        ];
    }

    private Message NextStep()
    {
        Message? compare = null;
        if (figures.Find(KeyFigure.OverflowBedNights) >= 1 && !Builds)
        {
            compare =
                $"To see what beds, vouchers or diversion would do for the youth in overflow, "
                + $"use {Mention.Command("compare")}.";
        }

        if (result.Choices.All.Count == 0)
        {
            return Message.Join(
                $"Say what can be built, in the {Mention.Table("additions")} or {Mention.Table("sites")} table, "
                    + $"or give beds a {Mention.Column("max_capacity")} and an {Mention.Column("extra_cost")}.",
                compare
            );
        }

        if (result.Validation is null || (!Builds && result.Status == PlanStatus.TimeLimit))
        {
            return "Run this again and let it finish.";
        }

        return compare ?? Message.Empty;
    }

    private string MoneySaved(Validation validation)
    {
        var againstNothing =
            $"Against adding no beds at all, and using overflow alone, "
            + $"building {Saving(validation, validation.Nothing)}.";
        return validation.NightByNight == validation.Nothing
            ? againstNothing
            : "Against adding extra beds only on the nights when they are needed, as a plan does, "
                + $"building {Saving(validation, validation.NightByNight)}. {againstNothing}";
    }

    private string Saving(Validation validation, ScenarioResults baseline)
    {
        var saving = validation.Saving(baseline, Measure.Spending);
        var amount = words.Money(Math.Abs(saving.Mean));
        var change = saving.Mean < 0 ? $"costs {amount} more" : $"saves {amount}";
        var text = $"{change} {words.Over}{words.GiveOrTake(saving)}";
        return InvestmentBrief.IsClear(validation, baseline) ? text : $"{text}, which is too small to count on";
    }

    private Message Cost()
    {
        var oneOff = figures[KeyFigure.OneOffCost];
        var once = oneOff > 0 ? $", after {words.Money(oneOff)} to build it" : "";
        var running =
            $"Running what is added costs {words.Money(figures[KeyFigure.YearlyCost])} a year once all is ready{once}.";
        var further = Builds ? "a further " : "";
        var rate = words.Span == "year" ? "" : " at this period's rate";
        var rest = figures.Find(KeyFigure.Spending) is { } spending
            ? $"Overflow and services cost {further}{words.ShortMoney(words.Yearly(spending))} a year{rate}."
            : null;
        return Message.Join(
            Builds ? running : null,
            rest,
            "The case's penalties are not money, and are in no figure on the first page."
        );
    }

    private Message Unplaced(Validation validation, Privacy privacy)
    {
        var built = validation.Built;
        var youth = figures[KeyFigure.UnmetBedYouth];
        var before = validation.Nothing.Of(Measure.UnmetBedYouth).Mean;
        return Message.Join(
            LeftOut.Unplaced(youth, built.Of(Measure.UnmetBedNights).Mean, built.Mean.Groups, privacy),
            before > youth ? $"With nothing built, {Words.Mean(before)} youth have no shelter." : null
        );
    }
}
