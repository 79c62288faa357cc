using ShelterPlan.Core.Cases;
using ShelterPlan.Runs;

namespace ShelterPlan.Tests.Reports;

public class PeriodWarningTests
{
    private static CaseTables Town(int horizon, params CalendarEntry[] calendar) =>
        Sketch.Days(horizon).Shelter("Elm", 5) with
        {
            Attributes = [],
            StartDate = new DateOnly(2027, 1, 1),
            Calendar = [.. calendar],
            Population = new Population
            {
                Arrivals = 20,
                StayMean = 3,
                StaySd = 1,
                Demand = [new("bed", 1)],
            },
        };

    private static string Brief(CaseTables tables) =>
        string.Join(' ', SimulationRun.Execute(tables.Valid(), new() { Replications = 2 }).Answer);

    [Theory]
    [InlineData("2026-11-21", true)]
    [InlineData("2026-11-22", false)]
    public void A_brief_says_so_once_the_last_of_its_ten_days_is_over(string start, bool isOver) =>
        Assert.Equal(
            isOver,
            Brief(Town(10) with { StartDate = DateOnly.ParseExact(start, "O") }).Contains("about the past")
        );

    [Theory]
    [InlineData(1, true)]
    [InlineData(7, false)]
    public void A_plan_from_records_says_so_once_it_is_long_under_way(int month, bool isSaid)
    {
        var plan = Town(730) with { StartDate = new(2026, month, 1), RecordsEnd = new(2025, 12, 31) };
        Assert.Equal(isSaid, Brief(plan).Contains("its first dates are past"));
    }

    [Fact]
    public void Beds_that_others_hold_only_in_the_first_of_two_years_are_warned_of_by_the_check_and_the_brief()
    {
        var town = Town(730, new CalendarEntry("Elm", "bed", 1, 365) { InUse = InUse.Count(3) });
        Assert.Contains("The calendar of Elm ends on day 365", Assert.Single(Case.Check(town).Problems).Message);
        Assert.Contains("The calendar of Elm ends on Dec 31, 2027", Brief(town));
    }

    [Theory]
    [InlineData(365, 20, 50, false)]
    [InlineData(1095, 20, 50, true)]
    [InlineData(1095, 400, 1095, false)]
    public void A_closure_is_warned_of_only_where_later_years_have_no_rows(
        int horizon,
        int first,
        int last,
        bool warns
    ) =>
        Assert.Equal(
            warns,
            Case.Check(Town(horizon, new CalendarEntry("Elm", "bed", first, last) { Capacity = 0 })).Problems.Any()
        );
}
