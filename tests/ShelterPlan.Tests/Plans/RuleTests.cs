using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Plans;
using static ShelterPlan.Tests.Support.Sketch;

namespace ShelterPlan.Tests.Plans;

/// <summary>One case for each rule, worked by hand, with a plan that breaks it.</summary>
public class RuleTests
{
    [Fact]
    public void Every_rule_has_a_test() =>
        Assert.All(Enum.GetNames<Rule>(), rule =>
            Assert.Contains(typeof(RuleTests).GetMethods(), test =>
                test.Name.StartsWith($"{rule}_", StringComparison.Ordinal)
            )
        );

    [Fact]
    public void KnownNeed_refuses_visits_that_the_case_does_not_have()
    {
        var town = Days(3).Shelter("A", beds: 1).Stay("y", earliest: 1, latest: 1, nights: 1);
        town.Breaks(Rule.KnownNeed, At("y", "bed", "A", 1), At("stranger", "bed", "A", 2));
        town.Breaks(Rule.KnownNeed, At("y", "bed", "nowhere", 1));
    }

    [Fact]
    public void Eligibility_sends_a_youth_past_a_free_bed()
    {
        var town = Days(3)
            .Shelter("A", beds: 1)
            .Accepts("A", ages: "16-20")
            .Shelter("B", beds: 0)
            .Stay("y", earliest: 1, latest: 1, nights: 2, age: "22");
        Assert.Equal("B", town.Costs(2 * 100).Plan.Of("y").Organization);
        town.Breaks(Rule.Eligibility, At("y", "bed", "A", 1, 2));
    }

    [Theory]
    [InlineData("female;non-binary", "Female", true)]
    [InlineData("female", "female;non-binary", false)]
    [InlineData("female;non-binary", "non-binary; female", true)]
    [InlineData("16-20", "", false)]
    [InlineData("16-20;unknown", "", true)]
    [InlineData("16-20", "20.7", true)]
    [InlineData("19;20", "20.7", true)]
    [InlineData("21+", "21", true)]
    [InlineData("16 – 20", "21", false)]
    [InlineData("yes", "TRUE", true)]
    public void Eligibility_needs_every_value_accepted(string accepts, string value, bool accepted) =>
        Days(1)
            .Shelter("A", beds: 1)
            .Accepts("A", accepts)
            .Stay("y", earliest: 1, latest: 1, nights: 1, value)
            .Costs(accepted ? 0 : 1000);

    [Fact]
    public void Eligibility_waits_for_a_shelter_to_open()
    {
        var town = Days(4)
            .Shelter("A", beds: 0)
            .Shelter("New", beds: 5)
            .Stay("early", earliest: 1, latest: 3, nights: 2)
            .Stay("late", earliest: 3, latest: 3, nights: 2);
        town = town with { Organizations = [town.Organizations[0], town.Organizations[1] with { OpeningDay = 3 }] };
        town.Costs(2 * 100);
        town.Breaks(Rule.Eligibility, At("early", "bed", "New", 3, 4), At("late", "bed", "New", 3, 4));
    }

    [Fact]
    public void OneHost_keeps_a_youth_from_another_shelters_class()
    {
        var town = Days(3)
            .Service("class", Schedule.Flexible)
            .Shelter("A", beds: 1)
            .Shelter("B", beds: 0)
            .Gives("B", "class", capacity: 1)
            .Provider("P", "class", price: 30)
            .Stay("y", earliest: 1, latest: 1, nights: 1)
            .Wants("y", "class", earliest: 1, latest: 1, days: 1, visits: 1);
        town.Costs(30);
        town.Breaks(Rule.OneHost, At("y", "bed", "A", 1), At("y", "class", "B", 1));
    }

    [Fact]
    public void OneHost_leaves_only_providers_to_a_youth_with_no_bed_need()
    {
        var town = Days(1)
            .Service("class", Schedule.Flexible)
            .Shelter("A", beds: 1)
            .Gives("A", "class", capacity: 1)
            .Provider("P", "class", price: 30)
            .Person("y")
            .Wants("y", "class", earliest: 1, latest: 1, days: 1, visits: 1);
        town.Costs(30);
        town.Breaks(Rule.OneHost, At("y", "class", "A", 1));
    }

    [Fact]
    public void OneHost_opens_a_shared_offer_to_the_shelters_that_it_names()
    {
        var town = Days(1)
            .Service("class", Schedule.Flexible)
            .Shelter("A", beds: 1)
            .Accepts("A", ages: "18")
            .Shelter("B", beds: 0)
            .Accepts("B", ages: "16-19")
            .Shelter("C", beds: 1)
            .Accepts("C", ages: "19")
            .Gives("B", "class", capacity: 5, price: 1, openTo: "A")
            .Provider("Psychiatrist", "class", price: 7, capacity: 5, openTo: "C")
            .Stay("a", earliest: 1, latest: 1, nights: 1)
            .Stay("c", earliest: 1, latest: 1, nights: 1, age: "19")
            .Wants("a", "class", earliest: 1, latest: 1, days: 1, visits: 1)
            .Wants("c", "class", earliest: 1, latest: 1, days: 1, visits: 1);
        town.Costs(1 + 7);
        town.Breaks(
            Rule.OneHost,
            At("a", "bed", "A", 1),
            At("c", "bed", "C", 1),
            At("a", "class", "Psychiatrist", 1),
            At("c", "class", "B", 1)
        );
    }

