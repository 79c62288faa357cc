using ShelterPlan.Core.Cases;
using ShelterPlan.Runs;

namespace ShelterPlan.Tests.Sizing;

/// <summary>What may be built, and what stands in the way, on listed youth who can be counted by hand.</summary>
public class BuildingTests
{
    private static readonly SizeOptions Nobody = new() { TurnAway = 0 };

    /// <summary>So many youth arrive on a day, and each stays five nights.</summary>
    private static CaseTables Come(CaseTables town, int day, int youth, string age = "18") =>
        Enumerable.Range(0, youth).Aggregate(town, (so, i) => so.Stay($"{day}-{age}-{i}", day, day, 5, age));

    /// <summary>Two beds, and three phases of ten days in which 3, 6 and 5 youth come together.</summary>
    private static CaseTables Growing(double? secondBudget = null) =>
        Come(Come(Come(Sketch.Days(30).Shelter("A", 2), 4, 3), 14, 6), 24, 5) with
        {
            Additions = [new("A", "bed", 10, OneOffCost: 100, DailyCost: 10) { LeadDays = 2 }],
            Phases = [new("One", 1, null), new("Two", 11, secondBudget), new("Three", 21, null)],
        };

    [Fact]
    public void Each_phase_orders_what_it_needs_and_no_sooner()
    {
        var run = Growing().Size(Nobody);

        Assert.Equal(
            [("One", 1, 3), ("Two", 3, 13)],
            run.Orders.Select(order => (order.Phase, order.Units, order.ReadyDay))
        );
        Assert.Equal((4 * 100) + (10 * 28) + (3 * 10 * 18), run.TotalCost);
        Assert.Equal(4 * 10 * 365, run.Built.YearlyCost);
    }

    [Fact]
    public void A_tight_budget_moves_orders_forward_and_one_that_is_too_tight_is_named()
    {
        // The second phase must run four beds. A bed that it orders costs it 100 + 80, and an earlier one 100.
        var tight = Growing(secondBudget: 480).Size(Nobody);
        var tooTight = Growing(secondBudget: 399).Size(Nobody);

        Assert.Equal([3, 1], tight.Orders.Select(order => order.Units));
        Assert.False(tooTight.TargetMet);
        Assert.Equal(1.0 / 14, tooTight.Built.TurnedAwayShare, 12);
        Assert.Matches(@"The budget is in the way.* too small for Two \(399\)", tooTight.Said());
    }

    [Theory]
    [InlineData(100, "Site 6")]
    [InlineData(900, "A 6")]
    public void A_site_is_opened_when_its_cheaper_beds_pay_for_it(double opening, string split)
    {
        // Five more beds are needed, and steps make that six. They cost 1,200 at A, and 600 at the site.
        var town = Come(Sketch.Days(10).Shelter("A", 1).Shelter("Site", 0), 1, 6) with
        {
            Additions = [new("A", "bed", 9, 0, 20) { Step = 3 }],
            Sites = [new("Site", opening, 2, 8, 0, 10) { Step = 2 }],
        };

        Assert.Equal(split, town.Size(Nobody).Split());
    }

    [Fact]
    public void A_rule_that_shuts_youth_out_is_named_with_the_best_share_and_what_lifting_it_gives()
    {
        var town = Come(Come(Sketch.Days(10).Shelter("A", 1).Accepts("A", "16-20"), 1, 3), 1, 1, age: "23");

        var run = town.Size();

        Assert.Equal((false, 2, 0.25), (run.TargetMet, run.Built.BedsAdded, run.Built.TurnedAwayShare));
        Assert.Contains(
            "For 25% of youth there is no shelter that accepts them, however many beds it has. "
                + "In the way: the rule on age at A.",
            run.Said()
        );
        Assert.Contains("Lifting the rule on age at A would meet the target with 3 beds", run.Said());
        Assert.DoesNotContain("ceiling", run.Said());
    }

    [Fact]
    public void A_ceiling_is_named_and_with_none_a_shelter_grows_freely()
    {
        var capped = Come(Sketch.Days(10).Shelter("A", 1, room: 2), 1, 6).Size(Nobody);

        Assert.Equal((false, 0.5), (capped.TargetMet, capped.Built.TurnedAwayShare));
        Assert.Matches("would help at A, but .* That is because the ceiling", capped.Said());
        Assert.Equal("A 5", Come(Sketch.Days(10).Shelter("A", 1), 1, 6).Size(Nobody).Split());
    }

    [Fact]
    public void A_target_for_each_group_serves_a_group_that_one_for_all_leaves_out()
    {
        var town = Come(
            Come(
                Sketch.Days(10).Shelter("A", 0).Shelter("B", 0, extra: 90).Accepts("A", "18").Accepts("B", "23"),
                1,
                8
            ),
            1,
            2,
            "23"
        );

        Assert.Equal("A 5", town.Size(new() { TurnAway = 0.5 }).Split());
        Assert.Equal("A 4, B 1", town.Size(new() { TurnAway = 0.5, Each = ["Age"] }).Split());
    }

