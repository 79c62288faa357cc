using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ShelterPlan.Core.Engine.Lagrangian;

/// <summary>
/// Restricts the day prices to one for each service, shared by all its limited offers. Where shelters are alike, the
/// best prices are nearly of this form. Youth then have no cheapest shelter to flock to, so the steps settle far
/// sooner.
/// </summary>
internal sealed class PooledPrices
{
    // A step on an offer's own scale, for appointments. They flock to the cheapest days, which stays cannot do.
    private const double AppointmentStep = 0.2;

    private readonly Instance instance;
    private readonly Pool[] pools;

    public PooledPrices(Instance instance, StepScales steps, double[] start)
    {
        this.instance = instance;
        pools =
        [
            .. Enumerable
                .Range(1, instance.Rows - 1)
                .GroupBy(row => instance.OfferOf(row).Service)
                .Select(rows => PoolOf([.. rows], steps, start)),
        ];
    }

    /// <summary>Moves each pool's price by the loads of all its rows, and writes it into the day prices.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Move(int[][] loads, SubgradientStep step, double[] dayPrices)
    {
        foreach (var pool in pools)
        {
            for (var day = 0; day < instance.Stride; day += Instance.Lanes)
            {
                Cells.Toward(pool.Demand, day, LoadOf(pool, day, loads), step.DemandWeight);
            }

            for (var day = 1; day <= instance.Case.Horizon; day++)
            {
                var price = pool.Supply.Move(day, pool.Prices[day], pool.Demand[day], step.Size * pool.Scale);
                if (price != pool.Prices[day])
                {
                    pool.Prices[day] = price;
                    pool.Supply.WritePrice(day, price, dayPrices);
                }
            }
        }
    }

    /// <summary>Writes every pool's present price into the day prices.</summary>
    public void Write(double[] dayPrices)
    {
        foreach (var pool in pools)
        {
            for (var day = 1; day <= instance.Case.Horizon; day++)
            {
                pool.Supply.WritePrice(day, pool.Prices[day], dayPrices);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector512<double> LoadOf(Pool pool, int day, int[][] loads)
    {
        var load = Vector512<double>.Zero;
        foreach (var row in pool.Rows)
        {
            foreach (var own in loads)
            {
                load += Cells.Counts(own, instance.Cell(row, day));
            }
        }

        return load;
    }

    private Pool PoolOf(int[] rows, StepScales steps, double[] start)
    {
        var supply = new OfferPool(instance, [.. rows.Select(row => instance.OfferOfRow[row])]);
        var prices = new double[instance.Stride];
        for (var day = 1; day <= instance.Case.Horizon; day++)
        {
            prices[day] = supply.ReadPrice(day, start);
        }

        // A scale falls with the root of the load, and the pool has the load of all its rows.
        var scale = rows.Average(row => steps.Scale[row]) / Math.Sqrt(rows.Length);
        var gentleness = instance.Schedules[rows[0]] == Cases.Schedule.Bed ? 1 : AppointmentStep;
        return new Pool(rows, supply, scale * gentleness, prices, Demand: new double[instance.Stride]);
    }

    /// <summary>A service's rows, with their price and their smoothed demand by day.</summary>
    private sealed record Pool(int[] Rows, OfferPool Supply, double Scale, double[] Prices, double[] Demand);
}
