using System.Text.Json.Nodes;
using ShelterPlan.Core;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Fitting;
using ShelterPlan.Files.Imports;
using ShelterPlan.Files.Imports.Refusals;
using ShelterPlan.Reports;

namespace ShelterPlan.Runs.Imports;

/// <summary>
/// What an import's report says of how the shelters work, and of whether the case reproduces the records.
/// </summary>
internal sealed class ReproductionSection(Import import)
{
    private readonly CaseTables tables = import.Tables;
    private readonly Reproduction? reproduction = import.Calibration?.Reproduction;

    /// <summary>Null where nothing was fitted, or the case's own warning says that it failed.</summary>
    public string? Verdict() =>
        reproduction is not null && Assumption.Marks(tables, AssumedFigure.Mismatch).Count == 0
            ? "Simulated in today's beds, the model reproduces the records: "
                + $"all {Words.Count(reproduction.Checks.Count)} figures that were compared lie inside its range."
            : null;

    public JsonArray? ToJson()
    {
        static JsonObject Of(FigureCheck check) =>
            new()
            {
                ["figure"] = Names.Snake(check.Figure),
                ["shelter"] = check.Shelter,
                ["recorded"] = Math.Round(check.Recorded, 2),
                ["modelled"] = Math.Round(check.Modelled, 2),
                ["low"] = Math.Round(check.Low, 2),
                ["high"] = Math.Round(check.High, 2),
                ["reproduced"] = check.IsReproduced,
            };

        return reproduction is null ? null : [.. reproduction.Checks.Select(Of)];
    }

    public IEnumerable<Message> Paragraphs()
    {
        if (import.Log is { } log)
        {
            yield return OfLog(log);
        }

        if (
            import.Calibration is not null
            && Message.Join(Doors(), AskingAgain(), Turnover(), OwnStays()) is { IsEmpty: false } found
        )
        {
            yield return found;
        }
    }

    public Section? Build()
    {
        if (reproduction is null)
        {
            return null;
        }

        var columns = new Columns<FigureCheck>
        {
            { "Figure", check => NameOf(check.Figure) },
            { "Shelter", check => check.Shelter ?? "All shelters" },
            { Heading.Tenths("Recorded"), check => check.Recorded },
            { Heading.Tenths("Modelled"), check => check.Modelled },
            { Heading.Tenths("From"), check => check.Low },
            { Heading.Tenths("To"), check => check.High },
            { "Reproduced", check => check.IsReproduced ? "yes" : "NO" },
        };
        const string Text =
            "The fitted youth were simulated many times in today's beds. "
            + "If the case is right, records like yours fall between “from” and “to” in all rows at once, "
            + "about 19 times in 20. A figure outside that is named beside every answer from this case.";
        const string Note =
            "A night is full if the shelter has no bed ready. These figures are from before any scaling.";
        return new Section(
            "Recorded beside modelled",
            Text,
            [
                new Figure(
                    "The records and the case",
                    columns.ToTable("Recorded and modelled", reproduction.Checks),
                    Note: Note
                ),
            ]
        );
    }

    private static string NameOf(RecordedFigure figure) =>
        figure switch
        {
            RecordedFigure.Refusals => "Refusals",
            RecordedFigure.YouthTurnedAway => "Youth who never got a bed",
            RecordedFigure.MeanYouth => "Youth on an average night",
            RecordedFigure.Admissions => "Admissions",
            _ => "Nights full",
        };

    private static Message OfLog(LogSummary log)
    {
        var used = log.Columns.Where(column => column.Role is not null);
        var read = Words.List(used.Select(column => $"\"{column.Heading}\" as {LogColumns.Prefix}{column.Role}"));
        return $"In the log of refusals it read {read}. {log.Account.Reasons} "
            + $"A youth counts once on a day, and not on a night with a bed, "
            + $"which leaves {Words.Count(log.Count.Requests!.Value, "refusal")}.";
    }

    private string Source =>
        import.Log?.Count.Repeats is null ? "From the admissions alone, it is estimated" : "The log shows";

    private string? Doors()
    {
        if (tables.Population is not { Doors: [_, ..] } population)
        {
            return null;
        }

        var sentOn = population.SentOn switch
        {
            0 => "none is sent on",
            1 => "all are sent on",
            var share => $"{Words.Percent(share)} are sent on",
        };
        return $"In the case, each youth asks at one shelter first. If it is full, {sentOn} to a free bed elsewhere.";
    }

    private string? AskingAgain() =>
        tables.Population is { AskAgain: > 0 } population
            ? $"{Source} that {Words.Percent(population.AskAgain)} of youth who are refused ask again, "
                + $"after {Words.Count(population.AskAgainDays, "day")} on average."
            : null;

    private string? Turnover()
    {
        var slow = tables
            .Offers.Where(offer => offer.TurnoverNights > 0)
            .GroupBy(offer => offer.TurnoverNights!.Value)
            .ToList();
        var parts = slow.Select(same =>
            $"{Words.Count(same.Key, "night")} at {ImportWarning.Listed([.. same.Select(offer => offer.Organization)])}"
        );
        return slow.Count == 0 ? null : $"Between one youth and the next, a bed stands empty for {Words.List(parts)}.";
    }

    private string? OwnStays() =>
        tables.Population!.Stays.Any(stay => stay.Organization is not null)
            ? "Stays differ clearly by shelter, and are fitted for each."
            : null;
}
