using ShelterPlan.Files;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Tests.Files;

/// <summary>Fields, flags and cells read a number with its unit, and never with another's.</summary>
public class QuantityTests
{
    [Theory]
    [InlineData("21 days", "Nights", 21)]
    [InlineData("3 Weeks", "Nights", 21)]
    [InlineData("1.5 months", "Nights", 46)]
    [InlineData("$120", "NightlyPrice", 120)]
    [InlineData("$1,200.50 a night", "NightlyPrice", 1200.5)]
    [InlineData("120€/day", "NightlyPrice", 120)]
    [InlineData("400,000", "YearlySum", 400_000)]
    [InlineData("about 1,200", "Count", 1200)]
    [InlineData("400k", "YearlySum", 400_000)]
    [InlineData("$1.5M a year", "YearlySum", 1_500_000)]
    [InlineData("2 minutes", "Seconds", 120)]
    [InlineData("24 beds", "Count", 24)]
    public void A_number_is_read_with_its_own_unit(string text, string quantity, double expected) =>
        Assert.Equal(expected, Quantities.Of(text, Enum.Parse<Quantity>(quantity)));

    [Theory]
    [InlineData("$3,600 a month", "NightlyPrice")]
    [InlineData("$120 a night", "YearlySum")]
    [InlineData("40k a month", "YearlySum")]
    [InlineData("70.000", "YearlySum")]
    [InlineData("21 beds", "Nights")]
    [InlineData("18 months", "Years")]
    [InlineData("2-3 weeks", "Nights")]
    [InlineData("30%", "Count")]
    [InlineData("days", "Nights")]
    public void Another_unit_or_a_doubt_makes_it_no_number(string text, string quantity) =>
        Assert.Null(Quantities.Of(text, Enum.Parse<Quantity>(quantity)));

    [Fact]
    public void A_cell_of_days_may_be_in_weeks()
    {
        using var scratch = new Scratch();
        CaseWriter.Write(Sketch.Days(9).Shelter("A", 1).Stay("x", 1, 1, 3), scratch["case"]);
        File.WriteAllText(Path.Join(scratch["case"], "settings.csv"), "setting,value\nhorizon_days,3 weeks\n");

        Assert.Equal(21, CaseReader.Read(scratch["case"]).OrThrow().Tables.HorizonDays);
    }

    [Slow]
    [Fact]
    public void A_flag_reads_a_price_with_its_sign()
    {
        using var scratch = new Scratch();
        var town = Sketch.Days(9).Shelter("A", 1).Stay("x", 1, 1, 3).Stay("y", 1, 1, 3);
        var unpriced = town.Offers[0] with { ExtraCost = null, MaxCapacity = null };
        CaseWriter.Write(town with { Offers = [unpriced] }, scratch["case"]);

        var answer = Tool.Succeed("size", scratch["case"], "--bed-cost", "$120", "--out", scratch["out"]).Out;

        // One bed at 120 for 365 nights.
        Assert.Contains("43,800 a year", answer);
    }
}
