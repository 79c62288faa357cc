using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Imports.Records;

namespace ShelterPlan.Files.Imports.StayLists;

/// <summary>
/// A column that may become an attribute of the youth. In doubt it does not, since what reaches the case may be shared.
/// </summary>
internal sealed class AttributeColumn(SurveyedColumn column, bool isAskedFor)
{
    private const int MostValues = 25;
    private const int LongestValue = 60;
    private const int MostWords = 3;
    private const int FewestSharing = 4;
    private const string Other = "other";

    private const string Personal =
        "name names first last middle dob birth birthday born social address street zip postal description details "
        + "by who assigned host parent mother father relative sponsor room bed locker date time nights days length los "
        + PersonalColumns.Staff;

    private const string Demographic = PersonalColumns.Demographic;

    private readonly Dictionary<string, byte> bySpelling = [];

    // The first is the unknown value.
    private readonly List<string> values = [""];
    private readonly List<byte> rows = [];
    private readonly bool isGender = column.Words.Has("gender sex genre sexe sexo") || column.Words.HasOnly("m f");
    private bool hasTooMany;

    public SurveyedColumn Column => column;

    /// <summary>Its name in the case.</summary>
    public string Name => column.Heading.ToLowerInvariant();

    /// <summary>Why a column cannot be an attribute, by its heading and first rows. Null if it may be.</summary>
    public static string? WhyNever(SurveyedColumn column)
    {
        var isTrait = column.Words.Has(Demographic) && column.Words.HasOnly($"{Demographic} at birth assigned first");
        if (column.PersonalContent is { } content)
        {
            return $"It seems to hold {content}, which never go into a case.";
        }

        if (column.Words.Has($"{Personal} {SharedHeadings.Identifiers}") && !isTrait && !column.HoldsYesOrNo)
        {
            return "By its heading it may name or describe a person, or it is no trait of one.";
        }

        if (column.Filled.Exists(SurveyedColumn.IsPlainDate))
        {
            return "It holds dates.";
        }

        var isLikeNames = column.ShareOf(PersonalColumns.IsLikeFullName) > 0.8;
        return isLikeNames && !column.Words.Has(Demographic) ? "Its values look like people's names." : null;
    }

    /// <summary>Notes the value of the next stay.</summary>
    public void Add(string text)
    {
        if (hasTooMany)
        {
            return;
        }

        if (!bySpelling.TryGetValue(text, out var code))
        {
            var value = OneSpelling(text);
            var known = values.FindIndex(other => KeyOf(other) == KeyOf(value));
            hasTooMany =
                (known < 0 && values.Count > (isAskedFor ? byte.MaxValue - 1 : MostValues))
                || bySpelling.Count > 20 * byte.MaxValue;
            code = (byte)(known < 0 ? values.Count : known);
            bySpelling[text] = code;
            if (known < 0)
            {
                values.Add(value);
            }
            else if (string.CompareOrdinal(value, values[known]) < 0)
            {
                // The spelling that is kept must not depend on the order of the rows.
                values[known] = value;
            }
        }

        rows.Add(code);
    }

    /// <summary>
    /// Decides once all stays are noted, and gives the reason if it is no attribute. What two people had at the same
    /// time cannot name one of them, so only such values are kept, and the others become "other".
    /// </summary>
    public string? Settle(IEnumerable<ListedStay> byEntry)
    {
        if (hasTooMany)
        {
            return "It has too many different values.";
        }

        var counts = new int[values.Count];
        var latest = new ListedStay?[values.Count];
        var isShared = new bool[values.Count];
        foreach (var stay in byEntry)
        {
            var code = rows[stay.Index];
            counts[code]++;
            isShared[code] |=
                latest[code] is { } other
                && other.Exit > stay.Entry
                && other.Person != stay.Person
                && other.Entry != stay.Entry;
            latest[code] = latest[code]?.Exit > stay.Exit ? latest[code] : stay;
        }

        var isTrusted = isAskedFor || column.Words.Has(Demographic) || isGender;
        bool IsTrait(int code) =>
            isShared[code] && counts[code] >= FewestSharing && values[code].Split(' ').Length <= MostWords;

        bool IsKept(int code) =>
            values[code].Length <= LongestValue
            && !PersonalColumns.HasContactDetails(values[code])
            && (isTrusted || values[code] is "yes" or "no" || IsTrait(code));

        var codes = Enumerable.Range(1, values.Count - 1).Where(code => counts[code] > 0).ToList();
        var filled = codes.Sum(code => counts[code]);
        if (filled == 0)
        {
            return "It is empty.";
        }

        var isMostlyUnique = 2 * codes.Count(code => counts[code] == 1) > filled && !(isTrusted && codes.Count <= 3);
        if (!isAskedFor && (isMostlyUnique || 2 * codes.Where(IsKept).Sum(code => counts[code]) < filled))
        {
            return "Most of its values are notes, or belong to very few people.";
        }

        foreach (var code in codes.FindAll(code => !IsKept(code)))
        {
            values[code] = Other;
        }

        return null;
    }

    public string ValueOf(ListedStay stay) => values[rows[stay.Index]];

    // Spaces and hyphens do not tell words apart, but the signs around a number do.
    private static string KeyOf(string value) =>
        value.Any(char.IsDigit) ? value.Replace(" ", "", StringComparison.Ordinal) : Names.Key(value);

    private string OneSpelling(string text)
    {
        if (MissingValues.IsUnknown(text))
        {
            return "";
        }

        return (isGender ? Names.Key(text) : "") switch
        {
            "f" or "fem" or "female" or "woman" or "girl" or "w" => "female",
            "m" or "male" or "man" or "boy" => "male",
            "nb" or "nonbinary" or "enby" => "non-binary",
            _ => ValueSet.Canonical(text),
        };
    }
}
