using ShelterPlan.Core.Cases;
using ShelterPlan.Runs;
using ShelterPlan.Tests.Simulation;
using static ShelterPlan.Tests.Comparing.ComparisonTests;

namespace ShelterPlan.Tests.Comparing;

/// <summary>What a comparison says where its figures alone would mislead.</summary>
public sealed class ComparisonWarningTests
{
    [Theory]
    [InlineData(null, "tried only as an outlook")]
    [InlineData(500.0, "taken to cost nothing to run")]
    public void A_yearly_cost_that_is_left_empty_is_told_of(double? oneOff, string words)
    {
        var town = Tiny with
        {
            Scenarios = [new("talk", Lever.Diversion) { SetTo = 1 }],
            Options = [new("talk") { OneOffCost = oneOff }],
        };

        Assert.Contains(Compare(town).Answer, text => text.Contains(words));
    }

    [Fact]
    public void Beds_that_open_after_the_period_can_be_bought_with_a_warning()
    {
        var run = Compare(
            Tiny with
            {
                Additions = [new("A", "bed", 2, 0, 100) { LeadDays = 500 }],
            },
            new() { Budget = 40_000 }
        );

        Assert.Equal((1, 501), (run.Orders.Single().Units, run.Orders[0].ReadyDay));
        Assert.Contains(run.Answer, text => text.Contains("not before day 501"));
        Assert.Contains(run.Answer, text => text.Contains("do not count toward the target"));
    }

    [Theory]
    [InlineData(null, 0, "“motel” is not spread over later years", "beyond the sum")]
    [InlineData(1.0, 0, "of which 3,000 is counted in each year", "paid only once")]
    [InlineData(10.0, 0, "the first year needs 2,000 beyond the sum", "life_years")]
    [InlineData(10.0, 365, "of which 300 is counted in each year", "beyond the sum")]
    public void A_one_off_cost_is_told_of_as_it_is_paid(double? life, int lead, string said, string unsaid)
    {
        PricedOption priced = new("motel")
        {
            YearlyCost = 5000,
            OneOffCost = 3000,
            LifeYears = life,
            LeadDays = lead,
        };
        var town = Tiny with { Scenarios = [new("motel", Lever.VoucherNights) { SetTo = 50 }], Options = [priced] };

        var text = string.Join(' ', Compare(town, new() { Budget = life > 1 ? 6000 : 8000 }).Answer);

        Assert.Contains(said, text);
        Assert.DoesNotContain(unsaid, text);
    }

    [Fact]
    public void A_saving_that_starts_late_is_not_passed_off_as_the_first_years()
    {
        var town = Tiny with
        {
            Scenarios = [new("end", Lever.WaitCost) { Plus = 1 }],
            Options = [new("end") { YearlySaving = 30_000, LeadDays = 292 }],
        };

        var text = string.Join(' ', Compare(town, new() { Cut = 10_000 }).Answer);

        // It runs for the last fifth of the year.
        Assert.Contains("saves only 6,000, which is 4,000 short of the cut", text);
        Assert.DoesNotContain("Until then", text);
    }

    [Fact]
    public void Money_that_a_ceiling_leaves_over_is_not_called_useless()
    {
        var town = Tiny with { Offers = [Tiny.Offers[0] with { MaxCapacity = 2 }] };

        Assert.Contains(Compare(town, new() { Budget = 100_000 }).Answer, text => text.Contains("allows no more beds"));
        Assert.Contains(Compare(Tiny, new() { Budget = 100_000 }).Answer, text => text.Contains("buys nothing"));
    }

    [Fact]
    public void The_range_for_part_of_a_year_is_not_called_that_of_years()
    {
        var town = AdmissionTests.Town() with { Additions = [new("A", "bed", 30, 0, 100) { LeadDays = 150 }] };

        Assert.Contains(Compare(town).Answer, text => text.Contains("Nine times out of ten"));
        Assert.Contains(SizeRun.Execute(town.Valid()).Answer, text => text.Contains("Nine times out of ten"));
    }

    [Fact]
    public void Today_is_called_an_average_where_demand_grows()
    {
        var town = AdmissionTests.Town(youth => youth with { Growth = 0.15 }) with { HorizonDays = 730 };

        Assert.Contains(Compare(town).Answer, text => text.Contains("even that for today, is an average over 730"));
    }

    [Theory]
    [InlineData(14, true)]
    [InlineData(90, false)]
    public void A_lower_limit_on_stays_is_not_passed_off_as_a_free_cure(int nights, bool isLower)
    {
        var town = Priced(AdmissionTests.Town());
        town = town with
        {
            Services = [town.Services[0] with { MaxNights = 60 }],
            Scenarios = [new("limit", Lever.MaxNights) { SetTo = nights }],
            Options = [new("limit") { YearlyCost = 0 }],
        };

        var answer = Compare(town).Answer;

        Assert.Equal(isLower, answer[0].Contains("if all who must leave at the limit on stays have somewhere to go"));
        Assert.Equal(isLower, answer.Any(text => text.Contains("Those youth are not counted as turned away")));
    }

    [Fact]
    public void An_option_that_turns_away_no_more_youth_for_more_nights_is_warned_of()
    {
        // With the rule lifted the minor takes the bed, and the adult who is turned away needs it for far longer.
        var town = Sketch
            .Days(365)
            .Shelter("A", 1)
            .Accepts("A", "18")
            .Stay("a", 1, 1, 3, age: "17")
            .Stay("b", 2, 2, 30);

        var run = Compare(
            town with
            {
                Scenarios = [new("open", Lever.Accepts) { SetToList = "any" }],
                Options = [new("open") { YearlyCost = 0 }],
            }
        );

        Assert.Contains(run.Answer, text => text.Contains("without a bed from 3 to 30 a year"));
    }
}
