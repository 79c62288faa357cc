namespace ShelterPlan.Core.Studies;

/// <summary>A mean with its 90% confidence interval, by Student's t. One value alone has no interval.</summary>
internal readonly record struct Interval(double Mean, double? Low, double? High)
{
    public bool ExcludesZero => Low > 0 || High < 0;

    public static Interval Of(IEnumerable<double> sample)
    {
        var tally = new Tally();
        foreach (var value in sample)
        {
            tally.Add(value);
        }

        return tally.Interval;
    }

    /// <summary>A share of trials, by Wilson's interval, which does not claim certainty when all or none succeed.</summary>
    public static Interval Chance(int hits, int trials)
    {
        const double Z = 1.6448536269514722;
        var (share, weight) = ((double)hits / trials, Z * Z / trials);
        var (centre, half) = (
            (share + (weight / 2)) / (1 + weight),
            Math.Sqrt((weight * share * (1 - share)) + (weight * weight / 4)) / (1 + weight)
        );
        return trials < 2
            ? new Interval(share, null, null)
            : new Interval(share, Math.Max(0, centre - half), Math.Min(1, centre + half));
    }

    /// <summary>The mean difference of pairs that share their draws, which cancels most of the noise.</summary>
    public static Interval Paired(IEnumerable<double> changed, IEnumerable<double> unchanged) =>
        Of(changed.Zip(unchanged, (a, b) => a - b));

    /// <summary>As a share of a positive amount. Null for any other.</summary>
    public Interval? Over(double amount) =>
        amount > 0 ? new Interval(Mean / amount, Low / amount, High / amount) : null;

    /// <summary>For what cannot be negative, such as a count.</summary>
    public Interval FromZero() => Low < 0 ? this with { Low = 0 } : this;
}
