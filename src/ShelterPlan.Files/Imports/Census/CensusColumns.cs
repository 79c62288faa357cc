using ShelterPlan.Files.Imports.Records;

namespace ShelterPlan.Files.Imports.Census;

/// <summary>Guesses the roles of a census's columns, from their headings and values.</summary>
internal static class CensusColumns
{
    public const string Date = "date";
    public const string Shelter = "shelter";
    public const string Program = "program-id";
    public const string Count = "count";
    public const string Capacity = "capacity";
    public const string Rooms = "rooms";
    public const string OccupiedRooms = "occupied-rooms";

    private const string Taken =
        "occupied occupancy filled used use census residents youth clients guests people persons individuals "
        + "users user headcount sheltered";
    private const string Neither =
        "rate percent pct percentage unoccupied unavailable vacant empty free open remaining available turned "
        + "turnaways "
        + "waitlist waiting new intakes admissions exits discharges type id code year month age";

    public static bool IsKnown(string heading)
    {
        var words = new HeadingWords(heading);
        return words.Has($"date night day count capacity beds {Taken}") || SharedHeadings.IsShelter(words);
    }

    /// <summary>Whether a table looks like a census.</summary>
    public static bool Fit(TableSurvey survey) => survey.Columns.Exists(IsDate) && survey.Columns.Exists(IsCount);

    public static ColumnChoices Guess(TableSurvey survey, RecordsSettings settings)
    {
        var given = settings.Columns.Select(pair => pair with { Name = OwnNameOf(pair.Name) }).ToList();
        var choices = new ColumnChoices(
            survey,
            given,
            [Date, Shelter, Count, Capacity, Rooms, OccupiedRooms, Program, ProgramTypes.Role]
        );
        choices.GuessOnly(Date, IsDate);
        choices.Require(Date, "the date");
        SharedHeadings.GuessShelter(choices, settings.Beds);
        ProgramTypes.GuessColumn(choices);
        choices.GuessFirst(
            Program,
            choices.Free.Where(column =>
                column.Words.Has("program project") && column.Words.Has(SharedHeadings.Identifiers)
            )
        );

        // Beds that are funded may not all be open.
        var capacities = choices.Free.FindAll(IsCapacity);
        bool IsBest(SurveyedColumn column, bool ofRooms) =>
            capacities.Contains(column)
            && IsOfRooms(column) == ofRooms
            && (!IsOnPaper(column) || capacities.TrueForAll(other => IsOfRooms(other) != ofRooms || IsOnPaper(other)));

        choices.GuessOnly(Capacity, column => IsBest(column, ofRooms: false));
        choices.GuessOnly(Rooms, column => IsBest(column, ofRooms: true));
        choices.GuessOnly(OccupiedRooms, column => IsCount(column) && IsOfRooms(column));
        GuessCount(choices, survey);
        if (choices[OccupiedRooms] is null)
        {
            choices.Require(Count, "the number who stayed");
        }

        return choices;
    }

    public static bool IsTurnedAway(SurveyedColumn column) =>
        column.HoldsNumbers && column.Words.Has("turnedaway turnaway turnaways denied");

    /// <summary>Several columns may be the count, as long as they never disagree.</summary>
    private static void GuessCount(ColumnChoices choices, TableSurvey survey)
    {
        var counts = choices
            .Free.Where(column => IsCount(column) && !IsOfRooms(column))
            .OrderByDescending(column => column.Filled.Count)
            .ToList();
        bool Differ(Tables.Cell[] row) =>
            counts
                .Select(column => row[column.Position].Text)
                .Where(text => text.Length > 0)
                .Select(Core.Cases.ValueSet.Canonical)
                .Distinct()
                .Count() > 1;

        if (!choices.IsSettled(Count) && 20 * survey.Rows.Count(Differ) > survey.Rows.Count)
        {
            throw choices.Unclear(
                Count,
                counts,
                " If they are parts of the count, name each in that way, and they are added up."
            );
        }

        choices.GuessFirst(Count, counts);
    }

    private static string OwnNameOf(string role) =>
        role.ToLowerInvariant() switch
        {
            "name" or "program" => Shelter,
            "beds" => Capacity,
            _ => role,
        };

    private static bool IsDate(SurveyedColumn column) =>
        (column.HoldsDates || (column.Words.Has("date night day") && column.ShareOfDatesOrSerials >= 0.5))
        && !column.Words.Has(SharedHeadings.Bookkeeping);

    private static bool IsAmount(SurveyedColumn column) =>
        column.HoldsNumbers && !column.Words.Has(Neither) && !column.Heading.Contains('%') && !IsDate(column);

    private static bool IsCapacity(SurveyedColumn column) =>
        IsAmount(column)
        && (
            column.Words.Has("capacity")
            || (column.Words.Has("bed beds rooms spaces units") && !column.Words.Has(Taken))
        );

    private static bool IsCount(SurveyedColumn column) =>
        IsAmount(column) && !IsCapacity(column) && column.Words.Has($"{Taken} count total");

    private static bool IsOfRooms(SurveyedColumn column) => column.Words.Has("room rooms units");

    private static bool IsOnPaper(SurveyedColumn column) =>
        column.Words.Has("funding funded licensed contracted max maximum overflow");
}
