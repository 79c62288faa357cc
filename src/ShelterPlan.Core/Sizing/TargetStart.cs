using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Sizing;

/// <summary>
/// Chooses the day from which the targets hold: when the first orders can be ready, or later if only slower ones can
/// meet them.
/// </summary>
internal sealed class TargetStart(CaseTables tables, BedChoices choices, int draws, Func<int, Evaluator> evaluatorFrom)
{
    private const int MostDaysTried = 4;

    /// <summary>The same draws, counted from the chosen day.</summary>
    public Evaluator Choose(Evaluator evaluator)
    {
        var days = ReadyDays();
        var chosen = evaluator;
        foreach (var day in days.Take(MostDaysTried - 1).Concat(days.TakeLast(1)).Distinct())
        {
            var from = evaluatorFrom(day);
            var today = from.Evaluate(orders: [], draws);

            // A day after which nobody comes is no start, and nor is a later one that leaves the shortage out.
            if (today.TurnedAway.Whole == 0 || (day != days[0] && today.Missed().Count == 0))
            {
                return chosen;
            }

            if (days.Count == 1 || CanMeet(from))
            {
                return from;
            }

            if (day == days[0])
            {
                chosen = from;
            }
        }

        return chosen;
    }

    /// <summary>The days on which orders can be ready, from the earliest.</summary>
    private List<int> ReadyDays()
    {
        var days = choices
            .Orders(choices.Everything)
            .Select(order => order.ReadyDay)
            .Distinct()
            .Order()
            .DefaultIfEmpty(tables.Phases[0].FirstDay)
            .ToList();

        // Waiting for orders that come in the last half would meet the targets for hardly anyone.
        return days.FindAll(day => day == days[0] || 2 * day <= tables.HorizonDays);
    }

    private bool CanMeet(Evaluator evaluator)
    {
        var objective = Objective.Reachable(evaluator, draws, choices);
        var search = new BedSearch(objective, choices);
        var isAffordable = !choices.IsOverBudget(choices.Everything);
        return !objective.IsRelaxed && (isAffordable || search.IsMet(search.Construct(choices.Nothing)));
    }
}
