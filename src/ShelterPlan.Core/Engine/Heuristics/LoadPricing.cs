using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ShelterPlan.Core.Engine.Lagrangian;

namespace ShelterPlan.Core.Engine.Heuristics;

/// <summary>
/// How the price of one more visit in a row follows from its guide and its load. Without a penalty,
/// <code>
///     price = guide + share * true marginal cost
/// </code>
/// With one, it is the slope of the augmented Lagrangian, which is a projected step of that size from the guide:
/// <code>
///     moved = guide + penalty * (load + 1/2 - free)
///     price = clamp(min(moved, max(extra cost, moved - penalty * room)), 0, overflow cost)
/// </code>
/// The first treats all loads past the free units alike. The second pushes harder the further a load is from them.
/// </summary>
internal readonly struct LoadPricing
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    private readonly double extra;
    private readonly double overflow;
    private readonly double penalty;

    public LoadPricing(Instance instance, int row, double trueCostShare, double penalty)
    {
        var share = penalty > 0 ? 1 : trueCostShare;
        extra = share * instance.ExtraCost[row];
        overflow = share * instance.OverflowCost[row];
        this.penalty = penalty;
    }

    /// <summary>The prices of eight cells, whose loads are <paramref name="beyond"/> their free units.</summary>
    [MethodImpl(Inline)]
    public Vector512<double> At(Vector512<double> guide, Vector256<int> beyond, Vector256<int> room)
    {
        if (penalty > 0)
        {
            var moved = guide + ((Vector512.ConvertToDouble(Cells.Wide(beyond)) + Vector512.Create(0.5)) * penalty);
            return StepScales.Project(moved, Vector512.ConvertToDouble(Cells.Wide(room)) * penalty, extra, overflow);
        }

        var cost = Vector512.ConditionalSelect(
            Vector512.LessThan(Cells.Wide(beyond), Cells.Wide(room)),
            Vector512.Create(extra).AsInt64(),
            Vector512.Create(overflow).AsInt64()
        );

        // The sign of a load that is below the free units clears the cost.
        return guide + Vector512.AndNot(cost, Cells.Wide(beyond) >> 63).AsDouble();
    }

    /// <summary>The same for one cell.</summary>
    [MethodImpl(Inline)]
    public double At(double guide, int beyond, int room) =>
        At(Vector512.Create(guide), Vector256.Create(beyond), Vector256.Create(room)).ToScalar();
}
