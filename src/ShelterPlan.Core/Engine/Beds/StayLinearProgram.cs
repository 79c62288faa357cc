using ShelterPlan.Core.Engine.Lagrangian;

namespace ShelterPlan.Core.Engine.Beds;

/// <summary>
/// The linear relaxation of the stays alone, solved for its duals, which are the best day prices of the beds:
/// <code>
///     minimise    sum of own cost * x  +  sum over pools and nights of f(y)
///     subject to  y(t) - y(t - 1) = the shares x that arrive on night t, less those that leave
///                 each guest's x add up to 1
/// </code>
/// The method is the primal-dual hybrid gradient, with Halpern's anchor and restarts. Shares move smoothly, where the
/// whole youth of a subgradient pass flock from one shelter to the next. Its prices count only through the bound that
/// they prove.
/// </summary>
internal sealed class StayLinearProgram
{
    // The guests and the nights are cut into this many parts whatever the threads, so that sums keep their order.
    private const int Parts = 4;
    private const int GuestsPerChunk = 64;

    // An epoch is this share of all the iterations before it, within these limits.
    private const double EpochShare = 0.4;
    private const int LeastEpoch = 20;
    private const int MostEpoch = 200;

    // The first primal weight, times the scale of the prices. It stays within a factor of that, so that it cannot run
    // away.
    private const double FirstWeight = 0.5;
    private const double WeightRange = 100;

    private readonly Instance instance;
    private readonly ThreadTeam team;
    private readonly BedPools pools;
    private readonly int nights;
    private readonly int width;
    private readonly StayColumns columns;
    private readonly NightRows rows;
    private readonly double[][] changes;
    private readonly double[][] scratch;
    private readonly double[] spare;
    private readonly double[] bestPrices;
    private double firstWeight;
    private double weight;

    public StayLinearProgram(Instance instance, BedPools pools, ThreadTeam team)
    {
        this.instance = instance;
        this.team = team;
        this.pools = pools;
        nights = instance.Case.Horizon;
        width = Cells.Padded(pools.All.Length);
        columns = new StayColumns(instance, pools);
        rows = new NightRows(instance, pools.All, columns.Degrees);
        spare = new double[rows.Prices.Length];
        bestPrices = new double[rows.Prices.Length];
        changes = new double[Parts][];
        scratch = new double[Parts][];
        for (var part = 0; part < Parts; part++)
        {
            changes[part] = new double[rows.Prices.Length];
            scratch[part] = new double[columns.MostColumns];
        }
    }

    public int Iterations { get; private set; }

    /// <summary>The best dual value since the own costs were last set.</summary>
    public double Dual { get; private set; } = double.NegativeInfinity;

    /// <summary>The least cost of any shares since then. No prices can lift the dual value above it.</summary>
    public double Primal { get; private set; } = double.PositiveInfinity;

    /// <summary>
    /// Sets what each guest pays at each offer beyond its nights, at these prices. Each pool must be one offer.
    /// </summary>
    public void SetOwnCosts(double[] dayPrices)
    {
        var pricers = new YouthPricer?[team.Size];
        team.Run(pools.Guests.Length, GuestsPerChunk, (worker, from, to) =>
        {
            for (var guest = from; guest < to; guest++)
            {
                SetOwnCosts(guest, pricers[worker] ??= new YouthPricer(instance), dayPrices);
            }
        });
        Dual = double.NegativeInfinity;
        Primal = double.PositiveInfinity;
    }

    /// <summary>Weighs some day prices, which are kept if they are the best so far. Gives their dual value.</summary>
    public double Consider(double[] dayPrices)
    {
        for (var pool = 0; pool < pools.All.Length; pool++)
        {
            for (var night = 1; night <= nights; night++)
            {
                rows.Prices[(night * width) + pool] = pools.All[pool].ReadPrice(night, dayPrices);
            }
        }

        return KeepIfBest(rows.Prices);
    }

    /// <summary>Begins from the best prices so far, with each guest shared out equally.</summary>
    public void Start()
    {
        columns.ShareEqually();
        MeasurePrimal();
        rows.StartFrom(spare);
        rows.Accumulate(bestPrices, rows.Potentials);
        firstWeight = FirstWeight / PriceScale();
        weight = firstWeight;
    }

