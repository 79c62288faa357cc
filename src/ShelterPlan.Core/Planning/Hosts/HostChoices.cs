using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Planning.Pricing;
using ShelterPlan.Core.Planning.Search;

namespace ShelterPlan.Core.Planning.Hosts;

/// <summary>
/// The columns of the master problem, after reduced-cost fixing: the hosts that a plan can use if it is less than
/// <see cref="Reach"/> above the Lagrangian bound, and those of the incumbent.
/// </summary>
internal sealed class HostChoices
{
    private readonly Dictionary<int, OfferCuts> offers = [];

    public HostChoices(Instance instance, double[] prices, double reach, Assignment incumbent)
    {
        Instance = instance;
        Prices = prices;
        Reach = reach;
        var pricer = new YouthPricer(instance);
        foreach (var youth in instance.Youth)
        {
            var from = All.Count;
            AddHosts(youth, pricer, incumbent);
            Youth.Add(new ColumnRange(from, All.Count));
        }

        Offers = [.. offers.OrderBy(offer => offer.Key).Select(offer => offer.Value)];
    }

    public Instance Instance { get; }

    /// <summary>The day prices from which every amount here is measured.</summary>
    public double[] Prices { get; }

    public double Reach { get; }

    public List<HostChoice> All { get; } = [];

    /// <summary>Where each youth's columns lie, the best first.</summary>
    public List<ColumnRange> Youth { get; } = [];

    public OfferCuts[] Offers { get; }

    private void AddHosts(int youth, YouthPricer pricer, Assignment incumbent)
    {
        var needs = Instance.Case.NeedsOf(youth);
        var others = Enumerable
            .Range(needs.First, needs.Count)
            .Where(need => Instance.Needs[need].Schedule != Schedule.Bed);
        pricer.Begin(youth, Prices);
        var hosts = Instance.Case.Routes.Hosts(youth).Select(bed => (Bed: bed, Cost: pricer.CostAt(bed))).ToList();
        var least = hosts.Min(host => host.Cost);
        var kept = hosts.Where(host => host.Cost - least <= Reach || host.Bed == incumbent.Offers[needs.First]);
        foreach (var (bed, cost) in kept.OrderBy(host => host.Cost))
        {
            var errands = others.Select(need => new Errand(need, Ways(need, bed, pricer.Needs)));
            var choice = new HostChoice
            {
                FirstNeed = needs.First,
                Bed = bed,
                Regret = cost - least,
                Errands = [.. errands.Where(errand => errand.Ways.Length > 0)],
            };
            All.Add(bed == Routes.NoHost ? choice : WithStay(choice));
        }
    }

    private HostChoice WithStay(HostChoice choice)
    {
        var stay = Instance.Needs[choice.FirstNeed];
        var row = Instance.Offers[choice.Bed].Row;
        double CostAfter(int wait) =>
            (wait * stay.WaitCost) + Prices.Skip(Instance.Cell(row, stay.Earliest + wait)).Take(stay.Duration).Sum();

        double[] costs = [.. Enumerable.Range(0, stay.Starts).Select(CostAfter)];
        var least = costs.Min();
        return choice with { Row = row, Nights = stay.Duration, Delays = [.. costs.Select(cost => cost - least)] };
    }

    /// <summary>
    /// The offers for a need of the column that is about to be added. Each limited one gets a term for it.
    /// </summary>
    private Way[] Ways(int need, int bed, NeedPricer pricer)
    {
        var routes = Instance.Case.Routes;
        var throughHost = bed == Routes.NoHost ? [] : routes.Opened(need, Instance.Offers[bed].Organization);
        var quotes = routes
            .Direct(need)
            .Union(throughHost)
            .Select(offer => pricer.Price(Instance.Needs[need], offer, Prices))
            .OrderBy(quote => quote.Cost)
            .ToList();
        var ways = new List<Way>();
        foreach (var quote in quotes)
        {
            var way = new Way(quote.Offer, quote.Cost - quotes[0].Cost, Cuts: null, Claim: 0);
            if (Instance.Offers[quote.Offer].Row > 0)
            {
                var cuts = offers.GetOrAdd(quote.Offer, offer => new OfferCuts(Instance, Prices, offer, Reach));
                way = way with { Cuts = cuts, Claim = cuts.Claims.Count };
                cuts.Claims.Add(new Claim(All.Count, need, quote.Cost));
            }

            ways.Add(way);
        }

        return [.. ways];
    }
}

/// <summary>Some columns in a row. <c>End</c> is one past the last.</summary>
internal readonly record struct ColumnRange(int First, int End);
