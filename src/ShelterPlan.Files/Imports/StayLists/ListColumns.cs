using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Imports.Records;
using ShelterPlan.Files.Tables;
using static ShelterPlan.Files.Imports.Records.PersonalColumns;
using static ShelterPlan.Files.Imports.StayLists.DateHeadings;

namespace ShelterPlan.Files.Imports.StayLists;

/// <summary>Guesses the roles of a list's columns, from their headings and values.</summary>
internal static class ListColumns
{
    public const string Entry = "entry";
    public const string Exit = "exit";
    public const string EntryTime = "entry-time";
    public const string ExitTime = "exit-time";
    public const string Shelter = ShelterColumns.Role;
    public const string Person = "person";
    public const string Birth = "birth";
    public const string Age = "age";
    public const string Nights = "nights";
    public const string Attribute = "attribute";

    // A column of birth dates is this much earlier than the records' other dates.
    private const int DaysOfChildhood = 3650;

    public static bool IsKnown(string heading)
    {
        var words = new HeadingWords(heading);
        return words.Has($"{EntryWords} {ExitWords} {BirthWords} {Persons} age gender name")
            || ShelterColumns.IsHeading(words);
    }

    /// <summary>Whether a table looks like a list of stays.</summary>
    public static bool Fit(TableSurvey survey) =>
        survey.Columns.Exists(IsEntry) || survey.Columns.Count(column => column.HoldsDates && !IsBirth(column)) > 1;

    public static bool HasExitOrPerson(TableSurvey survey) =>
        survey.Columns.Exists(column =>
            (IsExit(column) && column.HoldsDates)
            || (PersonColumns.IsId(column) && !column.Words.HasOnly(SharedHeadings.Identifiers) && !column.HoldsNumbers)
            || IsBirth(column)
        )
        || (
            survey.Columns.Exists(StayLength.Fits)
            && survey.Columns.Exists(column => IsEntry(column) && !column.Words.Has("start begin from"))
        );

    public static ColumnChoices Guess(TableSurvey survey, RecordsSettings settings, RecordRows rows)
    {
        var choices = new ColumnChoices(
            survey,
            settings.Columns,
            [Entry, Exit, EntryTime, ExitTime, Shelter, Person, Birth, Age, Nights, ProgramTypes.Role, Attribute]
        );
        DropTableName(survey.Columns);
        var wasEntryNamed = choices.IsSettled(Entry);
        choices.GuessFirst(Birth, choices.Free.Where(IsBirth));
        GuessBirthByValues(choices);
        choices.GuessOnly(Entry, IsEntry);
        choices.GuessOnly(Exit, column => IsExit(column) && column.ShareOfDatesOrSerials > 0);
        choices.GuessOnly(Exit, column => IsExit(column) && IsBareDate(column));

        // Beside a date of entry, such a column says when the row was typed. By itself it is the entry.
        choices.GuessOnly(Entry, column => IsTimestamp(column) && SaysEntry(column.Words));
        choices.GuessOnly(Exit, column => IsTimestamp(column) && SaysExit(column.Words));
        GuessDatesByValues(choices, survey, rows);
        var entry = choices.Require(Entry, "the date of entry");
        // One further date is explained by naming the entry. Two may be a second stay.
        if (!wasEntryNamed || OtherDates(choices).Count > 1)
        {
            WarnOfOtherDates(choices, entry, rows);
        }

        if (choices[Exit] is null)
        {
            choices.GuessOnly(Nights, StayLength.Fits);
        }

        GuessTime(choices, EntryTime, entry, SaysEntry);
        GuessTime(choices, ExitTime, choices[Exit], SaysExit);

        choices.GuessFirst(
            Age,
            choices.Free.Where(IsAge).OrderBy(column => column.Words.Has("exit discharge current now"))
        );
        ShelterColumns.Guess(choices, settings.Beds);
        TypeColumn.Guess(choices, survey);
        PersonColumns.Guess(choices, survey);
        choices.RequireImpersonal(Shelter, Attribute);
        return choices;
    }

    /// <summary>Birth dates under any heading, which are known by being far earlier than the other dates.</summary>
    public static List<SurveyedColumn> FarEarlier(List<SurveyedColumn> dated)
    {
        static int Median(SurveyedColumn column)
        {
            var days = column.Filled.Select(SurveyedColumn.RoughDay).OfType<int>().Order().ToList();
            return days.Count == 0 ? 0 : days[days.Count / 2];
        }

        var latest = dated.Select(Median).DefaultIfEmpty().Max();
        return dated.FindAll(column => Median(column) < latest - DaysOfChildhood);
    }

    private static bool IsEntry(SurveyedColumn column) =>
        column.ShareOfDatesOrSerials >= 0.5 && SaysEntry(column.Words) && !IsBirth(column) && !IsOfOtherDate(column);

    private static bool IsExit(SurveyedColumn column) => SaysExit(column.Words) && !IsOfOtherDate(column);

