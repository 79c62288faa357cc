using System.IO.Compression;
using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Imports;
using ShelterPlan.Files.Imports.Hmis;
using ShelterPlan.Files.Tables;
using static ShelterPlan.Tests.Hmis.Town;

namespace ShelterPlan.Tests.Hmis;

/// <summary>
/// What an import tells of its shelters, its warnings and its refusals, and what reaches later reports.
/// </summary>
public sealed class AccountTests : IDisposable
{
    private const string Housed = "they list fewer beds at Youth House";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_table_of_shelters_accounts_for_every_bed()
    {
        var town = new Town()
            .Beds(House, beds: 10, "Vet")
            .Beds(House, beds: 6, "Other", availability: 3, to: 50)
            .Stay(House, entry: 16, exit: 26, age: 60);

        var line = Assert.Single(town.Import().Shelters);

        // The overflow beds are listed for half the nights.
        Assert.Equal(
            (15.0, 2.0, 40L, 10L, 10),
            (line.Listed, line.ForYouth, line.YouthNights, line.OtherNights, line.NightsOver)
        );
        Assert.Equal([new(3, "listed as overflow"), new UnavailableBeds(10, "for veterans only")], line.Unavailable);
    }

    [Fact]
    public void Warnings_are_one_for_each_kind_and_in_order_of_nights()
    {
        var town = new Town()
            .Project(Second)
            .Beds(Second, beds: 1)
            .Stay(Second, entry: 30, exit: 35)
            .Stay(Second, entry: 30, exit: 35);
        town.Stay(House, entry: 40, exit: 43, age: 25)
            .Stay(House, entry: 50, exit: 54, age: 14)
            .Stay(House, entry: 60, exit: 70, age: 27);
        town.Stay(House, entry: 70, exit: 100, relationship: 5);

        var warnings = town.Import().Account.Warnings.ToList();

        Assert.Equal(
            [HmisWarnings.NoOneHead, HmisWarnings.LowInventory, HmisWarnings.TooYoung(new()), HmisWarnings.NearAges],
            warnings.Select(warning => warning.Type)
        );
        Assert.Equal([30, 20 + 5, 4, 3], warnings.Select(warning => warning.Nights));
        Assert.Equal([House, Second], warnings[1].Projects);
    }

