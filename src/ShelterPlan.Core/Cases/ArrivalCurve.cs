namespace ShelterPlan.Core.Cases;

/// <summary>How many youth a population expects over a run of days, with its seasons and growth.</summary>
internal sealed class ArrivalCurve
{
    public ArrivalCurve(CaseTables tables, int firstDay, int lastDay)
    {
        var population = tables.Population!;
        var seasons = new SeasonWeights(tables);
        Cumulative = new double[lastDay - firstDay + 1];
        double sum = 0;
        for (var day = firstDay; day <= lastDay; day++)
        {
            var scale = day < 1 ? population.WarmUpScale : 1;
            sum += scale * seasons.On(day) * Math.Pow(1 + population.Growth, Years.In(day - 1));
            Cumulative[day - firstDay] = sum;
        }

        // The stated number is for the horizon without growth; growth and the warm-up come on top.
        Expected = population.Arrivals * sum / Enumerable.Range(1, tables.HorizonDays).Sum(seasons.On);
    }

    /// <summary>From the first day, the running total of the days' weights.</summary>
    public double[] Cumulative { get; }

    public double Expected { get; }

    /// <summary>The youth who are expected on each day, from the first.</summary>
    public IEnumerable<double> Daily() =>
        Cumulative.Zip(Cumulative.Prepend(0), (sum, before) =>
            sum == before ? 0 : (sum - before) * Expected / Cumulative[^1]
        );

    /// <summary>The stated arrivals with their growth, and without the warm-up's.</summary>
    public static double ExpectedInHorizon(CaseTables tables) =>
        new ArrivalCurve(tables, 1, tables.HorizonDays).Expected;

    public static double HorizonWeight(CaseTables tables) =>
        Enumerable.Range(1, tables.HorizonDays).Sum(new SeasonWeights(tables).On);
}
