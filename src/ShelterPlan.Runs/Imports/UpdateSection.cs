using System.Text.Json.Nodes;
using ShelterPlan.Core;
using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Imports.Updates;
using ShelterPlan.Files.Results;
using ShelterPlan.Reports;

namespace ShelterPlan.Runs.Imports;

/// <summary>What an update says of what it changes, and of what it keeps.</summary>
internal sealed class UpdateSection(CaseUpdate update)
{
    private readonly UpdateChanges changes = new(update.Case);

    public List<ChangeLine> Lines() => changes.All();

    /// <summary>The first page's sentences on what changes.</summary>
    public IEnumerable<string?> Main()
    {
        const int MostLines = 4;
        var lines = changes.Main().ToList();
        var rest = lines.Count - MostLines;
        return
        [
            .. lines.Take(MostLines).Select(line => line.Briefly),
            rest > 0 ? $"The full report has {Words.Count(rest, "more change")}." : null,
            "Your prices, rules, names and options are kept.",
        ];
    }

    /// <summary>The first page's sentence on the last forecast.</summary>
    public string Verdict() => update.Forecast is { } forecast ? new ForecastSection(forecast).Verdict() : WhyNoScore();

    public string OfForecast() =>
        update.Forecast is { } forecast ? new ForecastSection(forecast).Paragraph() : WhyNoScore();

    public IEnumerable<Warning> Warnings()
    {
        if (update.LacksRefusals)
        {
            yield return new(
                "The earlier case knew how many youth were turned away, and these records do not say, "
                    + "so the need may seem to fall.",
                $"Give the newer log or count too ({Mention.Option("turned-away")})."
            );
        }

        if (Lines().Select(line => line.Refit).OfType<string>().Distinct().ToList() is [var first, ..] kept)
        {
            yield return new(
                "Some figures are kept as they were typed, though the newer records give something else.",
                $"What you typed for {Words.List(kept)} is kept. "
                    + $"To take theirs, give {Mention.Option(UpdatedCase.RefitOption, first)}."
            );
        }

        if (update.Tables.Diversion > 0)
        {
            yield return new(
                "Diversion is still taken off the arrivals. If that program already ran during these records, "
                    + "its youth are left out twice.",
                $"If so, set {Mention.Column("diversion")} to 0."
            );
        }

        foreach (var option in ShortenedOptions())
        {
            yield return new(
                $"{option} has lost its changes at a shelter that closed.",
                "Check that its cost still fits."
            );
        }

        if (update.Kept.Dropped.Count > 0)
        {
            yield return new(
                "These records could not be read quite as the last ones were.",
                Message.Join(
                    update.Kept.Dropped.Select(name =>
                        (Message)$"What was given last time for {Mention.Option(name)} does not fit these records, "
                        + $"and is not used."
                    )
                )
            );
        }
    }

    public Section Build() =>
        new(
            "What the update changes",
            Message.Join([
                "Everything that is not listed stays as it was, apart from the import's own notes. "
                    + "The earlier case is not changed.",
                .. KeptOptions(),
            ]),
            [new Figure("Before and after", Table())]
        );

    public Table Table() =>
        new Columns<ChangeLine>
        {
            { "What", line => line.What },
            { "Before", line => line.Before },
            { "After", line => line.After },
            { "Why", line => line.Why },
        }.ToTable("Changes", Lines());

    public JsonObject ToJson() =>
        new()
        {
            ["shelters_added"] = Json.Of(update.Case.Added),
            ["shelters_closed"] = Json.Of(update.Case.Closed),
            ["changes"] = Json.Of(Lines().Select(line => line.Sentence.ToString())),
            ["last_forecast"] = update.Forecast is { } forecast ? new ForecastSection(forecast).ToJson() : null,
        };

    private IEnumerable<string> ShortenedOptions() =>
        update
            .Case.Earlier.Scenarios.Where(change => update.Case.Closed.Contains(change.Organization!, Names.Comparer))
            .Select(change => change.Scenario)
            .Intersect(update.Tables.Options.Select(option => option.Scenario), Names.Comparer);

    /// <summary>What the analyst is told besides.</summary>
    public Message Paragraph()
    {
        var beds = update.Case.HasOwnBeds
            ? (Message)$"The records give no beds, so the case's are used. If any have changed, "
                + $"give them with {Mention.Option("beds")}."
            : null;
        return Message.Join([beds, .. KeptOptions()]);
    }

    public IEnumerable<Message> KeptOptions() =>
        update
            .Kept.Taken.Where(option => option.Key != "column")
            .Select(option =>
                (Message)$"It is read with "
                + $"{Mention.Option(option.Key, option.Value == bool.TrueString ? null : option.Value)}, as last time."
            );

    private string WhyNoScore() =>
        update.Case.Earlier.Population is null
            ? "The earlier case lists past youth and made no forecast, so there is none to score."
            : $"These records add fewer than {LastForecast.FewestDays} nights to what the case knew, "
                + $"which is too few to score its forecast.";
}
