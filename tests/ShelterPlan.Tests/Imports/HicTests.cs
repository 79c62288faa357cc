using ShelterPlan.Core.Cases;
using ShelterPlan.Runs;
using static ShelterPlan.Tests.Imports.Given;

namespace ShelterPlan.Tests.Imports;

public class HicTests
{
    // Youth have 10 + 4 emergency beds, and 6 transitional beds in 3 family units. Door's 30 residents are in 20 beds,
    // of which half are for youth.
    public const string Projects = """
        HudNum,Year,Organization Name,Project Name,Project Type,Inventory Type,Beds HH w/ Children,Units HH w/ Children,Youth Beds HH w/ Children,Beds HH w/o Children,Youth Beds HH w/o Children,Beds HH w/ only Children,Total Seasonal Beds,PIT Count
        ZZ-500,2025,Aid,Door,ES,C,0,0,0,20,10,0,7,30
        ZZ-500,2025,Aid,Nest,ES,C,0,0,0,0,0,4,0,3
        ZZ-500,2025,Aid,Steps,TH,C,6,3,6,0,0,0,0,4
        ZZ-500,2025,Aid,Later,TH,U,0,0,0,9,9,0,0,0
        ZZ-500,2025,Aid,Keys,RRH,C,0,0,0,9,9,0,0,9
        ZZ-500,2025,Aid,Mission,ES,C,0,0,0,50,0,0,0,50
        ZZ-500,2024,Aid,Door,ES,C,0,0,0,20,2,0,0,10
        ZZ-501,2025,Aid,Far,ES,C,0,0,0,9,9,0,0,9
        """;

    public const string Totals = """
        ,Emergency Shelter (ES),Transitional Housing (TH)
        CoC Number,Dedicated Youth Beds (ES),Dedicated Youth Beds (TH)
        ZZ-500a,"1,200",.
        ZZ-501,0,0
        Total,"1,200",0
        a ZZ-500 lies in two states.,,
        """;

    public const string Count = """
        CoC Number,Count Types,Overall Homeless Unaccompanied Youth (Under 25),Overall Homeless Parenting Youth (Under 25),Overall Homeless Unaccompanied Youth Under 18,Sheltered ES Homeless Unaccompanied Youth (Under 25),Unsheltered Homeless Unaccompanied Youth (Under 25)
        ZZ-500,Sheltered and Unsheltered Count,45,5,10,31,6
        ZZ-501,Sheltered-Only Count,8,0,0,8,0
        """;

    // The areas of the inventory in faults/hud. The second had no count outside shelters.
    public const string NamedCount = """
        CoC Number,CoC Name,Count Types,Homeless Unaccompanied Youth (Under 25) 2024,Homeless Unaccompanied Youth Under 18,Unsheltered Homeless Unaccompanied Youth (Under 25)
        IL-512,Saint Elmo/Elm County CoC,Sheltered and Unsheltered Count,30,0,0
        AR-508,Elm Valley CoC,Sheltered-Only Count,7,0,5
        """;

    private static string ByProject => File.ReadAllText(Machine.Fixture("faults/hud/hic-by-project.csv"));

    [Theory]
    [InlineData(
        "CoC Number,Total Beds for Households with only Children (ES),Dedicated Youth Beds (ES),Dedicated Youth "
            + "Beds (TH)\nAR-508,14,14,6"
    )]
    [InlineData(null)]
    public void Adults_never_have_minors_beds_even_where_no_minor_was_counted(string totals)
    {
        var read = Core.Cases.Case.Check(
            Hic(Csv(totals ?? ByProject), new() { ContinuumOfCare = "AR-508" }, Csv(NamedCount)).Tables
        );
        var drawn = read.OrThrow().Sample(1, 1);

        var plan = Core.Planning.Planner.Plan(drawn);

        Assert.Empty(read.Problems);
        Assert.Equal(drawn.Tables.StaysByNight().Sum(), plan.BedNights.Overflow);
    }

