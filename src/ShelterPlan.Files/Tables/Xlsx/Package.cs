using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace ShelterPlan.Files.Tables.Xlsx;

/// <summary>
/// A link from one part to another. <paramref name="Type"/> is the last word of its type, such as worksheet.
/// </summary>
internal sealed record Relationship(string Id, string Type, string Target);

/// <summary>
/// The XML parts of a workbook. Names are matched without their namespaces, which is all that tells Strict Open XML
/// from the usual kind. Whatever cannot be understood throws <see cref="InvalidDataException"/> or
/// <see cref="XmlException"/>.
/// </summary>
internal sealed class Package
{
    private readonly Dictionary<string, CheckedEntry> parts = new(StringComparer.OrdinalIgnoreCase);

    public Package(ZipArchive zip)
    {
        foreach (var entry in zip.Entries)
        {
            parts.TryAdd(Resolve("", entry.FullName), new CheckedEntry(entry));
        }
    }

    public static string? Attribute(XElement? element, string name) =>
        element?.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == name)?.Value;

    public static IEnumerable<XElement> Children(XElement? element, string name) =>
        element?.Elements().Where(child => child.Name.LocalName == name) ?? [];

    public static XElement? Child(XElement? element, string name) => Children(element, name).FirstOrDefault();

    public static bool IsTrue(string? text) => text?.Trim().ToLowerInvariant() is "1" or "true" or "on";

    public static int? Whole(string? text) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : null;

    /// <summary>Reads an element's text, and stops on its end tag.</summary>
    public static string ReadText(XmlReader xml)
    {
        var text = "";
        var element = new OpenElement(xml);
        while (element.ReadInside())
        {
            if (xml.NodeType != XmlNodeType.Comment)
            {
                text += xml.Value;
            }
        }

        return text;
    }

    /// <summary>Null unless the reader is on a start tag.</summary>
    public static string? StartTag(XmlReader xml) => xml.NodeType == XmlNodeType.Element ? xml.LocalName : null;

    public bool Has(string path) => parts.ContainsKey(path);

    public XmlReader Stream(string path)
    {
        var part = parts.GetValueOrDefault(path) ?? throw new InvalidDataException();
        return XmlReader.Create(part.Open(), new XmlReaderSettings { CloseInput = true, CheckCharacters = false });
    }

    public XElement Load(string path)
    {
        using var xml = Stream(path);
        return XElement.Load(xml);
    }

    /// <summary>The links of a part, or of the package itself if the path is empty.</summary>
    public List<Relationship> LinksOf(string path)
    {
        var folder = path[..(path.LastIndexOf('/') + 1)];
        var list = $"{folder}_rels/{path[folder.Length..]}.rels";
        var links = Children(Has(list) ? Load(list) : null, "Relationship");
        return
        [
            .. links.Select(link => new Relationship(
                Attribute(link, "Id") ?? "",
                Attribute(link, "Type")?.Split('/')[^1] ?? "",
                Resolve(folder, Attribute(link, "Target") ?? "")
            )),
        ];
    }

    private static string Resolve(string folder, string target)
    {
        var steps = new List<string>();
        var path = target.StartsWith('/') ? target : folder + target;
        foreach (var step in Uri.UnescapeDataString(path).Split('/', '\\'))
        {
            if (step == ".." && steps.Count > 0)
            {
                steps.RemoveAt(steps.Count - 1);
            }
            else if (step is not ("" or "."))
            {
                steps.Add(step);
            }
        }

        return string.Join('/', steps);
    }
}
