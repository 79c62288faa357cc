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

        // Growth and the warm-up come on top of the stated number.
        Expected = population.Arrivals * sum / Enumerable.Range(1, StatedDays(tables)).Sum(seasons.On);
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

    /// <summary>The days that the stated arrivals are for.</summary>
    public static int StatedDays(CaseTables tables) => tables.Population!.ArrivalsDays ?? tables.HorizonDays;

    /// <summary>The arrivals of the horizon at the stated rate, with no growth. It leaves the seasons aside.</summary>
    public static double AtStatedRate(CaseTables tables) =>
        tables.Population is { } population ? population.Arrivals * tables.HorizonDays / StatedDays(tables) : 0;

    /// <summary>The weight of so many days from day 1.</summary>
    public static double WeightOf(CaseTables tables, int days) =>
        Enumerable.Range(1, days).Sum(new SeasonWeights(tables).On);
}
