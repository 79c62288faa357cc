using ShelterPlan.Core.Cases;
using static ShelterPlan.Files.Schema.CellType;
using static ShelterPlan.Files.Schema.Presence;

namespace ShelterPlan.Files.Schema;

/// <summary>The tables of a case, in the order in which they are read.</summary>
internal static class CaseSchema
{
    /// <summary>The choices of the setting date_order.</summary>
    public enum DateOrder
    {
        MonthFirst,
        DayFirst,
    }

    public static IReadOnlyList<TableSchema> All { get; } =
    [
        Settings(),
        Services(),
        Roles(),
        Organizations(),
        Eligibility(),
        Offers(),
        Calendar(),
        Grants(),
        new YouthSchema(),
        Needs(),
        Preferences(),
        .. PopulationSchema.Tables,
        .. StudySchema.Tables,
        RecordSchema.Baseline,
        RecordSchema.Origin,
    ];

    /// <summary>The tables that every case has. It also has youth and needs, or a population.</summary>
    public static IReadOnlyList<string> Essential { get; } = ["settings", "services", "organizations", "offers"];

    /// <summary>The table that a file or sheet holds, by its name.</summary>
    public static TableSchema? Find(string name) =>
        All.FirstOrDefault(schema => Names.Key(schema.Name) == Names.Key(name));

    private static SettingsSchema<CaseTables> Settings() =>
        new(
            "settings",
            "The period to plan, and any diversion or vouchers that the city has today.",
            t => t,
            [
                new("horizon_days", Whole, Required, t => t.HorizonDays, "How many days are planned."),
                new("name", Text, Optional, t => t.Name, "A title for reports."),
                new(
                    "start_date",
                    Date,
                    Optional,
                    t => t.StartDate,
                    "The date of day 1. With it, any day may be written as a date."
                ),
                new("currency", Text, Optional, t => t.Currency, "The symbol or code of the money, such as $ or USD."),
                new(
                    "date_order",
                    Choice,
                    Optional,
                    _ => null,
                    "How to read a date such as 3/4/2027, when no other date shows it."
                )
                {
                    Choices = Schema.Column.ChoicesOf<DateOrder>(),
                },
                new(
                    "housing_value",
                    Number,
                    Optional,
                    t => t.HousingValue,
                    "What it is worth that one more youth is housed, for a ratio of benefit to cost. "
                        + "There is no default."
                ),
                new(
                    "diversion",
                    Share,
                    Optional,
                    t => t.Diversion,
                    "The share of youth who are helped to stay somewhere else when they first ask for a bed. "
                        + "Leave it out if the case's youth are those who remain after diversion."
                ),
                new(
                    "diversion_return",
                    Share,
                    Optional,
                    t => t.DiversionReturn,
                    "Of those, the share who come back and ask for a bed after all. Default: 0."
                ),
                new(
                    "voucher_nights",
                    Number,
                    Optional,
                    t => t.VoucherNights,
                    "The motel nights that vouchers pay for in a year. They go to youth who find no bed."
                ),
                new(
                    "voucher_budget",
                    Number,
                    Optional,
                    t => t.VoucherBudget,
                    "A sum for vouchers in a year, in place of those nights or on top of them."
                ),
                new(
                    "voucher_price",
                    Number,
                    Optional,
                    t => t.VoucherPrice,
                    "The price of one such night. Default: the highest overflow_cost of a bed."
                ),
                new(
                    "voucher_max_nights",
                    Whole,
                    Optional,
                    t => t.VoucherMaxNights,
                    "The most nights that one voucher pays for. Default: no limit."
                ),
                new(
                    "records_start",
                    Date,
                    Optional,
                    t => t.RecordsStart,
                    "The first night of the records that the case was made from."
                ),
                new(
                    "records_end",
                    Date,
                    Optional,
                    t => t.RecordsEnd,
                    "Their last night. The further a year lies beyond it, the wider its ranges are."
                ),
            ]
        );

