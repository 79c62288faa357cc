using static ShelterPlan.Tests.Imports.Given;

namespace ShelterPlan.Tests.Imports;

/// <summary>
/// One census in several forms. From March 1 to May 31, Youth Haven has 10, 11 and 12 youth in turn in 15 beds, and
/// Open Door 20 and 22 in turn in 25.
/// </summary>
public class CensusFormTests
{
    private const int Nights = 92;

    private static IEnumerable<int> Nightly => Enumerable.Range(0, Nights).Select(night => Haven(night) + Door(night));

    [Theory]
    [InlineData("Beds Available,Capacity")]
    [InlineData("Unoccupied,Total")]
    [InlineData("Beds Not In Use,Max")]
    [InlineData("Vacant,Total Beds Available")]
    public void Those_who_stayed_are_the_beds_less_the_vacant_ones(string headings)
    {
        var run = Census(Long(headings, (youth, beds) => $"{beds - youth},{beds}"));

        Assert.Equal(Nightly, run.YouthByNight);
        Assert.Equal("Open Door 25, Youth Haven 15", run.Beds());
    }

    [Fact]
    public void Beds_out_of_use_hold_nobody_and_the_only_other_numbers_are_the_count()
    {
        Assert.Equal(
            Nightly,
            Census(Long("Empty,Offline Beds,Beds", (youth, beds) => $"{beds - youth - 1},1,{beds}")).YouthByNight
        );
        Assert.Equal(Nightly, Census(Long("Year,Mats,Heads", (youth, beds) => $"2024,{beds},{youth}")).YouthByNight);
    }

    [Theory]
    [InlineData("")]
    [InlineData(",Total")]
    [InlineData(",System")]
    public void Each_program_may_have_a_column_with_any_total_beside_them(string total)
    {
        var run = Census(
            Daily($"Night,Youth Haven,Open Door{total}", night =>
                $"{Day(night)},{Haven(night)},{Door(night)}{(total == "" ? "" : $",{Haven(night) + Door(night)}")}"
            )
        );

        Assert.Equal(Nightly, run.YouthByNight);
        Assert.Equal("Open Door 22, Youth Haven 12", run.Beds());
        Assert.Equal(Nights, run.Account().Values.Sum());
    }

    [Fact]
    public void A_programs_cell_that_cannot_be_read_is_warned_of() =>
        Assert.Contains(
            "(Row 2.)",
            Census(Daily("Date,Elm,Oak", night => $"{Day(night)},{(night == 0 ? "n/a" : "5")},7")).WarningText()
        );

    [Fact]
    public void A_programs_name_may_stand_over_its_count_and_beds_but_genders_and_people_are_no_programs()
    {
        var paired = Daily(",Youth Haven,,Open Door,\nDate,Occupied,Beds,Occupied,Beds", night =>
            $"{Day(night)},{Haven(night)},15,{Door(night)},25"
        );
        var byGender = Daily("Date,Males,Females,Total", night =>
            $"{Day(night)},{Haven(night)},{Door(night)},{Haven(night) + Door(night)}"
        );

        Assert.Equal("Open Door 25, Youth Haven 15", Census(paired).Beds());
        Assert.Equal("Shelter 34", Census(byGender).Beds());
        Assert.Equal(
            "Shelter 2",
            Census(Daily("Date,Zo Mu,Ka Bi,Total", night => $"{Day(night)},1,{night % 2},{1 + (night % 2)}")).Beds()
        );
    }

    [Theory]
    [InlineData("Month,Bed Nights", "Mar 2024", "Apr 2024", "May 2024")]
    [InlineData("Month Starting,Person-Nights", "03/01/2024", "04/01/2024", "05/01/2024")]
    [InlineData("Year,Month,Bed Nights", "2024,March", "2024,April", "2024,5")]
    [InlineData("Date,Capacity,Occupied", "2024-03-01,1240", "2024-04-01,1200", "2024-05-01,1240")]
    [InlineData("Month,Youth Served,Bed Nights", "2024-03,25", "2024-04,40", "2024-05,55")]
    [InlineData("Date,Nights Provided", "2024-03-31", "2024-04-30", "2024-05-31")]
    public void A_months_total_is_shared_over_its_nights(string headings, string march, string april, string may)
    {
        var run = Census($"{headings}\n{march},310\n{april},600\n{may},930");

        Assert.Equal(
            [.. Enumerable.Repeat(10, 31), .. Enumerable.Repeat(20, 30), .. Enumerable.Repeat(30, 31)],
            run.YouthByNight
        );
        Assert.Equal((new DateOnly(2024, 3, 1), 3), (run.Tables.StartDate.Value, run.Account().Values.Sum()));
    }

