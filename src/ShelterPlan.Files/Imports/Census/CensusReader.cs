using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Imports.Records;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files.Imports.Census;

/// <summary>One program on one night, whose date is a day number. The capacity is null if the row gives none.</summary>
internal readonly record struct NightCount(int Row, int Day, int Shelter, string Program, int Count, int? Capacity)
{
    public int TurnedAway { get; init; }
}

/// <summary>Reads the rows of a census.</summary>
internal sealed class CensusReader
{
    private readonly Conventions.Evidence decimalComma;
    private readonly List<SurveyedColumn> counts;
    private readonly int turnedAway;
    private readonly Dictionary<string, int> positions;

    public CensusReader(List<TableSurvey> sheets, RecordsSettings settings, Conventions conventions)
    {
        Rows = new RecordRows(sheets, settings.Where);
        Choices = CensusColumns.Guess(sheets[0], settings);
        Shelters = new ShelterNames(settings.Beds, namesTellTypes: !Choices.HasNone(ProgramTypes.Role));
        Dates = new DateReader(conventions, settings.IsDayFirst, Choices[CensusColumns.Date]);
        decimalComma = conventions.DecimalComma("census");
        string[] roles =
        [
            CensusColumns.Date,
            CensusColumns.Shelter,
            CensusColumns.Program,
            CensusColumns.Capacity,
            CensusColumns.Rooms,
            CensusColumns.OccupiedRooms,
            ProgramTypes.Role,
        ];
        positions = roles.ToDictionary(role => role, Choices.PositionOf);
        counts = Choices.All(CensusColumns.Count);
        turnedAway = Choices.Free.Find(CensusColumns.IsTurnedAway)?.Position ?? -1;

        var unread = new WarningType(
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

    public RecordRows Rows { get; }

    public ColumnChoices Choices { get; }

    public ShelterNames Shelters { get; }

    public DateReader Dates { get; }

    public List<NightCount> Counts { get; } = [];

    /// <summary>Null if the row is a count, and otherwise why it is none.</summary>
    private RowOutcome? Add(TableReader row)
    {
        if (Dates.Read(row, positions[CensusColumns.Date]) is not { } day)
        {
            return RecordRows.IsTitleOrTotal(row) ? RowOutcome.Total : RowOutcome.NoDate;
        }

        var name = positions[CensusColumns.Shelter] < 0 ? Shelters.Lone : row[positions[CensusColumns.Shelter]].Text;
        if (RecordRows.IsTotal(name) || Names.Key(name) is "all" or "allprograms" or "allshelters" or "allsites")
        {
            return RowOutcome.Total;
        }

        // A room is one unit however many share it, so a program of rooms is counted in rooms.
        var beds = Whole(row, CensusColumns.Capacity);
        var rooms = Whole(row, CensusColumns.Rooms);
        var isOfRooms = beds is null or 0 && rooms > 0;
        var parts = counts.ConvertAll(column => Amounts.Whole(row, column.Position, decimalComma));
        var people = parts.Exists(part => part is not null) ? parts.Sum() : null;
        var occupiedRooms = Whole(row, CensusColumns.OccupiedRooms);
        if ((isOfRooms ? occupiedRooms ?? people : people ?? occupiedRooms) is not { } count)
        {
            return RowOutcome.NoCount;
        }

        var program = string.Intern(row[positions[CensusColumns.Program]].Text);
        Counts.Add(
            new NightCount(
                row.Row,
                day,
                Shelters.Add(name, row[positions[ProgramTypes.Role]].Text),
                program,
                count,
                isOfRooms ? rooms : beds
            )
            {
                TurnedAway = Amounts.Whole(row, turnedAway, decimalComma) ?? 0,
            }
        );
        return null;
    }

    private int? Whole(TableReader row, string role) => Amounts.Whole(row, positions[role], decimalComma);
}
