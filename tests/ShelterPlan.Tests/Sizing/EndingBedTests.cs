using ShelterPlan.Core.Cases;
using ShelterPlan.Runs;

namespace ShelterPlan.Tests.Sizing;

public class EndingBedTests
{
    /// <summary>Four youth come every tenth day and stay ten nights, so four beds are needed on every night.</summary>
    private static CaseTables Town(int days, int beds) =>
        Enumerable
            .Range(0, 4 * (days / 10))
            .Aggregate(Sketch.Days(days).Shelter("Elm", beds), (town, i) =>
                town.Stay($"y{i}", 1 + (i / 4 * 10), 1 + (i / 4 * 10), 10)
            );

    private static CaseTables WithAdditions(CaseTables town, Addition addition) => town with { Additions = [addition] };

    [Fact]
    public void A_plan_pays_for_overflow_from_the_day_after_a_grant_ends()
    {
        // Three of the four youth have no bed on the last 12 nights, at 100 each.
        var town = Town(days: 30, beds: 4) with { Grants = [new("Elm", "bed", Units: 3, LastDay: 18)] };
        town.Costs(3 * 12 * 100);
    }

    [Fact]
    public void Beds_that_end_are_replaced_from_that_day_and_the_built_case_has_them()
    {
        var town = WithAdditions(Town(days: 730, beds: 4), new("Elm", "bed", 9, 0, DailyCost: 50)) with
        {
            Grants = [new("Elm", "bed", Units: 3, LastDay: 500)],
        };
        var run = SizeRun.Execute(town.Valid(), new() { TurnAway = 0 });

        var order = Assert.Single(run.Orders);
        Assert.Equal((3, 501), (order.Units, order.ReadyDay));
        Assert.Contains("3 lose their funding on day 500", string.Join(' ', run.Answer));
        Assert.All(Supply.DaysOf(run.MadeCase.Offers[0], run.MadeCase).Skip(1), day => Assert.Equal(4, day.Capacity));
    }

    [Fact]
    public void Beds_for_a_term_are_ordered_again_and_count_once_toward_the_ceiling_and_the_answer()
    {
        // Three beds are lacking in each of three years, one of which has a leap day.
        var lease = new Addition("Elm", "bed", MaxUnits: 3, OneOffCost: 1000, DailyCost: 50) { TermYears = 1 };
        var town = WithAdditions(Town(days: 1090, beds: 1), lease) with { StartDate = new DateOnly(2027, 7, 1) };
        var run = SizeRun.Execute(town.Valid(), new() { TurnAway = 0 });

        Assert.Equal([(1, 366), (367, 731), (732, null)], run.Orders.Select(order => (order.ReadyDay, order.LastDay)));
        Assert.Equal((true, 3, 3 * 50 * 365), (run.TargetMet, run.Built.BedsAdded, run.Built.YearlyCost));
        Assert.Equal((3 * 3 * 1000) + (3 * 50 * 1090), run.TotalCost);
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(1)]
    [InlineData(1.5)]
    public void A_term_that_ends_within_a_year_is_renewed_on_its_day(double years)
    {
        // Three beds are lacking from day 201 to day 1090, and none need be paid for twice.
        var lease = new Addition("Elm", "bed", MaxUnits: 3, OneOffCost: 0, DailyCost: 50) { TermYears = years };
        var town = WithAdditions(Town(days: 1090, beds: 4), lease) with
        {
            StartDate = new DateOnly(2027, 7, 1),
            Grants = [new("Elm", "bed", Units: 3, LastDay: 200)],
        };
        var run = SizeRun.Execute(town.Valid(), new() { TurnAway = 0 });
        Assert.Equal((true, 3, 3 * 50 * 890), (run.TargetMet, run.Built.BedsAdded, run.TotalCost));
    }

