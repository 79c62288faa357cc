using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Statistics;
using ShelterPlan.Files;
using ShelterPlan.Runs;

namespace ShelterPlan.Tests.Imports;

public class BaselineTests
{
    private const string Header = "Client ID,Shelter,Entry,Exit,Destination,Gender,Race\n";

    private static string Row(string id, int entry, int? exit, string destination, string gender = "", string race = "")
    {
        static string Date(int? day) => day is null ? "" : $"{new DateOnly(2024, 1, 1).AddDays(day.Value):O}";

        return $"{id},Elm,{Date(entry)},{Date(exit)},{destination},{gender},{race}\n";
    }

    private static ImmutableArray<BaselineRow> Baseline(string rows) => Given.Stays(Header + rows).Tables.Baseline;

    /// <summary>Each of 300 youth has a gender and a race by chance, and is housed with the given chance.</summary>
    private static string City(int seed, Func<string, double> housed)
    {
        var random = new Random(seed);
        return string.Concat(
            Enumerable
                .Range(0, 300)
                .Select(i =>
                {
                    var (gender, race) = (
                        random.Next(2) == 0 ? "female" : "male",
                        $"group {(char)('a' + random.Next(4))}"
                    );
                    var destination = random.NextDouble() < housed(race) ? "Rental by client" : "Emergency shelter";
                    return Row($"C{i}", i, i + 1 + random.Next(40), destination, gender, race);
                })
        );
    }

    [Fact]
    public void A_small_list_is_counted_as_by_hand()
    {
        var all = Baseline(
            // A returns after 180 days, and B after 181, which is within only 12 months.
            Row("A", 0, 10, "Rental by client")
                + Row("A", 190, 194, "Place not meant for habitation")
                + Row("B", 0, 20, "Staying with family (permanent tenure)")
                + Row("B", 201, 207, "Client doesn't know")
                // C's two rows are one stay, whose destination is the second one's. C is followed for only 200 days.
                + Row("C", 170, 180, "Emergency shelter")
                + Row("C", 180, 200, "435")
                + Row("D", 30, 32, "Foster care home")
                + Row("E", 400, null, "")
        )[0];

        Assert.Equal((5, 6, 1), (all.Youth, all.StaysEnded, all.StaysOpen));
        Assert.Equal(((10 + 4 + 20 + 6 + 30 + 2) / 6.0, 8), (all.MeanStay, all.MedianStay));
        Assert.Equal((new Proportion(1, 3), 1), (all.Permanent, all.UnknownExits));
        Assert.Equal((3, new Proportion(1, 3), new Proportion(2, 2)), (all.Leavers, all.ReturnedIn6, all.ReturnedIn12));
    }

    [Fact]
    public void Destinations_that_do_not_say_whether_a_home_lasts_give_no_share_and_a_warning()
    {
        var run = Given.Stays(Header + Row("A", 0, 10, "Family") + Row("B", 1, 20, "Friend") + Row("C", 2, 9, "Jail"));
        Assert.Null(run.Tables.Baseline[0].Permanent);
        Assert.Contains(run.Warnings, warning => warning.Message.Contains("whether a home is permanent"));
    }

    [Theory]
    [InlineData("Rental by client - no ongoing housing subsidy", true)]
    [InlineData("Own apartment", true)]
    [InlineData("Section 8", true)]
    [InlineData("Moved from one HOPWA funded project to HOPWA PH", true)]
    [InlineData("Moved from one HOPWA funded project to HOPWA TH", false)]
    [InlineData("No permanent housing", false)]
    [InlineData("PSH waitlist", false)]
    [InlineData("Permanently banned", false)]
    [InlineData("Unhoused", false)]
    public void Words_count_as_permanent_housing_only_if_the_youth_has_it(string words, bool isPermanent)
    {
        var others = Row("B", 1, 20, "Jail") + Row("C", 2, 9, "Jail") + Row("D", 30, null, "");
        Assert.Equal(new Proportion(isPermanent ? 1 : 0, 3), Baseline(Row("A", 0, 10, words) + others)[0].Permanent);
    }

    [Fact]
    public void Stays_that_run_on_after_the_last_entry_have_not_ended_in_the_period()
    {
        // One youth enters on each of 200 days and stays 60 nights, so the last 60 are still there.
        var all = Baseline(string.Concat(Enumerable.Range(0, 200).Select(i => Row($"C{i}", i, i + 60, "Rental"))))[0];
        Assert.Equal((140, 60, new Proportion(140, 140)), (all.StaysEnded, all.StaysOpen, all.Permanent));
    }

    [Fact]
    public void Groups_that_fare_alike_are_seldom_said_to_differ_and_one_that_fares_worse_is_named()
    {
        Assert.InRange(
            Enumerable.Range(1, 60).Count(seed => Baseline(City(seed, _ => 0.5)).Any(row => row.Differs is not null)),
            0,
            6
        );

        var rows = Baseline(City(1, race => race == "group b" ? 0.25 : 0.6));
        Assert.Equal("fewer exits to permanent housing", rows.Single(row => row.Group == "group b").Differs);
    }

    [Fact]
    public void A_small_group_is_neither_named_nor_found_by_subtraction()
    {
        var few = Enumerable.Range(0, 4).Select(i => Row($"N{i}", 50 + i, 70 + i, "Jail", "non-binary", "group a"));
        var genders = Baseline(City(1, _ => 0.5) + string.Concat(few)).Where(row => row.Attribute == "gender").ToList();

        Assert.DoesNotContain(genders, row => row.Group.Contains("non-binary"));
        Assert.Equal(304, genders.Sum(row => row.Youth));
    }

    [Fact]
    public void A_saved_case_repeats_its_baseline_in_the_evidence_of_a_brief()
    {
        using var scratch = new Scratch();
        var imported = Given.Stays(Header + City(1, _ => 0.5)).Tables;
        CaseWriter.Write(imported, scratch["case.xlsx"]);
        var saved = CaseReader.Read(scratch["case.xlsx"]).OrThrow();

        Assert.Equal<BaselineRow>(imported.Baseline, saved.Tables.Baseline);
        var table = SizeRun.Execute(saved).Report.Tables().Single(one => one.Name == "As recorded");
        Assert.Equal(["Youth served", "300"], table.Rows.First()[..2]);
    }

    [Fact]
    public void The_tests_give_the_textbook_chances()
    {
        // Of the 70 ways to choose four cups of eight, 1 + 16 + 16 + 1 are as far from even as three right.
        Assert.Equal(34.0 / 70, TwoSamples.OfShares(3, 4, 1, 4).PValue, precision: 9);

        // U is 0, against a mean of 12.5 and a variance of 25 x 11 / 12.
        Assert.Equal(0.00902, TwoSamples.OfRanks([1, 2, 3, 4, 5], [6, 7, 8, 9, 10]).PValue, precision: 5);
    }
}
