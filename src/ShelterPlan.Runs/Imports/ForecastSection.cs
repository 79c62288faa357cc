using System.Text.Json.Nodes;
using ShelterPlan.Core;
using ShelterPlan.Files.Imports.Updates;
using ShelterPlan.Reports;

namespace ShelterPlan.Runs.Imports;

/// <summary>What an update says of the earlier case's forecast.</summary>
internal sealed class ForecastSection(LastForecast forecast)
{
    private readonly List<ScoredFigure> scored = forecast.Figures.FindAll(figure => figure.Actual is not null);

    public string Verdict()
    {
        var missed = scored.FindAll(figure => figure.IsInside == false);
        var lead = $"The last forecast, for {Numerals.Date(forecast.First)} to {Numerals.Date(forecast.Last)},";
        if (missed.Count == 0)
        {
            return scored.Count == 1
                ? $"{lead} held in the one figure that the records have."
                : $"{lead} held in all {scored.Count} figures that the records have.";
        }

        var howMany =
            scored.Count == 1 ? "the one figure that the records have" : $"{missed.Count} of {scored.Count} figures";
        return $"{lead} missed in {howMany}: {Words.List(missed.Select(Against))}.";
    }

    public string Paragraph()
    {
        if (scored.Exists(figure => figure.IsInside == false))
        {
            return $"{Verdict()} About one range in ten misses by chance. "
                + $"More than that means that something changed, or that the case was wrong.";
        }

        return $"{Verdict()} They are {Words.List(scored.Select(Against))}.";
    }

    public Section Build()
    {
        var table = new Columns<ScoredFigure>
        {
            { "Figure", figure => figure.Name },
            { Heading.Count("Forecast"), figure => figure.Forecast.Middle },
            { Heading.Count("Range: low"), figure => figure.Forecast.Low },
            { Heading.Count("Range: high"), figure => figure.Forecast.High },
            { Heading.Count("What happened"), figure => figure.Actual },
            { "Result", Result },
        }.ToTable("Last forecast", forecast.Figures);
        const string Text =
            "The earlier case was simulated on the days that these records add, with the beds that there really were. "
            + "Each range is meant to hold nine times in ten. A wide range is easy to hold, so look at its width too.";
        return new Section("How the last forecast did", Text, [new Figure("Forecast, and what happened", table)]);
    }

    public JsonObject ToJson()
    {
        var json = new JsonObject
        {
            ["from"] = forecast.First.ToString("O", CultureInfo.InvariantCulture),
            ["to"] = forecast.Last.ToString("O", CultureInfo.InvariantCulture),
        };
        foreach (var figure in forecast.Figures)
        {
            json[figure.Key] = new JsonObject
            {
                ["p05"] = Math.Round(figure.Forecast.Low, 2),
                ["median"] = Math.Round(figure.Forecast.Middle, 2),
                ["p95"] = Math.Round(figure.Forecast.High, 2),
                ["actual"] = figure.Actual is { } actual ? Math.Round(actual, 2) : null,
                ["held"] = figure.IsInside,
            };
        }

        return json;
    }

    private static string Result(ScoredFigure figure)
    {
        if (figure.IsInside is not { } isInside)
        {
            return "not recorded";
        }

        var side = figure.Actual > figure.Forecast.High ? "above" : "below";
        return isInside ? "inside its range" : $"outside: {side} its range";
    }

    private static string Against(ScoredFigure figure)
    {
        var actual = Words.Mean(figure.Actual!.Value);
        var range = Words.Range(figure.Forecast, Words.Mean);

        // Rounding can put a figure on the end of the range that it missed.
        var isOnEnd = actual == Words.Mean(figure.Forecast.Low) || actual == Words.Mean(figure.Forecast.High);
        var relation = figure.IsInside == false && isOnEnd ? "just outside" : "against";
        return $"{figure.Name.ToLowerInvariant()} ({actual}, {relation} {range})";
    }
}
