using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Imports.Records;

namespace ShelterPlan.Files.Imports.StayLists;

/// <summary>Guesses the roles of a list's columns, from their headings and values.</summary>
internal static class ListColumns
{
    public const string Entry = "entry";
    public const string Exit = "exit";
    public const string Shelter = "shelter";
    public const string Person = "person";
    public const string Birth = "birth";
    public const string Age = "age";
    public const string Nights = "nights";
    public const string Attribute = "attribute";

    private const string EntryWords =
        "entry entered intake admit admitted admission arrival arrived arrive enrollment enrolment enrolled "
        + "start started begin began in firstnight datein checkin movein from opened placed placement entrée "
        + "arrivée ingreso entrada";

    private const string ExitWords =
        "exit exited discharge discharged out lastnight dateout checkout moveout departure departed depart left leave "
        + "end ended to until closed release released termination sortie départ salida egreso";

    private const string NotYet = "expected planned anticipated projected scheduled target estimated due";
    private const string BirthWords = "dob birth birthdate birthday born dateofbirth naissance nacimiento";
    private const string Persons =
        "client clients case person personal youth resident participant guest individual consumer hmis file unique";
    private const string NotPersons =
        "stay enrollment enrolment entry household family bed room row phone staff manager worker type status notes";

    // A column of birth dates is this much earlier than the records' other dates.
    private const int DaysOfChildhood = 3650;

    public static bool IsKnown(string heading)
    {
        var words = new HeadingWords(heading);
        return words.Has($"{EntryWords} {ExitWords} {BirthWords} {Persons} age gender name")
            || SharedHeadings.IsShelter(words);
    }

    /// <summary>Whether a table looks like a list of stays.</summary>
    public static bool Fit(TableSurvey survey) =>
        survey.Columns.Exists(IsEntry) || survey.Columns.Count(column => column.HoldsDates && !IsBirth(column)) > 1;

    public static bool HasExitOrPerson(TableSurvey survey) =>
        survey.Columns.Exists(column =>
            (IsExit(column) && column.HoldsDates)
            || (IsId(column) && !column.Words.HasOnly(SharedHeadings.Identifiers) && !column.HoldsNumbers)
            || IsBirth(column)
        );

    public static ColumnChoices Guess(TableSurvey survey, RecordsSettings settings, RecordRows rows)
    {
        var choices = new ColumnChoices(
            survey,
            settings.Columns,
            [Entry, Exit, Shelter, Person, Birth, Age, Nights, ProgramTypes.Role, Attribute]
        );
        var wasEntryNamed = choices.IsSettled(Entry);
        choices.GuessFirst(Birth, choices.Free.Where(IsBirth));
        GuessBirthByValues(choices);
        choices.GuessOnly(Entry, IsEntry);
        choices.GuessOnly(Exit, column => IsExit(column) && column.ShareOfDatesOrSerials > 0);
        choices.GuessOnly(Exit, column => IsExit(column) && IsBareDate(column));
        GuessDatesByValues(choices, survey, rows);
        var entry = choices.Require(Entry, "the date of entry");
        // One further date is explained by naming the entry. Two may be a second stay.
        if (!wasEntryNamed || OtherDates(choices).Count > 1)
        {
            WarnOfOtherDates(choices, entry, rows);
        }

        if (choices[Exit] is null)
        {
            choices.GuessOnly(Nights, column =>
                column.HoldsNumbers && column.Words.Has("nights days los length duration")
            );
        }

        choices.GuessFirst(
            Age,
            choices.Free.Where(IsAge).OrderBy(column => column.Words.Has("exit discharge current now"))
        );
        SharedHeadings.GuessShelter(choices, settings.Beds);
        ProgramTypes.GuessColumn(choices);
        choices.GuessFirst(
            Person,
            choices
                .Free.Where(IsId)
                .OrderBy(column => !column.Words.Has(Persons))
                .ThenBy(column => column.Words.Has("case file"))
        );
        choices.GuessFirst(
            Person,
            choices.Free.Where(column => IsWholeName(column, hasBirth: choices[Birth] is not null))
        );
        return choices;
    }

    /// <summary>Two people can have one name, so a name tells them apart only together with the birth date.</summary>
    public static bool IsName(SurveyedColumn column) =>
        column.Words.Has("name") && !column.Words.Has(SharedHeadings.Identifiers);

    private static bool IsEntry(SurveyedColumn column) =>
        column.ShareOfDatesOrSerials >= 0.5
        && column.Words.Has(EntryWords)
        && !IsBirth(column)
        && !column.Words.Has(
            $"{SharedHeadings.Bookkeeping} {SharedHeadings.Identifiers} {NotYet} exit discharge out end"
        );

    private static bool IsExit(SurveyedColumn column) =>
        column.Words.Has(ExitWords)
        && !column.Words.Has($"{SharedHeadings.Bookkeeping} {SharedHeadings.Identifiers} {NotYet}");

    /// <summary>For an exit column whose first rows are all of open stays.</summary>
    private static bool IsBareDate(SurveyedColumn column) =>
        column.Words.HasOnly($"{ExitWords} date of check move day")
        && (column.Words.Has("date") || column.Filled.Count == 0);

    private static bool IsBirth(SurveyedColumn column) =>
        (column.Words.Has(BirthWords) || Names.Key(column.Heading) == "dob")
        && (column.HoldsDates || column.ShareOfDatesOrSerials >= 0.5);

    private static bool IsAge(SurveyedColumn column) =>
        column.Words.Has("age âge edad")
        && !column.HoldsDates
        && !column.Words.Has("child children baby first")
        && 2 * column.Filled.Count(cell => char.IsAsciiDigit(cell.Text[0])) > column.Filled.Count;

    private static bool IsId(SurveyedColumn column)
    {
        var words = column.Words;
        var isMarked = words.Has(Persons) && words.HasOnly($"{Persons} {SharedHeadings.Identifiers} s");
        return (isMarked || words.HasOnly("id uid identifier"))
            && !words.Has(NotPersons)
            && !column.HoldsDates
            && IsOfManyPeople(column);
    }

    private static bool IsWholeName(SurveyedColumn column, bool hasBirth) =>
        IsName(column)
        && column.Words.HasOnly($"{Persons} name full legal s")
        && (hasBirth || 2 * column.Filled.Count(cell => cell.Text.Contains(' ')) > column.Filled.Count);

    // A column headed Youth may as well hold yes and no.
    private static bool IsOfManyPeople(SurveyedColumn column) =>
        column.Distinct > 2 || column.Words.Has(SharedHeadings.Identifiers);

    private static List<SurveyedColumn> OtherDates(ColumnChoices choices) =>
        choices.Free.FindAll(column =>
            column.HoldsDates && !column.Words.Has($"{SharedHeadings.Bookkeeping} {NotYet}")
        );

    private static void GuessBirthByValues(ColumnChoices choices)
    {
        static int Median(SurveyedColumn column)
        {
            var days = column.Filled.Select(SurveyedColumn.RoughDay).OfType<int>().Order().ToList();
            return days.Count == 0 ? 0 : days[days.Count / 2];
        }

        var dated = OtherDates(choices);
        var latest = dated.Append(choices[Entry]).OfType<SurveyedColumn>().Select(Median).DefaultIfEmpty().Max();
        choices.GuessFirst(Birth, dated.Where(column => Median(column) < latest - DaysOfChildhood));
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
