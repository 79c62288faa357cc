using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Plans;

namespace ShelterPlan.Core.Studies;

/// <summary>The runs of one scenario, in order of replication.</summary>
internal sealed class ScenarioResults(string name, List<StudyRun> runs)
{
    public string Name { get; } = name;

    public List<StudyRun> Runs { get; } = runs;

    public Digest Mean { get; } = Digest.Mean([.. runs.Select(r => r.Digest)]);

    public Interval ChanceOfOverflow =>
        Interval.Chance(Values(StudyRun.OverflowNights).Count(nights => nights > 0), Runs.Count);

    public IEnumerable<double> Values(string measure) => Runs.Select(r => r.Measures[measure]);

    public Interval Of(string measure) => Interval.Of(Values(measure)).FromZero();

    public Interval Of(string shelter, Func<ShelterDigest, double> measure) =>
        Interval.Of(Runs.Select(r => measure(r.Digest.Shelters.First(s => s.Name == shelter)))).FromZero();

    public Interval[] DailyOverflow(string shelter)
    {
        double[][] runs = [.. Runs.Select(r => r.Digest.Shelters.First(s => s.Name == shelter).DailyOverflow)];
        return [.. runs[0].Select((_, day) => Interval.Of(runs.Select(r => r[day])).FromZero())];
    }
}

/// <summary>The scenarios that move one figure of the population alone, from the lowest to the highest, the base among them.</summary>
/// <param name="Figure">The figure.</param>
/// <param name="Steps">Each scenario, with the figure's change as a share of its value in the base.</param>
internal sealed record Sensitivity(Lever Figure, List<(double Change, ScenarioResults Results)> Steps)
{
    /// <summary>What a tenth more of the figure adds to a measure: the least-squares slope of each replication.</summary>
    public Interval PerTenth(string measure)
    {
        var centre = Steps.Average(s => s.Change);
        var spread = Steps.Sum(s => (s.Change - centre) * (s.Change - centre));
        return Interval.Of(
            Steps[0]
                .Results.Runs.Select(
                    (_, r) => 0.1 * Steps.Sum(s => (s.Change - centre) * s.Results.Runs[r].Measures[measure]) / spread
                )
        );
    }
}

/// <summary>A study's runs, with every scenario set against the base.</summary>
internal sealed class StudyResults(Study study, IEnumerable<StudyRun> runs)
{
    public Study Study { get; } = study;

    public List<ScenarioResults> Scenarios { get; } =
    [
        .. runs.GroupBy(r => r.Key.Scenario)
            .OrderBy(g => g.Key)
            .Select(g => new ScenarioResults(study.Scenarios[g.Key], [.. g.OrderBy(r => r.Key.Replication)])),
    ];

    public ScenarioResults Base => Scenarios[0];

    public int Replications => Base.Runs.Count;

    public IEnumerable<StudyRun> Runs => Scenarios.SelectMany(s => s.Runs);

    public double LargestGap => Runs.Max(r => r.Measures[StudyRun.Gap]);

    public Interval Change(ScenarioResults scenario, string measure) =>
        Interval.Paired(scenario.Values(measure), Base.Values(measure));

    public Interval? ShareChange(ScenarioResults scenario, string measure) =>
        Change(scenario, measure).Over(Base.Of(measure).Mean);

    /// <summary>True when the plans are not proven closely enough to show which of the two costs more.</summary>
    public bool IsWithinGap(ScenarioResults scenario) =>
        Change(scenario, StudyRun.Cost).Mean != 0
        && scenario.Of(StudyRun.LowerBound).Mean <= Base.Of(StudyRun.Cost).Mean
        && Base.Of(StudyRun.LowerBound).Mean <= scenario.Of(StudyRun.Cost).Mean;

    public List<Sensitivity> Sensitivities()
    {
        var tables = Study.Source.Tables;
        var steps = new List<(Lever Figure, double Change, ScenarioResults Results)>();
        foreach (var scenario in Scenarios)
        {
            if (
                tables.Scenarios.Where(c => Names.Same(c.Scenario, scenario.Name)).ToList() is [var only]
                && (Level(Scenario.Of(tables, scenario.Name), only.Figure) / Level(tables, only.Figure)) - 1
                    is { } change
                && double.IsFinite(change)
                && change != 0
            )
            {
                steps.Add((only.Figure == Lever.StayMean ? Lever.Stay : only.Figure, change, scenario));
            }
        }

        return
        [
            .. steps
                .GroupBy(s => s.Figure)
                .Select(g => new Sensitivity(
                    g.Key,
                    [.. g.Select(s => (s.Change, s.Results)).Append((Change: 0, Results: Base)).OrderBy(s => s.Change)]
                )),
        ];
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
