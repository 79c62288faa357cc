using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ShelterPlan.Core.Planning.Pricing;

namespace ShelterPlan.Core.Planning.Search;

/// <summary>
/// A plan being worked on, with the load of every cell and the price of one more visit there. That price is the true
/// marginal cost, or a blend of it with a guide. Threads may work on it together if they keep to different rows and youth.
/// </summary>
internal sealed class Board
{
    private readonly Instance instance;
    private readonly double[] truth;

    public Board(Instance instance)
    {
        this.instance = instance;
        Plan = new Assignment(instance);
        Loads = new int[instance.Free.Length];
        Prices = new double[Loads.Length];
        Guide = new double[Loads.Length];
        truth = new double[instance.Rows];
        UseTrueCosts();
    }

    public Assignment Plan { get; }

    public int[] Loads { get; }

    public double[] Prices { get; }

    /// <summary>The part of the prices that does not depend on the load. Call <see cref="Blend"/> after changing it.</summary>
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
        Array.Clear(Guide);
        for (var row = 1; row < instance.Rows; row++)
        {
            Blend(row, 1);
        }
    }

    /// <summary>Sets a row's prices to its guide plus this share of the true marginal cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Blend(int row, double share)
    {
        truth[row] = share;
        var (extra, overflow) = (Vector512.Create(share * instance.ExtraCost[row]), Vector512.Create(share * instance.OverflowCost[row]));
        for (var cell = row * instance.Stride; cell < (row + 1) * instance.Stride; cell += Instance.Lanes)
        {
            var beyond = Cells.Counts(Loads, cell) - Cells.Counts(instance.Free, cell);
            var marginal = Vector512.ConditionalSelect(Vector512.LessThan(beyond, Cells.Counts(instance.Room, cell)), extra, overflow);
            Cells.Set(Prices, cell, Cells.At(Guide, cell) + (marginal & Vector512.GreaterThanOrEqual(beyond, Vector512<double>.Zero)));
        }
    }

    /// <summary>Takes a need's visits off the loads (-1) or puts them on (+1). The plan keeps its days.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Shift(int need, int by)
    {
        if (Plan.Offers[need] >= 0 && instance.Offers[Plan.Offers[need]].Row is > 0 and var row)
        {
            // Loads cross their limits at random, so the marginal cost is looked up and not branched on.
            ReadOnlySpan<double> marginal = [truth[row] * instance.OverflowCost[row], truth[row] * instance.ExtraCost[row], 0];
            var (origin, loads, free, room, guide, prices) = (row * instance.Stride, Loads, instance.Free, instance.Room, Guide, Prices);
            foreach (var day in Plan.Days(need))
            {
                var cell = origin + day;
                var beyond = (loads[cell] += by) - free[cell];
                prices[cell] = guide[cell] + marginal[(beyond >>> 31) + ((beyond - room[cell]) >>> 31)];
            }
        }
    }

    /// <summary>Gives a lifted need the days of a quote made at the present prices, and puts it on.</summary>
    public void Place(int need, in Quote quote, NeedPricer pricer)
    {
        Plan.Offers[need] = quote.Offer;
        if (quote.Offer >= 0)
        {
            pricer.Trace(instance.Needs[need], quote, Prices, Plan.Days(need));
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
            foreach (var day in Plan.Days(need))
            {
                price += Prices[(row * instance.Stride) + day];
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
