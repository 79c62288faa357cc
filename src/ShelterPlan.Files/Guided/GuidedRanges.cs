using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Fitting;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Files.Guided;

/// <summary>
/// How sure a guided case's figures are. An end that nobody gave is what chance leaves of one year's records.
/// </summary>
internal static class GuidedRanges
{
    private const double Widest = 5;

    public static FigureRange OfArrivals(AnswerReader city, double arrivals) =>
        Of(UncertainFigure.Arrivals, city, Question.YouthLow, Question.YouthHigh, arrivals, youth: arrivals);

    /// <summary>Stays are taken to vary as much as their average.</summary>
    public static FigureRange OfStay(AnswerReader city, double stay, double served) =>
        Of(UncertainFigure.Stay, city, Question.StayLow, Question.StayHigh, stay, youth: served);

    private static FigureRange Of(
        UncertainFigure figure,
        AnswerReader city,
        Question low,
        Question high,
        double value,
        double youth
    )
    {
        var reach = Interval.Z / Math.Sqrt(youth);
        var usual = PopulationFit.RangeOf(figure, reach, reach);
        return usual with
        {
            Below = city.Number(low, Math.Floor(value / Widest) + 1, Math.Ceiling(value)) is { } least
                ? Math.Round(Math.Max(0, 1 - (least / value)), 6)
                : usual.Below,
            Above = city.Number(high, Math.Floor(value), Widest * value) is { } most
                ? Math.Round(Math.Max(0, (most / value) - 1), 6)
                : usual.Above,
        };
    }
}
