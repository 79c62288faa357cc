using ShelterPlan.Core.Planning;
using ShelterPlan.Core.Planning.Pricing;
using ShelterPlan.Core.Planning.Search;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Tests;

/// <summary>Starting points for tests of the engine's parts.</summary>
internal static class Engine
{
    public static PriceSearch Prices(Instance instance, int passes)
    {
        var prices = new PriceSearch(instance, new Crew(1), Chance.Seeded(1), null);
        while (prices.Passes < passes)
        {
            prices.Step();
        }

        return prices;
    }

    public static Board FirstPlan(Instance instance)
    {
        var board = new Board(instance);
        var options = new PlanOptions();
        new Decomposition(
            instance,
            options,
            new Crew(1),
            board,
            new Scoreboard(instance, options, new(), null, default)
        ).FirstPlan();
        return board;
    }
}
