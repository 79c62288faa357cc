using static ShelterPlan.Tests.Imports.Given;

namespace ShelterPlan.Tests.Imports;

/// <summary>Lists of one year at a steady shelter of 20 beds, cut from its whole history in two ways.</summary>
public class ReachBackTests
{
    private const int Lists = 40;
    private static readonly DateOnly NewYear = new(2025, 1, 1);

    private static string List(int seed, Func<int, int, bool> isListed)
    {
        var random = new Random(seed);
        double Exponential(double mean) => -mean * Math.Log(1 - random.NextDouble());

        List<int> exits = [];
        List<string> rows = ["In,Out"];
        for (double time = -200; time < 365; time += Exponential(1.2))
        {
            var entry = (int)Math.Floor(time);
            if (exits.Count(exit => exit > entry) >= 20)
            {
                continue;
            }

            var exit = entry + 1 + (int)Exponential(24);
            exits.Add(exit);
            if (isListed(entry, exit))
            {
                rows.Add($"{NewYear.AddDays(entry):O},{(exit < 365 ? $"{NewYear.AddDays(exit):O}" : "")}");
            }
        }

        return string.Join('\n', rows);
    }

    [Fact]
    public void A_population_is_fitted_to_the_year_in_which_all_were_served()
    {
        var fitted = Enumerable
            .Range(1, Lists)
            .Select(seed => Stays(List(seed, (_, exit) => exit > 0), new() { FitPopulation = true }).Tables);

        Assert.All(fitted, town => Assert.InRange(town.StartDate.Value, NewYear, NewYear.AddDays(14)));
    }

    [Fact]
    public void A_list_of_all_who_entered_in_the_year_is_seldom_taken_to_reach_back()
    {
        var withWarnings = Enumerable
            .Range(1, Lists)
            .Count(seed => Stays(List(seed, (entry, _) => entry >= 0)).WarningText().Contains("Nobody leaves"));

        Assert.InRange(withWarnings, 0, Lists / 10);
    }
}
