using System.Runtime.CompilerServices;

namespace ShelterPlan.Core.Engine.Exact;

/// <summary>An <see cref="IntegerProgram"/> as a full matrix, with each row scaled to a largest entry of 1.</summary>
internal sealed class DenseProgram
{
    // As a share of the sizes of the terms in a sum.
    private const double Rounding = 1e-13;

    public DenseProgram(IntegerProgram program)
    {
        Costs = [.. program.Columns.Select(column => column.Cost)];
        Limits = [.. program.Rows.Select(row => row.Limit)];
        MostSlack = [.. program.Rows.Select(row => row.Sense == Sense.Equal ? 0 : double.PositiveInfinity)];
        Rows = [.. program.Rows.Select(_ => new double[Costs.Length])];
        foreach (var entry in program.Entries)
        {
            Rows[entry.Row][entry.Column] = entry.Value;
        }

        for (var row = 0; row < Rows.Length; row++)
        {
            var largest = Rows[row].Select(Math.Abs).DefaultIfEmpty().Max();
            if (largest > 0)
            {
                Rows[row] = Array.ConvertAll(Rows[row], entry => entry / largest);
                Limits[row] /= largest;
            }
        }
    }

    public double[] Costs { get; }

    public double[][] Rows { get; }

    public double[] Limits { get; }

    /// <summary>By row, how far it may stay under its limit.</summary>
    public double[] MostSlack { get; }

    /// <summary>
    /// The Lagrangian bound at any duals: the least of cost + duals * (rows - limits) within the bounds.
    /// </summary>
    public double BoundAt(double[] duals, double[] least, double[] most) => Least([.. Costs], duals, least, most);

    /// <summary>Whether these weights make a row that no values within the bounds can meet (Farkas's lemma).</summary>
    public bool ProvesInfeasible(double[] weights, double[] least, double[] most) =>
        Least(new double[Costs.Length], weights, least, most) > 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Least(double[] costs, double[] weights, double[] least, double[] most)
    {
        double total = 0;
        double size = 0;
        for (var row = 0; row < Rows.Length; row++)
        {
            var weight = weights[row];
            if (weight == 0 || (weight < 0 && MostSlack[row] > 0))
            {
                continue;
            }

            var entries = Rows[row];
            for (var column = 0; column < costs.Length; column++)
            {
                costs[column] += weight * entries[column];
            }

            total -= weight * Limits[row];
            size += Math.Abs(weight * Limits[row]);
        }

        for (var column = 0; column < costs.Length; column++)
        {
            var term = costs[column] * (costs[column] < 0 ? most[column] : least[column]);
            total += term;
            size += Math.Abs(term);
        }

        return total - (Rounding * size);
    }
}
