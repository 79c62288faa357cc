using System.IO.Compression;
using ShelterPlan.Runs;
using ShelterPlan.Tests.Imports;

namespace ShelterPlan.Tests.Hmis;

/// <summary>
/// Invented exports, counted by HUD's programming specifications and by the Runaway and Homeless Youth Act.
/// </summary>
public sealed class HudRulesTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("services-only", "0,13", 56)]
    [InlineData("moves-in-at-exit", "0,3,13", 28)]
    public void Nights_in_rapid_rehousing_are_HUDs(string export, string types, int nights) =>
        Assert.Equal(nights, HmisRun.Execute(PathOf(export), new() { ProjectTypes = types }).YouthByNight.Sum());

    [Fact]
    public void Every_night_of_a_Basic_Centers_younger_youth_is_warned_of_with_the_ages_that_take_them_in()
    {
        var run = HmisRun.Execute(PathOf("basic-center-ages"));

        Assert.Equal(125, run.YouthByNight.Sum());
        Assert.Matches("Youth under 16.*touches 167 bed nights at Basic Center.*--ages 0-24", run.WarningText());
        Assert.Equal(292, HmisRun.Execute(PathOf("basic-center-ages"), new() { Ages = "0-24" }).YouthByNight.Sum());
    }

    [Theory]
    [InlineData("Funder", "P1,22", "P1,22", 21, 540)]
    [InlineData("Funder", "P2,24", "P2,23", 21, 540)]
    [InlineData("Funder", "P1,22", "P1,43", null, 540)]
    [InlineData("Funder", "P1,22,,G1,2020-01-01,", "P1,22,,G1,2020-01-01,2024-09-30", null, 540)]
    [InlineData("Exit", "2025-01-20", "2025-06-20", null, 540)]
    public void A_grant_limits_stays_while_it_runs_and_if_the_stays_keep_to_it(
        string file,
        string old,
        string text,
        int? emergency,
        int? transitional
    )
    {
        var run = HmisRun.Execute(Changed("stay-limits", file, old, text), new() { FitPathways = true });

        Assert.Equal([emergency, transitional], run.Tables.Services.Select(service => service.MaxNights));
    }

    [Fact]
    public void A_large_Basic_Center_is_warned_of_and_not_capped()
    {
        var files = SmallExport.Files();
        files["Inventory"] = files["Inventory"].Replace("I1,01,1,3,", "I1,01,1,24,");
        files["Funder"] = "ProjectID,Funder\n01,22\n";

        var run = HmisRun.Execute(SmallExport.Write(scratch["export"], files));

        Assert.Contains("A Basic Center has over 20 beds", run.WarningText());
        Assert.Contains("Rest 24", run.Beds());
    }

    [Fact]
    public void A_Funder_file_that_cannot_be_read_stops_nothing()
    {
        var files = SmallExport.Files();
        files["Funder"] = "ProjectID,Funder\n01,22,slipped\n";

        Assert.Contains(
            "Funder.csv cannot be read",
            HmisRun.Execute(SmallExport.Write(scratch["export"], files)).WarningText()
        );
    }

    [Fact]
    public void Exits_to_permanent_housing_are_counted_by_HUDs_measure()
    {
        var run = HmisRun.Execute(PathOf("destinations"), new() { FitPathways = true });

        run.Write(scratch["report"]);

        var summary = Tool.Summary(scratch["report"]);
        Assert.Equal(
            (17, 31, 5),
            ((int)summary["exits_permanent"], (int)summary["exits_counted"], (int)summary["exits_unknown"])
        );
        Assert.Equal(17.0 / 31, (double)summary["permanent_exit_share"], 1e-6);
        Assert.Contains("5 are unknown", File.ReadAllText(scratch["report/report.html"]));
    }

    [Fact]
    public void That_measure_takes_each_youths_last_exit_and_none_of_one_who_came_back()
    {
        // The youth of the 3rd row exits to family (423) and is there again as the 5th, whose exit is unknown.
        var export = Changed("destinations", "Enrollment", "EN20,C19,", "EN20,C11,");
        Change(export, "Enrollment", "EN24,C23,", "EN24,C15,");
        Change(export, "Exit", "2025-02-12", "");

        HmisRun.Execute(export).Write(scratch["report"]);

        var summary = Tool.Summary(scratch["report"]);
        Assert.Equal((15, 28), ((int)summary["exits_permanent"], (int)summary["exits_counted"]));
    }

    [Fact]
    public void Foster_care_and_juvenile_justice_are_groups_where_they_are_recorded()
    {
        var files = SmallExport.Files();
        var plain = HmisRun.Execute(SmallExport.Write(scratch["plain"], files)).Tables;
        var rows = files["Enrollment"]
            .TrimEnd()
            .Split('\n')
            .Select(row =>
                row
                + row[..9] switch
                {
                    "Enrollmen" => ",FormerWardChildWelfare,FormerWardJuvenileJustice",
                    "ENROLLED1" => ",1,0",
                    _ => ",8,",
                }
            );
        files["Enrollment"] = string.Join('\n', rows);

        var tables = HmisRun.Execute(SmallExport.Write(scratch["export"], files)).Tables;

        Assert.DoesNotContain("foster_care", plain.Attributes);
        Assert.Equal(["foster_care", "juvenile_justice"], tables.Attributes.TakeLast(2));
        Assert.Equal(
            ["yes/no", "/"],
            tables.Youth.Select(youth => string.Join('/', youth.Values.TakeLast(2))).Distinct()
        );
    }

    [Fact]
    public void Enrollments_that_abut_or_have_no_night_are_warned_of()
    {
        var files = SmallExport.Files();
        foreach (var day in Enumerable.Range(11, 12))
        {
            files["Enrollment"] += $"\nMORE{day},PERSON6,01,2024-01-{day},M{day},1,,,X1";
            files["Exit"] += $"\nM{day},MORE{day},2024-01-{(day < 17 ? day + 1 : day)},,,";
        }

        var warnings = HmisRun.Execute(SmallExport.Write(scratch["export"], files)).WarningText();

        Assert.Contains("count no night. (6 rows", warnings);
        Assert.Contains("the same youth left the same shelter", warnings);
    }

    [Fact]
    public void A_Continuum_of_Care_is_found_by_the_city_of_its_projects()
    {
        var export = scratch["export"];
        ZipFile.ExtractToDirectory(Machine.Fixture("faults/hmis/two-areas.zip"), export);
        var codes = Tool.Rows(Path.Join(export, "Inventory.csv")).Select(row => row["CoCCode"]).Distinct().ToList();
        File.WriteAllText(
            Path.Join(export, "ProjectCoC.csv"),
            $"CoCCode,City\n{codes[0]},Elmton\n{codes[1]},Oakford\n"
        );

        var byName = HmisRun.Execute(export, new() { ContinuumOfCare = "oakford" });

        Assert.Equal(HmisRun.Execute(export, new() { ContinuumOfCare = codes[1] }).Beds(), byName.Beds());
        Assert.NotEqual(HmisRun.Execute(export).Beds(), byName.Beds());
    }

    private static string PathOf(string export) => Machine.Fixture($"faults/hud/{export}.zip");

    private static void Change(string folder, string file, string old, string text)
    {
        var path = Path.Join(folder, $"{file}.csv");
        Assert.Contains(old, File.ReadAllText(path));
        File.WriteAllText(path, File.ReadAllText(path).Replace(old, text));
    }

    private string Changed(string export, string file, string old, string text)
    {
        ZipFile.ExtractToDirectory(PathOf(export), scratch["export"]);
        Change(scratch["export"], file, old, text);
        return scratch["export"];
    }
}
