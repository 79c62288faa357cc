using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace ShelterPlan.Core.Engine.Lagrangian;

/// <summary>
/// Fits fixed rhythms into one offer's slots, exactly: each need takes one of its starts or is dropped at a loss, and
/// each visit past a day's slots costs that day's penalty. It is a Russian-doll search: the needs from the last back to
/// the first, each time with the optimum of the later ones as a bound, which holds because adding needs never eases a
/// collision.
/// </summary>
internal sealed class RhythmPacking(Instance instance)
{
    public const int Dropped = -1;

    /// <summary>A day with more slots counts as never full, which can only lower the loss.</summary>
    public const int MostSlots = 3;

    // For each 64 days, one lane of bits for the days with more than 0, 1, 2 and 3 slots left.
    private readonly Vector256<ulong>[] left = new Vector256<ulong>[DaySet.Words(instance.Stride)];
    private readonly List<Piece> pieces = [];
    private readonly List<ulong> rhythms = [];
    private Vector256<ulong>[] saved = [];

    // By piece: the least loss of it and all later ones, and its start in the solution on trial and in the best.
    private double[] suffix = [];
    private int[] trial = [];
    private int[] best = [];

    // The search under way covers the pieces from root to before end. It can stop once the incumbent is down to the
    // floor.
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

    /// <summary>The nodes of all its searches so far.</summary>
    public long Nodes { get; private set; }

    /// <summary>
    /// Only such needs can be pieces: every visit's day follows from the first, and the starts are few.
    /// </summary>
    public static bool Fits(in NeedTerms need) =>
        need is { Schedule: Cases.Schedule.Periodic, Tolerance: 0, Starts: <= 8, Visits: > 1 };

    public void Clear()
    {
        pieces.Clear();
        rhythms.Clear();
    }

    /// <summary>
    /// Adds a need, once the slots and penalties are set. Adding needs in order of time keeps the search small.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(in NeedTerms need, double lossIfDropped)
    {
        var at = rhythms.Count;
        var words = DaySet.Words((need.Earliest % 64) + need.Span);
        var least = double.PositiveInfinity;
        CollectionsMarshal.SetCount(rhythms, at + (need.Starts * words));
        for (var start = 0; start < need.Starts; start++)
        {
            DaySet.Lay(
                CollectionsMarshal.AsSpan(rhythms).Slice(at + (start * words), words),
                need.Pattern,
                (need.Earliest % 64) + start
            );
        }

        foreach (var penalty in Penalty.AsSpan(need.Earliest, need.Span))
        {
            least = double.MinNative(least, penalty);
        }

        pieces.Add(new Piece(need.Earliest, need.Starts, need.Beats, lossIfDropped, least, at, words));
    }

    /// <summary>A piece's first day in the last solution, or <see cref="Dropped"/>.</summary>
    public int StartOf(int piece) => best[piece] == Dropped ? Dropped : pieces[piece].Earliest + best[piece];

