using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Engine;
using ShelterPlan.Core.Outcomes;
using ShelterPlan.Core.Planning;

namespace ShelterPlan.Core.Investment;

/// <summary>Draws that the choice never saw: the replications after those that it did.</summary>
internal sealed class ValidationSample(int first, int count, int threads, CancellationToken cancellation)
{
    /// <summary>Null if cancelled.</summary>
    public ScenarioResults? Plan(Case source, PlanOptions within)
    {
        var runs = new ThreadTeam(threads).Map(count, replication =>
        {
            var plan = Planner.PlanWhole(() => source.Sample(within.Seed, first + replication), within, cancellation);
            return plan is null
                ? null
                : PlannedDraw.Of(new DrawKey(0, first + replication), plan, withTotals: !within.IsCostOnly);
        });
        return cancellation.IsCancellationRequested ? null : new ScenarioResults("", [.. runs.OfType<PlannedDraw>()]);
    }
}
