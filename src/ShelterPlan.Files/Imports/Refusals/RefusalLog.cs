using ShelterPlan.Core.Fitting;
using ShelterPlan.Files.Imports.Records;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files.Imports.Refusals;

/// <summary>What a log of refusals showed, for the import's report.</summary>
/// <param name="Count">Its refusals in the period.</param>
/// <param name="Account">What became of each of its rows.</param>
/// <param name="Columns">What its columns were taken for.</param>
/// <param name="WhyIncomplete">A sentence on why it must lack many refusals. Otherwise null.</param>
internal sealed record LogSummary(
    RefusalCount Count,
    ImportAccount Account,
    List<ColumnUse> Columns,
    string? WhyIncomplete
)
{
    /// <summary>Sentences on refusals of youth whom no shelter seems to accept. Otherwise null.</summary>
    public string? NeverAdmitted { get; init; }
}

/// <summary>Sets a log of refusals beside the stays of the same period.</summary>
internal sealed class RefusalLog(TableSource source, RecordsSettings settings)
{
    // With so many repeats in the log, some of those youth would surely have had a bed under the same ID.
    private const int ManyRepeats = 15;

    // So many unread rows, as a share of those that were read, make the need a floor.
    private const double ManyRows = 0.1;

    private readonly LogReader reader = LogReader.Read(source, settings);
    private readonly ShelterSpelling spelling = new(settings);

    /// <param name="history">The stays, with their people.</param>
    /// <param name="shelters">The case's.</param>
    /// <param name="personOf">A person's number as the stays have it.</param>
    /// <param name="account">The import's own, which gets the log's warnings.</param>
    public LogSummary Beside(
        History history,
        List<ShelterBeds> shelters,
        Func<LoggedPerson, long> personOf,
        ImportAccount account
    )
    {
        var first = history.Start.DayNumber;
        var rows = InPeriod(new NightRange(first, first + history.Tables.HorizonDays - 1));
        var names = shelters
            .DistinctBy(one => spelling.KeyOf(one.Name))
            .ToDictionary(one => spelling.KeyOf(one.Name), one => one.Name);
        var matched = rows.Select(row => row.Shelter)
            .Distinct()
            .ToDictionary(text => text, text => names.GetValueOrDefault(spelling.KeyOf(text)));
        LoggedRefusal Of(LogRow row) =>
            new(row.Day - first + 1, row.Person is { } person ? personOf(person) : null, matched[row.Shelter]);

        List<LoggedRefusal> log = [.. rows.SelectMany(row => Enumerable.Repeat(Of(row), row.Refusals))];
        var count = RefusalCount.OfLog(log, history);
        if (HasOtherIds(count, history))
        {
            reader.Check.Warn(
                "No ID in the log of refusals is that of a youth who stayed, so it cannot show who got a bed later.",
                "Give the log and the stays the same IDs.",
                [rows[0].Row]
            );
            count = RefusalCount.OfRequests(count.Requests!.Value) with { Log = count.Log };
        }

        if (reader.Choices[ShelterColumns.Role] is not null)
        {
            reader.Check.Warn(
                "The log of refusals names shelters that are not in the case. Their refusals are counted all the same.",
                "If these youth would not use the case's shelters, take their rows out. Otherwise correct the names.",
                rows.Where(row => row.Shelter.Length > 0 && matched[row.Shelter] is null).Select(row => row.Row)
            );
        }

        var whyIncomplete = new LogCoverage(reader, shelters, first).WarnIfShort(rows[0].Row) ?? IfManyUnread();
        account.AddWarningsOf(reader.Rows.Account);
        return new LogSummary(count, reader.Rows.Account, reader.Choices.Uses, whyIncomplete)
        {
            NeverAdmitted = new NeverAdmitted(reader, rows, history.Tables).Warning(),
        };
    }

    private static bool HasOtherIds(RefusalCount count, History history)
    {
        var stayed = history.Origins.Select(origin => origin.Person).ToHashSet();
        return count.Repeats?.Share * count.Repeats?.Followed >= ManyRepeats
            && !count.Log!.Exists(refusal => refusal.Person is { } person && stayed.Contains(person));
    }

    private List<LogRow> InPeriod(NightRange period)
    {
        RowOutcome OutcomeOf(LogRow row)
        {
            if (!period.Has(row.Day))
            {
                return RowOutcome.RefusedOutsidePeriod;
            }

            var isOtherAge =
                settings.Ages is { } ages && row.Age is { } own && (own.To < ages.From || own.From > ages.To);
            return isOtherAge ? RowOutcome.RefusedAtOtherAge : RowOutcome.Refusal;
        }

        // A row with several counts is one row of the account.
        foreach (var row in reader.Logged.Where((_, position) => position % reader.CountsInRow == 0))
        {
            reader.Rows.Account.Count(OutcomeOf(row));
        }

        var rows = reader.Logged.FindAll(row => OutcomeOf(row) == RowOutcome.Refusal);
        return rows.Count > 0
            ? rows
            : throw reader.Rows.NothingLeft(
                $"The log has no refusal in the period {period}.",
                "Check its dates. " + LogColumns.IfNone
            );
    }

    private string? IfManyUnread() =>
        reader.UnreadableRows * reader.CountsInRow >= ManyRows * reader.Logged.Count
            ? "Many rows of the log of refusals could not be read."
            : null;
}
