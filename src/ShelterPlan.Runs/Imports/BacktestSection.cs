using ShelterPlan.Core;
using ShelterPlan.Core.Fitting;
using ShelterPlan.Files.Imports;
using ShelterPlan.Reports;

namespace ShelterPlan.Runs.Imports;

/// <summary>What an import says of its check against the past.</summary>
internal sealed class BacktestSection(Import import, Words words)
{
    /// <summary>The first page's sentence.</summary>
    public string Briefly()
    {
        if (import.Backtest is not { } test)
        {
            return import.Stays is null
                ? "Counts do not show how long youth stay, so no forecast can be tested on them."
                : "It is not yet tested as a forecast, "
                    + $"which needs {Backtest.MonthsNeeded} months of arrivals and some exits.";
        }

        const string Lead = "As a test, the last six months were forecast from the earlier ones";
        if (IsHeldDownByBeds(test))
        {
            return $"{Lead}, and that held except where the beds were full.";
        }

        return test.Held ? $"{Lead}, and that held." : $"{Lead}, and that missed, so the past may be a poor guide.";
    }

    /// <summary>For the analyst. Null where there is no check.</summary>
    public string? Verdict()
    {
        if (import.Backtest is not { } test)
        {
            return null;
        }

        if (IsHeldDownByBeds(test))
        {
            return "A forecast of the last six months had a higher peak than the beds could hold, "
                + "since it does not know of full beds. That is no sign that anything changed. "
                + $"The peak was {Against(test.Peak)}, and the bed nights were {Against(test.BedNights)}.";
        }

        var verdict = test.Held ? "held" : "did not hold";
        var text =
            $"A forecast of the last six months from the earlier ones {verdict}. "
            + $"The peak was {Against(test.Peak)}, and the bed nights were {Against(test.BedNights)}.";
        if (test.Held)
        {
            return text;
        }

        var cause = import.HiddenNeed is null
            ? ""
            : " Full beds hold the real figures down, and the forecast does not know of them.";
        return $"{text} One range in ten misses by chance. Otherwise something changed, "
            + $"and the past is a poor guide here.{cause}";
    }

    public Section? Build()
    {
        if (import.Backtest is not { } test)
        {
            return null;
        }

        var text =
            $"Arrivals and stays were fitted to the records before {words.Day(test.FirstDay)}, "
            + "and the nights from then on were forecast, starting with the youth who were there. "
            + "Each range is meant to hold nine times in ten. "
            + $"Here the nightly range held on {Words.Percent(test.ShareOfNightsHeld)} of the nights.";
        return new Section("A check against the past", text, [Nightly(test), Totals(test)]);
    }

    /// <summary>Whether it missed only in a peak that the beds could not have held.</summary>
    private bool IsHeldDownByBeds(Backtest test) =>
        import.HiddenNeed is not null
        && test.BedNights.IsCovered
        && test.Peak.Actual < test.Peak.Forecast.Low
        && import.Shelters.Sum(shelter => shelter.ForYouth) < test.Peak.Forecast.Low;

    private static string Against(ForecastCheck figure) =>
        $"{Words.Count(figure.Actual)} ({(figure.IsCovered ? "inside" : "outside")} its range of "
        + $"{Words.Count(figure.Forecast.Low)} to {Words.Count(figure.Forecast.High)})";

    private static Table TableOf(string name, string heading, IEnumerable<Named> rows) =>
        new Columns<Named>
        {
            { heading, row => row.Name },
            { Heading.Count("What happened"), row => row.Figure.Actual },
            { Heading.Count("Forecast"), row => row.Figure.Forecast.Middle },
            { Heading.Count("Range: low"), row => row.Figure.Forecast.Low },
            { Heading.Count("Range: high"), row => row.Figure.Forecast.High },
            { "Held", row => row.Figure.IsCovered ? "yes" : "no" },
        }.ToTable(name, rows);

    private static Figure Totals(Backtest test) =>
        new(
            "The six months as a whole",
            TableOf("Forecast", "Figure", [new("Most in one night", test.Peak), new("Bed nights", test.BedNights)])
        );

    private Figure Nightly(Backtest test)
    {
        double[] Each(Func<ForecastCheck, double> value) => [.. test.Nightly.Select(value)];

        double[] days = [.. test.Nightly.Select((_, night) => (double)test.FirstDay + night)];
        var forecast = new Line(
            new("Forecast, with its range", Colour.Extra),
            days,
            Each(night => night.Forecast.Middle),
            Each(night => night.Forecast.Low),
            Each(night => night.Forecast.High)
        );
        var actual = new Line(new("What happened", Colour.Existing), days, Each(night => night.Actual));
        var rows = test.Nightly.Select((figure, night) => new Named(words.DayCell(test.FirstDay + night), figure));
        return new Figure(
            "Youth in shelter, forecast and real",
            TableOf("Forecast by night", "Night", rows),
            LineChart.OfRecords(words, new Panel(null, [forecast, actual]))
        );
    }

    private sealed record Named(object Name, ForecastCheck Figure);
}
