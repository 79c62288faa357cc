namespace ShelterPlan.Core.Populations;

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
        var (low, high, target) = (0, cumulative.Length - 1, quantile * cumulative[^1]);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = cumulative[middle] <= target ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
