using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ShelterPlan.Core.Simulation;

/// <summary>Vectors of which none lies across two cache lines, as those of a plain array can.</summary>
internal readonly struct AlignedVectors
{
    private const int CacheLine = 64;

    private readonly byte[] bytes;
    private readonly int start;
    private readonly int count;

    public AlignedVectors(int count)
    {
        // A pinned array never moves, so its address stays as it is now.
        bytes = GC.AllocateArray<byte>((count * Vector<byte>.Count) + CacheLine, pinned: true);
        start = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(bytes, 0) & (CacheLine - 1));
        this.count = count;
    }

    /// <summary>For the innermost loops, where a check of bounds takes a fifth of the time.</summary>
    public ref Vector<short> First
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get =>
            ref Unsafe.As<byte, Vector<short>>(ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(bytes), start));
    }

    public Span<Vector<short>> Span
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => MemoryMarshal.CreateSpan(ref First, count);
    }
}
