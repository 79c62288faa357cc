using System.Runtime.CompilerServices;
using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Engine.Lagrangian;

/// <summary>
/// The Lagrangian subproblem of one youth, solved exactly:
/// <code>
///     min over hosts of  the stay there + sum over other needs of  min over the offers that the host opens
/// </code>
/// Call <see cref="Begin"/>, then <see cref="TryHost"/> for each host. Each thread needs its own.
/// </summary>
internal sealed class YouthPricer(Instance instance)
{
    /// <summary>As a quote's offer: the need stays where it is.</summary>
    public const int Pinned = -2;

    // What is left of a guess at a host's services after each turn.
    private const double Decay = 0.9;

    private readonly Routes routes = instance.Case.Routes;

    // By need of the youth: its cheapest offer whoever the host is, its part of the best plan, and that of the plan on
    // trial.
    private readonly PricedOffer[] direct = new PricedOffer[instance.MostNeeds];
    private PricedOffer[] best = new PricedOffer[instance.MostNeeds];
    private PricedOffer[] trial = new PricedOffer[instance.MostNeeds];
    private double[] prices = [];
    private bool[] open = [];
    private double[] floors = [];
    private int[]? placeOf;
    private LinkingMultipliers? linking;
    private double[] linkingAmounts = [];

    // The youth's first need and their number, and the position of the first that is no bed.
    private int first;
    private int count;
    private int firstOther;

    public NeedPricer Needs { get; } = new(instance);

    /// <summary>By row, the offers that another thread is working on. Null when all may be used.</summary>
    public bool[]? Fenced { get; set; }

    /// <summary>
    /// By organization, those that may never open. A need that only their shared offers could serve may then be unmet.
    /// </summary>
    public bool[]? Tentative { get; init; }

    /// <summary>The cost of the best plan so far.</summary>
    public double Cost { get; private set; }

    /// <summary>The best plan so far, need by need.</summary>
    public ReadOnlySpan<PricedOffer> Quotes => best.AsSpan(0, count);

    /// <summary>Makes needs pay these amounts for an offer, on top of its days.</summary>
    public void UseLinking(LinkingMultipliers? layout, double[]? amounts)
    {
        linking = layout;
        linkingAmounts = amounts ?? [];
    }

    /// <summary>
    /// Prices what does not depend on the host. With a fence, <paramref name="placed"/> gives each need's present
    /// offer.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Begin(int youth, double[] at, int[]? placed = null)
    {
        var needs = instance.Case.NeedsOf(youth);
        first = needs.First;
        count = needs.Count;
        prices = at;
        open = instance.Case.Eligibility.OpenTo(youth);
        placeOf = null;
        Cost = double.PositiveInfinity;
        firstOther = instance.Needs[first].Schedule == Schedule.Bed ? 1 : 0;
        for (var i = firstOther; i < count; i++)
        {
            ref readonly var need = ref instance.Needs[first + i];
            direct[i] = new PricedOffer(need.Referral, need.ReferralCost, need.Earliest);
            foreach (var offer in need.Providers)
            {
                if (placed?[first + i] == offer && IsFenced(offer))
                {
                    direct[i] = new PricedOffer(Pinned, 0, 0);
                    break;
                }

                Consider(first + i, offer, ref direct[i]);
            }
        }
    }

    /// <summary>
    /// Works out the youth's floor at every host, after which <see cref="TryHost"/> turns most of them down at a
    /// glance.
    /// </summary>
    public void Survey(HostLowerBounds? all)
    {
        if (all is null || firstOther == 0)
        {
            return;
        }

        placeOf = all.PlaceOf;
        floors = floors.Length > 0 ? floors : new double[all.Width];
        all.Begin(instance.Needs[first], floors);
        for (var i = 1; i < count; i++)
        {
            ref readonly var need = ref instance.Needs[first + i];
            all.Add(need, direct[i].Offer >= 0 ? direct[i].Cost : need.UnmetCost, floors);
        }
    }

    /// <summary>
    /// Prices the youth's plan with this bed, or with none for -1, and keeps it if it beats the best by more than
    /// <paramref name="margin"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryHost(int bed, double margin = 0) =>
        (placeOf is null || floors[placeOf[bed]] < Cost - margin) && Beats(bed, Cost - margin);

