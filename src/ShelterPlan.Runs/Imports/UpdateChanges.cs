using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Imports.Updates;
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

    /// <summary>For a first page, whose lines name no table.</summary>
    public string Briefly => $"{What}: was {Before}, is now {After}.";
}

/// <summary>Lists what an update changes, and what it keeps against the records.</summary>
internal sealed class UpdateChanges(UpdatedCase update)
{
    private const string FromRecords = "from the newer records";
    private const string Nothing = "none";

    // These follow from the lines on the arrivals and on the start of the plan, or mean the same when empty.
    private static readonly string[] ToldOtherwise =
    [
        "arrivals",
        "arrivals_days",
        "warm_up_days",
        "warm_up_scale",
        "start_from",
    ];

    private readonly CaseTables before = update.Earlier;
    private readonly CaseTables after = update.Tables;

    private readonly List<CaseChange> changes = update.Changes.FindAll(change =>
        change.Part.Table != "assumptions"
        && !update.Added.Contains(change.Part.Organization)
        && !ToldOtherwise.Contains(change.Column)
    );

    public List<ChangeLine> All() =>
        [
            .. Overall(),
            .. Shelters(),
            .. changes.Where(change => !IsFittedAgain(change)).OrderBy(change => !change.IsKept).Select(Of),
            .. FittedAgain(),
            .. Removed(),
        ];

    /// <summary>Those that belong on a first page: the demand, the shelters and their beds.</summary>
    public IEnumerable<ChangeLine> Main() =>
        Overall()
            .Concat(Shelters())
            .Concat(
                changes
                    .Where(change => change.Column == "capacity")
                    .Select(change => Of(change) with { What = $"Beds at {change.Part.Organization}" })
            )
            .Where(line => line.Before != line.After);

    private static double? YearlyArrivals(CaseTables tables) =>
        tables.Population is null ? null : ArrivalCurve.AtStatedRate(tables) * Years.DaysInOne / tables.HorizonDays;

    private static string OrNothing(string text) => text.Length == 0 ? Nothing : text;

    private static string KeptAgainst(string theirs) => $"kept as you typed it, where the records give {theirs}";

    private static bool IsFittedAgain(CaseChange change) =>
        change is { IsKept: false, Column: "", Before.Length: > 0, Newer.Length: > 0 };

    private static ChangeLine Of(CaseChange change)
    {
        var (table, organization, service, attribute, item) = change.Part;
        var names = string.Concat(
            new[] { organization, service, attribute, item, change.Column }
                .Where(name => name.Length > 0)
                .Select(name => $", {name}")
        );
        Message what = $"{Mention.Table(table)}{names}";
        string Shown(string text) => change.Column != "" && text.Length == 0 ? "the default" : OrNothing(text);

        if (!change.IsKept)
        {
            return new ChangeLine(what, Shown(change.Before), Shown(change.Newer), FromRecords);
        }

        var theirs = change.Column == "" && change.Newer.Length > 0 ? "other rows" : Shown(change.Newer);
        var isSetting = table == "population" || change.Column is "capacity" or "in_use" or "turnover_nights";
        return new ChangeLine(what, Shown(change.Before), Shown(change.Before), KeptAgainst(theirs))
        {
            Refit = isSetting && change.Column != "" ? change.Column : table,
        };
    }

    private IEnumerable<ChangeLine> Overall()
    {
        if (before.StartDate != after.StartDate || before.HorizonDays != after.HorizonDays)
        {
            yield return new("The period", new Words(before).Period, new Words(after).Period, "moved on");
        }

        if (after.Population is not null)
        {
            var keepsArrivals = update.Changes.Exists(change =>
                change is { Column: "arrivals" or "arrivals_days", IsKept: true }
            );
            yield return OfDemand("Youth who ask in a year", YearlyArrivals, keepsArrivals ? "arrivals" : null);
            yield return OfDemand(
                "Nights of an average stay",
                tables => tables.Population?.MeanStay(),
                update.KeepsStays ? PartMerge.Stays : null
            );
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

    /// <param name="what">The line's name.</param>
    /// <param name="figure">Its value in a case.</param>
    /// <param name="kept">If the user's own value stays, the name that would fit it again.</param>
    private ChangeLine OfDemand(string what, Func<CaseTables, double?> figure, string? kept)
    {
        string Shown(CaseTables tables) => figure(tables) is { } known ? Words.Mean(known) : Nothing;

        var why = kept is null ? FromRecords : KeptAgainst(Shown(update.Newer));
        return new ChangeLine(what, Shown(before), Shown(after), why) { Refit = kept };
    }

    private IEnumerable<ChangeLine> FittedAgain()
    {
        var tables = changes.Where(IsFittedAgain).Select(change => change.Part.Table).Distinct().ToList();
        return tables.Count == 0 ? [] : [new(Words.List(tables), "the earlier fit", "fitted again", FromRecords)];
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
            .Added.Select(name => new ChangeLine(
                name,
                Nothing,
                Beds(after, name),
                "a new shelter, with assumed prices"
            ))
            .Concat(update.Closed.Select(name => new ChangeLine(name, Beds(before, name), Nothing, "closed")));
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