    [Fact]
    public void A_plan_from_old_counts_says_so_and_its_update_moves_on()
    {
        using var scratch = new Scratch();
        var options = new HicOptions { ContinuumOfCare = "ZZ-500", Year = 2024 };
        var late = Hic(Csv(Projects), options with { PlanFrom = new(2027, 7, 1) }).Tables;
        Assert.Contains("end on Jan 31, 2024", Assert.Single(Assumption.Marks(late, AssumedFigure.Extrapolated)).Text);

        var counts = Projects.Replace(
            "ZZ-500,2024,Aid,Door,ES,C,0,0,0,20,2,",
            "ZZ-500,2023,Aid,Door,ES,C,0,0,0,20,10,"
        );
        var first = Hic(Csv(counts), options with { Year = 2023, PlanFrom = new(2023, 7, 1) }).Tables;
        ShelterPlan.Files.CaseWriter.Write(first, scratch["case"]);
        File.WriteAllText(scratch["counts.csv"], counts.Replace(",2023,", ",2024,"));
        var updated = HicRun.Execute(scratch["counts.csv"], options with { Update = scratch["case"] });
        Assert.Equal(new DateOnly(2024, 7, 1), updated.Tables.StartDate);
    }

    [Fact]
    public void Youth_outside_shelters_who_are_carried_over_are_said_to_be_and_make_no_floor()
    {
        var tables = Hic(Csv(ByProject), new() { ContinuumOfCare = "AR-508" }, Csv(NamedCount)).Tables;

        var notes = string.Concat(tables.Assumptions.Select(note => note.Text));
        Assert.Contains("the 5 youth with no shelter are carried over from 2023", notes);
        Assert.DoesNotMatch("were not counted|On the night of the count", notes);
        Assert.False(Assumption.IsFloor(tables));
    }

    [Fact]
    public void The_count_is_read_as_HUD_publishes_it_and_nothing_is_said_of_what_it_lacks()
    {
        var run = HicRun.Execute(
            Machine.Fixture("faults/hud/hic-by-project.csv"),
            new()
            {
                PointInTime = Machine.Fixture("faults/hud/pit.xlsb"),
                ContinuumOfCare = "IL-512",
                Stay = 60,
            }
        );

        Assert.Contains("34 unaccompanied and 4 parenting youth.", string.Concat(run.Answer));
        Assert.Contains("does not say how many youth are minors", run.WarningText());
    }

    [Fact]
    public void A_carried_over_count_with_no_figure_for_youth_names_none()
    {
        const string Text = "CoC Number,Count Types,Homeless Unaccompanied Youth (Under 25),Unsheltered Homeless";

        var run = Hic(
            Csv(ByProject),
            new() { ContinuumOfCare = "AR-508" },
            Csv($"{Text}\nAR-508,Sheltered-Only Count,7,50")
        );

        Assert.Contains("so the youth with no shelter are carried", string.Concat(Assumption.Standing(run.Tables)));
    }

    [Fact]
    public void An_area_is_found_by_words_of_its_name()
    {
        HicRun Find(string name) => Hic(Csv(ByProject), new() { ContinuumOfCare = name }, Csv(NamedCount));

        Assert.All(["st. elmo", "Elm, IL", "count", "IL-512 Saint Elmo"], name =>
            Assert.Equal(35, Find(name).EmergencyBeds)
        );
        Assert.Contains("AR-508 Elm Valley CoC; IL-512 Saint Elmo/Elm County CoC", Refusal(() => Find("Elm")));
        Assert.Contains("Did you mean \"Valley\"?", Refusal(() => Find("Vallie")));
        Assert.Contains("--pit", Refusal(() => Hic(Csv(ByProject), new() { ContinuumOfCare = "Elm" })));
    }

    [Slow]
    [Theory]
    [InlineData("IL-512", "find 31 more beds on the busiest night")]
    [InlineData("San Jose", "664 youth with no shelter are carried over from 2023")]
    [InlineData("Seattle", "counts for WA-500")]
    public void HUDs_own_files_are_read_by_its_rules(string area, string words)
    {
        using var scratch = new Scratch();
        var inventory = Machine.Shared("records/2024-HIC-Counts-by-CoC.csv");
        var count = Machine.Shared("records/2024-PIT-Counts-by-CoC.csv");

        Tool.Succeed(
            "import",
            "hic",
            inventory,
            "--pit",
            count,
            "--coc",
            area,
            "--stay",
            "60",
            "--out",
            scratch["case"]
        );
        Tool.Succeed("plan", scratch["case"], "--out", scratch["plan"]);

        Assert.Contains(words, File.ReadAllText(scratch["plan/report.html"]));
    }

