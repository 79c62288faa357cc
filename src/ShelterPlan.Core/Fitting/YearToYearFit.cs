using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Fitting;

/// <summary>How far a year's level of arrivals strays from that of the year before, beyond chance.</summary>
internal static class YearToYearFit
{
    /// <summary>From HUD's System Performance Measures for 2015 to 2019, over 1,507 pairs of years.</summary>
    public const double Usual = 0.2;

    private const int FewestYears = 4;

    // A few years are a poor guide, so the usual figure counts as so many more.
    private const double YearsOfUsual = 2;

    /// <summary>Null where there are too few years.</summary>
    /// <param name="daily">The arrivals on each day.</param>
    /// <param name="growth">The trend that the population has already.</param>
    public static double? Of(int[] daily, double growth)
    {
        var years = daily
            .Chunk(Years.DaysInOne)
            .Where(days => days.Length == Years.DaysInOne)
            .Select(days => (double)days.Sum())
            .ToList();
        if (years.Count < FewestYears || years.Contains(0))
        {
            return null;
        }

        // Chance alone gives the logarithm of a ratio of two counts a variance of 1/m + 1/n.
        var beyondChance = years.Zip(years.Skip(1), (before, after) =>
            Math.Pow(Math.Log(after / before / (1 + growth)), 2) - (1 / before) - (1 / after)
        );
        var variance =
            (Math.Max(0, beyondChance.Sum()) + (YearsOfUsual * Usual * Usual)) / (years.Count - 1 + YearsOfUsual);
        return Math.Round(Math.Min(1, Math.Sqrt(variance)), 2);
    }
}
