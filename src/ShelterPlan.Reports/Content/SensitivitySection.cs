using ShelterPlan.Core;
using ShelterPlan.Core.Studies;

namespace ShelterPlan.Reports.Content;

/// <summary>How the need for beds answers to arrivals, stays and leaving early, and which of them matters most.</summary>
internal sealed class SensitivitySection
{
    private readonly StudyResults results;
    private readonly string measure;
    private readonly string beds;
    private readonly List<(Sensitivity Of, Interval Effect)> ranked;

    public SensitivitySection(StudyResults results)
    {
        this.results = results;
        (measure, beds) =
            results.Base.Of(StudyRun.PeakOverflow).Mean > 0
                ? (StudyRun.PeakOverflow, "overflow beds")
                : (StudyRun.PeakAdded, "more beds");
        ranked =
        [
            .. results
                .Sensitivities()
                .Select(s => (Of: s, Effect: s.PerTenth(measure)))
                .OrderByDescending(s => Math.Abs(s.Effect.Mean)),
        ];
    }

    /// <summary>A sentence for the answer. It names a winner only where the intervals keep the first two apart.</summary>
    public string Verdict =>
        ranked switch
        {
            [var first, var second, ..] when first.Effect.ExcludesZero => Sizes(first.Effect).Min()
            > Sizes(second.Effect).Max()
                ? $" {Name(first.Of)} matters most: a tenth more changes the peak by {Words.Count(Math.Abs(first.Effect.Mean), "bed")}."
                : $" {Name(first.Of)} and {Name(second.Of).ToLowerInvariant()} matter about equally: a tenth more of either changes the peak by about {Words.Count(Math.Abs(first.Effect.Mean), "bed")}.",
            _ => "",
        };

    public Section? Build(Words words)
    {
        if (ranked.Count == 0)
        {
            return null;
        }

        var ranking = new Figure(
            $"Change in {beds} at the peak for a tenth more of each",
            new Table(
                "Ranking",
                ["Figure", .. Words.Headings("Beds for a tenth more", Shown.Decimal)],
                ranked.Select(r => (object?[])[Name(r.Of), .. Words.Cells(r.Effect)])
            ),
            new RangeChart([.. ranked.Select(r => new Estimate(Name(r.Of), r.Effect))], IsChange: true),
            "The slope of a straight line through the scenarios. A tenth more of a share of 20% is 22%."
        );
        var curves = new Figure(
            $"{Words.Capital(beds)} at the peak as each figure changes",
            new Table(
                "Sensitivity",
                [
                    "Figure",
                    "Scenario",
                    Heading.Percent("Change in the figure"),
                    .. Words.Headings(Words.Capital(beds), Shown.Decimal),
                ],
                ranked.SelectMany(r =>
                    r.Of.Steps.Select(s =>
                        (object?[])[Name(r.Of), s.Results.Name, s.Change, .. Words.Cells(s.Results.Of(measure))]
                    )
                )
            ),
            new LineChart(
                [
                    .. ranked.Select(r => new Panel(
                        Name(r.Of),
                        [
                            Line.Of(
                                Sections.Overflow,
                                [.. r.Of.Steps.Select(s => s.Change * 100)],
                                [.. r.Of.Steps.Select(s => s.Results.Of(measure))]
                            ),
                        ]
                    )),
                ],
                "Change from the base",
                Words.Capital(beds),
                x => (x > 0 ? "+" : "") + Words.Percent(x / 100)
            )
            {
                HasDots = true,
            }
        );
        return new Section(
            "What matters most",
            "These scenarios each move one figure and leave the rest as in the base. Bands and whiskers are 90% intervals.",
            [ranking, curves, .. Nightly(words)]
        );
    }

    private static double[] Sizes(Interval effect) =>
        [Math.Abs(effect.Low ?? effect.Mean), Math.Abs(effect.High ?? effect.Mean)];

    private static string Name(Sensitivity sensitivity) =>
        sensitivity.Figure switch
        {
            Lever.Arrivals => "The number of arrivals",
            Lever.Stay => "The length of stay",
            _ => "The share who leave early",
        };

    private IEnumerable<Figure> Nightly(Words words)
    {
        if (results.Base.Mean.Shelters.MaxBy(s => s.Nights.Overflow) is not { Nights.Overflow: > 0 } busiest)
        {
            yield break;
        }

        var days = Sections.Days(busiest.DailyOverflow.Length);
        Line Of(ScenarioResults scenario, Series series) => Line.Of(series, days, scenario.DailyOverflow(busiest.Name));
        var ends = ranked.Select(r => (r.Of, Low: r.Of.Steps[0].Results, High: r.Of.Steps[^1].Results)).ToList();
        var shown = ends.SelectMany(e => new[] { e.Low, e.High })
            .Prepend(results.Base)
            .Distinct()
            .Select(s => (s.Name, s.Mean.Shelters.First(o => o.Name == busiest.Name).DailyOverflow))
            .ToList();
        yield return new Figure(
            $"Overflow at {busiest.Name}, night by night",
            new Table(
                "Sensitivity by night",
                ["Night", .. shown.Select(s => Heading.Tenths(s.Name))],
                days.Select(
                    (_, i) => (object?[])[words.DayCell(i + 1), .. shown.Select(s => (object)s.DailyOverflow[i])]
                )
            ),
            new LineChart(
                [
                    .. ends.Select(e => new Panel(
                        $"{Name(e.Of)}: {e.Low.Name} to {e.High.Name}",
                        [
                            Of(e.Low, new("Lowest value", Ink.Existing)),
                            Of(results.Base, new("Base", Ink.Unmet)),
                            Of(e.High, new("Highest value", Ink.Overflow)),
                        ]
                    )),
                ],
                "Night",
                "Overflow beds",
                words.ShortDay
            ),
            "This shelter has the most overflow in the base."
        );
    }
}
