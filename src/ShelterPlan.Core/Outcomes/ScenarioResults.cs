using ShelterPlan.Core.Plans;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Outcomes;

/// <summary>The plans of one scenario or buildout, in order of replication.</summary>
internal sealed class ScenarioResults(string name, List<PlannedDraw> runs)
{
    public string Name { get; } = name;

    public List<PlannedDraw> Runs { get; } = runs;

    public Outcome Outcome { get; } = new([.. runs.Select(run => run.Measures)]);

    public PlanTotals Mean { get; } = PlanTotals.Mean([.. runs.Select(run => run.Totals)]);

    public int RunsWithOverflow => Values(Measure.OverflowBedNights).Count(nights => nights > 0);

    public Interval ChanceOfOverflow => Interval.OfShare(RunsWithOverflow, Runs.Count);

    public IEnumerable<double> Values(Measure measure) => Outcome.Values(measure);

    public Interval Of(Measure measure) => Outcome.Of(measure);

    /// <summary>The mean of any count that is read from a plan's totals.</summary>
    public Interval Of(Func<PlanTotals, double> count) => Interval.Of(Runs.Select(run => count(run.Totals))).FromZero();

    public Interval Of(string shelter, Func<ShelterTotals, double> count) =>
        Of(totals => count(totals.Shelter(shelter)));

    public Interval[] DailyOverflow(string shelter)
    {
        double[][] runs = [.. Runs.Select(run => run.Totals.Shelter(shelter).DailyOverflow)];
        return [.. runs[0].Select((_, day) => Interval.Of(runs.Select(run => run[day])).FromZero())];
    }
}