    [Fact]
    public void Open_stays_and_missing_nights_and_several_areas_are_warned_of()
    {
        // With a fifth exit the usual stay is known to be 10 nights. One open stay has lasted 100, and one only 30.
        var town = new Town().Stay(House, entry: 30, exit: 40).Stay(House, entry: 1, null).Stay(House, entry: 71, null);
        town.Project(Second, type: 1).Beds(Second, beds: 5, coc: "ZZ-501").Stay(Second, entry: 5, exit: 9);

        var warnings = town.Import().Account.Warnings.ToList();

        Assert.Equal(100, warnings.Single(warning => warning.Type == HmisWarnings.LongOpenStay).Nights);
        Assert.Contains(warnings, warning => warning.Type == HmisWarnings.NoBedNight);
        Assert.Contains(warnings, warning => warning.Text.EndsWith("ZZ-500, ZZ-501.", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(17, 1, "yes")]
    [InlineData(18, 1, "no")]
    [InlineData(17, 0, "no")]
    public void A_minor_who_exchanged_sex_needs_no_force_to_be_trafficked(int age, int exchanged, string expected)
    {
        var town = new Town().Stay(House, entry: 50, exit: 60, age).With("Exit", "ExchangeForSex", exchanged);
        town.With("Exit", "AskedOrForcedToExchangeForSex", value: 0).With("Exit", "CoercedToContinueWork", value: 0);

        var tables = town.Import().Tables;

        Assert.Equal(expected, tables.Youth[^1].Values[tables.Attributes.IndexOf("trafficking")]);
    }

    [Theory]
    [InlineData(2022, "Ethnicity")]
    [InlineData(2024, "HispanicLatinaeo")]
    [InlineData(2026, "HispanicLatinao")]
    public void Race_and_ethnicity_are_one_attribute(int version, string hispanic)
    {
        var town = new Town(version)
            .Stay(House, entry: 50, exit: 60)
            .With("Client", "BlackAfAmerican", value: 1)
            .With("Client", hispanic, value: 1);

        var tables = town.Import().Tables;

        Assert.Equal("black;hispanic or latino", tables.Youth[^1].Values[tables.Attributes.IndexOf("race")]);
    }

    [Slow]
    [Fact]
    public void Warnings_and_family_units_reach_every_report()
    {
        var town = new Town()
            .Project(Second)
            .Beds(Second, beds: 4, household: 3, units: 1)
            .Family(Second, entry: 11, exit: 21)
            .Stay(House, entry: 40, exit: 43, age: 25);
        Tool.Succeed("import", "hmis", Write(town), "--out", scratch["case"]);

        foreach (var command in new[] { "plan", "study", "simulate", "invest" })
        {
            var said = Tool.Succeed(command, scratch["case"], "--out", scratch[command]).Out;

            Assert.Contains(Housed, said);
            Assert.Contains("takes 2 beds and 0 family units", Tool.Page(scratch[command]));
            Assert.Contains("two years older than the chosen ages", Tool.Page(scratch[command]));
        }
    }

    [Slow]
    [Fact]
    public void The_headline_doubts_an_inventory_until_it_is_corrected()
    {
        Tool.Succeed("import", "hmis", Write(new Town()), "--out", scratch["case"]);
        string Headline() => Tool.Succeed("plan", scratch["case"], "--out", scratch["plan"]).Out;

        Assert.Contains(Housed, Headline());
        scratch.Replace("case/offers.csv", "bed,2,", "bed,3,");
        Assert.Contains("1 more bed on the busiest night.", Headline());
        Assert.DoesNotContain(Housed, Headline());
    }

    [Fact]
    public void A_shortage_is_not_laid_on_a_project_that_has_closed()
    {
        var plan = new Town().Project(Second, closes: 3).Beds(Second, beds: 20).Stay(Second, entry: 1, exit: 3).Plan();

        Assert.Equal(
            [House],
            plan.Usage.Offers.Where(offer => offer.PeakBeyond > 0).Select(offer => offer.Organization.Name)
        );
    }

    [Fact]
    public void Youth_in_listed_overflow_beds_cast_no_doubt_on_the_inventory() =>
        Assert.Empty(Assumption.LowInventories(new Town().Beds(House, beds: 2, availability: 3).Import().Tables));

    [Fact]
    public void Projects_are_left_out_and_put_back_on_the_command_line()
    {
        var town = new Town().Project(Second).Beds(Second, beds: 10, "Other").Stay(Second, entry: 1, exit: 9, age: 55);
        town.Project("Third").Beds("Third", beds: 5).Stay("Third", entry: 1, exit: 3);

        Tool.Succeed(
            "import",
            "hmis",
            Write(town),
            "--out",
            scratch["case"],
            "--put-back",
            Second,
            "--leave-out",
            "third"
        );

        Assert.Equal([Second, House], Tool.Rows(scratch["case/organizations.csv"]).Select(row => row["organization"]));
        Assert.Contains("Third,,0,left out by name", File.ReadAllText(scratch["case/import/shelters.csv"]));
    }

    [Fact]
    public void A_wrong_name_or_area_is_refused_with_the_right_one()
    {
        Assert.Contains("Did you mean \"Youth House\"", Refusal(new Town(), new() { LeaveOut = ["Youth Huose"] }));
        Assert.Contains("The export has ZZ-500", Refusal(new Town(), new() { Area = "ZZ-999" }));
    }

    [Fact]
    public void No_youth_left_is_told_with_its_cause()
    {
        Assert.Contains(
            "Outside the chosen ages: 4. Check --ages, which is 10-12.",
            Refusal(new Town(), new() { Ages = new(10, 12) })
        );
        Assert.Contains("with birth dates", Refusal(new Town().Rewrite("Client", "DOB", _ => ""), new()));
        Assert.Contains("Check --from and --to", Refusal(new Town(), new() { From = new(2025, 3, 1) }));
        Assert.Contains("Check --project-types", Refusal(new Town(), new() { ProjectTypes = [2] }));
        Assert.Contains("Check --leave-out", Refusal(new Town(), new() { LeaveOut = [House] }));
        Assert.Contains(
            "Excel has not changed its IDs",
            Refusal(new Town().Rewrite("Client", "PersonalID", _ => "1E+15"), new())
        );
    }

    [Fact]
    public void Two_exports_in_one_place_are_named_as_such()
    {
        var first = Write(new Town(), "folders/first");
        Write(new Town(), "folders/second");
        Directory.CreateDirectory(scratch["zips"]);
        ZipFile.CreateFromDirectory(first, scratch["zips/first.zip"]);
        ZipFile.CreateFromDirectory(first, scratch["zips/second.zip"]);
        ZipFile.CreateFromDirectory(scratch["folders"], scratch["folders.zip"]);
        ZipFile.CreateFromDirectory(scratch["zips"], scratch["zips.zip"]);
        File.Copy(Path.Join(first, "Enrollment.csv"), Path.Join(first, "Enrollment (2).csv"));

        Assert.All(["folders", "zips", "folders.zip", "zips.zip", "folders/first"], place =>
            Assert.Contains("more than one export", Refusal(scratch[place]))
        );
    }

    [Theory]
    [InlineData("Q5a", "APR or CAPER")]
    [InlineData("LSAReport", "LSA report")]
    [InlineData("Budget", "not an HMIS CSV export")]
    public void Other_reports_are_named(string file, string words) =>
        Assert.Contains(words, Refusal(SmallExport.Write(scratch["report"], new() { [file] = "a,b\n1,2\n" })));

    private static string Refusal(Town town, ExportSettings options) =>
        Assert.Throws<CaseException>(() => town.Import(options)).Message;

    private static string Refusal(string path) =>
        Assert
            .Throws<CaseException>(() =>
            {
                using var source = TableSource.Open(path);
                return HmisImport.Read(source, new());
            })
            .Message;

    private string Write(Town town, string folder = "export") => SmallExport.Write(scratch[folder], town.Texts());
}
