using ShelterPlan.Core;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Plans;
using ShelterPlan.Core.Studies;
using static ShelterPlan.Core.Heading;

namespace ShelterPlan.Reports.Content;

/// <summary>The report of a study: the base on average, and each scenario against it.</summary>
internal sealed class StudyReport(StudyResults results, Privacy privacy)
{
    private readonly CaseTables tables = results.Study.Source.Tables;
    private readonly Words words = new(results.Study.Source.Tables);
    private readonly Digest mean = results.Base.Mean;
    private readonly SensitivitySection sensitivity = new(results);

    private bool HasIntervals => results.Replications > 1;

    public Report Build()
    {
        var ofBase = HasIntervals
            ? $" These are means of the base over {results.Replications} draws. Each draw peaks on its own night, so the mean by night stays below the mean peak."
            : " These figures are for the base.";
        Section?[] sections =
        [
            Sections.Beds(mean, words, Limits.Kinds + ofBase, [], HasIntervals ? results.Base.DailyOverflow : null),
            Sections.Services(mean),
            Scenarios(),
            sensitivity.Build(words),
            Fairness.Section(mean.Groups, privacy, []),
        ];
        var added = results.Base.Of(StudyRun.PeakAdded).Mean;
        List<Tile> tiles =
        [
            new(Words.Mean(added), $"more {words.BedsWord} at the peak{Headline.Proviso(tables, added)}"),
            new(Words.Count(mean.Hours.Sum(h => h.InHouse + h.Referred)), "more service hours, with referrals"),
            new(
                words.ShortMoney(results.Base.Of(StudyRun.Cost).Mean),
                $"cost over {Words.Count(tables.HorizonDays, "day")}"
            ),
            new(Words.Mean(results.Base.Of(StudyRun.Unplaced).Mean), "youth whom no shelter accepts"),
        ];
        return new Report(
            tables.Name ?? "Capacity study",
            "Study",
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

    private IEnumerable<string> Answer()
    {
        var (added, overflow) = (results.Base.Of(StudyRun.PeakAdded), results.Base.Of(StudyRun.PeakOverflow));
        var average = HasIntervals ? "On average, shelters" : "Shelters";
        yield return added.Mean == 0
            ? Headline.NoShortage(words)
            : $"{average} need {words.Beds(added.Mean, "more")} at the peak{Words.Range(added, Words.Mean)}, over {words.Period}."
                + Headline.Families(tables, name => results.Base.Of(name).Mean)
                + Headline.LowInventory(tables);
        if (added.Mean > 0)
        {
            var worst = HasIntervals
                ? $", and {Words.Count(results.Base.Values(StudyRun.PeakOverflow).Max())} in the worst of {results.Replications} draws"
                : "";
            yield return $"Once shelters have added what they can, they need {words.Beds(overflow.Mean, "overflow")} "
                + $"elsewhere at the peak{worst}.{Sections.Where(mean)}";
        }

        foreach (var sentence in Sections.Hours(mean))
        {
            yield return sentence;
        }

        var unplaced = results.Base.Of(StudyRun.Unplaced).Mean;
        yield return unplaced == 0
            ? "Every youth who needs a bed is placed."
            : $"{Words.Capital(Words.Mean(unplaced))} youth{(HasIntervals ? " on average" : "")} cannot be placed, because no shelter with a bed accepts them.";
        if (results.Scenarios.Count > 1)
        {
            var ranked = results
                .Scenarios.OrderBy(s => s.Of(StudyRun.PeakAdded).Mean)
                .Select(s => $"{Words.Mean(s.Of(StudyRun.PeakAdded).Mean)} ({s.Name})")
                .ToList();
            yield return $"Across the base and {Words.Count(results.Scenarios.Count - 1, "scenario")}, "
                + $"the need at the peak runs from {ranked[0]} to {ranked[^1]} more {words.BedsWord}.{sensitivity.Verdict}";
        }

        var cost = results.Base.Of(StudyRun.Cost);
        var stopped =
            results.Replications < results.Study.Replications
                ? $" The study was stopped after {results.Replications} of {results.Study.Replications} draws."
                : "";
        var options = results.Study.Options;
        var couldGoOn = options.IsUsualWorkOnly && results.LargestGap > options.Gap;
        var more = couldGoOn
            ? $" Some searches did their usual amount of work without reaching {Words.Gap(options.Gap)}. {Words.LongerSearch}"
            : "";
        yield return $"The base costs {words.Money(cost.Mean)}{Words.Range(cost, words.Money)}, counting penalties for unmet needs. Every plan of the study is proven within "
            + $"{Words.Gap(results.LargestGap)} of its least cost, and knows every arrival in advance, so these costs are a floor."
            + more
            + stopped;
    }

    private Section? Scenarios()
    {
        if (results.Scenarios.Count < 2)
        {
            return null;
        }

        var (all, others) = (results.Scenarios, results.Scenarios.Skip(1).ToList());
        var overflow = new Figure(
            "Overflow beds at the peak",
            new Table(
                "Scenarios",
                [
                    "Scenario",
                    Count("Extra and overflow beds"),
                    Count("Most overflow beds"),
                    .. Words.Headings("Mean overflow beds", Shown.Decimal),
                    .. Words.Headings("Change from base", Shown.Decimal),
                    Heading.Percent("Overflow cost change"),
                    Heading.Percent("Referral cost change"),
                ],
                all.Select(s =>
                    (object?[])
                        [
                            s.Name,
                            s.Of(StudyRun.PeakAdded).Mean,
                            s.Values(StudyRun.PeakOverflow).Max(),
                            .. Words.Cells(s.Of(StudyRun.PeakOverflow)),
                            .. Words.Cells(results.Change(s, StudyRun.PeakOverflow)),
                            results.ShareChange(s, StudyRun.OverflowCost)?.Mean,
                            results.ShareChange(s, StudyRun.ReferralCost)?.Mean,
                        ]
                )
            ),
            new RangeChart([.. all.Select(s => new Estimate(s.Name, s.Of(StudyRun.PeakOverflow)))]),
            (HasIntervals ? "The mean over the draws, with its 90% interval. " : "")
                + "A scenario with little overflow may still need many extra beds; the table has both."
        );
        var cost = new Figure(
            "Change in cost from the base",
            new Table(
                "Scenario costs",
                [
                    "Scenario",
                    Money("Cost"),
                    .. Words.Headings("Change from base", Shown.Money),
                    "Is the change certain?",
                ],
                others.Select(s =>
                    (object?[])
                        [
                            s.Name,
                            s.Of(StudyRun.Cost).Mean,
                            .. Words.Cells(results.Change(s, StudyRun.Cost)),
                            Certainty(s),
                        ]
                )
            ),
            new RangeChart(
                [
                    .. others.Select(s => new Estimate(
                        s.Name + (results.IsWithinGap(s) ? " (within the gap)" : ""),
                        results.Change(s, StudyRun.Cost)
                    )),
                ],
                Shown.Money,
                IsChange: true
            ),
            "Each scenario is compared with the base on the same youth, as far as its change allows. It does not count what making the change would cost."
        );
        return new Section(
            "Scenarios",
            "Each scenario changes the base in one or more ways.",
            [overflow, cost, BedsBySource(), .. mean.Services.Count > 0 ? [ServicesBySource()] : Array.Empty<Figure>()]
        );
    }

    private string Certainty(ScenarioResults scenario) =>
        results.Change(scenario, StudyRun.Cost) switch
        {
            { Mean: 0 } => "no change",
            _ when results.IsWithinGap(scenario) => "no: within the gap",
            { Low: null } => tables.Population is null ? "yes" : "unknown: one draw",
            var change => change.ExcludesZero ? "yes" : "no: within chance",
        };

    private Figure BedsBySource()
    {
        var rows = results
            .Scenarios.Select(s => (s.Name, Nights: Sources.Sum(s.Mean.DailyBeds)))
            .Select(s => new Bar(s.Name, [s.Nights.Existing, s.Nights.Extra, s.Nights.Overflow, s.Nights.Unmet]));
        return Sections.Stacked(
            "Bed nights by kind",
            "Scenario beds",
            "Scenario",
            [Sections.Existing, Sections.Extra, Sections.Overflow, Sections.Unmet],
            [.. rows]
        );
    }

    private Figure ServicesBySource()
    {
        var rows = results
            .Scenarios.Select(s =>
                (
                    s.Name,
                    Own: Sources.Sum(s.Mean.Services.Select(k => k.Visits)),
                    Referred: s.Mean.Services.Sum(k => k.Referred)
                )
            )
            .Select(s => new Bar(s.Name, [s.Own.Existing, s.Own.Extra, s.Own.Overflow, s.Referred, s.Own.Unmet]));
        return Sections.Stacked(
            "Appointments by source",
            "Scenario services",
            "Scenario",
            [Sections.Existing, Sections.Extra, Sections.Overflow, Sections.Referred, Sections.Unmet],
            [.. rows]
        );
    }

    private IEnumerable<string> Caveats() =>
        [
            Limits.Foresight,
            Limits.NightByNight,
            HasIntervals ? Limits.Intervals : "With one run of each scenario there are no intervals.",
            Limits.Ties,
            .. Limits.Common(tables, words),
        ];
}
