using ShelterPlan.Core;
using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Imports.Baseline;
using ShelterPlan.Files.Imports.Records;
using ShelterPlan.Files.Imports.Refusals;
using ShelterPlan.Files.Imports.SenseChecks;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files.Imports.StayLists;

/// <summary>A row of a list with dates that can be read.</summary>
internal sealed record ListedStay(int Row, int Entry, int Exit, long Person, int Shelter)
    : StayRow(Row, Entry, Exit, Person, Shelter)
{
    /// <summary>Its position among those rows.</summary>
    public required int Index { get; init; }

    /// <summary>Null if it is not known.</summary>
    public required int? Born { get; init; }

    /// <summary>As it was typed: a number or a range. Empty if it is not known.</summary>
    public required string Age { get; init; }

    /// <summary>The time of day, from midnight.</summary>
    public required int? EntryMinute { get; init; }

    public required int? ExitMinute { get; init; }

    /// <summary>The same for two rows only if no column says who is who and all their cells are alike.</summary>
    public required long Cells { get; init; }
}

/// <summary>Reads the rows of a list. No message repeats a cell, since any cell may identify someone.</summary>
internal sealed class StayListReader : RecordsReader
{
    private const int OldestAge = 110;

    // Databases write such dates for an exit that has not happened.
    private static readonly int NoExitBefore = new DateOnly(1901, 1, 1).DayNumber;
    private static readonly int NoExitFrom = new DateOnly(2999, 1, 1).DayNumber;
    private static readonly int EndOfCentury = new DateOnly(2099, 12, 31).DayNumber;

    private readonly RecordsSettings settings;
    private readonly StayListWarnings warnings;
    private readonly Dictionary<string, string> ages = [];
    private readonly Dictionary<string, int> positions;
    private readonly List<SurveyedColumn> persons;
    private readonly bool isPersonByName;
    private readonly bool mayBirthsSwap;
    private readonly Admissions admissions;
    private readonly int daysToExit;
    private readonly int programType;
    private readonly bool isShelterBySheet;

    public StayListReader(List<TableSurvey> sheets, RecordsSettings settings, Pass pass)
        : this(sheets, new RecordRows(sheets, settings.Where), settings, pass) { }

    private StayListReader(List<TableSurvey> sheets, RecordRows rows, RecordsSettings settings, Pass pass)
        : base(
            rows,
            ListColumns.Guess(sheets[0], settings, rows),
            settings,
            pass,
            ListColumns.Entry,
            ListColumns.Exit,
            ListColumns.Birth
        )
    {
        this.settings = settings;
        programType = Choices.PositionOf(ProgramTypes.Role);
        mayBirthsSwap = pass.AreDatesSwapped && DateReader.MayBeSwapped(Choices[ListColumns.Birth]);
        persons = Choices.All(ListColumns.Person);
        Length = new StayLength(Choices[ListColumns.Nights], sheets[0].Columns);
        Times = new TimesOfDay(
            new TimeColumn(Choices[ListColumns.EntryTime] ?? Choices[ListColumns.Entry]),
            new TimeColumn(Choices[ListColumns.ExitTime] ?? Choices[ListColumns.Exit]),
            hasExits: Choices[ListColumns.Exit] is not null
        );
        admissions = new Admissions(sheets[0].Columns, Choices.PositionOf(ListColumns.Exit));

        // The exit is the day after a "last night".
        var isLastNight = settings.Answers.To(Ambiguity.ExitIsLastNight)
            ?? Choices[ListColumns.Exit]?.Words.Has("lastnight");
        daysToExit = isLastNight == true ? 1 : 0;
        var whereTo = sheets[0].Columns.Find(column => DestinationColumn.IsHeading(column.Heading));
        var isIgnored = settings.Columns.Any(named =>
            named.Name == ColumnChoices.Ignore && Names.Same(named.Value, whereTo?.Heading)
        );
        Destinations = whereTo is null || isIgnored ? null : new DestinationColumn(whereTo);
        Attributes = PossibleAttributes();
        warnings = new StayListWarnings(Rows.File);
        string[] roles =
        [
            ListColumns.Entry,
            ListColumns.Exit,
            ListColumns.Nights,
            ListColumns.Shelter,
            ListColumns.Birth,
            ListColumns.Age,
        ];
        positions = roles.ToDictionary(role => role, Choices.PositionOf);
        isPersonByName = Choices[ListColumns.Person] is { } person && PersonColumns.IsName(person);

        // Sheets are kept by shelter or by time.
        isShelterBySheet =
            sheets.Count > 1
            && !sheets.Exists(sheet =>
                sheet.Raw.Name.Count(char.IsDigit) > 1 || Months.Parse(sheet.Raw.Name) is not null
            );

        RequireEnough();
        foreach (var row in Rows.All())
        {
            if (Add(row) is { } unused)
            {
                Rows.Account.Count(unused);
            }
        }
    }

