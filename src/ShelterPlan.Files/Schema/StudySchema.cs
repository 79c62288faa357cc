using ShelterPlan.Core;
using ShelterPlan.Core.Cases;
using static ShelterPlan.Files.Schema.CellType;
using static ShelterPlan.Files.Schema.Presence;

namespace ShelterPlan.Files.Schema;

/// <summary>The tables that ask questions of a case: scenarios, what may be built, and what was only assumed.</summary>
internal static class StudySchema
{
    private const string StepNote = "Units are added this many at a time. Default: 1.";
    private const string LifeNote =
        "The years that it lasts. The period then bears only its share of the one-off cost, "
        + "though a budget pays all of it. Default: the period bears all.";
    private const string LeadNote = "The days from the start of a phase until what it orders is ready. Default: 0.";

    public static IReadOnlyList<TableSchema> Tables { get; } =
    [Scenarios(), Options(), Additions(), Sites(), Phases(), Assumptions()];

    private static RowsSchema<ScenarioChange> Scenarios() =>
        new(
            "scenarios",
            "Named changes to the case, to study or compare. "
                + "Rows with the same name make one scenario, and apply in order.",
            t => t.Scenarios,
            [
                new("scenario", Text, Required, c => c.Scenario, "The scenario's name."),
                new("change", Choice, Required, c => c.Figure, "The figure that changes.")
                {
                    Choices = Schema.Column.ChoicesOf<Lever>(),
                },
                Column<ScenarioChange>.Organization(
                    c => c.Organization,
                    "Only at this organization. Default: all.",
                    Optional
                ),
                Column<ScenarioChange>.Service(
                    c => c.Service,
                    "Only for this service or category. Default: all.",
                    Optional
                ),
                new(
                    "attribute",
                    Text,
                    Optional,
                    c => c.Attribute,
                    "For accepts, attribute_share, need_share and pathways: the attribute."
                ),
                new(
                    "value",
                    List,
                    Optional,
                    c => c.Value,
                    "For attribute_share, need_share and pathways: its value. For season_weight: "
                        + "the month or first day."
                ),
                new(
                    "set_to",
                    Varies,
                    Optional,
                    c => c.SetToList ?? (c.SetTo == Offer.Unlimited ? "unlimited" : Amount(c.SetTo, c.SetToShare)),
                    "The new value. For accepts, a list, or any to lift the rule. "
                        + "For open_to, a list of shelters, all or none."
                ),
                new("times", Share, Optional, c => c.Times, "In place of set_to, a factor."),
                new(
                    "plus",
                    Varies,
                    Optional,
                    c => Amount(c.Plus, c.PlusShare),
                    "In place of set_to, an amount to add."
                ),
                new(
                    "from",
                    Text,
                    Optional,
                    c => c.From,
                    "For pathway_share and after_days: only from this place. Default: all."
                ),
                new("to", Text, Optional, c => c.To, "For the same two: only to this place. Default: all."),
            ]
        );

    private static RowsSchema<PricedOption> Options() =>
        new(
            "options",
            "The scenarios that a board could choose, with their prices. A scenario with no price is an outlook.",
            t => t.Options,
            [
                new("option", Text, Required, o => o.Scenario, "The name of a scenario.") { NamesIn = "scenarios" },
                new(
                    "yearly_cost",
                    Number,
                    Optional,
                    o => o.YearlyCost,
                    "The cost of running it for a year. "
                        + "Default, if it only changes capacity or vouchers: from the case's own prices."
                ),
                new("one_off_cost", Number, Optional, o => o.OneOffCost, "The cost of starting it."),
                new(
                    "life_years",
                    Number,
                    Optional,
                    o => o.LifeYears,
                    "The years over which that is spread, and after which it is paid again. "
                        + "Default: it is paid once, and the period bears all."
                ),
                new("lead_days", Whole, Optional, o => o.LeadDays, "The days from day 1 until it runs. Default: 0."),
                new(
                    "exclusive_group",
                    Text,
                    Optional,
                    o => o.ExclusiveGroup,
                    "Of the options that have the same name here, only one can be chosen."
                ),
                new(
                    "effect_low",
                    Share,
                    Optional,
                    o => o.EffectLow,
                    "The least effect that is likely, as a share of that which the scenario states, such as 50%."
                ),
                new("effect_high", Share, Optional, o => o.EffectHigh, "The greatest, such as 150%."),
                new(
                    "yearly_saving",
                    Number,
                    Optional,
                    o => o.YearlySaving,
                    "For an option that ends something, the money that this frees in a year."
                ),
            ]
        );

    private static object? Amount(double? value, bool isShare) =>
        isShare && value is { } share ? new Percent(share) : value;

