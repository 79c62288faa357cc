using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ShelterPlan.Core.Engine;

/// <summary>Eight cells of a row at a time.</summary>
internal static class Cells
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>A count raised to whole vectors.</summary>
    public static int Padded(int count) => (count + Instance.Lanes - 1) / Instance.Lanes * Instance.Lanes;

    [MethodImpl(Inline)]
    public static Vector512<double> At(double[] values, int cell) => Vector512.Create(values, cell);

    [MethodImpl(Inline)]
    public static void Set(double[] values, int cell, Vector512<double> to) => to.CopyTo(values, cell);

    [MethodImpl(Inline)]
    public static Vector512<double> Counts(int[] counts, int cell) =>
        Vector512.ConvertToDouble(Wide(Vector256.Create(counts, cell)));

    [MethodImpl(Inline)]
    public static Vector512<long> Wide(Vector256<int> counts) => Vector512.WidenLower(counts.ToVector512Unsafe());

    /// <summary>All ones in each lane whose bit is set, of the lowest eight.</summary>
    [MethodImpl(Inline)]
    public static Vector256<int> Chosen(ulong bits)
    {
        var lanes = Vector256.Create(1, 2, 4, 8, 16, 32, 64, 128);
        return Vector256.Equals(Vector256.Create((int)bits) & lanes, lanes);
    }

    /// <summary>Moves the cells part of the way to a target, and gives their new values.</summary>
    [MethodImpl(Inline)]
    public static Vector512<double> Toward(double[] values, int cell, Vector512<double> target, double share)
    {
        var moved = Flushed(At(values, cell) + ((target - At(values, cell)) * share));
        Set(values, cell, moved);
        return moved;
    }

    /// <summary>
    /// A value that only ever shrinks ends among the subnormal numbers, on which arithmetic is very slow. This makes it
    /// 0.
    /// </summary>
    [MethodImpl(Inline)]
    public static Vector512<double> Flushed(Vector512<double> values) =>
        values & Vector512.GreaterThan(Vector512.Abs(values), Vector512.Create(1e-100));

    [MethodImpl(Inline)]
    public static double Least(Vector512<double> values)
    {
        var half = Vector256.MinNative(values.GetLower(), values.GetUpper());
        var pair = Vector128.MinNative(half.GetLower(), half.GetUpper());
        return double.MinNative(pair[0], pair[1]);
    }

    /// <summary>The sum of the lanes, in the same order on every processor.</summary>
    [MethodImpl(Inline)]
    public static double Total(Vector512<double> values)
    {
        var half = values.GetLower() + values.GetUpper();
        var pair = half.GetLower() + half.GetUpper();
        return pair[0] + pair[1];
    }
}
