using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using ShelterPlan.Core.Engine.Lagrangian;

namespace ShelterPlan.Core.Engine.Heuristics;

/// <summary>
/// The current solution of the primal search, with the load of every cell and the price of one more visit there,
/// which its row's <see cref="LoadPricing"/> gives. Threads may work on it together if they keep to different rows and
/// youth.
/// </summary>
internal sealed class WorkingSolution
{
    private readonly Instance instance;

    // By row.
    private readonly LoadPricing[] pricings;

    public WorkingSolution(Instance instance)
    {
        this.instance = instance;
        Plan = new Assignment(instance);
        Loads = new int[instance.Free.Length];
        Prices = new double[Loads.Length];
        Guide = new double[Loads.Length];
        pricings = new LoadPricing[instance.Rows];
        UseTrueCosts();
    }

    public Assignment Plan { get; }

    public int[] Loads { get; }

    public double[] Prices { get; }

    /// <summary>
    /// The part of the prices that does not depend on the load. Call <see cref="Blend"/> after changing it.
    /// </summary>
    public double[] Guide { get; }

    public void Load(Assignment plan)
    {
        Plan.CopyFrom(plan);
        Array.Clear(Loads);
        for (var need = 0; need < plan.Offers.Length; need++)
        {
            Shift(need, +1);
        }

        UseTrueCosts();
    }

    public void UseTrueCosts()
    {
        for (var row = 1; row < instance.Rows; row++)
        {
            UseTrueCosts(row);
        }
    }

    public void UseTrueCosts(int row)
    {
        Array.Clear(Guide, row * instance.Stride, instance.Stride);
        Blend(row, new LoadPricing(instance, row, trueCostShare: 1, penalty: 0));
    }

    /// <summary>Sets a row's prices from its guide and its loads.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Blend(int row, LoadPricing pricing)
    {
        pricings[row] = pricing;
        for (var cell = row * instance.Stride; cell < (row + 1) * instance.Stride; cell += Instance.Lanes)
        {
            var beyond = Vector256.Create(Loads, cell) - Vector256.Create(instance.Free, cell);
            Cells.Set(Prices, cell, pricing.At(Cells.At(Guide, cell), beyond, Vector256.Create(instance.Room, cell)));
        }
    }

    /// <summary>The price of a cell's last visit, which is what taking one away would save.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double LastPrice(int row, int cell) =>
        pricings[row].At(Guide[cell], Loads[cell] - 1 - instance.Free[cell], instance.Room[cell]);

    /// <summary>Takes a need's visits off the loads (-1) or puts them on (+1). The plan keeps its days.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Shift(int need, int by)
    {
        if (Plan.Offers[need] < 0 || instance.Offers[Plan.Offers[need]].Row is not (> 0 and var row))
        {
            return;
        }

        // Every array of cells has the same length, so one slice checks all the reads and writes below.
        ref readonly var terms = ref instance.Needs[need];
        var origin = (row * instance.Stride) + terms.Earliest;
        ref var loads = ref MemoryMarshal.GetReference(Loads.AsSpan(origin, terms.Span + Instance.Lanes));
        ref var free = ref instance.Free[origin];
        ref var room = ref instance.Room[origin];
        ref var guide = ref Guide[origin];
        ref var prices = ref Prices[origin];
        var step = Vector256.Create(by);
        var pricing = pricings[row];
        nuint from = 0;
        foreach (var word in Plan.Days(terms))
        {
            for (var bits = word; bits != 0; )
            {
                var first = DaySet.NextVector(bits);
                var day = from + (uint)first;
                var load = Vector256.LoadUnsafe(ref loads, day) + (Cells.Chosen(bits >> first) & step);
                load.StoreUnsafe(ref loads, day);
                var beyond = load - Vector256.LoadUnsafe(ref free, day);
                var price = pricing.At(
                    Vector512.LoadUnsafe(ref guide, day),
                    beyond,
                    Vector256.LoadUnsafe(ref room, day)
                );
                price.StoreUnsafe(ref prices, day);
                bits = DaySet.After(bits, first);
            }

            from += 64;
        }
    }

    /// <summary>Gives a lifted need the days of a quote made at the present prices, and puts it on.</summary>
    public void Place(int need, in PricedOffer quote, NeedPricer pricer)
    {
        Plan.Offers[need] = quote.Offer;
        if (quote.Offer >= 0)
        {
            pricer.Trace(instance.Needs[need], quote, Prices, Plan.Days(instance.Needs[need]));
            Shift(need, +1);
        }
    }

    /// <summary>Places a lifted youth on the pricer's best plan.</summary>
    public void Place(int youth, YouthPricer pricer)
    {
        var need = instance.Case.NeedsOf(youth).First;
        foreach (ref readonly var quote in pricer.Quotes)
        {
            if (quote.Offer != YouthPricer.Pinned)
            {
                Place(need, quote, pricer.Needs);
            }

            need++;
        }
    }

    /// <summary>What a lifted need's present days cost at the present prices.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double PriceOf(int need)
    {
        var price = Plan.OwnCost(need);
        if (Plan.Offers[need] >= 0 && instance.Offers[Plan.Offers[need]].Row is > 0 and var row)
        {
            var cell = (row * instance.Stride) + instance.Needs[need].Earliest;
            foreach (var word in Plan.Days(instance.Needs[need]))
            {
                for (var bits = word; bits != 0; bits &= bits - 1)
                {
                    price += Prices[cell + BitOperations.TrailingZeroCount(bits)];
                }

                cell += 64;
            }
        }

        return price;
    }

    /// <summary>The true cost of the plan, less the unavoidable cost.</summary>
    public double Cost()
    {
        double cost = 0;
        for (var need = 0; need < instance.Needs.Length; need++)
        {
            cost += Plan.OwnCost(need);
        }

        for (var row = 1; row < instance.Rows; row++)
        {
            cost += instance.CapacityCost(row, Loads);
        }

        return cost;
    }
}
