using System.Numerics;
using System.Runtime.CompilerServices;

namespace ShelterPlan.Core.Engine.Beds;

/// <summary>
/// One night's transportation problem, from classes of youth to the tiers of the pools. Only the tiers have costs, so
/// filling them from the cheapest up, each as far as an augmenting path allows, is optimal. A pool's dual price is the
/// cost of the first tier that it cannot fill. Each thread needs its own.
/// </summary>
internal sealed class NightlyTransportation
{
    private const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;
    private const int None = -1;
    private const int NightsPerBlock = 16;

    // With this many pairs of a class and a pool, and subgradient steps to follow, only a few nights are worth solving.
    private const int ManyPairs = 20_000;
    private const int NightsPerSample = 8;

    private readonly BedPools pools;
    private readonly Tier[] tiers;
    private readonly int[] unplaced;

    // By class and pool, the youth who are sent there.
    private readonly int[] flow;

    // As bits: by class, the pools that have some of its youth; the pools with no price yet; and those of them that the
    // search has not reached.
    private readonly ulong[] used;
    private readonly ulong[] unpriced;
    private readonly ulong[] unreached;

    // The search's tree: the pool from which a class was reached, and the class from which a pool was.
    private readonly int[] poolBefore;
    private readonly int[] classBefore;
    private readonly List<int> reached = [];
    private readonly double[] prices;

    private NightlyTransportation(BedPools pools, Tier[] tiers)
    {
        this.pools = pools;
        this.tiers = tiers;
        unplaced = new int[pools.OfClass.Length];
        flow = new int[unplaced.Length * pools.All.Length];
        poolBefore = new int[unplaced.Length];
        classBefore = new int[pools.All.Length];
        unpriced = new ulong[DaySet.Words(pools.All.Length)];
        unreached = new ulong[unpriced.Length];
        used = new ulong[unplaced.Length * unpriced.Length];
        prices = new double[pools.All.Length];
    }

    /// <summary>
    /// Writes each night's duals as the day prices of the beds, with every stay at its earliest start. The first night
    /// of each block is always solved, and its prices stand for the nights that are not reached before
    /// <paramref name="stop"/>.
    /// </summary>
    public static void Price(Instance instance, BedPools pools, ThreadTeam team, double[] dayPrices, Func<bool> stop)
    {
        var classes = pools.OfClass.Length;
        var demand = Demand(instance, pools);
        var tiers = CheapestFirst(pools);
        var every = instance.HasLimitedServices && (long)classes * pools.All.Length > ManyPairs ? NightsPerSample : 1;
        var solvers = new NightlyTransportation?[team.Size];
        team.Run(instance.Case.Horizon, NightsPerBlock, (worker, from, to) =>
        {
            var solver = solvers[worker] ??= new NightlyTransportation(pools, tiers);
            for (var night = from + 1; night <= to; night++)
            {
                if (night == from + 1 || ((night - 1) % every == 0 && !stop()))
                {
                    solver.Solve(night, demand.AsSpan(night * classes, classes));
                }

                for (var pool = 0; pool < pools.All.Length; pool++)
                {
                    pools.All[pool].WritePrice(night, solver.prices[pool], dayPrices);
                }
            }
        });
    }

    /// <summary>By night and class, the youth who need a bed.</summary>
    private static int[] Demand(Instance instance, BedPools pools)
    {
        var classes = pools.OfClass.Length;
        var demand = new int[instance.Stride * classes];
        foreach (var guest in pools.Guests)
        {
            ref readonly var stay = ref instance.Needs[guest.Need];
            demand[(stay.Earliest * classes) + guest.Class]++;
            demand[((stay.Earliest + stay.Duration) * classes) + guest.Class]--;
        }

        for (var cell = classes; cell < demand.Length; cell++)
        {
            demand[cell] += demand[cell - classes];
        }

        return demand;
    }

