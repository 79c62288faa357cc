namespace ShelterPlan.Files.Imports.Records;

/// <summary>
/// Finds the column that gives each row's type of program. Where a youth slept before or went next, and which services
/// they got, are listed in the same words. Those differ from youth to youth, and a program's type does not.
/// </summary>
internal static class TypeColumn
{
    private const string OfProgram = "program programme project model component shelter bed";

    private const string Headings =
        $"{OfProgram} type kind category service services housing "
        + $"of intervention enrollment name code description hud hmis";

    private const double NearlyAll = 0.8;

    public static void Guess(ColumnChoices choices, TableSurvey survey)
    {
        var shelter = choices[ShelterColumns.Role];
        var fitting = choices
            .Free.Where(column => (column.HoldsText || HoldsHudCodes(column)) && Fits(column, shelter, survey))
            .OrderBy(column => !column.Words.HasOnly(Headings))
            .ThenByDescending(column => column.ShareOf(text => TypeWords.OfCell(text) is not null));
        choices.GuessFirst(ProgramTypes.Role, fitting);
    }

    public static bool HoldsOnlyTypes(SurveyedColumn column) =>
        column.ShareOf(text => TypeWords.IsOnlyType(new HeadingWords(text))) > 0.5;

    private static bool HoldsHudCodes(SurveyedColumn column) =>
        column.HoldsNumbers && column.Words.Has("projecttype") && column.ShareOf(text => text.Length < 3) == 1;

    private static bool Fits(SurveyedColumn column, SurveyedColumn? shelter, TableSurvey survey)
    {
        const int FewestRows = 20;
        var isHeading = column.Words.HasOnly(Headings);
        if (
            !isHeading
            && (
                column.Words.Has(ShelterColumns.OfOtherThings)
                || column.Filled.Count < FewestRows
                || column.IsMostlyUnique
            )
        )
        {
            return false;
        }

        var withBeds = column.ShareOf(TypeWords.SaysBeds);
        var known = withBeds + column.ShareOf(text => TypeWords.OfCell(text) == TypeWords.NoBeds);

        // No resident gets these as a service, or goes on to them.
        var hasHudTypes =
            column.ShareOf(text => new HeadingWords(text).Has("streetoutreach servicesonly coordinatedentry")) > 0;
        var isOfProgram = column.Words.Has(OfProgram) || !column.Words.Has("service services housing") || hasHudTypes;
        if (withBeds == 0 || (isHeading && isOfProgram))
        {
            return withBeds > 0 && known >= 1 - NearlyAll;
        }

        if (shelter is not { Distinct: > 1 })
        {
            return isHeading && known >= NearlyAll;
        }

        var pairs = survey
            .Rows.Select(row => (row[shelter.Position].Text, row[column.Position].Text))
            .Distinct()
            .Count();
        var goesWithProgram = pairs <= shelter.Distinct + 1;
        if (isHeading)
        {
            return goesWithProgram || withBeds == 1;
        }

        return goesWithProgram && column.Distinct > 1 && known >= NearlyAll && HoldsOnlyTypes(column);
    }
}
