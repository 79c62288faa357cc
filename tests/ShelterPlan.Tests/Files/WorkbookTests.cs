using System.IO.Compression;
using System.Text.RegularExpressions;
using ShelterPlan.Files;
using ShelterPlan.Files.Schema;

namespace ShelterPlan.Tests.Files;

public sealed class WorkbookTests : IDisposable
{
    private readonly Scratch scratch = new();

    public WorkbookTests() => CaseWriter.Write(Book, Examples.Tables("two-shelters"));

    private string Book => scratch["case.xlsx"];

    public void Dispose() => scratch.Dispose();

    internal static string Part(string book, Func<string, bool> names)
    {
        using var zip = ZipFile.OpenRead(book);
        return string.Concat(
            zip.Entries.Where(e => names(e.FullName)).Select(e => new StreamReader(e.Open()).ReadToEnd())
        );
    }

    /// <summary>Puts a cell into a sheet as a spreadsheet program would store it.</summary>
    internal static void Put(string book, string table, string cell, string attributes, string content)
    {
        var part = $"xl/worksheets/sheet{CaseSchema.All.ToList().FindIndex(s => s.Name == table) + 2}.xml";
        var xml = Regex.Replace(
            Part(book, name => name == part),
            $"<c r=\"{cell}\".*?</c>",
            $"<c r=\"{cell}\" {attributes}>{content}</c>"
        );
        using var zip = ZipFile.Open(book, ZipArchiveMode.Update);
        zip.GetEntry(part).Delete();
        using var writer = new StreamWriter(zip.CreateEntry(part).Open());
        writer.Write(xml);
    }

    [Theory]
    [InlineData("_x000A_ y")]
    [InlineData("a_x0041_x0042_")]
    [InlineData("_x005F_")]
    [InlineData("_x0001F600_ _X0041_")]
    public void A_name_that_looks_like_a_workbooks_code_for_a_character_comes_back_as_it_was(string name)
    {
        var town = Sketch.Days(1).Shelter(name, 1).Stay(name, 1, 1, 1) with { Name = name, Attributes = [name] };

        CaseWriter.Write(town, scratch["odd.xlsx"]);

        var read = CaseReader.Read(scratch["odd.xlsx"]).OrThrow().Tables;
        Assert.Equal(
            [name, name, name, name],
            [read.Name, read.Organizations[0].Name, read.Youth[0].Id, read.Attributes[0]]
        );
    }

    [Fact]
    public void Such_a_name_is_stored_as_Excel_stores_it()
    {
        // In Office Open XML, _x005F_ stands for an underscore.
        CaseWriter.Write(Sketch.Days(1).Shelter("_x000A_ y", 1), scratch["odd.xlsx"]);

        Assert.Contains(">_x005F_x000A_ y<", Part(scratch["odd.xlsx"], name => name.Contains("worksheets/sheet")));
    }

    [Fact]
    public void A_formula_gives_its_result()
    {
        Put(Book, "offers", "G2", "", "<f>100+1.234</f><v>101.234</v>");
        Assert.Equal(101.234, CaseReader.Read(Book).OrThrow().Tables.Offers[0].ExtraCost);
    }

    [Theory]
    [InlineData("", "<f>1+1</f><v></v>", "saved without a result")]
    [InlineData("", "<f>1+1</f>", "saved without a result")]
    [InlineData("t=\"e\"", "<f>1/0</f><v>#DIV/0!</v>", "formula in this cell failed")]
    public void A_formula_with_no_result_is_no_empty_price(string attributes, string content, string words)
    {
        Put(Book, "offers", "F2", attributes, content);
        var problem = Assert.Single(CaseReader.Read(Book).Problems);
        Assert.Equal(($"{Book}, sheet offers", "F2"), (problem.File, problem.Cell));
        Assert.Contains(words, problem.Message);
    }

    [Fact]
    public void A_range_that_became_a_date_is_named()
    {
        var dateStyle = Regex
            .Match(
                Part(Book, name => name.EndsWith("sheet2.xml", StringComparison.Ordinal)),
                "<c r=\"B4\" (s=\"\\d+\")"
            )
            .Groups[1]
            .Value;
        Put(Book, "eligibility", "C2", dateStyle, "<v>46027</v>");
        Assert.Equal(
            "2026-01-05",
            Assert.Single(CaseReader.Read(Book).Problems, p => p.Message.Contains("Excel turned into a date")).Value
        );
    }

    [Fact]
    public void The_template_explains_every_column_and_offers_lists()
    {
        CaseWriter.Write(scratch["blank.xlsx"], CaseWriter.Blank());
        var notes = System.Net.WebUtility.HtmlDecode(Part(scratch["blank.xlsx"], name => name.Contains("comments")));
        Assert.All(CaseSchema.All.SelectMany(s => s.Columns), column => Assert.Contains(column.Note.ToString(), notes));
        Assert.Contains("provider,shelter", Part(scratch["blank.xlsx"], name => name.Contains("worksheets/sheet")));
        Assert.Matches(
            "<sheets><sheet name=\"Start here\"",
            Part(scratch["blank.xlsx"], name => name == "xl/workbook.xml")
        );
        Assert.Equal(
            ["settings", "services", "organizations"],
            CaseReader.Read(scratch["blank.xlsx"]).Problems.Where(p => !p.IsWarning).Select(p => p.Table)
        );
    }

    [Fact]
    public void A_damaged_workbook_is_named_as_such()
    {
        File.WriteAllBytes(Book, File.ReadAllBytes(Book)[..2000]);
        Assert.Contains("damaged", Assert.Single(CaseReader.Read(Book).Problems).Message);
    }

    [Fact]
    public void The_reference_page_is_the_schema()
    {
        var page = Path.Join(Machine.Root, "docs", "tables.md");
        if (Environment.GetEnvironmentVariable("UPDATE_DOCS") == "1")
        {
            File.WriteAllText(page, SchemaPage.Markdown());
        }

        Assert.Equal(SchemaPage.Markdown(), File.ReadAllText(page));
    }
}