    private static Tier[] CheapestFirst(BedPools pools)
    {
        var tiers = new List<Tier>();
        for (var pool = 0; pool < pools.All.Length; pool++)
        {
            var costs = pools.All[pool].Costs;
            for (var level = 0; level < costs.Length; level++)
            {
                tiers.Add(new Tier(pool, level, costs[level]));
            }
        }

        return [.. tiers.OrderBy(tier => tier.Cost)];
    }

    [MethodImpl(Hot)]
    private void Solve(int night, ReadOnlySpan<int> demand)
    {
        demand.CopyTo(unplaced);
        Array.Clear(flow);
        Array.Clear(used);
        Array.Fill(unpriced, ulong.MaxValue);
        foreach (var tier in tiers)
        {
            var upTo = pools.All[tier.Pool].Units(night);
            var empty = upTo[tier.Level] - (tier.Level == 0 ? 0 : upTo[tier.Level - 1]);
            while (empty > 0 && (unpriced[tier.Pool / 64] & Bit(tier.Pool)) != 0)
            {
                var source = FindPath(tier.Pool);
                if (source == None)
                {
                    PriceReached(tier.Cost);
                }
                else
                {
                    empty -= Augment(source, empty);
                }
            }
        }
    }

    /// <summary>
    /// A class with unplaced youth who can take a bed of this pool, or of youth who can then move toward it.
    /// </summary>
    [MethodImpl(Hot)]
    private int FindPath(int target)
    {
        Array.Fill(poolBefore, None);
        classBefore[target] = None;
        unpriced.CopyTo(unreached, 0);
        unreached[target / 64] &= ~Bit(target);
        reached.Clear();
        reached.Add(target);
        for (var next = 0; next < reached.Count; next++)
        {
            var pool = reached[next];
            foreach (var number in pools.All[pool].Classes)
            {
                if (unplaced[number] > 0)
                {
                    poolBefore[number] = pool;
                    return number;
                }
            }

            foreach (var number in pools.All[pool].Classes)
            {
                if (poolBefore[number] == None)
                {
                    poolBefore[number] = pool;
                    ReachPoolsOf(number);
                }
            }
        }

        return None;
    }

    [MethodImpl(Hot)]
    private void ReachPoolsOf(int number)
    {
        for (var word = 0; word < unreached.Length; word++)
        {
            var found = used[(number * unreached.Length) + word] & unreached[word];
            unreached[word] &= ~found;
            for (; found != 0; found &= found - 1)
            {
                var pool = (word * 64) + BitOperations.TrailingZeroCount(found);
                classBefore[pool] = number;
                reached.Add(pool);
            }
        }
    }

    /// <summary>Sends as many youth along the path as it allows, and says how many.</summary>
    [MethodImpl(Hot)]
    private int Augment(int source, int most)
    {
        var amount = Math.Min(most, unplaced[source]);
        for (var pool = poolBefore[source]; classBefore[pool] != None; pool = poolBefore[classBefore[pool]])
        {
            amount = Math.Min(amount, Flow(classBefore[pool], pool));
        }

        unplaced[source] -= amount;
        Send(source, poolBefore[source], amount);
        for (var pool = poolBefore[source]; classBefore[pool] != None; pool = poolBefore[classBefore[pool]])
        {
            var moved = classBefore[pool];
            Send(moved, pool, -amount);
            Send(moved, poolBefore[moved], amount);
        }

        return amount;
    }

    // No more youth can ever reach these pools tonight, and one more of theirs would end in the tier that was left
    // unfilled.
    private void PriceReached(double price)
    {
        foreach (var pool in reached)
        {
            unpriced[pool / 64] &= ~Bit(pool);
            prices[pool] = price;
        }
    }

    private void Send(int number, int pool, int amount)
    {
        Flow(number, pool) += amount;
        ref var bits = ref used[(number * unpriced.Length) + (pool / 64)];
        bits = Flow(number, pool) > 0 ? bits | Bit(pool) : bits & ~Bit(pool);
    }

    private static ulong Bit(int pool) => 1UL << (pool % 64);

    private ref int Flow(int number, int pool) => ref flow[(number * pools.All.Length) + pool];

    private sealed record Tier(int Pool, int Level, double Cost);
}
