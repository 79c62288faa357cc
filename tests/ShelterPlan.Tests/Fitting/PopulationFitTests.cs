using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Fitting;
using ShelterPlan.Core.Populations;

namespace ShelterPlan.Tests.Fitting;

public class PopulationFitTests
{
    private static Population Fit(MadeHistory made, int seed = 1) =>
        PopulationFit.Of(made.Draw(seed), [], FitBasis.None).Population;

    [Fact]
    public void Chance_alone_is_seldom_taken_for_an_effect()
    {
        var fits = Enumerable.Range(1, 100).Select(seed => Fit(new(0.5, 40), seed));

        var fooled = fits.Count(fit =>
            fit.Growth != 0 || !fit.Seasons.IsEmpty || fit.ArriveTogether > 1 || fit.Stays.Any(s => s.Given is not null)
        );

        Assert.InRange(fooled, 0, 6);
    }

    [Fact]
    public void A_trend_seasons_and_bursts_are_found_at_their_size()
    {
        var fit = Fit(
            new(8, 20)
            {
                Days = 1461,
                Growth = 0.2,
                Wave = 0.4,
                Brings = 0.5,
            }
        );

        Assert.Equal(0.2, fit.Growth, 0.04);
        Assert.Equal(1.4, fit.Seasons[0].Weight, 0.12);
        Assert.Equal(0.6, fit.Seasons[6].Weight, 0.12);
        Assert.Equal(2, fit.ArriveTogether, 0.4);
    }

    [Fact]
    public void A_group_that_stays_longer_gets_stays_of_its_own()
    {
        var stays = Fit(new(4, 20) { ParentsStay = 5 }).Stays.ToLookup(stay => stay.Given);

        Assert.Equal(100.5, new StayTable(stays[new("parent", "yes")]).Mean, 10.0);
        Assert.Equal(20.5, new StayTable(stays[null]).Mean, 2.0);
    }

    [Theory]
    [InlineData(0.0)]
    [InlineData(1.0)]
    [InlineData(3.0)]
    public void Drawn_youth_fill_the_beds_as_the_history_did_however_full_it_began(double earlier)
    {
        var history = new MadeHistory(0.5, 120)
        {
            Days = 365,
            Earlier = earlier,
            ParentsStay = 3,
        }.Draw(2);
        var fit = PopulationFit.Of(history, [], FitBasis.None);
        var replication = (
            history.Tables with
            {
                Youth = [],
                Needs = [],
                Attributes = [],
                Population = fit.Population,
            }
        ).Valid();

        var drawn = Enumerable
            .Range(1, 100)
            .Average(draw => replication.Sample(1, draw).Tables.StaysByNight().Average());

        Assert.Equal(1, drawn / history.Nightly.Average(), 0.08);
        Assert.Equal(1, drawn / fit.Expected.Average(), 0.02);
    }
}
