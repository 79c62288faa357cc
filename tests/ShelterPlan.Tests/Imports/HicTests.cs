using ShelterPlan.Core.Cases;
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
