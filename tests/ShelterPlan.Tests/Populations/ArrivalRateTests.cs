using MathNet.Numerics.Statistics;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Populations;
using ShelterPlan.Core.Simulation;
using ShelterPlan.Runs;
using ShelterPlan.Tests.Imports;

namespace ShelterPlan.Tests.Populations;

public class ArrivalRateTests
{
    private static CaseTables Town(int horizon, int? days) =>
        Sketch.Days(horizon).Shelter("Elm", 5) with
        {
            StartDate = new DateOnly(2029, 1, 1),
            Attributes = [],
            Population = new Population
            {
                Arrivals = 365,
                ArrivalsDays = days,
                StayMean = 3,
                StaySd = 1,
                Demand = [new("bed", 1)],
            },
        };

    private static int Youth(CaseTables tables) => tables.Valid().Sample(seed: 1).Tables.Youth.Length;

    [Theory]
    [InlineData(1095, 365, 1095)]
    [InlineData(100, 365, 100)]
    [InlineData(1095, null, 365)]
    public void One_youth_a_day_is_one_for_each_day_of_any_period(int horizon, int? days, int youth) =>
        Assert.Equal(youth, Youth(Town(horizon, days)));

    [Fact]
    public void A_part_of_a_year_has_its_own_seasons_share_of_the_yearly_arrivals()
    {
        // January weighs 31 x 3 = 93, of the year's 93 + 334 = 427.
        var town = Town(horizon: 31, days: 365);
        town = town with { Population = town.Population with { Arrivals = 427, Seasons = [new(1, null, null, 3)] } };
        Assert.Equal(93, Youth(town));
    }

    [Theory]
    [InlineData(null, 1)]
    [InlineData("2028-12-31", 1)]
    [InlineData("2027-01-01", 3)]
    public void Each_year_further_from_the_records_adds_a_step_to_the_spread_of_its_arrivals(
        string recordsEnd,
        int steps
    )
    {
        var town = Town(1095, 365);
        town = town with
        {
            RecordsEnd = recordsEnd is null ? null : DateOnly.ParseExact(recordsEnd, "O"),
            Population = town.Population with { ArrivalProcess = ArrivalProcess.Poisson, YearToYear = 0.2 },
        };
        var demand = new BedDemand(town, AdmissionPolicy.Usual, withOverflow: false);
        var draws = Enumerable
            .Range(1, 1500)
            .Select(draw => demand.Draw(1, draw, uncertainty: Uncertainty.Level))
            .ToList();
        foreach (var year in Enumerable.Range(0, 3))
        {
            // A product of n factors with mean 1 has the variance 1.04^n - 1, and chance adds 1/365.
            var youth = draws.ConvertAll(draw => draw.Entries.Count(entry => (entry.Day - 1) / 365 == year) / 365.0);
            var expected = Math.Sqrt(Math.Pow(1.04, steps + year) - 1 + (1.0 / 365));
            Assert.Equal(1, youth.Average(), tolerance: 0.035);
            Assert.Equal(1, youth.StandardDeviation() / expected, tolerance: 0.08);
        }
    }

    [Fact]
    public void An_imported_case_that_is_made_twice_as_long_has_twice_the_youth()
    {
        // Ten youth who each stay ten nights are one arrival a day.
        var nights = Enumerable.Range(0, 50).Select(night => $"{new DateOnly(2025, 1, 1).AddDays(night):O},10,20");
        var tables = Given
            .Census($"date,count,beds\n{string.Join('\n', nights)}", new CensusOptions { Stay = 10 })
            .Tables;
        Assert.Equal(50, tables.Population.Arrivals);
        Assert.Equal(100, ArrivalCurve.ExpectedInHorizon(tables with { HorizonDays = 100 }), precision: 6);
    }
}
