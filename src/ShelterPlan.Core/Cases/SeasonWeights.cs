namespace ShelterPlan.Core.Cases;

/// <summary>
/// The weight of any day, before and after the period too. A weight means something only against the others, so a day
/// that no row speaks of never gets a weight of its own.
/// </summary>
internal sealed class SeasonWeights
{
    private readonly CaseTables tables;
    private readonly Dictionary<int, double> months = [];
    private readonly List<Season> runs = [];
    private readonly double otherMonths = 1;
    private readonly double meanOfRuns;

    // The period, or the longer time that the arrivals are stated for.
    private readonly int days;

    // The last day of the period that has arrivals. A fit closes the days after its records with a weight of 0.
    private readonly int lastOpenDay;

    public SeasonWeights(CaseTables tables)
    {
        this.tables = tables;
        foreach (var season in tables.Population!.Seasons)
        {
            if (season.Month is { } month)
            {
                months[month] = season.Weight;
            }
            else
            {
                runs.Add(season);
            }
        }

        days = Math.Max(tables.HorizonDays, ArrivalCurve.StatedDays(tables));
        int[] period = [.. Enumerable.Range(1, days)];
        if (Array.TrueForAll(period, HasMonth))
        {
            otherMonths = period.Average(OfMonth);
        }

        lastOpenDay = Math.Max(1, Array.FindLast(period, day => OfRuns(day) > 0));
        meanOfRuns = period.Take(lastOpenDay).Average(OfRuns);
    }

    public double On(int day) => OfMonth(day) * OfRunsOrLike(day);

    private static bool Covers(Season run, int day) => run.FirstDay <= day && day <= run.LastDay;

    private bool HasMonth(int day) => tables.DateOf(day) is { } date && months.ContainsKey(date.Month);

    private double OfMonth(int day) =>
        months.Count > 0 && HasMonth(day) ? months[tables.DateOf(day)!.Value.Month] : otherMonths;

    /// <summary>
    /// A day outside the period that no run covers is like the same day of the nearest year, or else like the mean day.
    /// </summary>
    private double OfRunsOrLike(int day)
    {
        var isInPeriod = day >= 1 && day <= days;
        if (isInPeriod || runs.Exists(run => Covers(run, day)))
        {
            return OfRuns(day);
        }

        var outside = day - Math.Clamp(day, 1, lastOpenDay);
        var years = (Math.Abs(outside) + Years.DaysInOne - 1) / Years.DaysInOne;
        var same = day - (Math.Sign(outside) * years * Years.DaysInOne);
        return same >= 1 && same <= lastOpenDay ? OfRuns(same) : meanOfRuns;
    }

    private double OfRuns(int day)
    {
        var weight = 1.0;
        foreach (var run in runs)
        {
            if (Covers(run, day))
            {
                weight *= run.Weight;
            }
        }

        return weight;
    }
}