    [Fact]
    public void A_longest_wait_takes_more_beds_than_a_bed_in_the_end()
    {
        // Six youth come together, stay two nights and can wait six days. With b beds, 2b have one within two days.
        var town = Enumerable
            .Range(0, 6)
            .Aggregate(Sketch.Days(20).Shelter("A", 1), (so, i) => so.Stay($"y{i}", 1, 7, 2));

        Assert.Equal("A 1", town.Size(Nobody).Split());
        Assert.Equal("A 2", town.Size(Nobody with { MaxWait = 2 }).Split());
        Assert.Equal("A 1", town.Size(new() { MaxWait = 2, WaitShare = 0.6 }).Split());
        Assert.Equal("A 5", town.Size(Nobody with { Patience = 1 }).Split());
    }

    [Fact]
    public void With_no_price_beds_are_counted_and_no_cost_is_claimed()
    {
        var town = Come(Sketch.Days(10).Shelter("A", 1), 1, 3);
        town = town with { Offers = [town.Offers[0] with { ExtraCost = null }] };

        Assert.Equal((2, null), (town.Size().Built.BedsAdded, town.Size().Built.YearlyCost));
        Assert.Equal(2 * 50 * 365, town.Size(new() { BedCost = 50 }).Built.YearlyCost);
    }

    [Fact]
    public void With_growth_each_year_gets_the_beds_that_it_would_need_by_itself()
    {
        // Stays last one night, so each day's loss follows from Poisson's law alone.
        var town = Sketch.Days(730).Shelter("A", 0).Steady(1.7, 1) with
        {
            Phases = [new("2027", 1, null), new("2028", 366, null)],
        };

        var run = (town with { Population = town.Population with { Growth = 1 } }).Size();

        static double Loss(int beds, int year)
        {
            var rates = Enumerable.Range(365 * year, 365).Select(day => 1.7 * Math.Pow(2, day / 365.0)).ToList();
            return rates.Sum(rate =>
                    Enumerable
                        .Range(beds, 40)
                        .Sum(come => (come - beds) * MathNet.Numerics.Distributions.Poisson.PMF(rate, come))
                ) / rates.Sum();
        }

        int Needed(int year) => Enumerable.Range(1, 20).First(beds => Loss(beds, year) <= 0.05);

        Assert.Equal([Needed(0), Needed(1) - Needed(0)], run.Orders.Select(order => order.Units));
    }

    [Slow]
    [Fact]
    public void Beds_that_open_late_are_sized_for_when_they_have_settled()
    {
        var town = Sketch.Days(365).Shelter("A", 5).Steady(0.5, 20);
        SizeRun After(int lead) =>
            (town with { Additions = [new("A", "bed", 99, 0, 10) { LeadDays = lead }] }).Size(
                new() { TurnAway = 0.06 }
            );

        Assert.InRange(After(360).Built.BedsAdded - After(0).Built.BedsAdded, 0, 1);
        Assert.Contains("does not cover the time before day 361", After(360).Said());
    }

    [Fact]
    public void A_shortage_that_is_over_before_any_order_is_ready_is_not_called_met()
    {
        var town = Come(Sketch.Days(60).Shelter("A", 2), 5, 10) with
        {
            Additions = [new("A", "bed", 9, 0, 1) { LeadDays = 30 }],
        };

        var run = town.Size();

        Assert.Equal((false, 0.8), (run.TargetMet, run.Today.TurnedAwayShare));
        Assert.Contains("lead time", run.Said());
    }

    [Fact]
    public void Slow_orders_are_used_where_quick_ones_cannot_be_paid_for()
    {
        var town = Come(Come(Sketch.Days(30).Shelter("Quick", 1).Shelter("Slow", 0), 2, 4), 20, 4) with
        {
            Additions = [new("Quick", "bed", 9, 0, 100), new("Slow", "bed", 9, 0, 10) { LeadDays = 10 }],
        };

        var afforded = (town with { Phases = [new("All", 1, 700)] }).Size(Nobody);

        Assert.Equal((true, "Slow 3"), (afforded.TargetMet, afforded.Split()));
        Assert.Contains("before day 11, when 75% of 4 youth are turned away", afforded.Said());
        Assert.Contains("give --from-day 11", town.Size(Nobody).Said());
        Assert.Equal("Slow 3", town.Size(Nobody with { FromDay = 11 }).Split());
    }

    [Fact]
    public void A_shelter_that_the_calendar_shuts_is_not_reopened()
    {
        var town = Come(
            Sketch.Days(10).Shelter("Shut", 1, extra: 5).Shelter("Open", 1).Shut("Shut", "bed", 9, 10),
            1,
            4
        );

        Assert.Equal("Open 2", town.Size(Nobody).Split());
    }
}
