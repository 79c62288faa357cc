using System.IO.Compression;
using System.Security;
using System.Text;
using System.Text.RegularExpressions;
using ShelterPlan.Core.Cases;
using ShelterPlan.Files;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Tests.Files;

/// <summary>
/// A small case as a workbook whose XML is written by hand, so that a test can make it odd in any way.
/// </summary>
internal sealed class HandBook
{
    public const string Offers = "xl/worksheets/offers.xml";
    public const string Settings = "xl/worksheets/settings.xml";
    public const string Book = "xl/workbook.xml";

    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    // Tables start on row 2, which leaves room for a title.
    private static readonly Dictionary<string, string> Tables = new()
    {
        ["settings"] = "setting,value|horizon_days,10|start_date,2027-03-01",
        ["services"] = "service,schedule,unmet_cost|bed,bed,400",
        ["organizations"] = "organization,kind|Elm,shelter|Oak,shelter",
        ["offers"] = "organization,service,capacity,in_use,overflow_cost|Elm,bed,10,4,194|Oak,bed,20,5,150",
        ["youth"] = "youth,arrival_day,age|Y1,1,19",
        ["needs"] = "youth,service,earliest_start,latest_start,duration_days,visits|Y1,bed,1,1,3,3",
    };

    public HandBook()
    {
        var sheets = string.Concat(Tables.Keys.Select(name => $"<sheet name=\"{name}\" r:id=\"{name}\"/>"));
        var links = Tables.Keys.Select(name =>
            $"<Relationship Id=\"{name}\" Type=\"{Links}/worksheet\" Target=\"worksheets/{name}.xml\"/>"
        );
        Parts[Book] =
            $"<workbook xmlns=\"{Main}\" "
            + $"xmlns:r=\"{Links}\"><workbookPr/><sheets>{sheets}</sheets><calcPr/></workbook>";
        Parts["xl/_rels/workbook.xml.rels"] = $"<Relationships>{string.Concat(links)}</Relationships>";
        Parts["xl/sharedStrings.xml"] = "<sst><si><r><t>E</t></r><r><t>lm</t></r><rPh><t>erumu</t></rPh></si></sst>";
        Format("General");
        foreach (var (name, rows) in Tables)
        {
            var data = string.Concat(rows.Split('|').Select((cells, i) => Row(i + 2, cells)));
            Parts[$"xl/worksheets/{name}.xml"] =
                $"<worksheet xmlns=\"{Main}\"><cols/><sheetData>{data}</sheetData></worksheet>";
        }
    }

    public Dictionary<string, string> Parts { get; } = [];

    /// <summary>The XML of a row, from its cells with commas between them.</summary>
    public static string Row(int number, string cells)
    {
        string Stored(string text, int column) =>
            text.All(char.IsAsciiDigit)
                ? $"<c r=\"{Cell.Address(column, number)}\"><v>{text}</v></c>"
                : $"<c r=\"{Cell.Address(column, number)}\" t=\"inlineStr\"><is><t>{text}</t></is></c>";

        return $"<row r=\"{number}\">{string.Concat(cells.Split(',').Select(Stored))}</row>";
    }

    public static CheckedCase Read(byte[] book)
    {
        try
        {
            using var source = TableSource.Open([new("case.xlsx", book)], Limits.UnpackedBytes);
            return CaseReader.Read(source.Label, source.Tables, []);
        }
        catch (CaseException e)
        {
            return new CheckedCase(null, e.Problems);
        }
    }

    /// <summary>Gives style 1 this number format. Style 2 is struck out.</summary>
    public HandBook Format(string code)
    {
        var format = $"<numFmts><numFmt numFmtId=\"164\" formatCode=\"{SecurityElement.Escape(code)}\"/></numFmts>";
        const string Rest =
            "<fonts><font/><font><strike/></font></fonts><cellXfs><xf/><xf "
            + "numFmtId=\"164\"/><xf fontId=\"1\"/></cellXfs>";
        Parts["xl/styles.xml"] = $"<styleSheet xmlns=\"{Main}\">{format}{Rest}</styleSheet>";
        return this;
    }

    public HandBook Replace(string part, string old, string with)
    {
        Assert.Contains(old, Parts[part]);
        Parts[part] = Parts[part].Replace(old, with);
        return this;
    }

    public HandBook Put(string cell, string attributes, string content, string sheet = Offers) =>
        Replace(
            sheet,
            Regex.Match(Parts[sheet], $"<c r=\"{cell}\".*?</c>").Value,
            $"<c r=\"{cell}\" {attributes}>{content}</c>"
        );

    /// <summary>Replaces all the rows of the offers, from row 1.</summary>
    public HandBook OfferRows(params string[] rows)
    {
        var data = string.Concat(rows.Select((cells, i) => Row(i + 1, cells)));
        Parts[Offers] = Regex.Replace(Parts[Offers], "(?<=<sheetData>).*(?=</sheetData>)", data);
        return this;
    }

    public HandBook Merge(params string[] ranges) =>
        Replace(
            Offers,
            "</sheetData>",
            $"</sheetData><mergeCells>{string.Concat(ranges.Select(range => $"<mergeCell ref=\"{range}\"/>"))}</mergeCells>"
        );

    public byte[] Bytes(CompressionLevel level = CompressionLevel.Fastest)
    {
        using var stream = new MemoryStream();
        using (var zip = new ZipArchive(stream, ZipArchiveMode.Create))
        {
            foreach (var (name, xml) in Parts)
            {
                var entry = zip.CreateEntry(name, level);
                entry.LastWriteTime = new DateTimeOffset(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);
                using var content = entry.Open();
                content.Write(Encoding.UTF8.GetBytes(xml));
            }
        }

        return stream.ToArray();
    }

    public CheckedCase Read() => Read(Bytes());
}
