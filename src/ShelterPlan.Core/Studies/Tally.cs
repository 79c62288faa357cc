using System.Collections.Concurrent;
using MathNet.Numerics.Distributions;

namespace ShelterPlan.Core.Studies;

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
            var half =
                count < 2
                    ? (double?)null
                    : Quantiles.GetOrAdd(count - 1, freedom => StudentT.InvCDF(0, 1, freedom, 0.95))
                        * Math.Sqrt(Math.Max(0, squares) / (count - 1) / count);
            return new Interval(sum / count, (sum / count) - half, (sum / count) + half);
        }
    }

    public void Add(double value)
    {
        var before = count == 0 ? value : sum / count;
        (count, sum) = (count + 1, sum + value);
        squares += (value - before) * (value - (sum / count));
    }
}
