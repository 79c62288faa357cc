using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Fitting;

namespace ShelterPlan.Tests.Fitting;

public class KaplanMeierTests
{
    [Fact]
    public void An_open_stay_counts_only_while_it_is_seen()
    {
        var fitted = KaplanMeier.Fit([Ended(2), Open(4), Ended(5), Ended(9)]);

        // At night 2, one of four leaves. At night 5 one of two does, since the open stay is no longer seen: 3/4 * 1/2.
        Assert.Equal([new(2, 0.25), new(5, 0.375), new ObservedStay(9, 0.375)], fitted);
    }

    [Fact]
    public void A_stay_that_began_before_the_period_says_nothing_of_its_first_nights()
    {
        var fitted = KaplanMeier.Fit([Ended(2), Ended(9), Ended(8, unseen: 6)]);

        // At night 2, one of two leaves. At night 8 one of two does again: 1/2 * 1/2.
        Assert.Equal([new(2, 0.5), new(8, 0.25), new ObservedStay(9, 0.25)], fitted);
    }

    [Fact]
    public void Open_stays_are_not_cut_short()
    {
        // Stays average 100 nights, and are seen for 150 at most. Their plain mean is about 48.
        var random = new Random(1);
        var recorded = new List<RecordedStay>();
        for (var youth = 0; youth < 20_000; youth++)
        {
            var nights = 1 + (int)(Math.Log(random.NextDouble()) / Math.Log(0.99));
            var nightsLeft = random.Next(1, 151);
            recorded.Add(nights < nightsLeft ? Ended(nights) : Open(nightsLeft));
        }

        var fitted = KaplanMeier.Fit([.. recorded]);

        Assert.Equal(100, fitted.Sum(stay => stay.Days * stay.Weight), 6.0);
    }

    private static RecordedStay Ended(int nights, int unseen = 0) => new(unseen, nights, IsOpen: false);

    private static RecordedStay Open(int nights) => new(0, nights, IsOpen: true);
}
