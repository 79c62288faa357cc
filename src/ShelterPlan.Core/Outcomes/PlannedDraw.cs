using System.Text.Json.Serialization;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Planning;
using ShelterPlan.Core.Plans;

namespace ShelterPlan.Core.Outcomes;

/// <summary>Which plan of many: a scenario by its position, and a replication from 1.</summary>
internal readonly record struct DrawKey(int Scenario, int Replication);

/// <summary>What is kept of one plan among many. It holds no times, so that it is the same on every machine.</summary>
internal sealed record PlannedDraw(
    DrawKey Key,
    string Status,
    Dictionary<Measure, double> Measures,
    [property: JsonPropertyName("Digest")] PlanTotals Totals
)
{
    /// <summary>Without <paramref name="withTotals"/>, only the measures are kept.</summary>
    public static PlannedDraw Of(DrawKey key, PlanResult result, bool withTotals = true)
    {
        var usage = result.Usage;

        // Their order is that of the columns of runs.csv.
        var measures = new Dictionary<Measure, double>
        {
            [Measure.Cost] = result.Cost,
            [Measure.LowerBound] = result.LowerBound,
            [Measure.Gap] = result.Gap,
            [Measure.PeakOverflowBeds] = result.PeakBeds.Overflow,
            [Measure.PeakExistingBeds] = result.PeakBeds.Existing,
            [Measure.PeakExtraBeds] = result.PeakBeds.Extra,
            [Measure.PeakUnmetBeds] = result.PeakBeds.Unmet,
            [Measure.ExistingBedNights] = result.BedNights.Existing,
            [Measure.ExtraBedNights] = result.BedNights.Extra,
            [Measure.OverflowBedNights] = result.BedNights.Overflow,
            [Measure.UnmetBedNights] = result.BedNights.Unmet,
            [Measure.ExistingBedYouth] = usage.BedYouth.Existing,
            [Measure.ExtraBedYouth] = usage.BedYouth.Extra,
            [Measure.OverflowBedYouth] = usage.BedYouth.Overflow,
            [Measure.UnmetBedYouth] = usage.BedYouth.Unmet,
            [Measure.PeakAddedBeds] = usage.PeakAdded,
            [Measure.Youth] = result.Case.People,
            [Measure.ExtraCost] = usage.Cost.Extra,
            [Measure.OverflowCost] = usage.Cost.Overflow,
            [Measure.ReferralCost] = usage.Cost.Referrals,
            [Measure.UnmetCost] = usage.Cost.Unmet,
        };
        foreach (var (measure, peak) in FamilySplit.PeaksOf(usage))
        {
            measures[measure] = peak;
        }

        var totals = withTotals ? PlanTotals.Of(usage) : new PlanTotals([], [], [], [], []);
        if (totals.Flows is { } flows)
        {
            measures[Measure.Stays] = result.Case.BedNeeds().Count();
            measures[Measure.YouthHoused] = flows.YouthHoused;
        }

        MoneyAndWaits.Add(measures, result.Case, usage.Result);
        return new PlannedDraw(key, Names.Snake(result.Status), measures, totals);
    }
}
