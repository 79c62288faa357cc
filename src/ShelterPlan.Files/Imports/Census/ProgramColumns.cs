using System.Text.RegularExpressions;
using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Imports.Records;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files.Imports.Census;

/// <summary>Knows a census that has one row for each night, and a column for each program under its name.</summary>
internal static partial class ProgramColumns
{
    // A heading with no other words says what is counted, or which youth, and not where.
    private const string Plain =
        "total all grand sum overall combined count number no of num n beds bed spaces rooms units capacity overnight "
        + "daytime night nights tonight male males female females men women boys girls trans transgender nonbinary "
        + "other others unknown adults minors children families singles under over age ages aged to and in out per "
        + "day days week weekday temperature temp low high meals staff actual funded licensed max maximum away "
        + CensusHeadings.Taken
        + " "
        + CensusHeadings.Neither;

    /// <summary>The columns of the programs, or none if the census is not of this form.</summary>
    /// <param name="survey">The table.</param>
    /// <param name="free">Its columns that have no role yet.</param>
    public static List<SurveyedColumn> Find(TableSurvey survey, List<SurveyedColumn> free)
    {
        var numbers = free.FindAll(column => column.HoldsNumbers && !column.Heading.Contains('%'));
        if (numbers.Exists(column => column.Words.Has("vacant vacancies available empty unoccupied")))
        {
            return [];
        }

        var named = numbers.FindAll(IsOfProgram);
        var counts = named.FindAll(column => !IsCapacity(column, named));
        var totals = numbers.Except(named).Where(CensusHeadings.IsCount).ToList();
        var addUp = totals.Count == 0 || totals.Exists(total => IsSumOf(total, counts, survey));

        // Columns of ones may be an attendance sheet, whose headings are people.
        var areMarks = counts.TrueForAll(column => column.ShareOf(text => text is "0" or "1") == 1);
        return counts.Count > 1 && addUp && !areMarks ? named : [];
    }

    /// <summary>Whether it gives the beds of a program whose count is in another column.</summary>
    public static bool IsCapacity(SurveyedColumn column, List<SurveyedColumn> all) =>
        new HeadingWords(Measure().Match(column.Heading).Value).HasOnly("capacity beds")
        && all.Exists(other => other != column && Names.Same(NameOf(other), NameOf(column)));

    /// <summary>"Larch House" for "Larch House - Occupied".</summary>
    public static string NameOf(SurveyedColumn column) =>
        Measure().Replace(column.Heading, "") is { Length: > 0 } name ? name : column.Heading;

    private static bool IsOfProgram(SurveyedColumn column) =>
        column.Words.All.Length > 0
        && !column.Words.HasOnly(Plain)
        && !column.Words.Has(
            $"total totals rate percent turned id code staff volunteers "
                + $"meals calls temperature {SharedHeadings.Bookkeeping}"
        );

    private static bool IsSumOf(SurveyedColumn total, List<SurveyedColumn> parts, TableSurvey survey)
    {
        const double NearlyAll = 0.8;
        static double Number(Cell cell) =>
            Numbers.Read(cell, whole: true, null, new(), out var number, out _) is null ? number : 0;

        return survey.Rows.Count(row => Number(row[total.Position]) == parts.Sum(part => Number(row[part.Position])))
            >= NearlyAll * survey.Rows.Count;
    }

    [GeneratedRegex(
        @"(?:[\W_]+(?:count|census|occupied|occupancy|used|in use|filled|capacity|beds))+\W*$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.NonBacktracking
    )]
    private static partial Regex Measure();
}
