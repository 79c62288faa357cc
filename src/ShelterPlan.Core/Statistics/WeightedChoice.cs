using System.Runtime.CompilerServices;

namespace ShelterPlan.Core.Statistics;

/// <summary>Weighted choices by quantile, so that a small change of weights changes few draws.</summary>
internal static class WeightedChoice
{
    public static double[] Cumulative(IEnumerable<double> weights)
    {
        double sum = 0;
        return [.. weights.Select(weight => sum += weight)];
    }

    /// <summary>The first position whose running total passes the quantile. One of no weight is never picked.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int At(double[] cumulative, double quantile)
    {
        var target = quantile * cumulative[^1];
        var low = 0;

        // A binary search that multiplies where it might branch, since a branch would be guessed wrong half the time.
        for (var count = cumulative.Length; count > 1; count -= count / 2)
        {
            var half = count / 2;
            low += half * (cumulative[low + half - 1] <= target ? 1 : 0);
        }

        return low;
    }
}
