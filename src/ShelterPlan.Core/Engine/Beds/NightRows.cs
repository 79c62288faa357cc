using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ShelterPlan.Core.Engine.Beds;

/// <summary>
/// The shelters' side of the <see cref="StayLinearProgram"/>: each pool's load y on each night, and the potential P
/// that is the dual of that night's row. Every array is by night and pool.
/// </summary>
internal sealed class NightRows
{
    private const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    // A load's step for each unit of its pool's mean degree. From 15 to 100 it matters little.
    private const double LoadStepPerDegree = 40;

    // Keeps the metric invertible at a pool that few stays touch.
    private const double LeastDegree = 1e-6;

    private readonly BedPool[] pools;
    private readonly int nights;
    private readonly int width;
    private readonly double[] degrees;
    private readonly double[] loadSteps;
    private readonly double[] loads;
    private readonly double[] loadAnchor;
    private readonly double[] potentialAnchor;

    // The tier in which each load lay last, from which the next search begins.
    private readonly int[] tiers;

    // The metric's tridiagonal factors: one over each pivot, and what a night passes on to the next.
    private readonly double[] inversePivots;
    private readonly double[] carries;

    public NightRows(Instance instance, BedPool[] pools, double[] degrees)
    {
        this.pools = pools;
        this.degrees = degrees;
        nights = instance.Case.Horizon;
        width = Cells.Padded(pools.Length);
        loadSteps = new double[width];
        loads = new double[degrees.Length];
        loadAnchor = new double[degrees.Length];
        Potentials = new double[degrees.Length];
        potentialAnchor = new double[degrees.Length];
        Prices = new double[degrees.Length];
        tiers = new int[degrees.Length];
        inversePivots = new double[degrees.Length];
        carries = new double[degrees.Length];
        for (var pool = 0; pool < pools.Length; pool++)
        {
            Factor(pool);
        }
    }

    /// <summary>The sum of a pool's prices on all earlier nights.</summary>
    public double[] Potentials { get; }

    /// <summary>
    /// The marginal costs that the last step found for the loads. Unlike the potentials, they always give a finite
    /// bound.
    /// </summary>
    public double[] Prices { get; }

    /// <summary>Writes the potentials of some prices.</summary>
    public void Accumulate(double[] prices, double[] potentials)
    {
        for (var cell = width; cell < (nights + 1) * width; cell++)
        {
            potentials[cell + width] = potentials[cell] + prices[cell];
        }
    }

    public void StartFrom(double[] someLoads) => someLoads.CopyTo(loads, 0);

    public void DropAnchor()
    {
        loads.CopyTo(loadAnchor, 0);
        Potentials.CopyTo(potentialAnchor, 0);
    }

    /// <summary>
    /// y' minimises f(y') - price * y' + (y' - y)^2 / (2 * step). Takes the changes from night to night of 2y' - y off
    /// <paramref name="changes"/>, and moves y as <paramref name="move"/> says.
    /// </summary>
    [MethodImpl(Hot)]
    public void StepLoads(int fromNight, int toNight, in HalpernMove move, double[] changes)
    {
        for (var pool = 0; pool < pools.Length; pool++)
        {
            var costs = pools[pool].Costs;
            var step = move.Weight * loadSteps[pool];
            var perStep = 1 / step;
            for (var night = fromNight; night < toNight; night++)
            {
                var cell = (night * width) + pool;
                var upTo = pools[pool].Units(night);
                var pushed = loads[cell] + (step * (Potentials[cell + width] - Potentials[cell]));

                // The cheapest tier at whose cost the load would not pass the tier's end.
                var tier = tiers[cell];
                while (tier + 1 < costs.Length && pushed - (step * costs[tier]) > upTo[tier])
                {
                    tier++;
                }

                while (tier > 0 && pushed - (step * costs[tier - 1]) <= upTo[tier - 1])
                {
                    tier--;
                }

                var next = pushed - (step * costs[tier]);
                Prices[cell] = costs[tier];
                if (tier > 0 && next < upTo[tier - 1])
                {
                    next = upTo[tier - 1];
                    Prices[cell] = (pushed - next) * perStep;
                }

                var reflected = next + next - loads[cell];
                changes[cell] -= reflected;
                changes[cell + width] += reflected;
                loads[cell] = move.To(next, reflected, loadAnchor[cell]);
                tiers[cell] = tier;
            }
        }
    }