    private static RowsSchema<Addition> Additions() =>
        new(
            "additions",
            "Lasting units that invest may add to an offer.",
            t => t.Additions,
            [
                Column<Addition>.Organization(a => a.Organization, "Where."),
                Column<Addition>.Service(a => a.Service, "Which offer."),
                new("max_units", Whole, Required, a => a.MaxUnits, "The most added units that can be there at once."),
                new(
                    "one_off_cost",
                    Number,
                    Required,
                    a => a.OneOffCost,
                    "The cost of building one unit. Write 0 if there is none."
                ),
                new(
                    "daily_cost",
                    Number,
                    Required,
                    a => a.DailyCost,
                    "The cost of running one unit for a day, used or not."
                ),
                new("step", Whole, Optional, a => a.Step, StepNote),
                new("lead_days", Whole, Optional, a => a.LeadDays, LeadNote),
                new("life_years", Number, Optional, a => a.LifeYears, LifeNote),
                new(
                    "term_years",
                    Number,
                    Optional,
                    a => a.TermYears,
                    "The years after which an order's units end, as with a lease or a grant. "
                        + "A later phase may order them again. Default: they stay."
                ),
            ]
        );

    private static RowsSchema<Site> Sites() =>
        new(
            "sites",
            "New shelters that invest may open. Each is also in organizations and offers, with 0 beds. "
                + "Other commands leave them out.",
            t => t.Sites,
            [
                Column<Site>.Organization(s => s.Organization, "The shelter."),
                new(
                    "opening_cost",
                    Number,
                    Required,
                    s => s.OpeningCost,
                    "The one-off cost of opening it, whatever its size."
                ),
                new("min_beds", Whole, Required, s => s.MinBeds, "The fewest beds that it can open with."),
                new("max_beds", Whole, Required, s => s.MaxBeds, "The most beds that it can have."),
                new(
                    "one_off_cost",
                    Number,
                    Required,
                    s => s.OneOffCost,
                    "The cost of building one bed. Write 0 if there is none."
                ),
                new(
                    "daily_cost",
                    Number,
                    Required,
                    s => s.DailyCost,
                    "The cost of running one bed for a day, with the site's own services."
                ),
                new(
                    "step",
                    Whole,
                    Optional,
                    s => s.Step,
                    "Beds above the fewest are added this many at a time. Default: 1."
                ),
                new("lead_days", Whole, Optional, s => s.LeadDays, LeadNote),
                new("life_years", Number, Optional, s => s.LifeYears, LifeNote),
            ]
        );

    private static RowsSchema<Phase> Phases() =>
        new(
            "phases",
            "The periods of an investment plan. Each lasts until the next, and orders on its first day.",
            t => t.Phases,
            [
                new("phase", Text, Required, p => p.Name, "A name, such as FY2028."),
                new("first_day", Day, Required, p => p.FirstDay, "The day on which it starts."),
                new(
                    "budget",
                    Number,
                    Optional,
                    p => p.Budget,
                    "The most spent in the phase, on its orders and on running all added units. "
                        + "It does not carry over. Default: no limit."
                ),
            ]
        );

    private static RowsSchema<Assumption> Assumptions() =>
        new(
            "assumptions",
            "Inputs that stand in for facts nobody had. "
                + "Every report names each one until its value is replaced or its row removed.",
            t => t.Assumptions,
            [
                new(
                    "figure",
                    Choice,
                    Required,
                    a => a.Figure,
                    "The column that holds the assumed value, or note for a caveat that always applies. "
                        + "An import writes low_inventory for a capacity that was too low for the youth who stayed, "
                        + "fullest_night for one that nobody gave, floor where youth who were turned away are missing, "
                        + "and unserved, with any share, where they are allowed for. "
                        + "It writes estimated where their number is worked out, "
                        + "and mismatch where the case does not reproduce the records. "
                        + "It writes extrapolated for a plan from records that are short or old, "
                        + "and eligibility, with the value 0, where the records have no rules. "
                        + "The guide writes share for a group's share that nobody gave. "
                        + "A case that size or invest makes has built, with the cost."
                )
                {
                    Choices = Schema.Column.ChoicesOf<AssumedFigure>(),
                },
                Column<Assumption>.Organization(
                    a => a.Organization,
                    "Only at this organization. Default: all.",
                    Optional
                ),
                Column<Assumption>.Service(a => a.Service, "Only for this service. Default: all.", Optional),
                new("value", Number, Optional, a => a.Value, "The value that was assumed."),
                new("text", Text, Required, a => a.Text, "What a reader of the report should know."),
                new("attribute", Text, Optional, a => a.Group?.Attribute, "For a share, the group's attribute."),
                new("group", List, Optional, a => a.Group?.Values, "The values of it that make up the group."),
            ]
        );
}
