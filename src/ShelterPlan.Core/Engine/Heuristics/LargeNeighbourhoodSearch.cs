using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Engine.Lagrangian;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Engine.Heuristics;

/// <summary>
/// Large-neighbourhood search. With every host fixed each offer is a problem of its own, so its needs can be lifted and
/// put back again and again (<see cref="OfferNeighbourhood"/>). This class shares the effort out among the offers.
/// </summary>
internal sealed class LargeNeighbourhoodSearch(
    Instance instance,
    ThreadTeam team,
    WorkingSolution working,
    SubgradientMethod dual,
    GuidingPrices guide
)
{
    // However few offers are left, none gets more than this many times its plain share.
    private const int MostShares = 10;

    /// <summary>
    /// Spends about this many turns for each need of the case, most of them at the offers that cost the most above what
    /// their day prices prove, or above that and their <paramref name="floors"/> by row. The working solution must hold
    /// true costs. False if it did nothing.
    /// </summary>
    public bool Run(int turns, RandomStream random, Func<bool> stop, double[]? floors = null)
    {
        if (turns < OfferNeighbourhood.LeastSweeps)
        {
            return false;
        }

        var offers = Groups()
            .Select((group, i) => new OfferNeighbourhood(instance, working, dual, guide, group, floors, random.For(i)))
            .Where(offer => offer.Weight > 0)
            .ToList();
        var each = (double)turns * instance.Needs.Length / offers.Sum(offer => offer.Weight);
        team.Run(offers.Count, 1, (_, i, _) =>
        {
            var most = (double)MostShares * turns * offers[i].Count;
            offers[i].Run(Math.Min(each * offers[i].Weight, most), stop);
        });
        return offers.Count > 0;
    }

    private List<OfferNeeds> Groups()
    {
        var groups = new List<int>?[instance.Offers.Length];
        foreach (var youth in instance.Youth)
        {
            var (first, end) = instance.Case.NeedsOf(youth);
            var bed = instance.Case.BedNeedOf(youth) >= 0 ? working.Plan.Offers[first] : Routes.NoHost;
            for (var need = first; need < end; need++)
            {
                var offer = working.Plan.Offers[need];
                if (offer >= 0 && offer == instance.Needs[need].Referral && bed >= 0)
                {
                    offer = instance.Case.OfferOf(instance.Offers[bed].Organization, instance.Needs[need].Service);
                }

                if (offer >= 0 && instance.Offers[offer].Row > 0)
                {
                    (groups[offer] ??= []).Add(need);
                }
            }
        }

        return
        [
            .. groups.Index().Where(g => g.Item is { Count: > 1 }).Select(g => new OfferNeeds(g.Index, [.. g.Item!])),
        ];
    }
}
