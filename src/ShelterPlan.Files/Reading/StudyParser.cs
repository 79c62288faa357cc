using ShelterPlan.Core.Cases;

namespace ShelterPlan.Files.Reading;

/// <summary>Reads the rows of scenarios, options, what may be built, and assumptions.</summary>
internal static class StudyParser
{
    public static ScenarioChange ToScenarioChange(Row row)
    {
        var figure = row.Choice<Lever>("change");
        var change = new ScenarioChange(row.Name("scenario"), figure ?? Lever.VisitCost);
        var amount = change.TakesList || figure is null ? null : SetTo(row);
        return change with
        {
            Organization = row.Text("organization"),
            Service = row.Text("service"),
            Attribute = figure is null ? null : row.Text("attribute"),
            Value = row.Text("value"),
            From = row.Text("from"),
            To = row.Text("to"),
            SetTo = amount?.Value,
            SetToShare = amount?.IsPercent ?? false,
            SetToList = change.TakesList ? row.Text("set_to") : null,
            Times = row.Decimal("times"),
            Plus = row.Amount("plus")?.Value,
            PlusShare = row.HasPercentSign("plus"),
        };
    }

    public static PricedOption ToOption(Row row) =>
        new(row.Name("option"))
        {
            YearlyCost = row.Decimal("yearly_cost"),
            YearlySaving = row.Decimal("yearly_saving"),
            OneOffCost = row.Decimal("one_off_cost"),
            LifeYears = row.Decimal("life_years"),
            LeadDays = row.Whole("lead_days"),
            ExclusiveGroup = row.Text("exclusive_group"),
            EffectLow = row.Decimal("effect_low"),
            EffectHigh = row.Decimal("effect_high"),
        };

    public static Addition ToAddition(Row row) =>
        new(
            row.Name("organization"),
            row.Name("service"),
            row.Whole("max_units") ?? 1,
            row.Decimal("one_off_cost") ?? 0,
            row.Decimal("daily_cost") ?? 0
        )
        {
            Step = row.Whole("step") ?? 1,
            LeadDays = row.Whole("lead_days") ?? 0,
            LifeYears = row.Decimal("life_years"),
            TermYears = row.Decimal("term_years"),
        };

    public static Site ToSite(Row row) =>
        new(
            row.Name("organization"),
            row.Decimal("opening_cost") ?? 0,
            row.Whole("min_beds") ?? 1,
            row.Whole("max_beds") ?? 1,
            row.Decimal("one_off_cost") ?? 0,
            row.Decimal("daily_cost") ?? 0
        )
        {
            Step = row.Whole("step") ?? 1,
            LeadDays = row.Whole("lead_days") ?? 0,
            LifeYears = row.Decimal("life_years"),
        };

    public static Phase ToPhase(Row row) => new(row.Name("phase"), row.Day("first_day") ?? 1, row.Decimal("budget"));

    public static Assumption ToAssumption(Row row) =>
        new(
            row.Choice<AssumedFigure>("figure") ?? AssumedFigure.Note,
            row.Text("organization"),
            row.Text("service"),
            row.Decimal("value"),
            row.Name("text")
        )
        {
            Group = YouthGroup.Of(row.Text("attribute"), row.Text("group")),
        };

    private static Amount? SetTo(Row row) =>
        row.IsUnlimited("set_to") ? new Amount(Offer.Unlimited, IsPercent: false) : row.Amount("set_to");
}