    /// <summary>
    /// As <see cref="TryHost"/>, but not exact: the host is passed over if it would lose with its other needs at about
    /// what they cost there last time. That guess shrinks while it is not checked.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void TryHostIfLikely(int bed, ref double lastServices)
    {
        trial[0] = Needs.Price(instance.Needs[first], bed, prices);
        lastServices *= Decay;
        var stay = trial[0].Cost;
        if (stay + lastServices < Cost)
        {
            // A fence can make the cost infinite, which would never shrink.
            var total = Complete(bed, stay, Cost);
            lastServices = double.IsFinite(total) ? total - stay : 0;
        }
    }

    /// <summary>Makes the plan with this bed the best so far, whatever it costs.</summary>
    public double CostAt(int bed)
    {
        TryHost(bed, double.NegativeInfinity);
        return Cost;
    }

    /// <summary>Makes the best plan that of the other needs alone, from this bed, and gives their cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double ServicesAt(int bed)
    {
        PinBed();
        Cost = 0;
        for (var i = 1; i < count; i++)
        {
            Serve(i, HostOf(bed), ref best[i]);
            Cost += best[i].Cost;
        }

        return Cost;
    }

    /// <summary>Leaves the bed out of the best plan, so that placing it moves only the other needs.</summary>
    public void PinBed() => best[0].Offer = Pinned;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsFenced(int offer) => Fenced is not null && Fenced[instance.Offers[offer].Row];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Beats(int bed, double limit)
    {
        double total = 0;
        if (firstOther == 1)
        {
            ref readonly var need = ref instance.Needs[first];
            trial[0] = bed < 0 ? new PricedOffer(-1, need.UnmetCost, 0) : Needs.Price(need, bed, prices);
            total = trial[0].Cost;
        }

        return Complete(bed, total, limit) < limit;
    }

    /// <summary>
    /// Adds the other needs to the trial, keeps it if it is under the limit, and gives its cost so far.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Complete(int bed, double total, double limit)
    {
        var host = HostOf(bed);

        // No cost is negative, so a sum past the limit stays past it.
        for (var i = firstOther; i < count && total < limit; i++)
        {
            Serve(i, host, ref trial[i]);
            total += trial[i].Cost;
        }

        if (total < limit)
        {
            (best, trial) = (trial, best);
            Cost = total;
        }

        return total;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int HostOf(int bed) => bed < 0 ? Routes.NoHost : instance.Offers[bed].Organization;

    /// <summary>Writes the cheapest way to serve a need other than the bed, from this host.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Serve(int i, int host, ref PricedOffer quote)
    {
        ref readonly var need = ref instance.Needs[first + i];
        quote = direct[i];
        var offered = need.Referral >= 0 || need.Providers.Length > 0;
        if (host >= 0 && direct[i].Offer != Pinned)
        {
            foreach (var offer in routes.ThroughHost(host, need.Service))
            {
                var owner = instance.Offers[offer].Organization;
                if (open[owner])
                {
                    offered |= Tentative is null || !Tentative[owner] || owner == host;
                    Consider(first + i, offer, ref quote);
                }
            }
        }

        if (!offered && quote.Cost >= need.UnmetCost)
        {
            quote = new PricedOffer(-1, need.UnmetCost, 0);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Consider(int n, int offer, ref PricedOffer cheapest)
    {
        ref readonly var need = ref instance.Needs[n];
        var pair = linking?.Pair(n, offer) ?? -1;
        var multiplier = pair >= 0 ? linkingAmounts[pair] : 0;
        var beforeDays = multiplier + (instance.VisitCost(need, offer) * need.Visits);
        if (IsFenced(offer) || beforeDays >= cheapest.Cost)
        {
            return;
        }

        // Field by field: copying a quote whole, just after it was written, stalls the processor.
        var quote = Needs.Price(need, offer, prices);
        if (quote.Cost + multiplier < cheapest.Cost)
        {
            cheapest.Offer = offer;
            cheapest.Cost = quote.Cost + multiplier;
            cheapest.Start = quote.Start;
            cheapest.Threshold = quote.Threshold;
            cheapest.Ties = quote.Ties;
        }
    }
}