    private static RowsSchema<Service> Services() =>
        new(
            "services",
            "The kinds of help, one row for each intensity.",
            t => t.Services,
            [
                new(
                    "service",
                    Text,
                    Required,
                    s => s.Name,
                    "The name that other tables use. Reports count a bed named family unit apart from other beds."
                ),
                new(
                    "schedule",
                    Choice,
                    Required,
                    s => s.Schedule,
                    "Nights in a row (bed), evenly spaced visits (periodic), or any days (flexible)."
                )
                {
                    Choices = Schema.Column.ChoicesOf<Schedule>(),
                },
                new(
                    "unmet_cost",
                    Number,
                    Required,
                    s => s.UnmetCost,
                    "The cost of each night or visit that nobody can give."
                ),
                new(
                    "category",
                    Text,
                    Optional,
                    s => s.Category,
                    "The kind of help, shared by its intensities. Default: the service."
                ),
                new("intensity", Text, Optional, s => s.Intensity, "A label such as low or high."),
                new(
                    "flexibility_days",
                    Whole,
                    Optional,
                    s => s.FlexibilityDays,
                    "How many days a periodic visit may be early or late. Default: 0."
                ),
                new(
                    "wait_cost",
                    Number,
                    Optional,
                    s => s.WaitCost,
                    "The cost of each day of waiting for the first visit. Default: 0."
                ),
                new("hours_per_visit", Number, Optional, s => s.HoursPerVisit, "The length of a visit. Default: 1."),
                new(
                    "max_nights",
                    Units,
                    Optional,
                    s => s.MaxNights,
                    "For a bed, the longest stay allowed, such as 21. Default: no limit."
                ),
                new(
                    "housing",
                    Choice,
                    Optional,
                    s => s.IsHousing ? "yes" : null,
                    "For a bed, whether a youth who moves in counts as housed, as in rapid rehousing. Default: no."
                )
                {
                    Choices = ["yes", "no"],
                },
                new(
                    "role",
                    Text,
                    Optional,
                    s => s.Role,
                    $"The staff who give it, from the {Mention.Table("roles")} table."
                )
                {
                    NamesIn = "roles",
                },
            ]
        );

    private static RowsSchema<Role> Roles() =>
        new(
            "roles",
            "The kinds of staff, so that results can count appointments in full-time people. "
                + "Give each one its weekly hours or its caseload.",
            t => t.Roles,
            [
                new("role", Text, Required, r => r.Name, "The name that services use, such as case manager."),
                new(
                    "yearly_cost",
                    Number,
                    Required,
                    r => r.YearlyCost,
                    "What one full-time person costs for a year, with benefits."
                ),
                new(
                    "weekly_hours",
                    Number,
                    Optional,
                    r => r.WeeklyHours,
                    "The hours of visits that one gives in a week, such as 25. Leave out notes, meetings and leave."
                ),
                new("caseload", Number, Optional, r => r.Caseload, "The youth whom one serves at a time, such as 20."),
            ]
        );

    private static RowsSchema<Organization> Organizations() =>
        new(
            "organizations",
            "The shelters, and the providers that take referrals.",
            t => t.Organizations,
            [
                new("organization", Text, Required, o => o.Name, "The name that other tables use."),
                new(
                    "kind",
                    Choice,
                    Required,
                    o => o.Kind,
                    "A shelter has beds and serves its residents. A provider takes referrals."
                )
                {
                    Choices = Schema.Column.ChoicesOf<OrganizationKind>(),
                },
                new(
                    "opening_day",
                    Day,
                    Optional,
                    o => o.OpeningDay,
                    "It accepts only youth who arrive on or after this day. Default: always open."
                ),
            ]
        );

    private static RowsSchema<EligibilityRule> Eligibility() =>
        new(
            "eligibility",
            "Who is accepted where. An attribute with no rule is open to all.",
            t => t.Eligibility,
            [
                Column<EligibilityRule>.Organization(e => e.Organization, "Whose rule it is."),
                new(
                    "attribute",
                    Text,
                    Required,
                    e => e.Attribute,
                    $"A column of the {Mention.Table("youth")} table, or an attribute of the population."
                ),
                new(
                    "accepts",
                    List,
                    Required,
                    e => e.Accepts,
                    "Values or ranges, separated by semicolons: female;non-binary or 16-20 or 21+. "
                        + "List unknown to accept an empty value."
                ),
            ]
        );

