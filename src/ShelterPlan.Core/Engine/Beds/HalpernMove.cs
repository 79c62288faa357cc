using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ShelterPlan.Core.Engine.Beds;

/// <summary>
/// Where an iteration leaves a variable z whose primal-dual step leads to z'. The k-th of an epoch goes to
/// k / (k + 1) * (2z' - z) + 1 / (k + 1) * anchor. The last goes to z' itself, which is feasible and is the next
/// anchor.
/// </summary>
/// <param name="Weight">The primal weight: it multiplies the primal steps and divides the dual one.</param>
/// <param name="OfNext">The share of z'.</param>
/// <param name="OfReflected">The share of 2z' - z.</param>
/// <param name="OfAnchor">The share of the anchor.</param>
internal readonly record struct HalpernMove(double Weight, double OfNext, double OfReflected, double OfAnchor)
{
    public static HalpernMove Within(double weight, int k) => new(weight, 0, k / (k + 1.0), 1 / (k + 1.0));

    public static HalpernMove Last(double weight) => new(weight, 1, 0, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector512<double> To(Vector512<double> next, Vector512<double> reflected, Vector512<double> anchor) =>
        (next * OfNext) + (reflected * OfReflected) + (anchor * OfAnchor);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double To(double next, double reflected, double anchor) =>
        (next * OfNext) + (reflected * OfReflected) + (anchor * OfAnchor);
}
