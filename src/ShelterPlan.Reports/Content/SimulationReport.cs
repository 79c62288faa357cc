using ShelterPlan.Core;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Simulation;
using ShelterPlan.Core.Studies;

namespace ShelterPlan.Reports.Content;

/// <summary>The report of a simulation.</summary>
internal sealed class SimulationReport(SimulationResult result, Privacy privacy)
{
    private readonly CaseTables tables = result.Source.Tables;
    private readonly Words words = new(result.Source.Tables);
    private readonly SimulationOptions options = result.Options;

    private (string Name, string Measure)[] Compared =>
        [
            (words.WithUnit("Cost"), StudyRun.Cost),
            ("More beds at the peak", StudyRun.PeakAdded),
            ("Overflow beds at the peak", StudyRun.PeakOverflow),
            ("Overflow bed nights", StudyRun.OverflowNights),
            ("Nights without a bed", Replication.WithoutBed),
            ("Mean wait in days", Replication.WaitDays),
        ];

    public Report Build()
    {
        Section?[] sections = [Nights(), Foresight(), Groups()];
        List<Tile> tiles =
        [
            new(Words.Count(Mean(Replication.WithoutBed)), "nights without a bed"),
            new(Words.Mean(Mean(Replication.WaitDays)), "days of waiting, on average"),
            new(
                Words.Mean(Mean(StudyRun.PeakAdded)),
                $"more {words.BedsWord} at the peak{Headline.Proviso(tables, Mean(StudyRun.PeakAdded))}"
            ),
            new(words.ShortMoney(Mean(StudyRun.Cost)), $"cost over {Words.Count(tables.HorizonDays, "day")}"),
        ];
        return new Report(
            tables.Name ?? "Simulation",
            "Simulation",
            [.. Answer()],
            tiles,
            [.. sections.OfType<Section>()],
            [.. Caveats()],
            words
        )
        {
            Caveats = [.. Assumption.Standing(tables)],
        };
    }

    private double Mean(string measure) => result.Of(measure).Mean;

    private IEnumerable<string> Answer()
    {
        var (cost, without) = (result.Of(StudyRun.Cost), result.Of(Replication.WithoutBed));
        var added = Mean(StudyRun.PeakAdded);
        yield return $"Lived day by day, {words.Period} cost {words.Money(cost.Mean)}{Words.Range(cost, words.Money)}, "
            + $"with {words.Beds(added, "more")} at the peak."
            + (added > 0 ? Headline.Families(tables, Mean) : "")
            + (added + Mean(Replication.TurnedAway) > 0 ? Headline.LowInventory(tables) : "");
        yield return $"Of {Words.Count(Mean("youth"))} youth, {Words.Mean(Mean(Replication.Waited))} wait for a bed, {Words.Mean(Mean(Replication.TurnedAway))} are turned away for lack of room, "
            + $"and {Words.Mean(Mean(StudyRun.Unplaced))} are accepted nowhere. That makes {Words.Count(without.Mean, "night")} without a bed{Words.Range(without, Words.Mean)}. "
            + $"The beds that were free for them are {Words.Percent(Mean(Replication.Occupancy))} full.";
        if (result.Foresight.Count > 0)
        {
            var (lived, planned, more) = result.Compare(StudyRun.Cost);
            var share = more.Over(planned.Mean) is { } over ? $", or {Words.Percent(Math.Abs(over.Mean))}" : "";
            var unlike = result.KeptTheRules
                ? ""
                : " The plan serves everyone it can and the simulation did not, so the two costs are not like for like.";
            var subset =
                result.Foresight.Count < result.Count
                    ? $"The first {Words.Count(result.Foresight.Count, "draw")} were also planned"
                    : "The same youth were also planned";
            var (peak, plannedPeak, _) = result.Compare(StudyRun.PeakAdded);
            yield return $"{subset} with foresight, at a cost of {words.Money(planned.Mean)}. Lived, they cost {words.Money(lived.Mean)}: {words.Money(Math.Abs(more.Mean))} {(more.Mean < 0 ? "less" : "more")}{share}. "
                + $"Their peak is {words.Beds(peak.Mean, "more")} lived, and {Words.Mean(plannedPeak.Mean)} planned.{unlike}";
        }

        var policy = options.Policy switch
        {
            Policy.MostRestrictive => "the most restrictive shelter that accepts them and has a bed",
            Policy.Reserve =>
                $"the shelter with the most free beds, and each shelter holds {Words.Count(options.Reserve, "bed")} for youth whose {options.Priority}",
            _ => "the shelter with the most free beds",
        };
        yield return $"Youth go to {policy}. "
            + (
                tables.Population is null
                    ? "The listed youth were lived through once."
                    : $"Figures are means over {Words.Count(result.Count, "draw")}."
            )
            + (result.WasInterrupted ? " The run was interrupted." : "");
    }

