using ShelterPlan.Core;
using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Imports.Records;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files.Imports.StayLists;

/// <summary>A row of a list with dates that can be read. Dates are day numbers.</summary>
/// <param name="Index">Its position among those rows.</param>
/// <param name="Row">Its row, as a spreadsheet numbers it.</param>
/// <param name="Entry">The first night.</param>
/// <param name="Exit">The day after the last, or <see cref="NightRange.Never"/> for an open stay.</param>
/// <param name="Person">A hash, or a number of its own if the row does not say who it is.</param>
/// <param name="Shelter">Its number among the <see cref="ShelterNames"/>.</param>
/// <param name="Born">Null if it is not known.</param>
/// <param name="Age">As it was typed: a number or a range. Empty if it is not known.</param>
internal sealed record ListedStay(
    int Index,
    int Row,
    int Entry,
    int Exit,
    long Person,
    int Shelter,
    int? Born,
    string Age
)
{
    public bool IsOpen => Exit == NightRange.Never;

    public NightRange Nights => new(Entry, Exit - 1);
}

/// <summary>Reads the rows of a list. No message repeats a cell, since any cell may identify someone.</summary>
internal sealed class StayListReader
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
    private readonly bool isPersonByName;
    private readonly Admissions admissions;
    private readonly int daysToExit;
    private readonly int programType;
    private readonly bool isShelterBySheet;

    public StayListReader(List<TableSurvey> sheets, RecordsSettings settings, Conventions conventions)
    {
        this.settings = settings;
        Rows = new RecordRows(sheets, settings.Where);
        Choices = ListColumns.Guess(sheets[0], settings, Rows);
        Shelters = new ShelterNames(settings.Beds, namesTellTypes: !Choices.HasNone(ProgramTypes.Role));
        programType = Choices.PositionOf(ProgramTypes.Role);
        Dates = new DateReader(
            conventions,
            settings.IsDayFirst,
            Choices[ListColumns.Entry],
            Choices[ListColumns.Exit],
            Choices[ListColumns.Birth]
        );
        admissions = new Admissions(sheets[0].Columns, Choices.PositionOf(ListColumns.Exit));

        // The exit is the day after a "last night".
        daysToExit = Choices[ListColumns.Exit]?.Words.Has("lastnight") == true ? 1 : 0;
        Attributes = PossibleAttributes();
        warnings = new StayListWarnings(Rows.File);
        string[] roles =
        [
            ListColumns.Entry,
            ListColumns.Exit,
            ListColumns.Nights,
            ListColumns.Shelter,
            ListColumns.Person,
            ListColumns.Birth,
            ListColumns.Age,
        ];
        positions = roles.ToDictionary(role => role, Choices.PositionOf);
        isPersonByName = Choices[ListColumns.Person] is { } person && ListColumns.IsName(person);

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

    public RecordRows Rows { get; }

    public ColumnChoices Choices { get; }

    public ShelterNames Shelters { get; }

    public DateReader Dates { get; }

    public List<AttributeColumn> Attributes { get; }

    public List<ListedStay> Stays { get; } = [];

    /// <summary>The rows that say that their youth was turned away.</summary>
    public int TurnedAway { get; private set; }

    public bool HasAges => (Choices[ListColumns.Birth] ?? Choices[ListColumns.Age]) is not null;

    public bool HasEnds => (Choices[ListColumns.Exit] ?? Choices[ListColumns.Nights]) is not null;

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

        if (exit < entry)
        {
            return FromWarnings(RowOutcome.ExitBeforeEntry, warnings.Backward, row);
        }

        var born = Dates.Read(row, positions[ListColumns.Birth]);
        var age = ages.GetOrAdd(row[positions[ListColumns.Age]].Text, AgeOf);
        var isBornLikely = born is { } day && PersonalData.AgeOn(entry, day) is > 0 and <= OldestAge;
        Stays.Add(
            new ListedStay(
                Stays.Count,
                row.Row,
                entry,
                exit,
                PersonOf(row, born),
                Shelters.Add(ShelterOf(row), row[programType].Text),
                isBornLikely ? born : null,
                age
            )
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
        if (Numbers.Read(length, whole: true, row.Separator, new(), out var nights, out _) is null)
        {
            return nights is >= 0 and <= Limits.Day && entry < NoExitFrom ? entry + (int)Math.Round(nights) : null;
        }

        return
            MissingValues.IsStillHere(row[positions[ListColumns.Exit]].Text) && MissingValues.IsStillHere(length.Text)
            ? NightRange.Never
            : null;
    }

    private long PersonOf(TableReader row, int? born)
    {
        var id = row[positions[ListColumns.Person]].Text;
        if (MissingValues.IsNobody(id))
        {
            return Stays.Count;
        }

        return PersonalData.Hash(id.ToUpperInvariant()) + (isPersonByName ? born ?? 0 : 0);
    }

    private string ShelterOf(TableReader row)
    {
        if (positions[ListColumns.Shelter] >= 0)
        {
            return row[positions[ListColumns.Shelter]].Text;
        }

        return isShelterBySheet ? row.Table : Shelters.Lone;
    }
}
