using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Engine.Lagrangian;

namespace ShelterPlan.Core.Engine.Benders;

/// <summary>
/// The columns of the master problem, after reduced-cost fixing: the hosts that a plan can use if it is less than
/// <see cref="CostLimit"/> above the Lagrangian bound, and those of the incumbent.
/// </summary>
internal sealed class MasterColumns
{
    private readonly Dictionary<int, OfferSubproblem> offers = [];

    public MasterColumns(Instance instance, double[] prices, double costLimit, Assignment incumbent)
    {
        Instance = instance;
        Prices = prices;
        CostLimit = costLimit;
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

    public double CostLimit { get; }

    public List<HostColumn> All { get; } = [];

    /// <summary>Where each youth's columns lie, the best first.</summary>
    public List<ColumnRange> Youth { get; } = [];

    public OfferSubproblem[] Offers { get; }

    private void AddHosts(int youth, YouthPricer pricer, Assignment incumbent)
    {
        var needs = Instance.Case.NeedsOf(youth);
        var others = Enumerable
            .Range(needs.First, needs.Count)
            .Where(need => Instance.Needs[need].Schedule != Schedule.Bed);
        pricer.Begin(youth, Prices);
        var hosts = Instance.Case.Routes.Hosts(youth).Select(bed => (Bed: bed, Cost: pricer.CostAt(bed))).ToList();
        var least = hosts.Min(host => host.Cost);
        var kept = hosts.Where(host => host.Cost - least <= CostLimit || host.Bed == incumbent.Offers[needs.First]);
        foreach (var (bed, cost) in kept.OrderBy(host => host.Cost))
        {
            var services = others.Select(need => new NeedColumns(need, OfferColumns(need, bed, pricer.Needs)));
            var choice = new HostColumn
            {
                FirstNeed = needs.First,
                Bed = bed,
                ReducedCost = cost - least,
                Services = [.. services.Where(service => service.Offers.Length > 0)],
            };
            All.Add(bed == Routes.NoHost ? choice : WithStay(choice));
        }
    }

    private HostColumn WithStay(HostColumn choice)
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
    private OfferColumn[] OfferColumns(int need, int bed, NeedPricer pricer)
    {
        var routes = Instance.Case.Routes;
        var throughHost = bed == Routes.NoHost ? [] : routes.Opened(need, Instance.Offers[bed].Organization);
        var quotes = routes
            .Direct(need)
            .Union(throughHost)
            .Select(offer => pricer.Price(Instance.Needs[need], offer, Prices))
            .OrderBy(quote => quote.Cost)
            .ToList();
        var offerColumns = new List<OfferColumn>();
        foreach (var quote in quotes)
        {
            var offer = new OfferColumn(quote.Offer, quote.Cost - quotes[0].Cost, Cuts: null, Term: 0);
            if (Instance.Offers[quote.Offer].Row > 0)
            {
                var cuts = offers.GetOrAdd(quote.Offer, offer => new OfferSubproblem(
                    Instance,
                    Prices,
                    offer,
                    CostLimit
                ));
                offer = offer with { Cuts = cuts, Term = cuts.Terms.Count };
                cuts.Terms.Add(new CutTerm(All.Count, need, quote.Cost));
            }

            offerColumns.Add(offer);
        }

        return [.. offerColumns];
    }
}

/// <summary>Some columns in a row. <c>End</c> is one past the last.</summary>
internal readonly record struct ColumnRange(int First, int End);
