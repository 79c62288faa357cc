using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using ShelterPlan.Files;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Tests.Files;

/// <summary>Files as people save them give the same case as clean ones.</summary>
public sealed class DialectTests : IDisposable
{
    private static readonly Dictionary<string, Func<string, string>> Texts = new()
    {
        ["crlf"] = text => text.Replace("\n", "\r\n"),
        ["cr"] = text => text.Replace("\n", "\r"),
        ["no last line end"] = text => text.TrimEnd(),
        ["tabs"] = text => text.Replace(',', '\t'),
        ["semicolons and decimal commas"] = text =>
            Regex.Replace(text.Replace("Sat;Sun", "\"Sat;Sun\"").Replace(',', ';'), @"(\d)\.(\d)", "$1,$2"),
        ["sep line"] = text => "sep=|\n" + text.Replace(',', '|'),
        ["title"] = text => "Shelter survey, spring\n\n" + text,
        ["empty rows and columns"] = text => "," + text.Replace("\n", ",,\n,,,\n\n,"),
        ["notes column"] = text =>
            Regex.Replace(
                text,
                @"^(.+)$",
                line => line.Value + (line.Index == 0 ? ",Notes" : ",\"ask, \"\"again\"\"\nlater\""),
                RegexOptions.Multiline
            ),
        ["loose headers"] = text =>
            Regex.Replace(text, "^.+", header =>
                CultureInfo
                    .InvariantCulture.TextInfo.ToTitleCase(header.Value.Replace('_', ' '))
                    .Replace("Age,Parenting", "age,parenting")
            ),
        ["spaces"] = text => text.Replace(",", " ,\u00A0").Replace("Elm Street", "Elm\u00A0 Street"),
        ["all quoted"] = text => Regex.Replace(text, "[^,\n]+", "\"$0\""),
        ["quoted after a space"] = text => Regex.Replace(text, ",([^,\n]+)", ", \"$1\""),
        ["money"] = text => text.Replace(",194", ",$194.00").Replace(",1200", ",\"$1,200\""),
        ["us dates"] = text => Regex.Replace(text, @"2027-03-0?(\d+)", "3/$1/2027"),
        ["european dates"] = text => Regex.Replace(text, @"2027-03-(\d+)", "$1.03.2027"),
        ["month names"] = text => Regex.Replace(text, @"2027-03-0?(\d+)", "\"March $1, 2027\""),
        ["serials"] = text =>
            Regex.Replace(text, @"2027-03-(\d+)", day =>
                $"{46446 + int.Parse(day.Groups[1].Value, CultureInfo.InvariantCulture)}"
            ),
        ["times"] = text => Regex.Replace(text, @"2027-03-\d+", "$0T00:00:00Z"),
        ["weekends"] = text => text.Replace("Sat;Sun", "weekends"),
        ["guarded IDs"] = text => Regex.Replace(text, @"^(00\d)", "\"=\"\"$1\"\"\"", RegexOptions.Multiline),
    };

    private readonly Scratch scratch = new();
    private readonly string folder;

    public DialectTests() => folder = scratch.Copy("two-shelters");

    public static TheoryData<string> Forms => [.. Texts.Keys];

    public void Dispose() => scratch.Dispose();

    private void Rewrite(Func<string, string> change, Encoding encoding = null) =>
        Array.ForEach(Directory.GetFiles(folder), file =>
            File.WriteAllText(file, change(File.ReadAllText(file)), encoding ?? new UTF8Encoding(false))
        );

    [Theory]
    [MemberData(nameof(Forms))]
    public void Text_in_any_form(string form)
    {
        Rewrite(Texts[form]);
        Assert.Equal(Tool.HashOf(Machine.Example("two-shelters")), Tool.HashOf(folder));
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("unmarked")]
    [InlineData("1252")]
    public void Any_encoding(string name)
    {
        Rewrite(
            text => text.Replace("Elm Street", "Café d’Élise"),
            name switch
            {
                "1252" => TextFile.Western,
                "unmarked" => new UnicodeEncoding(false, false),
                _ => Encoding.GetEncoding(name),
            }
        );
        Assert.Equal("Café d’Élise", CaseReader.Read(folder).OrThrow().Tables.Organizations[1].Name);
    }

    [Fact]
    public void An_accent_stored_apart_joins_its_letter() =>
        Assert.Equal("Élan Niño", Cell.OfText("E\u0301lan Nin\u0303o").Text);

