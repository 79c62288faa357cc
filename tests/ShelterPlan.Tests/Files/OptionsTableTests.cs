using ShelterPlan.Files;

namespace ShelterPlan.Tests.Files;

public sealed class OptionsTableTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    private Core.Cases.CheckedCase Read(string file, string text)
    {
        var folder = scratch.Copy("legal-aid");
        File.WriteAllText(Path.Join(folder, "scenarios.csv"), "scenario,change,times\nfewer,arrivals,0.9\n");
        File.WriteAllText(Path.Join(folder, file), text);
        return CaseReader.Read(folder);
    }

    [Theory]
    [InlineData("option,yearly_cost\nfewer,-5", "B2", "yearly_saving")]
    [InlineData("option,yearly_cost\nfewer,a lot", "B2", "not a number")]
    [InlineData("option,yearly_cost\nfewer,5\nFewer,6", "A3", "same name")]
    [InlineData("option,yearly_cost,effect_low\nfewer,5,120%", "C2", "from 0 to 1")]
    [InlineData("option,one_off_cost,life_years\nfewer,5,0", "C2", "too small")]
    public void A_slip_is_an_error_at_its_cell(string table, string cell, string words)
    {
        var error = Assert.Single(Read("options.csv", table).Problems);

        Assert.Equal((false, cell), (error.IsWarning, error.Cell));
        Assert.Contains(words, error.ToString());
    }

    [Theory]
    [InlineData("100,000", true)]
    [InlineData("$87,500", true)]
    [InlineData("\"$87,500\",500", false)]
    [InlineData("100,500", false)]
    public void A_price_that_its_comma_split_is_warned_of(string cells, bool isSplit)
    {
        var read = Read("options.csv", $"option,yearly_cost,one_off_cost\nfewer,{cells}");

        Assert.Equal(isSplit, read.Problems.Any(problem => problem is { IsWarning: true, Cell: "B2" }));
    }

    [Fact]
    public void An_option_with_no_scenario_does_not_stop_other_runs()
    {
        var read = Read("options.csv", "option,yearly_cost\nfeewer,\"$5,000\"");

        Assert.Equal(5000, read.Case.Tables.Options[0].YearlyCost);
        Assert.Contains("Did you mean \"fewer\"?", Assert.Single(read.Problems).Remedy);
    }

    [Theory]
    [InlineData("options.csv")]
    [InlineData("dropdown options.csv")]
    [InlineData("named ranges.csv")]
    [InlineData("options.xlsx")]
    public void A_released_case_opens_with_a_sheet_of_its_own_under_a_newer_name(string file)
    {
        var read = Read(file, "colour,size\nred,small");

        Assert.Empty(read.Case.Tables.Options);
        Assert.True(Assert.Single(read.Problems).IsWarning);
    }
}
