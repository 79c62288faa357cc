using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Cases.Scenarios;
using ShelterPlan.Core.Outcomes;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Studies;

/// <summary>A scenario that moves one figure, with the change as a share of the figure's value in the base.</summary>
internal sealed record SensitivityStep(double Change, ScenarioResults Results);

/// <summary>
/// The scenarios that move one figure of the population alone, from the lowest to the highest, the base among them.
/// </summary>
internal sealed record Sensitivity(Lever Figure, List<SensitivityStep> Steps)
{
    public static List<Sensitivity> AllOf(StudyResults results)
    {
        var tables = results.Study.Source.Tables;
        var steps = new Dictionary<Lever, List<SensitivityStep>>();
        foreach (var scenario in results.Scenarios)
        {
            if (tables.Scenarios.Where(c => Names.Same(c.Scenario, scenario.Name)).ToList() is not [var only])
            {
                continue;
            }

            var ratio = Level(Scenario.Of(tables, scenario.Name), only.Figure) / Level(tables, only.Figure);
            if (ratio - 1 is { } change && double.IsFinite(change) && change != 0)
            {
                var figure = only.Figure == Lever.StayMean ? Lever.Stay : only.Figure;
                steps.TryAdd(figure, [new SensitivityStep(0, results.Base)]);
                steps[figure].Add(new SensitivityStep(change, scenario));
            }
        }

        return [.. steps.Select(own => new Sensitivity(own.Key, [.. own.Value.OrderBy(step => step.Change)]))];
    }

    /// <summary>
    /// What a tenth more of the figure adds to a measure: the least-squares slope of each replication.
    /// </summary>
    public Interval PerTenth(Measure measure)
    {
        var centre = Steps.Average(s => s.Change);
        var spread = Steps.Sum(s => (s.Change - centre) * (s.Change - centre));
        double Covariation(int run) => Steps.Sum(s => (s.Change - centre) * s.Results.Runs[run].Measures[measure]);

        var runs = Enumerable.Range(0, Steps[0].Results.Runs.Count);
        return Interval.Of(runs.Select(run => 0.1 * Covariation(run) / spread));
    }

    private static double? Level(CaseTables tables, Lever figure) =>
        figure switch
        {
            Lever.Arrivals => tables.Population?.Arrivals,
            Lever.Stay => tables.Population?.StayScale,
            Lever.StayMean => tables.Population?.StayMean,
            Lever.LeaveEarly => tables.Population?.LeaveEarly,
            _ => null,
        };
}
