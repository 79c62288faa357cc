using MathNet.Numerics;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Populations;

/// <summary>Draws how many youth arrive over a run of days, and on which of them.</summary>
internal sealed class Arrivals(CaseTables tables, int firstDay, int lastDay)
{
    private readonly ArrivalCurve curve = new(tables, firstDay, lastDay);

    /// <summary>The count at a quantile, so that a higher mean never gives fewer youth from the same draw.</summary>
    public int Count(double quantile)
    {
        var expected = curve.Expected;
        if (tables.Population!.ArrivalProcess == ArrivalProcess.Fixed || expected == 0)
        {
            return (int)Math.Floor(expected + 0.5 + 1e-9);
        }

        // Bisection on Poisson's distribution function, P(N <= k) = Q(k + 1, mean), up to twelve deviations out.
        var low = 0;
        var high = (int)(expected + (12 * Math.Sqrt(expected)) + 40);
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (SpecialFunctions.GammaUpperRegularized(middle + 1, expected) < quantile)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }

    public int Day(double quantile) => firstDay + Pick.At(curve.Cumulative, quantile);
}
