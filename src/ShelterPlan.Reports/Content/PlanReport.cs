using ShelterPlan.Core;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Planning;
using ShelterPlan.Core.Plans;
using ShelterPlan.Core.Studies;
using static ShelterPlan.Core.Heading;

namespace ShelterPlan.Reports.Content;

/// <summary>The report of one plan.</summary>
internal sealed class PlanReport(PlanResult result, Case source, List<RuleLift>? lifts, Privacy privacy)
{
    private readonly Findings findings = result.Findings;
    private readonly Digest digest = Digest.Of(result.Findings);
    private readonly Words words = new(source.Tables);

    public Report Build()
    {
        var tie =
            result.TiedYouth > 0
                ? " Some youth could stay at another shelter at the same cost, so the split between shelters rests partly on ties."
                : "";
        Section?[] sections =
        [
            Sections.Beds(digest, words, Limits.Kinds + tie, [Kinds()]),
            Sections.Services(digest),
            Fairness.Section(
                digest.Groups,
                privacy,
                Fairness.Lifts(lifts, result.Case.Tables.Eligibility.Length, findings.BedYouth.Unmet, privacy, words)
            ),
            Costs(),
        ];
        return new Report(
            source.Tables.Name ?? "Capacity plan",
            "Plan",
            [.. Answer()],
            Tiles(),
            [.. sections.OfType<Section>()],
            [.. Caveats()],
            words
        )
        {
            Caveats = [.. Assumption.Standing(source.Tables)],
        };
    }

    private long PeakAdded => findings.PeakAdded;

    private List<Tile> Tiles() =>
        [
            new(
                Words.Count(PeakAdded),
                $"more {words.BedsWord} at the peak{Headline.Proviso(source.Tables, PeakAdded)}"
            ),
            new(Words.Count(digest.Hours.Sum(h => h.InHouse + h.Referred)), "more service hours, with referrals"),
            new(words.ShortMoney(result.Cost), $"cost over {Words.Count(result.Case.Horizon, "day")}"),
            new(Words.Count(findings.BedYouth.Unmet), "youth whom no shelter accepts"),
        ];

    private IEnumerable<string> Answer()
    {
        var youth = findings.BedNeeds.Count();
        if (PeakAdded > 0)
        {
            var day = Array.FindIndex(findings.DailyBeds, night => night.Extra + night.Overflow == PeakAdded);
            var night = findings.DailyBeds[day];
            var housed = Words.Count(youth - findings.BedYouth.Unmet);
            var peaks = FamilySplit.PeaksOf(findings);
            yield return $"To house {housed} youth over {words.Period}, shelters need {words.Beds(PeakAdded, "more")} at the peak."
                + Headline.Families(source.Tables, name => peaks[name])
                + Headline.LowInventory(source.Tables);
            var extra = Words.Count(night.Extra, $"extra {words.Place}");
            var overflow = Words.Count(night.Overflow, $"overflow {words.Place}");
            yield return $"On the busiest night ({words.Day(day)}), that is {extra} inside shelters and {overflow} elsewhere, "
                + $"beside {Words.Count(night.Existing)} of the {words.Place}s that are free today.{Sections.Where(digest)}";
        }
        else
        {
            yield return youth == 0 ? $"No youth needs a bed in the {words.Period}." : Headline.NoShortage(words);
        }

        foreach (var sentence in Sections.Hours(digest))
        {
            yield return sentence;
        }

        if (youth > 0)
        {
            yield return findings.BedYouth.Unmet == 0
                ? "Every youth who needs a bed is placed."
                : $"{Words.Count(findings.BedYouth.Unmet)} youth cannot be placed, for {Words.Count(result.BedNights.Unmet, "night")} in all, because no shelter with a bed accepts them. More beds would not change that.";
        }

        var penalties = findings.Cost.Unmet + findings.Cost.Waiting;
        yield return $"The plan costs {words.Money(result.Cost)}"
            + (penalties > 0 ? $", of which {words.Money(penalties)} is penalties for unmet needs and waiting. " : ". ")
            + words.Proof(result.LowerBound, result.Gap, result.Status, result.CouldGoOn);
        yield return "It knows every arrival in advance, so its cost is a floor on what is needed."
            + (
                source.Tables.Population is null
                    ? ""
                    : " It is for one draw of future youth; a study shows how much draws differ."
            );
    }

