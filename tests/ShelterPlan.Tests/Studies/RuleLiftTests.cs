using ShelterPlan.Core.Planning;
using ShelterPlan.Core.Studies;

namespace ShelterPlan.Tests.Studies;

public class RuleLiftTests
{
    [Fact]
    public void Lifting_a_rule_shows_its_saving_and_whom_it_houses()
    {
        var town = Sketch
            .Days(2)
            .Shelter("A", beds: 2)
            .Accepts("A", ages: "16-20")
            .Shelter("B", beds: 0)
            .Accepts("B", ages: "16-21")
            .Stay("older", earliest: 1, latest: 1, nights: 2, age: "21")
            .Stay("oldest", earliest: 1, latest: 1, nights: 2, age: "24");

        // The older youth takes overflow at B, and nobody accepts the oldest.
        var plan = town.Costs(200 + 2000);

        var lifts = RuleLift.All(plan, new PlanOptions { Gap = 0 }, (_, _) => { }, default);

        // Without A's rule both have free beds. Without B's, the oldest takes overflow too.
        Assert.Equal([(2200, 1), (2000 - 200, 1)], lifts.Select(l => (l.Saving, l.Housed)));
        Assert.True((lifts[0] with { Saving = 5, Least = -3, Most = 9 }).IsWithinGap);
    }
}
