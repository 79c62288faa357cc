using System.Text.Json.Nodes;
using ShelterPlan.Core.Cases;
using ShelterPlan.Runs;

namespace ShelterPlan.Benchmarks;

/// <summary>What a city kept of the youth who got no bed.</summary>
internal enum Kept
{
    Log,
    Youth,
    Requests,
    Nothing,
}

/// <summary>One recorded year: what was ordered from it, beside what the city would then have seen.</summary>
/// <param name="Beds">Those that were ordered.</param>
/// <param name="Low">The low end of their range.</param>
/// <param name="High">Its high end.</param>
/// <param name="Width">The width of the printed range for the share turned away.</param>
/// <param name="Held">The share of next years that fell inside it.</param>
/// <param name="TrueShare">The share truly turned away with those beds.</param>
/// <param name="IsReproduced">Whether the import found that it reproduced the records.</param>
internal sealed record CityTrial(
    int Beds,
    int Low,
    int High,
    double Width,
    double Held,
    double TrueShare,
    bool IsReproduced
)
{
    public const double Target = 0.05;

    /// <summary>
    /// Imports a year's records as a user would, sizes the case, and tries the answer on the city itself.
    /// </summary>
    public static CityTrial Run(InventedCity city, int seed, Kept kept, int nextYears)
    {
        var folder = Directory.CreateTempSubdirectory("city").FullName;
        try
        {
            var import = Import(city.Live(seed, [0, 0]), kept, folder);
            var truth = import.Tables with
            {
                Population = import.Tables.Population! with { YearToYear = city.YearToYear },
            };
            var size = SizeRun.Execute(Case.Check(truth).OrThrow(), new SizeOptions { TurnAway = Target });
            var summary = Summary(size, Path.Combine(folder, "size"));
            var low = (double)summary["turned_away_share_p05"]!;
            var high = (double)summary["turned_away_share_p95"]!;
            var added = Array.ConvertAll(InventedCity.Shelters, name =>
                size.Orders.Where(order => order.Organization == name).Sum(order => order.Units)
            );
            var shares = Enumerable
                .Range(1, nextYears)
                .Select(year => Math.Round(city.ShareNextYear((1000 * seed) + year, added), 6));
            return new CityTrial(
                added.Sum(),
                size.BedsAddedLow!.Value,
                size.BedsAddedHigh!.Value,
                high - low,
                shares.Average(share => low <= share && share <= high ? 1.0 : 0),
                city.TrueShare(added, nextYears),
                !(bool)summary["differs_from_records"]!
            );
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    private static JsonNode Summary(Run run, string folder)
    {
        run.Write(folder);
        return JsonNode.Parse(File.ReadAllText(Path.Combine(folder, "summary.json")))!;
    }

    private static StaysRun Import(CityYear year, Kept kept, string folder)
    {
        var stays = Path.Combine(folder, "stays.csv");
        var refusals = Path.Combine(folder, "refusals.csv");
        File.WriteAllText(stays, year.Stays);
        File.WriteAllText(refusals, year.Refusals);
        var options = new StaysOptions
        {
            Beds =
            [
                .. InventedCity.Shelters.Zip(InventedCity.Beds, (name, beds) =>
                    string.Create(CultureInfo.InvariantCulture, $"{name}={beds}")
                ),
            ],
            FitPopulation = true,
        };
        return StaysRun.Execute(
            stays,
            kept switch
            {
                Kept.Log => options with { Refusals = refusals },
                Kept.Youth => options with { TurnedAway = year.Lost },
                Kept.Requests => options with
                {
                    TurnedAway = year.Requests,
                    TurnedAwayCounts = TurnedAwayUnit.Requests,
                },
                _ => options,
            }
        );
    }
}
