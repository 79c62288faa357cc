using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Sizing;

/// <summary>
/// Where a search with pathways starts: each step with the beds that Erlang's loss formula gives for its load. From no
/// beds, it would first fill the first step with beds in which youth only wait.
/// </summary>
internal static class ErlangStart
{
    private const int DrawsForLoad = 20;

    public static int[] Of(Objective objective, BedChoices choices)
    {
        var model = objective.Evaluator.Model;
        var counts = choices.Nothing;
        var criteria = objective.Evaluator.Criteria;
        var isSteady = criteria.Windows is [{ First: 1 }] && !model.Demand.IsDeterministic;
        if (
            !model.Demand.HasPathways
            || !isSteady
            || criteria.Targets.TurnAway is not { } loss
            || objective.Of(counts).IsMet
        )
        {
            return counts;
        }

        var draws = Math.Min(DrawsForLoad, objective.Draws);
        var loads = objective.Evaluator.Sample.Flows(draws, choices.Orders(choices.Everything)).Occupied;
        foreach (var shelters in model.Capacity.Shelters.Index().GroupBy(one => one.Item.Service, one => one.Index))
        {
            var name = model.Tables.Services[shelters.Key].Name;
            var there = shelters.Sum(model.Capacity.MeanFree);
            var lacking = (int)(BedsFor(loads[shelters.Key], loss) - there);
            var cheapest = choices
                .Classes.Where(set => Names.Same(choices.All[set[0]].Order.Service, name))
                .MinBy(set => choices.All[set[0]].Cost / choices.All[set[0]].Order.Units);
            if (lacking > 0 && cheapest is not null)
            {
                counts = choices.Add(counts, cheapest, lacking) ?? counts;
            }
        }

        return counts;
    }

    /// <summary>
    /// The fewest beds that lose no more than a share, by the recursion B(n) = aB(n-1) / (n + aB(n-1)).
    /// </summary>
    private static int BedsFor(double load, double mostLoss)
    {
        const double LeastLoss = 0.001;
        var beds = 0;
        for (var loss = 1.0; loss > Math.Max(LeastLoss, mostLoss); loss = load * loss / (beds + (load * loss)))
        {
            beds++;
        }

        return beds;
    }
}
