using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Outcomes;
using ShelterPlan.Core.Simulation;
using ShelterPlan.Core.Studies;
using ShelterPlan.Reports;
using ShelterPlan.Reports.Content;
using ShelterPlan.Runs.Figures;
using ShelterPlan.Runs.Pathways;

namespace ShelterPlan.Runs.Studies;

/// <summary>The first page of a study's report.</summary>
internal sealed class StudyBrief(StudyResults results, KeyFigures figures, SensitivitySection sensitivity, Words words)
{
    private readonly CaseTables tables = results.Study.Source.Tables;
    private readonly ScenarioResults usual = results.Base;
    private readonly BriefWords say = new(results.Study.Source.Tables, words);

    private bool HasRange => results.Replications > 1;
    private double Peak => figures[KeyFigure.PeakAddedBeds];

    public Brief Build(EmptyStart? start, ShortageSection shortage, Privacy privacy, PathwaySummary pathway)
    {
        var shutOut = BriefWords.ShareShutOut(usual.Outcome);
        var counted = HasRange
            ? $"the busiest night of each of {words.Simulated(results.Replications)}"
            : "the busiest night";
        return new Brief
        {
            Question = "How many more beds does it take to serve every youth, and how much could that change?",
            Answer = (Peak > 0 ? Shortage() : Headline.NoShortage(tables, words)) + BriefWords.ShutOut(shutOut),
            Tiles =
            [
                new(Words.Mean(Peak), $"{words.BedsLabel(Peak, "more")} at the peak{Headline.Proviso(tables, Peak)}"),
                new ServiceSection(usual.Mean).Tile,
                say.YearlyCost(figures[KeyFigure.Spending]),
                new(Words.Mean(figures[KeyFigure.UnmetBedYouth]), "youth whom no shelter accepts"),
            ],
            Warnings =
            [
                Stopped(),
                UnpaidScenarios(),
                say.EmptyStart(start, figures[KeyFigure.Spending]),
                .. pathway.Warnings(),
            ],
            Action = say.CheckFirst(shutOut) + (Peak > 0 ? Action() : say.AddNoBeds()),
            ForWhom = shortage.Answer(),
            Range =
                say.Range(figures.WithRange(KeyFigure.PeakAddedBeds), figures.WithRange(KeyFigure.Spending))
                + say.FromFew(results.Replications)
                + AcrossScenarios(),
            Cost = say.Cost(figures[KeyFigure.Spending], figures[KeyFigure.Cost]),
            LeftOut = say.Unplaced(
                figures[KeyFigure.UnmetBedYouth],
                Mean(Measure.UnmetBedNights),
                usual.Mean.Groups,
                privacy
            ),
            RestsOn =
                $"{say.Youth()} Each plan knows every arrival in advance, so these costs are a floor. "
                + $"The study counts the beds of {counted}, for all whom a shelter accepts. "
                + $"{BriefWords.OtherReports}{say.PaperModel(withScenarios: true)}",
            Charts = [BedSection.ByNight],
        };
    }

    private double Mean(Measure measure) => usual.Of(measure).Mean;

    private string Shortage() =>
        $"{(HasRange ? "On average, shelters" : "Shelters")} need {words.Beds(Peak, "more")} at the peak, "
        + $"over {words.Period}."
        + Headline.Apart(tables, usual.Mean.BedTypes, Mean)
        + Headline.Floor(tables)
        + Headline.LowInventory(tables);

    private Message Action()
    {
        var overflow = words.Beds(figures[KeyFigure.PeakOverflowBeds], "overflow");
        return $"{say.BeReady(figures.WithRange(KeyFigure.PeakAddedBeds), results.Replications)} "
            + $"Once shelters have added what they can, they need {overflow} elsewhere at the peak"
            + $"{(HasRange ? " on average" : "")}, such as in hotels. {BriefWords.FundForGood}";
    }

    private string AcrossScenarios()
    {
        if (results.Scenarios.Count < 2)
        {
            return "";
        }

        var ranked = results
            .Scenarios.OrderBy(s => s.Of(Measure.PeakAddedBeds).Mean)
            .Select(s => $"{Words.Mean(s.Of(Measure.PeakAddedBeds).Mean)} ({s.Name})")
            .ToList();
        return $" Across the base and {Words.Count(results.Scenarios.Count - 1, "scenario")}, "
            + $"the need at the peak runs from {ranked[0]} to {ranked[^1]} "
            + $"more {words.BedsWord}.{sensitivity.Verdict()}";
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

    private string? Stopped() =>
        results.Replications < results.Study.Replications
            ? $"The study was stopped after {results.Replications} of {words.Simulated(results.Study.Replications)}."
            : null;
}
