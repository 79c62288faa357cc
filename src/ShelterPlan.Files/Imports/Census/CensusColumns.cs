using ShelterPlan.Files.Imports.Records;
using static ShelterPlan.Files.Imports.Census.CensusHeadings;

namespace ShelterPlan.Files.Imports.Census;

/// <summary>Guesses the roles of a census's columns, from their headings and values.</summary>
internal static class CensusColumns
{
    public const string Date = "date";
    public const string Shelter = ShelterColumns.Role;
    public const string Year = "year";
    public const string Program = "program-id";
    public const string Count = "count";
    public const string Capacity = "capacity";
    public const string Vacant = "vacant";
    public const string ProgramCount = "program-count";
    public const string ProgramCapacity = "program-capacity";
    public const string Rooms = "rooms";
    public const string OccupiedRooms = "occupied-rooms";

    public static bool IsKnown(string heading)
    {
        var words = new HeadingWords(heading);
        return words.Has($"date night day month count capacity beds {Taken}") || ShelterColumns.IsHeading(words);
    }

    /// <summary>Whether a table looks like a census.</summary>
    public static bool Fit(TableSurvey survey)
    {
        var columns = survey.Columns;
        var hasDate = columns.Exists(column => IsDate(column) || column.HoldsMonths || IsMonthAlone(column));
        var hasBedsAndMore =
            columns.Exists(column => IsCapacity(column) && !column.Words.HasOnly("bed room"))
            && columns.Exists(column => IsVacant(column) || IsUnexplained(column));
        var hasTotals =
            columns.Exists(column => column.Words.Has("month week period"))
            && columns.Exists(column => IsAmount(column) && column.Words.Has("nights days"));
        return hasDate
            && (hasTotals || columns.Exists(IsCount) || hasBedsAndMore || ByProgram(survey, columns).Count > 0);
    }

    public static ColumnChoices Guess(TableSurvey survey, RecordsSettings settings)
    {
        var given = settings.Columns.Select(pair => pair with { Name = OwnNameOf(pair.Name) }).ToList();
        var choices = new ColumnChoices(
            survey,
            given,
            [
                Date,
                Year,
                Shelter,
                Count,
                Capacity,
                Vacant,
                Rooms,
                OccupiedRooms,
                Program,
                ProgramCount,
                ProgramCapacity,
                ProgramTypes.Role,
            ]
        );
        choices.GuessOnly(Date, IsDate);
        choices.GuessOnly(Date, column => column.HoldsMonths);
        if (choices[Date] is null && choices.Free.Find(column => column.Words.HasOnly("year")) is { } year)
        {
            choices.GuessOnly(Date, IsMonthAlone);
            choices.GuessFirst(Year, [year]);
        }

        choices.Require(Date, "the date of each night, or of each month's total");
        if (GuessProgramColumns(choices, survey))
        {
            return choices;
        }

        ShelterColumns.Guess(choices, settings.Beds);

        // A census has no people, so a column that is only headed Name has its programs.
        if (choices[Shelter]?.Words.HasOnly("name") == false)
        {
            choices.RequireImpersonal(Shelter);
        }

        TypeColumn.Guess(choices, survey);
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
        GuessVacant(choices);
        GuessCount(choices, survey);
        if ((choices[OccupiedRooms] ?? choices[Vacant]) is null)
        {
            choices.Require(Count, "the number who stayed");
        }

        if (choices[Count] is null && choices[Vacant] is not null && settings.Beds.Count == 0)
        {
            choices.Require(Capacity, "all the beds, from which the vacant ones are to be taken");
        }

        return choices;
    }

    private static List<SurveyedColumn> ByProgram(TableSurvey survey, List<SurveyedColumn> free)
    {
        var hasRowForEachNight = survey.Columns.Exists(column =>
            (IsDate(column) || column.HoldsMonths) && column.IsMostlyUnique
        );
        var namesShelters = free.Exists(column =>
            column.HoldsText && column.Distinct > 1 && ShelterColumns.IsHeading(column.Words)
        );
        return hasRowForEachNight && !namesShelters
            ? ProgramColumns.Find(survey, free.FindAll(column => !IsDate(column)))
            : [];
    }

    /// <summary>Whether each program has a column of its own.</summary>
    private static bool GuessProgramColumns(ColumnChoices choices, TableSurvey survey)
    {
        if (choices.IsSettled(ProgramCount) || choices.IsSettled(Count) || choices[Shelter] is not null)
        {
            return choices[ProgramCount] is not null;
        }

        var columns = ByProgram(survey, choices.Free);

        // Beds for all programs together say more than each program's fullest night does.
        var hasSharedBeds = choices.IsSettled(Capacity) || choices.Free.Except(columns).Any(IsCapacity);
        foreach (var column in columns)
        {
            if (ProgramColumns.IsCapacity(column, columns))
            {
                choices.Decide(column, hasSharedBeds ? null : ProgramCapacity, "It has one program's beds.");
            }
            else
            {
                choices.Decide(column, hasSharedBeds ? Count : ProgramCount, "It has one program's count.");
            }
        }

        return choices[ProgramCount] is not null;
    }

    /// <summary>
    /// With no count, those who stayed are the beds less the vacant ones. A total is then all the beds.
    /// </summary>
    private static void GuessVacant(ColumnChoices choices)
    {
        static bool IsTotal(SurveyedColumn column) => IsAmount(column) && column.Words.HasOnly("total");

        if (
            choices.IsSettled(Count)
            || choices[OccupiedRooms] is not null
            || choices.Free.Exists(column => IsCount(column) && !IsTotal(column))
        )
        {
            return;
        }

        // Beside vacant beds, the available ones are all that there are.
        var vacant = choices.Free.Where(IsVacant).OrderBy(column => column.Words.Has("available")).ToList();
        if (vacant.Count == 0 || (choices[Capacity] is not null && choices.Free.Exists(IsTotal)))
        {
            return;
        }

        choices.GuessFirst(Vacant, vacant);
        choices.GuessFirst(
            Capacity,
            choices.Free.Where(column => IsTotal(column) || (IsVacant(column) && column.Words.Has("available")))
        );
    }

    /// <summary>Several columns may be the count, as long as they never disagree.</summary>
    private static void GuessCount(ColumnChoices choices, TableSurvey survey)
    {
        var counts = choices
            .Free.Where(column => IsCount(column) && !IsOfRooms(column))
            .OrderByDescending(column => column.Filled.Count)
            .ToList();

        // Beside a month's bed nights, the youth who were served in it are no night's count.
        if (counts.FindAll(column => column.Words.Has("bednights")) is [var bedNights])
        {
            counts = [bedNights];
        }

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
        var isMissing = !choices.IsSettled(Count) && (choices[OccupiedRooms] ?? choices[Vacant]) is null;
        if (isMissing && choices.Free.FindAll(IsUnexplained) is [var only])
        {
            choices.Decide(only, Count, "Guessed from its values alone: no other column has numbers that change.");
        }
    }

    private static string OwnNameOf(string role) =>
        role.ToLowerInvariant() switch
        {
            "name" or "program" => Shelter,
            "beds" => Capacity,
            _ => role,
        };
}
