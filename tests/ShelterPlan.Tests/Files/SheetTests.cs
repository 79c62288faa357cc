using System.IO.Compression;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Planning;
using ShelterPlan.Files;
using static ShelterPlan.Tests.Files.HandBook;

namespace ShelterPlan.Tests.Files;

/// <summary>
/// A sheet is read as its user sees it, or with a message. Elm is on row 3 of the offers, and Oak on row 4.
/// </summary>
public class SheetTests
{
    private const string Header = "organization,service,capacity,in_use,overflow_cost";

    private static readonly Dictionary<string, Func<HandBook, HandBook>> Same = new()
    {
        ["Strict Open XML"] = book =>
            book.Replace(Offers, "schemas.openxmlformats.org/spreadsheetml/2006", "purl.oclc.org/ooxml/spreadsheetml")
                .Replace(Book, "schemas.openxmlformats.org/officeDocument/2006", "purl.oclc.org/ooxml/officeDocument")
                .Put("B4", "t=\"d\"", "<v>2027-03-01T00:00:00</v>", Settings),
        ["a column with no width"] = book => book.Replace(Offers, "<cols/>", "<cols><col min=\"1\" max=\"2\"/></cols>"),
        ["an old macro module"] = book =>
            book.Replace(Book, "</sheets>", "<sheet name=\"Module1\" state=\"veryHidden\" r:id=\"\"/></sheets>"),
        ["dates from 1900"] = book =>
            book.Format("[$-409]d\\-mmm\\-yy;@").Put("B4", "s=\"1\"", "<v>46447</v>", Settings),
        ["dates from 1904"] = book => From1904(book, "1"),
        ["dates from 1904, as LibreOffice says it"] = book => From1904(book, "true"),
        ["a time just short of midnight"] = book =>
            book.Format("yyyy-mm-dd hh:mm").Put("B4", "s=\"1\"", "<v>46446.9999999999</v>", Settings),
        ["a number stored as text"] = book => book.Put("E3", "t=\"inlineStr\"", "<is><t> $194.00</t></is>"),
        ["a format with words in it"] = book => book.Format("[Red]0 \"a day\"_%").Put("E3", "s=\"1\"", "<v>194</v>"),
        ["rich text with a reading"] = book => book.Put("A3", "t=\"s\"", "<v>0</v>"),
        ["cells with no addresses"] = book =>
            book.Replace(Offers, " r=\"C3\"", "").Replace(Offers, "<row r=\"4\">", "<row>"),
        ["a formula that Excel calculated"] = book => book.Put("E3", "", "<f>97*2</f><v>194</v>"),
        ["a name merged down"] = book => book.Put("B4", "", "").Merge("B3:B4"),
        ["a merged title"] = book =>
            book.OfferRows("offers", Header, "Elm,bed,10,4,194", "Oak,bed,20,5,150").Merge("A1:E1"),
        ["a header of two rows"] = book =>
            book.OfferRows(
                    "organization,service,capacity,Other",
                    ",,,in_use,overflow_cost",
                    "Elm,bed,10,4,194",
                    "Oak,bed,20,5,150"
                )
                .Merge("A1:A2", "B1:B2", "C1:C2", "D1:E1"),
        ["a column two cells wide"] = book =>
            book.OfferRows(
                    "organization,,service,capacity,in_use,overflow_cost",
                    "Elm,,bed,10,4,194",
                    "Oak,,bed,20,5,150"
                )
                .Merge("A1:B1", "A2:B2", "A3:B3"),
        ["a row two cells high"] = book =>
            book.OfferRows(Header, "Elm,bed,10,4,194", ",,,,", "Oak,bed,20,5,150")
                .Merge("A2:A3", "B2:B3", "C2:C3", "D2:D3", "E2:E3"),
    };

