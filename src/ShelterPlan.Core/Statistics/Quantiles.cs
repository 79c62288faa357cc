using MathNet.Numerics.Distributions;

namespace ShelterPlan.Core.Statistics;

/// <summary>Distributions that are given by a mean and a deviation, as functions of the quantile.</summary>
internal static class Quantiles
{
    public static Func<double, double> OfNormal(double mean, double deviation) =>
        quantile => mean + (deviation * Normal.InvCDF(0, 1, quantile));

    // With this mean and deviation, the logarithm has the variance ln(1 + deviation^2 / mean^2).
    public static Func<double, double> OfLognormal(double mean, double deviation)
    {
        var logVariance = Math.Log(1 + (deviation * deviation / (mean * mean)));
        return quantile =>
            mean * Math.Exp((Math.Sqrt(logVariance) * Normal.InvCDF(0, 1, quantile)) - (logVariance / 2));
    }

    /// <summary>So many values that are equally likely, and together stand for the distribution.</summary>
    public static double[] Evenly(Func<double, double> at, int count) =>
        [.. Enumerable.Range(0, count).Select(position => at((position + 0.5) / count))];
}