    public TimesOfDay Times { get; }

    public StayLength Length { get; }

    public List<AttributeColumn> Attributes { get; }

    /// <summary>Null if the list has no such column. It may be an attribute too.</summary>
    public DestinationColumn? Destinations { get; }

    public List<ListedStay> Stays { get; } = [];

    /// <summary>The rows that say that their youth was turned away.</summary>
    public int TurnedAway { get; private set; }

    public bool HasAges => (Choices[ListColumns.Birth] ?? Choices[ListColumns.Age]) is not null;

    public bool HasEnds => (Choices[ListColumns.Exit] ?? Choices[ListColumns.Nights]) is not null;

    /// <summary>The number that this list gives to a person who is in a log.</summary>
    public long NumberOf(LoggedPerson person) => NumberOf(person.InCapitals, person.Born);

    private long NumberOf(long hash, int? born) => hash + (isPersonByName ? born ?? 0 : 0);

    private static string AgeOf(string text)
    {
        var number = string.Concat(text.TakeWhile(char.IsAsciiDigit));
        if (ValueSet.RangeOf(text) is { From: <= OldestAge })
        {
            return ValueSet.Canonical(text);
        }

        return int.TryParse(number, CultureInfo.InvariantCulture, out var age) && age <= OldestAge
            ? age.ToString(CultureInfo.InvariantCulture)
            : "";
    }

    private static long HashOf(TableReader row)
    {
        long hash = 0;
        for (var column = 0; column < row.Header.Length; column++)
        {
            hash = (31 * hash) + PersonalData.Hash(row[column].Text);
        }

        return hash;
    }

    private void RequireEnough()
    {
        if (!HasEnds && settings.Stay is null)
        {
            throw new CaseException(
                Choices.Label,
                "No column was found with the date of exit, so nothing says how long youth stay.",
                $"{ColumnChoices.NameIt("exit", "Date Out")} If the list has none, give the usual stay, "
                    + $"as in {Mention.Option("stay", 30)}, "
                    + $"or {Mention.Option("stay", 1)} if it has a row for each night."
            );
        }

        if (HasEnds && settings.Stay is not null)
        {
            throw new CaseException(Mention.Option("stay"), "This list shows each stay's own length.", "Leave it out.");
        }

        if (settings.Ages is not null && !HasAges)
        {
            Choices.Require(ListColumns.Age, $"an age or a birth date, which {Mention.Option("ages")} needs");
        }
    }

    private List<AttributeColumn> PossibleAttributes()
    {
        var possible = Choices
            .All(ListColumns.Attribute)
            .ConvertAll(column => new AttributeColumn(column, isAskedFor: true));
        foreach (var column in Choices.Free)
        {
            if (AttributeColumn.WhyNever(column) is { } why)
            {
                Choices.Decide(column, null, why);
            }
            else
            {
                possible.Add(new AttributeColumn(column, isAskedFor: false));
            }
        }

        return possible;
    }

