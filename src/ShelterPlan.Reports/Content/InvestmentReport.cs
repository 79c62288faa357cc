using ShelterPlan.Core;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Investment;
using ShelterPlan.Core.Planning;
using ShelterPlan.Core.Plans;
using ShelterPlan.Core.Studies;
using static ShelterPlan.Core.Heading;

namespace ShelterPlan.Reports.Content;

/// <summary>The report of an investment plan.</summary>
internal sealed class InvestmentReport(InvestmentResult result, Privacy privacy)
{
    private const int OrdersInAnswer = 6;

    private static readonly Series Built = new("With the plan", Ink.Existing);
    private static readonly Series Nothing = new("Building nothing", Ink.Overflow);

    private readonly CaseTables tables = result.Menu.Tables;
    private readonly Words words = new(result.Menu.Tables);

    private string Futures =>
        tables.Population is null
            ? "the listed youth"
            : Words.Count(result.Trial?.Built.Runs.Count ?? 0, "fresh future");

    public Report Build()
    {
        List<Section?> sections = [Orders()];
        List<Tile> tiles =
        [
            result.Menu.Choices.Count == 0
                ? new("None", "listed as possible to build")
                : new(Words.Count(result.Buildout.Beds(tables)), $"lasting {words.BedsWord} to add"),
            new(words.ShortMoney(result.InvestmentCost), "to build and run them"),
        ];
        if (result.Trial is var (built, nothing))
        {
            sections.AddRange(Trial(built, nothing), Curve(), WhoGains(built.Mean.Groups, nothing.Mean.Groups));
            tiles.Add(new(words.ShortMoney(result.NetSaving!.Value.Mean), "saved against building nothing"));
            tiles.Add(
                new(
                    Words.Mean(built.Of(StudyRun.PeakOverflow).Mean),
                    $"overflow {words.BedsWord} still needed at the peak"
                )
            );
        }

        return new Report(
            tables.Name ?? "Investment plan",
            "Investment plan",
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

    private string Say(Order order)
    {
        var place = Names.Same(order.Service, Service.FamilyUnit) ? Service.FamilyUnit : "bed";
        if (order.Opens)
        {
            return $"open {order.Organization} with {Words.Count(order.Units, place)}";
        }

        return tables.IsBed(order.Service)
            ? $"{Words.Count(order.Units, place)} at {order.Organization}"
            : $"{Words.Count(order.Units, "appointment")} a day of {order.Service} at {order.Organization}";
    }

    private IEnumerable<string> Answer()
    {
        var (orders, beds) = (result.Buildout.Orders, result.Buildout.Beds(tables));
        if (orders.IsEmpty)
        {
            yield return result.Menu.Choices.Count == 0
                ? "Nothing was chosen, because the case lists nothing that can be built inside the period. Say what can be, in the additions or sites table, or give offers a max_capacity and an extra_cost."
            : result.Status is PlanStatus.Interrupted or PlanStatus.TimeLimit
                ? "The search ended before it found anything better than building nothing."
            : $"Build nothing: over {words.Period}, no lasting capacity within the budgets was found to save more than it costs.";
        }
        else
        {
            var others = orders.Where(o => !tables.IsBed(o.Service)).Sum(o => o.Units);
            var appointments = others > 0 ? $" and {Words.Count(others, "daily appointment")}" : "";
            yield return $"Add {words.Beds(beds, "lasting")}{appointments}, for {words.Money(result.InvestmentCost)} over {words.Period}."
                + Headline.LowInventory(tables);
            var named = orders
                .OrderByDescending(o => tables.IsBed(o.Service))
                .ThenByDescending(o => o.Units)
                .Take(OrdersInAnswer)
                .OrderBy(o => o.ReadyDay)
                .GroupBy(o => o.ReadyDay);
            var rest =
                orders.Length > OrdersInAnswer
                    ? $" The report lists {Words.Count(orders.Length - OrdersInAnswer, "smaller order")} too."
                    : "";
            yield return Words.Capital(
                string.Join("; ", named.Select(day => $"from {words.Day(day.Key)}, {Words.List(day.Select(Say))}"))
            )
                + "."
                + rest;
        }

        if (result is { Trial: var (built, nothing), NetSaving: { } saving })
        {
            var (with, without) = (built.Of(StudyRun.OverflowNights).Mean, nothing.Of(StudyRun.OverflowNights).Mean);
            if (!orders.IsEmpty)
            {
                yield return $"Tried on {Futures}, this saves {words.Money(saving.Mean)}{Words.Range(saving, words.Money)} against adding no beds at all and sending the whole shortfall to overflow. "
                    + "That is after paying for itself, and counts penalties for unmet needs. "
                    + $"Overflow goes from {Words.Count(without)} to {Words.Count(with, "bed night")}, and youth with no shelter from {Words.Mean(nothing.Of(StudyRun.Unplaced).Mean)} to {Words.Mean(built.Of(StudyRun.Unplaced).Mean)}.";
            }

            var overflowing = built.Values(StudyRun.OverflowNights).Count(nights => nights > 0);
            var share = tables.Population is null ? "" : $" in {overflowing} of {built.Runs.Count} futures";
            yield return overflowing == 0
                ? $"No overflow bed is needed for {Futures}."
                : $"Overflow is still needed{share}, with {words.Beds(built.Of(StudyRun.PeakOverflow).Mean)} at the peak."
                    + Headline.Families(tables, name => built.Of(name).Mean)
                    + (orders.IsEmpty ? Headline.LowInventory(tables) : "");
        }

        yield return $"For {(tables.Population is null ? "the listed youth" : $"the {Words.Count(result.Futures, "future")} that it was chosen on")}, building and operating cost {words.Money(result.Cost)}. "
            + words.Proof(result.LowerBound, result.Gap, result.Status);
    }

    private Section Orders()
    {
        var spending = new Figure(
            "Spending in each phase",
            new Table(
                "Spending",
                ["Phase", "From", Money("One-off"), Money("Running"), Money("Total"), Money("Budget")],
                result.Spending.Select(s =>
                    new[]
                    {
                        s.Phase.Name,
                        words.DayCell(s.Phase.FirstDay),
                        s.OneOff,
                        s.Running,
                        s.Total,
                        (object?)s.Phase.Budget ?? "no limit",
                    }
                )
            ),
            result.InvestmentCost == 0
                ? null
                : new BarChart(
                    [new("One-off", Ink.Extra), new("Running", Ink.Existing), new("Budget left", Ink.Neutral)],
                    [
                        .. result.Spending.Select(s => new Bar(
                            s.Phase.Name,
                            [s.OneOff, s.Running, s.Phase.Budget - s.Total ?? 0],
                            words.ShortMoney(s.Total)
                        )),
                    ],
                    Shown.Money
                )
        );
        var orders = new Figure(
            "Orders",
            new Table(
                "Orders",
                ["Organization", "Service", "Ordered in", "Ready", Count("Units"), "New shelter"],
                result.Buildout.Orders.Select(o =>
                    new[]
                    {
                        o.Organization,
                        o.Service,
                        o.Phase,
                        words.DayCell(o.ReadyDay),
                        o.Units,
                        o.Opens ? "yes" : "no",
                    }
                )
            )
        );
        return new Section(
            "What to build",
            "What is added stays to the end of the period, and is paid for on every day, used or not.",
            result.Buildout.Orders.IsEmpty ? [spending] : [orders, spending]
        );
    }

    private Section Trial(ScenarioResults built, ScenarioResults nothing)
    {
        (string Name, Func<ScenarioResults, Interval> Of)[] rows =
        [
            (words.WithUnit("Operating cost"), s => s.Of(StudyRun.Cost)),
            ("Overflow bed nights", s => s.Of(StudyRun.OverflowNights)),
            ("Overflow beds at the peak", s => s.Of(StudyRun.PeakOverflow)),
            ("Youth with no shelter", s => s.Of(StudyRun.Unplaced)),
            ("Nights with any overflow", s =>
                Interval
                    .Of(s.Runs.Select(r => (double)r.Digest.DailyBeds.Count(night => night.Overflow > 0)))
                    .FromZero()
            ),
            ("Chance of any overflow (%)", s => s.ChanceOfOverflow.Over(0.01)!.Value),
        ];
        var days = Sections.Days(tables.HorizonDays);
        Interval[] Nightly(ScenarioResults side) =>
            [.. days.Select((_, i) => Interval.Of(side.Runs.Select(r => r.Digest.DailyBeds[i].Overflow)).FromZero())];
        var (with, without) = (Nightly(built), Nightly(nothing));
        return new Section(
            "Against building nothing",
            $"Both were planned for {Futures}{(tables.Population is null ? "" : " that played no part in the choice")}. Low and high are the ends of a 90% interval.",
            [
                new Figure(
                    "The two side by side",
                    new Table(
                        "Against nothing",
                        [
                            "Measure",
                            .. Words.Headings(Built.Name, Shown.Count),
                            .. Words.Headings(Nothing.Name, Shown.Count),
                        ],
                        rows.Select(r =>
                            (object?[])[r.Name, .. Words.Cells(r.Of(built)), .. Words.Cells(r.Of(nothing))]
                        )
                    )
                ),
                new Figure(
                    "Overflow beds night by night",
                    new Table(
                        "Overflow by night",
                        [
                            "Night",
                            .. Words.Headings(Built.Name, Shown.Decimal),
                            .. Words.Headings(Nothing.Name, Shown.Decimal),
                        ],
                        days.Select(
                            (_, i) =>
                                (object?[])[words.DayCell(i + 1), .. Words.Cells(with[i]), .. Words.Cells(without[i])]
                        )
                    ),
                    new LineChart(
                        [new Panel(null, [Line.Of(Built, days, with), Line.Of(Nothing, days, without)])],
                        "Night",
                        "Overflow beds",
                        words.ShortDay
                    ),
                    Limits.LastNights
                ),
            ]
        );
    }

    private Section? Curve()
    {
        var curve = result.Curve;
        if (curve.Count < 2)
        {
            return null;
        }

        double? Bought(int i, string measure) =>
            i == 0
                ? null
                : (curve[i - 1].Results.Of(measure).Mean - curve[i].Results.Of(measure).Mean)
                    / (curve[i].Spent - curve[i - 1].Spent);
        var table = new Table(
            "Budget curve",
            [
                Money("Spent"),
                Count("Beds"),
                .. Words.Headings("Overflow bed nights", Shown.Count),
                Money("Operating cost"),
                Count($"Nights avoided by each further {words.Money(1000)}"),
                Money($"Saved by each further {words.Money(1)}"),
            ],
            curve.Select(
                (p, i) =>
                    (object?[])
                        [
                            p.Spent,
                            p.Beds,
                            .. Words.Cells(p.Results.Of(StudyRun.OverflowNights)),
                            p.Results.Of(StudyRun.Cost).Mean,
                            1000 * Bought(i, StudyRun.OverflowNights),
                            Bought(i, StudyRun.Cost),
                        ]
            )
        );
        var line = Line.Of(
            Sections.Overflow,
            [.. curve.Select(p => p.Spent)],
            [.. curve.Select(p => p.Results.Of(StudyRun.OverflowNights))]
        );
        return new Section(
            "What more money buys",
            "Each point is the best use found for one total budget, free of the phases' own budgets. These points are not proven best. "
                + "Where further spending saves less than it costs, building no longer pays for itself, though it still spares youth nights in overflow.",
            [
                new Figure(
                    "Overflow as spending grows",
                    table,
                    new LineChart(
                        [new Panel(null, [line])],
                        "Spent on building and running",
                        "Overflow bed nights",
                        words.ShortMoney
                    )
                    {
                        HasDots = true,
                    }
                )
                {
                    IsTableOpen = true,
                },
            ]
        );
    }

    private Section? WhoGains(List<GroupOutcome> built, List<GroupOutcome> nothing)
    {
        // The two sides have the same youth, so one row can hold both, and small counts are hidden in each and in their difference.
        var before = nothing.ToDictionary(g => (g.Attribute, g.Value));
        var both = built.Select(g => g with { Earlier = before[(g.Attribute, g.Value)] });
        static GroupMeasure[] Pair(string name, Func<GroupOutcome, double> count) =>
            [
                GroupMeasure.Share($"{name}, building nothing", g => count(g.Earlier!)),
                new(
                    Heading.Percent($"{name}, with the plan"),
                    [count, g => Math.Abs(count(g) - count(g.Earlier!))],
                    g => count(g) / g.Youth
                ),
            ];
        GroupMeasure[] measures =
        [
            new(Tenths("Overflow nights spared, for each youth"), [g => g.InOverflow, g => g.Earlier!.InOverflow], g =>
                (g.Earlier!.OverflowNights - g.OverflowNights) / g.Youth
            ),
            .. Pair("In overflow", g => g.InOverflow),
            .. Pair("Unplaced", g => g.Unplaced),
        ];
        List<Figure> figures =
        [
            .. Fairness.ByGroup("What changes for each group", "Who gains", both, privacy, measures, charted: 0),
        ];
        return figures.Count == 0 || result.Buildout.Orders.IsEmpty
            ? null
            : new Section("Who gains", "New beds help only the youth whom their shelters accept.", figures);
    }

    private IEnumerable<string> Caveats() =>
        [
            "What to build is chosen without knowing the future, but each future is then served with full knowledge of its arrivals. Real operating costs will be higher; simulating the built case shows by how much.",
            "There are no night-by-night extra beds here: a youth has a lasting bed or an overflow bed.",
            "One-off costs count in full, and nothing is credited for what the new capacity is worth after the period ends. A short period therefore builds too little, unless the case gives only this period's share of each one-off cost.",
            "The gap is proven for the futures that the plan was chosen on. Other buildouts within the gap may be as good.",
            tables.Population is null
                ? "The case has no population, so there is one known future, and the plan is fitted to it."
                : Limits.Intervals,
            .. Limits.Common(tables, words),
        ];
}
