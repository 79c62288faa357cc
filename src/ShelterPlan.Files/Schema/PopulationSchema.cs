using ShelterPlan.Core;
using ShelterPlan.Core.Cases;
using static ShelterPlan.Files.Schema.CellType;
using static ShelterPlan.Files.Schema.Presence;

namespace ShelterPlan.Files.Schema;

/// <summary>The tables that describe future youth by a profile.</summary>
internal static class PopulationSchema
{
    public static IReadOnlyList<TableSchema> Tables { get; } =
    [
        Settings(),
        Seasons(),
        Attributes(),
        Stays(),
        Demand(),
        Patterns(),
        Pathways(),
        AdmissionSchema.Doors(),
        AdmissionSchema.Ranges(),
    ];

    // Left out at its default, so that a case which does not use it keeps its input_hash.
    private static double? UnlessOne(double factor) => factor == 1 ? null : factor;

    private static Percent? UnlessZero(double share) => share == 0 ? null : new Percent(share);

    private static SettingsSchema<Population> Settings() =>
        new(
            "population",
            $"How many youth arrive, and how long they stay. "
                + $"They come in place of the {Mention.Table("youth")} table, or on top of it.",
            t => t.Population,
            [
                new(
                    "arrivals",
                    Number,
                    Required,
                    p => p.Arrivals,
                    $"How many youth arrive over the horizon, or in {Mention.Column("arrivals_days")}, before growth."
                ),
                new(
                    "arrival_process",
                    Choice,
                    Optional,
                    p => p.ArrivalProcess,
                    "Exactly that many (fixed), or that many on average (poisson). Default: fixed."
                )
                {
                    Choices = Schema.Column.ChoicesOf<ArrivalProcess>(),
                },
                new(
                    "growth",
                    Share,
                    Optional,
                    p => new Percent(p.Growth),
                    "How much arrivals grow in a year, from day 1. Default: 0%."
                ),
                new(
                    "warm_up_days",
                    Whole,
                    Optional,
                    p => p.WarmUpDays,
                    "Youth also arrive for this long before day 1, "
                        + "and those still there are residents on day 1. Default: 0."
                ),
                new(
                    "stay_distribution",
                    Choice,
                    Optional,
                    p => p.StayDistribution,
                    $"The shape of the stay; observed uses the {Mention.Table("stays")} table. "
                        + $"A new case starts with lognormal. Default: normal if stay_mean is given, else observed."
                )
                {
                    Choices = Schema.Column.ChoicesOf<StayDistribution>(),
                    Preset = Names.Snake(StayDistribution.Lognormal),
                },
                new(
                    "stay_mean",
                    Number,
                    Optional,
                    p => p.StayMean,
                    "The mean stay in days, before anyone leaves early."
                ),
                new("stay_sd", Number, Optional, p => p.StaySd, "Its standard deviation in days."),
                new("stay_scale", Share, Optional, p => p.StayScale, "A factor on every stay. Default: 1."),
                new(
                    "leave_early",
                    Share,
                    Optional,
                    p => new Percent(p.LeaveEarly),
                    "The share who leave early. Default: 0%."
                ),
                new(
                    "quick_exit_share",
                    Share,
                    Optional,
                    p => new Percent(p.QuickExitShare),
                    "Of those, the share who leave within days. Default: 50%."
                ),
                new(
                    "quick_exit_mean",
                    Number,
                    Optional,
                    p => p.QuickExitMean,
                    "The mean days before such an exit. Default: 3."
                ),
                new("quick_exit_sd", Number, Optional, p => p.QuickExitSd, "Its standard deviation. Default: 0.5."),
                new(
                    "early_exit_fraction",
                    Share,
                    Optional,
                    p => p.EarlyExitFraction,
                    "The part of their stay after which the others leave. Default: a third."
                ),
                new(
                    "arrive_together",
                    Number,
                    Optional,
                    p => UnlessOne(p.ArriveTogether),
                    "The mean number who arrive together, for arrivals that come in bursts. Default: 1."
                ),
                new(
                    "warm_up_scale",
                    Share,
                    Optional,
                    p => UnlessOne(p.WarmUpScale),
                    "A factor on the arrivals before day 1. Default: 1."
                ),
                new(
                    "backlog_days",
                    Whole,
                    Optional,
                    p => p.BacklogDays,
                    "The days over which the backlog in patterns is taken in, evenly from day 1. Needed with a backlog."
                ),
                new(
                    "sent_on",
                    Share,
                    Optional,
                    p => p.SentOn == 1 ? null : new Percent(p.SentOn),
                    $"Of youth who ask at a full shelter, the share who are sent on to a free bed that accepts them. "
                        + $"It needs the {Mention.Table("doors")} table. Default: 100%."
                ),
                new(
                    "ask_again",
                    Share,
                    Optional,
                    p => UnlessZero(p.AskAgain),
                    "The share of youth who ask again, each time that they are refused. Default: 0%."
                ),
                new(
                    "ask_again_days",
                    Number,
                    Optional,
                    p => p.AskAgainDays == Population.UsualAskAgainDays ? null : p.AskAgainDays,
                    "The mean days before they do. Default: 3."
                ),
                new(
                    "year_to_year",
                    Share,
                    Optional,
                    p => UnlessZero(p.YearToYear),
                    "How far a year's level of arrivals strays from today's, beyond chance, as a standard deviation. "
                        + "It widens the ranges, and more so with each year ahead. Default: 0%."
                ),
                new(
                    "arrivals_days",
                    Whole,
                    Optional,
                    p => p.ArrivalsDays,
                    "The days in which the arrivals come. Write 365 to give the arrivals of a year. "
                        + "A longer period then has more youth. Default: the horizon."
                ),
            ]
        );

