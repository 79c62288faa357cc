using System.Numerics;
using System.Runtime.CompilerServices;
using ShelterPlan.Core.Simulation;

namespace ShelterPlan.Core.Sizing;

/// <summary>Counts the youth of one draw toward the criteria. One thread uses it at a time.</summary>
internal sealed class CriteriaCounter(Criteria criteria)
{
    private readonly int[] windows = criteria.WindowByDay;
    private readonly int perWindow = criteria.PerWindow;
    private readonly int lateFrom = criteria.Groups.Count;
    private readonly int? maxWait = criteria.Targets.MaxWait;

    // By criterion: the requests, and those that failed in each lane. A lane's count needs more than 16 bits.
    private readonly int[] asked = new int[criteria.PerWindow * criteria.Windows.Count];
    private readonly int[] failed = new int[criteria.PerWindow * criteria.Windows.Count * VectorSimulator.Lanes];

    /// <param name="stays">Those of the draw.</param>
    /// <param name="groups">By class of youth, the positions of its groups.</param>
    /// <param name="counts">By criterion.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Count(ReadOnlySpan<Stay> stays, int[][] groups, Span<Ratio> counts)
    {
        foreach (ref readonly var stay in stays)
        {
            if (!stay.CountsIn(1, windows.Length - 1) || windows[stay.Day] is not (>= 0 and var window))
            {
                continue;
            }

            var requests = Requests.Of(stay);
            var away = new Ratio(requests.TurnedAway, requests.Asked);
            foreach (var group in groups[stay.Class])
            {
                counts[(window * perWindow) + group] += away;
                if (maxWait is { } days)
                {
                    counts[(window * perWindow) + lateFrom + group] += stay.Wait > days ? new Ratio(1, 1) : away;
                }
            }
        }
    }

    public void CountOccupancy(BedCensus census, Span<Ratio> counts)
    {
        for (var position = 0; position < asked.Length; position++)
        {
            var window = criteria.Windows[criteria.All[position].Window];
            foreach (var shelter in criteria.All[position].Pool)
            {
                var (filled, free) = census.OccupancyOf(shelter, window.First, window.Last);
                counts[position] += new Ratio(filled, free);
            }
        }
    }

    /// <summary>Counts all lanes of the fast path. <see cref="CopyLane"/> then gives each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Count(YouthDraw draw, ReadOnlySpan<Vector<short>> waits, int[][] groups)
    {
        Array.Clear(asked);
        Array.Clear(failed);
        var longest = new Vector<short>((short)(maxWait ?? 0));
        for (var position = 0; position < waits.Length; position++)
        {
            ref var entry = ref draw.Entries[position];
            if (!entry.CountsIn(1, windows.Length - 1) || windows[entry.Day] is not (>= 0 and var window))
            {
                continue;
            }

            var noBed = Vector.IsNegative(waits[position]);
            foreach (var group in groups[draw.Steps[entry.Step].Class])
            {
                Add((window * perWindow) + group, noBed);
                if (maxWait is not null)
                {
                    Add((window * perWindow) + lateFrom + group, noBed | Vector.GreaterThan(waits[position], longest));
                }
            }
        }
    }

    public void CopyLane(int lane, Span<Ratio> counts)
    {
        for (var criterion = 0; criterion < asked.Length; criterion++)
        {
            counts[criterion] = new Ratio(failed[(criterion * VectorSimulator.Lanes) + lane], asked[criterion]);
        }
    }

    /// <summary>A comparison gives -1 in each lane where it holds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(int criterion, Vector<short> fails)
    {
        var first = criterion * VectorSimulator.Lanes;
        var second = first + Vector<int>.Count;
        asked[criterion]++;
        (new Vector<int>(failed, first) - Vector.WidenLower(fails)).CopyTo(failed, first);
        (new Vector<int>(failed, second) - Vector.WidenUpper(fails)).CopyTo(failed, second);
    }
}
