using MathNet.Numerics.Interpolation;
using MathNet.Numerics.Statistics;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Fitting;

/// <summary>A figure's median, with its 5th and 95th percentiles.</summary>
internal readonly record struct Estimate(double Value, double Low, double High)
{
    public static Estimate Exact(double value) => new(value, value, value);
}

/// <summary>The chances that a figure is just its first value, and just its last. The rest is spread evenly.</summary>
internal readonly record struct Prior(double AtFirst, double AtLast);

/// <summary>
/// What summary statistics say of one figure, by synthetic likelihood: each is taken as normal, with the mean and the
/// deviation that simulations at a few values give, and those are interpolated between them.
/// </summary>
/// <param name="values">The values that were simulated. The first is the paper's own.</param>
/// <param name="simulated">The records that each gave.</param>
internal sealed class GridPosterior(double[] values, RecordSummary[][] simulated)
{
    private const int Steps = 40;

    // Real shelters differ from any model, so a statistic is taken to stray this many times as far as in simulations.
    private const double Caution = 1.25;
    private const double LeastDeviation = 0.03;

    /// <param name="recorded">The real records.</param>
    /// <param name="statistics">Those that bear on the figure.</param>
    /// <param name="prior">What is believed of it beforehand.</param>
    public Estimate Given(RecordSummary recorded, List<Func<RecordSummary, double>> statistics, Prior prior)
    {
        double[] grid =
        [
            .. Enumerable.Range(0, Steps + 1).Select(step => values[0] + ((values[^1] - values[0]) * step / Steps)),
        ];
        var scores = Array.ConvertAll(grid, _ => Math.Log((1 - prior.AtFirst - prior.AtLast) / grid.Length));
        scores[0] = Math.Log(Math.Exp(scores[0]) + prior.AtFirst);
        scores[^1] = Math.Log(Math.Exp(scores[^1]) + prior.AtLast);
        foreach (var statistic in statistics)
        {
            var mean = Between(values, simulated.Select(draws => draws.Average(statistic)));
            var deviation = Between(
                values,
                simulated.Select(draws => Caution * draws.Select(statistic).StandardDeviation())
            );
            foreach (var (step, value) in grid.Index())
            {
                var spread = Math.Max(LeastDeviation, deviation(value));
                scores[step] -= (Math.Pow((statistic(recorded) - mean(value)) / spread, 2) / 2) + Math.Log(spread);
            }
        }

        var best = scores.Max();
        var cumulative = WeightedChoice.Cumulative(scores.Select(score => Math.Exp(score - best)));
        double At(double quantile) => Math.Round(grid[WeightedChoice.At(cumulative, quantile)], 3);

        return new Estimate(At(0.5), Math.Min(At(0.05), At(0.95)), Math.Max(At(0.05), At(0.95)));
    }

    /// <summary>Straight lines between figures that are known at some values.</summary>
    public static Func<double, double> Between(double[] values, IEnumerable<double> figures) =>
        LinearSpline.Interpolate([.. values], figures).Interpolate;
}
