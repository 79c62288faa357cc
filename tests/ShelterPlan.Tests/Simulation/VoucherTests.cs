using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Simulation;
using ShelterPlan.Runs;

namespace ShelterPlan.Tests.Simulation;

/// <summary>Vouchers by hand, and diversion against the loss formula.</summary>
public class VoucherTests
{
    private static readonly SimulationOptions TurningAway = new() { TurnAway = true, Foresight = 0 };

    // The one bed is taken until the morning of day 6. The second youth needs ten nights from day 2.
    private static readonly CaseTables OneBed = Sketch
        .Days(365)
        .Shelter("A", beds: 1)
        .Stay("a", 1, 1, 5)
        .Stay("b", 2, 2, 10);

    private static Stay[] StaysOf(CaseTables tables)
    {
        var model = SimulationModel.TurningAway(tables.Valid().Tables, AdmissionPolicy.Usual);
        return [.. new BedSimulator(model).Run(model.Demand.Draw(1, 1), model.Capacity.With([]), model.Admission)];
    }

    private static double Share(CaseTables tables) =>
        SimulationRun.Execute(tables.Valid(), TurningAway).TurnedAwayShare;

    [Theory]
    [InlineData(100, null, 4, 6, 0)] // Nights 2 to 5 in the motel, and the other six in the bed.
    [InlineData(100, 4, 4, 6, 0)]
    [InlineData(100, 3, 3, 0, 7)] // The voucher ends a night before the bed is free.
    [InlineData(2, null, 2, 0, 8)] // The year's nights run out.
    [InlineData(0, null, 0, 0, 10)]
    public void A_voucher_shelters_a_youth_only_if_it_lasts_until_a_bed_is_free(
        double nights,
        int? longest,
        int inMotel,
        int inShelter,
        int outside
    )
    {
        var stay = StaysOf(OneBed with { VoucherNights = nights, VoucherMaxNights = longest })[1];

        Assert.Equal(outside > 0, stay.IsMissed);
        Assert.Equal(inMotel, stay.VoucherNightsIn(1, 365));
        Assert.Equal(inShelter, stay.IsMissed ? 0 : stay.NightsIn(1, 365));
        Assert.Equal(outside, stay.NightsWithoutBedIn(1, 365));
    }

    [Fact]
    public void A_youth_whom_no_shelter_accepts_can_spend_the_whole_stay_in_a_motel()
    {
        var town = Sketch.Days(365).Shelter("A", beds: 1).Accepts("A", "16-17").Stay("a", 1, 1, 5, age: "20");

        var stay = StaysOf(town with { VoucherNights = 5 })[0];

        Assert.Equal((false, false, 5), (stay.IsMissed, stay.IsHosted, stay.VoucherNightsIn(1, 365)));
        Assert.Equal(StayState.AcceptedNowhere, StaysOf(town with { VoucherNights = 4 })[0].State);
    }

    [Fact]
    public void A_youth_in_a_motel_gets_a_free_bed_before_one_who_comes_that_day()
    {
        var stays = StaysOf(OneBed.Stay("c", 6, 6, 3) with { VoucherNights = 4 });

        Assert.Equal([false, false, true], stays.Select(stay => stay.IsMissed));
    }

    [Fact]
    public void Each_year_has_its_own_nights_and_part_of_a_year_has_its_share()
    {
        // $730 buys ten nights at $73. The 73 days after the first year have a fifth of them.
        var town = Sketch.Days(365 + 73).Shelter("A", beds: 0, overflow: 73);
        town = town.Stay("a", 1, 1, 30).Stay("b", 100, 100, 30).Stay("c", 370, 370, 30);

        Assert.Equal([10, 0, 2], StaysOf(town with { VoucherBudget = 730 }).Select(stay => (int)stay.VoucherNights));
    }

    [Fact]
    public void Vouchers_without_a_limit_turn_nobody_away_and_a_few_never_do_harm()
    {
        var asksAgain = AdmissionTests.Town(youth => youth with { AskAgain = 0.7 });

        Assert.Equal(0, Share(asksAgain with { VoucherNights = 1e6 }));
        Assert.InRange(Share(asksAgain with { VoucherNights = 500, VoucherMaxNights = 1 }), 0.01, Share(asksAgain));
    }

    // 40% are diverted and half of them come back, so a fifth fewer ask.
    [Fact]
    public void Diversion_thins_the_arrivals_by_those_who_do_not_come_back() =>
        Assert.Equal(
            AdmissionTests.ErlangLoss(24, 0.8 * 380 * 27.5 / 365),
            Share(AdmissionTests.Town() with { Diversion = 0.4, DiversionReturn = 0.5 }),
            0.012
        );

    // The second youth goes without only if neither is diverted, which is a quarter of the time. One asks on average.
    [Fact]
    public void Listed_youth_are_diverted_by_chance_over_many_draws() =>
        Assert.Equal(0.25, Share(OneBed with { Diversion = 0.5 }), 0.06);

    [Fact]
    public void Youth_who_are_drawn_into_a_list_are_not_diverted_twice()
    {
        var town = AdmissionTests.Town(youth => youth with { ArrivalProcess = ArrivalProcess.Fixed, WarmUpDays = 0 });

        var listed = (town with { Diversion = 0.5 }).Valid().Sample(1).Tables;

        Assert.InRange(listed.Youth.Length, 160, 220);
        Assert.Null(listed.Diversion);
    }
}