    /// <summary>
    /// The least loss. Where a step takes more than <paramref name="nodes"/>, the earlier needs are solved apart from
    /// the later ones, and the result is then a lower bound.
    /// </summary>
    public double Solve(int nodes)
    {
        if (suffix.Length <= Count)
        {
            suffix = new double[(2 * Count) + 1];
            trial = new int[2 * Count];
            best = new int[2 * Count];
        }

        if (saved.Length < rhythms.Count)
        {
            saved = new Vector256<ulong>[2 * rhythms.Count];
        }

        Array.Clear(Excess);
        Array.Clear(left);
        var levels = MemoryMarshal.Cast<Vector256<ulong>, ulong>(left.AsSpan());
        for (var day = 0; day < Slots.Length; day += 8)
        {
            for (var level = 0; level <= MostSlots; level++)
            {
                var hasMore = Vector256.GreaterThan(Vector256.Create(Slots, day), Vector256.Create(level));
                levels[(day / 64 * (MostSlots + 1)) + level] |= (ulong)hasMore.ExtractMostSignificantBits() << day;
            }
        }

        double total = 0;
        end = Count;
        while (end > 0)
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Extend(int piece, int nodes)
    {
        // The first guess is the later needs' solution, with this one fitted in.
        for (var later = piece + 1; later < end; later++)
        {
            Take(pieces[later], best[later]);
        }

        var start = Dropped;
        var least = pieces[piece].Loss;
        for (var s = 0; s < pieces[piece].Starts; s++)
        {
            var cost = Cost(pieces[piece], s, least);
            if (cost < least)
            {
                start = s;
                least = cost;
            }
        }

        for (var later = end - 1; later > piece; later--)
        {
            Restore(pieces[later]);
        }

        Span<int> before = stackalloc int[end - piece];
        best.AsSpan(piece, before.Length).CopyTo(before);
        root = piece;
        best[piece] = start;
        floor = suffix[piece + 1];
        incumbent = suffix[piece + 1] + least;
        nodesLeft = nodes;
        if (least > 0 && piece + 1 < end)
        {
            Search(piece, 0);
        }

        Nodes += nodes - nodesLeft + before.Length;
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

        ref readonly var piece = ref CollectionsMarshal.AsSpan(pieces)[index];
        var rest = loss + suffix[index + 1];

        // A start that costs as much as dropping the need is never better, since it also takes slots.
        for (var s = 0; s < piece.Starts && incumbent > floor && nodesLeft >= 0; s++)
        {
            var cost = Cost(piece, s, double.MinNative(piece.Loss, incumbent - rest));
            if (cost < piece.Loss && rest + cost < incumbent)
            {
                trial[index] = s;
                Take(piece, s);
                Search(index + 1, loss + cost);
                Restore(piece);
            }
        }

        if (rest + piece.Loss < incumbent && incumbent > floor)
        {
            trial[index] = Dropped;
            Search(index + 1, loss + piece.Loss);
        }
    }

    /// <summary>
    /// What a start costs, or infinity where its number of collisions alone shows that it passes the limit.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Cost(in Piece piece, int start, double limit)
    {
        var rhythm = CollectionsMarshal.AsSpan(rhythms).Slice(piece.At + (start * piece.Words), piece.Words);
        var open = left.AsSpan(piece.FirstWord, rhythm.Length);
        var collisions = 0;
        for (var word = 0; word < rhythm.Length; word++)
        {
            collisions += BitOperations.PopCount(rhythm[word] & ~open[word].ToScalar());
        }

        if (collisions * piece.LeastPenalty > limit)
        {
            return double.PositiveInfinity;
        }

        double cost = 0;
        for (var word = 0; collisions > 0 && word < rhythm.Length; word++)
        {
            for (var full = rhythm[word] & ~open[word].ToScalar(); full != 0; full &= full - 1)
            {
                cost += Penalty[((piece.FirstWord + word) * 64) + BitOperations.TrailingZeroCount(full)];
            }
        }

        return cost;
    }

    // On the days of the rhythm each level takes the bits of the one above.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Take(in Piece piece, int start)
    {
        for (var word = 0; word < piece.Words; word++)
        {
            var levels = left[piece.FirstWord + word];
            saved[piece.At + word] = levels;
            var days = Vector256.Create(start == Dropped ? 0 : rhythms[piece.At + (start * piece.Words) + word]);
            left[piece.FirstWord + word] = Vector256.ConditionalSelect(
                days,
                Vector256.Shuffle(levels, Vector256.Create(1UL, 2, 3, 3)),
                levels
            );
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Restore(in Piece piece)
    {
        for (var word = 0; word < piece.Words; word++)
        {
            left[piece.FirstWord + word] = saved[piece.At + word];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountExcess(int first)
    {
        for (var index = first; index < end; index++)
        {
            var piece = pieces[index];
            if (best[index] != Dropped && Cost(piece with { LeastPenalty = 1 }, best[index], 0) > 0)
            {
                foreach (var beat in piece.Beats)
                {
                    var day = piece.Earliest + best[index] + beat;
                    Excess[day] += (int)(~left[day / 64].ToScalar() >> day) & 1;
                }
            }

            Take(piece, best[index]);
        }

        for (var index = end - 1; index >= first; index--)
        {
            Restore(pieces[index]);
        }
    }

    /// <summary>A need, whose rhythm at each start takes <c>Words</c> words of the list, from <c>At</c> on.</summary>
    private readonly record struct Piece(
        int Earliest,
        int Starts,
        int[] Beats,
        double Loss,
        double LeastPenalty,
        int At,
        int Words
    )
    {
        public int FirstWord => Earliest >> 6;
    }
}
