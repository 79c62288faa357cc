using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Tests.Statistics;

public class IntervalTests
{
    [Fact]
    public void A_mean_has_Students_interval()
    {
        var interval = Interval.Of([1, 3, 5, 7, 9]);

        // The mean is 5 and the variance 10, and t(4 degrees, 95%) is 2.1318. The half width is 2.1318 * sqrt(10 / 5).
        Assert.Equal(5, interval.Mean, 3);
        Assert.Equal(1.985, interval.Low.Value, 3);
        Assert.Equal(8.015, interval.High.Value, 3);
    }

    [Fact]
    public void Pairs_are_judged_by_their_differences_alone()
    {
        var interval = Interval.Paired([101, 502, 903], [100, 500, 900]);

        // Differences of 1, 2 and 3 have a half width of 2.920 / sqrt(3), however far apart the pairs lie.
        Assert.Equal(2 + 1.686, interval.High.Value, 3);
    }

    [Fact]
    public void One_value_has_no_interval() => Assert.Null(Interval.Of([4]).Low);

    [Fact]
    public void A_share_of_all_still_leaves_doubt()
    {
        const double Z = 1.644854;

        // Wilson's lower end, for n of n, is n / (n + z^2).
        Assert.Equal(20 / (20 + (Z * Z)), Interval.OfShare(20, 20).Low.Value, 5);
    }
}
