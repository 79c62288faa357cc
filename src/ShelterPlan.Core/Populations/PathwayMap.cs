using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Populations;

/// <summary>One row of the pathways, with its places as numbers.</summary>
internal sealed record PathwayArc(int To, double AfterDays);

/// <summary>A population's pathways, ready to draw from.</summary>
internal sealed class PathwayMap
{
    // By place, from the lowest that has rows. The branches that are given no group come last.
    private readonly Branch[][] branches;

    public PathwayMap(CaseTables tables, ImmutableArray<string> attributes)
    {
        var rows = tables.Population!.Pathways.ToLookup(row => PathwayNodes.Of(row.From, tables.Services));
        Branch BranchOf(IEnumerable<Pathway> same) =>
            new(
                same.First().Given is { } given ? new Membership(given, attributes) : null,
                [.. same.Select(row => new PathwayArc(PathwayNodes.Of(row.To, tables.Services), row.AfterDays ?? 1))],
                WeightedChoice.Cumulative(same.Select(row => row.Share))
            );
        Branch[] BranchesFrom(int place) =>
            [.. rows[place].GroupBy(row => row.Given?.Key).OrderBy(group => group.Key is null).Select(BranchOf)];
        branches =
        [
            .. Enumerable
                .Range(PathwayNodes.Arrival, tables.Services.Length - PathwayNodes.Arrival)
                .Select(BranchesFrom),
        ];
    }

    /// <summary>
    /// Where a youth goes from a place. Null for one who does not return, or for whom it has no rows.
    /// </summary>
    public PathwayArc? Next(int from, ReadOnlySpan<string> youth, double quantile)
    {
        if (BranchOf(from, youth) is not { } branch)
        {
            return null;
        }

        // Only returns may add up to less than all.
        var sum = branch.Cumulative[^1];
        if (PathwayNodes.IsExit(from))
        {
            return quantile < sum ? branch.Ways[WeightedChoice.At(branch.Cumulative, quantile / sum)] : null;
        }

        return branch.Ways[WeightedChoice.At(branch.Cumulative, quantile)];
    }

    public bool LeadsOn(int from, ReadOnlySpan<string> youth) => BranchOf(from, youth) is not null;

    /// <summary>Whether such a youth can come to a place after arriving.</summary>
    public bool Reaches(int place, ReadOnlySpan<string> youth)
    {
        List<int> reached = [PathwayNodes.Arrival];
        for (var i = 0; i < reached.Count; i++)
        {
            if (BranchOf(reached[i], youth) is { } branch)
            {
                var taken = branch.Ways.Where(
                    (_, way) => branch.Cumulative[way] > branch.Cumulative.ElementAtOrDefault(way - 1)
                );
                reached.AddRange([.. taken.Select(way => way.To).Except(reached)]);
            }
        }

        return reached.Contains(place);
    }

    private Branch? BranchOf(int from, ReadOnlySpan<string> youth)
    {
        foreach (var branch in branches[from - PathwayNodes.Arrival])
        {
            if (branch.Members?.Holds(youth) ?? true)
            {
                return branch;
            }
        }

        return null;
    }

    /// <summary>The ways from one place, for one group or for everyone else.</summary>
    private sealed record Branch(Membership? Members, PathwayArc[] Ways, double[] Cumulative);
}