    private static RowsSchema<Season> Seasons() =>
        new(
            "seasons",
            "When more or fewer arrive. A day that no row covers has weight 1; where rows overlap, "
                + "their weights multiply.",
            t => t.Population?.Seasons,
            [
                new("month", Text, Optional, s => s.Month, "A month's name or number. Needs start_date."),
                new("first_day", Day, Optional, s => s.FirstDay, "In place of a month, the first of a run of days."),
                new("last_day", Day, Optional, s => s.LastDay, "The last of them."),
                new("weight", Share, Required, s => s.Weight, "Arrivals on each such day, against a day of weight 1."),
            ]
        );

    private static RowsSchema<AttributeShare> Attributes() =>
        new(
            "attributes",
            "Who arrives. The shares of each attribute add up to 100%, within each group that they are given for.",
            t => t.Population?.Shares,
            [
                new("attribute", Text, Required, a => a.Attribute, "Such as age or gender."),
                new(
                    "value",
                    List,
                    Required,
                    a => a.Value,
                    "One value, or a range such as 18-20, whose numbers are then equally likely. "
                        + "In square brackets, as [500-999], a range is one group."
                ),
                new("share", Share, Required, a => new Percent(a.Share), "The share of youth who have it."),
                new(
                    "given_attribute",
                    Text,
                    Optional,
                    a => a.Given?.Attribute,
                    "Another attribute that the share depends on. Rows without one cover everyone else."
                ),
                new(
                    "given_value",
                    List,
                    Optional,
                    a => a.Given?.Values,
                    "The values of that attribute for which the row holds."
                ),
            ]
        );

    private static RowsSchema<ObservedStay> Stays() =>
        new(
            "stays",
            "Observed stays to draw from.",
            t => t.Population?.Stays,
            [
                new("days", Whole, Required, s => s.Days, "The length of a stay in nights."),
                new(
                    "weight",
                    Share,
                    Optional,
                    s => s.Weight,
                    "How many such stays there were, or their share. Default: 1."
                ),
                new(
                    "given_attribute",
                    Text,
                    Optional,
                    s => s.Given?.Attribute,
                    "Makes the row a stay of one group. "
                        + "A youth takes the stays of the first group that fits, else those with none."
                ),
                Column<ObservedStay>.GivenValue(s => s.Given?.Values),
                Column<ObservedStay>.Service(
                    s => s.Service,
                    "Makes the row a stay in one kind of bed, in place of the population's stays.",
                    Optional
                ),
                Column<ObservedStay>.Organization(
                    s => s.Organization,
                    "Makes the row a stay at one shelter, in place of all other stays. "
                        + "Plans and studies leave such rows out.",
                    Optional
                ),
            ]
        );

