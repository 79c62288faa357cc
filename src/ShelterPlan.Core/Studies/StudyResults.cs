using ShelterPlan.Core.Outcomes;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Studies;

/// <summary>A study's runs, with every scenario set against the base.</summary>
internal sealed class StudyResults(Study study, IEnumerable<PlannedDraw> runs)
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

    public IEnumerable<PlannedDraw> Runs => Scenarios.SelectMany(s => s.Runs);

    public double LargestGap => Runs.Max(r => r.Measures[Measure.Gap]);

    public Interval Change(ScenarioResults scenario, Measure measure) =>
        scenario.Outcome.ChangeFrom(Base.Outcome, measure);

    public Interval? ShareChange(ScenarioResults scenario, Measure measure) =>
        Change(scenario, measure).Over(Base.Of(measure).Mean);

    /// <summary>True when the plans are not proven closely enough to show which of the two costs more.</summary>
    public bool IsWithinGap(ScenarioResults scenario) =>
        Change(scenario, Measure.Cost).Mean != 0
        && scenario.Of(Measure.LowerBound).Mean <= Base.Of(Measure.Cost).Mean
        && Base.Of(Measure.LowerBound).Mean <= scenario.Of(Measure.Cost).Mean;
}
