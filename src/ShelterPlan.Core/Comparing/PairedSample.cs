using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Comparing;

/// <summary>
/// A count of youth in each replication. Two such counts are of the same youth, so their difference is known far better
/// than either. A case with nothing to draw has one value, which stands for every replication.
/// </summary>
internal sealed class PairedSample(double[] values)
{
    // A smaller difference rounds to no youth at all.
    private const double LeastDifference = 0.5;

    private readonly double[] values = values;

    public double Mean { get; } = values.Average();

    public double MeanOfFirst(int count) => values.Take(count).Average();

    /// <summary>The point that is a share of the way to another.</summary>
    public PairedSample Toward(PairedSample other, double share) =>
        new([.. Pairs(other, (own, theirs) => own + (share * (theirs - own)))]);

    /// <summary>
    /// -1 if it is clearly below the other, 1 if clearly above, and 0 if they are equal within chance.
    /// </summary>
    public int CompareWith(PairedSample other)
    {
        var difference = Interval.Of(Pairs(other, (own, theirs) => own - theirs));
        var isClear =
            Math.Abs(difference.Mean) >= LeastDifference && (difference.Low is null || difference.ExcludesZero);
        return isClear ? Math.Sign(difference.Mean) : 0;
    }

    private IEnumerable<double> Pairs(PairedSample other, Func<double, double, double> combine) =>
        Enumerable
            .Range(0, Math.Max(values.Length, other.values.Length))
            .Select(draw => combine(values[draw % values.Length], other.values[draw % other.values.Length]));
}