    [Fact]
    public void Continuity_pays_overflow_where_moving_would_be_free()
    {
        var town = Days(2)
            .Shelter("A", beds: 1)
            .Shut("A", "bed", 2)
            .Shelter("B", beds: 1, overflow: 80)
            .Shut("B", "bed", 1)
            .Stay("y", earliest: 1, latest: 1, nights: 2);
        town.Costs(80);
        town.Breaks(Rule.Continuity, At("y", "bed", "A", 1), At("y", "bed", "B", 2));
    }

    [Fact]
    public void Window_starts_a_stay_before_the_bed_is_free()
    {
        var town = Days(9).Shelter("A", beds: 1).Shut("A", "bed", 1, 2, 3).Stay("y", earliest: 1, latest: 3, nights: 2);
        Assert.Equal([3, 4], town.Costs(100).Plan.Of("y").Days);
        town.Breaks(Rule.Window, At("y", "bed", "A", 4, 5));
    }

    [Fact]
    public void Window_ends_flexible_visits_in_time_and_allows_one_a_day()
    {
        var town = Days(9)
            .Service("clinic", Schedule.Flexible)
            .Provider("P", "clinic", price: 0, capacity: 2)
            .Shut("P", "clinic", 1, 3, 4)
            .Person("y")
            .Wants("y", "clinic", earliest: 1, latest: 2, days: 3, visits: 2);
        town.Costs(100);
        town.Breaks(Rule.Window, At("y", "clinic", "P", 2, 5));
        town.Breaks(Rule.Window, At("y", "clinic", "P", 2, 2));
    }

    [Fact]
    public void Rhythm_lets_a_periodic_visit_move_by_its_tolerance_alone()
    {
        // Three visits in nine days fall due on days 1, 4 and 7. The tolerance is min(2, (3 - 1) / 2) = 1.
        var town = Days(9)
            .Service("class", Schedule.Periodic, flexibility: 2)
            .Provider("P", "class", price: 0, capacity: 1)
            .Shut("P", "class", 3, 4, 6, 7, 8)
            .Person("y")
            .Wants("y", "class", earliest: 1, latest: 1, days: 9, visits: 3);
        Assert.Equal([1, 5, 7], town.Costs(100).Plan.Of("y", "class").Days);
        town.Breaks(Rule.Rhythm, At("y", "class", "P", 1, 5, 9));
        town.Breaks(Rule.Rhythm, At("y", "class", "P", 1, 5));
    }

    [Fact]
    public void Rhythm_keeps_nights_in_a_row()
    {
        var town = Days(9).Shelter("A", beds: 1).Shut("A", "bed", 2).Stay("y", earliest: 1, latest: 2, nights: 2);
        town.Costs(100);
        town.Breaks(Rule.Rhythm, At("y", "bed", "A", 1, 3));
    }

    [Fact]
    public void UnmetNeeds_are_only_those_that_nobody_can_serve_even_when_cheaper()
    {
        var town = Days(2)
            .Service("bed", Schedule.Bed, unmet: 5)
            .Shelter("A", beds: 0)
            .Accepts("A", ages: "16-20")
            .Stay("young", earliest: 1, latest: 1, nights: 2)
            .Stay("old", earliest: 1, latest: 1, nights: 2, age: "23");
        var result = town.Costs((2 * 100) + (2 * 5));
        Assert.Equal(new BySource(0, 0, 2, 2), result.BedNights);
        Assert.Equal(
            "accepts age 16-20 only",
            UnmetNeeds.Obstacles(result.Usage, UnmetNeeds.Of(result.Usage).Single()).Single().Reason
        );
        town.Breaks(Rule.UnmetNeeds);
    }

    [Fact]
    public void UnmetNeeds_can_follow_from_the_cheaper_host()
    {
        // Only B has the class, and a night of its overflow costs more than going without.
        var town = Days(1)
            .Service("class", Schedule.Flexible, unmet: 40)
            .Shelter("A", beds: 1)
            .Shelter("B", beds: 0)
            .Gives("B", "class", capacity: 1)
            .Stay("y", earliest: 1, latest: 1, nights: 1)
            .Wants("y", "class", earliest: 1, latest: 1, days: 1, visits: 1);

        Assert.Null(town.Costs(40).Plan.Of("y", "class"));
    }
}
