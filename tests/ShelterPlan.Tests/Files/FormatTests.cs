using System.Text;
using ShelterPlan.Files.Imports;
using ShelterPlan.Files.Tables;
using ShelterPlan.Tests.Imports;

namespace ShelterPlan.Tests.Files;

/// <summary>A file is told by its content, whatever its name.</summary>
public class FormatTests
{
    private const string Rows =
        "<tr><td>A1<td>Elm &amp; Oak<td>2026-03-14<td>2026-03-17\n"
        + "<tr><td>B2</td><td>Elm&nbsp;&amp;<br>Oak</td>"
        + "<td><table><tr><td>2026-03-15</td></tr></table></td><td>2026-03-16</td></tr>";

    [Theory]
    [InlineData($"<table><tr><th>ID<th>Site<th>In<th>Out{Rows}</table>")]
    [InlineData(
        "<!DOCTYPE html><style>td { color: red }</style><script>write('<table><td>')</script>"
            + $"<TABLE><TR><TD colspan=4>Our report</TD></TR>"
            + $"<TR><TD><table><tr><th>ID<th>Site<th>In<th>Out{Rows}</table></TABLE>"
    )]
    [InlineData($"<table><tr><th rowspan=2>ID<th rowspan=2>Site<th>Entry<th>Exit<tr><th>Date<th>Date{Rows}</table>")]
    public void A_web_pages_tables_are_one_sheet(string html)
    {
        foreach (var encoding in new[] { Encoding.UTF8, Encoding.Unicode })
        {
            var run = Given.Stays(Open("report.xls", [.. encoding.GetPreamble(), .. encoding.GetBytes(html)]));

            Assert.Equal([1, 2, 1, 0], run.YouthByNight);
            Assert.Equal("Elm & Oak 2", run.Beds());
        }
    }

    [Theory]
    [InlineData("<html><body>Please sign in</body></html>", "no table")]
    [InlineData($"<table><tr><th>ID<th>Site<th>In<th>Out{Rows}", "cut short")]
    public void A_page_with_no_whole_table_is_refused(string html, string why) =>
        Assert.Contains(why, Given.Refusal(() => Open("report.xls", Encoding.UTF8.GetBytes(html))));

    [Theory]
    [InlineData("binary.xls", "list.csv")]
    [InlineData("tabs-as-xls.xls", "list.xlsx")]
    [InlineData("tabs-as-xls.xls", "list")]
    public void A_wrong_ending_changes_nothing(string file, string name) =>
        Assert.Equal(
            2102,
            Given.Stays(Open(name, File.ReadAllBytes(Machine.Fixture($"faults/records/{file}")))).YouthByNight.Sum()
        );

    [Theory]
    [InlineData("records/binary.xls")]
    [InlineData("hud/pit.xlsb")]
    public void A_damaged_binary_workbook_is_read_or_refused_and_never_crashes(string file)
    {
        var whole = File.ReadAllBytes(Machine.Fixture($"faults/{file}"));
        var random = new Random(1);

        Assert.Contains("damaged", Given.Refusal(() => Open("book.xls", whole[..(whole.Length / 2)])));
        for (var trial = 0; trial < 200; trial++)
        {
            byte[] bytes = [.. whole];
            bytes[random.Next(8, bytes.Length)] = (byte)random.Next(256);
            var thrown = Record.Exception(() => FileType.Of(Open("book.xls", bytes).Tables));
            Assert.True(thrown is null or Core.Cases.CaseException, $"{thrown}");
        }
    }

    [Fact]
    public void A_sheet_called_Export_or_Client_makes_no_HMIS_export()
    {
        var book = Given.Book(
            $"Export:{StayListTests.Small}",
            "Client:Client ID,Town\nA,Elm",
            "Project:Name,Beds\nElm,2"
        );

        Assert.Equal(FileType.Stays, FileType.Of(book.Tables));
        Assert.Equal(9, Given.Stays(book).YouthByNight.Sum());
    }

    private static TableSource Open(string name, byte[] content) =>
        TableSource.Open([new LoadedFile(name, content)], 1 << 24);
}