    /// <summary>Iterates from one restart to the next, or until told to stop, and says how many times.</summary>
    public int RunEpoch(Func<bool> stop)
    {
        var before = Iterations;
        var length = Math.Clamp((int)(EpochShare * Iterations), LeastEpoch, MostEpoch);
        columns.DropAnchor();
        rows.DropAnchor();
        for (var k = 1; k < length && !stop(); k++)
        {
            Iterate(HalpernMove.Within(weight, k));
        }

        Iterate(HalpernMove.Last(weight));
        Rebalance();
        KeepIfBest(rows.Prices);
        MeasurePrimal();
        return Iterations - before;
    }

    public void WriteBest(double[] dayPrices)
    {
        for (var pool = 0; pool < pools.All.Length; pool++)
        {
            for (var night = 1; night <= nights; night++)
            {
                pools.All[pool].WritePrice(night, bestPrices[(night * width) + pool], dayPrices);
            }
        }
    }

    private void SetOwnCosts(int guest, YouthPricer pricer, double[] dayPrices)
    {
        ref readonly var stay = ref instance.Needs[pools.Guests[guest].Need];
        pricer.Begin(stay.Youth, dayPrices);
        foreach (var pool in pools.OfClass[pools.Guests[guest].Class])
        {
            // A pool's price already has the offer's usual visit cost.
            var bed = pools.All[pool].Offers[0];
            var preference = (instance.VisitCost(stay, bed) - instance.Offers[bed].VisitCost) * stay.Visits;
            columns.SetOwnCost(guest, pool, preference + pricer.ServicesAt(bed));
        }
    }

    /// <summary>
    /// The mean of what the best prices ask above the cheapest unit, where they do. Overflow may be far dearer than any
    /// of them.
    /// </summary>
    private double PriceScale()
    {
        var rents = new List<double>();
        for (var pool = 0; pool < pools.All.Length; pool++)
        {
            var costs = pools.All[pool].Costs;
            for (var night = 1; night <= nights; night++)
            {
                rents.Add(bestPrices[(night * width) + pool] - costs[0]);
            }
        }

        var firstStep = pools.All.Max(pool => pool.Costs.Length > 1 ? pool.Costs[1] - pool.Costs[0] : 0);
        return rents.Where(rent => rent > 0).DefaultIfEmpty(firstStep > 0 ? firstStep : 1).Average();
    }

    private void Iterate(HalpernMove move)
    {
        static int Cut(int count, int part) => (int)((long)count * part / Parts);

        var guests = pools.Guests.Length;
        team.Run(Parts, 1, (_, part, _) =>
        {
            columns.Step(Cut(guests, part), Cut(guests, part + 1), rows.Potentials, move, changes[part], scratch[part]);
            rows.StepLoads(1 + Cut(nights, part), 1 + Cut(nights, part + 1), move, changes[part]);
        });
        rows.StepPotentials(changes, move);
        Iterations++;
    }

    // The method is fastest when shares and prices have equally far to go. The weight moves halfway there, in ratio.
    private void Rebalance()
    {
        var primal = columns.Travel() + rows.LoadTravel();
        var dual = rows.PotentialTravel();
        if (primal > 0 && dual > 0)
        {
            var balanced = Math.Sqrt(weight * Math.Sqrt(primal / dual));
            weight = Math.Clamp(balanced, firstWeight / WeightRange, firstWeight * WeightRange);
        }
    }

    private double KeepIfBest(double[] prices)
    {
        Array.Clear(spare);
        rows.Accumulate(prices, spare);
        var dual = columns.Cheapest(spare);
        for (var pool = 0; pool < pools.All.Length; pool++)
        {
            for (var night = 1; night <= nights; night++)
            {
                dual -= pools.All[pool].CreditAt(night, prices[(night * width) + pool]);
            }
        }

        if (dual > Dual)
        {
            Dual = dual;
            prices.CopyTo(bestPrices, 0);
        }

        return dual;
    }

    /// <summary>Leaves the loads of the shares in the spare array.</summary>
    private void MeasurePrimal()
    {
        var cost = columns.Measure(spare);
        for (var pool = 0; pool < pools.All.Length; pool++)
        {
            for (var night = 1; night <= nights; night++)
            {
                cost += pools.All[pool].CostOf(night, spare[(night * width) + pool]);
            }
        }

        Primal = Math.Min(Primal, cost);
    }
}