    private static readonly Dictionary<string, (string Cell, Func<HandBook, HandBook> Change)> Warned = new()
    {
        ["hidden or filtered"] = ("A4", book => book.Replace(Offers, "<row r=\"4\">", "<row r=\"4\" hidden=\"1\">")),
        ["column is hidden"] = ("D3", book =>
            book.Replace(Offers, "<cols/>", "<cols><col min=\"4\" max=\"4\" hidden=\"true\"/></cols>")
        ),
        ["sheet is hidden"] = ("A3", book =>
            book.Replace(Book, "name=\"offers\"", "name=\"offers\" state=\"veryHidden\"")
        ),
        ["struck out"] = ("C4", book => book.Put("C4", "s=\"2\"", "<v>20</v>")),
        ["All such text is left out"] = ("E3", book =>
            book.Put("E3", "t=\"inlineStr\"", "<is><r><rPr><strike/></rPr><t>180</t></r><r><t> 194</t></r></is>")
        ),
        ["footnote mark"] = ("E3", book =>
            book.Put(
                "E3",
                "t=\"inlineStr\"",
                "<is><t>194</t><r><rPr><vertAlign val=\"superscript\"/></rPr><t>1</t></r></is>"
            )
        ),
        ["in thousands"] = ("E3", book => book.Format("#,##0.0,").Put("E3", "s=\"1\"", "<v>194</v>")),
        ["hides its number"] = ("D3", book => book.Format(";;;").Put("D3", "s=\"1\"", "<v>4</v>")),
        ["old results"] = ("E3", book =>
            book.Replace(Book, "<calcPr/>", "<calcPr calcMode=\"manual\"/>").Put("E3", "", "<f>97*2</f><v>194</v>")
        ),
        ["row of totals"] = ("A5", book =>
            book.Replace(Offers, "</sheetData>", Row(5, "Total,,30,9") + "</sheetData>")
        ),
        ["totals, so"] = ("C5", book =>
            book.Replace(
                Offers,
                "</sheetData>",
                "<row r=\"5\"><c r=\"C5\"><f>SUM(C3:C4)</f><v>30</v></c></row></sheetData>"
            )
        ),
    };

    private static readonly Dictionary<string, (string Cell, Func<HandBook, HandBook> Change)> Refused = new()
    {
        ["without a result"] = ("E3", book => Scripted(book).Put("E3", "", "<f>97*2</f><v>0</v>")),
        ["can be trusted"] = ("E3", book => Scripted(book).Put("E3", "", "<f>97*2</f><v>180</v>")),
        ["was saved without"] = ("E3", book =>
            book.Replace(Book, "<calcPr/>", "<calcPr calcId=\"0\"/>").Put("E3", "", "<f>97*2</f><v>0</v>")
        ),
        ["formula was saved"] = ("D3", book =>
            book.Replace(Book, "<calcPr/>", "<calcPr calcId=\"0\"/>").Put("D3", "t=\"str\"", "<f>2+2</f><v></v>")
        ),
        ["formatted as a date"] = ("D3", book =>
            book.Format("yyyy-mm-dd").Put("D3", "s=\"1\"", "<v>13</v>", "xl/worksheets/needs.xml")
        ),
        ["header is merged"] = ("D2", book => book.Merge("C2:D2")),
        ["not a share"] = ("E3", book => book.Format("0%").Put("E3", "s=\"1\"", "<v>194</v>")),
        ["holds this as a date"] = ("C3", book => book.Format("h:mm").Put("C3", "s=\"1\"", "<v>10</v>")),
    };

    public static TheoryData<string> SameForms => [.. Same.Keys];

    public static TheoryData<string> Warnings => [.. Warned.Keys];

    public static TheoryData<string> Errors => [.. Refused.Keys];

    [Theory]
    [MemberData(nameof(SameForms))]
    public void Ordinary_forms_give_the_plain_case(string form)
    {
        var read = Same[form](new HandBook()).Read();

        Assert.Empty(read.Problems);
        AssertPlain(read);
    }

    [Theory]
    [MemberData(nameof(Warnings))]
    public void What_a_user_may_not_see_is_read_with_a_warning(string words)
    {
        var read = Warned[words].Change(new HandBook()).Read();

        AssertOneProblem(read, Warned[words].Cell, words);
        AssertPlain(read);
    }

    [Theory]
    [MemberData(nameof(Errors))]
    public void What_cannot_be_known_is_refused_at_its_cell(string words)
    {
        var read = Refused[words].Change(new HandBook()).Read();

        AssertOneProblem(read, Refused[words].Cell, words);
        Assert.Null(read.Case);
    }

    [Fact]
    public void With_no_settings_for_calculation_a_saved_zero_or_blank_is_the_result()
    {
        var book = new HandBook()
            .Replace(Book, "<calcPr/>", "")
            .Put("D3", "", "<f>4-4</f><v>0</v>")
            .Put("D4", "t=\"str\"", "<f>T(1)</f><v></v>");

        var offers = book.Read().OrThrow().Tables.Offers;

        Assert.Equal([InUse.Count(0), default], offers.Select(offer => offer.InUse));
    }

