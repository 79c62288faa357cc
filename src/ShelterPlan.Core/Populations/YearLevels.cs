using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Populations;

/// <summary>A factor on the arrivals of one replication, which may differ from year to year.</summary>
/// <param name="Highest">That of its busiest year.</param>
/// <param name="ShareOn">By day, the factor as a share of that. Null if all days have the same.</param>
internal readonly record struct ArrivalLevel(double Highest, Func<int, double>? ShareOn = null)
{
    public static ArrivalLevel AsStated => new(1);
}

/// <summary>
/// The level of arrivals as a random walk. Each year's is that of the year before times a lognormal factor with mean
/// 1, so a year is less certain the further it lies from the records.
/// </summary>
internal sealed class YearLevels(CaseTables tables)
{
    // A random walk has no bounds, and a city has.
    private const double MostSteps = 10;

    private static readonly long LevelKey = RandomStream.Key("year to year");

    private readonly int[] firstDays = [.. Years.Of(tables).Select(year => year.FirstDay)];

    /// <summary>The variance of the logarithm of a year's level. Years count from 0.</summary>
    public double LogVariance(int year)
    {
        var deviation = tables.Population!.YearToYear;
        return Steps(year) * Math.Log(1 + (deviation * deviation));
    }

    /// <param name="seed">The seed.</param>
    /// <param name="replication">The draw's number.</param>
    /// <param name="factor">What all years are multiplied by besides.</param>
    public ArrivalLevel Draw(int seed, int replication, double factor)
    {
        var random = RandomStream.Seeded(seed).For(replication).For(LevelKey);
        var levels = new double[firstDays.Length];
        for (var year = 0; year < levels.Length; year++)
        {
            var added = LogVariance(year) - (year == 0 ? 0 : LogVariance(year - 1));
            var quantile = random.Uniform();
            factor *= added > 0 ? Quantiles.OfLognormal(mean: 1, Math.Sqrt(Math.Exp(added) - 1))(quantile) : 1;
            levels[year] = factor;
        }

        var highest = levels.Max();
        return levels.Min() == highest ? new(highest) : new(highest, day => levels[YearOf(day)] / highest);
    }

    /// <summary>The year after the records is one step from them, and so is another year like their own.</summary>
    private double Steps(int year)
    {
        var lastRecorded = tables.DayOf(tables.RecordsEnd);
        var between = lastRecorded is { } last ? Years.In(firstDays[year] - 1 - last) : year;
        return Math.Clamp(1 + between, 1, MostSteps);
    }

    /// <summary>The warm-up goes with the first year.</summary>
    private int YearOf(int day)
    {
        var found = Array.BinarySearch(firstDays, day);
        return found >= 0 ? found : Math.Max(0, ~found - 1);
    }
}
