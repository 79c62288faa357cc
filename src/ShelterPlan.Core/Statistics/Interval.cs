namespace ShelterPlan.Core.Statistics;

/// <summary>A mean with its 90% confidence interval, by Student's t. One value alone has no interval.</summary>
public readonly record struct Interval
{
    // The standard normal's 95th percentile.
    private const double Z = 1.6448536269514722;

    internal Interval(double mean, double? low, double? high)
    {
        Mean = mean;
        Low = low;
        High = high;
    }

    /// <summary>The mean over the draws.</summary>
    public double Mean { get; }

    /// <summary>
    /// The lower end. It says how closely the draws pin down the mean, and not how far one draw can stray.
    /// </summary>
    public double? Low { get; }

    /// <summary>The upper end.</summary>
    public double? High { get; }

    internal bool ExcludesZero => Low > 0 || High < 0;

    internal static Interval Of(IEnumerable<double> sample)
    {
        var tally = new Tally();
        foreach (var value in sample)
        {
            tally.Add(value);
        }

        return tally.Interval;
    }

    /// <summary>
    /// A share of trials, by Wilson's interval, which does not claim certainty when all or none succeed.
    /// </summary>
    internal static Interval OfShare(int hits, int trials)
    {
        var share = (double)hits / trials;
        if (trials < 2)
        {
            return new Interval(share, null, null);
        }

        var weight = Z * Z / trials;
        var centre = (share + (weight / 2)) / (1 + weight);
        var half = Math.Sqrt((weight * share * (1 - share)) + (weight * weight / 4)) / (1 + weight);
        return new Interval(share, Math.Max(0, centre - half), Math.Min(1, centre + half));
    }

    /// <summary>The mean difference of pairs that share their draws, which cancels most of the noise.</summary>
    internal static Interval Paired(IEnumerable<double> changed, IEnumerable<double> unchanged) =>
        Of(changed.Zip(unchanged, (a, b) => a - b));

    /// <summary>As a share of a positive amount. Null for any other.</summary>
    internal Interval? Over(double amount) =>
        amount > 0 ? new Interval(Mean / amount, Low / amount, High / amount) : null;

    /// <summary>For what cannot be negative, such as a count.</summary>
    internal Interval FromZero() => Low < 0 ? new Interval(Mean, 0, High) : this;

    /// <summary>As result files keep a mean or an end.</summary>
    internal static double? Rounded(double? value) => value is { } number ? Math.Round(number, 6) : null;
}
