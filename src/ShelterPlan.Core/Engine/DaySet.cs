using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ShelterPlan.Core.Engine;

/// <summary>A need's days as bits. Bit 0 of the first word is its earliest start.</summary>
internal static class DaySet
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    public static int Words(int days) => (days + 63) / 64;

    [MethodImpl(Inline)]
    public static void Add(Span<ulong> set, int day) => set[day >> 6] |= 1UL << day;

    public static bool Has(ReadOnlySpan<ulong> set, int day) => ((set[day >> 6] >> day) & 1) != 0;

    public static int First(ReadOnlySpan<ulong> set)
    {
        var word = set.IndexOfAnyExcept(0UL);
        return (word * 64) + BitOperations.TrailingZeroCount(set[word]);
    }

    /// <summary>Fills a set with the days of a pattern, each later by <paramref name="delay"/>.</summary>
    [MethodImpl(Inline)]
    public static void Lay(Span<ulong> set, ulong[] pattern, int delay)
    {
        ulong carried = 0;
        for (var word = 0; word < set.Length; word++)
        {
            var from = word - (delay >> 6);
            var bits = (uint)from < (uint)pattern.Length ? pattern[from] : 0;
            set[word] = (bits << delay) | carried;
            // The bits that the shift pushed out. In two steps, since a shift by 64 would shift by nothing.
            carried = bits >> 1 >> ~delay;
        }
    }

    /// <summary>Adds one to the load of each day. The loads must run a vector past the last.</summary>
    [MethodImpl(Inline)]
    public static void Count(ReadOnlySpan<ulong> set, Span<int> loads)
    {
        for (var word = 0; word < set.Length; word++)
        {
            for (var bits = set[word]; bits != 0; )
            {
                var first = NextVector(bits);
                var days = loads.Slice((word * 64) + first, Instance.Lanes);
                (Vector256.Create<int>(days) - Cells.Chosen(bits >> first)).CopyTo(days);
                bits = After(bits, first);
            }
        }
    }

    /// <summary>The first day of the next vector of eight that has any day of the set.</summary>
    [MethodImpl(Inline)]
    public static int NextVector(ulong bits) => BitOperations.TrailingZeroCount(bits) & -Instance.Lanes;

    /// <summary>The days after the vector that begins on this one.</summary>
    [MethodImpl(Inline)]
    public static ulong After(ulong bits, int vector) => bits & (~0xFFUL << vector);

    /// <summary>Lists the days in order, counted from <paramref name="origin"/>.</summary>
    public static void List(ReadOnlySpan<ulong> set, int origin, Span<int> days)
    {
        var visit = 0;
        for (var word = 0; word < set.Length; word++)
        {
            for (var bits = set[word]; bits != 0; bits &= bits - 1)
            {
                days[visit++] = origin + (word * 64) + BitOperations.TrailingZeroCount(bits);
            }
        }
    }
}
