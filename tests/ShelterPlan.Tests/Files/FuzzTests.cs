using System.Text;
using System.Text.RegularExpressions;
using ShelterPlan.Core.Cases;
using ShelterPlan.Files;
using ShelterPlan.Files.Reading;
using ShelterPlan.Files.Tables;
using ShelterPlan.Runs;
using ShelterPlan.Runs.Definitions;
using ShelterPlan.Tests.Hmis;

namespace ShelterPlan.Tests.Files;

/// <summary>
/// Every input ends in a case or in problems, never in a fault. Set FUZZ_TIMES to try that many times more.
/// </summary>
[Slow]
public class FuzzTests
{
    private static readonly int Times = int.Parse(
        Environment.GetEnvironmentVariable("FUZZ_TIMES") ?? "1",
        CultureInfo.InvariantCulture
    );

    private static readonly string[] Pieces =
    [
        "",
        " ",
        "0",
        "1",
        "2",
        "3",
        "4",
        "12",
        "13",
        "31",
        "99",
        "-1",
        "0.5",
        "1,5",
        "1.234",
        "1e308",
        "1e-400",
        "2147483647",
        "-2147483648",
        "99999999999999999999",
        "46447",
        "2958466",
        "NaN",
        "Infinity",
        "∞",
        "unlimited",
        "%",
        "50%",
        "$",
        "€",
        "(",
        ")",
        "+",
        "-",
        "–",
        "to",
        "/",
        ".",
        ",",
        ";",
        ":",
        "\"",
        "'",
        "=",
        "\t",
        "\n",
        "\r",
        "\0",
        "\u00A0",
        "\uFEFF",
        "\uD800",
        "e\u0301",
        "٣",
        "²",
        "T",
        "Mar",
        "Sept",
        "Mon-Fri",
        "2025-01-15",
        "2025-02-30",
        "0001-01-01",
        "1000-01-01",
        "9999-12-31",
        "3/4/25",
        "31/12/2025",
        "16-24",
        "24-16",
        "21+",
        "yes",
        "NA",
        "#REF!",
        "Total",
        "bed",
        "shelter",
        "age",
        "true",
        "A1",
        "XFD1048576",
        "A1:XFD1048576",
        "s",
        "d",
        "e",
        "b",
        "str",
    ];

    [Fact]
    public void Cells_dates_numbers_and_lists() => Fuzz(30_000, random =>
        {
            var cell = Cell.OfField(Junk(random, most: 6));
            var isNumber = Numbers.Read(cell, random.Next(2) == 0, ',', new(), out var value, out _) is null;
            Assert.True(!isNumber || double.IsFinite(value));
            var isDate = Dates.Read(cell.Text, new() { IsAmerican = true }, out var date) is null;
            Assert.True(!isDate || date.Year >= 1000);
            _ = Dates.LooksLikeOne(cell);
            _ = Weekdays.Parse(cell.Text);
            _ = new ValueSet(cell.Text).AcceptsAll(Junk(random, most: 3));
            return isNumber || isDate;
        });

    [Theory]
    [InlineData("two-shelters", 1500)]
    [InlineData("legal-aid", 300)]
    [InlineData("nyc", 150)]
    public void Tables(string example, int inputs)
    {
        var files = Directory
            .GetFiles(Machine.Example(example), "*.csv")
            .Order()
            .ToDictionary(Path.GetFileNameWithoutExtension, File.ReadAllText);
        Fuzz(inputs, random =>
        {
            using var source = Upload(Spoil(files, random));
            var read = CaseReader.Read(source.Label, source.Tables, []);
            Assert.Equal(read.Case is null, read.Problems.Any(problem => !problem.IsWarning));
            return read.Case is not null;
        });
    }

    [Fact]
    public void Exports()
    {
        var town = new Town(2022)
            .Project("B", closes: 50)
            .Beds("B", beds: 9, "Vet", household: 3, units: 2)
            .Family("B", entry: 5, exit: 70);
        Dictionary<string, string>[] exports = [SmallExport.Files(), SmallExport.Files(2026), town.Texts()];
        Fuzz(1500, random =>
        {
            using var source = Upload(Spoil(exports[random.Next(exports.Length)], random));
            var options = new HmisOptions { FitPopulation = random.Next(8) == 0, ProjectTypes = "0,1,2,3,13" };
            var import = HmisRun.Definition.Read(new GivenRecords(source, null), options);

            // Whatever was imported is a case, and no youth of its history is without a shelter.
            var valid = Case.Check(import.Tables).Case;
            Assert.NotNull(valid);
            Assert.All(Enumerable.Range(0, valid.Tables.Youth.Length), youth =>
                Assert.NotEmpty(valid.Routes.Beds(youth))
            );
            Assert.NotEmpty(import.Answer);
            return true;
        });
    }

