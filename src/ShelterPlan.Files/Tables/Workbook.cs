using System.IO.Compression;
using System.Xml;
using ExcelDataReader;

namespace ShelterPlan.Files.Tables;

/// <summary>The sheets of an Excel workbook, read one at a time.</summary>
internal sealed class Workbook : IDisposable
{
    private readonly IExcelDataReader reader;
    private readonly Dictionary<string, Dictionary<string, string>> failed;

    public Workbook(string label, Stream stream, ZipArchive parts)
    {
        failed = FailedCells(parts);

        // The reader asks for Windows-1252 as it starts, whatever the workbook holds.
        System.Text.Encoding.RegisterProvider(System.Text.CodePagesEncodingProvider.Instance);
        reader = ExcelReaderFactory.CreateOpenXmlReader(stream);
        var names = new List<string>();
        do
        {
            names.Add(reader.Name ?? "");
        } while (reader.NextResult());

        Sheets =
        [
            .. names.Select((name, i) => new RawTable(name, $"{label}, sheet {name}", [() => new Cursor(this, i)])),
        ];
    }

    public List<RawTable> Sheets { get; }

    public void Dispose() => reader.Dispose();

    /// <summary>
    /// By sheet, the formulas that failed or were saved without a result, as scripts write them. The reader would give
    /// them as empty cells, and an empty price means its default.
    /// </summary>
    private static Dictionary<string, Dictionary<string, string>> FailedCells(ZipArchive parts)
    {
        var targets = Elements(parts, "xl/_rels/workbook.xml.rels", "Relationship")
            .Select(x => (Id: x["Id"], Target: x["Target"]))
            .ToList();
        var found = new Dictionary<string, Dictionary<string, string>>();
        foreach (var sheet in Elements(parts, "xl/workbook.xml", "sheet"))
        {
            var id = sheet["id", "http://schemas.openxmlformats.org/officeDocument/2006/relationships"]
                ?? sheet["r:id"];
            var target = targets.Find(t => t.Id == id).Target ?? "";
            var cells = found[sheet["name"] ?? ""] = [];
            (string Address, string? Type) cell = ("", null);
            foreach (var element in Elements(parts, target.StartsWith('/') ? target[1..] : $"xl/{target}"))
            {
                if (element.LocalName == "c")
                {
                    cell = (element["r"] ?? "", element["t"]);
                }
                else if (element.LocalName == "f")
                {
                    cells[cell.Address] = "=";
                }
                else if (element.LocalName == "v" && cell.Type == "e")
                {
                    cells[cell.Address] = element.Read() ? element.Value : "#";
                }
                else if (
                    element.LocalName == "v"
                    && cells.Count > 0
                    && (cell.Type == "str" || (!element.IsEmptyElement && element.Read() && element.HasValue))
                )
                {
                    cells.Remove(cell.Address);
                }
            }
        }

        return found;
    }

    private static IEnumerable<XmlReader> Elements(ZipArchive parts, string path, string? name = null)
    {
        if (parts.GetEntry(path) is not { } entry)
        {
            yield break;
        }

        using var xml = XmlReader.Create(entry.Open(), new XmlReaderSettings { CloseInput = true });
        while (xml.Read())
        {
            if (xml.NodeType == XmlNodeType.Element && (name is null || xml.LocalName == name))
            {
                yield return xml;
            }
        }
    }

    private sealed class Cursor : RowCursor
    {
        private readonly IExcelDataReader reader;
        private readonly Dictionary<string, string> failed;

        public Cursor(Workbook book, int sheet)
        {
            reader = book.reader;
            reader.Reset();
            for (var i = 0; i < sheet; i++)
            {
                reader.NextResult();
            }

            failed = book.failed.GetValueOrDefault(reader.Name ?? "") ?? [];
        }

        public override int Count => reader.FieldCount;

        public override Cell this[int column] =>
            failed.Count > 0 && failed.TryGetValue(Cell.Address(column, Number), out var error)
                ? new Cell(error, CellKind.Error)
            : column >= reader.FieldCount ? Cell.Empty
            : reader.GetValue(column) switch
            {
                string text => Cell.OfText(text),
                double number => OfNumber(number, reader.GetNumberFormatString(column) ?? ""),
                int number => OfNumber(number, ""),
                bool yes => new Cell(yes ? "yes" : "no"),
                DateTime date => new Cell(date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture), CellKind.Date),
                null => Cell.Empty,
                var other => Cell.OfText(Convert.ToString(other, CultureInfo.InvariantCulture) ?? ""),
            };

        public override bool Next()
        {
            Number++;
            return reader.Read();
        }

        public override void Dispose() { }

        // Excel shows 15 digits, so 0.1 + 0.2 is 0.3 and a sum that looks whole is whole.
        private static Cell OfNumber(double number, string format) =>
            new(
                format.Contains('%') ? (number * 100).ToString("G15", CultureInfo.InvariantCulture) + "%"
                    : double.IsInteger(number) && format.Length > 1 && format.All(c => c == '0')
                        ? number.ToString(format, CultureInfo.InvariantCulture)
                    : number.ToString("G15", CultureInfo.InvariantCulture),
                CellKind.Number
            );
    }
}
