using MathNet.Numerics.Distributions;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Populations;

/// <summary>Draws how long a youth stays.</summary>
internal sealed class Stays
{
    private readonly Population population;
    private readonly ObservedStay[] observed;
    private readonly double[] cumulative;

    public Stays(Population population)
    {
        this.population = population;
        observed = [.. population.Stays.OrderBy(s => s.Days)];
        cumulative = Pick.Cumulative(observed.Select(s => s.Weight));
    }

    /// <summary>The mean stay before anyone leaves early.</summary>
    public double Mean =>
        population.StayScale
        * (
            population.StayDistribution == StayDistribution.Observed
                ? observed.Sum(s => s.Days * s.Weight) / cumulative[^1]
                : population.StayMean!.Value
        );

    /// <summary>
    /// A stay in nights. It always takes the same four draws, so that changing one setting leaves the others' alone.
    /// </summary>
    public int Draw(RandomStream random)
    {
        var stay = population.StayScale * Full(random.Uniform());
        var leavesEarly = random.Uniform() < population.LeaveEarly;
        var atOnce = random.Uniform() < population.QuickExitShare;
        var quickExit = population.QuickExitMean + (population.QuickExitSd * Normal.InvCDF(0, 1, random.Uniform()));
        if (leavesEarly)
        {
            stay = atOnce ? Math.Min(stay, quickExit) : stay * population.EarlyExitFraction;
        }

        return (int)Math.Clamp(Math.Floor(stay + 0.5), 1, Limits.Day);
    }

    private double Full(double quantile)
    {
        if (population.StayDistribution == StayDistribution.Observed)
        {
            return observed[Pick.At(cumulative, quantile)].Days;
        }

        var mean = population.StayMean!.Value;
        var deviation = population.StaySd!.Value;
        var z = Normal.InvCDF(0, 1, quantile);
        if (population.StayDistribution == StayDistribution.Normal)
        {
            return mean + (deviation * z);
        }

        // The lognormal with this mean and deviation: its logarithm has the variance ln(1 + deviation^2 / mean^2).
        var variance = Math.Log(1 + (deviation * deviation / (mean * mean)));
        return mean * Math.Exp((Math.Sqrt(variance) * z) - (variance / 2));
    }
}
