using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ShelterPlan.Core.Planning.Hosts;

/// <summary>The value of every cut, kept up as youth come and go. Each need of a youth who comes goes the way that adds least.</summary>
internal sealed class CutSums
{
    private readonly double[][] sums;
    private readonly double[] highest;
    private readonly (int Need, Term[] Terms)[][] errands;
    private readonly int[] gone;
    private double regrets;

    /// <summary>Begins with nobody.</summary>
    public CutSums(HostChoices choices)
    {
        static double[] Padded(OfferCuts offer, IEnumerable<double> values) =>
            [.. values, .. new double[-offer.Cuts.Count & (Instance.Lanes - 1)]];

        var places = choices
            .Offers.Where(offer => offer.Cuts.Count > 0)
            .Index()
            .ToDictionary(offer => offer.Item, offer => offer.Index);
        sums =
        [
            .. places
                .OrderBy(place => place.Value)
                .Select(place => Padded(place.Key, place.Key.Cuts.Select(cut => cut.Constant))),
        ];
        highest = [.. sums.Select(own => Math.Max(0, own.Max()))];
        errands =
        [
            .. choices.All.Select(choice =>
                choice
                    .Errands.Where(errand => errand.Ways.Any(way => way.IsCounted))
                    .Select(errand =>
                        (
                            errand.Need,
                            errand
                                .Ways.Select(way =>
                                    way.IsCounted
                                        ? new Term(
                                            way.Offer,
                                            way.Regret,
                                            places[way.Cuts!],
                                            Padded(way.Cuts!, way.Rises)
                                        )
                                        : new Term(way.Offer, way.Regret, 0, null)
                                )
                                .ToArray()
                        )
                    )
                    .ToArray()
            ),
        ];
        (gone, Offers) = (new int[choices.Instance.Needs.Length], new int[choices.Instance.Needs.Length]);
        Array.Fill(Offers, -1);
    }

    /// <summary>By need, the offer that it went to, or -1 where no cut depends on that.</summary>
    public int[] Offers { get; }

    public double Total => regrets + highest.Sum(value => value);

    /// <summary>What taking a choice would add to the total.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Price(int choice)
    {
        double price = 0;
        foreach (var (_, terms) in errands[choice])
        {
            price += Cheapest(terms).Cost;
        }

        return price;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Take(int choice)
    {
        foreach (var (need, terms) in errands[choice])
        {
            gone[need] = Cheapest(terms).Term;
            Offers[need] = terms[gone[need]].Offer;
            Shift(terms[gone[need]], +1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void GiveUp(int choice)
    {
        foreach (var (need, terms) in errands[choice])
        {
            Offers[need] = -1;
            Shift(terms[gone[need]], -1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Term, double Cost) Cheapest(Term[] terms)
    {
        var best = (Term: 0, Cost: double.PositiveInfinity);
        for (var i = 0; i < terms.Length; i++)
        {
            ref readonly var term = ref terms[i];
            var cost =
                term.Regret
                + (
                    term.Rises is { } rises
                        ? Highest(sums[term.Place], rises, +1, keep: false) - highest[term.Place]
                        : 0
                );
            best = cost < best.Cost ? (i, cost) : best;
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Shift(in Term term, int by)
    {
        regrets += by * term.Regret;
        if (term.Rises is { } rises)
        {
            highest[term.Place] = Highest(sums[term.Place], rises, by, keep: true);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Highest(double[] cuts, double[] rises, int by, bool keep)
    {
        var most = Vector512<double>.Zero;
        for (var cut = 0; cut < cuts.Length; cut += Instance.Lanes)
        {
            var values = Cells.At(cuts, cut) + (Cells.At(rises, cut) * by);
            most = Vector512.MaxNative(most, values);
            if (keep)
            {
                Cells.Set(cuts, cut, values);
            }
        }

        return -Cells.Least(-most);
    }

    private readonly record struct Term(int Offer, double Regret, int Place, double[]? Rises);
}
