namespace ShelterPlan.Benchmarks;

/// <summary>Tries the fit and the ranges on many recorded years of each invented city, and prints a table.</summary>
internal static class CityTrials
{
    private const int NextYears = 200;
    private const int YearsForNeed = 1000;

    public static void Run(int years, Kept kept, double yearToYear, int firstSeed, string? only)
    {
        Console.WriteLine(
            "| City | Truly needs | Ordered | Range holds the need | Its width | "
                + "True share | Next years held | Width of their range | Reproduced |"
        );
        Console.WriteLine("|---|---|---|---|---|---|---|---|---|");
        foreach (
            var city in InventedCity
                .All.Where(city => (only ?? city.Name) == city.Name)
                .Select(city => city with { YearToYear = yearToYear })
        )
        {
            var need = city.TrueNeed(CityTrial.Target, YearsForNeed);
            var trials = Enumerable
                .Range(firstSeed, years)
                .Select(seed => CityTrial.Run(city, seed, kept, NextYears))
                .ToList();
            double ShareOf(Predicate<CityTrial> holds) => (double)trials.FindAll(holds).Count / years;

            FormattableString[] cells =
            [
                $"{city.Name}",
                $"{need}",
                $"{trials.Average(trial => trial.Beds):0.0}",
                $"{ShareOf(trial => trial.Low <= need && need <= trial.High):0%}",
                $"{trials.Average(trial => trial.High - trial.Low):0.0}",
                $"{trials.Average(trial => trial.TrueShare):0.0%}",
                $"{trials.Average(trial => trial.Held):0%}",
                $"{100 * trials.Average(trial => trial.Width):0.0}",
                $"{ShareOf(trial => trial.IsReproduced):0%}",
            ];
            Console.WriteLine(
                $"| {string.Join(" | ", cells.Select(cell => cell.ToString(CultureInfo.InvariantCulture)))} |"
            );
        }
    }
}