    private Section Nights()
    {
        var days = Sections.Days(tables.HorizonDays);
        Series[] kinds = [Sections.Existing, Sections.Extra, Sections.Overflow, new("No bed", Ink.Unmet)];
        Interval[][] nights =
        [
            .. result.Nights.Select(night => night.Select(kind => kind.Interval.FromZero()).ToArray()),
        ];
        (string Name, string Measure)[] rows =
        [
            .. Compared,
            ("Youth who waited", Replication.Waited),
            ("Youth turned away", Replication.TurnedAway),
            ("Youth accepted nowhere", StudyRun.Unplaced),
            ("Needs missed while waiting", Replication.Missed),
        ];
        return new Section(
            "Beds and waits",
            $"{Limits.Kinds} Low and high are the ends of a 90% interval.",
            [
                new Figure(
                    "The whole period",
                    new Table(
                        "Measures",
                        ["Measure", .. Words.Headings("Mean", Shown.Count)],
                        rows.Select(r => (object?[])[r.Name, .. Words.Cells(result.Of(r.Measure))])
                    )
                ),
                new Figure(
                    "Where youth sleep, night by night",
                    new Table(
                        "Beds by night",
                        ["Night", .. kinds.SelectMany(k => Words.Headings(k.Name, Shown.Decimal))],
                        nights.Select((night, i) => (object?[])[words.DayCell(i + 1), .. night.SelectMany(Words.Cells)])
                    ),
                    new LineChart(
                        [
                            new Panel(
                                null,
                                [
                                    .. kinds
                                        .Select((kind, k) => Line.Of(kind, days, [.. nights.Select(night => night[k])]))
                                        .Where((line, k) => k == 0 || line.Y.Max() > 0),
                                ]
                            ),
                        ],
                        "Night",
                        "Youth",
                        words.ShortDay
                    ),
                    "The end of the period ends every wait, so a jump on the last night is not real, and is left out of the peaks."
                ),
                new Figure(
                    "How full each shelter's free beds are",
                    new Table(
                        "Occupancy",
                        [
                            "Shelter",
                            .. Words.Headings("Occupancy", Shown.Percent),
                            Heading.Count("Extra bed nights"),
                            Heading.Count("Overflow bed nights"),
                        ],
                        result.Shelters.Select(s =>
                            (object?[])
                                [
                                    s.Name,
                                    .. Words.Cells(s.Occupancy.Interval.FromZero()),
                                    s.ExtraNights.Interval.Mean,
                                    s.OverflowNights.Interval.Mean,
                                ]
                        )
                    ),
                    new BarChart(
                        [Sections.Existing],
                        [.. result.Shelters.Select(s => new Bar(s.Name, [s.Occupancy.Interval.Mean]))],
                        Shown.Percent
                    ),
                    "Beds that others already hold are left out."
                ),
            ]
        );
    }

