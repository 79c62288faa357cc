using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ShelterPlan.Core.Engine.Heuristics;

/// <summary>A stay that could be at either of two beds, as an arc of the residual graph.</summary>
/// <param name="Youth">Whose stay it is.</param>
/// <param name="Tail">At the first bed, its first night. At the second, the night after its last.</param>
/// <param name="Head">The other end.</param>
/// <param name="Cost">What moving to the other bed costs the youth, apart from the prices of the nights.</param>
internal record struct StayArc(int Youth, int Tail, int Head, double Cost);

/// <summary>
/// The best split of some stays between two beds, as a minimum-cost circulation. Nodes are nights. A unit along the arc
/// from a night to the next is one more youth at the first bed and one fewer at the second, which has a convex cost. So
/// a cycle is a set of stays that change sides, and its length is what that costs. Bellman-Ford passes find the
/// negative cycles, and when none is left the split is optimal. Each thread needs its own.
/// </summary>
internal sealed class CycleCancelling(Instance instance, WorkingSolution working)
{
    private const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    // A node's parent is an arc's place in the list, or one of these.
    private const int NoParent = -1;
    private const int NightBefore = -2;
    private const int NightAfter = -3;

    // No stay begins on day 0.
    private const int NoNode = 0;

    // About 20 passes are usual. The limit only keeps rounding from making a cycle go back and forth.
    private const int MostPasses = 1000;

    // By night, the cost of one more youth at the first bed and one fewer at the second, and that of the opposite.
    private readonly double[] forward = new double[instance.Stride];
    private readonly double[] backward = new double[instance.Stride];
    private readonly double[] distances = new double[instance.Stride];
    private readonly int[] parents = new int[instance.Stride];
    private readonly int[] walkOf = new int[instance.Stride];
    private readonly List<int> cycle = [];
    private readonly List<int> movers = [];
    private int firstRow;
    private int secondRow;
    private int firstNode;
    private int lastNode;

    public List<StayArc> Arcs { get; } = [];

    /// <summary>The arcs and nodes visited so far, as a measure of work.</summary>
    public long Visits { get; private set; }

    /// <summary>
    /// Cancels cycles that save more than <paramref name="margin"/>. <paramref name="tryMove"/> gets the youth of each,
    /// and either moves them on the working solution or refuses.
    /// </summary>
    public void Solve(int firstBed, int secondBed, double margin, Func<List<int>, bool> tryMove)
    {
        if (Arcs.Count == 0)
        {
            return;
        }

        firstRow = instance.Offers[firstBed].Row;
        secondRow = instance.Offers[secondBed].Row;
        Begin();
        for (var pass = 0; pass < MostPasses && Relax(margin); pass++)
        {
            CancelCycles(tryMove);
        }
    }

    [MethodImpl(Hot)]
    private void Begin()
    {
        firstNode = int.MaxValue;
        lastNode = 0;
        foreach (var arc in Arcs)
        {
            firstNode = Math.Min(firstNode, Math.Min(arc.Tail, arc.Head));
            lastNode = Math.Max(lastNode, Math.Max(arc.Tail, arc.Head));
        }

        // Any first distances will do. These already agree with the arcs between nights.
        distances[firstNode] = 0;
        for (var night = firstNode; night < lastNode; night++)
        {
            PriceNight(night);
            distances[night + 1] = distances[night] + Math.Min(forward[night], Math.Max(-backward[night], 0));
        }

        parents.AsSpan(firstNode..(lastNode + 1)).Fill(NoParent);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PriceNight(int night)
    {
        var first = (firstRow * instance.Stride) + night;
        var second = (secondRow * instance.Stride) + night;
        forward[night] = working.Prices[first] - working.LastPrice(secondRow, second);
        backward[night] = working.Prices[second] - working.LastPrice(firstRow, first);
    }

    /// <summary>One pass over every arc. False if it shortened no distance.</summary>
    [MethodImpl(Hot)]
    private bool Relax(double margin)
    {
        var isChanged = false;
        var arcs = CollectionsMarshal.AsSpan(Arcs);
        for (var i = 0; i < arcs.Length; i++)
        {
            isChanged |= Shorten(arcs[i].Head, distances[arcs[i].Tail] + arcs[i].Cost, i, margin);
        }

        for (var night = firstNode; night < lastNode; night++)
        {
            isChanged |= Shorten(night + 1, distances[night] + forward[night], NightBefore, margin);
        }

        for (var night = lastNode - 1; night >= firstNode; night--)
        {
            isChanged |= Shorten(night, distances[night + 1] + backward[night], NightAfter, margin);
        }

        Visits += arcs.Length + lastNode - firstNode;
        return isChanged;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Shorten(int node, double distance, int parent, double margin)
    {
        if (distance >= distances[node] - margin)
        {
            return false;
        }

        distances[node] = distance;
        parents[node] = parent;
        return true;
    }

    /// <summary>
    /// Every cycle among the parents is negative. A walk up the parents that meets its own trail has found one.
    /// </summary>
    [MethodImpl(Hot)]
    private void CancelCycles(Func<List<int>, bool> tryMove)
    {
        walkOf.AsSpan(firstNode..(lastNode + 1)).Clear();
        for (var walk = firstNode; walk <= lastNode; walk++)
        {
            var node = walk;
            while (node != NoNode && walkOf[node] == 0)
            {
                walkOf[node] = walk;
                node = ParentOf(node);
            }

            if (node != NoNode && walkOf[node] == walk)
            {
                Cancel(node, tryMove);
            }
        }
    }

    [MethodImpl(Hot)]
    private void Cancel(int start, Func<List<int>, bool> tryMove)
    {
        var arcs = CollectionsMarshal.AsSpan(Arcs);
        cycle.Clear();
        movers.Clear();
        var node = start;
        do
        {
            cycle.Add(node);
            if (parents[node] >= 0)
            {
                movers.Add(arcs[parents[node]].Youth);
            }

            node = ParentOf(node);
        } while (node != start);

        var isMoved = tryMove(movers);
        foreach (var member in cycle)
        {
            var parent = parents[member];
            parents[member] = NoParent;
            if (parent < 0)
            {
                PriceNight(parent == NightBefore ? member - 1 : member);
            }
            else if (isMoved)
            {
                var arc = arcs[parent];
                arcs[parent] = new StayArc(arc.Youth, arc.Head, arc.Tail, -arc.Cost);
            }
            else
            {
                // These youth stay where they are, so that the same cycle is not found again.
                arcs[parent].Cost = double.PositiveInfinity;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ParentOf(int node) =>
        parents[node] switch
        {
            NoParent => NoNode,
            NightBefore => node - 1,
            NightAfter => node + 1,
            var arc => CollectionsMarshal.AsSpan(Arcs)[arc].Tail,
        };
}