    [Theory]
    [InlineData("stays", Imports.StayListTests.Small)]
    [InlineData("census", Imports.CensusTests.Small)]
    [InlineData("hic", Imports.HicTests.Projects)]
    [InlineData("hic", Imports.HicTests.Totals)]
    public void Records(string command, string text) => Fuzz(600, random =>
        {
            using var source = Upload(Spoil(new() { ["records"] = text }, random));
            var count = Spoil(new() { ["count"] = Imports.HicTests.Count }, random);
            object options = command switch
            {
                "stays" => new StaysOptions { FitPopulation = random.Next(4) == 0 },
                "census" => new CensusOptions { Stay = 9 },
                _ => new HicOptions
                {
                    Stay = 9,
                    ContinuumOfCare = "ZZ-500",
                    PointInTime = random.Next(2) == 0 ? "count" : null,
                },
            };

            var import = ((ImportDefinition)RunDefinitions.Find(command)).Read(
                new GivenRecords(source, _ => Upload(count)),
                options
            );

            Assert.NotNull(Case.Check(import.Tables).Case);
            Assert.NotEmpty(import.Answer);
            return true;
        });

    [Fact]
    public void The_XML_of_workbooks() => Fuzz(2500, random =>
        {
            var book = new HandBook()
                .Format(Junk(random, most: 4) + "d0"[random.Next(2)])
                .Put("E3", "s=\"1\"", "<f>SUM(E1:E2)</f><v>194</v>");
            book.Put("A3", "t=\"s\"", "<v>0</v>")
                .Merge("B3:B4")
                .Replace(HandBook.Offers, "<cols/>", "<cols><col min=\"1\" max=\"1\" hidden=\"1\"/></cols>");
            var part = random.Next(2) == 0 ? HandBook.Offers : book.Parts.Keys.ElementAt(random.Next(book.Parts.Count));
            var pattern = random.Next(4) == 0 ? "<[^>]*/>|<c .*?</c>" : "(?<==\")[^\"]*|(?<=>)[^<]+";
            book.Parts[part] = ReplaceOne(book.Parts[part], pattern, random);
            return HandBook.Read(book.Bytes()).Case is not null;
        });

    [Fact]
    public void The_bytes_of_workbooks()
    {
        var whole = new HandBook().Bytes();
        var hash = CaseWriter.Hash(HandBook.Read(whole).OrThrow().Tables);
        Fuzz(2500, random =>
        {
            var bytes = random.Next(10) == 0 ? whole[..random.Next(1, whole.Length)] : [.. whole];
            bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
            var read = HandBook.Read(bytes).Case;
            Assert.True(read is null || CaseWriter.Hash(read.Tables) == hash);
            return read is not null;
        });
    }

    /// <summary>
    /// <paramref name="read"/> says whether its input was accepted. Some must be and some not, or the inputs test
    /// little.
    /// </summary>
    private static void Fuzz(int inputs, Func<Random, bool> read)
    {
        var accepted = 0;
        for (var seed = 0; seed < inputs * Times; seed++)
        {
            try
            {
                accepted += read(new Random(seed)) ? 1 : 0;
            }
            catch (CaseException refusal)
            {
                Assert.NotEmpty(refusal.Message);
            }
            catch (Exception fault)
            {
                Assert.Fail($"Seed {seed}: {fault}");
            }
        }

        Assert.InRange((double)accepted / inputs / Times, 0.02, 0.98);
    }

    private static string Junk(Random random, int most) =>
        string.Concat(Enumerable.Range(0, random.Next(1, most + 1)).Select(_ => Pieces[random.Next(Pieces.Length)]));

    private static string ReplaceOne(string text, string pattern, Random random)
    {
        var matches = Regex.Matches(text, pattern);
        if (matches.Count == 0)
        {
            return Junk(random, most: 3);
        }

        var match = matches[random.Next(matches.Count)];
        var other =
            random.Next(4) == 0 ? matches[random.Next(matches.Count)].Value : Junk(random, most: random.Next(1, 3));
        return text[..match.Index] + other + text[(match.Index + match.Length)..];
    }

    /// <summary>Replaces a few cells or rows, or cuts a file short.</summary>
    private static Dictionary<string, string> Spoil(Dictionary<string, string> files, Random random)
    {
        var spoiled = new Dictionary<string, string>(files);
        for (var left = random.Next(1, 4); left > 0; left--)
        {
            var name = files.Keys.ElementAt(random.Next(files.Count));
            var text = spoiled[name];
            spoiled[name] = random.Next(12) switch
            {
                0 => text[..random.Next(text.Length + 1)],
                1 => ReplaceOne(text, ".*\n", random),
                _ => ReplaceOne(text, "(?<=^|,|\n)[^,\n]*", random),
            };
        }

        return spoiled;
    }

    private static TableSource Upload(Dictionary<string, string> files) =>
        TableSource.Open(
            [.. files.Select(file => new LoadedFile($"{file.Key}.csv", Encoding.UTF8.GetBytes(file.Value)))],
            Limits.UnpackedBytes
        );
}
