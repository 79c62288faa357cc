using ShelterPlan.Core;
using ShelterPlan.Files.Imports.Hmis;
using ShelterPlan.Files.Imports.Records;

namespace ShelterPlan.Files.Imports.Baseline;

/// <summary>
/// Where a list says that its youth went, as HUD's codes or in words. Words that do not say whether a home lasts,
/// such as "family", are taken as unknown.
/// </summary>
internal sealed class DestinationColumn(SurveyedColumn column)
{
    private const string Excluded = "deceased died hospital foster nursing";

    private const string NotPermanent =
        "hopwath temporary temporarily temp transitional tlp shelter street streets unsheltered homeless "
        + "habitation outside "
        + "haven hotel motel couch jail prison detention incarcerated treatment detox psychiatric halfway not non";

    private const string Permanent =
        "permanent permanently rental owned rehousing rrh psh housed ownapartment ownhome ownplace hopwaph section";

    // With one of these, a word for a home does not say that the youth has one.
    private const string Doubtful =
        "never waitlist waiting awaiting applied pending referred seeking banned barred denied evicted lost";

    private readonly Dictionary<string, Destination> meanings = [];
    private int filled;
    private int understood;

    public SurveyedColumn Column => column;

    /// <summary>Whether most of what it says could be told to be permanent or not.</summary>
    public bool IsUnderstood => 2 * understood > filled;

    /// <summary>Whether it says much that could not be.</summary>
    public bool IsUnclear => filled > 0 && !IsUnderstood;

    public static bool IsHeading(string heading) => new HeadingWords(heading).Has("destination exitedto dischargedto");

    public Destination Read(string text)
    {
        var destination = meanings.GetOrAdd(text, MeaningOf);
        filled += !MissingValues.IsUnknown(text) ? 1 : 0;
        understood += destination != Destination.Unknown ? 1 : 0;
        return destination;
    }

    private static Destination MeaningOf(string text)
    {
        // A list's own small numbers would be mistaken for the codes of FY2022.
        if (int.TryParse(text, CultureInfo.InvariantCulture, out var code))
        {
            return code is 24 or (>= 100 and < 500) ? Destinations.Of(code) : Destination.Unknown;
        }

        var words = new HeadingWords(text);
        if (words.Has("know refused prefers collected interview unknown"))
        {
            return Destination.Unknown;
        }

        if (words.Has("nonpsychiatric") || (words.Has(Excluded) && !words.Has("psychiatric")))
        {
            return Destination.Excluded;
        }

        if (words.Has(NotPermanent))
        {
            return Destination.NotPermanent;
        }

        // HUD's own words for a rental may go on with "no ongoing subsidy".
        var isDoubtful = words.Has(Doubtful) || (words.Has("no") && !words.Has("subsidy"));
        return words.Has(Permanent) && !isDoubtful ? Destination.Permanent : Destination.Unknown;
    }
}
