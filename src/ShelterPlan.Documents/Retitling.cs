using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using ShelterPlan.Files.Tables.Xlsx;
using ShelterPlan.Reports;
using A = DocumentFormat.OpenXml.Drawing;
using Sheet = DocumentFormat.OpenXml.Spreadsheet;
using Word = DocumentFormat.OpenXml.Wordprocessing;

namespace ShelterPlan.Documents;

/// <summary>Puts a case's present name on a file that a run wrote under an earlier one.</summary>
internal static class Retitling
{
    public static byte[] Workbook(byte[] file, string title) => Edited(file, stream =>
        {
            // The first cell has the case's name, a colon, and what was run.
            using var book = SpreadsheetDocument.Open(stream, isEditable: true);
            var first = book.WorkbookPart!.Workbook!.Descendants<Sheet.Sheet>().First();
            var sheet = (WorksheetPart)book.WorkbookPart.GetPartById(first.Id!);
            var heading = sheet.Worksheet!.Descendants<Sheet.Text>().First();
            if (heading.Text.LastIndexOf(": ", StringComparison.Ordinal) is >= 0 and var colon)
            {
                heading.Text = EscapedText.Encode(Parts.Storable(title)) + heading.Text[colon..];
            }
        });

    public static byte[] Brief(byte[] file, string title, string runTitle) => Edited(file, stream =>
        {
            using var document = WordprocessingDocument.Open(stream, isEditable: true);
            var style = document
                .MainDocumentPart!.Document!.Descendants<Word.ParagraphStyleId>()
                .First(one => one.Val == WordStyle.Title.Id);
            Set(style.Parent!.Parent!.Descendants<Word.Text>().First(), title);
            document.Name(title, runTitle);
        });

    public static byte[] Slides(byte[] file, string title, string runTitle) => Edited(file, stream =>
        {
            using var document = PresentationDocument.Open(stream, isEditable: true);
            var deck = document.PresentationPart!;
            var first = deck.Presentation!.Descendants<DocumentFormat.OpenXml.Presentation.SlideId>().First();
            Set(((SlidePart)deck.GetPartById(first.RelationshipId!)).Slide!.Descendants<A.Text>().First(), title);
            document.Name(title, runTitle);
        });

    private static void Set(OpenXmlLeafTextElement text, string title) =>
        text.Text = Parts.Storable(Words.Printable(title, Parts.LongestTitle));

    private static byte[] Edited(byte[] file, Action<Stream> edit)
    {
        using var stream = new MemoryStream();
        stream.Write(file);
        edit(stream);
        return stream.ToArray();
    }
}