    private Section? Foresight()
    {
        if (result.Foresight.Count == 0)
        {
            return null;
        }

        var rows = Compared.Select(c => (c.Name, Of: result.Compare(c.Measure))).ToList();
        List<Estimate> shares =
        [
            .. rows.Take(4)
                .Where(r => r.Of.Planned.Mean > 0)
                .Select(r => new Estimate(r.Name, r.Of.Difference.Over(r.Of.Planned.Mean)!.Value)),
        ];
        return new Section(
            "What foresight is worth",
            $"A plan knows every arrival and stay in advance, which makes its cost a floor. Its peak need not be lower. {(tables.Population is null ? "The same youth were" : $"The first {Words.Count(result.Foresight.Count, "draw")} were")} both lived and planned. "
                + $"Each plan is proven within {Words.Gap(result.Foresight.Max(p => p[StudyRun.Gap]))} of its least cost, so foresight may be worth that much more.",
            [
                new Figure(
                    "How each figure changes without foresight",
                    new Table(
                        "Foresight",
                        [
                            "Measure",
                            Heading.Count("Lived"),
                            Heading.Count("Planned"),
                            .. Words.Headings("Difference", Shown.Count),
                        ],
                        rows.Select(r =>
                            (object?[])[r.Name, r.Of.Lived.Mean, r.Of.Planned.Mean, .. Words.Cells(r.Of.Difference)]
                        )
                    ),
                    shares.Count > 0 ? new RangeChart(shares, Shown.Percent, IsChange: true) : null
                )
                {
                    IsTableOpen = true,
                },
            ]
        );
    }

    private Section? Groups()
    {
        // Each figure is hidden with the count of youth that it rests on, and is followed by half the width of its interval.
        (string Name, Shown Shown, Func<Core.Plans.GroupOutcome, double>[] Youth)[] shown =
        [
            ("Days waited", Shown.Decimal, [g => g.Waiting]),
            ("Nights without a bed", Shown.Decimal, [g => g.Waiting, g => g.Unplaced]),
            ("Overflow nights", Shown.Decimal, [g => g.InOverflow]),
            ("Nights in a bed, if placed", Shown.Decimal, [g => g.Youth - g.Unplaced]),
            ("Cost, if placed", Shown.Money, [g => g.Youth - g.Unplaced, g => g.InOverflow, g => g.Waiting]),
        ];
        GroupMeasure[] measures =
        [
            .. shown.SelectMany(
                (s, m) =>
                    new[]
                    {
                        new GroupMeasure(new Heading(s.Name, s.Shown), s.Youth, SimulationResult.GroupMeasures[m].Each),
                        new GroupMeasure(
                            new Heading("±", s.Shown == Shown.Money ? s.Shown : Shown.Hundredths),
                            s.Youth,
                            g => result.Of(g, m) is { High: { } high } own ? high - own.Mean : double.NaN
                        ),
                    }.Take(result.Count > 1 ? 2 : 1)
            ),
        ];
        var charted = result.Count > 1 ? 4 : 2;
        List<Figure> figures =
        [
            .. Fairness.ByGroup("For each youth of a group", "Groups", result.Groups, privacy, measures, charted),
        ];
        return figures.Count == 0
            ? null
            : new Section(
                "Who waits",
                "Shelters accept different youth, so some groups wait longer or end up in overflow more often.",
                figures
            );
    }

    private IEnumerable<string> Caveats() =>
        [
            "Each day's choices use only what is known that day. Real staff may do better than a fixed policy, or worse.",
            $"A youth with no bed waits {(options.Patience is { } days ? $"up to {Words.Count(days, "day")}, within the start window" : "to the end of the start window")}, and then {(options.TurnAway ? "is turned away and does not come back" : "gets an overflow bed")}. Nobody moves between shelters.",
            "Appointments are booked first come, first served, each when it falls due. Time moves in whole days.",
            Limits.NightByNight,
            result.Count > 1 ? Limits.Intervals : "With one replication there are no intervals.",
            .. Limits.Common(tables, words),
        ];
}
