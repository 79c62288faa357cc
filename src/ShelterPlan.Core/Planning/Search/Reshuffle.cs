using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Planning.Pricing;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Planning.Search;

/// <summary>
/// Large-neighbourhood search. With every host fixed each offer is a problem of its own, so its needs can be lifted and
/// put back again and again (<see cref="OneOffer"/>). This class shares the effort out among the offers.
/// </summary>
internal sealed class Reshuffle(Instance instance, Crew crew, Board board, PriceSearch prices, Guide guide)
{
    // However few offers are left, none gets more than this many times its plain share.
    private const int MostShares = 10;

    /// <summary>
    /// Spends about this many turns for each need of the case, most of them at the offers that cost the most above what
    /// their day prices prove, or above that and their <paramref name="floors"/> by row. The board must hold true
    /// costs. False if it did nothing.
    /// </summary>
    public bool Run(int turns, Chance chance, Func<bool> stop, double[]? floors = null)
    {
        if (turns < OneOffer.LeastSweeps)
        {
            return false;
        }

        var offers = Groups()
            .Select((group, i) => new OneOffer(instance, board, prices, guide, group, floors, chance.For(i)))
            .Where(offer => offer.Weight > 0)
            .ToList();
        var each = (double)turns * instance.Needs.Length / offers.Sum(offer => offer.Weight);
        crew.Run(offers.Count, 1, (_, i, _) =>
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
            var bed = instance.Case.BedNeedOf(youth) >= 0 ? board.Plan.Offers[first] : Routes.NoHost;
            for (var need = first; need < end; need++)
            {
                var offer = board.Plan.Offers[need];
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