    [Fact]
    public void A_merged_number_holds_for_each_row_whatever_lies_under_it()
    {
        var read = new HandBook().Merge("D3:D4").Read();

        Assert.Equal([InUse.Count(4), InUse.Count(4)], read.OrThrow().Tables.Offers.Select(offer => offer.InUse));
        AssertOneProblem(read, "D4", "merged");
    }

    [Theory]
    [InlineData("0%", "0.9")]
    [InlineData("0.0%;[Red]-0.0%", "0.9")]
    [InlineData("0\"%\"", "90")]
    [InlineData("0\\%", "90")]
    public void A_percentage_is_the_one_that_is_shown(string format, string stored)
    {
        var read = new HandBook().Format(format).Put("D3", "s=\"1\"", $"<v>{stored}</v>").Read();

        Assert.Equal(InUse.Share(0.9), read.OrThrow().Tables.Offers[0].InUse);
    }

    [Fact]
    public void A_digit_that_changed_in_the_zip_is_damage()
    {
        var bytes = new HandBook().Bytes(CompressionLevel.NoCompression);
        bytes[bytes.AsSpan().IndexOf("<v>194</v>"u8) + 3] = (byte)'7';

        Assert.Contains(Read(bytes).Problems, problem => problem.Message.Contains("damaged"));
    }

    [Fact]
    public void Files_that_systems_leave_behind_change_nothing()
    {
        using var scratch = new Scratch();
        Directory.CreateDirectory(scratch["outer/inner"]);
        foreach (
            var name in new[] { "desktop.ini", ".DS_Store", "Thumbs.db", "~$case.xlsx", "~$offers.csv", "._youth.csv" }
        )
        {
            File.WriteAllText(scratch[$"outer/{name}"], "\0\0");
            File.WriteAllText(scratch[$"outer/inner/{name}"], "\0\0");
        }

        Tool.Succeed("init", scratch["outer/inner"], "--example", "two-shelters");
        ZipFile.CreateFromDirectory(scratch["outer"], scratch["outer.zip"]);

        Assert.All(["outer", "outer/inner", "outer.zip"], place =>
            Assert.Empty(CaseReader.Read(scratch[place]).Problems)
        );
    }

    [Theory]
    [InlineData("merged")]
    [InlineData("1904")]
    [InlineData("strict")]
    [InlineData("col-no-width")]
    public void The_outside_workbooks_have_their_known_answer(string name)
    {
        var valid = CaseReader.Read(Machine.Fixture($"faults/workbooks/{name}.xlsx")).OrThrow();

        Assert.Equal(10_254.25, Planner.Plan(valid, new() { Gap = 0 }).Cost);
        Assert.Equal(new DateOnly(2027, 3, 1), valid.Tables.StartDate);
    }

    [Fact]
    public void The_outside_script_s_formulas_are_named() =>
        Assert.Equal(
            ["H2", "H4"],
            CaseReader.Read(Machine.Fixture("faults/workbooks/script-formula.xlsx")).Problems.Select(p => p.Cell)
        );

    // 1904 starts 1,462 days after 1900.
    private static HandBook From1904(HandBook book, string yes) =>
        book.Replace(Book, "<workbookPr/>", $"<workbookPr date1904=\"{yes}\"/>")
            .Format("m/d/yy")
            .Put("B4", "s=\"1\"", "<v>44985</v>", Settings);

    private static HandBook Scripted(HandBook book) =>
        book.Replace(Book, "<calcPr/>", "<calcPr fullCalcOnLoad=\"1\"/>");

    private static void AssertOneProblem(CheckedCase read, string cell, string words)
    {
        var problem = Assert.Single(read.Problems);
        Assert.Equal(cell, problem.Cell);
        Assert.Contains(words, problem.Message);
    }

    private static void AssertPlain(CheckedCase read)
    {
        var tables = read.OrThrow().Tables;
        Offer[] offers =
        [
            new("Elm", "bed", 10) { InUse = InUse.Count(4), OverflowCost = 194 },
            new("Oak", "bed", 20) { InUse = InUse.Count(5), OverflowCost = 150 },
        ];
        Assert.Equal(offers, tables.Offers);
        Assert.Equal(new DateOnly(2027, 3, 1), tables.StartDate);
    }
}
