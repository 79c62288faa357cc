using DocumentFormat.OpenXml.Drawing;
using ShelterPlan.Reports;

namespace ShelterPlan.Documents;

/// <summary>Fills and lines in the theme's colours, so that a new theme restyles them all.</summary>
internal static class Ink
{
    public static SolidFill Fill(SchemeColorValues colour) => new(new SchemeColor { Val = colour });

    public static SolidFill Fill(Colour colour) =>
        colour switch
        {
            Colour.Existing => Fill(SchemeColorValues.Accent1),
            Colour.Extra => Fill(SchemeColorValues.Accent2),
            Colour.Overflow => Fill(SchemeColorValues.Accent3),
            Colour.Referred => Fill(SchemeColorValues.Accent4),
            Colour.Housed => Fill(SchemeColorValues.Accent5),
            Colour.Together => Fill(SchemeColorValues.Accent6),
            Colour.Unmet => Fill(SchemeColorValues.Text1),
            _ => Grey(percentLight: 55),
        };

    public static SolidFill Grey(int percentLight) =>
        new(
            new SchemeColor(new LuminanceModulation { Val = 1000 * percentLight })
            {
                Val = SchemeColorValues.Background1,
            }
        );

    public static Outline Line(SolidFill fill, double points, bool isDashed = false) =>
        new(fill, new PresetDash { Val = isDashed ? PresetLineDashValues.SystemDash : PresetLineDashValues.Solid })
        {
            Width = (int)Parts.Emus(points),
        };

    public static Outline NoLine() => new(new NoFill());

    /// <summary>A font's size as a drawing gives it.</summary>
    public static int Size(double points) => (int)(100 * points);
}
