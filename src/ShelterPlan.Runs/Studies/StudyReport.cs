using ShelterPlan.Core;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Outcomes;
using ShelterPlan.Core.Plans;
using ShelterPlan.Core.Simulation;
using ShelterPlan.Core.Studies;
using ShelterPlan.Reports;
using ShelterPlan.Reports.Content;
using ShelterPlan.Runs.Figures;
using ShelterPlan.Runs.Pathways;

namespace ShelterPlan.Runs.Studies;

/// <summary>The report of a study: the base on average, and each scenario against it.</summary>
internal sealed class StudyReport(
    StudyResults results,
    KeyFigures figures,
    EmptyStart? emptyStart,
    Privacy privacy,
    PathwayResults? pathwayResults
)
{
    private readonly PathwaySummary pathway = new(pathwayResults);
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
            ? $" These are averages of the base over {words.Simulated(results.Replications)}. "
                + "Each peaks on its own night, so the average by night stays below the average peak."
            : " These figures are for the base.";
        var shortage = new ShortageSection(mean.Shortage, privacy) { IsMean = HasIntervals };
        var staff = new StaffSection(mean, words);
        Section?[] sections =
        [
            new BedTypeSection(tables, mean.BedTypes, words).Build(
                "These are the base's means, with everyone served.",
                BedTypesByScenario()
            ),
            pathway.Section("With everyone served"),
            shortage.Build(),
            Beds.Build(Disclaimers.Sources + ofBase),
            Services.Build(),
            staff.Build(),
            new ScenarioSection(results).Build(),
            sensitivity.Build(words),
            Fairness.Section(mean.Groups, privacy, []),
        ];

        var brief = new StudyBrief(results, figures, words);
        Message?[] details =
        [
            .. brief.Notes(shortage, sensitivity, privacy),
            .. pathway.Answer(),
            .. Services.Answer(),
            .. staff.Answer(),
            Cost(),
        ];
        return new Report(
            tables.Name ?? "Capacity study",
            "Study",
            brief.Build(emptyStart, shortage, pathway),
            [.. details.OfType<Message>()],
            [.. sections.OfType<Section>()],
            [.. Caveats()],
            words
        )
        {
            Caveats = [.. Assumption.Standing(tables)],
            Method = Methods.Of(Methods.Plans, Methods.Sample(words, results.Replications)),
        };
    }

    private List<Figure> BedTypesByScenario()
    {
        if (results.Scenarios.Count < 2 || mean.BedTypes.Count == 0)
        {
            return [];
        }

        var bedTypes = BedTypeSection.Compared(
            tables,
            "Scenario",
            results.Scenarios.Select(s => new NamedBedTypes(s.Name, s.Mean.BedTypes))
        );
        if (mean.Flows is null)
        {
            return [bedTypes];
        }

        var columns = new Columns<ScenarioResults>
        {
            { "Scenario", s => s.Name },
            { Heading.Count("Youth"), s => s.Of(Measure.Youth).Mean },
            { Heading.Count("Stays"), s => s.Of(Measure.Stays).Mean },
            { Heading.Count("Returns"), s => s.Mean.Flows!.Returns() },
            { Heading.Count("Youth housed"), s => s.Of(Measure.YouthHoused).Mean },
        };
        const string Note =
            "Youth who are diverted count as housed. Those whom prevention keeps from arriving do not, "
            + "nor do those who leave unhoused and no longer return, so a change for the better can lower this count.";
        return
        [
            bedTypes,
            new Figure("Youth housed, by scenario", columns.ToTable("Scenario housing", results.Scenarios), Note: Note),
        ];
    }

    private Message Cost()
    {
        var cost = results.Base.Of(Measure.Cost);
        var options = results.Study.Options;
        Message text =
            $"With the penalties for unmet needs and waiting, the base costs {words.Money(cost.Mean)} {words.Over}. "
            + $"Every plan of the study is proven within {Words.Gap(results.LargestGap)} of its least cost.";
        if (options.IsUsualWorkOnly && results.LargestGap > options.Gap)
        {
            text +=
                $" Some searches did their usual amount of work without reaching {Words.Gap(options.Gap)}. "
                + Words.LongerSearch;
        }

        return text;
    }

    private IEnumerable<string> Caveats() =>
        [
            Disclaimers.Foresight,
            Disclaimers.NightByNight,
            HasIntervals ? Disclaimers.Ranges : "With one run of each scenario there are no ranges.",
            Disclaimers.OtherPlans,
            .. pathway.Limits(isBlocking: false),
            .. Disclaimers.Common(tables, words),
        ];
}
