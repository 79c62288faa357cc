using System.Text;
using ShelterPlan.Core.Cases;
using ShelterPlan.Runs;
using ShelterPlan.Tests.Hmis;
using static ShelterPlan.Tests.Imports.Given;

namespace ShelterPlan.Tests.Pathways;

public class PathwayImportTests
{
    /// <summary>
    /// Four years of a settled system. Two youth a day stay 10 to 30 nights in shelter. Then 30% move into rapid
    /// rehousing for 100 to 300, enrolled a week before they move in; 30% are housed, and the rest leave. Half of those
    /// who leave come back, after 60 days on average.
    /// </summary>
    private static Dictionary<string, string> Export(int version)
    {
        var random = new Random(5);
        var start = new DateOnly(2020, 1, 1);
        var (housed, left) = version == 2022 ? (10, 12) : (410, 312);
        var clients = new StringBuilder(
            $"PersonalID,DOB,DOBDataQuality,{(version == 2022 ? "Female,Male,NoSingleGender" : "Woman,Man,NonBinary")}\n"
        );
        var enrollments = new StringBuilder(
            "EnrollmentID,PersonalID,ProjectID,EntryDate,MoveInDate,HouseholdID,RelationshipToHoH\n"
        );
        var exits = new StringBuilder("ExitID,EnrollmentID,ExitDate,Destination\n");
        var id = 0;
        int Stay(int person, string project, int day, int nights, int destination)
        {
            id++;
            var moveIn = project == "R" ? $"{start.AddDays(day):O}" : "";
            enrollments.Append(
                CultureInfo.InvariantCulture,
                $"{id},P{person},{project},{start.AddDays(project == "R" ? day - 7 : day):O},{moveIn},H{id},1\n"
            );
            exits.Append(CultureInfo.InvariantCulture, $"{id},{id},{start.AddDays(day + nights):O},{destination}\n");
            return day + nights;
        }

        for (var person = 0; person < 2 * 2000; person++)
        {
            clients.Append(CultureInfo.InvariantCulture, $"P{person},2000-06-15,1,1,0,0\n");
            for (var day = random.Next(-539, 1461); day < 1461; )
            {
                var way = random.NextDouble();
                day = Stay(person, "S", day, random.Next(10, 31), way < 0.6 ? housed : left);
                if (way < 0.3)
                {
                    Stay(person, "R", day, random.Next(100, 301), housed);
                }

                day = way < 0.8 ? int.MaxValue : day + 1 + (int)(-60 * Math.Log(1 - random.NextDouble()));
            }
        }

        return new()
        {
            ["Export"] =
                "ExportID,ExportDate,ExportStartDate,ExportEndDate,ExportPeriodType,ExportDirective\nX,2024-01-20,2020-01-01,2023-12-31,3,2\n",
            ["Project"] =
                version == 2022
                    ? "ProjectID,ProjectName,ProjectType,TrackingMethod\nS,Door,1,0\nR,Keys,13,\n"
                    : "ProjectID,ProjectName,ProjectType\nS,Door,0\nR,Keys,13\n",
            ["Inventory"] =
                "InventoryID,ProjectID,HouseholdType,BedInventory,InventoryStartDate,InventoryEndDate\n1,S,1,200,2010-01-13,\n2,R,1,400,2010-01-13,\n",
            ["Client"] = $"{clients}",
            ["Enrollment"] = $"{enrollments}",
            ["Exit"] = $"{exits}",
        };
    }

