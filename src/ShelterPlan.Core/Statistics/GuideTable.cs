using System.Runtime.CompilerServices;

namespace ShelterPlan.Core.Statistics;

/// <summary>
/// A rising function from quantiles to whole numbers, with the answer kept for each small run of quantiles that has
/// only one. It gives just what the function does, in a fraction of the time. Threads may share it.
/// </summary>
internal sealed class GuideTable
{
    private const int Cells = 16_384;

    private readonly Func<double, int> at;

    // Each answer is kept as one more than it is, so that 0 marks a cell that has several.
    private readonly int[] answers = new int[Cells];

    public GuideTable(Func<double, int> at)
    {
        this.at = at;

        // The first and last cells are left out, since the function need not be finite at 0 and 1.
        Fill(1, AtStartOf(1), Cells - 1, AtStartOf(Cells - 1));
    }

    /// <param name="quantile">Strictly between 0 and 1. The answer must not be negative.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int At(double quantile)
    {
        var kept = answers[(int)(quantile * Cells)];
        return kept > 0 ? kept - 1 : at(quantile);
    }

    private int AtStartOf(int cell) => at((double)cell / Cells);

    /// <summary>Halves a run of cells until the answer is the same at both its ends.</summary>
    private void Fill(int first, int lowest, int end, int highest)
    {
        if (lowest == highest)
        {
            answers.AsSpan(first..end).Fill(lowest + 1);
        }
        else if (end - first > 1)
        {
            var middle = (first + end) / 2;
            var between = AtStartOf(middle);
            Fill(first, lowest, middle, between);
            Fill(middle, between, end, highest);
        }
    }
}
