using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using ShelterPlan.Core.Cases;
using ShelterPlan.Files;
using ShelterPlan.Files.Imports.Hmis;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Tests.Hmis;

public sealed class ImportTests : IDisposable
{
    private static readonly Dictionary<string, Func<string, string, string>> SameCase = new()
    {
        ["dates saved by Excel"] = (_, text) => Dates(text, "M/d/yyyy 13:42"),
        ["dates with a zone"] = (_, text) => Dates(text, "yyyy-MM-dd'T23:30:00Z'"),
        ["dates from Oracle"] = (_, text) => Dates(text, "dd-MMM-yy"),
        ["mixed dates"] = (_, text) => Dates(text, "M/d/yy", "yyyy-MM-dd 08:00:00", "dd-MMM-yyyy"),
        ["trailing commas"] = (_, text) => text.Replace("\n", ",,\n"),
        ["mixed line ends and empty rows"] = (_, text) =>
            string.Concat(
                text.Split('\n').Select((line, i) => line + new[] { "\r\n", "\n\n", "\r", "\n,,,\n" }[i % 4])
            ),
        ["columns in another case and order"] = (_, text) =>
            string.Join(
                '\n',
                text.Split('\n')
                    .Select(
                        (line, i) => string.Join(',', (i == 0 ? line.ToLowerInvariant() : line).Split(',').Reverse())
                    )
            ),
        ["rows in another order"] = (_, text) =>
            string.Join('\n', text.Split('\n').Take(1).Concat(text.Split('\n').Skip(1).Reverse())),
        ["several exports listed"] = (name, text) =>
            name == "Export" ? text.Replace("\nX1", "\nX0,2020-02-20,2019-01-01,2019-12-31,,3,2\nX1") : text,
        ["every row repeated"] = (_, text) => text + text[(text.IndexOf('\n') + 1)..],
        ["enrolled twice on one day"] = (name, text) =>
            name == "Enrollment" ? text + "AGAIN,PERSON3,01,2024-01-14,H3,1,99,,X1\n" : text,
        ["an exit with no enrollment"] = (name, text) => name == "Exit" ? text + "E9,NOBODY,2024-01-11,,,\n" : text,
        ["inventory that ends before it starts"] = (name, text) =>
            name == "Inventory" ? text + "I9,01,1,7,2024-01-20,2024-01-10,,7\n" : text,
        ["a project with no inventory or clients"] = (name, text) => name == "Project" ? text + "09,Empty,2,\n" : text,
    };

    private readonly Scratch scratch = new();

    public static TheoryData<string> Forms => [.. SameCase.Keys];

    public void Dispose() => scratch.Dispose();

    private static string Dates(string text, params string[] formats) =>
        Regex.Replace(text, @"\d{4}-\d\d-\d\d", date =>
            DateTime
                .Parse(date.Value, CultureInfo.InvariantCulture)
                .ToString(formats[date.Index % formats.Length], CultureInfo.InvariantCulture)
                .ToUpperInvariant()
        );

    private static HmisImport Import(string path, ExportSettings options = null)
    {
        using var source = TableSource.Open(path);
        return HmisImport.Read(source, options ?? new());
    }

    private string Export(Func<string, string, string> change = null, Encoding encoding = null, int version = 2024) =>
        SmallExport.Write(
            scratch[Path.GetRandomFileName()],
            SmallExport
                .Files(version)
                .Select(f => (f.Key, Text: change is null ? f.Value : change(f.Key, f.Value)))
                .Where(f => f.Text is not null)
                .ToDictionary(),
            encoding
        );

    private void AssertClean(string path) =>
        Assert.Equal(CaseWriter.Hash(Import(Export()).Tables), CaseWriter.Hash(Import(path).Tables));

