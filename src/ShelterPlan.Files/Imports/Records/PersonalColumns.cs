using System.Text.RegularExpressions;
using ShelterPlan.Core.Cases;

namespace ShelterPlan.Files.Imports.Records;

/// <summary>
/// Knows the columns that must never reach a case, a report or a screen, by their headings and values.
/// </summary>
internal static partial class PersonalColumns
{
    public const string BirthWords = "dob birth birthdate birthday born dateofbirth naissance nacimiento";

    public const string Persons =
        "client clients case person personal youth resident participant guest individual consumer hmis file unique";

    public const string Demographic =
        "gender sex race ethnicity orientation lgbtq language veteran parenting pregnant disability indigenous "
        + "pronouns";

    public const string Staff =
        "staff worker caseworker manager counselor counsellor advocate clinician officer guardian contact signature "
        + "mentor navigator coach therapist supervisor coordinator";

    private const string NameWords =
        "name names surname nickname alias initials firstname lastname fname lname nom prénom nombre apellido";

    // What else has names that are written with capitals.
    private const string Things =
        "school city county state country town region neighborhood neighbourhood service bed room unit fund grant "
        + "source destination reason type status role relationship category";

    // This share of a column's cells shows what it holds.
    private const double Telling = 0.3;

    /// <summary>What the column holds, to follow "It holds". Null if that is nothing personal.</summary>
    public static string? Content(SurveyedColumn column)
    {
        var words = column.Words;
        if (column.HoldsYesOrNo)
        {
            return null;
        }

        var isSocialSecurity = words.Has("social") && words.HasOnly("social security insurance number no client last");
        if (isSocialSecurity || words.Has("ssn ssnumber") || column.ShareOf(SocialSecurity().IsMatch) >= Telling)
        {
            return "social security numbers";
        }

        if (
            words.Has("phone telephone tel mobile cell cellphone téléphone teléfono")
            || column.ShareOf(Phone().IsMatch) >= Telling
        )
        {
            return "phone numbers";
        }

        if (
            words.Has("email courriel")
            || (words.Has("address") && !ShelterColumns.IsHeading(words))
            || column.ShareOf(Email().IsMatch) >= Telling
        )
        {
            return "addresses";
        }

        if ((words.Has(BirthWords) && column.ShareOfDatesOrSerials > 0) || Names.Key(column.Heading) == "dob")
        {
            return "birth dates";
        }

        if (HoldsNotes(column))
        {
            return "free notes";
        }

        return HoldsNames(column) ? "people's names" : null;
    }

    /// <summary>For a cell that may stand in a column of something else.</summary>
    public static bool HasContactDetails(string text) =>
        Phone().IsMatch(text) || Email().IsMatch(text) || SocialSecurity().IsMatch(text);

    public static bool IsLikeFullName(string text) =>
        WordsOf(text) is { Length: 2 or 3 } parts && Array.TrueForAll(parts, IsCapitalised);

    /// <summary>The names of places and programs have capitals, and sentences do not.</summary>
    public static bool IsLikeNote(string text) =>
        WordsOf(text) is { Length: >= 3 } parts
        && parts.Skip(1).Count(part => char.IsLower(part[0]) && part is not ("of" or "the" or "and" or "de" or "la"))
            >= 2;

    private static bool HoldsNotes(SurveyedColumn column)
    {
        if (column.Words.Has("note notes comment comments remark remarks narrative memo observations"))
        {
            return true;
        }

        if (!column.HoldsText || !column.IsMostlyUnique || ShelterColumns.NamesShelters(column))
        {
            return false;
        }

        var isSparse = 2 * column.Filled.Count < column.Rows && column.ShareOf(text => text.Contains(' ')) > 0.5;
        return isSparse || column.ShareOf(IsLikeNote) >= Telling;
    }

    private static bool HoldsNames(SurveyedColumn column)
    {
        const double NearlyAll = 0.8;
        const int FewestFirstNames = 6;
        const int MostGroups = 25;
        var words = column.Words;
        var isPersonsName = words.Has(NameWords) && words.Has("user firstname lastname");
        if (isPersonsName || column.ShareOf(GivenNames.IsPerson) > 0.5)
        {
            return true;
        }

        if (column.HoldsDates || column.HoldsNumbers || words.Has($"{Demographic} {Things}"))
        {
            return false;
        }

        if (words.Has(Staff))
        {
            return words.Has(NameWords) || column.ShareOf(text => !text.Any(char.IsDigit)) >= NearlyAll;
        }

        if (ShelterColumns.NamesShelters(column) || (ShelterColumns.IsHeading(words) && !words.Has(Persons)))
        {
            return false;
        }

        if (words.Has(NameWords) || words.HasOnly("first last middle given"))
        {
            return true;
        }

        if (words.HasOnly($"{Persons} who"))
        {
            return column.Distinct > 2 && column.ShareOf(text => !text.Any(char.IsDigit)) >= NearlyAll;
        }

        if (column.ShareOf(IsLikeFullName) >= NearlyAll)
        {
            return column.Distinct > MostGroups || (column.IsMostlyUnique && column.Distinct > 1);
        }

        return column.IsMostlyUnique
            && column.Distinct >= FewestFirstNames
            && column.ShareOf(IsCapitalised) >= NearlyAll;
    }

    private static string[] WordsOf(string text) => text.Split([' ', ',', '.'], StringSplitOptions.RemoveEmptyEntries);

    private static bool IsCapitalised(string word) => char.IsUpper(word[0]) && !word.Any(char.IsDigit);

    // 555-0101 with or without its area and country, or any number that starts with a plus.
    [GeneratedRegex(
        @"(?<![\w-])(?:(?:1-)?\(?[0-9]{3}\)?[-. ] ?[0-9]{3}[-. ]|(?:\([0-9]{3}\))?[0-9]{3}-)[0-9]{4}(?![\w-])"
            + @"|^\+[0-9 ()-]{9,}$"
    )]
    private static partial Regex Phone();

    [GeneratedRegex(@"\w@[\w-]+\.\w")]
    private static partial Regex Email();

    [GeneratedRegex(@"(?<![\w-])[0-9Xx*]{3}-[0-9Xx*]{2}-[0-9]{4}(?![\w-])")]
    private static partial Regex SocialSecurity();
}
