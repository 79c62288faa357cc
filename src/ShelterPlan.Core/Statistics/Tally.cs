using System.Collections.Concurrent;
using MathNet.Numerics.Distributions;

namespace ShelterPlan.Core.Statistics;

/// <summary>A running mean and variance (Welford), for samples too many to keep.</summary>
internal sealed class Tally
{
    private static readonly ConcurrentDictionary<int, double> Quantiles = new();

    private int count;
    private double sum;
    private double squares;

    public Interval Interval
    {
        get
        {
            var mean = sum / count;
            if (count < 2)
            {
                return new Interval(mean, null, null);
            }

            var quantile = Quantiles.GetOrAdd(count - 1, freedom => StudentT.InvCDF(0, 1, freedom, 0.95));
            var half = quantile * Math.Sqrt(Math.Max(0, squares) / (count - 1) / count);
            return new Interval(mean, mean - half, mean + half);
        }
    }

    public void Add(double value)
    {
        var before = count == 0 ? value : sum / count;
        count = count + 1;
        sum = sum + value;
        squares += (value - before) * (value - (sum / count));
    }
}
