namespace ShelterPlan.Core.Statistics;

/// <summary>Where one more draw falls nine times in ten, and the median.</summary>
internal readonly record struct Spread(double Low, double Middle, double High)
{
    /// <summary>
    /// A new draw is equally likely to fall in each of the n + 1 gaps that n draws leave, which sets the ranks. With
    /// fewer than 19 draws it is their whole range.
    /// </summary>
    public static Spread Of(IEnumerable<double> draws)
    {
        double[] ordered = [.. draws];
        Array.Sort(ordered);
        var outside = Math.Max(0, ((ordered.Length + 1) / 20) - 1);
        return new Spread(ordered[outside], ordered[ordered.Length / 2], ordered[^(outside + 1)]);
    }

    public bool Holds(double value) => Low <= value && value <= High;
}