    private Figure Kinds()
    {
        (string Name, Func<BySource, long> Of)[] kinds =
        [
            ("Existing", s => s.Existing),
            ("Extra", s => s.Extra),
            ("Overflow", s => s.Overflow),
            ("Unmet", s => s.Unmet),
        ];
        return new Figure(
            "Three ways to count beds",
            new Table(
                "Beds by kind",
                ["Kind of bed", Count("Most on one night"), Count("Bed nights"), Count("Youth with a night")],
                kinds.Select(k =>
                    new object?[] { k.Name, k.Of(result.PeakBeds), k.Of(result.BedNights), k.Of(findings.BedYouth) }
                )
            ),
            Note: "Each kind has its own busiest night, and a youth can have nights of several kinds."
        );
    }

    private Section Costs()
    {
        var cost = findings.Cost;
        (string Name, double Amount)[] parts =
        [
            ("Extra beds and appointments", cost.Extra),
            ("Overflow", cost.Overflow),
            ("Referrals", cost.Referrals),
            ("Nights and visits in shelters", cost.InHouse),
            ("Penalty for unmet needs", cost.Unmet),
            ("Penalty for waiting", cost.Waiting),
        ];
        var added = findings
            .Offers.Where(o => o.PeakBeyond > 0)
            .OrderByDescending(o => o.ExtraCost + o.OverflowCost)
            .ToList();
        List<Figure> figures =
        [
            new(
                "What the cost is made of",
                new Table(
                    "Cost",
                    ["Part", Money("Cost")],
                    [
                        .. parts.Select(p => new object?[] { p.Name, p.Amount }),
                        ["Total", result.Cost],
                        ["Proven lower bound", result.LowerBound],
                    ]
                ),
                result.Cost > 0
                    ? new BarChart(
                        [new("Cost", Ink.Neutral)],
                        [
                            .. parts
                                .Where(p => p.Amount > 0)
                                .Select(p => new Bar(p.Name, [p.Amount], words.ShortMoney(p.Amount))),
                        ],
                        Shown.Money
                    )
                    : null
            ),
            new(
                "Every offer that needs more, dearest first",
                new Table(
                    "Added capacity",
                    [
                        "Organization",
                        "Service",
                        Count("Capacity"),
                        Count("More at its peak"),
                        Count("Extra unit-days"),
                        Count("Overflow unit-days"),
                        Count("Hours"),
                        Money("Cost"),
                    ],
                    added.Select(o =>
                        new object?[]
                        {
                            o.Organization.Name,
                            o.Service.Name,
                            o.Capacity == Offer.Unlimited ? null : o.Capacity,
                            o.PeakBeyond,
                            o.UnitDays.Extra,
                            o.UnitDays.Overflow,
                            o.Hours(o.UnitDays.Beyond),
                            o.ExtraCost + o.OverflowCost,
                        }
                    )
                )
            ),
        ];
        return new Section(
            "Cost",
            "This is the cost of serving these youth on top of what the shelters already run.",
            added.Count > 0 ? figures : figures[..1]
        );
    }

    private IEnumerable<string> Caveats()
    {
        var cut = result.Case.Cut;
        return
        [
            Limits.Foresight,
            Limits.NightByNight,
            Limits.Ties
                + (
                    result.TiedYouth > 0
                        ? $" Here, {Words.Count(result.TiedYouth)} youth could move to another shelter at exactly the same cost."
                        : ""
                ),
            .. Limits.Common(source.Tables, words),
            cut.BedNights + cut.OtherVisits == 0
                ? "No need runs past the end of the period."
                : $"The end of the period cut off {Words.Count(cut.BedNights, "bed night")} and {Words.Count(cut.OtherVisits, "other visit")}.",
        ];
    }
}
