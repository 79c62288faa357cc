using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Fitting;

/// <summary>A figure as it was forecast, and as it turned out.</summary>
internal sealed record ForecastCheck(PredictionInterval Forecast, double Actual)
{
    public bool IsCovered => Forecast.Holds(Actual);
}

/// <summary>A history's last six months, forecast from the months before them alone.</summary>
/// <param name="FirstDay">The first night that is forecast.</param>
/// <param name="Nightly">The youth in shelter on each night from then.</param>
/// <param name="Peak">The most on one night.</param>
/// <param name="BedNights">The sum over the nights.</param>
internal sealed record Backtest(int FirstDay, ForecastCheck[] Nightly, ForecastCheck Peak, ForecastCheck BedNights)
{
    public const int MonthsNeeded = 18;
    public const int MonthsForecast = 6;

    // Large systems get fewer draws, which widens nothing: the ranks allow for the count.
    private const int DrawnYouth = 4_000_000;
    private const int FewestDraws = 59;
    private const int MostDraws = 499;

    /// <summary>Null if the history is too short, or its earlier months have too little to fit.</summary>
    public static Backtest? Of(History history)
    {
        var days = history.DailyArrivals.Length;
        var end = history.Start.AddDays(days);
        if (end < history.Start.AddMonths(MonthsNeeded))
        {
            return null;
        }

        var known = end.AddMonths(-MonthsForecast).DayNumber - history.Start.DayNumber;
        if (CensusForecast.Of(history, known, days) is not { } forecast)
        {
            return null;
        }

        var count = (int)Math.Clamp(DrawnYouth / forecast.YouthInDraw, FewestDraws, MostDraws);
        var draws = Enumerable.Range(1, count).Select(draw => forecast.Draw(RandomStream.Seeded(draw))).ToList();
        var actual = history.Nightly[known..days];
        ForecastCheck Figure(Func<double[], double> of) => new(PredictionInterval.Of(draws.Select(of)), of(actual));

        return new Backtest(
            known + 1,
            [.. actual.Select((_, night) => Figure(nights => nights[night]))],
            Figure(nights => nights.Max()),
            Figure(nights => nights.Sum())
        );
    }

    public bool Held => Peak.IsCovered && BedNights.IsCovered;

    public double ShareOfNightsHeld => Nightly.Average(night => night.IsCovered ? 1.0 : 0);
}
