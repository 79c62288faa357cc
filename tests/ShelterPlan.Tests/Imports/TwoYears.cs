using System.Text.RegularExpressions;
using ShelterPlan.Benchmarks;
using ShelterPlan.Core.Cases;
using ShelterPlan.Files;
using ShelterPlan.Runs;

namespace ShelterPlan.Tests.Imports;

/// <summary>
/// An invented city's records of 2025, a plan that is made from them, and its records of later years.
/// </summary>
internal sealed partial class TwoYears : IDisposable
{
    public TwoYears(int seed = 1, InventedCity city = null)
    {
        Write("2025", (city ?? Plain).Live(seed, [0, 0]), yearsLater: 0);
        var options = new StaysOptions
        {
            Beds = ["A House=14", "B House=10"],
            Refusals = Scratch["2025-log.csv"],
            From = new DateOnly(2025, 1, 1),
            PlanFrom = new DateOnly(2026, 1, 1),
            Years = 3,
        };
        CaseWriter.Write(StaysRun.Execute(Scratch["2025.csv"], options).Tables, Case);
    }

    public static InventedCity Plain => InventedCity.All[0];
    public Scratch Scratch { get; } = new();
    public string Case => Scratch["case"];

    public void Edit(Func<CaseTables, CaseTables> change)
    {
        var changed = change(CaseReader.Read(Case).OrThrow().Tables);
        Directory.Delete(Case, recursive: true);
        CaseWriter.Write(changed, Case);
    }

    /// <summary>Writes a year's list and log, and gives the path of the list.</summary>
    public string Write(string name, CityYear year, int yearsLater, Func<string, string> change = null)
    {
        string Later(string text) =>
            Date()
                .Replace(change?.Invoke(text) ?? text, date =>
                    $"{DateOnly.ParseExact(date.Value, "O").AddDays(365 * yearsLater):O}"
                );

        File.WriteAllText(Scratch[$"{name}-log.csv"], Later(year.Refusals));
        File.WriteAllText(Scratch[$"{name}.csv"], Later(year.Stays));
        return Scratch[$"{name}.csv"];
    }

    public StaysRun Update(
        CityYear year,
        StaysOptions options = null,
        Func<string, string> change = null,
        int yearsLater = 1
    ) =>
        StaysRun.Execute(
            Write("later", year, yearsLater, change),
            (options ?? new()) with
            {
                Update = Case,
                Refusals = Scratch["later-log.csv"],
                From = new DateOnly(2025 + yearsLater, 1, 1),
            }
        );

    public void Dispose() => Scratch.Dispose();

    [GeneratedRegex(@"\d{4}-\d\d-\d\d")]
    private static partial Regex Date();
}