    [Slow]
    [Theory]
    [InlineData(2022)]
    [InlineData(2024)]
    public void The_steps_shares_stays_and_returns_of_a_made_up_system_are_found_again(int version)
    {
        using var scratch = new Scratch();
        var run = HmisRun.Execute(SmallExport.Write(scratch["export"], Export(version)), new() { FitPathways = true });

        var population = run.Tables.Population;
        Pathway Way(string from, string to) => population.Pathways.Single(row => row.From == from && row.To == to);
        double Stay(string bed) =>
            population.Stays.Where(stay => stay.Service == bed).Sum(stay => stay.Days * stay.Weight);
        Assert.Equal(0.3, Way("emergency", "rapid rehousing").Share, 0.025);
        Assert.Equal(0.3, Way("emergency", "housed").Share, 0.025);
        Assert.Equal(1, Way("rapid rehousing", "housed").Share);
        Assert.Equal(0.5, Way("left", "emergency").Share, 0.04);
        Assert.Equal(60, Way("left", "emergency").AfterDays.Value, 7.0);
        Assert.DoesNotContain(population.Pathways, row => row.From == "housed");
        Assert.Equal(20, Stay("emergency"), 0.5);
        Assert.Equal(200, Stay("rapid rehousing"), 6.0);
        Assert.True(run.Tables.Services.Single(service => service.Name == "rapid rehousing").IsHousing);

        // By Little's law, 2.5 entries a day fill 50 beds, and 0.75 fill 150.
        var simulated = run.Tables.Blocking(replications: 20);
        Assert.Equal(50, simulated.Occupied[0], 2.5);
        Assert.Equal(150, simulated.Occupied[1], 10.0);
    }

    [Slow]
    [Theory]
    [InlineData("fy2022.zip")]
    [InlineData("fy2024.zip")]
    public void A_fitted_pathway_has_each_kinds_own_occupancy_and_shows_both(string file)
    {
        using var scratch = new Scratch();
        Tool.Succeed("import", "hmis", Machine.Shared($"hmis/{file}"), "--pathways", "--out", scratch["case"]);

        var bedTypes = Tool.Summary(scratch["case/import"])["kinds"].AsArray();
        Assert.True(bedTypes.Count >= 4);
        Assert.All(bedTypes, bedType =>
            Assert.Equal(
                (double)bedType["mean_youth"],
                (double)bedType["fitted_mean_youth"],
                Math.Max(0.5, 0.15 * (double)bedType["mean_youth"])
            )
        );
        Tool.Succeed(
            "simulate",
            scratch["case"],
            "--turn-away",
            "--replications",
            "5",
            "--foresight",
            "1",
            "--out",
            scratch["out"]
        );
    }

    [Fact]
    public void An_export_with_hardly_any_exits_still_gives_a_valid_case_that_says_what_it_assumed()
    {
        using var scratch = new Scratch();
        var run = HmisRun.Execute(
            SmallExport.Write(scratch["export"], SmallExport.Files()),
            new() { FitPathways = true }
        );

        Assert.NotNull(Case.Check(run.Tables).Case);
        Assert.Contains(Assumption.Standing(run.Tables), text => text.Contains("has no Destination"));
    }

    [Fact]
    public void A_census_has_a_kind_for_each_type_of_program_with_arrivals_of_its_own()
    {
        const string Text = """
            Date,Organization,Program Type,Census,Capacity
            2026-03-14,Elm,Emergency,6,10
            2026-03-14,Elm,Transitional,20,20
            2026-03-14,Oak,Emergency,4,5
            """;

        var run = Census(Text, new() { Stay = 10, TransitionalStay = 200 });

        Assert.Equal("Elm (emergency) 10, Elm (transitional) 20, Oak 5", run.Beds());
        Assert.Equal(["emergency", "transitional", "emergency"], run.Tables.Offers.Select(offer => offer.Service));
        Assert.Equal((10 / 10.0) + (20 / 200.0), run.Tables.Population.Arrivals, 6);
        Assert.Equal(0.1 / 1.1, run.Tables.Population.PatternOf("transitional").Share.Value, 5);
    }

    [Fact]
    public void A_list_tells_kinds_by_names_and_never_by_where_youth_went()
    {
        const string Text = """
            Program,Date In,Date Out,Exit Destination
            Harbor House,2026-03-01,2026-03-05,Transitional housing
            Harbor House,2026-03-02,2026-03-04,Transitional housing
            Elm TLP,2026-03-01,2026-03-20,Emergency shelter
            Elm TLP,2026-03-03,2026-03-15,Emergency shelter
            """;

        Assert.Equal(
            ["emergency", "transitional", "emergency", "transitional"],
            Stays(Text).Tables.Needs.Select(need => need.Service)
        );
        Assert.Equal("bed", Assert.Single(Stays(Text, new() { Columns = ["kind="] }).Tables.Services).Name);
        Assert.Equal(
            [0.5, 0.5],
            Stays(Text, new() { FitPopulation = true }).Tables.Population.Patterns.Select(row => row.Share)
        );
    }
}
