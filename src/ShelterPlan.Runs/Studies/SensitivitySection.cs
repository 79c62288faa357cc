using ShelterPlan.Core;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Outcomes;
using ShelterPlan.Core.Plans;
using ShelterPlan.Core.Statistics;
using ShelterPlan.Core.Studies;
using ShelterPlan.Reports;
using ShelterPlan.Reports.Content;
using static ShelterPlan.Core.IntervalColumns;

namespace ShelterPlan.Runs.Studies;

/// <summary>
/// How the need for beds answers to arrivals, stays and leaving early, and which of them matters most.
/// </summary>
internal sealed class SensitivitySection
{
    private readonly StudyResults results;
    private readonly Measure measure;
    private readonly string beds;
    private readonly List<Effect> ranked;

    public SensitivitySection(StudyResults results)
    {
        this.results = results;
        var hasOverflow = results.Base.Of(Measure.PeakOverflowBeds).Mean > 0;
        measure = hasOverflow ? Measure.PeakOverflowBeds : Measure.PeakAddedBeds;
        beds = hasOverflow ? "overflow beds" : "more beds";
        var effects = Sensitivity
            .AllOf(results)
            .Select(one => new Effect(NameOf(one.Figure), one.Steps, one.PerTenth(measure)));
        ranked = [.. effects.OrderByDescending(effect => Math.Abs(effect.PerTenth.Mean))];
    }

    /// <summary>
    /// A sentence for the analyst. It names a winner only where the intervals keep the first two apart.
    /// </summary>
    public string? Verdict()
    {
        if (ranked is not [var first, var second, ..] || !first.PerTenth.ExcludesZero)
        {
            return null;
        }

        var change = Words.Count(Math.Abs(first.PerTenth.Mean), "bed");
        if (Sizes(first.PerTenth).Min() > Sizes(second.PerTenth).Max())
        {
            return $"{first.Name} matters most: a tenth more changes the peak by {change}.";
        }

        return $"{first.Name} and {second.Name.ToLowerInvariant()} matter about equally: "
            + $"a tenth more of either changes the peak by about {change}.";
    }

    public Section? Build(Words words)
    {
        if (ranked.Count == 0)
        {
            return null;
        }

        List<Figure> figures = [Ranking(), Curves()];
        if (results.Base.Mean.Shelters.MaxBy(s => s.Nights.Overflow) is { Nights.Overflow: > 0 } busiest)
        {
            figures.Add(Nightly(busiest, words));
        }

        return new Section(
            "What matters most",
            "These scenarios each move one figure and leave the rest as in the base. "
                + "Bands hold nine periods in ten, and whiskers show how sure an average change is.",
            figures
        );
    }

    private static double[] Sizes(Interval effect) =>
        [Math.Abs(effect.Low ?? effect.Mean), Math.Abs(effect.High ?? effect.Mean)];

    private static string NameOf(Lever figure) =>
        figure switch
        {
            Lever.Arrivals => "The number of arrivals",
            Lever.Stay => "The length of stay",
            _ => "The share who leave early",
        };

    private Figure Ranking()
    {
        var columns = new Columns<Effect>
        {
            { "Figure", effect => effect.Name },
            { OfChange("Beds for a tenth more", Shown.Decimal), effect => effect.PerTenth },
        };
        return new Figure(
            $"Change in {beds} at the peak for a tenth more of each",
            columns.ToTable("Ranking", ranked),
            new RangeChart(
                ranked.ConvertAll(effect => Estimate.OfChange(effect.Name, effect.PerTenth)),
                IsChange: true
            ),
            "The slope of a straight line through the scenarios. A tenth more of a share of 20% is 22%."
        );
    }

    private Figure Curves()
    {
        static string Percent(double change) => (change > 0 ? "+" : "") + Words.Percent(change / 100);

        Panel PanelOf(Effect effect)
        {
            double[] changes = [.. effect.Steps.Select(step => step.Change * 100)];
            Interval[] peaks = [.. effect.Steps.Select(step => step.Results.Of(measure))];
            return new Panel(effect.Name, [Line.Of(Series.Overflow, changes, peaks)]);
        }

        var title = Words.Capital(beds);
        var columns = new Columns<(string Figure, SensitivityStep Step)>
        {
            { "Figure", row => row.Figure },
            { "Scenario", row => row.Step.Results.Name },
            { Heading.Percent("Change in the figure"), row => row.Step.Change },
            { InReport(title, Shown.Decimal), row => row.Step.Results.Of(measure) },
        };
        var rows = ranked.SelectMany(effect => effect.Steps.Select(step => (effect.Name, step)));
        var chart = new LineChart(ranked.ConvertAll(PanelOf), "Change from the base", title, Percent)
        {
            HasDots = true,
        };
        return new Figure($"{title} at the peak as each figure changes", columns.ToTable("Sensitivity", rows), chart);
    }

    private Figure Nightly(ShelterTotals busiest, Words words)
    {
        Line LineOf(ScenarioResults scenario, string name, Colour colour) =>
            Line.ByNight(new Series(name, colour), scenario.DailyOverflow(busiest.Name));

        Panel PanelOf(Effect effect) =>
            new(
                $"{effect.Name}: {effect.Lowest.Name} to {effect.Highest.Name}",
                [
                    LineOf(effect.Lowest, "Lowest value", Colour.Existing),
                    LineOf(results.Base, "Base", Colour.Unmet),
                    LineOf(effect.Highest, "Highest value", Colour.Overflow),
                ]
            );

        var columns = NightTable.Columns(words);
        var ends = ranked.SelectMany(effect => new[] { effect.Lowest, effect.Highest });
        foreach (var scenario in ends.Prepend(results.Base).Distinct())
        {
            var overflow = scenario.Mean.Shelter(busiest.Name).DailyOverflow;
            columns.Add(Heading.Tenths(scenario.Name), night => overflow[night]);
        }

        return new Figure(
            $"Overflow at {busiest.Name}, night by night",
            columns.ToTable("Sensitivity by night", busiest.DailyOverflow.Length),
            LineChart.ByNight("Overflow beds", words, ranked.ConvertAll(PanelOf)),
            "This shelter has the most overflow in the base."
        );
    }

    /// <summary>One figure's scenarios, and the beds that a tenth more of it adds.</summary>
    private sealed record Effect(string Name, List<SensitivityStep> Steps, Interval PerTenth)
    {
        public ScenarioResults Lowest => Steps[0].Results;

        public ScenarioResults Highest => Steps[^1].Results;
    }
}