    [Fact]
    public void Vacant_beds_are_taken_from_those_that_were_given_and_full_is_none() =>
        Assert.Equal(
            [7, 9, 8],
            Census(
                "Date,Vacant\n2024-03-01,2\n2024-03-02,FULL\n2024-03-03,1",
                new() { Stay = 9, Beds = ["9"] }
            ).YouthByNight
        );

    [Theory]
    [InlineData("Date,Average Census\n2024-03-01,16.4\n2024-04-01,17\n2024-05-01,15.2", "or an average")]
    [InlineData(
        "Date,Elm Vacant,Elm Capacity,Oak Vacant,Oak Capacity\n2024-03-01,1,9,2,8\n2024-03-02,2,9,1,8",
        "could each be"
    )]
    public void What_would_give_a_wrong_case_is_refused(string text, string why) =>
        Assert.Contains(why, Refusal(() => Census(text)));

    [Fact]
    public void Weekly_counts_are_asked_about_unless_their_beds_show_what_they_are()
    {
        const string Weekly = "Week Ending,Count\n2024-03-07,70\n2024-03-14,140";

        Assert.Matches("a week apart.*counts=totals.*counts=one-night", Refusal(() => Census(Weekly)));
        var totals = Census(Weekly, new() { Stay = 9, Read = ["counts=totals"] });
        Assert.Equal((new DateOnly(2024, 3, 1), 15), (totals.Tables.StartDate.Value, totals.YouthByNight.Average()));
        Assert.Equal([70, 140], Census(Weekly, new() { Stay = 9, Read = ["counts=one-night"] }).YouthByNight);
        Assert.Equal([70, 140], Census("Date,Count,Beds\n2024-03-07,70,150\n2024-03-14,140,150").YouthByNight);
    }

    [Theory]
    [InlineData(0, 11, 1500, 11, 15)]
    [InlineData(40, 11, 1, 11, 15)]
    [InlineData(91, 111, 15, 11, 15)]
    [InlineData(40, 70, 80, 70, 80)]
    [InlineData(40, 0, 0, 0, 0)]
    public void A_figure_far_from_its_neighbours_is_a_slip_unless_the_other_bears_it_out(
        int odd,
        int count,
        int beds,
        int youth,
        int capacity
    )
    {
        var text = Daily("Date,Count,Capacity", night =>
            night == odd ? $"{Day(night)},{count},{beds}" : $"{Day(night)},11,15"
        );

        var run = Census(text);

        var days = Core.Cases.Supply.DaysOf(run.Tables.Offers[0], run.Tables);
        Assert.Equal((youth, capacity), (run.YouthByNight[odd], days[odd + 1].Capacity));
        Assert.Equal((youth, capacity) != (count, beds), run.WarningText().Contains($"(Row {odd + 2}.)"));
        Assert.Equal(count, Census(text, new() { Stay = 9, Read = ["outliers=right"] }).YouthByNight[odd]);
    }

    [Fact]
    public void Notes_are_refused_as_the_shelter_and_a_plain_Name_is_not()
    {
        const string Text = "Date,Count,Name,Site Notes\n2024-03-01,4,Elm,Zo will call\n2024-03-02,5,Elm,Zo will call";

        Assert.Contains(
            "free notes",
            Refusal(() => Census(Text, new() { Stay = 9, Columns = ["shelter=Site Notes"] }))
        );
        Assert.Equal("Elm 5", Census(Text, new() { Stay = 9, Columns = ["shelter=Name"] }).Beds());
    }

    [Fact]
    public void Totals_say_nothing_of_any_one_night()
    {
        using var scratch = new Scratch();
        var run = Census("Month,Bed Nights\n2024-03,310\n2024-04,600");

        run.Write(scratch["report"]);

        Assert.Null(Tool.Summary(scratch["report"])["most_in_one_night"]);
        Assert.DoesNotMatch(
            "most in one night|nearly so on|youth are in",
            File.ReadAllText(scratch["report/report.html"])
        );
        Assert.True(Core.Cases.Assumption.IsFloor(run.Tables));
    }

    [Fact]
    public void A_lasting_rise_is_no_slip() =>
        Assert.Empty(
            Census(
                Daily("Date,Count,Capacity", night => night < 40 ? $"{Day(night)},8,10" : $"{Day(night)},30,90")
            ).Warnings
        );

    private static int Haven(int night) => 10 + (night % 3);

    private static int Door(int night) => 20 + (night % 2 * 2);

    private static string Day(int night) => $"{new DateOnly(2024, 3, 1).AddDays(night):O}";

    private static string Daily(string headings, Func<int, string> rows) =>
        string.Join('\n', [headings, .. Enumerable.Range(0, Nights).Select(rows)]);

    private static string Long(string headings, Func<int, int, string> cells) =>
        Daily($"Date,Site,{headings}", night =>
            $"{Day(night)},Youth Haven,{cells(Haven(night), 15)}\n{Day(night)},Open Door,{cells(Door(night), 25)}"
        );
}
