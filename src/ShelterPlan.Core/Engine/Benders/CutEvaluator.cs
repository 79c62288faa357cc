using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static ShelterPlan.Core.Engine.Benders.CutTables;

namespace ShelterPlan.Core.Engine.Benders;

/// <summary>
/// The value of every Benders cut, kept up as youth come and go. Each need of a youth who comes takes the offer that
/// adds least.
/// </summary>
internal sealed class CutEvaluator
{
    private readonly CountedNeed[][] services;

    // By place of an offer: the value of each of its cuts, and the highest of them.
    private readonly double[][] sums;
    private readonly double[] highest;

    // By need, the term that it took.
    private readonly int[] taken;
    private double reducedCosts;

    /// <summary>Begins with nobody.</summary>
    public CutEvaluator(CutTables tables)
    {
        services = tables.Services;
        sums = [.. tables.Constants.Select(constants => constants.ToArray())];
        highest = [.. sums.Select(own => Math.Max(0, own.Max()))];
        taken = new int[tables.Needs];
        Offers = new int[tables.Needs];
        Array.Fill(Offers, -1);
    }

    /// <summary>By need, the offer that it went to, or -1 where no cut depends on that.</summary>
    public int[] Offers { get; }

    public double Total => reducedCosts + highest.Sum(value => value);

    /// <summary>What taking a choice would add to the total.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Price(int choice)
    {
        double price = 0;
        foreach (var (_, terms) in services[choice])
        {
            price += LeastCost(terms, out _);
        }

        return price;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Take(int choice)
    {
        foreach (var (need, terms) in services[choice])
        {
            LeastCost(terms, out taken[need]);
            Offers[need] = terms[taken[need]].Offer;
            Shift(terms[taken[need]], +1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void GiveUp(int choice)
    {
        foreach (var (need, terms) in services[choice])
        {
            Offers[need] = -1;
            Shift(terms[taken[need]], -1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double LeastCost(Term[] terms, out int cheapest)
    {
        cheapest = 0;
        var least = double.PositiveInfinity;
        for (var i = 0; i < terms.Length; i++)
        {
            ref readonly var term = ref terms[i];
            var cost = term.ReducedCost;
            if (term.Coefficients is { } coefficients)
            {
                cost += Highest(sums[term.Place], coefficients, +1, keep: false) - highest[term.Place];
            }

            if (cost < least)
            {
                cheapest = i;
                least = cost;
            }
        }

        return least;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Shift(in Term term, int by)
    {
        reducedCosts += by * term.ReducedCost;
        if (term.Coefficients is { } coefficients)
        {
            highest[term.Place] = Highest(sums[term.Place], coefficients, by, keep: true);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Highest(double[] cuts, double[] coefficients, int by, bool keep)
    {
        var most = Vector512<double>.Zero;
        for (var cut = 0; cut < cuts.Length; cut += Instance.Lanes)
        {
            var values = Cells.At(cuts, cut) + (Cells.At(coefficients, cut) * by);
            most = Vector512.MaxNative(most, values);
            if (keep)
            {
                Cells.Set(cuts, cut, values);
            }
        }

        return -Cells.Least(-most);
    }
}
