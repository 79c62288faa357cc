using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Fitting;

/// <summary>The demand of the last year of some records, against that of all of them.</summary>
/// <param name="Factor">The last year's rate over that of the whole period.</param>
/// <param name="Share">The share of all who were counted that the last year has.</param>
internal sealed record LatestLevel(double Factor, double Share)
{
    /// <summary>All the years are taken together.</summary>
    public static readonly LatestLevel Pooled = new(1, 1);

    // A last year needs so many days before it to be set against.
    private const int FewestEarlierDays = 90;
    private const double ClearDeviations = 2;

    /// <summary>The last year stands alone only if there is a trend, or if it differs by more than chance.</summary>
    /// <param name="asking">The youth who asked on each day.</param>
    /// <param name="tables">The case that was fitted to them.</param>
    public static LatestLevel OfArrivals(DailyDemand asking, CaseTables tables)
    {
        var seasons = new SeasonWeights(tables);
        double[] expected = [.. asking.Exposure.Select((seen, day) => seen * seasons.On(day + 1))];
        var latest = Of(asking.Counts, expected, firstOfLastYear: expected.Length - Years.DaysInOne);

        // If the rate were steady, the last year's count would be binomial. Bursts multiply its variance.
        var steadyShare = latest.Share / latest.Factor;
        var dispersion = (2 * tables.Population!.ArriveTogether) - 1;
        var deviation = Math.Sqrt(dispersion * steadyShare * (1 - steadyShare) / asking.Counts.Sum());
        var isClear = Math.Abs(latest.Share - steadyShare) > ClearDeviations * deviation;
        return isClear || tables.Population.Growth != 0 ? latest : Pooled;
    }

    /// <param name="youth">Those in shelter on each night that was counted.</param>
    /// <param name="days">The day of each of those nights.</param>
    public static LatestLevel OfCensus(int[] youth, int[] days) =>
        Of(youth, Array.ConvertAll(youth, _ => 1.0), days.Count(day => day <= days[^1] - Years.DaysInOne));

    private static LatestLevel Of(int[] counts, double[] expected, int firstOfLastYear)
    {
        if (firstOfLastYear < FewestEarlierDays)
        {
            return Pooled;
        }

        var share = counts.Skip(firstOfLastYear).Sum(count => (double)count) / counts.Sum(count => (double)count);
        var steadyShare = expected.Skip(firstOfLastYear).Sum() / expected.Sum();
        return share > 0 && steadyShare > 0 ? new LatestLevel(share / steadyShare, share) : Pooled;
    }
}
