using ShelterPlan.Core.Engine;
using ShelterPlan.Core.Engine.Heuristics;
using ShelterPlan.Core.Engine.Lagrangian;
using ShelterPlan.Core.Planning;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Tests.Support;

/// <summary>Starting points for tests of the engine's parts.</summary>
internal static class EngineParts
{
    public static SubgradientMethod Prices(Instance instance, int passes)
    {
        var dual = new SubgradientMethod(instance, new ThreadTeam(1), RandomStream.Seeded(1), null);
        while (dual.Passes < passes)
        {
            dual.Step();
        }

        return dual;
    }

    public static WorkingSolution FirstPlan(Instance instance)
    {
        var working = new WorkingSolution(instance);
        var options = new PlanOptions();
        new LagrangianRounds(
            instance,
            options,
            new ThreadTeam(1),
            working,
            new SearchState(instance, options, new(), null, default)
        ).FirstPlan();
        return working;
    }
}
