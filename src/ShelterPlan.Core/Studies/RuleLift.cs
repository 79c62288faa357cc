using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Planning;

namespace ShelterPlan.Core.Studies;

/// <summary>What planning again without one eligibility rule shows.</summary>
/// <param name="Rule">The rule.</param>
/// <param name="Saving">The cost with the rule, less the cost without it.</param>
/// <param name="Least">The least that the true saving can be, by the two bounds.</param>
/// <param name="Most">The most that it can be.</param>
/// <param name="Housed">Youth who had no bed, and now have one.</param>
internal sealed record RuleLift(EligibilityRule Rule, double Saving, double Least, double Most, int Housed)
{
    /// <summary>True when the gaps of the two plans are too wide to show that the rule costs anything.</summary>
    public bool IsWithinGap => Least <= 0 && Most > 0;

    /// <summary>Each rule in turn. Those not finished when the caller cancels are left out.</summary>
    public static List<RuleLift> All(
        PlanResult plan,
        PlanOptions options,
        Action<int, int> progress,
        CancellationToken cancellation
    )
    {
        var (tables, lifts) = (plan.Case.Tables, new List<RuleLift>());
        var youth = Enumerable.Range(0, tables.Youth.Length).ToList();
        foreach (var (i, rule) in tables.Eligibility.Index().TakeWhile(_ => !cancellation.IsCancellationRequested))
        {
            progress(i, tables.Eligibility.Length);
            var lifted = new Case(tables with { Eligibility = tables.Eligibility.RemoveAt(i) });
            var organization = lifted.OrganizationIndex[rule.Organization];
            if (youth.TrueForAll(y => lifted.Doors.OpenTo(y)[organization] == plan.Case.Doors.OpenTo(y)[organization]))
            {
                lifts.Add(new RuleLift(rule, 0, 0, 0, 0));
            }
            else if (
                Planner.Plan(lifted, options with { WarmStart = plan }, null, cancellation) is
                { Status: not PlanStatus.Interrupted } other
            )
            {
                var housed = youth.Count(y => plan.Findings.HostOf(y) < 0 && other.Findings.HostOf(y) >= 0);
                lifts.Add(
                    new RuleLift(
                        rule,
                        plan.Cost - other.Cost,
                        plan.LowerBound - other.Cost,
                        plan.Cost - other.LowerBound,
                        housed
                    )
                );
            }
        }

        return lifts;
    }
}
