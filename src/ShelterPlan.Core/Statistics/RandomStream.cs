using System.Runtime.CompilerServices;

namespace ShelterPlan.Core.Statistics;

/// <summary>
/// Random numbers that are the same on every platform and in every release (SplitMix64). A stream is named by a seed
/// and some keys, so that one draw never depends on how many came before it elsewhere.
/// </summary>
internal struct RandomStream(ulong state)
{
    private const ulong Step = 0x9E3779B97F4A7C15;

    public static RandomStream Seeded(long seed) => new(Mix((ulong)seed + Step));

    /// <summary>A key for a name, whatever its letter case (FNV-1a).</summary>
    public static long Key(string name) =>
        (long)name.ToUpperInvariant().Aggregate(0xCBF29CE484222325, (hash, c) => (hash ^ c) * 0x100000001B3);

    /// <summary>An independent stream. This one is left as it is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly RandomStream For(long key) => new(Mix(state ^ Mix((ulong)key + Step)));

    /// <summary>A number strictly between 0 and 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Uniform() => ((long)(Next() >> 12) + 0.5) / (1L << 52);

    public int Below(int count) => (int)(((Next() >> 32) * (ulong)count) >> 32);

    public void Shuffle<T>(Span<T> items)
    {
        for (var i = items.Length - 1; i > 0; i--)
        {
            var j = Below(i + 1);
            (items[i], items[j]) = (items[j], items[i]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Mix(ulong z)
    {
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Next()
    {
        state += Step;
        return Mix(state);
    }
}
