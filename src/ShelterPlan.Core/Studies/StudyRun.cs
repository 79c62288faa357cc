using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Planning;
using ShelterPlan.Core.Plans;

namespace ShelterPlan.Core.Studies;

/// <summary>Which run of a study: a scenario by its position, and a replication from 1.</summary>
internal readonly record struct RunKey(int Scenario, int Replication);

/// <summary>What a study keeps of one plan. It holds no times, so that it is the same on every machine.</summary>
internal sealed record StudyRun(RunKey Key, string Status, Dictionary<string, double> Measures, Digest Digest)
{
    public const string Cost = "cost";
    public const string LowerBound = "lower_bound";
    public const string OverflowNights = "overflow_bed_nights";
    public const string Gap = "gap";
    public const string PeakOverflow = "peak_overflow_beds";
    public const string PeakAdded = "peak_added_beds";
    public const string OverflowCost = "overflow_cost";
    public const string ReferralCost = "referral_cost";
    public const string Unplaced = "unmet_bed_youth";

    public static StudyRun Of(RunKey key, PlanResult result)
    {
        var findings = result.Findings;
        var measures = new Dictionary<string, double>
        {
            [Cost] = result.Cost,
            [LowerBound] = result.LowerBound,
            [Gap] = result.Gap,
            [PeakOverflow] = result.PeakBeds.Overflow,
        };
        foreach (
            var (pattern, counts) in new[]
            {
                ("peak_*_beds", result.PeakBeds),
                ("*_bed_nights", result.BedNights),
                ("*_bed_youth", findings.BedYouth),
            }
        )
        {
            foreach (
                var (source, count) in new[]
                {
                    ("existing", counts.Existing),
                    ("extra", counts.Extra),
                    ("overflow", counts.Overflow),
                    ("unmet", counts.Unmet),
                }
            )
            {
                measures[pattern.Replace("*", source, StringComparison.Ordinal)] = count;
            }
        }

        measures[PeakAdded] = findings.PeakAdded;
        measures["youth"] = result.Case.Tables.Youth.Length;
        measures["extra_cost"] = findings.Cost.Extra;
        measures[OverflowCost] = findings.Cost.Overflow;
        measures[ReferralCost] = findings.Cost.Referrals;
        measures["unmet_cost"] = findings.Cost.Unmet;
        foreach (var (name, peak) in FamilySplit.PeaksOf(findings))
        {
            measures[name] = peak;
        }

        return new StudyRun(key, Names.Snake(result.Status), measures, Digest.Of(findings));
    }
}
