using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Planning;
using ShelterPlan.Core.Plans;
using static ShelterPlan.Tests.Support.Sketch;

namespace ShelterPlan.Tests.Plans;

public class CostTests
{
    /// <summary>Adds youth who all stay for the whole horizon.</summary>
    private static CaseTables Crowd(CaseTables town, int youth)
    {
        for (var number = 0; number < youth; number++)
        {
            town = town.Stay($"y{number}", earliest: 1, latest: 1, nights: town.HorizonDays);
        }

        return town;
    }

    [Fact]
    public void Existing_then_extra_then_overflow()
    {
        var town = Crowd(Days(1).Shelter("A", beds: 1, overflow: 100, room: 2, extra: 60, price: 3), youth: 4);

        var result = town.Costs((4 * 3) + (2 * 60) + 100);

        Assert.Equal(new BySource(Existing: 1, Extra: 2, Overflow: 1, Unmet: 0), result.PeakBeds);
    }

    [Fact]
    public void No_extra_unit_is_used_where_overflow_is_cheaper()
    {
        var town = Crowd(Days(1).Shelter("A", beds: 1, overflow: 50, room: 2, extra: 60), youth: 3);

        var result = town.Costs(2 * 50);

        Assert.Equal(new BySource(Existing: 1, Extra: 0, Overflow: 2, Unmet: 0), result.PeakBeds);
    }

    [Fact]
    public void A_share_in_use_rounds_halves_up_and_follows_the_calendar()
    {
        // 90% of 35 is 31.5, which leaves 3 free. On day 2, 90% of 20 leaves 2, and the lost 15 are room at 60.
        var town = Crowd(Days(2).Shelter("A", beds: 35), youth: 4);
        town = town with
        {
            Offers = [town.Offers[0] with { InUse = InUse.Share(0.9) }],
            Calendar = [new("A", "bed", FirstDay: 2, LastDay: 2) { Capacity = 20 }],
        };

        town.Costs(100 + (2 * 60));
    }

    [Fact]
    public void A_later_calendar_row_wins_on_its_weekdays()
    {
        // March 1, 2027 is a Monday. The bed is shut all week, and then open again but for the weekend.
        var town = Crowd(Days(7).Shelter("A", beds: 1), youth: 1).Shut("A", "bed", 1, 2, 3, 4, 5, 6, 7);
        var workdays = Enumerable.Range(1, 5).Select(day => (DayOfWeek)day);
        var open = new CalendarEntry("A", "bed", FirstDay: 1, LastDay: 7) { Capacity = 1, Weekdays = [.. workdays] };
        town = town with { StartDate = new(2027, 3, 1), Calendar = town.Calendar.Add(open) };

        town.Costs(2 * 100);
    }

    [Fact]
    public void A_preference_replaces_the_visit_cost()
    {
        var town = Days(2)
            .Shelter("A", beds: 1, price: 5)
            .Shelter("B", beds: 1, price: 8)
            .Stay("y", earliest: 1, latest: 1, nights: 2);
        town = town with { Preferences = [new("y", "A", "bed", VisitCost: 20)] };

        // For this youth A is now the dearer.
        town.Costs(2 * 8);
    }

    [Theory]
    [InlineData(30, 2 * 30)]
    [InlineData(150, 2 * 100)]
    public void Waiting_is_weighed_against_overflow(double wait, double cost) =>
        Days(9)
            .Service("bed", Schedule.Bed, wait: wait)
            .Shelter("A", beds: 1)
            .Shut("A", "bed", 1, 2)
            .Stay("y", earliest: 1, latest: 3, nights: 3)
            .Costs(cost);

    [Fact]
    public void Needs_are_cut_to_the_horizon()
    {
        // From day 8, 3 of 10 days are left, so 4 visits become ceil(4 * 3 / 10) = 2. The stay from day 11 is dropped.
        var result = Days(10)
            .Service("class", Schedule.Periodic)
            .Provider("P", "class", price: 7)
            .Shelter("A", beds: 0)
            .Stay("late", earliest: 11, latest: 11, nights: 5)
            .Person("y")
            .Wants("y", "class", earliest: 6, latest: 8, days: 10, visits: 4)
            .Costs(2 * 7);
        Assert.Equal(new HorizonTruncation(1, 1, 5, 2), result.Case.Truncation);
    }

    [Fact]
    public void Nights_peaks_and_youth_are_counted_apart()
    {
        var town = Days(4)
            .Shelter("A", beds: 1)
            .Accepts("A", ages: "18")
            .Shelter("B", beds: 0)
            .Accepts("B", ages: "20")
            .Stay("first", earliest: 1, latest: 1, nights: 2)
            .Stay("second", earliest: 2, latest: 2, nights: 2)
            .Stay("b", earliest: 3, latest: 3, nights: 2, age: "20");

        // A overflows on night 2, and B on nights 3 and 4: never both at once.
        var usage = town.Costs(3 * 100).Usage;
        Assert.Equal((3, 1, 2), (usage.BedNights.Overflow, usage.PeakBeds.Overflow, usage.BedYouth.Overflow));
        Assert.Equal(2, usage.Offers.Sum(o => o.Peak.Overflow));
        Assert.Equal([new(2, 0, 0, 0), new(1, 0, 1, 0), new BySource(0, 0, 2, 0)], usage.Needs.Select(n => n.Units));
    }

    [Fact]
    public void The_gap_leaves_out_what_no_plan_can_avoid()
    {
        // With no search only beds are priced, so the bound is the penalty alone, and leaves out the clinic's overflow.
        var town = Days(1)
            .Service("clinic", Schedule.Flexible)
            .Shelter("A", beds: 1)
            .Gives("A", "clinic", capacity: 0, overflow: 100)
            .Accepts("A", ages: "18");
        town = town.Stay("y", earliest: 1, latest: 1, nights: 1)
            .Wants("y", "clinic", earliest: 1, latest: 1, days: 1, visits: 1)
            .Stay("refused", earliest: 1, latest: 1, nights: 1, age: "23");
        var result = Planner.Plan(town.Valid(), new() { Method = PlanMethod.Decomposition, MostRounds = 0 });
        Assert.Equal((1100, 1000, 1), (result.Cost, result.LowerBound, result.Gap));
    }

    [Fact]
    public void A_huge_penalty_does_not_drown_small_prices()
    {
        var town = Days(1)
            .Service("class", Schedule.Flexible, unmet: 1e12)
            .Shelter("A", beds: 1, price: 0.125)
            .Shelter("B", beds: 9, price: 0.5)
            .Stay("y", earliest: 1, latest: 1, nights: 1)
            .Wants("y", "class", earliest: 1, latest: 1, days: 1, visits: 1);
        Assert.Equal(PlanStatus.Optimal, town.Costs(1e12 + 0.125).Status);
    }

    [Fact]
    public void Ties_go_to_the_earlier_start_and_the_less_crowded_shelter()
    {
        var result = Days(9)
            .Shelter("A", beds: 10)
            .Shelter("B", beds: 10)
            .Stay("a", earliest: 1, latest: 4, nights: 3)
            .Stay("b", earliest: 1, latest: 4, nights: 3)
            .Stay("c", earliest: 1, latest: 4, nights: 3)
            .Stay("d", earliest: 1, latest: 4, nights: 3)
            .Costs(0);
        Assert.All(result.Plan.Placements, p => Assert.Equal(1, p.Days[0]));
        Assert.Equal(2, result.Plan.Placements.Count(p => p.Organization == "A"));
        Assert.Equal(4, result.TiedYouth);
    }
}
