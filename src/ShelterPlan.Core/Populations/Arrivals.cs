using MathNet.Numerics;
using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Populations;

/// <summary>How many youth arrive over a run of days, and on which of them.</summary>
internal sealed class Arrivals
{
    private readonly int firstDay;
    private readonly double[] cumulative;
    private readonly ArrivalProcess process;

    public Arrivals(CaseTables tables, int firstDay, int lastDay)
    {
        var population = tables.Population!;
        (this.firstDay, process) = (firstDay, population.ArrivalProcess);
        cumulative = new double[lastDay - firstDay + 1];
        double sum = 0;
        for (var day = firstDay; day <= lastDay; day++)
        {
            cumulative[day - firstDay] = sum +=
                SeasonWeight(tables, day) * Math.Pow(1 + population.Growth, (day - 1) / 365.0);
        }

        // The stated number is for the horizon without growth; growth and the warm-up come on top.
        Expected = population.Arrivals * sum / HorizonWeight(tables);
    }

    public double Expected { get; }

    public static double HorizonWeight(CaseTables tables) =>
        Enumerable.Range(1, tables.HorizonDays).Sum(day => SeasonWeight(tables, day));

    /// <summary>The count at a quantile, so that a higher mean never gives fewer youth from the same draw.</summary>
    public int Count(double quantile)
    {
        if (process == ArrivalProcess.Fixed || Expected == 0)
        {
            return (int)Math.Floor(Expected + 0.5 + 1e-9);
        }

        var (low, high) = (0, (int)(Expected + (12 * Math.Sqrt(Expected)) + 40));
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) =
                SpecialFunctions.GammaUpperRegularized(middle + 1, Expected) < quantile
                    ? (middle + 1, high)
                    : (low, middle);
        }

        return low;
    }

    public int Day(double quantile) => firstDay + Pick.At(cumulative, quantile);

    private static double SeasonWeight(CaseTables tables, int day)
    {
        var weight = 1.0;
        foreach (var season in tables.Population!.Seasons)
        {
            weight *=
                (
                    season.Month is { } month
                        ? tables.DateOf(day)?.Month == month
                        : season.FirstDay <= day && day <= season.LastDay
                )
                    ? season.Weight
                    : 1;
        }

        return weight;
    }
}
