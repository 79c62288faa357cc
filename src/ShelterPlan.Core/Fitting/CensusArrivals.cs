namespace ShelterPlan.Core.Fitting;

/// <summary>The youth in one type of bed on each night of a census, and their mean stay.</summary>
internal sealed record CensusSeries(int[] Youth, double Stay);

/// <summary>
/// The arrivals that a census implies, by flow balance: those who came are the rise in the count, and those who left.
/// The leavers are taken to be the count over the mean stay.
/// </summary>
internal static class CensusArrivals
{
    // Leavers are not seen, which doubles the variance. Half as many youth then vary as a Poisson count does.
    private const double Dispersion = 2;

    /// <summary>
    /// Good for their pattern over time, and not for their number. Null if too few youth are implied to show one.
    /// </summary>
    /// <param name="census">For each type of bed.</param>
    /// <param name="counted">The nights that were counted, from 0.</param>
    /// <param name="start">The first night's date.</param>
    public static DailyDemand? Of(List<CensusSeries> census, int[] counted, DateOnly start)
    {
        var days = counted[^1] + 1;
        var implied = new double[days];
        var exposure = new double[days];
        foreach (var (before, night) in counted.Zip(counted.Skip(1)))
        {
            implied[night] = census.Sum(one =>
                one.Youth[night] - one.Youth[before] + ((night - before) * one.Youth[before] / one.Stay)
            );
            exposure[night] = night - before;
        }

        // One night's figure may be below zero, so each month's is spread evenly over its counted nights.
        var counts = new int[days];
        double sum = 0;
        foreach (var month in MonthPart.Of(start, 0, days))
        {
            var nights = Enumerable.Range(month.First, month.Days).ToList();
            var rate =
                Math.Max(0, nights.Sum(night => implied[night])) / Math.Max(1, nights.Sum(night => exposure[night]));
            foreach (var night in nights)
            {
                exposure[night] = Math.Min(1, exposure[night]);
                var earlier = (int)sum;
                sum += rate * exposure[night] / Dispersion;
                counts[night] = (int)sum - earlier;
            }
        }

        return sum < 1 ? null : new DailyDemand(counts, exposure);
    }
}
