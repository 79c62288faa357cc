using System.Text;
using DocumentFormat.OpenXml.Packaging;
using ShelterPlan.Reports;

namespace ShelterPlan.Documents;

/// <summary>What Word files and PowerPoint files are both made of.</summary>
internal static class Parts
{
    public const string Language = "en-US";
    public const int LongestTitle = 120;

    private const long EmusInPoint = 12_700;

    // In ems. Arial needs less, which leaves room for a wider font in its place.
    private const double CharacterWidth = 0.53;

    public static long Emus(double points) => (long)(points * EmusInPoint);

    /// <summary>Fills a part from the folder Templates.</summary>
    public static T From<T>(this T part, string template)
        where T : OpenXmlPart
    {
        using var stream = typeof(Parts).Assembly.GetManifestResourceStream($"{template}.xml")!;
        part.FeedData(stream);
        return part;
    }

    /// <summary>Gives a file the title that a screen reader says first.</summary>
    public static void Name(this OpenXmlPackage file, string title, string runTitle)
    {
#pragma warning disable OOXML0001 // The library has no other way to the title.
        file.PackageProperties.Title = Storable($"{title}: {runTitle}");
#pragma warning restore OOXML0001
    }

    /// <summary>Users' text, without the few characters that XML cannot hold.</summary>
    public static string Storable(string text)
    {
        var storable = new StringBuilder();
        foreach (var rune in Words.Printable(text.ReplaceLineEndings(" "), int.MaxValue).EnumerateRunes())
        {
            storable.Append(rune.Value is 0xFFFE or 0xFFFF ? "?" : rune.ToString());
        }

        return storable.ToString();
    }

    /// <summary>About how many lines a text takes. Nothing lays a file out until it is opened.</summary>
    /// <param name="text">One paragraph.</param>
    /// <param name="size">Its font's, in points.</param>
    /// <param name="width">That of its lines, in points.</param>
    public static int Lines(string text, double size, double width)
    {
        // The scripts of East Asia are twice as wide.
        const char FirstWide = '\u2E80';
        var characters = text.Length + text.Count(c => c >= FirstWide);
        return Math.Max(1, (int)Math.Ceiling(characters * size * CharacterWidth / width));
    }
}