    private static RowsSchema<Offer> Offers() =>
        new(
            "offers",
            "Who gives which service, with its daily capacity and prices.",
            t => t.Offers,
            [
                Column<Offer>.Organization(o => o.Organization, "Who gives it."),
                Column<Offer>.Service(o => o.Service, "What is given."),
                new(
                    "capacity",
                    Units,
                    Presence.Column,
                    o => o.Capacity,
                    "Beds or appointments a day, or unlimited. Empty means unlimited for a provider."
                ),
                new(
                    "in_use",
                    CountOrShare,
                    Optional,
                    o => o.InUse,
                    "The units that others already hold: a count, or a share such as 90%, "
                        + "which is rounded with halves up. Default: 0."
                ),
                new(
                    "max_capacity",
                    Units,
                    Optional,
                    o => o.MaxCapacity,
                    "The total that extra units can raise the capacity to. "
                        + "If it is empty a plan adds none, and size may add any number of lasting beds."
                ),
                new("visit_cost", Number, Optional, o => o.VisitCost, "The price of every night or visit. Default: 0."),
                new(
                    "extra_cost",
                    Number,
                    Optional,
                    o => o.ExtraCost,
                    "The price of an extra unit for a day. "
                        + "Needed when max_capacity is above capacity; otherwise the default is overflow_cost."
                ),
                new(
                    "overflow_cost",
                    Number,
                    Presence.Column,
                    o => o.OverflowCost,
                    "The price of a unit for a day once all are taken, such as a hotel night. "
                        + "Needed when capacity is limited."
                ),
                new(
                    "open_to",
                    Text,
                    Optional,
                    o => o.OpenTo,
                    "Shelters whose residents may use it, separated by semicolons: "
                        + "beside a shelter's own residents, or in place of everyone for a provider."
                ),
                new(
                    "turnover_nights",
                    Whole,
                    Optional,
                    o => o.TurnoverNights,
                    "For a bed, the nights for which it is empty between one youth and the next. Default: 0."
                ),
            ]
        );

    private static RowsSchema<CalendarEntry> Calendar() =>
        new(
            "calendar",
            "Values that replace an offer's own on some days. A later row wins, and an empty cell changes nothing.",
            t => t.Calendar,
            [
                Column<CalendarEntry>.Organization(c => c.Organization, "Whose offer changes."),
                Column<CalendarEntry>.Service(c => c.Service, "Which offer changes."),
                new("first_day", Day, Required, c => c.FirstDay, "The first day of the change."),
                new("last_day", Day, Required, c => c.LastDay, "The last day of the change."),
                new(
                    "weekdays",
                    List,
                    Optional,
                    c => c.Weekdays.IsEmpty ? null : string.Join(';', c.Weekdays),
                    "Only these days: Mon;Wed, Mon-Fri, weekends, or numbers with Monday as 1. Needs start_date."
                ),
                new(
                    "capacity",
                    Units,
                    Optional,
                    c => c.Capacity,
                    "The capacity on those days. The ceiling stays, so to shut an offer set max_capacity to 0 as well."
                ),
                new("in_use", CountOrShare, Optional, c => c.InUse, "The units in use on those days."),
                new("max_capacity", Units, Optional, c => c.MaxCapacity, "The ceiling on those days."),
            ]
        );

    private static RowsSchema<Grant> Grants() =>
        new(
            "grants",
            "Beds or appointments that end when their funding does. Count them in the offer's capacity too.",
            t => t.Grants,
            [
                Column<Grant>.Organization(g => g.Organization, "Where they are."),
                Column<Grant>.Service(g => g.Service, "Which offer they are part of."),
                new("units", Whole, Required, g => g.Units, "How many end. The offer's ceiling falls by as many."),
                new("last_day", Day, Required, g => g.LastDay, "The last day on which they are there."),
            ]
        );

    private static RowsSchema<Need> Needs() =>
        new(
            "needs",
            "What each known youth needs: one row for each service, and one for each stay in a bed.",
            t => t.Needs,
            [
                new("youth", Text, Required, n => n.Youth, $"An ID from the {Mention.Table("youth")} table."),
                Column<Need>.Service(n => n.Service, "What is needed."),
                new("earliest_start", Day, Required, n => n.EarliestStart, "The first day on which it may start."),
                new("latest_start", Day, Required, n => n.LatestStart, "The last day on which it may start."),
                new(
                    "duration_days",
                    Whole,
                    Required,
                    n => n.DurationDays,
                    "The days over which the visits are spread."
                ),
                new("visits", Whole, Required, n => n.Visits, "How many visits. For a bed, the same as duration_days."),
                new(
                    "exit",
                    Choice,
                    Optional,
                    n => n.Exit,
                    "For a bed, where the youth goes afterwards. Default: "
                        + "to a stay that starts as this one ends, else left."
                )
                {
                    Choices = Schema.Column.ChoicesOf<Destination>(),
                },
            ]
        );

    private static RowsSchema<Preference> Preferences() =>
        new(
            "preferences",
            "Prices that replace an offer's visit cost for one youth.",
            t => t.Preferences,
            [
                new("youth", Text, Required, p => p.Youth, $"An ID from the {Mention.Table("youth")} table."),
                Column<Preference>.Organization(p => p.Organization, "Whose offer it is."),
                Column<Preference>.Service(p => p.Service, "Which offer it is."),
                new(
                    "visit_cost",
                    Number,
                    Required,
                    p => p.VisitCost,
                    "The price of each night or visit for this youth."
                ),
            ]
        );
}
