using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Plans;

/// <summary>
/// Lower bounds on added beds that hold in every plan, whatever it costs. A youth is in a bed on the nights that every
/// allowed start covers. Of a group's youth on such a night, those whom a maximum flow leaves with no free bed must be
/// in added ones.
/// </summary>
internal sealed class ShortageProof
{
    // Any night gives a true bound, so stopping early can only make one weaker.
    private const int MostNightsTried = 25;
    private readonly Case planned;
    private readonly List<Stay> stays = [];
    private readonly List<int[]> bedsOfClass = [];

    // By attribute. Many rules are about the same one.
    private readonly Dictionary<int, ILookup<string, Stay>> byValue = [];

    // By offer of beds and night, the free beds.
    private readonly Dictionary<int, int[]> free;

    public ShortageProof(PlanUsage usage)
    {
        planned = usage.Case;
        free = Enumerable
            .Range(0, planned.Offers.Length)
            .Where(planned.IsShelterBed)
            .ToDictionary(
                bed => bed,
                bed => Array.ConvertAll(planned.Offers[bed].Days(planned.Tables), day => day.Free)
            );
        var classes = new Dictionary<int[], int>();
        foreach (var position in planned.BedNeeds().Where(need => usage.Needs[need].Offer >= 0))
        {
            var need = planned.Needs[position];
            var beds = planned.Routes.Beds(need.Youth);
            if (classes.TryAdd(beds, bedsOfClass.Count))
            {
                bedsOfClass.Add(beds);
            }

            var offer = usage.Needs[position].Offer;
            var isFirst = !planned.Tables.Youth[need.Youth].IsLaterStay;
            stays.Add(new Stay(need.Youth, isFirst, classes[beds], offer, need.Latest, need.Earliest + need.Duration));
        }
    }

    /// <summary>For each different rule of a shelter, the youth whom it shuts out.</summary>
    public List<GroupShortage> ByRule()
    {
        var tables = planned.Tables;
        var shelters = free.Keys.Select(bed => planned.Offers[bed].Offer.Organization).ToHashSet(Names.Comparer);
        var rules = tables
            .Eligibility.Where(rule => shelters.Contains(rule.Organization))
            .DistinctBy(rule => (Names.Key(rule.Attribute), Names.Key(rule.Accepts)));
        return [.. rules.Select(ShutOutBy)];
    }

    /// <summary>By organization, the beds that it must add for the youth whom no other accepts.</summary>
    public Dictionary<int, int> ByShelter()
    {
        var only = bedsOfClass.ConvertAll(beds => beds.Length == 1 ? planned.Offers[beds[0]].Organization : -1);
        return stays
            .GroupBy(stay => only[stay.Class])
            .Where(own => own.Key >= 0)
            .ToDictionary(own => own.Key, own => Least([.. own]));
    }

    private GroupShortage ShutOutBy(EligibilityRule rule)
    {
        var attribute = planned.Tables.Attributes.Select(Names.Key).ToList().IndexOf(Names.Key(rule.Attribute));
        var accepts = new ValueSet(rule.Accepts);
        var group = new List<Stay>();
        var values = new Dictionary<string, double>();
        foreach (var alike in byValue.GetOrAdd(attribute, StaysByValue))
        {
            string[] refused = [.. ValueSet.ValuesOf(alike.Key).Where(value => !accepts.Contains(value))];
            foreach (var value in refused)
            {
                values[value] = values.GetValueOrDefault(value) + alike.Count(stay => stay.IsFirst);
            }

            if (refused.Length > 0)
            {
                group.AddRange(alike);
            }
        }

        var share = (double)group.Count / Math.Max(1, stays.Count);
        return new GroupShortage(rule.Attribute, rule.Accepts, values, share, Least(group));
    }

    private ILookup<string, Stay> StaysByValue(int attribute) =>
        stays.ToLookup(stay => attribute < 0 ? "" : planned.Tables.Youth[stay.Youth].Values[attribute]);

    private int Least(List<Stay> group)
    {
        var most = ShortAsPlanned(group);
        var least = 0;
        foreach (
            var night in Enumerable
                .Range(1, planned.Horizon)
                .OrderByDescending(night => most[night])
                .Take(MostNightsTried)
        )
        {
            if (most[night] <= least)
            {
                break;
            }

            least = Math.Max(least, LeftOver(group, night));
        }

        return least;
    }

    /// <summary>By night, the group's shortage if it stays where the plan has it. A flow can only lower that.</summary>
    private int[] ShortAsPlanned(List<Stay> group)
    {
        var shortage = new int[planned.Horizon + 1];
        var changesAt = new Dictionary<int, int[]>();
        foreach (var stay in group)
        {
            if (stay.From < stay.Until)
            {
                var changes = changesAt.GetOrAdd(stay.Offer, _ => new int[shortage.Length + 1]);
                changes[stay.From]++;
                changes[stay.Until]--;
            }
        }

        foreach (var (offer, changes) in changesAt)
        {
            var beds = free[offer];
            var load = 0;
            for (var night = 1; night <= planned.Horizon; night++)
            {
                load += changes[night];
                shortage[night] += Math.Max(0, load - beds[night]);
            }
        }

        return shortage;
    }

    private int LeftOver(List<Stay> group, int night)
    {
        var beds = new int[planned.Offers.Length];
        foreach (var (offer, byNight) in free)
        {
            beds[offer] = byNight[night];
        }

        var matching = new BedMatching(bedsOfClass, beds);
        return group.Count(stay => stay.From <= night && night < stay.Until && !matching.TryAdd(stay.Class));
    }

    /// <summary>A placed youth, with the nights that are spent in a bed whichever day the stay starts on.</summary>
    private sealed record Stay(int Youth, bool IsFirst, int Class, int Offer, int From, int Until);
}
