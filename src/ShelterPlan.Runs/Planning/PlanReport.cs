using ShelterPlan.Core;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Planning;
using ShelterPlan.Core.Plans;
using ShelterPlan.Core.Simulation;
using ShelterPlan.Reports;
using ShelterPlan.Reports.Content;
using ShelterPlan.Runs.Figures;
using ShelterPlan.Runs.Pathways;
using static ShelterPlan.Core.Heading;

namespace ShelterPlan.Runs.Planning;

/// <summary>The report of one plan.</summary>
internal sealed class PlanReport(
    PlanResult result,
    PlanTotals totals,
    KeyFigures figures,
    Case source,
    LiftsFigure lifts,
    OtherPeriods others,
    Privacy privacy,
    PathwayResults? pathwayResults
)
{
    private readonly PathwaySummary pathway = new(pathwayResults);
    private readonly PlanUsage usage = result.Usage;
    private readonly Words words = new(source.Tables);

    public Report Build()
    {
        var shortage = new ShortageSection(Shortage.Of(usage, result.PeakRanges), privacy);
        var services = new ServiceSection(totals);
        var staff = new StaffSection(totals, words);
        Section?[] sections =
        [
            new BedTypeSection(source.Tables, totals.BedTypes, words).Build(
                "Everyone is served here, in overflow if need be."
            ),
            pathway.Section("With everyone served"),
            shortage.Build(),
            new BedSection(totals, words).Build(Disclaimers.Sources, Sources()),
            services.Build(),
            staff.Build(),
            Fairness.Section(totals.Groups, privacy, lifts.Build()),
            Costs(),
        ];
        var brief = new PlanBrief(result, figures, totals, words);
        Message?[] details =
        [
            .. brief.Notes(shortage, privacy),
            .. pathway.Answer(),
            .. services.Answer(),
            .. staff.Answer(),
            lifts.Total(),
            Cost(),
        ];
        return new Report(
            source.Tables.Name ?? "Capacity plan",
            "Plan",
            brief.Build(others, shortage, pathway),
            [.. details.OfType<Message>()],
            [.. sections.OfType<Section>()],
            [.. Caveats()],
            words
        )
        {
            Caveats = [.. Assumption.Standing(source.Tables)],
            Method = Methods.Of(Methods.Plans, Methods.Sample(words, periods: 1)),
        };
    }

    private Message Cost()
    {
        var penalties = usage.Cost.Unmet + usage.Cost.Waiting;
        var ofWhich =
            penalties > 0 ? $", of which {words.Money(penalties)} is penalties for unmet needs and waiting" : "";
        var proof = words.Proof(result.LowerBound, result.Gap, result.Status, result.CouldGoOn);
        if (result is { LackedSolver: true, Status: PlanStatus.Stalled or PlanStatus.TimeLimit })
        {
            proof +=
                " It might have gone further with the solver library, which could not be loaded. "
                + "On Windows, that needs the latest Microsoft Visual C++ Redistributable.";
        }
        return $"{(penalties > 0 ? "As the search counts it, the" : "The")} plan costs "
            + $"{words.Money(result.Cost)} {words.Over}{ofWhich}. {proof}";
    }

    private Figure Sources()
    {
        BedSource[] sources =
        [
            new("Existing", s => s.Existing),
            new("Extra", s => s.Extra),
            new("Overflow", s => s.Overflow),
            new("Unmet", s => s.Unmet),
        ];
        var columns = new Columns<BedSource>
        {
            { "Kind of bed", row => row.Name },
            { Count("Most on one night"), row => row.Of(result.PeakBeds) },
            { Count("Bed nights"), row => row.Of(result.BedNights) },
            { Count("Youth with a night"), row => row.Of(usage.BedYouth) },
        };
        return new Figure(
            "Three ways to count beds",
            columns.ToTable("Beds by kind", sources),
            Note: "Each row has its own busiest night, and a youth can have nights in several rows."
        );
    }

    private Section Costs()
    {
        var added = usage
            .Offers.Where(offer => offer.PeakBeyond > 0)
            .OrderByDescending(offer => offer.ExtraCost + offer.OverflowCost)
            .ToList();
        return new Section(
            "Cost",
            $"This is the cost of serving these youth {words.Over}, on top of what the shelters already run.",
            added.Count > 0 ? [CostParts(), AddedCapacity(added)] : [CostParts()]
        );
    }

    private Figure CostParts()
    {
        var cost = usage.Cost;
        CostPart[] parts =
        [
            new("Extra beds and appointments", cost.Extra),
            new("Overflow", cost.Overflow),
            new("Referrals", cost.Referrals),
            new("Nights and visits in shelters", cost.InHouse),
            new("Penalty for unmet needs", cost.Unmet),
            new("Penalty for waiting", cost.Waiting),
        ];
        var columns = new Columns<CostPart> { { "Part", part => part.Name }, { Money("Cost"), part => part.Amount } };
        var table = columns.ToTable(
            "Cost",
            [.. parts, new("Total", result.Cost), new("Proven lower bound", result.LowerBound)]
        );
        var bars = parts.Where(p => p.Amount > 0).Select(p => new Bar(p.Name, [p.Amount], words.ShortMoney(p.Amount)));
        var chart = result.Cost > 0 ? new BarChart([new("Cost", Colour.Neutral)], [.. bars], Shown.Money) : null;
        return new Figure($"What the cost {words.Over} is made of", table, chart);
    }

    private static Figure AddedCapacity(List<OfferUse> added)
    {
        var columns = new Columns<OfferUse>
        {
            { "Organization", o => o.Organization.Name },
            { "Service", o => o.Service.Name },
            { Count("Capacity"), o => o.Capacity == Offer.Unlimited ? null : o.Capacity },
            { Count("More at its peak"), o => o.PeakBeyond },
            { Count("Extra unit-days") with { Label = "Extra nights or visits" }, o => o.UnitDays.Extra },
            { Count("Overflow unit-days") with { Label = "Overflow nights or visits" }, o => o.UnitDays.Overflow },
            { Count("Hours"), o => o.Hours(o.UnitDays.Beyond) },
            { Money("Cost"), o => o.ExtraCost + o.OverflowCost },
        };
        return new Figure(
            "Every bed and service that needs more, dearest first",
            columns.ToTable("Added capacity", added)
        );
    }

    private IEnumerable<string> Caveats()
    {
        var cut = result.Case.Truncation;
        var tied =
            result.TiedYouth > 0
                ? $" Here, {Words.Count(result.TiedYouth)} youth could move to "
                    + "another shelter at exactly the same cost."
                : "";
        var nights = Words.Count(cut.BedNights, "bed night");
        var visits = Words.Count(cut.OtherVisits, "other visit");
        var cutOff =
            cut.BedNights + cut.OtherVisits == 0
                ? "No need runs past the end of the period."
                : $"The end of the period cut off {nights} and {visits}.";
        return
        [
            Disclaimers.Foresight,
            Disclaimers.NightByNight,
            Disclaimers.OtherPlans + tied,
            .. pathway.Limits(isBlocking: false),
            .. Disclaimers.Common(source.Tables, words),
            cutOff,
        ];
    }

    private sealed record BedSource(string Name, Func<BySource, long> Of);

    private sealed record CostPart(string Name, double Amount);
}
