namespace ShelterPlan.Core.Fitting;

/// <summary>A history's arrivals by month, and how much they come in bursts.</summary>
internal sealed class MonthlyArrivals
{
    private const int Week = 7;
    private const int FewestWeeks = 8;

    // The standard normal's 99th percentile.
    private const double Clear = 2.33;

    // A month in which the beds were nearly always full would get a rate from a few hours.
    private const double LeastExposure = 0.25;

    private readonly DailyDemand demand;

    /// <param name="demand">The arrivals on each day, of which there are some.</param>
    /// <param name="start">The first day's date.</param>
    public MonthlyArrivals(DailyDemand demand, DateOnly start)
    {
        this.demand = demand;
        Rate = demand.Counts.Sum() / demand.Exposure.Sum();
        Months = MonthPart.Of(start, 0, Days);
        Dispersion = DispersionOf(demand.Counts);
    }

    public int Days => demand.Counts.Length;

    /// <summary>Arrivals a day.</summary>
    public double Rate { get; }

    public List<MonthPart> Months { get; }

    /// <summary>The variance of a count over its mean. It is 1, as for Poisson arrivals, unless clearly more.</summary>
    public double Dispersion { get; }

    /// <summary>The mean of geometric parties that have this dispersion.</summary>
    public double PartySize => (Dispersion + 1) / 2;

    public int CountIn(MonthPart month) => demand.CountIn(month);

    /// <summary>The count that a month would have at the mean rate.</summary>
    public double ExpectedIn(MonthPart month) => Rate * Math.Max(LeastExposure * month.Days, demand.ExposureIn(month));

    // Differences between neighbouring weeks are blind to weekdays, and nearly so to seasons and a trend.
    private static double DispersionOf(int[] daily)
    {
        var weeks = daily.Chunk(Week).Where(days => days.Length == Week).Select(days => (double)days.Sum()).ToList();
        if (weeks.Count < FewestWeeks || weeks.Sum() == 0)
        {
            return 1;
        }

        var pairs = weeks.Zip(weeks.Skip(1)).ToList();
        var dispersion =
            pairs.Sum(pair => Math.Pow(pair.First - pair.Second, 2)) / pairs.Sum(pair => pair.First + pair.Second);

        // For Poisson arrivals, this estimate has a variance of about (3 + 1 / weekly mean) / weeks.
        var deviation = Math.Sqrt((3 + (1 / weeks.Average())) / weeks.Count);
        return dispersion > 1 + (Clear * deviation) ? dispersion : 1;
    }
}
