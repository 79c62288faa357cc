using ShelterPlan.Files.Imports.Records;
using static ShelterPlan.Files.Imports.Records.PersonalColumns;

namespace ShelterPlan.Files.Imports.StayLists;

/// <summary>Finds the columns of a list that say who is who.</summary>
internal static class PersonColumns
{
    private const string Person = ListColumns.Person;

    private const string NotPersons =
        "stay enrollment enrolment entry household family bed room row phone staff manager worker type status notes";

    public static void Guess(ColumnChoices choices, TableSurvey survey)
    {
        choices.GuessFirst(
            Person,
            choices
                .Free.Where(IsId)
                .OrderBy(column => !column.Words.Has(Persons))
                .ThenBy(column => column.Words.Has("case file"))
        );
        choices.GuessFirst(
            Person,
            choices.Free.Where(column => IsWholeName(column, hasBirth: choices[ListColumns.Birth] is not null))
        );
        GuessSplitName(choices);
        choices.GuessFirst(Person, choices.Free.Where(column => LinksRows(column, choices, survey)));
    }

    /// <summary>Two people can have one name, so a name tells them apart only together with the birth date.</summary>
    public static bool IsName(SurveyedColumn column) =>
        column.Words.Has("name first last given surname") && !column.Words.Has(SharedHeadings.Identifiers);

    public static bool IsId(SurveyedColumn column)
    {
        var words = column.Words;
        var isMarked = words.Has(Persons) && words.HasOnly($"{Persons} {SharedHeadings.Identifiers} s");
        var isInLongerHeading =
            words.Has(Persons) && words.Has("id uid identifier") && !ShelterColumns.IsHeading(words);
        return (isMarked || isInLongerHeading || words.HasOnly("id uid identifier"))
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

    private static void GuessSplitName(ColumnChoices choices)
    {
        SurveyedColumn? Part(string words) =>
            choices.Free.Find(column =>
                column.Words.Has(words) && column.Words.HasOnly($"{Persons} {words} name s") && column.HoldsText
            );

        if (
            !choices.IsSettled(Person)
            && Part("first given firstname fname") is { } first
            && Part("last family surname lastname lname") is { } last
        )
        {
            const string Why = "With the rest of the name, it tells people apart. It is not kept.";
            choices.Decide(first, Person, Why);
            choices.Decide(last, Person, Why);
        }
    }

    /// <summary>Under any heading, a code is a person's if its rows begin on the day that its others end.</summary>
    private static bool LinksRows(SurveyedColumn column, ColumnChoices choices, TableSurvey survey)
    {
        const int FewestLinks = 5;
        const int MostRowsEach = 10;
        var isCode = !column.HoldsDates && column.ShareOf(text => text.Length > 3 && text.Any(char.IsDigit)) > 0.9;
        if (
            !isCode
            || column.Words.Has("bed room unit locker")
            || MostRowsEach * column.Distinct < column.Filled.Count
            || choices[ListColumns.Exit] is not { } exit
        )
        {
            return false;
        }

        var exits = survey.Rows.Select(row => (row[column.Position].Text, row[exit.Position].Text)).ToHashSet();
        var entry = choices[ListColumns.Entry]!.Position;
        var links = survey.Rows.Count(row =>
            row[entry].Text != row[exit.Position].Text && exits.Contains((row[column.Position].Text, row[entry].Text))
        );
        return links >= FewestLinks && 2 * links > column.Filled.Count - column.Distinct;
    }
}