    private static bool IsTimestamp(SurveyedColumn column) => column.HoldsDates && column.Words.Has("timestamp");

    private static bool IsOfOtherDate(SurveyedColumn column) =>
        column.Words.Has($"{SharedHeadings.Bookkeeping} {SharedHeadings.Identifiers} {NotYet}");

    /// <summary>For an exit column whose first rows are all of open stays.</summary>
    private static bool IsBareDate(SurveyedColumn column) =>
        column.Words.HasOnly($"{ExitWords} date of check move day")
        && (column.Words.Has("date") || column.Filled.Count == 0);

    public static bool IsBirth(SurveyedColumn column) =>
        (column.Words.Has(BirthWords) || Names.Key(column.Heading) == "dob")
        && (column.HoldsDates || column.ShareOfDatesOrSerials >= 0.5);

    public static bool IsAge(SurveyedColumn column) =>
        column.Words.Has("age âge edad")
        && !column.HoldsDates
        && !column.Words.Has("child children baby first")
        && 2 * column.Filled.Count(cell => char.IsAsciiDigit(cell.Text[0])) > column.Filled.Count;

    private static List<SurveyedColumn> OtherDates(ColumnChoices choices) =>
        choices.Free.FindAll(column =>
            column.HoldsDates && !column.Words.Has($"{SharedHeadings.Bookkeeping} {NotYet}")
        );

    private static void GuessBirthByValues(ColumnChoices choices)
    {
        var dated = OtherDates(choices);
        choices.GuessFirst(Birth, FarEarlier([.. dated, .. choices.All(Entry)]).Intersect(dated));
    }

    /// <summary>A column of times belongs to the date that its heading names, or else to the one on its left.</summary>
    private static void GuessTime(
        ColumnChoices choices,
        string role,
        SurveyedColumn? date,
        Func<HeadingWords, bool> says
    )
    {
        static bool HoldsTimes(SurveyedColumn column) =>
            !column.HoldsDates
            && (column.Words.Has("time hour") || !column.HoldsNumbers)
            && 2 * column.Filled.Count(cell => TimeOfDay.Of(cell) is not null) > column.Filled.Count;

        var times = choices.Free.FindAll(column => date is not null && HoldsTimes(column));
        var beside = times.Where(column => column.Position == date!.Position + 1 && column.Words.HasOnly("time hour"));
        choices.GuessFirst(role, times.Where(column => says(column.Words)).Union(beside));
    }

    /// <summary>
    /// Where headings say nothing, two columns of dates are entry and exit if one comes before the other.
    /// </summary>
    private static void GuessDatesByValues(ColumnChoices choices, TableSurvey survey, RecordRows rows)
    {
        const string Why = "Guessed from its values alone.";
        var dated = OtherDates(choices);
        if (!choices.IsSettled(Entry) && dated.Count > 0)
        {
            var isPair = dated.Count == 2 && !choices.IsSettled(Exit);
            var first =
                dated.Count == 1
                    ? dated[0]
                    : dated.Find(one => isPair && ComesBefore(one, dated.Single(other => other != one), survey));
            choices.Decide(first ?? throw choices.Unclear(Entry, dated), Entry, Why);
            rows.Account.Warn(
                new WarningType(
                    rows.File,
                    $"No heading says which date is the entry, and {first} is taken for it.",
                    ColumnChoices.IfWrong("entry")
                )
            );
            dated.Remove(first);
        }

        var later = dated.FindAll(column => choices[Entry] is { } entry && ComesBefore(entry, column, survey));
        if (!choices.IsSettled(Exit) && !choices.IsSettled(Nights) && later is [var only])
        {
            choices.Decide(only, Exit, Why);
            rows.Account.Warn(
                new WarningType(
                    rows.File,
                    $"No heading says which date is the exit, and {only} is taken for it.",
                    ColumnChoices.IfWrong("exit")
                )
            );
        }
    }

    private static bool ComesBefore(SurveyedColumn first, SurveyedColumn second, TableSurvey survey)
    {
        // Days and months may be swapped in this rough reading, so some pairs can seem to be the wrong way round.
        var gaps = survey
            .Rows.Select(row =>
                SurveyedColumn.RoughDay(row[second.Position]) - SurveyedColumn.RoughDay(row[first.Position])
            )
            .ToList();
        return gaps.Count(gap => gap > 0) > 2 * gaps.Count(gap => gap < 0);
    }

    private static void WarnOfOtherDates(ColumnChoices choices, SurveyedColumn entry, RecordRows rows)
    {
        if (OtherDates(choices) is [_, ..] others)
        {
            var text =
                $"{entry} is taken for the entry date, "
                + $"though there are also dates in {Names.List(others.Select(column => $"{column}"))}.";
            rows.Account.Warn(
                new WarningType(
                    rows.File,
                    text,
                    $"{ColumnChoices.IfWrong("entry")} If those dates are of further stays, " + $"give each stay a row."
                )
            );
        }
    }
}