    [Fact]
    public void A_term_that_no_phase_can_renew_is_named_as_the_obstacle()
    {
        var lease = new Addition("Elm", "bed", MaxUnits: 9, OneOffCost: 0, DailyCost: 50) { TermYears = 0.5 };
        var town = WithAdditions(Town(days: 360, beds: 1), lease) with { Phases = [new("Only", 1, null)] };
        Assert.Contains(
            "a term ends before",
            string.Join(' ', SizeRun.Execute(town.Valid(), new() { TurnAway = 0 }).Answer)
        );
    }

    [Fact]
    public void Terms_that_must_overlap_share_the_ceiling()
    {
        var lease = new Addition("Elm", "bed", MaxUnits: 9, OneOffCost: 0, DailyCost: 50) { TermYears = 1.5 };
        var town = WithAdditions(Town(days: 1090, beds: 1), lease) with
        {
            Phases = [new("First", 1, null), new("Second", 366, null), new("Third", 731, null)],
        };
        Assert.True(SizeRun.Execute(town.Valid(), new() { TurnAway = 0 }).TargetMet);
    }

    [Fact]
    public void Beds_for_a_term_are_not_renewed_once_the_need_is_gone()
    {
        var lease = new Addition("Elm", "bed", MaxUnits: 5, OneOffCost: 0, DailyCost: 50) { TermYears = 1 };
        var town = WithAdditions(Town(days: 360, beds: 1), lease) with { HorizonDays = 730 };

        Assert.Equal(3 * 50 * 365, SizeRun.Execute(town.Valid(), new() { TurnAway = 0 }).TotalCost);
    }

    [Fact]
    [Slow]
    public void An_investment_renews_a_term_or_pays_for_overflow_where_its_phases_do_not_let_it()
    {
        // A bed for the 73 days of its term costs 50 a night, and saves 100.
        var lease = new Addition("Elm", "bed", MaxUnits: 5, OneOffCost: 0, DailyCost: 50) { TermYears = 0.2 };
        var town = WithAdditions(Town(days: 100, beds: 1), lease);
        var renewed = InvestmentRun.Execute(town.Valid(), new() { Gap = 0 });
        Assert.Equal(3 * 100 * 50, renewed.Cost, precision: 4);
        Assert.DoesNotContain("lasting", renewed.Answer[0]);

        var run = InvestmentRun.Execute((town with { Phases = [new("Once", 1, null)] }).Valid(), new() { Gap = 0 });

        Assert.Equal((3, 73), (Assert.Single(run.Orders).Units, run.Orders[0].LastDay));
        Assert.Equal((3 * 73 * 50) + (3 * 27 * 100), run.Cost, precision: 4);
        Assert.InRange(run.LowerBound, 0.99 * run.Cost, run.Cost + 1e-6);
    }

    [Fact]
    [Slow]
    public void Appointments_that_are_renewed_count_once_in_an_investments_answer()
    {
        // One youth needs a visit on each day, and the 100 days have two terms.
        var town = Town(days: 100, beds: 4).Service("advice", Schedule.Flexible).Gives("Elm", "advice", 0);
        var hire = new Addition("Elm", "advice", MaxUnits: 5, OneOffCost: 0, DailyCost: 10) { TermYears = 0.2 };
        for (var first = 1; first < 100; first += 10)
        {
            town = town.Wants($"y{first / 10 * 4}", "advice", first, first, days: 10, visits: 10);
        }

        var run = InvestmentRun.Execute(WithAdditions(town, hire).Valid(), new() { Gap = 0 });
        Assert.Equal([1, 1], run.Orders.Select(order => order.Units));
        Assert.Contains("Add 1 daily appointment,", run.Answer[0]);
    }

    [Fact]
    public void A_grant_for_more_than_the_offer_has_is_warned_of()
    {
        var town = Town(days: 30, beds: 4) with { Grants = [new("Elm", "bed", Units: 5, LastDay: 18)] };
        Assert.Contains("more units than the 4", Assert.Single(Case.Check(town).Problems).Message);
    }
}
