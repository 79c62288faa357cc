using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Outcomes;
using ShelterPlan.Core.Simulation;
using ShelterPlan.Core.Studies;
using ShelterPlan.Reports;
using ShelterPlan.Reports.Content;
using ShelterPlan.Runs.Figures;
using ShelterPlan.Runs.Pathways;

namespace ShelterPlan.Runs.Studies;

/// <summary>The first page of a study's report, and the notes that go on from it.</summary>
internal sealed class StudyBrief(StudyResults results, KeyFigures figures, Words words)
{
    private readonly CaseTables tables = words.Tables;
    private readonly ScenarioResults usual = results.Base;
    private readonly PeakWords say = new(
        words,
        figures[KeyFigure.PeakAddedBeds],
        figures[KeyFigure.Spending],
        results.Base.Mean.DailyBeds
    );

    private double Peak => figures[KeyFigure.PeakAddedBeds];
    private double Unplaced => figures[KeyFigure.UnmetBedYouth];
    private double ShutOut => LeftOut.ShareShutOut(usual.Outcome);

    public Brief Build(EmptyStart? start, ShortageSection shortage, PathwaySummary pathway) =>
        new()
        {
            Question = PeakWords.Question,
            Answer = say.Answer(results.Replications, ShutOut),
            Tiles = say.Tiles(usual.Mean),
            Warnings = Warning.Of([
                Stopped(),
                PeriodWarnings.EmptyStart(words, start, figures[KeyFigure.Spending]),
                .. pathway.Warnings(),
            ]),
            Points =
            [
                say.Today(),
                say.Change(
                    Peak > 0 ? PeakWords.Apart(tables, usual.Mean.BedTypes, Mean) : null,
                    shortage.ForWhom(),
                    LeftOut.Unplaced(Unplaced)
                ),
                say.Certainty(
                    say.Range(figures.WithRange(KeyFigure.PeakAddedBeds), figures.WithRange(KeyFigure.Spending)),
                    RangeWords.FromFew(words, results.Replications),
                    AcrossScenarios(),
                    PeakWords.Foresight
                ),
                say.Basis(),
            ],
            Figures = PeakWords.Figures,
        };

    public IEnumerable<Message?> Notes(ShortageSection shortage, SensitivitySection sensitivity, Privacy privacy) =>
        [
            Message.Join(
                say.AlmostAlways(figures.WithRange(KeyFigure.PeakAddedBeds), results.Replications),
                Overflow(),
                say.NextStep(ShutOut)
            ),
            shortage.Answer(),
            results.Scenarios.Count > 1 ? Message.Join(sensitivity.Verdict(), UnpaidScenarios()) : null,
            LeftOut.Unplaced(Unplaced, Mean(Measure.UnmetBedNights), usual.Mean.Groups, privacy),
            Message.Join(say.Cost(), PeakWords.PaperModel(tables, withScenarios: true)),
        ];

    private double Mean(Measure measure) => usual.Of(measure).Mean;

    private string? Overflow() =>
        figures[KeyFigure.PeakOverflowBeds] is > 0 and var beds
            ? $"Once shelters have added what they can, the busiest night takes {words.Beds(beds, "overflow")} "
                + $"elsewhere{(results.Replications > 1 ? " on average" : "")}."
            : null;

    private string? AcrossScenarios()
    {
        if (results.Scenarios.Count < 2)
        {
            return null;
        }

        var ranked = results
            .Scenarios.OrderBy(s => s.Of(Measure.PeakAddedBeds).Mean)
            .Select(s => $"{Words.Mean(s.Of(Measure.PeakAddedBeds).Mean)} ({(s == usual ? "no change" : s.Name)})")
            .ToList();
        return $"With {Words.Count(results.Scenarios.Count - 1, "other scenario")}, "
            + $"the beds run from {ranked[0]} to {ranked[^1]}.";
    }

    /// <summary>A study prices overflow alone, so a scenario that must be paid for would pass for a saving.</summary>
    private Message? UnpaidScenarios()
    {
        if (!results.Scenarios.Any(scenario => ScenarioSection.HasOwnCost(tables, scenario.Name)))
        {
            return null;
        }

        return $"This study leaves out what a scenario's new beds or programs cost, so a lower cost is no saving. "
            + $"To set them against their prices, use {Mention.Command("compare")}.";
    }

    private Warning? Stopped() =>
        results.Replications < results.Study.Replications
            ? new(
                $"The study was stopped after {results.Replications} of {words.Simulated(results.Study.Replications)}."
            )
            : null;
}
