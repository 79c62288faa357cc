namespace ShelterPlan.Core.Sizing;

/// <summary>
/// Lets the search learn from fresh periods without living them again. They show how much kinder or harsher its own
/// sample is than the truth, and its limits move by as much.
/// </summary>
internal sealed class Calibration(Objective objective)
{
    private const double Below = 1e-6;

    private readonly double[] weightedBias = new double[objective.Limits.Length];

    // A buildout that missed on fresh periods must never pass again, however the limits move.
    private readonly double[] ceilings = [.. objective.Limits.Select(_ => 1.0)];

    // The search's own sample counts too, with no bias against itself.
    private int periods = objective.Evaluator.Periods.Length;

    public Objective After(int[] counts, Evaluation fresh)
    {
        periods += fresh.Periods.Length;
        foreach (var (criterion, bias) in objective.Bias(counts, fresh).Index())
        {
            weightedBias[criterion] += bias * fresh.Periods.Length;
        }

        foreach (var criterion in fresh.Missed())
        {
            ceilings[criterion] = Math.Clamp(
                objective.Evaluate(counts).Level(criterion) - Below,
                0,
                ceilings[criterion]
            );
        }

        var limits = objective.LimitsFor(Array.ConvertAll(weightedBias, sum => sum / periods));
        return objective.With([.. limits.Zip(ceilings, Math.Min)]);
    }
}
