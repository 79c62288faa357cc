namespace ShelterPlan.Core.Statistics;

/// <summary>Weighted choices by quantile, so that a small change of weights changes few draws.</summary>
internal static class Pick
{
    public static double[] Cumulative(IEnumerable<double> weights)
    {
        double sum = 0;
        return [.. weights.Select(weight => sum += weight)];
    }

    /// <summary>The first position whose running total passes the quantile. One of no weight is never picked.</summary>
    public static int At(double[] cumulative, double quantile)
    {
        var target = quantile * cumulative[^1];
        var low = 0;
        var high = cumulative.Length - 1;
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (cumulative[middle] <= target)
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
}
