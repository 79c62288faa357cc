using System.Runtime.CompilerServices;
using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Engine.Beds;

/// <summary>
/// Bed offers taken as one supply. Its units lie in tiers of rising cost, and the last tier has no end. A cost or a
/// price here is that of a whole night, the visit cost included.
/// </summary>
internal sealed class BedPool
{
    private readonly Instance instance;

    // By night and tier, the units of that tier and all cheaper ones.
    private readonly int[] units;

    public BedPool(Instance instance, int[] offers, int[] classes)
    {
        this.instance = instance;
        Offers = offers;
        Classes = classes;
        Costs = TierCosts(instance, offers);
        units = new int[instance.Stride * Costs.Length];
        foreach (var offer in offers)
        {
            var terms = instance.Offers[offer];
            AddUnits(terms.Row, instance.Free, terms.VisitCost);
            AddUnits(terms.Row, instance.Room, terms.VisitCost + instance.ExtraCost[terms.Row]);
        }

        for (var night = 0; night < instance.Stride; night++)
        {
            var tiers = units.AsSpan(night * Costs.Length, Costs.Length);
            for (var tier = 1; tier < tiers.Length; tier++)
            {
                tiers[tier] = Math.Min(Supply.Plenty, tiers[tier - 1] + tiers[tier]);
            }

            tiers[^1] = Supply.Plenty;
        }
    }

    public int[] Offers { get; }

    /// <summary>The classes of youth that every offer of the pool accepts.</summary>
    public int[] Classes { get; }

    /// <summary>By tier, what a night costs.</summary>
    public double[] Costs { get; }

    /// <summary>By tier, the units on a night that cost no more than that tier.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> Units(int night) => units.AsSpan(night * Costs.Length, Costs.Length);

    /// <summary>f(load): what it costs to house this many on a night, in the cheapest units first.</summary>
    public double CostOf(int night, double load)
    {
        var upTo = Units(night);
        var cost = Costs[0] * load;
        for (var tier = 1; tier < upTo.Length && load > upTo[tier - 1]; tier++)
        {
            cost += (Costs[tier] - Costs[tier - 1]) * (load - upTo[tier - 1]);
        }

        return cost;
    }

    /// <summary>
    /// The conjugate of f: the most that the units can earn on a night at this price, after their costs.
    /// </summary>
    public double CreditAt(int night, double price)
    {
        var upTo = Units(night);
        double credit = 0;
        for (var tier = 0; tier + 1 < upTo.Length && price > Costs[tier]; tier++)
        {
            credit += (Math.Min(price, Costs[tier + 1]) - Costs[tier]) * upTo[tier];
        }

        return credit;
    }

    /// <summary>The least that a night costs at any of the offers, by the engine's day prices.</summary>
    public double ReadPrice(int night, double[] dayPrices)
    {
        var least = double.PositiveInfinity;
        foreach (var offer in Offers)
        {
            var terms = instance.Offers[offer];
            least = Math.Min(least, terms.VisitCost + dayPrices[(terms.Row * instance.Stride) + night]);
        }

        return least;
    }

    /// <summary>
    /// Sets each offer's day price so that its night costs the pool's price, or its own visit cost if that is more.
    /// </summary>
    public void WritePrice(int night, double price, double[] dayPrices)
    {
        foreach (var offer in Offers)
        {
            var terms = instance.Offers[offer];
            var cell = (terms.Row * instance.Stride) + night;
            dayPrices[cell] = Math.Clamp(price - terms.VisitCost, 0, instance.MostPrice(terms.Row, cell));
        }
    }

    private static double[] TierCosts(Instance instance, int[] offers)
    {
        var costs = new SortedSet<double>();
        var endless = double.PositiveInfinity;
        foreach (var offer in offers)
        {
            var terms = instance.Offers[offer];
            costs.Add(terms.VisitCost);
            costs.Add(terms.VisitCost + instance.ExtraCost[terms.Row]);
            endless = Math.Min(endless, terms.VisitCost + instance.OverflowCost[terms.Row]);
        }

        // Overflow has no limit, so nothing dearer than the cheapest overflow is ever used.
        return [.. costs.Where(cost => cost < endless), endless];
    }

    private void AddUnits(int row, int[] counts, double cost)
    {
        var tier = Array.IndexOf(Costs, cost);
        if (tier < 0)
        {
            return;
        }

        for (var night = 1; night <= instance.Case.Horizon; night++)
        {
            ref var sum = ref units[(night * Costs.Length) + tier];
            sum = Math.Min(Supply.Plenty, sum + counts[(row * instance.Stride) + night]);
        }
    }
}
