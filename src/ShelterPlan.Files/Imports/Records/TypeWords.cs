namespace ShelterPlan.Files.Imports.Records;

/// <summary>
/// Reads one of the <see cref="ProgramTypes"/> from a program's name, or from a cell of the column of types.
/// </summary>
internal static class TypeWords
{
    /// <summary>In place of a type, for a program such as outreach, in which nobody sleeps.</summary>
    public const string NoBeds = "no beds";

    // These hold even beside such words as emergency.
    private const string NeverBeds =
        "hotline crisisline waitlist rentalassistance dayshelter daycenter daycentre dayprogram nonresidential";

    private const string PlainlyNoBeds =
        "streetoutreach dropin rehousing rrh psh casemanagement servicesonly serviceonly supportiveservices "
        + "coordinatedentry coordinatedassessment coordinatedaccess coordinatedintake";

    // A shelter may well be called Interfaith Outreach.
    private const string MaybeNoBeds =
        "outreach prevention aftercare diversion permanent counseling counselling mentoring";

    private const string OfBeds = "shelter overnight safehaven residential beds bed motel hotel";

    private const string OfTypes =
        "emergency transitional living housing program es th tlp bcp street rapid re coordinated entry assessment "
        + "services only supportive homelessness day drop in ph so sso ce hud youth exit night by";

    /// <summary>Null if the name says no type, or several.</summary>
    public static string? OfName(string name)
    {
        var words = new HeadingWords(name);
        var saysBeds = words.Has($"{OfBeds} house lodge home inn");
        var isOnlyService = words.Has(MaybeNoBeds) && IsOnlyType(words) && !words.Has("emergency transitional tlp");
        if (words.Has(NeverBeds) || (isOnlyService && !saysBeds))
        {
            return NoBeds;
        }

        var isTransitional = words.Has("transitional transitoire tlp til") || words.HasOnly("th");
        var isEmergency = words.Has("emergency crisis urgence basiccenter bcp") || words.HasOnly("es");
        if (isTransitional != isEmergency)
        {
            return isTransitional ? ProgramTypes.Transitional : ProgramTypes.Emergency;
        }

        return words.Has(PlainlyNoBeds) && !isTransitional && !saysBeds ? NoBeds : null;
    }

    /// <summary>A cell may also have HUD's abbreviations and numbers.</summary>
    public static string? OfCell(string text)
    {
        if (int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var code))
        {
            return Hmis.ProjectType.Temporary.Contains(code) ? Hmis.ProjectType.ProgramTypeOf(code) : NoBeds;
        }

        if (OfName(text) is { } named)
        {
            return named;
        }

        const string Services = "services service support supportive";
        var words = new HeadingWords(text);
        var isService =
            words.Has(MaybeNoBeds) || (words.Has(Services) && words.HasOnly($"{Services} day housing only hud"));
        return words.All switch
        {
            ["es", ..] => ProgramTypes.Emergency,
            ["th", ..] => ProgramTypes.Transitional,
            ["ph" or "oph" or "so" or "sso" or "sop" or "ce" or "ces" or "ca" or "hp", ..] => NoBeds,
            _ => isService && !words.Has(OfBeds) ? NoBeds : null,
        };
    }

    /// <summary>Whether a cell says that a program has beds, if not of which type.</summary>
    public static bool SaysBeds(string text) =>
        OfCell(text) is { } type ? type != NoBeds : new HeadingWords(text).Has(OfBeds);

    /// <summary>Whether it is such as "Emergency Shelter", with no program's own name.</summary>
    public static bool IsOnlyType(HeadingWords words) =>
        words.HasOnly($"{OfTypes} {PlainlyNoBeds} {MaybeNoBeds} {OfBeds}");

    public static bool MayLackBeds(string name) =>
        new HeadingWords(name).Has($"{NeverBeds} {PlainlyNoBeds} {MaybeNoBeds}");
}
