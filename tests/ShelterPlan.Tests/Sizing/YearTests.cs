using ShelterPlan.Core.Cases;
using ShelterPlan.Runs;

namespace ShelterPlan.Tests.Sizing;

public class YearTests
{
    /// <summary>One youth comes each day and stays 20 nights. A quarter are minors.</summary>
    private static CaseTables Town(double yearToYear = 0) =>
        Sketch.Days(1095).Shelter("Elm", 10) with
        {
            Attributes = [],
            Additions = [new("Elm", "bed", 100, 0, DailyCost: 50)],
            Population = new Population
            {
                Arrivals = 365,
                ArrivalsDays = 365,
                ArrivalProcess = ArrivalProcess.Poisson,
                StayMean = 20,
                StaySd = 0,
                YearToYear = yearToYear,
                Shares = [new("age", "17", 0.25), new("age", "20", 0.75)],
                Demand = [new("bed", 1)],
            },
        };

    /// <summary>The fewest beds with which Erlang's loss formula turns away at most 5%.</summary>
    private static int Erlang(double load)
    {
        var beds = 0;
        for (var lost = 1.0; lost > 0.05; lost = load * lost / (beds + (load * lost)))
        {
            beds++;
        }

        return beds;
    }

    private static List<Dictionary<string, string>> Rows(CaseTables town, string file, SizeOptions options = null)
    {
        using var scratch = new Scratch();
        SizeRun.Execute(town.Valid(), options).Write(scratch["out"]);
        return Tool.Rows(scratch[$"out/{file}.csv"]);
    }

    private static double Number(Dictionary<string, string> row, string column) =>
        double.Parse(row[column], CultureInfo.InvariantCulture);

    [Fact]
    [Slow]
    public void Each_years_range_of_beds_is_that_of_erlangs_formula_at_the_ends_of_its_demand()
    {
        foreach (var (year, row) in Rows(Town(yearToYear: 0.2), "outlook").Index())
        {
            var variance = (year + 1) * Math.Log(1.04);
            double Load(double score) => 20 * Math.Exp((score * Math.Sqrt(variance)) - (variance / 2));

            Assert.Equal(Erlang(Load(-1.645)) - 10, Number(row, "beds_added_low"), tolerance: 1.5);
            Assert.Equal(Erlang(Load(1.645)) - 10, Number(row, "beds_added_high"), tolerance: 1.5);
        }
    }

    [Fact]
    [Slow]
    public void A_growing_demand_gets_its_beds_year_by_year()
    {
        var town = Town();
        var rows = Rows(town with { Population = town.Population with { Growth = 0.3 } }, "beds_by_year");
        Assert.Equal(3, rows.Count);
        foreach (var (year, row) in rows.Index())
        {
            Assert.Equal(Erlang(20 * Math.Pow(1.3, year + 0.5)), Number(row, "beds"), tolerance: 1.5);
        }
    }

    [Fact]
    [Slow]
    public void The_table_has_the_beds_that_are_kept_for_each_group_and_those_that_it_uses()
    {
        var town = Town().Shelter("Oak", 3).Accepts("Oak", "0-17") with
        {
            Grants = [new("Elm", "bed", 4, LastDay: 365)],
        };
        var rows = Rows(town, "beds_by_year", new() { Each = ["age"] }).ToLookup(row => $"{row["year"]} {row["row"]}");

        Assert.Equal(
            ["any youth 10", "age: 0-17 3"],
            rows["1 kept_for"].Select(row => $"{row["group"]} {row["beds_today"]}")
        );
        Assert.Equal(
            ["any youth 6", "age: 0-17 3"],
            rows["2 kept_for"].Select(row => $"{row["group"]} {row["beds_today"]}")
        );
        var all = Number(Assert.Single(rows["2 total"]), "beds");
        Assert.Equal(all, Number(Assert.Single(rows["1 total"]), "beds"), tolerance: 1);
        Assert.Equal(
            0.25 * all,
            Number(rows["2 used_by"].Single(row => row["group"] == "age: 17"), "beds"),
            tolerance: 0.5
        );
    }
}
