using System.Xml;

namespace ShelterPlan.Files.Tables.Xlsx;

/// <summary>A string as a reader takes it: without the parts that are struck out, and without footnote marks.</summary>
internal readonly record struct RichText(string Text, bool HasPartsLeftOut)
{
    /// <summary>Reads a string with its runs, and stops on its end tag.</summary>
    public static RichText Read(XmlReader xml)
    {
        var whole = "";
        var kept = "";
        var isStruck = false;
        var isRaised = false;
        var isPhonetic = false;
        var element = new OpenElement(xml);
        while (element.ReadInside())
        {
            switch (Package.StartTag(xml))
            {
                case "r" or "rPh":
                    isPhonetic = xml.LocalName == "rPh";
                    isStruck = false;
                    isRaised = false;
                    break;
                case "strike":
                    isStruck = Package.IsTrue(xml["val"] ?? "1");
                    break;
                case "vertAlign":
                    isRaised = xml["val"] == "superscript";
                    break;
                case "t" when !isPhonetic:
                    var run = Package.ReadText(xml);

                    // The raised letters of 1st are part of a name.
                    var isFootnote = isRaised && !run.Any(char.IsLetter);
                    whole += run;
                    kept += isStruck || isFootnote ? "" : run;
                    break;
            }
        }

        return new RichText(EscapedText.Decode(kept), kept.Length < whole.Length);
    }
}
