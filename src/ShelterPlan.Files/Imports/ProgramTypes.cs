using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Imports.Records;

namespace ShelterPlan.Files.Imports;

/// <summary>The types of bed that imports tell apart, by their names in the case.</summary>
internal static class ProgramTypes
{
    public const string Emergency = "emergency";
    public const string Transitional = "transitional";
    public const string RapidRehousing = "rapid rehousing";
    public const string SupportiveHousing = "supportive housing";

    /// <summary>The role of the column that gives a row's type.</summary>
    public const string Role = "kind";

    /// <summary>In place of a type, for a program such as outreach, in which nobody sleeps.</summary>
    public const string NoBeds = "no beds";

    // These hold even beside such words as emergency.
    private const string NeverBeds =
        "hotline crisisline waitlist rentalassistance dayshelter daycenter daycentre dayprogram nonresidential";

    private const string SeldomBeds =
        "outreach dropin rehousing rrh psh prevention aftercare casemanagement coordinatedentry coordinatedassessment "
        + "coordinatedaccess coordinatedintake servicesonly serviceonly "
        + "supportiveservices diversion permanent counseling "
        + "counselling mentoring";

    private const string OfBeds = "shelter overnight safehaven residential beds bed motel hotel";

    public static IReadOnlyList<string> InOrder { get; } = [Emergency, Transitional, RapidRehousing, SupportiveHousing];

    /// <summary>
    /// The type that a program's name says, or <see cref="NoBeds"/>. Null if it says none or several.
    /// </summary>
    public static string? OfName(string name)
    {
        var words = new HeadingWords(name);
        if (words.Has(NeverBeds))
        {
            return NoBeds;
        }

        var isTransitional = words.Has("transitional transitoire tlp til") || words.HasOnly("th");
        var isEmergency = words.Has("emergency crisis urgence basiccenter bcp") || words.HasOnly("es");
        if (isTransitional != isEmergency)
        {
            return isTransitional ? Transitional : Emergency;
        }

        var hasBeds = isTransitional || words.Has($"{OfBeds} house lodge home inn");
        return words.Has(SeldomBeds) && !hasBeds ? NoBeds : null;
    }

    /// <summary>
    /// The same for a cell of the column of types, which may also have HUD's abbreviations and numbers.
    /// </summary>
    public static string? OfCell(string text)
    {
        if (int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var code))
        {
            return Hmis.ProjectType.Temporary.Contains(code) ? Hmis.ProjectType.ProgramTypeOf(code) : NoBeds;
        }

        var words = new HeadingWords(text);
        return OfName(text)
            ?? words.All switch
            {
                ["es", ..] => Emergency,
                ["th", ..] => Transitional,
                ["ph" or "oph" or "so" or "sso" or "sop" or "ce" or "ces" or "ca" or "hp", ..] => NoBeds,
                _ when words.HasOnly("services service support supportive day housing only hud")
                        && words.Has("services service support supportive") => NoBeds,
                _ => null,
            };
    }

    /// <summary>Whether a cell says that a program has beds, if not of which type.</summary>
    public static bool SaysShelter(string text) => OfCell(text) != NoBeds && new HeadingWords(text).Has(OfBeds);

    /// <summary>Whether its cells are such as "Emergency Shelter", with no program's own name.</summary>
    public static bool HoldsOnlyTypes(SurveyedColumn column)
    {
        const string Words =
            "emergency transitional living housing program es th tlp "
            + "street rapid re coordinated entry assessment services "
            + "only supportive homelessness day drop in ph so sso ce hud "
            + SeldomBeds
            + " "
            + OfBeds;
        return column.ShareOf(text => new HeadingWords(text).HasOnly(Words)) > 0.5;
    }

    public static bool MayLackBeds(string name) => new HeadingWords(name).Has($"{NeverBeds} {SeldomBeds}");

    /// <summary>
    /// Where a youth slept before or went next is often listed in the same words. So the heading must fit too, or else
    /// each program must have one type in all its rows.
    /// </summary>
    public static void GuessColumn(ColumnChoices choices, TableSurvey survey)
    {
        const string Headings =
            "type model kind category component program programme project shelter bed service services housing of "
            + "intervention enrollment name code description hud hmis";
        const int FewestRows = 20;
        const double Most = 0.5;
        const double NearlyAll = 0.8;
        static double Known(SurveyedColumn column)
        {
            var hasCodes =
                column.HoldsNumbers && column.Words.Has("projecttype") && column.ShareOf(text => text.Length < 3) == 1;
            return column.HoldsText || hasCodes
                ? column.ShareOf(text => OfCell(text) is not null || SaysShelter(text))
                : 0;
        }

        bool GoesWithProgram(SurveyedColumn column) =>
            choices[ShelterColumns.Role] is { Distinct: > 1 } shelter
            && column.Distinct > 1
            && column.Filled.Count >= FewestRows
            && !column.Words.Has(ShelterColumns.OfOtherThings)
            && survey.Rows.Select(row => (row[shelter.Position].Text, row[column.Position].Text)).Distinct().Count()
                <= shelter.Distinct + 1;

        var byHeading = choices
            .Free.Where(column =>
                column.Words.HasOnly(Headings) && Known(column) >= (column.Words.Has("type") ? 1 - NearlyAll : Most)
            )
            .OrderByDescending(column => column.ShareOf(text => OfCell(text) is not null));
        var byValues = choices.Free.Where(column =>
            column.ShareOf(text => OfCell(text) is not null) >= NearlyAll
            && Known(column) > 0
            && GoesWithProgram(column)
        );
        choices.GuessFirst(Role, byHeading.Union(byValues));
    }

    /// <summary>Gives each shelter its type as its service, unless there is only one type.</summary>
    public static void Apply(IReadOnlyCollection<ShelterBeds> shelters)
    {
        var areMixed = shelters.DistinctBy(shelter => shelter.ProgramType).Count() > 1;
        foreach (var shelter in shelters)
        {
            shelter.Service = areMixed ? shelter.ProgramType : CaseBuilder.Bed;
        }
    }

    /// <summary>What a case says when its records told types apart.</summary>
    public static IEnumerable<Assumption> Notes(IReadOnlyCollection<ShelterBeds> shelters)
    {
        var transitional = shelters
            .Where(shelter => shelter.Service == Transitional)
            .Select(shelter => shelter.Name)
            .ToList();
        if (transitional.Count > 0)
        {
            yield return Assumption.Note(
                $"Transitional beds are those of {ImportWarning.Listed(transitional)}, "
                    + "and the rest are emergency beds. "
                    + "A youth needs one kind or the other, and cannot take a free bed of the other kind."
            );
        }
    }
}
