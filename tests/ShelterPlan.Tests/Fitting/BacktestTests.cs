using ShelterPlan.Core.Fitting;

namespace ShelterPlan.Tests.Fitting;

public class BacktestTests(ITestOutputHelper output)
{
    private static readonly Dictionary<string, MadeHistory> Histories = new()
    {
        ["steady"] = new(0.5, 40),
        ["small, 18 months"] = new(0.15, 60) { Days = 548 },
        ["long stays"] = new(0.3, 250),
        ["growing"] = new(1, 30) { Growth = 0.3 },
        ["seasons"] = new(1, 30) { Wave = 0.4, Days = 1096 },
        ["seasons, 18 months"] = new(1, 30) { Wave = 0.3, Days = 548 },
        ["bursts"] = new(0.7, 30) { Brings = 0.5 },
        ["returns and groups"] = new(0.5, 15) { Returns = 0.35, ParentsStay = 8 },
    };

    public static TheoryData<string> Names => [.. Histories.Keys];

    [Slow]
    [Theory]
    [MemberData(nameof(Names))]
    public void About_nine_forecasts_in_ten_hold(string history)
    {
        var tests = Enumerable.Range(1, 150).Select(seed => Backtest.Of(Histories[history].Draw(seed))).ToList();

        double[] held =
        [
            tests.Average(test => test.Peak.IsCovered ? 1.0 : 0),
            tests.Average(test => test.BedNights.IsCovered ? 1.0 : 0),
            tests.Average(test => test.ShareOfNightsHeld),
        ];
        output.WriteLine($"{history}: peak {held[0]:P0}, bed nights {held[1]:P0}, nights {held[2]:P0}");

        // Three standard errors of a share of 90% in 150 tries.
        Assert.All(held, share => Assert.InRange(share, 0.826, 0.974));
    }

    [Fact]
    public void The_forecast_knows_nothing_of_the_months_that_it_forecasts()
    {
        var history = Histories["steady"].Draw(1);
        var test = Backtest.Of(history);
        var toTheEnd = history.Tables.Youth.Zip(history.Stays, (youth, stay) =>
            youth.ArrivalDay + stay.Nights - stay.Before >= test.FirstDay
                ? new RecordedStay(stay.Before, stay.Before + 731 - youth.ArrivalDay, IsOpen: true)
                : stay
        );

        var nobodyLeaves = Backtest.Of(new History(history.Tables, [.. toTheEnd]));

        Assert.Equal(new DateOnly(2023, 7, 1), history.Tables.DateOf(test.FirstDay));
        Assert.Equal(test.Peak.Forecast, nobodyLeaves.Peak.Forecast);
        Assert.False(nobodyLeaves.Held);
    }

    [Fact]
    public void Seventeen_months_are_too_few() =>
        Assert.Null(Backtest.Of((Histories["steady"] with { Days = 520 }).Draw(1)));
}
