using ShelterPlan.Core.Cases;
using ShelterPlan.Runs;

namespace ShelterPlan.Tests.Imports;

/// <summary>
/// Invented files as shelters keep them. Their figures are those of the stays that they were written from.
/// </summary>
public class FaultFileTests
{
    [Theory]
    [InlineData("bed-moves.csv", 70, 1872, 13, "7 7")]
    [InlineData("project-types.csv", 70, 1996, 14, "7 8")]
    [InlineData("day-month-swap.xlsx", 70, 1884, 12, "6 7")]
    [InlineData("stay-in-weeks.csv", 70, 2534, 14, "7 8")]
    [InlineData("repeated-rows-no-id.csv", 70, 2362, 16, "8 9")]
    [InlineData("utc-times.csv", 89, 339, 5, "2 3")]
    [InlineData("location-as-shelter.csv", 70, 1902, 16, "8 8")]
    [InlineData("still-enrolled-dated.csv", 70, 2719, 23, "11 12")]
    [InlineData("vendor-headings.csv", 70, 2151, 14, "7 9")]
    [InlineData("shelter-spellings.csv", 70, 1840, 12, "7 8")]
    [InlineData("repeated-header.xlsx", 70, 1988, 14, "8 8")]
    [InlineData("html-as-xls.xls", 70, 1857, 14, "7 7")]
    [InlineData("tabs-as-xls.xls", 70, 2102, 17, "9 11")]
    [InlineData("binary.xls", 70, 2102, 17, "9 11")]
    [InlineData("private-columns.csv", 24, 676, 6, "6")]
    public void A_list_gives_its_stays_nights_peak_and_beds(string file, int stays, int nights, int peak, string beds)
    {
        var tables = StaysRun.Execute(PathOf(file)).Tables;

        var nightly = tables.StaysByNight().ToList();
        Assert.Equal((stays, nights, peak, beds), (tables.Youth.Length, nightly.Sum(), nightly.Max(), BedsOf(tables)));
    }

    [Theory]
    [InlineData("monthly-as-daily.csv", 57.4, null)]
    [InlineData("vacancy-census.csv", 83.1, "34 35 37")]
    [InlineData("overnight-count.csv", 75.5, "24 32 39")]
    [InlineData("wide-census.csv", 68.9, "21 30 35")]
    public void A_census_gives_its_youth_a_night_and_its_beds(string file, double youth, string beds)
    {
        var tables = CensusRun.Execute(PathOf(file), new() { Stay = 30 }).Tables;

        Assert.Equal(youth, tables.Population.Arrivals * 30 / tables.HorizonDays, 0.05);
        Assert.Equal(beds, beds is null ? null : BedsOf(tables));
    }

    [Fact]
    public void Those_who_come_after_midnight_sleep_the_night_of_the_day_before()
    {
        var run = StaysRun.Execute(PathOf("after-midnight.csv"));

        // Everyone leaves on the morning after their one night.
        var nights = File.ReadLines(PathOf("after-midnight.csv"))
            .Skip(1)
            .Select(row => DateOnly.ParseExact(row.Split(',')[3][..10], "MM/dd/yyyy").AddDays(-1))
            .ToLookup(night => night);
        var expected = Enumerable
            .Range(1, run.Tables.HorizonDays)
            .Select(day => nights[run.Tables.DateOf(day).Value].Count());
        Assert.Equal(expected, run.Tables.StaysByNight());
        Assert.Equal((230, 10, "10"), (run.YouthByNight.Sum(), run.YouthByNight.Max(), BedsOf(run.Tables)));
    }

    [Fact]
    public void No_one_row_sets_the_period()
    {
        var mistyped = StaysRun.Execute(PathOf("mistyped-year.csv"));

        Assert.Equal((304, 250), (mistyped.YouthByNight.Sum(), mistyped.Tables.HorizonDays));
        Assert.Contains("mistyped year, and are not counted. (Row 6.)", mistyped.WarningText());
        Assert.Equal(239, StaysRun.Execute(PathOf("still-enrolled-dated.csv")).Tables.HorizonDays);
    }

    [Fact]
    public void A_vendors_birth_dates_give_the_ages() =>
        Assert.Equal(
            20.66,
            StaysRun
                .Execute(PathOf("vendor-headings.csv"))
                .Tables.Youth.Average(youth => int.Parse(youth.Values[0], CultureInfo.InvariantCulture)),
            0.005
        );

    [Fact]
    public void A_mistyped_capacity_is_that_of_its_neighbours_and_its_row_is_named()
    {
        var run = CensusRun.Execute(PathOf("mistyped-capacity.csv"), new() { Stay = 60 });

        Assert.Equal("30", BedsOf(run.Tables));
        Assert.Empty(run.Tables.Calendar);
        Assert.Contains("(Row 102.)", run.WarningText());
    }

    [Fact]
    public void Bands_of_income_are_three_groups_in_a_population()
    {
        using var scratch = new Scratch();

        Tool.Succeed("import", "stays", PathOf("banded-values.csv"), "--population", "--out", scratch["case"]);
        var drawn = ShelterPlan.Files.CaseReader.Read(scratch["case"]).OrThrow().Sample(1, 1).Tables;
        Tool.Succeed("size", scratch["case"], "--each", "Income", "--out", scratch["beds"]);

        Assert.Equal(
            ["0-499", "1000-1999", "500-999"],
            drawn.Youth.Select(youth => youth.Values[0]).Distinct().Order(StringComparer.Ordinal)
        );
    }

    [Fact]
    public void No_name_phone_or_note_is_written_or_printed()
    {
        using var scratch = new Scratch();
        var rows = File.ReadLines(PathOf("private-columns.csv")).Skip(1).Select(row => row.Split(',')).ToList();
        var inNotes = rows.SelectMany(row => row[5].Split(' ')).Where(word => word.Length == 8);
        var secrets = rows.SelectMany(row => row[..3]).Concat(inNotes).ToList();

        var ending = Tool.Succeed("import", "stays", PathOf("private-columns.csv"), "--out", scratch["case"]);

        var files = Directory.GetFiles(scratch["case"], "*", SearchOption.AllDirectories).Select(File.ReadAllText);
        var all = string.Concat([ending.Out, ending.Error, .. files]);
        Assert.Equal(76, secrets.Count);
        Assert.All(secrets, secret => Assert.DoesNotContain(secret, all, StringComparison.OrdinalIgnoreCase));
    }

    private static string PathOf(string file) => Machine.Fixture($"faults/records/{file}");

    private static string BedsOf(CaseTables tables) =>
        string.Join(' ', tables.Offers.Select(offer => offer.Capacity).Order());
}