    [Theory]
    [InlineData(
        2022,
        "age household parenting gender orientation trafficking race",
        "19|adult and child|yes|female;transgender|bisexual|yes|"
    )]
    [InlineData(
        2024,
        "age household parenting gender orientation trafficking race",
        "19|adult and child|yes|female;transgender|bisexual|yes|"
    )]
    [InlineData(2026, "age household parenting sex trafficking race", "19|adult and child|yes|female|yes|")]
    public void The_small_export_by_hand(int version, string attributes, string first)
    {
        var import = Import(Export(version: version));
        var town = import.Tables;
        Assert.Equal((version, 3, 31), (import.Version, import.People, town.HorizonDays));

        // A parent for 10 nights; two runs at the night shelter, whose night on the exit date is none; and one who
        // enters a day short of 25.
        Assert.Equal(
            [(1, 10), (2, 2), (8, 1), (14, 18)],
            town.Needs.Where(n => town.IsBed(n.Service)).Select(n => (n.EarliestStart, n.Visits))
        );
        Assert.Equal(
            [("Y00001", "substance use", 1), ("Y00004", "education", 18)],
            town.Needs.Where(n => !town.IsBed(n.Service)).Select(n => (n.Youth, n.Service, n.EarliestStart))
        );
        Assert.Equal(
            (attributes, first, ""),
            (string.Join(' ', town.Attributes), string.Join('|', town.Youth[0].Values), town.Youth[3].Values[^2])
        );

        // An older adult takes one of the three single beds on day 30. The parent's unit is listed through day 20, and
        // the child takes none.
        var beds = Supply.DaysOf(town.Offers[0], town);
        var units = Supply.DaysOf(town.Offers[1], town);
        int[] days = [10, 20, 21, 30];
        Assert.Equal([3, 3, 3, 2], days.Select(day => beds[day].Free));
        Assert.Equal([1, 1, 0, 0], days.Select(day => units[day].Free));
        Assert.All(days, day => Assert.Equal(0, units[day].Room));
        Assert.Equal(
            ("Harbor’s Rest (family units)", "family unit"),
            (town.Offers[1].Organization, town.Needs[0].Service)
        );
        Assert.Equal(["18+", "18+"], town.Eligibility.Select(rule => rule.Accepts));
        Assert.Equal(
            "YouthStay 3, InYouthFamily 1, OutsideAges 1, NoBirthDate 1, OtherProjectType 1, Deleted 1, NoNights 1",
            string.Join(
                ", ",
                import
                    .Account.RowsByOutcome.Index()
                    .Where(f => f.Item > 0)
                    .Select(f => $"{(EnrollmentOutcome)f.Index} {f.Item}")
            )
        );
    }

    [Fact]
    public void Flags_choose_the_period_ages_and_projects()
    {
        Assert.Equal(2 + 2, Import(Export(), new() { From = new(2024, 1, 9), To = new(2024, 1, 15) }).Nights);
        Assert.Equal(10, Import(Export(), ExportSettings.Parse(ages: "18-20", types: null)).Nights);
        Assert.Equal(3, Import(Export(), new() { Projects = ["night stop"] }).Nights);
        Assert.Equal(28, Import(Export(version: 2022), ExportSettings.Parse(ages: null, types: "0")).Nights);
        Assert.Contains(
            "knows nothing of other nights",
            Assert.Throws<CaseException>(() => Import(Export(), new() { To = new(2024, 3, 1) })).Message
        );
    }

    [Fact]
    public void Overlapping_enrollments_count_each_night_once()
    {
        const string NeverExited = "MORE,PERSON1,01,2024-01-05,H1,1,,,X1\n";
        var export = Export((name, text) => name == "Enrollment" ? text + NeverExited : text);

        var import = Import(export, ExportSettings.Parse(ages: "16-23", types: null));

        // The parent's two enrollments cover all of January between them, and the night shelter's youth has 3 nights.
        Assert.Equal(31 + 3, import.Nights);
    }

    [Theory]
    [MemberData(nameof(Forms))]
    public void Real_forms_give_the_clean_case(string form) => AssertClean(Export(SameCase[form]));

    [Fact]
    public void Encodings_and_nested_zips_give_the_clean_case()
    {
        AssertClean(Export(encoding: new UTF8Encoding(true)));
        AssertClean(Export(encoding: TextFile.Western));
        Directory.CreateDirectory(scratch["outer"]);
        ZipFile.CreateFromDirectory(
            Export(),
            scratch["outer/inner.zip"],
            CompressionLevel.Fastest,
            includeBaseDirectory: true
        );
        ZipFile.CreateFromDirectory(scratch["outer"], scratch["outer.zip"]);
        AssertClean(scratch["outer/inner.zip"]);
        AssertClean(scratch["outer.zip"]);
    }

    [Theory]
    [InlineData("Exit", "no bytes", "Exit.csv is empty")]
    [InlineData("Services", "gone", "Services.csv is missing")]
    [InlineData("Client", "no header", "No row has the headings")]
    [InlineData("Enrollment", "bad date", "row 2, column EntryDate")]
    [InlineData("Client", "bad quote", "never closed")]
    public void What_cannot_be_read_is_named_without_a_word_of_the_records(string file, string fault, string words)
    {
        string Spoil(string text) =>
            fault switch
            {
                "no bytes" => "",
                "no header" => text[(text.IndexOf('\n') + 1)..],
                "bad date" => text.Replace("2023-12-25", "FIRSTNAME"),
                "bad quote" => text.Replace("PERSON2,", "PERSON2,\""),
                _ => null,
            };
        var export = Export((name, text) => name == file ? Spoil(text) : text);

        var message = Assert.Throws<CaseException>(() => Import(export)).Message;
        Assert.Contains(words, message);
        Assert.All(SmallExport.Secrets, secret => Assert.DoesNotContain(secret, message));
    }

    [Fact]
    public void Other_archives_are_named()
    {
        File.WriteAllBytes(scratch["export.zip"], [0x37, 0x7A, 0xBC, 0xAF, 0x27, 0x1C]);
        Assert.Contains("7z archive", Assert.Throws<CaseException>(() => Import(scratch["export.zip"])).Message);
    }

