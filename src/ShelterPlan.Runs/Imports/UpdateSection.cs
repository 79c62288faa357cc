using System.Text.Json.Nodes;
using ShelterPlan.Core;
using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Imports.Updates;
using ShelterPlan.Files.Results;
using ShelterPlan.Reports;

namespace ShelterPlan.Runs.Imports;

/// <summary>One line of what an update changes.</summary>
/// <param name="What">Its name.</param>
/// <param name="Before">In the earlier case.</param>
/// <param name="After">In the updated one.</param>
/// <param name="Why">Where that comes from.</param>
internal sealed record ChangeLine(Message What, string Before, string After, string Why)
{
    /// <summary>For something typed that was kept against the records, the name that would fit it again.</summary>
    public string? Refit { get; init; }

    public Message Sentence =>
        Before == After ? (Message)$"{What}: {After} ({Why})." : $"{What}: was {Before}, is now {After} ({Why}).";
}

/// <summary>What an update says of what it changes, and of what it keeps.</summary>
internal sealed class UpdateSection(CaseUpdate update)
{
    private const string FromRecords = "from the newer records";
    private const string Nothing = "none";

    // These follow from the lines on the arrivals and on the start of the plan.
    private static readonly string[] ToldOtherwise = ["arrivals", "arrivals_days", "warm_up_days", "warm_up_scale"];

    private readonly CaseTables before = update.Case.Earlier;
    private readonly CaseTables after = update.Tables;

    public List<ChangeLine> Lines()
    {
        var changes = update.Case.Changes.FindAll(change =>
            change.Part.Table != "assumptions"
            && !update.Case.Added.Contains(change.Part.Organization)
            && !(change.Part.Table == "population" && ToldOtherwise.Contains(change.Column))
        );
        return
        [
            .. Overall(),
            .. Shelters(),
            .. changes.OrderBy(change => !change.IsKept).ThenBy(change => change.Column == "").Select(Of),
            .. Removed(),
        ];
    }

    /// <summary>The first page's points.</summary>
    public List<Point> Points() => [new("What changes", Paragraph()), new("The last forecast", OfForecast())];

    public string OfForecast() =>
        update.Forecast is { } forecast ? new ForecastSection(forecast).Paragraph() : WhyNoScore();

