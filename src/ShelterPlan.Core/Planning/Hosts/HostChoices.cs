using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Planning.Pricing;
using ShelterPlan.Core.Planning.Search;

namespace ShelterPlan.Core.Planning.Hosts;

/// <summary>An offer that a need could go to. Its regret is how much dearer than the need's best it is, at the day prices.</summary>
/// <param name="Offer">The offer.</param>
/// <param name="Regret">Its regret.</param>
/// <param name="Cuts">Null for an unlimited offer.</param>
/// <param name="Claim">The need's place among the claims of those cuts.</param>
internal readonly record struct Way(int Offer, double Regret, OfferCuts? Cuts, int Claim)
{
    /// <summary>Whether any cut so far depends on this way.</summary>
    public bool IsCounted => Rises.Any(rise => rise != 0);

    public IEnumerable<double> Rises => Cuts?.RisesOf(Claim) ?? [];
}

/// <summary>A need other than the bed, and the ways to serve it from one host, the best first.</summary>
internal sealed record Errand(int Need, Way[] Ways);

/// <summary>A bed, or -1 for a youth with no host. Its regret is that of the youth's whole plan there.</summary>
internal sealed record HostChoice(int Youth, int FirstNeed, int Bed, double Regret, Errand[] Errands);

/// <summary>The hosts that a plan can use if it is less than <see cref="Reach"/> above the day-price bound, and those of one known plan.</summary>
internal sealed class HostChoices
{
    private readonly Dictionary<int, OfferCuts> offers = [];

    public HostChoices(Instance instance, double[] prices, double reach, Assignment known)
    {
        (Instance, Prices, Reach) = (instance, prices, reach);
        var pricer = new YouthPricer(instance);
        foreach (var youth in instance.Youth)
        {
            var (beds, (first, end)) = (
                instance.Case.Routes.Beds(youth) is [_, ..] own ? own : [-1],
                instance.Case.NeedsOf(youth)
            );
            pricer.Begin(youth, prices);
            double[] costs = [.. beds.Select(pricer.CostAt)];
            var (least, from) = (costs.Min(), All.Count);
            foreach (
                var (bed, cost) in beds.Zip(costs)
                    .Where(host => host.Second - least <= reach || host.First == known.Offers[first])
                    .OrderBy(host => host.Second)
            )
            {
                var errands = Enumerable
                    .Range(first, end - first)
                    .Where(need => instance.Needs[need].Schedule != Schedule.Bed)
                    .Select(need => new Errand(need, Ways(need, bed, pricer.Needs)));
                All.Add(
                    new HostChoice(
                        youth,
                        first,
                        bed,
                        cost - least,
                        [.. errands.Where(errand => errand.Ways.Length > 0)]
                    )
                );
            }

            Youth.Add((from, All.Count));
        }

        Offers = [.. offers.OrderBy(offer => offer.Key).Select(offer => offer.Value)];
    }

    public Instance Instance { get; }

    /// <summary>The day prices from which every amount here is measured.</summary>
    public double[] Prices { get; }

    public double Reach { get; }

    public List<HostChoice> All { get; } = [];

    /// <summary>Where each youth's choices lie, the best first.</summary>
    public List<(int First, int End)> Youth { get; } = [];

    public OfferCuts[] Offers { get; }

    /// <summary>By the nights of waiting, how much dearer a stay is at the day prices than with its best start.</summary>
    public double[] Delays(HostChoice choice)
    {
        if (choice.Bed < 0)
        {
            return [0];
        }

        var (need, origin) = (Instance.Needs[choice.FirstNeed], Instance.Offers[choice.Bed].Row * Instance.Stride);
        double[] costs =
        [
            .. Enumerable
                .Range(0, need.Starts)
                .Select(wait =>
                    (wait * need.WaitCost) + Prices.Skip(origin + need.Earliest + wait).Take(need.Duration).Sum()
                ),
        ];
        var least = costs.Min();
        return [.. costs.Select(cost => cost - least)];
    }

    /// <summary>The ways for the choice that is about to be added, whose claims it stakes.</summary>
    private Way[] Ways(int need, int bed, NeedPricer pricer)
    {
        var routes = Instance.Case.Routes;
        var quotes = routes
            .Direct(need)
            .Union(bed < 0 ? [] : routes.Opened(need, Instance.Offers[bed].Organization))
            .Select(offer => pricer.Price(Instance.Needs[need], offer, Prices))
            .OrderBy(quote => quote.Cost)
            .ToList();
        return
        [
            .. quotes.Select(quote =>
            {
                var cuts =
                    Instance.Offers[quote.Offer].Row == 0
                        ? null
                        : offers[quote.Offer] = offers.GetValueOrDefault(quote.Offer)
                            ?? new OfferCuts(Instance, Prices, quote.Offer, Reach);
                cuts?.Claims.Add(new Claim(All.Count, need, quote.Cost));
                return new Way(quote.Offer, quote.Cost - quotes[0].Cost, cuts, cuts?.Claims.Count - 1 ?? 0);
            }),
        ];
    }
}
