using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ShelterPlan.Core.Engine.Beds;

/// <summary>
/// The youth's side of the <see cref="StayLinearProgram"/>: for each guest, shares x of each start at each pool, which
/// add up to 1. Pools lie along the vector, and a potential is the sum of a pool's prices before a night, so a stay
/// costs one subtraction.
/// </summary>
internal sealed class StayColumns
{
    private const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;
    private const int Lanes = Instance.Lanes;

    // The own cost at a pool that refuses the guest. It is finite so that no sum gives NaN.
    private const double Refused = 1e30;

    private readonly BedPools pools;
    private readonly int width;
    private readonly Stay[] stays;

    // By guest and pool.
    private readonly double[] ownCosts;

    // By guest, start and pool.
    private readonly double[] shares;
    private readonly double[] anchor;

    public StayColumns(Instance instance, BedPools pools)
    {
        this.pools = pools;
        width = Cells.Padded(pools.All.Length);
        stays = new Stay[pools.Guests.Length];
        ownCosts = new double[stays.Length * width];
        Array.Fill(ownCosts, Refused);
        Degrees = new double[instance.Stride * width];
        var columns = 0;
        for (var guest = 0; guest < stays.Length; guest++)
        {
            ref readonly var need = ref instance.Needs[pools.Guests[guest].Need];
            var open = pools.OfClass[pools.Guests[guest].Class];
            var stay = new Stay(need.Earliest, need.Starts, need.Duration, need.WaitCost, columns, open.Length);
            stays[guest] = stay;
            columns += stay.Starts * width;
            MostColumns = Math.Max(MostColumns, stay.Starts * width);
            foreach (var pool in open)
            {
                ownCosts[(guest * width) + pool] = 0;
                for (var start = stay.Earliest; start < stay.Earliest + stay.Starts; start++)
                {
                    Degrees[(start * width) + pool] += stay.Step;
                    Degrees[((start + stay.Duration) * width) + pool] += stay.Step;
                }
            }
        }

        shares = new double[columns];
        anchor = new double[columns];
    }

    /// <summary>By night and pool, the sum of the steps of the columns that begin or end there.</summary>
    public double[] Degrees { get; }

    /// <summary>The most columns that one guest has.</summary>
    public int MostColumns { get; }

    /// <summary>The number of vectors that the shares would take.</summary>
    public static long Size(Instance instance, EligibleYouth[] guests, int pools)
    {
        long starts = 0;
        foreach (var guest in guests)
        {
            starts += instance.Needs[guest.Need].Starts;
        }

        return starts * Cells.Padded(pools) / Lanes;
    }

    /// <summary>What a guest pays at a pool beyond its nights and waiting.</summary>
    public void SetOwnCost(int guest, int pool, double cost) => ownCosts[(guest * width) + pool] = cost;

    public void ShareEqually()
    {
        for (var guest = 0; guest < stays.Length; guest++)
        {
            var stay = stays[guest];
            foreach (var pool in pools.OfClass[pools.Guests[guest].Class])
            {
                for (var wait = 0; wait < stay.Starts; wait++)
                {
                    shares[stay.FirstColumn + (wait * width) + pool] = stay.Step;
                }
            }
        }
    }

    public void DropAnchor() => shares.CopyTo(anchor, 0);

    /// <summary>
    /// For some guests, x' = the projection of x - step * cost onto the simplex. Adds the arrivals and departures of
    /// 2x' - x to <paramref name="changes"/>, and moves x as <paramref name="move"/> says.
    /// </summary>
    [MethodImpl(Hot)]
    public void Step(int from, int to, double[] potentials, in HalpernMove move, double[] changes, double[] scratch)
    {
        for (var guest = from; guest < to; guest++)
        {
            ref readonly var stay = ref stays[guest];
            var step = move.Weight * stay.Step;
            var highest = Vector512.Create(double.NegativeInfinity);
            for (var wait = 0; wait < stay.Starts; wait++)
            {
                for (var pool = 0; pool < width; pool += Lanes)
                {
                    var column = (wait * width) + pool;
                    var cost = Cost(guest, wait, pool, potentials);
                    var moved = Cells.At(shares, stay.FirstColumn + column) - (cost * step);
                    Cells.Set(scratch, column, moved);
                    highest = Vector512.MaxNative(highest, moved);
                }
            }

            var level = Vector512.Create(Level(scratch, stay.Starts * width, -Cells.Least(-highest)));
            for (var wait = 0; wait < stay.Starts; wait++)
            {
                var arrival = (stay.Earliest + wait) * width;
                var departure = arrival + (stay.Duration * width);
                for (var pool = 0; pool < width; pool += Lanes)
                {
                    var column = stay.FirstColumn + (wait * width) + pool;
                    var next = Vector512.MaxNative(Cells.At(scratch, (wait * width) + pool) - level, default);
                    var reflected = next + next - Cells.At(shares, column);
                    Cells.Set(changes, arrival + pool, Cells.At(changes, arrival + pool) + reflected);
                    Cells.Set(changes, departure + pool, Cells.At(changes, departure + pool) - reflected);
                    Cells.Set(shares, column, move.To(next, reflected, Cells.At(anchor, column)));
                }
            }
        }
    }

