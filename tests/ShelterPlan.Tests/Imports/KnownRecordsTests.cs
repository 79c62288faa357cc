using System.Text;
using ShelterPlan.Runs;

namespace ShelterPlan.Tests.Imports;

/// <summary>Outside files, whose figures were counted apart from this program.</summary>
public class KnownRecordsTests
{
    [Slow]
    [Theory]
    [InlineData("stays-plain.csv", "", "bed_nights 13760 nights 714")]
    [InlineData("stays-as-kept.csv", "", "bed_nights 13510 nights 714")]
    [InlineData("toronto-daily-youth-2023.csv", "--stay 60", "nights 94 mean_youth 578.3 mean_beds 593.4")]
    [InlineData(
        "toronto-daily-youth-2024.csv",
        "--stay 60 --where SECTOR=Youth",
        "nights 85 mean_youth 666.4 mean_beds 678.5"
    )]
    [InlineData("2024-HIC-Counts-by-CoC.csv", "--stay 60 --coc NY-600", "emergency_beds 597 transitional_beds 173")]
    [InlineData(
        "2024-HIC-Counts-by-CoC.csv",
        "--stay 60 --coc AK-500 --pit PIT",
        "emergency_beds 48 transitional_beds 76 unaccompanied_youth 141 parenting_youth 8"
    )]
    [InlineData("hic-2024-project-AK-500.csv", "--stay 60", "emergency_beds 48 transitional_beds 76")]
    [InlineData(
        "hic-2014-project-youth.xlsx",
        "--stay 365 --coc NY-600 --pit PIT",
        "emergency_beds 283 transitional_beds 345 unaccompanied_youth 6823 parenting_youth 3734"
    )]
    public void Each_gives_its_figures_and_a_case_that_runs(string file, string flags, string figures)
    {
        using var scratch = new Scratch();
        var given = flags
            .Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(flag => flag == "PIT" ? Machine.Shared("records/2024-PIT-Counts-by-CoC.csv") : flag);

        Tool.Succeed(["import", Machine.Shared($"records/{file}"), "--out", scratch["case.xlsx"], .. given]);
        var planned = Tool.Succeed("plan", scratch["case.xlsx"], "--out", scratch["plan"]);
        Tool.Succeed(
            "simulate",
            scratch["case.xlsx"],
            "--out",
            scratch["simulated"],
            "--replications",
            "2",
            "--foresight",
            "0"
        );

        var summary = Tool.Summary(scratch["case-import"]);
        Assert.All(figures.Split(' ').Chunk(2), pair =>
            Assert.Equal(double.Parse(pair[1], CultureInfo.InvariantCulture), (double)summary[pair[0]], 0.05)
        );
        Assert.DoesNotContain("beds hold every youth", planned.Out);
    }

    [Fact]
    public void An_invented_intake_sheet_goes_from_its_rows_to_a_plan()
    {
        using var scratch = new Scratch();
        File.WriteAllText(scratch["intake.csv"], Given.IntakeSheet(), Encoding.Latin1);

        Tool.Succeed(
            "import",
            scratch["intake.csv"],
            "--out",
            scratch["case.xlsx"],
            "--beds",
            "Elm Street=5",
            "--beds",
            "Café Corner=5"
        );
        var planned = Tool.Succeed("plan", scratch["case.xlsx"], "--out", scratch["plan"]);

        // One entry a day for 15 nights each fills 15 beds, and there are 10.
        Assert.Equal(3900, (int)Tool.Summary(scratch["case-import"])["bed_nights"]);
        Assert.Contains("find 5 more beds on the busiest night", planned.Out);
    }

    [Slow]
    [Theory]
    [InlineData("fy2022", 10_167)]
    [InlineData("fy2024", 9_288)]
    public void Youth_drawn_from_a_fitted_export_have_its_nights(string name, int nights)
    {
        var fitted = HmisRun.Execute(Machine.Shared($"hmis/{name}.zip"), new() { FitPopulation = true }).Tables.Valid();

        var drawn = Enumerable
            .Range(1, 300)
            .Select(draw => fitted.Sample(1, draw))
            .Average(one => one.BedNeeds().Sum(need => one.Needs[need].Duration));

        Assert.Equal(1, drawn / nights, 0.08);
    }
}
