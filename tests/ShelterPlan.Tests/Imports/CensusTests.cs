using ShelterPlan.Core.Cases;
using static ShelterPlan.Tests.Imports.Given;

namespace ShelterPlan.Tests.Imports;

public class CensusTests
{
    // Youth have 4 + 2 rooms, 6 + 2 rooms, and after a night that was not counted, 7 with the hotel closed.
    public const string Small = """
        Night,Program,Sector,People,Funded Beds,Actual Beds,Room Capacity,Occupied Rooms
        2026-03-14,Elm,Youth,4,20,10,,
        2026-03-14,Hotel,Youth,5,,,3,2
        2026-03-14,Mission,Men,90,99,99,,
        2026-03-14,Total,Youth,9,20,10,3,2
        2026-03-15,Elm,Youth,6,20,12,,
        2026-03-15,Hotel,Youth,5,,,3,2
        2026-03-17,Elm,Youth,7,20,11,,
        """;

    private static string Daily(Func<int, string> row) =>
        "Date,Shelter,Census,Capacity" + string.Concat(Enumerable.Range(1, 28).Select(day => $"\n{row(day)}"));

    [Fact]
    public void Rooms_count_as_units_and_arrivals_follow_from_the_mean_by_Littles_law()
    {
        var run = Census(Small, new() { Stay = 14, Where = ["sector=youth"] });

        Assert.Equal([6, 8, 7], run.YouthByNight);
        Assert.Equal(7.0 * 4 / 14, run.Tables.Population.Arrivals);
        Assert.Equal(
            [10, 12, 12, 11],
            Supply.DaysOf(run.Tables.Offers[0], run.Tables)[1..].Select(day => day.Capacity)
        );
        Assert.Equal([3, 3, 3, 0], Supply.DaysOf(run.Tables.Offers[1], run.Tables)[1..].Select(day => day.Capacity));
        Assert.Contains("lacks 1 of its 4 nights", run.WarningText());
        Assert.Equal(7, run.Account().Values.Sum());
    }

    [Slow]
    [Theory]
    [InlineData(1.0)]
    [InlineData(3.0)]
    [InlineData(60.0)]
    public void Drawn_youth_have_the_mean_of_the_census_from_the_first_night(double stay)
    {
        var valid = Census(Daily(day => $"2026-02-{day:00},Elm,{90 + (day % 2 * 20)},200"), new() { Stay = stay })
            .Tables.Valid();

        var nights = Enumerable
            .Range(1, 100)
            .Select(draw => valid.Sample(1, draw).Tables.StaysByNight().ToList())
            .ToList();

        Assert.Equal(100, nights.Average(draw => draw.Average()), 2.5);
        Assert.Equal(100, nights.Average(draw => draw[0]), 3.0);
    }

    [Fact]
    public void Other_sectors_are_warned_of_and_a_filter_that_leaves_nothing_names_the_values()
    {
        Assert.Contains("--where \"Sector=Youth\"", Census(Small).WarningText());
        Assert.Contains("Youth and Men", Refusal(() => Census(Small, new() { Stay = 9, Where = ["Sector=Yuth"] })));
        Assert.Contains("--stay", Refusal(() => Census(Small, new())));
    }

    [Fact]
    public void A_year_of_two_digits_may_come_first() =>
        Assert.Equal(new DateOnly(2021, 2, 1), Census(Daily(day => $"21-02-{day:00},Elm,5,9")).Tables.StartDate);

    [Fact]
    public void A_repeat_is_a_correction_and_a_breakdown_is_refused()
    {
        var corrected = Census(Daily(day => $"2026-02-{day:00},Elm,5,9") + "\n2026-02-01,Elm,8,9\n2062-02-01,Elm,8,9");

        Assert.Equal((27 * 5) + 8, corrected.YouthByNight.Sum());
        Assert.Equal(28, corrected.Tables.HorizonDays);
        Assert.Contains(
            "second count",
            Refusal(() => Census(Daily(day => $"2026-02-{day:00},Elm,5,9\n2026-02-{day:00},Elm,3,9")))
        );
    }

    [Fact]
    public void Counts_that_disagree_are_not_chosen_between()
    {
        const string Both = "Date,Youth,Residents\n2026-03-14,4,9\n2026-03-15,5,9";

        Assert.Contains("could each be the count", Refusal(() => Census(Both)));
        Assert.Equal(
            [13, 14],
            Census(Both, new() { Stay = 9, Columns = ["count=Youth", "count=Residents"] }).YouthByNight
        );
        Assert.Equal("Shelter 5", Census(Both, new() { Stay = 9, Columns = ["count=Youth"] }).Beds());
    }

    [Fact]
    public void A_total_under_any_name_is_left_out()
    {
        var run = Census(
            Daily(day =>
                $"2026-02-{day:00},Elm,{day},40\n2026-02-{day:00},Oak,3,9\n2026-02-{day:00},Agency-wide,{day + 3},49"
            )
        );

        Assert.Equal("Elm 40, Oak 9", run.Beds());
    }

    [Fact]
    public void Counts_far_above_their_beds_are_warned_of_or_refused()
    {
        Assert.Contains(
            "touches 16 bed nights",
            Census(Daily(day => $"2026-02-{day:00},Elm,{(day == 5 ? 30 : 8)},14")).WarningText()
        );
        Assert.Contains("may be a percentage", Refusal(() => Census(Daily(day => $"2026-02-{day:00},Elm,57,14"))));
    }

    [Fact]
    public void A_column_of_youth_turned_away_makes_the_case_a_floor() =>
        Assert.True(
            Assumption.IsFloor(Census("Date,Youth,Beds,Turned Away\n2026-03-14,4,9,0\n2026-03-15,5,9,2").Tables)
        );
}
