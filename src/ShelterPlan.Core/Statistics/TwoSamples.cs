using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace ShelterPlan.Core.Statistics;

/// <summary>The result of a test of whether two groups differ.</summary>
/// <param name="PValue">The chance of so large a difference, either way, if they do not.</param>
/// <param name="IsHigher">Whether the first group's values are the higher.</param>
internal sealed record TwoSamples(double PValue, bool IsHigher)
{
    /// <summary>Fisher's exact test.</summary>
    public static TwoSamples OfShares(int hits, int trials, int otherHits, int otherTrials)
    {
        const double Rounding = 1e-7;
        var allHits = hits + otherHits;
        double LogChance(int own) =>
            SpecialFunctions.BinomialLn(trials, own)
            + SpecialFunctions.BinomialLn(otherTrials, allHits - own)
            - SpecialFunctions.BinomialLn(trials + otherTrials, allHits);

        var seen = LogChance(hits);
        var asRare = Enumerable
            .Range(0, Math.Min(trials, allHits) + 1)
            .Select(LogChance)
            .Where(log => log <= seen + Rounding);
        return new TwoSamples(
            Math.Min(1, asRare.Sum(Math.Exp)),
            (double)hits * otherTrials > (double)otherHits * trials
        );
    }

    /// <summary>The Mann-Whitney test, by its normal approximation. A few very long stays do not sway it.</summary>
    public static TwoSamples OfRanks(List<double> first, List<double> second)
    {
        double[] ranks = first.Concat(second).Ranks();
        var excess = ranks.Take(first.Count).Sum() - (first.Count * (ranks.Length + 1.0) / 2);
        var variance = ranks.Variance() * first.Count * second.Count / ranks.Length;
        var pValue = variance > 0 ? 2 * Normal.CDF(0, 1, -Math.Abs(excess) / Math.Sqrt(variance)) : 1;
        return new TwoSamples(pValue, excess > 0);
    }
}
