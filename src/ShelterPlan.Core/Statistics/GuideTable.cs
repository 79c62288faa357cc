using System.Runtime.CompilerServices;

namespace ShelterPlan.Core.Statistics;

/// <summary>
/// A rising function from quantiles to whole numbers, with the answer kept for each small run of quantiles that has
/// only one. It gives just what the function does, in a fraction of the time. Threads may share it.
/// </summary>
internal sealed class GuideTable(Func<double, int> at)
{
    private const int Cells = 16_384;
    private const int Unknown = 0;
    private const int Several = -1;

    // Each answer is kept as one more than it is.
    private readonly int[] answers = new int[Cells];

    /// <param name="quantile">Strictly between 0 and 1. The answer must not be negative.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int At(double quantile)
    {
        var cell = (int)(quantile * Cells);
        return answers[cell] > 0 ? answers[cell] - 1 : Find(cell, quantile);
    }

    private int Find(int cell, double quantile)
    {
        if (answers[cell] == Unknown && cell > 0 && cell < Cells - 1)
        {
            var lowest = at((double)cell / Cells);
            answers[cell] = lowest == at((cell + 1.0) / Cells) ? lowest + 1 : Several;
        }

        return at(quantile);
    }
}
