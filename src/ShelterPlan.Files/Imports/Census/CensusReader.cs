using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Imports.Records;
using ShelterPlan.Files.Imports.SenseChecks;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files.Imports.Census;

/// <summary>Reads the rows of a census.</summary>
internal sealed class CensusReader : RecordsReader
{
    private readonly Conventions.Evidence decimalComma;
    private readonly List<SurveyedColumn> counts;
    private readonly List<ProgramColumn> byProgram;
    private readonly WarningType unread;
    private readonly IReadOnlyList<NameValue> givenBeds;
    private readonly int turnedAway;
    private readonly int outOfUse;
    private readonly Dictionary<string, int> positions;

    public CensusReader(List<TableSurvey> sheets, RecordsSettings settings, Pass pass)
        : base(
            new RecordRows(sheets, settings.Where),
            CensusColumns.Guess(sheets[0], settings),
            settings,
            pass,
            CensusColumns.Date
        )
    {
        decimalComma = pass.Conventions.DecimalComma("census");
        string[] roles =
        [
            CensusColumns.Date,
            CensusColumns.Year,
            CensusColumns.Shelter,
            CensusColumns.Program,
            CensusColumns.Capacity,
            CensusColumns.Vacant,
            CensusColumns.Rooms,
            CensusColumns.OccupiedRooms,
            ProgramTypes.Role,
        ];
        positions = roles.ToDictionary(role => role, Choices.PositionOf);
        counts = Choices.All(CensusColumns.Count);
        givenBeds = Choices[CensusColumns.Vacant] is null ? [] : settings.Beds;
        byProgram = Choices.All(CensusColumns.ProgramCount).ConvertAll(ProgramOf);
        outOfUse = Choices.Free.Find(CensusHeadings.IsOutOfUse)?.Position ?? -1;
        turnedAway = Choices.Free.Find(CensusHeadings.IsTurnedAway)?.Position ?? -1;

        unread = new WarningType(
            Rows.File,
            "Rows have no date or no count that can be read, and are not counted.",
            "Correct them.",
            WarningScope.Uncounted
        );
        foreach (var row in Rows.All())
        {
            if (Add(row) is not { } unused)
            {
                continue;
            }

            Rows.Account.Count(unused);
            if (unused != RowOutcome.Total)
            {
                Rows.Account.Warn(unread, row.Row);
            }
        }
    }

    public List<NightCount> Counts { get; } = [];

    /// <summary>The rows whose count is a figure, but no whole number of people.</summary>
    public int Unreadable { get; private set; }

    /// <summary>Null if the row is a count, and otherwise why it is none.</summary>
    private RowOutcome? Add(TableReader row)
    {
        if (DayOf(row) is not { } day)
        {
            return RecordRows.IsTitleOrTotal(row) ? RowOutcome.Total : RowOutcome.NoDate;
        }

        if (byProgram.Count > 0)
        {
            return AddByProgram(row, day);
        }

        var name =
            positions[CensusColumns.Shelter] < 0
                ? Rows.Section ?? Shelters.Lone
                : row[positions[CensusColumns.Shelter]].Text;
        if (RecordRows.IsTotal(name) || Names.Key(name) is "all" or "allprograms" or "allshelters" or "allsites")
        {
            return RowOutcome.Total;
        }

        // A room is one unit however many share it, so a program of rooms is counted in rooms.
        var beds = Whole(row, CensusColumns.Capacity);
        var rooms = Whole(row, CensusColumns.Rooms);
        var isOfRooms = beds is null or 0 && rooms > 0;
        var parts = counts.ConvertAll(column => Amounts.Whole(row, column.Position, decimalComma));
        var people = parts.Exists(part => part is not null) ? parts.Sum() : NotVacant(row, beds ?? GivenBeds(name));
        var occupiedRooms = Whole(row, CensusColumns.OccupiedRooms);
        if ((isOfRooms ? occupiedRooms ?? people : people ?? occupiedRooms) is not { } count)
        {
            Unreadable += counts.Exists(column => row[column.Position].Text.Any(char.IsDigit)) ? 1 : 0;
            return RowOutcome.NoCount;
        }

        // Programs whose names are merged may each have a row for the night, and are then added up.
        var program = string.Intern($"{row[positions[CensusColumns.Program]].Text} {Names.Key(name)}");
        var shelter = Shelters.Add(name, row[positions[ProgramTypes.Role]].Text);
        Counts.Add(
            new NightCount(row.Row, day, shelter, program, count, isOfRooms ? rooms : beds)
            {
                Index = Counts.Count,
                TurnedAway = Amounts.Whole(row, turnedAway, decimalComma) ?? 0,
            }
        );
        return null;
    }

    private RowOutcome? AddByProgram(TableReader row, int day)
    {
        var first = Counts.Count;
        foreach (var (name, column, capacity) in byProgram)
        {
            if (Amounts.Whole(row, column, decimalComma) is { } count)
            {
                var beds = Amounts.Whole(row, capacity, decimalComma);
                Counts.Add(
                    new NightCount(row.Row, day, Shelters.Add(name), Program: name, count, beds)
                    {
                        Index = first,
                        TurnedAway = Counts.Count == first ? Amounts.Whole(row, turnedAway, decimalComma) ?? 0 : 0,
                    }
                );
            }
            else if (!row[column].IsEmpty)
            {
                Rows.Account.Warn(unread, row.Row);
            }
        }

        return Counts.Count == first ? RowOutcome.NoCount : null;
    }

    private ProgramColumn ProgramOf(SurveyedColumn count)
    {
        var name = ProgramColumns.NameOf(count);
        var beds = Choices
            .All(CensusColumns.ProgramCapacity)
            .Find(column => Names.Same(ProgramColumns.NameOf(column), name));
        return new ProgramColumn(name, count.Position, beds?.Position ?? -1);
    }

    private int? DayOf(TableReader row)
    {
        var date = positions[CensusColumns.Date];
        return positions[CensusColumns.Year] is >= 0 and var year
            ? Tables.Dates.MonthOf($"{row[year].Text}-{row[date].Text}")?.DayNumber
            : Dates.Read(row, date);
    }

    private int? GivenBeds(string name)
    {
        var given = givenBeds.FirstOrDefault(pair =>
            pair.Name.Length == 0 || ShelterSpelling.Core(pair.Name) == ShelterSpelling.Core(name)
        );
        return int.TryParse(given?.Value, CultureInfo.InvariantCulture, out var beds) ? beds : null;
    }

    private int? NotVacant(TableReader row, int? beds)
    {
        var isFull = Names.Key(row[positions[CensusColumns.Vacant]].Text) is "full" or "none";
        var inUse =
            beds - (isFull ? 0 : Whole(row, CensusColumns.Vacant)) - (Amounts.Whole(row, outOfUse, decimalComma) ?? 0);
        return inUse >= 0 ? inUse : null;
    }

    private int? Whole(TableReader row, string role) => Amounts.Whole(row, positions[role], decimalComma);

    /// <summary>A program that has columns of its own, by their positions.</summary>
    private sealed record ProgramColumn(string Name, int Count, int Capacity);
}
