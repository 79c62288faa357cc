using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Fitting;
using ShelterPlan.Files.Imports.Records;
using ShelterPlan.Files.Imports.StayLists;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files.Imports.Refusals;

/// <summary>A person's ID as hashes, since records differ in whether letter case tells IDs apart.</summary>
/// <param name="AsTyped">As an export has it.</param>
/// <param name="InCapitals">As a list has it.</param>
/// <param name="Born">The birth date, which a list adds where people go by their names.</param>
internal readonly record struct LoggedPerson(long AsTyped, long InCapitals, int? Born);

/// <summary>A row of a log with a date that can be read.</summary>
internal sealed record LogRow(int Row, int Day, LoggedPerson? Person, string Shelter, int Refusals, WholeRange? Age)
{
    /// <summary>Its cells under <see cref="LogReader.Attributes"/>.</summary>
    public string[] Values { get; init; } = [];
}

/// <summary>
/// Reads the rows of a log of refusals. No message repeats a cell, since any cell may identify someone.
/// </summary>
internal sealed class LogReader : RecordsReader
{
    private const int MostInRow = 10_000;

    // Where fewer dates than this share repeat the one above, each day's date is written only once.
    private const double FewRepeats = 0.05;

    private readonly bool hasEachDateOnce;
    private readonly List<SurveyedColumn> tallies;
    private int? dayAbove;

    private LogReader(List<TableSurvey> sheets, RecordsSettings settings, Pass pass)
        : base(
            new RecordRows(sheets, settings.Where),
            LogColumns.Guess(sheets[0], settings),
            settings,
            pass,
            LogColumns.Date,
            ListColumns.Birth
        )
    {
        var dates = Choices[LogColumns.Date]!.Filled;
        hasEachDateOnce = dates.Zip(dates.Skip(1)).Count(pair => pair.First == pair.Second) < FewRepeats * dates.Count;
        tallies = Choices.All(LogColumns.Count);
        Attributes = Choices.Free.FindAll(column => ProposedRules.MayHaveRule(column.Heading));
        var admissions = new Admissions(sheets[0].Columns, exit: -1);
        foreach (var row in Rows.All())
        {
            if (Add(row, admissions) is { } unused)
            {
                Rows.Account.Count(unused);
            }
        }
    }

    public List<LogRow> Logged { get; } = [];

    /// <summary>How many of those each row of the file gives.</summary>
    public int CountsInRow => Math.Max(1, tallies.Count);

    /// <summary>The columns, besides age, that a shelter's rules could be about.</summary>
    public List<SurveyedColumn> Attributes { get; }

    /// <summary>The rows whose date or count cannot be read.</summary>
    public int UnreadableRows { get; private set; }

    /// <param name="source">The log.</param>
    /// <param name="settings">What the user said, with only the log's columns. A choice of rows holds if it
    /// can.</param>
    public static LogReader Read(TableSource source, RecordsSettings settings)
    {
        settings = settings with { Columns = LogColumns.Named(settings.Columns) };
        var sheets = LogColumns.SheetsOf(source, settings.Columns);
        var where = settings.Where.Where(pair =>
            sheets[0].Columns.Exists(column => Names.Same(column.Heading, pair.Name))
        );
        settings = settings with { Where = [.. where] };
        return Settle(pass => new LogReader(sheets, settings, pass));
    }

    /// <summary>Null if the row is of refusals, and otherwise why it is not.</summary>
    private RowOutcome? Add(TableReader row, Admissions admissions)
    {
        if (DayOf(row) is not { } day)
        {
            return RecordRows.IsTitleOrTotal(row) ? RowOutcome.Total : Unreadable(row, RowOutcome.NoDate, "date");
        }

        if (RecordRows.IsStamp(row))
        {
            return RowOutcome.Total;
        }

        if (admissions.WasAdmitted(row))
        {
            return RowOutcome.Admitted;
        }

        if (LogColumns.IsOtherReason(row[Choices.PositionOf(LogColumns.Reason)].Text))
        {
            Check.Warn(
                "Rows of the log of refusals give a reason other than lack of room, such as age, and are not counted.",
                $"To count them, give {Mention.Option("column", $"{LogColumns.Prefix}{LogColumns.Reason}=")}.",
                [row.Row]
            );
            return RowOutcome.RefusedForOtherReason;
        }

        if (CountsOf(row) is not { } counts)
        {
            return Unreadable(row, RowOutcome.NoCount, "number of refusals");
        }

        var born = Dates.ReadBirth(row, Choices.PositionOf(ListColumns.Birth), maySwap: false);
        var shelter = Choices[ListColumns.Shelter] is { } column
            ? row[column.Position].Text
            : Rows.Section ?? row.Table;
        var age = born is { } birth
            ? PersonalData.AgeOn(day, birth).ToString(CultureInfo.InvariantCulture)
            : row[Choices.PositionOf(ListColumns.Age)].Text;
        var person = counts.Sum() == 1 ? PersonOf(row, born) : null;
        var ages = ValueSet.NumbersOf(age);
        var hasColumnForEach = tallies.Count > 1 && Choices[ListColumns.Shelter] is null;
        string[] values = [.. Attributes.Select(attribute => row[attribute.Position].Text)];
        foreach (var (position, count) in counts.Index())
        {
            var door = hasColumnForEach ? tallies[position].Heading : shelter;
            Logged.Add(new LogRow(row.Row, day, person, door, count, ages) { Values = values });
        }

        return null;
    }

    private int? DayOf(TableReader row)
    {
        var column = Choices.PositionOf(LogColumns.Date);
        var isAsAbove = row[column].IsEmpty ? hasEachDateOnce : LogColumns.IsDitto(row[column].Text);
        if (!isAsAbove || dayAbove is null || RecordRows.IsTitleOrTotal(row))
        {
            return dayAbove = Dates.Read(row, column);
        }

        Check.Tell(
            "Rows of the log of refusals have no date of their own, and are given that of the row above.",
            "If that is wrong, give each row its date.",
            [row.Row]
        );
        return dayAbove;
    }

    /// <summary>One for each column of counts. Null if any of them cannot be read.</summary>
    private List<int>? CountsOf(TableReader row)
    {
        var counts = new List<int>();
        foreach (var column in tallies)
        {
            // With a column for each shelter, people fill in only those that refused someone.
            var cell = row[column.Position];
            var text = cell.IsEmpty && tallies.Count > 1 ? "0" : cell.Text;
            var isNumber = double.TryParse(text, CultureInfo.InvariantCulture, out var count);
            if (!isNumber || !double.IsInteger(count) || count is < 0 or > MostInRow)
            {
                return null;
            }

            counts.Add((int)count);
        }

        return tallies.Count == 0 ? [1] : counts;
    }

    private LoggedPerson? PersonOf(TableReader row, int? born)
    {
        var id = string.Join(' ', Choices.All(ListColumns.Person).Select(part => row[part.Position].Text));
        return MissingValues.IsNobody(id)
            ? null
            : new(PersonalData.Hash(id), PersonalData.Hash(id.ToUpperInvariant()), born);
    }

    private RowOutcome Unreadable(TableReader row, RowOutcome outcome, string what)
    {
        UnreadableRows++;
        Message remedy = $"Give each row its {what}.";
        Check.Warn(
            $"Rows of the log of refusals have no {what} that can be read, and are not counted.",
            remedy,
            [row.Row]
        );
        return outcome;
    }
}
