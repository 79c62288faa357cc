using MathNet.Numerics.Distributions;
using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Fitting;

/// <summary>One type of bed on each night of a census, and the mean stay in it.</summary>
internal sealed record CensusSeries(int[] Youth, int[] Beds, double Stay);

/// <summary>How a census's arrivals move over time.</summary>
/// <param name="Asking">Good for their pattern, and not for their number.</param>
/// <param name="Seasons">Empty unless they are clear.</param>
/// <param name="Growth">0 unless it is clear.</param>
internal sealed record CensusPattern(DailyDemand Asking, ImmutableArray<Season> Seasons, double Growth);

/// <summary>
/// The arrivals that a census implies, by flow balance: those who came are the rise in the count, and those who left.
/// They are set against the room that there was, so that a change in the beds is not taken for one in the demand.
/// </summary>
/// <param name="census">For each type of bed.</param>
/// <param name="counted">The nights that were counted, from 0.</param>
/// <param name="start">The first night's date.</param>
internal sealed class CensusArrivals(List<CensusSeries> census, int[] counted, DateOnly start)
{
    // Leavers are not seen, which doubles the variance. Half as many youth then vary as a Poisson count does.
    private const double Dispersion = 2;

    // Beds that are fuller than this on average show their own number, and not how demand moves.
    private const double MostOccupancy = 0.9;

    // The room that youth find depends on how many ask, so each estimate is made again from the last.
    private const int PatternRounds = 4;
    private const int RateRounds = 8;

    private readonly int days = counted[^1] + 1;

    /// <summary>Null if too few youth are implied to show one.</summary>
    public CensusPattern? Fit()
    {
        long Total(Func<CensusSeries, int[]> nightly) =>
            census.Sum(one => counted.Sum(night => (long)nightly(one)[night]));

        if (Demand(_ => 1) is not { } steady)
        {
            return null;
        }

        var pattern = new CensusPattern(steady, [], 0);
        if (Total(one => one.Youth) > MostOccupancy * Total(one => one.Beds))
        {
            return pattern;
        }

        for (var round = 0; round < PatternRounds; round++)
        {
            var fit = new ArrivalFit(pattern.Asking, start);
            var seasons = fit.Seasons();
            var growth = fit.Growth(seasons);
            var asking = Demand(night => fit.WeightOn(night, seasons, growth));
            pattern = new CensusPattern(asking ?? steady, seasons, growth);
        }

        return pattern;
    }

    /// <summary>The share of Poisson arrivals who find a bed: one that is free, or one of Poisson leavers.</summary>
    private static double ShareWithRoom(double rate, int free, double leavers)
    {
        var most = (int)(rate + (6 * Math.Sqrt(rate)) + 6);
        if (rate <= 0 || free >= most)
        {
            return 1;
        }

        // The mean of the lesser of two counts is the sum of the chances that both reach each number.
        double admitted = 0;
        double soManyAsk = 1;
        double soMuchRoom = 1;
        for (var youth = 1; youth <= most; youth++)
        {
            soManyAsk -= Poisson.PMF(rate, youth - 1);
            if (youth > free)
            {
                soMuchRoom -= leavers > 0 ? Poisson.PMF(leavers, youth - free - 1) : soMuchRoom;
            }

            admitted += soManyAsk * soMuchRoom;
        }

        return admitted / rate;
    }

    /// <param name="weight">The rate of each night, up to a factor.</param>
    private DailyDemand? Demand(Func<int, double> weight)
    {
        var admitted = new double[days];
        var exposure = new double[days];
        double allRates = 0;
        var followed = counted[1..];
        foreach (var (youth, beds, stay) in census)
        {
            // Across nights that were not counted, the rise is shared out.
            var before = Array.ConvertAll(counted[..^1], night => youth[night]);
            double[] came =
            [
                .. followed.Select(
                    (night, i) => ((youth[night] - before[i]) / (double)(night - counted[i])) + (before[i] / stay)
                ),
            ];
            var room = Array.ConvertAll(followed, _ => 1.0);
            double rate = 0;
            for (var round = 0; round < RateRounds; round++)
            {
                rate =
                    Math.Max(0, came.Sum())
                    / Math.Max(1, followed.Zip(room, (night, share) => weight(night) * share).Sum());
                room =
                [
                    .. followed.Select(
                        (night, i) =>
                            ShareWithRoom(rate * weight(night), Math.Max(0, beds[night] - before[i]), before[i] / stay)
                    ),
                ];
            }

            allRates += rate;
            foreach (var (i, night) in followed.Index())
            {
                admitted[night] += came[i];
                exposure[night] += rate * room[i];
            }
        }

        return allRates > 0 ? AsCounts(admitted, Array.ConvertAll(exposure, sum => sum / allRates)) : null;
    }

    /// <summary>One night's figure may be below zero, so each month's is spread over its nights.</summary>
    private DailyDemand? AsCounts(double[] admitted, double[] exposure)
    {
        var counts = new int[days];
        double sum = 0;
        foreach (var month in MonthPart.Of(start, 0, days))
        {
            var nights = Enumerable.Range(month.First, month.Days).ToList();
            var rate =
                Math.Max(0, nights.Sum(night => admitted[night])) / Math.Max(1, nights.Sum(night => exposure[night]));
            foreach (var night in nights)
            {
                var earlier = (int)sum;
                sum += rate * exposure[night] / Dispersion;
                counts[night] = (int)sum - earlier;
            }
        }

        return sum < 1 ? null : new DailyDemand(counts, exposure);
    }
}
