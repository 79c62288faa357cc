namespace ShelterPlan.Core.Statistics;

/// <summary>A drawn stay is a whole number of nights, and at least one. That can move its mean.</summary>
internal static class WholeNights
{
    private const int StaysAveraged = 2000;
    private const int DeviationsTried = 100;
    private const double NearEnough = 0.005;

    public static int Of(double stay, int longest) => (int)Math.Clamp(Math.Floor(stay + 0.5), 1, longest);

    /// <summary>The mean of the stays that are drawn from a distribution.</summary>
    /// <param name="mean">The distribution's own mean.</param>
    /// <param name="at">Its quantile function.</param>
    /// <param name="longest">The most nights that a stay may have.</param>
    public static double Mean(double mean, Func<double, double> at, int? longest = null)
    {
        var stays = Quantiles.Evenly(at, StaysAveraged);
        if (longest < stays[^1])
        {
            return stays.Average(stay => Of(stay, longest.Value));
        }

        // The quantiles miss the far end of a long tail, so they give only the change.
        return mean + stays.Average(stay => Of(stay, int.MaxValue) - stay);
    }

    /// <summary>
    /// The deviation of a lognormal stay of which only the mean is known. It is as large as the mean, unless the stays
    /// are so short that whole nights would then have another mean.
    /// </summary>
    public static double UsualDeviation(double mean)
    {
        double Error(double deviation) => Math.Abs(Mean(mean, Quantiles.OfLognormal(mean, deviation)) - mean) / mean;
        if (Error(mean) <= NearEnough)
        {
            return mean;
        }

        return Enumerable
            .Range(0, DeviationsTried)
            .Select(step => Math.Round(mean * step / DeviationsTried, 3))
            .Reverse()
            .MinBy(deviation => Math.Max(NearEnough, Error(deviation)));
    }
}
