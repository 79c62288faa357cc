using MathNet.Numerics.Distributions;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Populations;

/// <summary>Draws how long a youth stays.</summary>
internal sealed class Stays
{
    private const long StayKey = 2;
    private readonly Population population;
    private readonly double logVariance;

    // The last is for everyone else.
    private readonly GroupStays[] observed;

    public Stays(Population population, IEnumerable<string> attributes)
    {
        this.population = population;

        // The lognormal with this mean and deviation: its logarithm has the variance ln(1 + deviation^2 / mean^2).
        logVariance = Math.Log(
            1 + (population.StaySd * population.StaySd / (population.StayMean * population.StayMean) ?? 0)
        );
        var groups = population.Stays.GroupBy(stay => stay.Given?.Key).OrderBy(rows => rows.Key is null);
        observed = IsObserved ? [.. groups.Select(rows => GroupStays.Of(rows, attributes))] : [];
    }

    /// <summary>Whether a youth's attributes must be known before the stay is drawn.</summary>
    public bool DependOnYouth => observed.Length > 1;

    private bool IsObserved => population.StayDistribution == StayDistribution.Observed;

    /// <summary>
    /// A stay in nights. Each of its four draws has one use, so that changing one setting leaves the others' alone.
    /// </summary>
    public int Draw(RandomStream ofYouth, ReadOnlySpan<string> youth)
    {
        var random = ofYouth.For(StayKey);
        var quantile = random.Uniform();
        var stay = population.StayScale * (IsObserved ? TableOf(youth).At(quantile) : Shaped(quantile));
        var leavesEarly = random.Uniform() < population.LeaveEarly;
        var atOnce = random.Uniform() < population.QuickExitShare;
        if (leavesEarly)
        {
            var quickExit = population.QuickExitMean + (population.QuickExitSd * Normal.InvCDF(0, 1, random.Uniform()));
            stay = atOnce ? Math.Min(stay, quickExit) : stay * population.EarlyExitFraction;
        }

        return (int)Math.Clamp(Math.Floor(stay + 0.5), 1, Limits.Day);
    }

    private StayTable TableOf(ReadOnlySpan<string> youth)
    {
        foreach (var group in observed)
        {
            if (group.Members?.Holds(youth) == true)
            {
                return group.Table;
            }
        }

        return observed[^1].Table;
    }

    private double Shaped(double quantile)
    {
        var mean = population.StayMean!.Value;
        var deviation = population.StaySd!.Value;
        var z = Normal.InvCDF(0, 1, quantile);
        if (population.StayDistribution == StayDistribution.Normal)
        {
            return mean + (deviation * z);
        }

        return mean * Math.Exp((Math.Sqrt(logVariance) * z) - (logVariance / 2));
    }

    private sealed record GroupStays(Membership? Members, StayTable Table)
    {
        public static GroupStays Of(IEnumerable<ObservedStay> rows, IEnumerable<string> attributes) =>
            new(rows.First().Given is { } given ? new Membership(given, attributes) : null, new StayTable(rows));
    }
}
