using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ShelterPlan.Core.Planning.Pricing;

/// <summary>
/// Fits fixed rhythms into one offer's slots, exactly: each need takes one of its starts or is dropped at a loss, and each
/// visit past a day's slots costs that day's penalty. It is a Russian-doll search: the needs from the last back to the first,
/// each time with the optimum of the later ones as a bound, which holds because adding needs never eases a collision.
/// </summary>
internal sealed class SlotPuzzle(Instance instance)
{
    public const int Dropped = -1;

    private const int Lanes = Instance.Lanes;

    private readonly double[] marginal = new double[instance.Stride];
    private readonly List<Piece> pieces = [];
    private double[] suffix = [];
    private int[] trial = [];
    private int[] best = [];
    private double incumbent;
    private double floor;
    private int root;
    private int end;
    private int nodesLeft;

    /// <summary>By day, the slots that are left.</summary>
    public int[] Slots { get; } = new int[instance.Stride];

    /// <summary>By day, the cost of each visit past the slots.</summary>
    public double[] Penalty { get; } = new double[instance.Stride];

    /// <summary>By day, the visits past the slots in the last solution.</summary>
    public int[] Excess { get; } = new int[instance.Stride];

    public int Count => pieces.Count;

    /// <summary>Only such needs can be pieces: every visit's day follows from the first, and the starts fit in one vector.</summary>
    public static bool Fits(in NeedTerms need) => need is { Schedule: Cases.Schedule.Periodic, Tolerance: 0, Starts: <= Lanes, Visits: > 1 };

    public void Clear() => pieces.Clear();

    /// <summary>Adds a need. Adding them in order of time keeps the search small.</summary>
    public void Add(in NeedTerms need, double lossIfDropped, double waitCost) => pieces.Add(new Piece(need.Earliest, need.Starts, need.Beats, lossIfDropped, waitCost));

    /// <summary>A piece's first day in the last solution, or <see cref="Dropped"/>.</summary>
    public int StartOf(int piece) => best[piece] == Dropped ? Dropped : pieces[piece].Earliest + best[piece];

    /// <summary>
    /// The least loss. Where a step takes more than <paramref name="nodes"/>, the earlier needs are solved apart from the
    /// later ones, and the result is then a lower bound.
    /// </summary>
    public double Solve(int nodes)
    {
        if (suffix.Length <= Count)
        {
            (suffix, trial, best) = (new double[(2 * Count) + 1], new int[2 * Count], new int[2 * Count]);
        }

        Array.Clear(Excess);
        for (var day = 0; day < marginal.Length; day++)
        {
            marginal[day] = Slots[day] > 0 ? 0 : Penalty[day];
        }

        double total = 0;
        for (end = Count; end > 0;)
        {
            var first = end;
            suffix[end] = 0;
            while (first > 0 && Extend(first - 1, nodes))
            {
                first--;
            }

            total += suffix[first];
            CountExcess(first);
            end = first;
        }

        return total;
    }

    private bool Extend(int piece, int nodes)
    {
        // The first guess is the later needs' solution, with this one fitted in.
        ShiftAll(piece + 1, -1);
        var costs = Costs(pieces[piece]);
        ShiftAll(piece + 1, +1);
        var (start, least) = (Dropped, pieces[piece].Loss);
        for (var s = 0; s < pieces[piece].Starts; s++)
        {
            (start, least) = costs[s] < least ? (s, costs[s]) : (start, least);
        }

        Span<int> before = stackalloc int[end - piece];
        best.AsSpan(piece, before.Length).CopyTo(before);
        (root, best[piece], floor, incumbent, nodesLeft) = (piece, start, suffix[piece + 1], suffix[piece + 1] + least, nodes);
        if (least > 0 && piece + 1 < end)
        {
            Search(piece, 0);
        }

        if (nodesLeft < 0)
        {
            before.CopyTo(best.AsSpan(piece));
            return false;
        }

        suffix[piece] = incumbent;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Search(int index, double loss)
    {
        if (index == end)
        {
            incumbent = loss;
            trial.AsSpan(root, end - root).CopyTo(best.AsSpan(root));
            return;
        }

        if (--nodesLeft < 0)
        {
            return;
        }

        var piece = pieces[index];
        var costs = Costs(piece);
        var rest = loss + suffix[index + 1];

        // A start that costs as much as dropping the need is never better, since it also takes slots.
        for (var s = 0; s < piece.Starts && incumbent > floor && nodesLeft >= 0; s++)
        {
            if (costs[s] < piece.Loss && rest + costs[s] < incumbent)
            {
                trial[index] = s;
                Shift(piece, s, -1);
                Search(index + 1, loss + costs[s]);
                Shift(piece, s, +1);
            }
        }

        if (rest + piece.Loss < incumbent && incumbent > floor)
        {
            trial[index] = Dropped;
            Search(index + 1, loss + piece.Loss);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector512<double> Costs(in Piece piece)
    {
        var costs = Vector512<double>.Indices * piece.WaitCost;
        ref var first = ref marginal.AsSpan(piece.Earliest, piece.Beats[^1] + Lanes)[0];
        foreach (var beat in piece.Beats)
        {
            costs += Vector512.LoadUnsafe(ref first, (nuint)beat);
        }

        return costs;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Shift(in Piece piece, int start, int by)
    {
        var (slots, penalty, prices) = (Slots, Penalty, marginal);
        foreach (var beat in piece.Beats)
        {
            var day = piece.Earliest + start + beat;
            prices[day] = BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(penalty[day]) & (((slots[day] += by) - 1L) >> 63));
        }
    }

    private void ShiftAll(int first, int by)
    {
        for (var index = first; index < end; index++)
        {
            if (best[index] != Dropped)
            {
                Shift(pieces[index], best[index], by);
            }
        }
    }

    private void CountExcess(int first)
    {
        ShiftAll(first, -1);
        for (var day = 0; day < Excess.Length; day++)
        {
            Excess[day] += Math.Max(0, -Slots[day]);
        }

        ShiftAll(first, +1);
    }

    private readonly record struct Piece(int Earliest, int Starts, int[] Beats, double Loss, double WaitCost);
}
