using MathNet.Numerics.Distributions;

namespace ShelterPlan.Core.Fitting;

/// <summary>So many youth who have two labels.</summary>
internal readonly record struct LabelPair(string First, string Second, int Count);

/// <summary>Whether two labels of youth go together, by Pearson's chi-squared test.</summary>
internal static class Association
{
    // Many pairs are tried, so a link must be well beyond chance.
    private const double ClearChance = 0.001;

    /// <summary>The standard deviations by which the test passes its mean. Null unless the link is clear.</summary>
    public static double? Strength(IEnumerable<LabelPair> youth)
    {
        var cells = youth.AggregateBy(pair => (pair.First, pair.Second), 0.0, (sum, pair) => sum + pair.Count).ToList();
        var rows = cells.AggregateBy(cell => cell.Key.First, 0.0, (sum, cell) => sum + cell.Value).ToDictionary();
        var columns = cells.AggregateBy(cell => cell.Key.Second, 0.0, (sum, cell) => sum + cell.Value).ToDictionary();
        var freedom = (rows.Count - 1) * (columns.Count - 1);
        if (freedom < 1)
        {
            return null;
        }

        // The sum of (O - E)^2 / E is that of O^2 / E less the total, in which empty cells need no term.
        var total = rows.Values.Sum();
        var statistic =
            total * (cells.Sum(cell => cell.Value * cell.Value / rows[cell.Key.First] / columns[cell.Key.Second]) - 1);
        var isClear = statistic > freedom && 1 - ChiSquared.CDF(freedom, statistic) < ClearChance;
        return isClear ? (statistic - freedom) / Math.Sqrt(2 * freedom) : null;
    }
}