    /// <summary>The sum over guests of the cheapest column at these potentials.</summary>
    [MethodImpl(Hot)]
    public double Cheapest(double[] potentials)
    {
        double paid = 0;
        for (var guest = 0; guest < stays.Length; guest++)
        {
            var least = Vector512.Create(double.PositiveInfinity);
            for (var wait = 0; wait < stays[guest].Starts; wait++)
            {
                for (var pool = 0; pool < width; pool += Lanes)
                {
                    least = Vector512.MinNative(least, Cost(guest, wait, pool, potentials));
                }
            }

            paid += Cells.Least(least);
        }

        return paid;
    }

    /// <summary>
    /// Writes the loads of the present shares by night and pool, and gives what the shares pay apart from their nights.
    /// </summary>
    [MethodImpl(Hot)]
    public double Measure(double[] loads)
    {
        Array.Clear(loads);
        var paid = Vector512<double>.Zero;
        for (var guest = 0; guest < stays.Length; guest++)
        {
            ref readonly var stay = ref stays[guest];
            for (var wait = 0; wait < stay.Starts; wait++)
            {
                var arrival = (stay.Earliest + wait) * width;
                var departure = arrival + (stay.Duration * width);
                for (var pool = 0; pool < width; pool += Lanes)
                {
                    var share = Cells.At(shares, stay.FirstColumn + (wait * width) + pool);
                    paid +=
                        share * (Cells.At(ownCosts, (guest * width) + pool) + Vector512.Create(wait * stay.WaitCost));
                    Cells.Set(loads, arrival + pool, Cells.At(loads, arrival + pool) + share);
                    Cells.Set(loads, departure + pool, Cells.At(loads, departure + pool) - share);
                }
            }
        }

        for (var cell = width; cell < loads.Length; cell++)
        {
            loads[cell] += loads[cell - width];
        }

        return Cells.Total(paid);
    }

    /// <summary>The squared distance from the anchor, in the norm of the steps.</summary>
    [MethodImpl(Hot)]
    public double Travel()
    {
        var travel = Vector512<double>.Zero;
        foreach (ref readonly var stay in stays.AsSpan())
        {
            for (var column = stay.FirstColumn; column < stay.FirstColumn + (stay.Starts * width); column += Lanes)
            {
                var moved = Cells.At(shares, column) - Cells.At(anchor, column);
                travel += moved * moved / stay.Step;
            }
        }

        return Cells.Total(travel);
    }

    /// <summary>
    /// The level above which the values add up to 1, by Michelot's method. It begins 1 below the highest, and each try
    /// drops the values below the last level, until none is dropped.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Level(double[] values, int count, double highest)
    {
        var level = highest - 1;
        var keptBefore = double.PositiveInfinity;
        while (true)
        {
            var sum = Vector512<double>.Zero;
            var ones = Vector512<double>.Zero;
            for (var column = 0; column < count; column += Lanes)
            {
                var next = Cells.At(values, column);
                var isKept = Vector512.GreaterThanOrEqual(next, Vector512.Create(level));
                sum += next & isKept;
                ones += Vector512<double>.One & isKept;
            }

            var kept = Cells.Total(ones);
            if (kept >= keptBefore || kept <= 1)
            {
                return level;
            }

            level = (Cells.Total(sum) - 1) / kept;
            keptBefore = kept;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector512<double> Cost(int guest, int wait, int pool, double[] potentials)
    {
        ref readonly var stay = ref stays[guest];
        var arrival = ((stay.Earliest + wait) * width) + pool;
        var nights = Cells.At(potentials, arrival + (stay.Duration * width)) - Cells.At(potentials, arrival);
        return nights + Cells.At(ownCosts, (guest * width) + pool) + Vector512.Create(wait * stay.WaitCost);
    }

    private readonly record struct Stay(
        int Earliest,
        int Starts,
        int Duration,
        double WaitCost,
        int FirstColumn,
        int Pools
    )
    {
        /// <summary>One over the number of its columns, so that every guest weighs the same on the prices.</summary>
        public double Step { get; } = 1.0 / (Starts * Pools);
    }
}
