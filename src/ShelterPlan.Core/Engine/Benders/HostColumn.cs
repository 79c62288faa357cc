using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Engine.Lagrangian;

namespace ShelterPlan.Core.Engine.Benders;

/// <summary>An offer that a need could go to, as a column of the master problem.</summary>
/// <param name="Offer">The offer.</param>
/// <param name="ReducedCost">How much dearer than the need's best offer it is, at the day prices.</param>
/// <param name="Cuts">Null for an unlimited offer.</param>
/// <param name="Term">The need's place among the terms of those cuts.</param>
internal readonly record struct OfferColumn(int Offer, double ReducedCost, OfferSubproblem? Cuts, int Term)
{
    /// <summary>Whether any cut so far depends on this column.</summary>
    public bool IsCounted => Coefficients.Any(coefficient => coefficient != 0);

    /// <summary>Its coefficient in each cut of the offer.</summary>
    public IEnumerable<double> Coefficients => Cuts?.CoefficientsOf(Term) ?? [];
}

/// <summary>A need other than the bed, and the offers that can serve it from one host, the best first.</summary>
internal sealed record NeedColumns(int Need, OfferColumn[] Offers);

/// <summary>
/// A youth at a host, as a column of the master problem. A youth with no host has one, whose stay is empty.
/// </summary>
internal sealed record HostColumn
{
    /// <summary>The youth's first need, which is the bed if there is one.</summary>
    public required int FirstNeed { get; init; }

    /// <summary>The bed offer, or <see cref="Routes.NoHost"/>.</summary>
    public required int Bed { get; init; }

    /// <summary>How much dearer the youth's whole plan is here than at the best host, at the day prices.</summary>
    public required double ReducedCost { get; init; }

    public required NeedColumns[] Services { get; init; }

    /// <summary>The bed's row. It is 0 where the stay loads nothing.</summary>
    public int Row { get; init; }

    public int Nights { get; init; }

    /// <summary>
    /// By the nights of waiting, how much dearer the stay is than with its best start, at the day prices.
    /// </summary>
    public double[] Delays { get; init; } = [0];

    public bool IsTakenIn(Assignment plan) => Nights == 0 || plan.Offers[FirstNeed] == Bed;

    public int WaitIn(Assignment plan) => Nights == 0 ? 0 : plan.Wait(FirstNeed);

    /// <summary>
    /// The stay's cheapest start at some prices. An empty stay costs nothing, and placing it places nothing.
    /// </summary>
    public PricedOffer Price(Instance instance, NeedPricer pricer, double[] prices) =>
        Nights == 0 ? new PricedOffer(Routes.NoHost, 0, 0) : pricer.Price(instance.Needs[FirstNeed], Bed, prices);
}