    /// <summary>Null if the row is a stay, and otherwise why it is none.</summary>
    private RowOutcome? Add(TableReader row)
    {
        if (Dates.Read(row, positions[ListColumns.Entry]) is not { } entry)
        {
            return RecordRows.IsTitleOrTotal(row)
                ? RowOutcome.Total
                : FromWarnings(RowOutcome.NoDate, warnings.NoEntry, row);
        }

        var ending = ExitOf(row, entry);
        var hasNights = HasEnds && ending > entry && ending != NightRange.Never;
        if (!hasNights && WhyNeverAdmitted(row) is { } outcome)
        {
            return outcome;
        }

        if (ending is not { } exit)
        {
            return FromWarnings(RowOutcome.NoExitDate, warnings.NoExit, row);
        }

        var born = Dates.ReadBirth(row, positions[ListColumns.Birth], mayBirthsSwap);
        var age = ages.GetOrAdd(row[positions[ListColumns.Age]].Text, AgeOf);
        var isBornLikely = born is { } day && PersonalData.AgeOn(entry, day) is > 0 and <= OldestAge;
        var shelter = Shelters.Add(ShelterOf(row), row[programType].Text);
        Stays.Add(
            new ListedStay(row.Row, entry, exit, PersonOf(row, born), shelter)
            {
                Index = Stays.Count,
                Born = isBornLikely ? born : null,
                Age = age,
                Destination = Destinations?.Read(row[Destinations.Column.Position].Text) ?? default,
                EntryMinute = Times.Entries.Read(row),
                ExitMinute = Times.Exits.Read(row),
                Cells = persons.Count > 0 ? Stays.Count : HashOf(row),
            }
        );
        foreach (var attribute in Attributes)
        {
            attribute.Add(row[attribute.Column.Position].Text);
        }

        return null;
    }

    private RowOutcome? WhyNeverAdmitted(TableReader row)
    {
        if (admissions.WasTurnedAway(row))
        {
            TurnedAway++;
            return RowOutcome.NotAdmitted;
        }

        if (admissions.WasNotAdmitted(row))
        {
            return RowOutcome.NotAdmitted;
        }

        return RecordRows.IsStamp(row) ? RowOutcome.Total : null;
    }

    private RowOutcome FromWarnings(RowOutcome outcome, WarningType warningType, TableReader row)
    {
        Rows.Account.Warn(warningType, row.Row);
        return outcome;
    }

    /// <summary>Null if it cannot be read.</summary>
    private int? ExitOf(TableReader row, int entry)
    {
        if (!HasEnds)
        {
            return entry + (int)Math.Round(settings.Stay!.Value);
        }

        if (Dates.Read(row, positions[ListColumns.Exit]) is { } exit)
        {
            return exit < NoExitBefore || exit >= NoExitFrom || exit == EndOfCentury
                ? NightRange.Never
                : exit + daysToExit;
        }

        var length = row[positions[ListColumns.Nights]];
        if (Length.Nights(row) is { } nights)
        {
            return entry < NoExitFrom ? entry + nights : null;
        }

        return
            MissingValues.IsStillHere(row[positions[ListColumns.Exit]].Text) && MissingValues.IsStillHere(length.Text)
            ? NightRange.Never
            : null;
    }

    private long PersonOf(TableReader row, int? born)
    {
        var id = persons is [var only]
            ? row[only.Position].Text
            : string.Join(' ', persons.Select(part => row[part.Position].Text));
        if (MissingValues.IsNobody(id))
        {
            return Stays.Count;
        }

        return NumberOf(PersonalData.Hash(id.ToUpperInvariant()), born);
    }

    private string ShelterOf(TableReader row)
    {
        if (positions[ListColumns.Shelter] >= 0)
        {
            return row[positions[ListColumns.Shelter]].Text;
        }

        return Rows.Section ?? (isShelterBySheet ? row.Table : Shelters.Lone);
    }
}
