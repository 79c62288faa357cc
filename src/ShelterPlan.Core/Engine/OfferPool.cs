using System.Runtime.CompilerServices;
using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Engine;

/// <summary>
/// Offers of one service, taken as one supply. Its units lie in tiers of rising cost, and the last tier has no end. A
/// cost or a
/// price here is that of a whole visit or night, the visit cost included.
/// </summary>
internal class OfferPool
{
    private readonly Instance instance;

    // By day and tier, the units of that tier and all cheaper ones.
    private readonly int[] units;

    public OfferPool(Instance instance, int[] offers)
    {
        this.instance = instance;
        Offers = offers;
        Costs = TierCosts(instance, offers);
        units = new int[instance.Stride * Costs.Length];
        foreach (var offer in offers)
        {
            var terms = instance.Offers[offer];
            AddUnits(terms.Row, instance.Free, terms.VisitCost);
            AddUnits(terms.Row, instance.Room, terms.VisitCost + instance.ExtraCost[terms.Row]);
        }

        for (var day = 0; day < instance.Stride; day++)
        {
            var tiers = units.AsSpan(day * Costs.Length, Costs.Length);
            for (var tier = 1; tier < tiers.Length; tier++)
            {
                tiers[tier] = Math.Min(Supply.Plenty, tiers[tier - 1] + tiers[tier]);
            }

            tiers[^1] = Supply.Plenty;
        }
    }

    public int[] Offers { get; }

    /// <summary>By tier, what a visit costs.</summary>
    public double[] Costs { get; }

    /// <summary>By tier, the units on a day that cost no more than that tier.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> Units(int day) => units.AsSpan(day * Costs.Length, Costs.Length);

    /// <summary>f(load): what it costs to serve this many on a day, in the cheapest units first.</summary>
    public double CostOf(int day, double load)
    {
        var upTo = Units(day);
        var cost = Costs[0] * load;
        for (var tier = 1; tier < upTo.Length && load > upTo[tier - 1]; tier++)
        {
            cost += (Costs[tier] - Costs[tier - 1]) * (load - upTo[tier - 1]);
        }

        return cost;
    }

    /// <summary>
    /// The conjugate of f: the most that the units can earn on a day at this price, after their costs.
    /// </summary>
    public double CreditAt(int day, double price)
    {
        var upTo = Units(day);
        double credit = 0;
        for (var tier = 0; tier + 1 < upTo.Length && price > Costs[tier]; tier++)
        {
            credit += (Math.Min(price, Costs[tier + 1]) - Costs[tier]) * upTo[tier];
        }

        return credit;
    }

    /// <summary>
    /// A projected subgradient step on the pool's price. The price rests at a tier's cost while the demand lies within
    /// that tier.
    /// </summary>
    public double Move(int day, double price, double demand, double step)
    {
        var upTo = Units(day);
        for (var tier = 0; tier + 1 < upTo.Length; tier++)
        {
            var moved = price + (step * (demand - upTo[tier]));
            if (moved < Costs[tier + 1])
            {
                return Math.Max(moved, Costs[tier]);
            }
        }

        return Costs[^1];
    }

    /// <summary>The least that a visit costs at any of the offers, by the engine's day prices.</summary>
    public double ReadPrice(int day, double[] dayPrices)
    {
        var least = double.PositiveInfinity;
        foreach (var offer in Offers)
        {
            var terms = instance.Offers[offer];
            least = Math.Min(least, terms.VisitCost + dayPrices[(terms.Row * instance.Stride) + day]);
        }

        return least;
    }

    /// <summary>
    /// Sets each offer's day price so that its visit costs the pool's price, or its own visit cost if that is more.
    /// </summary>
    public void WritePrice(int day, double price, double[] dayPrices)
    {
        foreach (var offer in Offers)
        {
            var terms = instance.Offers[offer];
            var cell = (terms.Row * instance.Stride) + day;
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

        for (var day = 1; day <= instance.Case.Horizon; day++)
        {
            ref var sum = ref units[(day * Costs.Length) + tier];
            sum = Math.Min(Supply.Plenty, sum + counts[(row * instance.Stride) + day]);
        }
    }
}
