using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ShelterPlan.Core.Engine.Lagrangian;

/// <summary>Quickselect on bit masks, which moves no data. Each thread needs its own.</summary>
internal sealed class QuickSelect(int mostDays)
{
    private readonly ulong[] live = new ulong[(mostDays / 64) + 1];
    private readonly ulong[] under = new ulong[(mostDays / 64) + 1];
    private readonly ulong[] over = new ulong[(mostDays / 64) + 1];

    /// <summary>
    /// The price of this rank, from 1, and how many days are cheaper. The prices must run a vector past the last day.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Select(ref double days, int count, int rank, out int cheaper)
    {
        var words = DaySet.Words(count);
        var candidates = live;
        var lower = under;
        var higher = over;
        for (var word = 0; word < words; word++)
        {
            var left = count - (word * 64);
            candidates[word] = left >= 64 ? ulong.MaxValue : (1UL << left) - 1;
        }

        cheaper = 0;
        while (true)
        {
            var first = 0;
            while (candidates[first] == 0)
            {
                first++;
            }

            var pivot = Unsafe.Add(ref days, (first * 64) + BitOperations.TrailingZeroCount(candidates[first]));
            var pivots = Vector512.Create(pivot);
            var below = 0;
            var upTo = 0;
            for (var word = 0; word < words; word++)
            {
                ulong less = 0;
                ulong more = 0;
                ref var block = ref Unsafe.Add(ref days, word * 64);
                var end = 64 - BitOperations.LeadingZeroCount(candidates[word]);
                for (var bit = 0; bit < end; bit += Instance.Lanes)
                {
                    var next = Vector512.LoadUnsafe(ref block, (nuint)bit);
                    less |= Vector512.LessThan(next, pivots).ExtractMostSignificantBits() << bit;
                    more |= Vector512.GreaterThan(next, pivots).ExtractMostSignificantBits() << bit;
                }

                less &= candidates[word];
                below += BitOperations.PopCount(less);
                upTo += BitOperations.PopCount(~more & candidates[word]);
                lower[word] = less;
                higher[word] = more & candidates[word];
            }

            if (cheaper + below >= rank)
            {
                (candidates, lower) = (lower, candidates);
            }
            else if (cheaper + upTo >= rank)
            {
                cheaper += below;
                return pivot;
            }
            else
            {
                cheaper += upTo;
                (candidates, higher) = (higher, candidates);
            }
        }
    }
}
