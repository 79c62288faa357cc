using ShelterPlan.Core;
using ShelterPlan.Core.Plans;
using ShelterPlan.Core.Studies;
using static ShelterPlan.Core.Heading;

namespace ShelterPlan.Reports.Content;

/// <summary>The sections on beds and services, which a plan and the mean of a study's plans have in common.</summary>
internal static class Sections
{
    public static readonly Series Existing = new("Existing", Ink.Existing);
    public static readonly Series Extra = new("Extra", Ink.Extra);
    public static readonly Series Overflow = new("Overflow", Ink.Overflow);
    public static readonly Series Referred = new("Referred", Ink.Referred);
    public static readonly Series Unmet = new("Unmet", Ink.Unmet);

    public static double[] Days(int count) => [.. Enumerable.Range(1, count).Select(day => (double)day)];

    /// <summary>Stacked bars, with the same numbers as their table.</summary>
    public static Figure Stacked(string title, string name, string rowHeading, Series[] series, List<Bar> bars) =>
        new(
            title,
            new Table(
                name,
                [rowHeading, .. series.Select(s => Count(s.Name))],
                bars.Select(b => (object?[])[b.Label, .. b.Values.Cast<object>()])
            ),
            new BarChart(series, bars)
        );

    /// <summary><paramref name="band"/> gives the interval of a shelter's nightly overflow, where there are several runs.</summary>
    public static Section? Beds(
        Digest digest,
        Words words,
        string text,
        IEnumerable<Figure> first,
        Func<string, Interval[]>? band = null
    )
    {
        var shelters = digest.Shelters;
        if (shelters.Count == 0)
        {
            return null;
        }

        var bySource = new Figure(
            "Bed nights at each shelter, by kind",
            new Table(
                "Beds by shelter",
                [
                    "Shelter",
                    Count("Existing nights"),
                    Count("Extra nights"),
                    Count("Overflow nights"),
                    Count("Peak existing"),
                    Count("Peak extra"),
                    Count("Peak overflow"),
                    Count("Youth in extra beds"),
                    Count("Youth in overflow"),
                ],
                shelters.Select(s =>
                    new object?[]
                    {
                        s.Name,
                        s.Nights.Existing,
                        s.Nights.Extra,
                        s.Nights.Overflow,
                        s.Peak.Existing,
                        s.Peak.Extra,
                        s.Peak.Overflow,
                        s.Youth.Extra,
                        s.Youth.Overflow,
                    }
                )
            ),
            new BarChart(
                [Existing, Extra, Overflow],
                [.. shelters.Select(s => new Bar(s.Name, [s.Nights.Existing, s.Nights.Extra, s.Nights.Overflow]))]
            )
        );
        var expansion = new Figure(
            "How far each shelter would have to grow",
            new Table(
                "Expansion",
                ["Shelter", Count("Beds today"), Count("More at its peak"), Heading.Percent("Expansion")],
                shelters.Select(s =>
                    new object?[]
                    {
                        s.Name,
                        s.Capacity < 0 ? "unlimited" : s.Capacity,
                        s.Added,
                        s.Capacity > 0 ? s.Added / s.Capacity : null,
                    }
                )
            ),
            new BarChart(
                [Extra, Overflow],
                [
                    .. shelters
                        .Where(s => s.Capacity > 0)
                        .Select(s => new Bar(
                            s.Name,
                            [Math.Max(0, s.Added - s.Peak.Overflow) / s.Capacity, s.Peak.Overflow / s.Capacity]
                        )),
                ],
                Shown.Percent
            ),
            "Extra and overflow beds on the shelter's own busiest night, as a share of its beds today. Shelters peak on different nights, so their peaks can add up to more than the system's."
        );
        return new Section(
            "Beds",
            text,
            [
                .. first,
                Nightly(digest, words),
                bySource,
                .. shelters.Exists(s => s.Added > 0) ? [expansion] : Array.Empty<Figure>(),
                .. NightlyOverflow(digest, words, band),
            ]
        );
    }

    public static Figure Nightly(Digest digest, Words words)
    {
        var (nights, days) = (digest.DailyBeds, Days(digest.DailyBeds.Length));
        Line[] lines =
        [
            new(Existing, days, [.. nights.Select(n => n.Existing)]),
            new(Extra, days, [.. nights.Select(n => n.Extra)]),
            new(Overflow, days, [.. nights.Select(n => n.Overflow)]),
            new(Unmet, days, [.. nights.Select(n => n.Unmet)]),
            new(
                new("More beds: extra and overflow together", Ink.Together),
                days,
                [.. nights.Select(n => n.Extra + n.Overflow)]
            ),
        ];
        return new Figure(
            "Beds needed night by night",
            new Table(
                "Beds by night",
                ["Night", Count("Existing"), Count("Extra"), Count("Overflow"), Count("Unmet")],
                nights.Select((n, i) => new[] { words.DayCell(i + 1), n.Existing, n.Extra, n.Overflow, n.Unmet })
            ),
            new LineChart(
                [new Panel(null, [.. lines.Where((line, i) => i == 0 || line.Y.Max() > 0)])],
                "Night",
                "Beds, all shelters together",
                words.ShortDay
            ),
            Limits.LastNights
        );
    }

