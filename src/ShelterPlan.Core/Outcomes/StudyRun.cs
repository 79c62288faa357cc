using System.Text.Json.Serialization;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Planning;
using ShelterPlan.Core.Plans;

namespace ShelterPlan.Core.Outcomes;

/// <summary>Which plan of many: a scenario by its position, and a replication from 1.</summary>
internal readonly record struct RunKey(int Scenario, int Replication);

/// <summary>What is kept of one plan among many. It holds no times, so that it is the same on every machine.</summary>
internal sealed record StudyRun(
    RunKey Key,
    string Status,
    Dictionary<Measure, double> Measures,
    [property: JsonPropertyName("Digest")] Digest Digest
)
{
    public static StudyRun Of(RunKey key, PlanResult result)
    {
        var findings = result.Findings;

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
            [Measure.ExistingBedYouth] = findings.BedYouth.Existing,
            [Measure.ExtraBedYouth] = findings.BedYouth.Extra,
            [Measure.OverflowBedYouth] = findings.BedYouth.Overflow,
            [Measure.UnmetBedYouth] = findings.BedYouth.Unmet,
            [Measure.PeakAddedBeds] = findings.PeakAdded,
            [Measure.Youth] = result.Case.Tables.Youth.Length,
            [Measure.ExtraCost] = findings.Cost.Extra,
            [Measure.OverflowCost] = findings.Cost.Overflow,
            [Measure.ReferralCost] = findings.Cost.Referrals,
            [Measure.UnmetCost] = findings.Cost.Unmet,
        };
        foreach (var (measure, peak) in FamilySplit.PeaksOf(findings))
        {
            measures[measure] = peak;
        }

        return new StudyRun(key, Names.Snake(result.Status), measures, Digest.Of(findings));
    }
}