    [Fact]
    public void Values_in_other_spellings_give_the_same_plan()
    {
        var clean = Core.Planning.Planner.Plan(CaseReader.Read(folder).OrThrow()).Plan.Text();
        scratch.Replace("case/eligibility.csv", "Harbor House,age,16-20", "HARBOR house,Age,16–20");
        scratch.Replace("case/youth.csv", ",no", ",FALSE");
        scratch.Replace("case/youth.csv", ",yes", ",Y");
        scratch.Replace("case/services.csv", "periodic", "Periodic");
        File.Move(scratch["case/offers.csv"], scratch["case/ Offers .CSV"]);
        Assert.Equal(clean, Core.Planning.Planner.Plan(CaseReader.Read(folder).OrThrow()).Plan.Text());
    }

    [Fact]
    public void A_zip_with_a_folder_inside()
    {
        ZipFile.CreateFromDirectory(folder, scratch["case.zip"], CompressionLevel.Fastest, includeBaseDirectory: true);
        Assert.Equal(Tool.HashOf(folder), Tool.HashOf(scratch["case.zip"]));
    }

    [Theory]
    [InlineData("nyc", "copy.xlsx")]
    [InlineData("legal-aid", "copy.xlsx")]
    [InlineData("two-shelters", "copy.xlsx")]
    [InlineData("nyc", "copy")]
    [InlineData("legal-aid", "copy")]
    public void Examples_have_no_problems_and_survive_being_written(string example, string name)
    {
        var read = CaseReader.Read(Machine.Example(example));
        Assert.Empty(read.Problems);
        CaseWriter.Write(scratch[name], Examples.Tables(example));
        CaseWriter.Write(scratch[$"from-{name}"], CaseWriter.Tables(read.Case.Tables));
        Assert.All(new[] { name, $"from-{name}" }, copy =>
            Assert.Equal(CaseWriter.Hash(read.Case.Tables), Tool.HashOf(scratch[copy]))
        );
    }

    [Theory]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    [InlineData("ar-SA")]
    public void The_locale_changes_nothing(string culture)
    {
        var clean = Tool.HashOf(Machine.Example("legal-aid"));
        var before = CultureInfo.CurrentCulture;
        try
        {
            CultureInfo.CurrentCulture = new CultureInfo(culture);
            Assert.Equal(clean, Tool.HashOf(Machine.Example("legal-aid")));
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Theory]
    [InlineData("1,234", ',', false, 1234)]
    [InlineData("1.234", ',', false, 1.234)]
    [InlineData("1.234,5", ';', false, 1234.5)]
    [InlineData("1 234,5 €", ';', false, 1234.5)]
    [InlineData("1.500", ';', true, 1500)]
    [InlineData("0,125", ';', false, 0.125)]
    [InlineData("12,5 %", ';', false, 0.125)]
    [InlineData("($40)", ',', false, -40)]
    [InlineData("1.2E+03", ',', false, 1200)]
    [InlineData("1,234", ';', false, double.NaN)]
    [InlineData("1.000", '\t', true, double.NaN)]
    [InlineData("1,2,3", ';', false, double.NaN)]
    [InlineData("1 2", ';', false, double.NaN)]
    [InlineData("NaN", ',', false, double.NaN)]
    public void Numbers_are_read_or_refused(string text, char separator, bool whole, double expected) =>
        Assert.Equal(
            expected,
            Numbers.Read(new Cell(text), whole, separator, new(), out var value, out _) is null ? value : double.NaN
        );

    [Fact]
    public void A_later_cell_settles_an_earlier_doubt()
    {
        Rewrite(Texts["semicolons and decimal commas"]);
        scratch.Replace("case/offers.csv", "137,5;194", "137;1.194");
        Assert.Equal(1194, CaseReader.Read(folder).OrThrow().Tables.Offers[0].OverflowCost);
    }

    [Fact]
    public void A_name_that_starts_with_a_number_sign_is_saved_whole_and_never_lost_in_silence()
    {
        using var own = new Scratch();
        CaseWriter.Write(Sketch.Days(9).Shelter("A", 1).Shelter("#1 House", 1).Stay("y", 1, 1, 2), own["case"]);

        Assert.Equal(2, CaseReader.Read(own["case"]).OrThrow().Tables.Organizations.Length);
        own.Replace("case/offers.csv", "\"#1 House\"", "#1 House");
        Assert.Contains(CaseReader.Read(own["case"]).Problems, problem => problem.Message.Contains("is a comment"));
    }
}
