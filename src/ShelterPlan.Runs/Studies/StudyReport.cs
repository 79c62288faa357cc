using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Outcomes;
using ShelterPlan.Core.Plans;
using ShelterPlan.Core.Studies;
using ShelterPlan.Reports;
using ShelterPlan.Reports.Content;

namespace ShelterPlan.Runs;

/// <summary>The report of a study: the base on average, and each scenario against it.</summary>
internal sealed class StudyReport(StudyResults results, Privacy privacy)
{
    private readonly CaseTables tables = results.Study.Source.Tables;
    private readonly Words words = new(results.Study.Source.Tables);
    private readonly PlanTotals mean = results.Base.Mean;
    private readonly SensitivitySection sensitivity = new(results);

    private bool HasIntervals => results.Replications > 1;

    private BedSection Beds => new(mean, words) { Band = HasIntervals ? results.Base.DailyOverflow : null };

    private ServiceSection Services => new(mean);

    public Report Build()
    {
        var ofBase = HasIntervals
            ? $" These are means of the base over {results.Replications} draws. "
                + "Each draw peaks on its own night, so the mean by night stays below the mean peak."
            : " These figures are for the base.";
        Section?[] sections =
        [
            Beds.Build(Disclaimers.Kinds + ofBase),
            Services.Build(),
            new ScenarioSection(results).Build(),
            sensitivity.Build(words),
            Fairness.Section(mean.Groups, privacy, []),
        ];
        var added = results.Base.Of(Measure.PeakAddedBeds).Mean;
        List<Tile> tiles =
        [
            new(Words.Mean(added), $"more {words.BedsWord} at the peak{Headline.Proviso(tables, added)}"),
            Services.Tile,
            new(
                words.ShortMoney(results.Base.Of(Measure.Cost).Mean),
                $"cost over {Words.Count(tables.HorizonDays, "day")}"
            ),
            new(Words.Mean(results.Base.Of(Measure.UnmetBedYouth).Mean), "youth whom no shelter accepts"),
        ];
        return new Report(
            tables.Name ?? "Capacity study",
            "Study",
            Answer(),
            tiles,
            [.. sections.OfType<Section>()],
            [.. Caveats()],
            words
        )
        {
            Caveats = [.. Assumption.Standing(tables)],
        };
    }

    private List<string> Answer()
    {
        var isShort = results.Base.Of(Measure.PeakAddedBeds).Mean > 0;
        List<string> answer = isShort ? [Shortage(), Overflow()] : [Headline.NoShortage(tables, words)];
        answer.AddRange(Services.Answer());
        answer.Add(Unplaced());
        if (results.Scenarios.Count > 1)
        {
            answer.Add(AcrossScenarios());
        }

        answer.Add(Cost());
        return answer;
    }

    private string Shortage()
    {
        var added = results.Base.Of(Measure.PeakAddedBeds);
        var subject = HasIntervals ? "On average, shelters" : "Shelters";
        var range = Words.Range(added, Words.Mean);
        return $"{subject} need {words.Beds(added.Mean, "more")} at the peak{range}, over {words.Period}."
            + Headline.Families(tables, measure => results.Base.Of(measure).Mean)
            + Headline.Floor(tables)
            + Headline.LowInventory(tables);
    }

    private string Overflow()
    {
        var beds = words.Beds(results.Base.Of(Measure.PeakOverflowBeds).Mean, "overflow");
        var most = Words.Count(results.Base.Values(Measure.PeakOverflowBeds).Max());
        var worst = HasIntervals ? $", and {most} in the worst of {results.Replications} draws" : "";
        return $"Once shelters have added what they can, they need {beds} elsewhere at the peak{worst}.{Beds.Where()}";
    }

    private string Unplaced()
    {
        var unplaced = results.Base.Of(Measure.UnmetBedYouth).Mean;
        if (unplaced == 0)
        {
            return Headline.AllPlaced(tables);
        }

        var youth = Words.Capital(Words.Mean(unplaced));
        var average = HasIntervals ? " on average" : "";
        return $"{youth} youth{average} cannot be placed, because no shelter with a bed accepts them.";
    }

    private string AcrossScenarios()
    {
        var ranked = results
            .Scenarios.OrderBy(s => s.Of(Measure.PeakAddedBeds).Mean)
            .Select(s => $"{Words.Mean(s.Of(Measure.PeakAddedBeds).Mean)} ({s.Name})")
            .ToList();
        return $"Across the base and {Words.Count(results.Scenarios.Count - 1, "scenario")}, "
            + $"the need at the peak runs from {ranked[0]} to {ranked[^1]} "
            + $"more {words.BedsWord}.{sensitivity.Verdict()}";
    }

    private string Cost()
    {
        var cost = results.Base.Of(Measure.Cost);
        var options = results.Study.Options;
        var text =
            $"The base costs {words.Money(cost.Mean)}{Words.Range(cost, words.Money)}, "
            + "counting penalties for unmet needs. "
            + $"Every plan of the study is proven within {Words.Gap(results.LargestGap)} of its least cost, "
            + "and knows every arrival in advance, so these costs are a floor.";
        if (options.IsUsualWorkOnly && results.LargestGap > options.Gap)
        {
            text +=
                $" Some searches did their usual amount of work without reaching {Words.Gap(options.Gap)}. "
                + $"{Words.LongerSearch}";
        }

        if (results.Replications < results.Study.Replications)
        {
            text += $" The study was stopped after {results.Replications} of {results.Study.Replications} draws.";
        }

        return text;
    }

    private IEnumerable<string> Caveats() =>
        [
            Disclaimers.Foresight,
            Disclaimers.NightByNight,
            HasIntervals ? Disclaimers.Intervals : "With one run of each scenario there are no intervals.",
            Disclaimers.Ties,
            .. Disclaimers.Common(tables, words),
        ];
}
