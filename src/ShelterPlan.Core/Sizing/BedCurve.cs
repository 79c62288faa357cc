namespace ShelterPlan.Core.Sizing;

/// <summary>
/// Buildouts from none to past the answer, each inside the next. The objective decides which beds go first, and which
/// come next.
/// </summary>
internal static class BedCurve
{
    private const int PointsBelow = 5;
    private const int PointsAbove = 3;

    /// <summary>From the answer down. The first is one step short, to show that no bed is spare.</summary>
    public static List<int[]> Below(int[] answer, Objective objective, BedChoices choices)
    {
        var search = new BedSearch(objective, choices);
        var stride = Math.Max(1, choices.Beds(answer) / PointsBelow);
        var points = new List<int[]>();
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

        return choices.Beds(answer) == 0 ? points : [.. points, choices.Nothing];
    }

    /// <summary>From the answer up, with no budgets.</summary>
    /// <param name="answer">The buildout that the curve runs through.</param>
    /// <param name="unbudgeted">One that meets the targets, where the budgets keep the answer from doing so.</param>
    /// <param name="objective">The objective.</param>
    /// <param name="choices">What may be built.</param>
    public static List<int[]> Above(int[] answer, int[]? unbudgeted, Objective objective, BedChoices choices)
    {
        var search = new BedSearch(objective, choices.WithoutBudgets);
        var more = unbudgeted ?? answer;
        var beds = choices.Beds(answer);
        var stride = Math.Max(beds, choices.Beds(more) - beds) / PointsBelow * 2 / 3;
        List<int[]> points = unbudgeted is null ? [] : [unbudgeted];
        for (var point = 0; point < PointsAbove && objective.Of(more).Unserved > 0; point++)
        {
            var next = search.BestAddition(more, Math.Max(1, stride), choices.Classes);
            if (next is null || objective.Of(next).Unserved >= objective.Of(more).Unserved)
            {
                break;
            }

            more = next;
            points.Add(more);
        }

        return points;
    }
}
