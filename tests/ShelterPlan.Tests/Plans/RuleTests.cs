using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Plans;
using static ShelterPlan.Tests.Sketch;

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
        var t = Days(3).Shelter("A", 1).Stay("y", 1, 1, 1);
        t.Breaks(Rule.KnownNeed, At("y", "bed", "A", 1), At("stranger", "bed", "A", 2));
        t.Breaks(Rule.KnownNeed, At("y", "bed", "nowhere", 1));
    }

    [Fact]
    public void Eligibility_sends_a_youth_past_a_free_bed()
    {
        var t = Days(3).Shelter("A", 1).Accepts("A", "16-20").Shelter("B", 0).Stay("y", 1, 1, 2, age: "22");
        Assert.Equal("B", t.Costs(2 * 100).Plan.Of("y").Organization);
        t.Breaks(Rule.Eligibility, At("y", "bed", "A", 1, 2));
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
        Days(1).Shelter("A", 1).Accepts("A", accepts).Stay("y", 1, 1, 1, value).Costs(accepted ? 0 : 1000);

    [Fact]
    public void Eligibility_waits_for_a_shelter_to_open()
    {
        var t = Days(4).Shelter("A", 0).Shelter("New", 5).Stay("early", 1, 3, 2).Stay("late", 3, 3, 2);
        t = t with { Organizations = [t.Organizations[0], t.Organizations[1] with { OpeningDay = 3 }] };
        t.Costs(2 * 100);
        t.Breaks(Rule.Eligibility, At("early", "bed", "New", 3, 4), At("late", "bed", "New", 3, 4));
    }

    [Fact]
    public void OneHost_keeps_a_youth_from_another_shelters_class()
    {
        var t = Days(3)
            .Service("class", Schedule.Flexible)
            .Shelter("A", 1)
            .Shelter("B", 0)
            .Gives("B", "class", 1)
            .Provider("P", "class", 30)
            .Stay("y", 1, 1, 1)
            .Wants("y", "class", 1, 1, 1, 1);
        t.Costs(30);
        t.Breaks(Rule.OneHost, At("y", "bed", "A", 1), At("y", "class", "B", 1));
    }

    [Fact]
    public void OneHost_leaves_only_providers_to_a_youth_with_no_bed_need()
    {
        var t = Days(1)
            .Service("class", Schedule.Flexible)
            .Shelter("A", 1)
            .Gives("A", "class", 1)
            .Provider("P", "class", 30)
            .Person("y")
            .Wants("y", "class", 1, 1, 1, 1);
        t.Costs(30);
        t.Breaks(Rule.OneHost, At("y", "class", "A", 1));
    }

    [Fact]
    public void OneHost_opens_a_shared_offer_to_the_shelters_that_it_names()
    {
        var t = Days(1)
            .Service("class", Schedule.Flexible)
            .Shelter("A", 1)
            .Accepts("A", "18")
            .Shelter("B", 0)
            .Accepts("B", "16-19")
            .Shelter("C", 1)
            .Accepts("C", "19")
            .Gives("B", "class", 5, price: 1, openTo: "A")
            .Provider("Psychiatrist", "class", 7, 5, openTo: "C")
            .Stay("a", 1, 1, 1)
            .Stay("c", 1, 1, 1, "19")
            .Wants("a", "class", 1, 1, 1, 1)
            .Wants("c", "class", 1, 1, 1, 1);
        t.Costs(1 + 7);
        t.Breaks(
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
        var t = Days(2)
            .Shelter("A", 1)
            .Shut("A", "bed", 2)
            .Shelter("B", 1, overflow: 80)
            .Shut("B", "bed", 1)
            .Stay("y", 1, 1, 2);
        t.Costs(80);
        t.Breaks(Rule.Continuity, At("y", "bed", "A", 1), At("y", "bed", "B", 2));
    }

    [Fact]
    public void Window_starts_a_stay_before_the_bed_is_free()
    {
        var t = Days(9).Shelter("A", 1).Shut("A", "bed", 1, 2, 3).Stay("y", 1, 3, 2);
        Assert.Equal([3, 4], t.Costs(100).Plan.Of("y").Days);
        t.Breaks(Rule.Window, At("y", "bed", "A", 4, 5));
    }

    [Fact]
    public void Window_ends_flexible_visits_in_time_and_allows_one_a_day()
    {
        var t = Days(9)
            .Service("clinic", Schedule.Flexible)
            .Provider("P", "clinic", 0, 2)
            .Shut("P", "clinic", 1, 3, 4)
            .Person("y")
            .Wants("y", "clinic", 1, 2, 3, 2);
        t.Costs(100);
        t.Breaks(Rule.Window, At("y", "clinic", "P", 2, 5));
        t.Breaks(Rule.Window, At("y", "clinic", "P", 2, 2));
    }

    [Fact]
    public void Rhythm_lets_a_periodic_visit_move_by_its_tolerance_alone()
    {
        // Three visits in nine days fall due on days 1, 4 and 7. The tolerance is min(2, (3 - 1) / 2) = 1.
        var t = Days(9)
            .Service("class", Schedule.Periodic, flexibility: 2)
            .Provider("P", "class", 0, 1)
            .Shut("P", "class", 3, 4, 6, 7, 8)
            .Person("y")
            .Wants("y", "class", 1, 1, 9, 3);
        Assert.Equal([1, 5, 7], t.Costs(100).Plan.Of("y", "class").Days);
        t.Breaks(Rule.Rhythm, At("y", "class", "P", 1, 5, 9));
        t.Breaks(Rule.Rhythm, At("y", "class", "P", 1, 5));
    }

    [Fact]
    public void Rhythm_keeps_nights_in_a_row()
    {
        var t = Days(9).Shelter("A", 1).Shut("A", "bed", 2).Stay("y", 1, 2, 2);
        t.Costs(100);
        t.Breaks(Rule.Rhythm, At("y", "bed", "A", 1, 3));
    }

    [Fact]
    public void UnmetNeeds_are_only_those_that_nobody_can_serve_even_when_cheaper()
    {
        var t = Days(2)
            .Service("bed", Schedule.Bed, unmet: 5)
            .Shelter("A", 0)
            .Accepts("A", "16-20")
            .Stay("young", 1, 1, 2)
            .Stay("old", 1, 1, 2, "23");
        var result = t.Costs((2 * 100) + (2 * 5));
        Assert.Equal(new BySource(0, 0, 2, 2), result.BedNights);
        Assert.Equal(
            "accepts age 16-20 only",
            UnmetNeeds.Obstacles(result.Usage, UnmetNeeds.Of(result.Usage).Single()).Single().Reason
        );
        t.Breaks(Rule.UnmetNeeds);
    }

    [Fact]
    public void UnmetNeeds_can_follow_from_the_cheaper_host() =>
        Assert.Null(
            Days(1)
                .Service("class", Schedule.Flexible, unmet: 40)
                .Shelter("A", 1)
                .Shelter("B", 0)
                .Gives("B", "class", 1)
                .Stay("y", 1, 1, 1)
                .Wants("y", "class", 1, 1, 1, 1)
                .Costs(40)
                .Plan.Of("y", "class")
        );
}