    [Fact]
    public void With_no_count_the_demand_is_the_residents_of_the_youth_beds_and_a_floor()
    {
        var run = Hic(Csv(Projects), new() { ContinuumOfCare = "zz500" });

        Assert.Equal((14, 6), (run.EmergencyBeds, run.TransitionalBeds));
        Assert.Equal("Aid: Door 10, Aid: Nest 4, Aid: Steps 6", run.Beds());
        Assert.Equal((15 + 3 + 4) * 365 / 73, run.Tables.Population.Arrivals);
        Assert.True(Assumption.IsFloor(run.Tables));
        Assert.Equal(8, run.Account().Values.Sum());
        Assert.Equal(2, Hic(Csv(Projects), new() { ContinuumOfCare = "ZZ-500", Year = 2024 }).EmergencyBeds);
    }

    [Fact]
    public void A_count_gives_the_demand_and_children_then_hold_their_beds()
    {
        var run = Hic(Csv(Projects), new() { ContinuumOfCare = "ZZ-500" }, Csv(Count));

        Assert.Equal(50 * 365 / 73, run.Tables.Population.Arrivals);
        Assert.Equal([10, 4, 3], run.Tables.Offers.Select(offer => Supply.DaysOf(offer, run.Tables)[1].Free));
        Assert.Equal([new("Aid: Nest", "minor", "yes")], run.Tables.Eligibility);
        Assert.Contains(new("minor", "yes", 0.2), run.Tables.Population.Shares);
        Assert.Contains("not meant for youth: 31 unaccompanied", string.Concat(Assumption.Standing(run.Tables)));
        Assert.False(Assumption.IsFloor(run.Tables));
    }

    [Fact]
    public void Totals_are_read_under_two_rows_of_headings_and_above_footnotes()
    {
        var none = Hic(Csv(Totals), new() { ContinuumOfCare = "ZZ-501" }, Csv(Count));

        Assert.Equal(
            "Emergency shelters 1200, Transitional housing 0",
            Hic(Csv(Totals), new() { ContinuumOfCare = "ZZ-500" }).Beds()
        );
        Assert.True(Assumption.IsFloor(none.Tables));
        Assert.Equal(0, Core.Planning.Planner.Plan(none.Tables.Valid()).BedNights.Unmet);
        Assert.Contains("--pit", Refusal(() => Hic(Csv(Totals), new() { ContinuumOfCare = "ZZ-501" })));
        Assert.Contains("ZZ-500 and ZZ-501", Refusal(() => Hic(Csv(Totals), new() { ContinuumOfCare = "ZZ-600" })));
        Assert.Contains("has 2 Continuums", Refusal(() => Hic(Csv(Totals), new())));
    }

    [Fact]
    public void Of_a_sheet_for_each_year_the_latest_is_read_with_the_count_of_the_same_year()
    {
        const string Beds = "CoC Number,Dedicated Youth Beds (ES),Dedicated Youth Beds (TH)\nZZ-500";
        const string Youth = "CoC Number,Homeless Unaccompanied Youth (Under 25)";
        string[] inventory = [$"2023:{Beds},3,0", $"2024:{Beds},4,0", "Revisions:CoC Number,Note\nZZ-500,merged"];
        string[] counts = [$"2025:{Youth}\nZZ-500,25", $"Older:{Youth} 2024\nZZ-500,24"];

        var latest = Hic(Book(inventory), new(), Book(counts));
        var earlier = Hic(Book(inventory), new() { Year = 2023 }, Book(counts));

        Assert.Equal((4, 24), (latest.EmergencyBeds, latest.YouthByNight.Single()));
        Assert.Empty(latest.Warnings);
        Assert.Equal(3, earlier.EmergencyBeds);
        Assert.Contains("those of 2023, and the youth those of 2025", earlier.WarningText());
        Assert.Contains("no count of ZZ-500 for 2019", Refusal(() => Hic(Book(inventory), new() { Year = 2019 })));
    }
}