    /// <summary>
    /// P' = P - M^-1 * residual / weight, where the residual is the sum of the parts' changes, which are cleared. The
    /// metric M = 2 * diag(degrees) + load step * (the path's Laplacian) is tridiagonal, so one sweep each way solves
    /// it.
    /// </summary>
    [MethodImpl(Hot)]
    public void StepPotentials(double[][] changes, in HalpernMove move)
    {
        var solution = changes[0];
        for (var pool = 0; pool < width; pool += Instance.Lanes)
        {
            var loadStep = Cells.At(loadSteps, pool);
            var carried = Vector512<double>.Zero;
            for (var cell = width + pool; cell < (nights + 2) * width; cell += width)
            {
                var residual = Vector512<double>.Zero;
                foreach (var part in changes)
                {
                    residual += Cells.At(part, cell);
                    Cells.Set(part, cell, default);
                }

                carried = Cells.Flushed((residual + (loadStep * carried)) * Cells.At(inversePivots, cell));
                Cells.Set(solution, cell, carried);
            }

            carried = Vector512<double>.Zero;
            for (var cell = ((nights + 1) * width) + pool; cell >= width; cell -= width)
            {
                carried = Cells.Flushed(Cells.At(solution, cell) + (Cells.At(carries, cell) * carried));
                Cells.Set(solution, cell, default);
                var change = carried * (-1 / move.Weight);
                var next = Cells.At(Potentials, cell) + change;
                Cells.Set(Potentials, cell, move.To(next, next + change, Cells.At(potentialAnchor, cell)));
            }
        }
    }

    /// <summary>The loads' squared distance from their anchor, in the norm of their steps.</summary>
    public double LoadTravel()
    {
        double travel = 0;
        for (var pool = 0; pool < pools.Length; pool++)
        {
            for (var cell = width + pool; cell < (nights + 1) * width; cell += width)
            {
                travel += Square(loads[cell] - loadAnchor[cell]) / loadSteps[pool];
            }
        }

        return travel;
    }

    /// <summary>
    /// The potentials' squared distance from their anchor, in the metric. A shift of all nights changes no price, and
    /// does not count.
    /// </summary>
    public double PotentialTravel()
    {
        double Moved(int cell) => Potentials[cell] - potentialAnchor[cell];

        double travel = 0;
        for (var pool = 0; pool < pools.Length; pool++)
        {
            double shift = 0;
            double mass = 0;
            for (var cell = width + pool; cell < (nights + 2) * width; cell += width)
            {
                shift += degrees[cell] * Moved(cell);
                mass += degrees[cell];
            }

            shift /= mass;
            for (var night = 1; night <= nights + 1; night++)
            {
                var cell = (night * width) + pool;
                travel += 2 * degrees[cell] * Square(Moved(cell) - shift);
                if (night <= nights)
                {
                    travel += loadSteps[pool] * Square(Moved(cell + width) - Moved(cell));
                }
            }
        }

        return travel;
    }

    private static double Square(double value) => value * value;

    private void Factor(int pool)
    {
        double mass = 0;
        for (var cell = pool; cell < degrees.Length; cell += width)
        {
            mass += degrees[cell];
        }

        var loadStep = LoadStepPerDegree * mass / nights;
        loadSteps[pool] = loadStep;
        for (var night = 1; night <= nights + 1; night++)
        {
            var cell = (night * width) + pool;
            var neighbours = night == 1 || night == nights + 1 ? 1 : 2;
            var diagonal = (2 * degrees[cell]) + LeastDegree + (neighbours * loadStep);
            inversePivots[cell] = 1 / (diagonal - (loadStep * carries[cell - width]));
            carries[cell] = loadStep * inversePivots[cell];
        }
    }
}
