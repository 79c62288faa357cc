using System.IO.Compression;
using static ShelterPlan.Files.Tables.Xlsx.Package;

namespace ShelterPlan.Files.Tables.Xlsx;

/// <summary>An Excel workbook: its sheets, and what turns their stored cells into what a user sees.</summary>
internal sealed class Workbook
{
    private const string UsualPath = "xl/workbook.xml";

    private static readonly Cell Uncalculated = new(Cell.NoResult, CellContent.Error);

    private readonly List<RichText> strings = [];
    private readonly List<CellStyle> styles;
    private readonly bool countsFrom1904;

    // A script cannot calculate. It stores 0 or an old result, and asks Excel to calculate when the file is opened.
    private readonly bool awaitsCalculation;

    // Where the workbook says that no program has calculated it, a 0 or a blank is only a placeholder.
    private readonly bool wasNeverCalculated;

    private Workbook(string label, Package package, string path)
    {
        var book = package.Load(path);
        var links = package.LinksOf(path);
        var dates = Child(book, "workbookPr");
        countsFrom1904 = IsTrue(Attribute(dates, "date1904"));
        var calculation = Child(book, "calcPr");
        wasNeverCalculated = Attribute(calculation, "calcId") == "0";
        awaitsCalculation =
            IsTrue(Attribute(calculation, "fullCalcOnLoad")) || !IsTrue(Attribute(calculation, "calcCompleted") ?? "1");
        IsCalculatedByHand = Attribute(calculation, "calcMode") == "manual";

        string PartOf(string type) => links.Find(link => link.Type == type)?.Target ?? $"xl/{type}.xml";
        styles = CellStyle.ReadAll(package.Has(PartOf("styles")) ? package.Load(PartOf("styles")) : null);
        if (package.Has(PartOf("sharedStrings")))
        {
            ReadStrings(package, PartOf("sharedStrings"));
        }

        foreach (var element in Children(Child(book, "sheets"), "sheet"))
        {
            // Old macro modules are listed as sheets with no link.
            if (Attribute(element, "id") == "")
            {
                continue;
            }
            var link = links.Find(link => link.Id == Attribute(element, "id")) ?? throw new InvalidDataException();
            if (link.Type is not ("chartsheet" or "dialogsheet"))
            {
                var name = Attribute(element, "name") ?? "";
                var sheet = new Sheet(package, link.Target, Attribute(element, "state") is "hidden" or "veryHidden");
                Sheets.Add(new RawTable(name, $"{label}, sheet {name}", [() => new SheetCursor(this, sheet)]));
            }
        }
    }

    public List<RawTable> Sheets { get; } = [];

    public bool IsCalculatedByHand { get; }

    /// <summary>Null if the zip is no workbook.</summary>
    public static Workbook? Open(string label, ZipArchive zip)
    {
        var package = new Package(zip);
        if (package.Has(UsualPath))
        {
            return new Workbook(label, package, UsualPath);
        }

        var main = package.LinksOf("").Find(link => link.Type == "officeDocument")?.Target;
        var isWorkbook =
            main?.EndsWith(".xml", StringComparison.Ordinal) == true && package.Load(main).Name.LocalName == "workbook";
        return isWorkbook ? new Workbook(label, package, main!) : null;
    }

    public CellStyle StyleOf(StoredCell cell) => styles.ElementAtOrDefault(cell.Style) ?? CellStyle.Plain;

    public bool HasPartsLeftOut(StoredCell cell) =>
        cell is { Type: "s", Formula: null } ? SharedString(cell).HasPartsLeftOut : cell.HasPartsLeftOut;

    public Cell Show(StoredCell cell)
    {
        if (cell.Formula is not null && !HasResult(cell))
        {
            return Uncalculated;
        }

        if (string.IsNullOrEmpty(cell.Value))
        {
            return Cell.Empty;
        }

        return cell.Type switch
        {
            "s" => Cell.OfText(SharedString(cell).Text),
            "b" => new Cell(IsTrue(cell.Value) ? "yes" : "no"),
            "e" => new Cell(cell.Value, CellContent.Error),
            "d" => new Cell(cell.Value.Split('T')[0], CellContent.Date)
            {
                Minute = (short?)TimeOfDay.Of(new Cell(cell.Value))?.Minute,
            },
            null or "n" when NumberIn(cell.Value) is { } number => StyleOf(cell).Format.Show(number, countsFrom1904),
            _ => Cell.OfText(cell.Value),
        };
    }

    private static double? NumberIn(string stored) =>
        double.TryParse(stored, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;

    private bool HasResult(StoredCell cell)
    {
        if (awaitsCalculation || cell.Value is null)
        {
            return false;
        }

        var isBlank = cell.Value.Length == 0;
        if (wasNeverCalculated)
        {
            return !isBlank && cell.Value.Trim('0', '.').Length > 0;
        }

        return cell.Type == "str" || !isBlank;
    }

    private RichText SharedString(StoredCell cell)
    {
        if (Whole(cell.Value) is { } index && index >= 0 && index < strings.Count)
        {
            return strings[index];
        }

        throw new InvalidDataException();
    }

    private void ReadStrings(Package package, string path)
    {
        using var xml = package.Stream(path);
        while (xml.Read())
        {
            if (StartTag(xml) == "si")
            {
                strings.Add(RichText.Read(xml));
            }
        }
    }
}