    [Theory]
    [InlineData(
        "Inventory",
        "I3,02,1,2,",
        "I3,09,1,2,",
        "shows such nights as overflow. This touches 3 bed nights at Night Stop."
    )]
    [InlineData(
        "Inventory",
        "I1,01,1,3,",
        "I1,01,1,1,",
        "shows such nights as overflow. This touches 2 bed nights at Harbor"
    )]
    [InlineData("Inventory", "2024-01-20,,1", "2024-01-20,,", "no number of units")]
    [InlineData("Export", "wrong,3,2", "wrong,1,1", "marked as partial")]
    [InlineData("Disabilities", null, "", "missing or empty")]
    public void A_data_manager_is_warned(string file, string old, string with, string words) =>
        Assert.Contains(
            Import(Export((name, text) => name != file ? text : text.Replace(old ?? text, with))).Account.Warnings,
            w => w.Sentence.Contains(words)
        );

    [Fact]
    public void Nothing_personal_is_written_and_assumptions_stand_until_replaced()
    {
        var said = Tool.Succeed("import", "hmis", Export(SameCase["every row repeated"]), "--out", scratch["out/case"]);
        Tool.Succeed("plan", scratch["out/case"], "--out", scratch["out/plan"]);
        static string TextOf(string file) =>
            Path.GetExtension(file) == ".xlsx" ? Files.WorkbookTests.Part(file, _ => true) : File.ReadAllText(file);
        var files = Directory.GetFiles(scratch["out"], "*", SearchOption.AllDirectories);
        var written = said.Out + said.Error + string.Concat(files.Select(TextOf));
        Assert.All(SmallExport.Secrets, secret => Assert.DoesNotContain(secret, written));
        Assert.Contains("overflow night is assumed", File.ReadAllText(scratch["out/plan/report.html"]));

        scratch.Replace("out/case/offers.csv", ",194", ",210");
        Tool.Succeed("plan", scratch["out/case"], "--out", scratch["out/plan"]);
        var after = Tool.Page(scratch["out/plan"]);
        Assert.True(!after.Contains("overflow night is assumed") && after.Contains("not who was turned away"));
    }

    [Fact]
    public void A_fitted_population_has_the_occupancy_of_a_steady_history()
    {
        // For two years, and before them, two youth arrive each day and stay 10 and 90 nights: 100 on every night.
        var files = SmallExport.Files();
        files["Export"] = "ExportID,ExportStartDate,ExportEndDate\nX1,2022-01-01,2023-12-31\n";
        files["Client"] = "PersonalID,DOB,DOBDataQuality,Woman\n";
        files["Enrollment"] = "EnrollmentID,PersonalID,ProjectID,EntryDate,HouseholdID,RelationshipToHoH\n";
        files["Exit"] = "EnrollmentID,ExitDate\n";
        for (var day = -100; day < 730; day++)
        {
            foreach (var nights in new[] { 10, 90 })
            {
                var id = $"{day}x{nights}";
                var entry = new DateOnly(2022, 1, 1).AddDays(day);
                var exit = entry.AddDays(nights);
                files["Client"] += $"{id},2002-01-15,1,1\n";
                files["Enrollment"] += $"{id},{id},01,{entry:O},{id},1\n";
                files["Exit"] += exit.Year < 2024 ? $"{id},{exit:O}\n" : $"{id},\n";
            }
        }

        var import = Import(SmallExport.Write(scratch["export"], files), new() { FitPopulation = true, Scale = 1.5 });

        Assert.All(import.Nightly, youth => Assert.Equal(100, youth));
        Assert.Equal(100, import.Fit.Expected.Average(), 2.0);
        Assert.Equal([new(10, 0.5), new ObservedStay(90, 0.5)], import.Tables.Population.Stays);
        Assert.Equal(1.5 * 2 * 730, import.Tables.Valid().Tables.Population.Arrivals);
    }

    [Slow]
    [Theory]
    [InlineData("fy2022", 55, 10_167, 33, 819)]
    [InlineData("fy2024", 142, 9_288, 13, 4_771)]
    [InlineData("fy2026", 142, 9_288, 13, 4_771)]
    public void The_public_samples_plan_to_their_known_counts(string name, int youth, int nights, int most, int rows)
    {
        var import = Import(Machine.Shared($"hmis/{name}.zip"));
        CaseWriter.Write(scratch["case.xlsx"], CaseWriter.Tables(import.Tables));
        var plan = Core.Planning.Planner.Plan(CaseReader.Read(scratch["case.xlsx"]).OrThrow());
        Assert.Equal(
            (youth, nights, most, rows),
            (
                import.People,
                plan.BedNights.Total,
                plan.Usage.DailyBeds.Max(night => night.Total),
                import.Account.RowsByOutcome.Sum()
            )
        );
    }
}
