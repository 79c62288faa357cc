using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Populations;

/// <summary>Observed stays in order of length, to be drawn from by quantile.</summary>
internal sealed class StayTable
{
    private readonly int[] nights;
    private readonly double[] cumulative;

    public StayTable(IEnumerable<ObservedStay> stays)
    {
        var ordered = stays.OrderBy(stay => stay.Days).ToList();
        nights = [.. ordered.Select(stay => stay.Days)];
        cumulative = WeightedChoice.Cumulative(ordered.Select(stay => stay.Weight));
        Mean = ordered.Sum(stay => stay.Days * stay.Weight) / cumulative[^1];
        Variation = Math.Sqrt(ordered.Sum(stay => Math.Pow(stay.Days - Mean, 2) * stay.Weight) / cumulative[^1]) / Mean;
    }

    public double Mean { get; }

    /// <summary>The standard deviation over the mean.</summary>
    public double Variation { get; }

    public int Longest => nights[^1];

    public int At(double quantile) => nights[WeightedChoice.At(cumulative, quantile)];

    /// <summary>For each number of nights from 1, the share of stays that last so long.</summary>
    public double[] Survival() => [.. Enumerable.Range(1, Longest).Select(ShareLasting)];

    /// <summary>How many days back all of a settled system's residents arrived, but for this share.</summary>
    public int Reach(double shareLeftOut) => WeightedChoice.At(WeightedChoice.Cumulative(Survival()), 1 - shareLeftOut);

    /// <summary>The share of stays that last at least so many nights.</summary>
    public double ShareLasting(int least)
    {
        var found = Array.BinarySearch(nights, least);
        var shorter = found >= 0 ? Array.IndexOf(nights, least) : ~found;
        return shorter == 0 ? 1 : 1 - (cumulative[shorter - 1] / cumulative[^1]);
    }
}
