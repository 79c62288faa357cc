using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ShelterPlan.Core.Planning;

/// <summary>Eight cells of a row at a time.</summary>
internal static class Cells
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    [MethodImpl(Inline)]
    public static Vector512<double> At(double[] values, int cell) => Vector512.Create(values, cell);

    [MethodImpl(Inline)]
    public static void Set(double[] values, int cell, Vector512<double> to) => to.CopyTo(values, cell);

    [MethodImpl(Inline)]
    public static Vector512<double> Counts(int[] counts, int cell) => Vector512.ConvertToDouble(Vector512.WidenLower(Vector256.Create(counts, cell).ToVector512Unsafe()));

    /// <summary>Moves the cells part of the way to a target, and gives their new values.</summary>
    [MethodImpl(Inline)]
    public static Vector512<double> Toward(double[] values, int cell, Vector512<double> target, double share)
    {
        var moved = At(values, cell) + ((target - At(values, cell)) * share);

        // A value that only ever shrinks ends among the subnormal numbers, on which arithmetic is very slow.
        moved &= Vector512.GreaterThan(Vector512.Abs(moved), Vector512.Create(1e-100));
        Set(values, cell, moved);
        return moved;
    }
}
