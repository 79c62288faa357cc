using System.Numerics;
using System.Runtime.CompilerServices;

namespace ShelterPlan.Core.Engine.Exact;

/// <summary>
/// The dual simplex method on a dense tableau, for the relaxation of a small program whose columns all have finite
/// upper bounds. Changing those bounds leaves a basis dual feasible, so each solve starts from the last. A variable is
/// a column, or after the columns the slack of a row.
/// </summary>
internal sealed class DualSimplex
{
    private const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;
    private const double Feasibility = 1e-9;
    private const double LeastPivot = 1e-9;

    // Rounding builds up in the tableau, so after this many pivots it is made again from the program.
    private const int PivotsPerReset = 4000;

    private readonly DenseProgram program;
    private readonly int columns;

    // By row: its basic variable = its last entry - its other entries * the nonbasic variables. The last row has the
    // reduced costs.
    private readonly double[][] tableau;
    private readonly int[] basic;
    private readonly int[] nonbasic;

    // By variable.
    private readonly double[] lower;
    private readonly double[] upper;
    private readonly double[] values;
    private long pivotsAtReset;

    public DualSimplex(DenseProgram program)
    {
        this.program = program;
        columns = program.Costs.Length;
        basic = new int[program.Rows.Length];
        nonbasic = new int[columns];
        tableau = [.. Enumerable.Range(0, basic.Length + 1).Select(_ => new double[columns + 1])];
        lower = new double[columns + basic.Length];
        upper = [.. new double[columns], .. program.MostSlack];
        values = new double[lower.Length];
        Reset();
    }

    public long Pivots { get; private set; }

    /// <summary>The columns' values after a solve.</summary>
    public ReadOnlySpan<double> Values => values.AsSpan(0, columns);

    private double[] ReducedCosts => tableau[^1];

    /// <summary>
    /// A lower bound on the program within these bounds, which is infinite if nothing is feasible. It is worked out
    /// from the duals and the program itself, so rounding in the tableau can only weaken it.
    /// </summary>
    public double Solve(double[] least, double[] most)
    {
        if (Pivots - pivotsAtReset > PivotsPerReset)
        {
            Reset();
        }

        least.CopyTo(lower, 0);
        most.CopyTo(upper, 0);
        PlaceAtBounds();

        // A limit only keeps a degenerate basis from cycling.
        for (var left = 20 * (columns + 10); left > 0 && MostInfeasibleRow() is { } row; left--)
        {
            var isTooLow = values[basic[row]] < lower[basic[row]];
            if (EnteringColumn(row, isTooLow) is { } column)
            {
                Pivot(row, column, isTooLow ? lower[basic[row]] : upper[basic[row]]);
                continue;
            }

            if (program.ProvesInfeasible(Ray(row, isTooLow), least, most))
            {
                return double.PositiveInfinity;
            }

            break;
        }

        return program.BoundAt(OfSlacks(ReducedCosts, sign: 1), least, most);
    }

    private void Reset()
    {
        for (var row = 0; row < basic.Length; row++)
        {
            basic[row] = columns + row;
            program.Rows[row].CopyTo(tableau[row], 0);
            tableau[row][columns] = program.Limits[row];
        }

        for (var column = 0; column < columns; column++)
        {
            nonbasic[column] = column;
            ReducedCosts[column] = program.Costs[column];
        }

        pivotsAtReset = Pivots;
    }

    /// <summary>Puts each nonbasic variable at the bound that its reduced cost prefers.</summary>
    [MethodImpl(Hot)]
    private void PlaceAtBounds()
    {
        for (var row = 0; row < basic.Length; row++)
        {
            values[basic[row]] = tableau[row][columns];
        }

        for (var column = 0; column < columns; column++)
        {
            var variable = nonbasic[column];
            var isHigh = ReducedCosts[column] < 0 && double.IsFinite(upper[variable]);
            values[variable] = isHigh ? upper[variable] : lower[variable];
            if (values[variable] != 0)
            {
                MoveBasics(column, values[variable]);
            }
        }
    }

    [MethodImpl(Hot)]
    private void MoveBasics(int column, double by)
    {
        for (var row = 0; row < basic.Length; row++)
        {
            values[basic[row]] -= tableau[row][column] * by;
        }
    }

    [MethodImpl(Hot)]
    private int? MostInfeasibleRow()
    {
        int? worst = null;
        var furthest = Feasibility;
        for (var row = 0; row < basic.Length; row++)
        {
            var variable = basic[row];
            var outside = Math.Max(lower[variable] - values[variable], values[variable] - upper[variable]);
            if (outside > furthest)
            {
                worst = row;
                furthest = outside;
            }
        }

        return worst;
    }

    /// <summary>
    /// The ratio test. Among nearly equal ratios it takes the largest pivot, which is the most stable.
    /// </summary>
    [MethodImpl(Hot)]
    private int? EnteringColumn(int row, bool isTooLow)
    {
        int? best = null;
        var leastRatio = double.PositiveInfinity;
        double largest = 0;
        for (var column = 0; column < columns; column++)
        {
            var variable = nonbasic[column];
            var direction = values[variable] > lower[variable] ? -1 : 1;
            var pull = tableau[row][column] * direction * (isTooLow ? -1 : 1);
            if (pull <= LeastPivot || lower[variable] == upper[variable])
            {
                continue;
            }

            var ratio = Math.Max(0, ReducedCosts[column] * direction) / pull;
            if (ratio < leastRatio - Feasibility || (ratio <= leastRatio + Feasibility && pull > largest))
            {
                best = column;
                leastRatio = Math.Min(leastRatio, ratio);
                largest = pull;
            }
        }

        return best;
    }

    /// <summary>The row's basic variable leaves at one of its bounds, and the column's enters.</summary>
    [MethodImpl(Hot)]
    private void Pivot(int row, int column, double bound)
    {
        var own = tableau[row];
        var pivot = own[column];
        var step = (values[basic[row]] - bound) / pivot;
        MoveBasics(column, step);
        values[nonbasic[column]] += step;
        values[basic[row]] = bound;
        (basic[row], nonbasic[column]) = (nonbasic[column], basic[row]);

        own[column] = 1;
        for (var i = 0; i < own.Length; i++)
        {
            own[i] /= pivot;
        }

        foreach (var other in tableau)
        {
            var factor = other[column];
            if (other != own && factor != 0)
            {
                other[column] = 0;
                Subtract(other, own, factor);
            }
        }

        Pivots++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Subtract(double[] from, double[] row, double factor)
    {
        var i = 0;
        for (; i + Vector<double>.Count <= from.Length; i += Vector<double>.Count)
        {
            (new Vector<double>(from, i) - (new Vector<double>(row, i) * factor)).CopyTo(from, i);
        }

        for (; i < from.Length; i++)
        {
            from[i] -= row[i] * factor;
        }
    }

    /// <summary>The weights with which the program's rows add up to a row that no value can meet.</summary>
    private double[] Ray(int row, bool isTooLow)
    {
        var sign = isTooLow ? 1 : -1;
        var ray = OfSlacks(tableau[row], sign);
        if (basic[row] >= columns)
        {
            ray[basic[row] - columns] = sign;
        }

        return ray;
    }

    /// <summary>By row of the program, a line's entry for that row's slack.</summary>
    private double[] OfSlacks(double[] line, int sign)
    {
        var weights = new double[basic.Length];
        for (var column = 0; column < columns; column++)
        {
            if (nonbasic[column] >= columns)
            {
                weights[nonbasic[column] - columns] = sign * line[column];
            }
        }

        return weights;
    }
}
