namespace ShelterPlan.Core.Statistics;

/// <summary>
/// A mean with its 90% confidence interval, by Student's t, and the range that nine draws in ten fall in. One value
/// alone has neither.
/// </summary>
public readonly record struct Interval
{
    /// <summary>The standard normal's 95th percentile.</summary>
    internal const double Z = 1.6448536269514722;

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

    /// <summary>One draw in twenty falls below this. It allows for how few the draws are.</summary>
    public double? P05 { get; internal init; }

    /// <summary>One draw in twenty falls above this.</summary>
    public double? P95 { get; internal init; }

    internal bool ExcludesZero => Low > 0 || High < 0;

    internal static Interval Of(IEnumerable<double> sample)
    {
        var tally = new Tally(mostKept: int.MaxValue);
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
    internal Interval? Over(double amount) => amount > 0 ? Map(value => value / amount) : null;

    /// <summary>For what cannot be negative, such as a count.</summary>
    internal Interval FromZero() => Map(value => Math.Max(0, value));

    internal Interval WithRangeOf(Interval other) => this with { P05 = other.P05, P95 = other.P95 };

    /// <summary>For a share.</summary>
    internal Interval UpToOne() => this with { P95 = P95 > 1 ? 1 : P95 };

    /// <summary>With a rising function applied to every figure.</summary>
    internal Interval Map(Func<double, double> change)
    {
        double? Of(double? value) => value is { } known ? change(known) : null;
        return new Interval(change(Mean), Of(Low), Of(High)) { P05 = Of(P05), P95 = Of(P95) };
    }

    /// <summary>As result files keep a mean or an end.</summary>
    internal static double? Rounded(double? value) => value is { } number ? Math.Round(number, 6) : null;
}