    private static IEnumerable<Figure> NightlyOverflow(Digest digest, Words words, Func<string, Interval[]>? band)
    {
        var days = Days(digest.DailyBeds.Length);
        var used = digest.Shelters.Where(s => s.Peak.Overflow > 0).OrderByDescending(s => s.Peak.Overflow).ToList();
        var drawn = digest.Shelters.Intersect(used.Take(LineChart.MostPanels)).ToList();
        if (used.Count > 0)
        {
            var note =
                (band is null ? "" : "The band is the 90% interval of the mean. ")
                + (
                    used.Count > drawn.Count
                        ? $"These are the {drawn.Count} highest of {Words.Count(used.Count)} shelters with overflow."
                        : "Shelters with no overflow are left out."
                );
            yield return new Figure(
                "Overflow beds at each shelter, night by night",
                new Table(
                    "Overflow by night",
                    ["Night", .. drawn.Select(s => Count(s.Name))],
                    days.Select(
                        (_, i) => (object?[])[words.DayCell(i + 1), .. drawn.Select(s => (object)s.DailyOverflow[i])]
                    )
                ),
                new LineChart(
                    [
                        .. drawn.Select(s => new Panel(
                            s.Name,
                            [
                                band is null
                                    ? new Line(Overflow, days, s.DailyOverflow)
                                    : Line.Of(Overflow, days, band(s.Name)),
                            ]
                        )),
                    ],
                    "Night",
                    "Overflow beds",
                    words.ShortDay
                ),
                note
            );
        }
    }

    public static Section? Services(Digest digest)
    {
        if (digest.Services.Count == 0)
        {
            return null;
        }

        var bySource = new Figure(
            "Appointments by kind of service and source",
            new Table(
                "Services by source",
                [
                    "Service",
                    Count("Existing"),
                    Count("Extra"),
                    Count("Overflow"),
                    Count("Referred"),
                    Count("Unmet"),
                    Count("Youth in existing"),
                    Count("Youth in extra"),
                    Count("Youth in overflow"),
                    Count("Youth referred"),
                    Count("Youth unmet"),
                ],
                digest.Services.Select(s =>
                    new object?[]
                    {
                        s.Category,
                        s.Visits.Existing,
                        s.Visits.Extra,
                        s.Visits.Overflow,
                        s.Referred,
                        s.Visits.Unmet,
                        s.Youth.Existing,
                        s.Youth.Extra,
                        s.Youth.Overflow,
                        s.YouthReferred,
                        s.Youth.Unmet,
                    }
                )
            ),
            new BarChart(
                [Existing, Extra, Overflow, Referred, Unmet],
                [
                    .. digest.Services.Select(s => new Bar(
                        s.Category,
                        [s.Visits.Existing, s.Visits.Extra, s.Visits.Overflow, s.Referred, s.Visits.Unmet]
                    )),
                ]
            )
        );
        var hours = digest.Hours.Where(h => h.InHouse + h.Referred > 0).ToLookup(h => h.Shelter);
        string[] rows = [.. digest.Shelters.Select(s => s.Name).Union(hours.Select(h => h.Key)).Where(hours.Contains)];
        string[] columns = [.. digest.Services.Select(s => s.Category)];
        var byShelter = new Figure(
            "More hours needed, by shelter and service",
            new Table(
                "Extra hours",
                ["Shelter", "Service", Count("Added in-house"), Count("Referred"), Count("Together")],
                rows.SelectMany(row => hours[row])
                    .Select(h => new object?[] { h.Shelter, h.Category, h.InHouse, h.Referred, h.InHouse + h.Referred })
            ),
            new GridChart(
                rows,
                columns,
                [
                    .. rows.Select(row =>
                        columns
                            .Select(column =>
                                hours[row]
                                    .Where(h => Core.Cases.Names.Same(h.Category, column))
                                    .Sum(h => h.InHouse + h.Referred)
                            )
                            .ToArray()
                    ),
                ]
            ),
            "The hours that each shelter's residents need beyond the shelters' existing appointments: added in-house and referred, together."
        );
        return new Section(
            "Services",
            "Each need is met in a shelter, from its existing or added appointments, or by referral to a provider, whichever makes the whole plan cheaper.",
            rows.Length > 0 ? [bySource, byShelter] : [bySource]
        );
    }

    /// <summary>Where the beds are needed, for the opening sentences.</summary>
    public static string Where(Digest digest)
    {
        var most = digest.Shelters.Where(s => s.Added > 0).OrderByDescending(s => s.Added).ToList();
        var named = Words.List(most.Take(3).Select(s => $"{s.Name} ({Words.Mean(s.Added)})"));
        return most.Count == 0
            ? ""
            : $" The {(most.Count <= 3 ? "shortage is" : "largest shortages are")} at {named}, counting each shelter's own busiest night.";
    }

    public static IEnumerable<string> Hours(Digest digest)
    {
        var (inHouse, referred, unmet) = (
            digest.Hours.Sum(h => h.InHouse),
            digest.Hours.Sum(h => h.Referred),
            digest.Services.Sum(s => s.Visits.Unmet)
        );
        var left =
            unmet > 0
                ? $" No organization open to the youth can give a further {Words.Count(unmet, "appointment")}."
                : "";
        if (digest.Services.Count > 0)
        {
            yield return inHouse + referred == 0
                ? $"No more appointment hours are needed in shelters or by referral.{left}"
                : $"Services need {Words.Count(inHouse, "more appointment hour")} in shelters, and {Words.Count(referred, "hour")} by referral.{left}";
        }
    }
}
