using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Fitting;

/// <summary>The demand of the last year of some records, against that of all of them.</summary>
/// <param name="Factor">The last year's rate over that of the whole period.</param>
/// <param name="Share">The share of all who were counted that the last year has.</param>
internal sealed record LatestLevel(double Factor, double Share)
{
    /// <summary>All the years are taken together.</summary>
    public static readonly LatestLevel Pooled = new(1, 1);

    // A last stretch needs so many days before it to be set against.
    private const int FewestEarlierDays = 90;
    private const int HalfYear = 182;
    private const double ClearDeviations = 2;

    // A warning beside every answer needs a change that is both surer and large.
    private const double WarningDeviations = 3;
    private const double WarningChange = 0.15;

    /// <summary>The last year stands alone only if there is a trend, or if it differs by more than chance.</summary>
    /// <param name="asking">The youth who asked on each day.</param>
    /// <param name="tables">The case that was fitted to them.</param>
    public static LatestLevel Of(DailyDemand asking, CaseTables tables)
    {
        var deviations = tables.Population!.Growth == 0 ? ClearDeviations : 0;
        return OfLast(Years.DaysInOne, asking.Counts.Length, asking, tables, deviations) ?? Pooled;
    }

    /// <summary>
    /// The share by which the last half year's rate is above this level, seasons apart. Null unless it clearly differs.
    /// </summary>
    public double? RecentChange(DailyDemand asking, CaseTables tables)
    {
        var basis = this == Pooled ? asking.Counts.Length : Years.DaysInOne;
        var change = OfLast(HalfYear, basis, asking, tables, WarningDeviations)?.Factor - 1;
        return change is > WarningChange or < -WarningChange ? change : null;
    }

    /// <summary>The last days against a longer run that ends with them. Null if they differ by too little.</summary>
    private static LatestLevel? OfLast(int days, int within, DailyDemand asking, CaseTables tables, double deviations)
    {
        var seasons = new SeasonWeights(tables);
        double[] expected = [.. asking.Exposure.Select((seen, day) => seen * seasons.On(day + 1))];
        double all = asking.Counts.TakeLast(within).Sum();
        var share = asking.Counts.TakeLast(days).Sum() / all;
        var steadyShare = expected.TakeLast(days).Sum() / expected.TakeLast(within).Sum();
        if (within - days < FewestEarlierDays || !(share > 0 && steadyShare > 0))
        {
            return null;
        }

        // If the rate were steady, the last days' count would be binomial. Bursts multiply its variance.
        var dispersion = (2 * tables.Population!.ArriveTogether) - 1;
        var deviation = Math.Sqrt(dispersion * steadyShare * (1 - steadyShare) / all);
        return Math.Abs(share - steadyShare) > deviations * deviation ? new(share / steadyShare, share) : null;
    }
}
