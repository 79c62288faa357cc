using System.Xml.Linq;
using static ShelterPlan.Files.Tables.Xlsx.Package;

namespace ShelterPlan.Files.Tables.Xlsx;

/// <summary>The parts of a cell's style that change what a reader takes it to say.</summary>
internal sealed record CellStyle(NumberFormat Format, bool IsStruckOut)
{
    public static readonly CellStyle Plain = new(NumberFormat.General, false);

    public static List<CellStyle> ReadAll(XElement? styles)
    {
        var formats = new Dictionary<int, NumberFormat>();
        foreach (var format in Children(Child(styles, "numFmts"), "numFmt"))
        {
            formats[FormatId(format)] = NumberFormat.Of(Attribute(format, "formatCode") ?? "");
        }

        var struckFonts = Children(Child(styles, "fonts"), "font").Select(IsStruck).ToList();
        return
        [
            .. Children(Child(styles, "cellXfs"), "xf")
                .Select(style => new CellStyle(
                    formats.GetValueOrDefault(FormatId(style)) ?? NumberFormat.BuiltIn(FormatId(style)),
                    struckFonts.ElementAtOrDefault(Whole(Attribute(style, "fontId")) ?? 0)
                )),
        ];
    }

    private static int FormatId(XElement element) => Whole(Attribute(element, "numFmtId")) ?? 0;

    private static bool IsStruck(XElement font) =>
        Child(font, "strike") is { } strike && IsTrue(Attribute(strike, "val") ?? "1");
}
