using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Simulation;

namespace ShelterPlan.Tests.Populations;

/// <summary>Residents of day 1, in a case with no pathways.</summary>
public class ResidentTests
{
    private static CaseTables Town =>
        Sketch.Days(30).Shelter("Elm", 900) with
        {
            Attributes = [],
            Population = new Population
            {
                Arrivals = 0,
                StayDistribution = StayDistribution.Observed,
                Stays = [new(3, 1), new(11, 1)],
                Demand = [new("bed", 1)],
                Patterns = [new("bed") { Residents = 900 }],
            },
        };

    [Fact]
    public void They_have_the_rest_of_a_stay_that_is_under_way()
    {
        // Of the 12 later nights of the two stays, the short has 2 with 1.5 left on average, and the long 10 with 5.5.
        var needs = Town.Valid().Sample(seed: 1).Tables.Needs;
        Assert.Equal(900, needs.Count(need => need.EarliestStart == 1));
        Assert.Equal(((2 * 1.5) + (10 * 5.5)) / 12, needs.Average(need => need.DurationDays), tolerance: 0.3);
    }

    [Fact]
    public void A_simulation_has_the_same_residents_as_a_plan_and_counts_none_as_asking()
    {
        var draw = new BedDemand(Town, AdmissionPolicy.Usual, withOverflow: false).Draw(seed: 1, replication: 1);
        Assert.Equal(
            Town.Valid().Sample(seed: 1).Tables.Needs.Select(need => need.DurationDays),
            draw.Entries.Select(entry => (int)draw.Steps[entry.Step].Days)
        );
        Assert.DoesNotContain(draw.Entries, entry => entry.CountsIn(1, 30));
    }
}