    private static RowsSchema<Demand> Demand() =>
        new(
            "demand",
            "The share of youth who need each kind of service, the bed included unless there are pathways.",
            t => t.Population?.Demand,
            [
                new(
                    "category",
                    Text,
                    Required,
                    d => d.Category,
                    $"A category from the {Mention.Table("services")} table, or a service that has none."
                ),
                new("share", Share, Required, d => new Percent(d.Share), "The share who need it."),
                new(
                    "given_attribute",
                    Text,
                    Optional,
                    d => d.Given?.Attribute,
                    "Makes the row hold for one group. "
                        + "A youth takes the first group that fits, else the row with none, else needs nothing."
                ),
                Column<Demand>.GivenValue(d => d.Given?.Values),
            ]
        );

    private static RowsSchema<NeedPattern> Patterns() =>
        new(
            "patterns",
            "How each service is used by those who need its kind. Days count from arrival, which is 0.",
            t => t.Population?.Patterns,
            [
                Column<NeedPattern>.Service(p => p.Service, "One intensity of a kind of service."),
                new(
                    "share",
                    Share,
                    Optional,
                    p => p.Share is { } share ? new Percent(share) : null,
                    "Of those who need the kind, the share at this intensity. Default: 100% for the only one."
                ),
                new(
                    "visits_per_week",
                    Number,
                    Optional,
                    p => p.VisitsPerWeek,
                    "The frequency, so that visits scale with the stay. Empty for a bed."
                ),
                new("visits", Whole, Optional, p => p.Visits, "In place of a frequency, a fixed number of visits."),
                new(
                    "start_from",
                    Whole,
                    Optional,
                    p => p.StartFrom,
                    "The first day on which it may start. Default: 0."
                ),
                new(
                    "start_by",
                    Whole,
                    Optional,
                    p => p.StartBy,
                    "The last day on which it may start. Default: start_from."
                ),
                new(
                    "start_by_max",
                    Whole,
                    Optional,
                    p => p.StartByMax,
                    "With this, each youth's last day is drawn evenly from start_by to here."
                ),
                new(
                    "stay_mean",
                    Number,
                    Optional,
                    p => p.StayMean,
                    "For a bed, the mean of a lognormal stay in days, in place of the population's stay."
                ),
                new("stay_sd", Number, Optional, p => p.StaySd, "Its standard deviation in days."),
                new("stay_scale", Share, Optional, p => p.StayScale, "For a bed, a factor on its stays. Default: 1."),
                new(
                    "residents",
                    Whole,
                    Optional,
                    p => p.Residents,
                    "For a kind of bed, the youth who are in it on day 1, in place of a warm-up. Default: 0."
                ),
                new(
                    "backlog",
                    Whole,
                    Optional,
                    p => p.Backlog,
                    "For a step of a pathway, the youth who have no bed on day 1 and wait for this kind. Default: 0."
                ),
            ]
        );

    private static RowsSchema<Pathway> Pathways() =>
        new(
            "pathways",
            "Where youth go first, and after each kind of bed. The shares from one place add up to 100%. "
                + "Rows from housed and left are returns, and may add up to less.",
            t => t.Population?.Pathways,
            [
                new("from", Text, Required, p => p.From, "A bed service, or arrival, housed or left."),
                new("to", Text, Required, p => p.To, "A bed service, or housed or left."),
                new("share", Share, Required, p => new Percent(p.Share), "The share who go this way."),
                new(
                    "given_attribute",
                    Text,
                    Optional,
                    p => p.Given?.Attribute,
                    "Makes the row hold for one group. "
                        + "From each place, a youth takes the rows of the first group that fits, else those with none."
                ),
                Column<Pathway>.GivenValue(p => p.Given?.Values),
                new(
                    "after_days",
                    Number,
                    Optional,
                    p => p.AfterDays,
                    "For a return, the mean days before it. Default: 1."
                ),
            ]
        );
}
