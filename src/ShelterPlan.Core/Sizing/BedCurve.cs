namespace ShelterPlan.Core.Sizing;

/// <summary>Buildouts from none to past the answer, each inside the next. Those past it ignore the budgets.</summary>
internal static class BedCurve
{
    private const int PointsBelow = 5;
    private const int PointsAbove = 3;

    /// <param name="answer">The buildout that the curve runs through.</param>
    /// <param name="unbudgeted">One that meets the targets, where the budgets keep the answer from doing so.</param>
    /// <param name="objective">Decides which beds go first, and which come next.</param>
    /// <param name="choices">What may be built.</param>
    public static List<int[]> Around(int[] answer, int[]? unbudgeted, Objective objective, BedChoices choices)
    {
        var search = new BedSearch(objective, choices.WithoutBudgets);
        var beds = choices.Beds(answer);
        var stride = Math.Max(1, Math.Max(beds, choices.Beds(unbudgeted ?? answer) - beds) / PointsBelow);
        var points = new List<int[]>();

        // The first point down is one step short, to show that no bed is spare.
        var fewer = search.BestRemoval(answer, 1);
        while (fewer is not null && choices.Beds(fewer) > 0)
        {
            points.Add(fewer);
            var wanted = choices.Beds(fewer) - stride;
            while (fewer is not null && choices.Beds(fewer) > wanted)
            {
                fewer = search.BestRemoval(fewer, choices.Beds(fewer) - wanted);
            }
        }

        var more = unbudgeted ?? answer;
        if (unbudgeted is not null)
        {
            points.Add(unbudgeted);
        }

        for (var point = 0; point < PointsAbove && objective.Of(more).TurnedAway > 0; point++)
        {
            var next = search.BestAddition(more, Math.Max(1, stride * 2 / 3), choices.Classes);
            if (next is null || objective.Of(next).TurnedAway >= objective.Of(more).TurnedAway)
            {
                break;
            }

            more = next;
            points.Add(more);
        }

        return points;
    }
}
