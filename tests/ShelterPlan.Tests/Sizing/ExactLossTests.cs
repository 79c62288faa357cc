using MathNet.Numerics.Distributions;
using ShelterPlan.Core.Cases;

namespace ShelterPlan.Tests.Sizing;

/// <summary>One shelter, whose loss in whole days is known exactly.</summary>
public class ExactLossTests
{
    /// <summary>
    /// A Markov chain on the beds taken each night. Each resident leaves the next morning with one chance, so stays are
    /// geometric, and then a Poisson number arrive and fill what is free.
    /// </summary>
    private static double Loss(int beds, double perDay, double leaves)
    {
        var taken = new double[beds + 1];
        taken[0] = 1;
        for (var day = 0; day < 500; day++)
        {
            var next = new double[beds + 1];
            for (var before = 0; before <= beds; before++)
            {
                for (var stay = 0; stay <= before; stay++)
                {
                    var chance = taken[before] * Binomial.PMF(1 - leaves, before, stay);
                    for (var come = 0; come < 30; come++)
                    {
                        next[Math.Min(beds, stay + come)] += chance * Poisson.PMF(perDay, come);
                    }
                }
            }

            taken = next;
        }

        // As many are let in as leave.
        return 1 - (leaves * taken.Select((chance, count) => chance * count).Sum() / perDay);
    }

    [Theory]
    [InlineData(1.0, 0.1, 0.05)]
    [InlineData(3.0, 0.5, 0.10)]
    [InlineData(2.0, 1.0, 0.01)]
    public void The_answer_and_the_curve_are_those_of_the_Markov_chain(double perDay, double leaves, double target)
    {
        var town = Sketch.Days(365).Shelter("A", 1).Steady(perDay, 1);
        var stays = Enumerable
            .Range(1, 150)
            .Select(nights => new ObservedStay(nights, leaves * Math.Pow(1 - leaves, nights - 1)));
        town = town with
        {
            Population = town.Population with
            {
                StayDistribution = StayDistribution.Observed,
                StayMean = null,
                StaySd = null,
                Stays = [.. stays],
            },
        };

        var run = town.Size(new() { TurnAway = target });

        Assert.Equal(
            Enumerable.Range(1, 30).First(beds => Loss(beds, perDay, leaves) <= target),
            1 + run.Built.BedsAdded
        );
        Assert.All(run.Curve, point =>
            Assert.Equal(Loss(1 + point.BedsAdded, perDay, leaves), point.TurnedAwayShare, 0.003)
        );
        Assert.Equal(60 * 365 * run.Built.BedsAdded, run.Built.YearlyCost);
        Assert.True(run.Curve[^1].TurnedAwayShare < run.Built.TurnedAwayShare);
    }

    [Fact]
    public void Nine_periods_in_ten_take_the_beds_of_Poissons_law()
    {
        // In a period of one night, nobody is turned away if at most so many come. With a mean of 9, 12 or fewer do
        // 87.6% of the time, and 13 or fewer 92.6%.
        var run = Sketch.Days(1).Shelter("A", 0).Steady(9, 1).Size(new() { TurnAway = 0, Confidence = 0.9 });

        Assert.Equal(13, run.Built.BedsAdded);
    }

    [Slow]
    [Fact]
    public void A_ceiling_on_occupancy_follows_Littles_law_in_each_pool()
    {
        // Each half fills 0.5 * 10 = 5 beds, less those turned away, so 43% takes 12 beds at A. B has enough.
        var town = Sketch
            .Days(365)
            .Shelter("A", 6)
            .Shelter("B", 30)
            .Accepts("A", "16-19")
            .Accepts("B", "20-23")
            .Steady(1, 10);

        Assert.Equal("A 6", town.Size(new() { Occupancy = 0.43 }).Split());
    }
}