    public IEnumerable<Message> Warnings()
    {
        if (update.LacksRefusals)
        {
            yield return "The earlier case knew how many youth were turned away, and these records do not say. "
                + (Message)
                    $"Give the newer log or count too ({Mention.Option("turned-away")}), or the need may seem to fall.";
        }

        if (
            Lines().Where(line => line.Refit is not null).Select(line => line.Refit!).Distinct().ToList()
            is [var first, ..] kept
        )
        {
            yield return $"What you typed for {Words.List(kept)} is kept, "
                + $"though the newer records give something else. "
                + $"To take theirs, give {Mention.Option(UpdatedCase.RefitOption, first)}.";
        }

        if (update.Kept.Dropped.Count > 0)
        {
            yield return Message.Join(
                update.Kept.Dropped.Select(name =>
                    (Message)$"What was given last time for {Mention.Option(name)} does not fit these records, "
                    + $"and is not used."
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

    private static double? YearlyArrivals(CaseTables tables) =>
        tables.Population is null ? null : ArrivalCurve.AtStatedRate(tables) * Years.DaysInOne / tables.HorizonDays;

    private static string OrNothing(string text) => text.Length == 0 ? Nothing : text;

    private static ChangeLine Of(CaseChange change)
    {
        var (table, organization, service, attribute, item) = change.Part;
        var names = string.Concat(
            new[] { organization, service, attribute, item, change.Column }
                .Where(name => name.Length > 0)
                .Select(name => $", {name}")
        );
        Message what = $"{Mention.Table(table)}{names}";
        if (!change.IsKept)
        {
            var why =
                change.Column == "" && change.Before.Length > 0 && change.Newer.Length > 0
                    ? "fitted again"
                    : FromRecords;
            return new ChangeLine(what, OrNothing(change.Before), OrNothing(change.Newer), why);
        }

        var theirs = change.Column == "" && change.Newer.Length > 0 ? "other rows" : OrNothing(change.Newer);
        var isSetting = table == "population" || change.Column is "capacity" or "in_use" or "turnover_nights";
        return new ChangeLine(
            what,
            OrNothing(change.Before),
            OrNothing(change.Before),
            $"kept as you typed it, where the records give {theirs}"
        )
        {
            Refit = isSetting && change.Column != "" ? change.Column : table,
        };
    }

    private Message Paragraph()
    {
        var lines = Overall().Concat(Shelters()).Where(line => line.Before != line.After).ToList();
        var beds = update.Case.HasOwnBeds
            ? (Message)$"The records give no beds, so the case's are used. If any have changed, "
                + $"give them with {Mention.Option("beds")}."
            : null;
        return Message.Join([
            .. lines.Select(line => line.Sentence),
            "Your prices, rules, names and options are kept.",
            beds,
            .. KeptOptions(),
        ]);
    }

    public IEnumerable<Message> KeptOptions() =>
        update
            .Kept.Taken.Where(option => option.Key != "column")
            .Select(option =>
                (Message)$"It is read with "
                + $"{Mention.Option(option.Key, option.Value == bool.TrueString ? null : option.Value)}, as last time."
            );

    private string WhyNoScore() =>
        before.Population is null
            ? "The earlier case lists past youth and made no forecast, so there is none to score."
            : $"These records add fewer than {LastForecast.FewestDays} nights to what the case knew, "
                + $"which is too few to score its forecast.";

    private IEnumerable<ChangeLine> Overall()
    {
        if (before.StartDate != after.StartDate || before.HorizonDays != after.HorizonDays)
        {
            yield return new("The period", new Words(before).Period, new Words(after).Period, "moved on");
        }

        static string Shown(double? figure) => figure is { } known ? Words.Mean(known) : Nothing;

        var typed = update.Case.Changes.Find(change =>
            change is { Column: "arrivals" or "arrivals_days", IsKept: true }
        );
        if (after.Population is not null)
        {
            var why = typed is null
                ? FromRecords
                : $"kept as you typed it, where the records give {Shown(YearlyArrivals(update.Case.Newer))}";
            yield return new(
                "Youth who ask in a year",
                Shown(YearlyArrivals(before)),
                Shown(YearlyArrivals(after)),
                why
            )
            {
                Refit = typed is null ? null : "arrivals",
            };
        }

        if (
            before.Population?.MeanStay() is { } old
            && after.Population?.MeanStay() is { } stay
            && Shown(old) != Shown(stay)
        )
        {
            yield return new("Nights of an average stay", Shown(old), Shown(stay), FromRecords);
        }

        if (before.Youth.Length + after.Youth.Length > 0)
        {
            yield return new(
                "Listed youth",
                Words.Count(before.Youth.Length),
                Words.Count(after.Youth.Length),
                FromRecords
            );
        }
    }

    private IEnumerable<ChangeLine> Shelters()
    {
        static string Beds(CaseTables tables, string shelter) =>
            Words.Count(
                tables
                    .Offers.Where(offer => Names.Same(offer.Organization, shelter) && tables.IsBed(offer.Service))
                    .Sum(offer => (double?)offer.Capacity ?? 0),
                "bed"
            );

        return update
            .Case.Added.Select(name => new ChangeLine(
                name,
                Nothing,
                Beds(after, name),
                "a new shelter, with assumed prices"
            ))
            .Concat(update.Case.Closed.Select(name => new ChangeLine(name, Beds(before, name), Nothing, "closed")));
    }

    /// <summary>What the user typed and the update cannot keep.</summary>
    private IEnumerable<ChangeLine> Removed()
    {
        ChangeLine? Line(string table, Func<CaseTables, int> rows, string why) =>
            rows(before) == rows(after)
                ? null
                : new(Mention.Table(table), Words.Count(rows(before), "row"), Words.Count(rows(after), "row"), why);

        const string OfClosed = "some were of a shelter that has closed";
        ChangeLine?[] lines =
        [
            Line(
                "calendar",
                tables => tables.Calendar.Length,
                "days that are past are left out or taken from the records"
            ),
            Line("grants", tables => tables.Grants.Length, "the records show the beds that are left"),
            Line("additions", tables => tables.Additions.Length, OfClosed),
            Line("scenarios", tables => tables.Scenarios.Length, OfClosed),
            Line("options", tables => tables.Options.Length, OfClosed),
            Line("preferences", tables => tables.Preferences.Length, "they were of the earlier youth"),
        ];
        static string Phases(CaseTables tables) => OrNothing(Words.List(tables.Phases.Select(phase => phase.Name)));

        var phases =
            Phases(before) == Phases(after)
                ? null
                : new ChangeLine(
                    Mention.Table("phases"),
                    Phases(before),
                    Phases(after),
                    "those that are over are left out, and a new one has no budget yet"
                );
        return lines.Append(phases).OfType<ChangeLine>();
    }
}
