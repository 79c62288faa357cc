using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Plans;

namespace ShelterPlan.Tests.Support;

/// <summary>
/// The least cost of a tiny case, by trying everything. It is written from docs/model.md, and calls none of the
/// product's logic.
/// </summary>
internal sealed class BruteForce(CaseTables town)
{
    /// <summary>With a plan, every youth but one is held to it.</summary>
    public double Optimum(Plan held = null, string mover = null)
    {
        Plan HeldPlanOf(Youth youth) => youth.Id == mover ? null : held;
        List<string> HostsOpenTo(Youth youth) =>
            HeldPlanOf(youth) is { } plan ? [plan.Of(youth.Id)?.Organization] : Hosts(youth);

        // Once the hosts are chosen, no service bears on another.
        double LeastCost(Service service, string[] hosts)
        {
            var waysOfEachNeed = new List<List<Way>>();
            foreach (var need in NeedsFor(service.Name))
            {
                var youth = town.Youth.Single(one => one.Id == need.Youth);
                var ways = Ways(youth, need, service, hosts[town.Youth.IndexOf(youth)]);
                var placement = HeldPlanOf(youth)?.Of(youth.Id, service.Name);
                waysOfEachNeed.Add(placement is null ? ways : ways.FindAll(way => way.Is(placement)));
            }

            return Product(waysOfEachNeed).Min(CostTogether);
        }

        var choicesOfHosts = Product(town.Youth.Select(HostsOpenTo).ToList());
        return choicesOfHosts.Min(hosts => town.Services.Sum(service => LeastCost(service, hosts)));
    }

    /// <summary>Every way to take one item from each set.</summary>
    public static IEnumerable<T[]> Product<T>(IEnumerable<IEnumerable<T>> sets)
    {
        IEnumerable<T[]> combinations = [Array.Empty<T>()];
        foreach (var set in sets)
        {
            combinations = combinations.SelectMany(head => set.Select(item => (T[])[.. head, item]));
        }

        return combinations;
    }

    /// <summary>Every set of days that the window and the rhythm allow.</summary>
    public static IEnumerable<int[]> DaySets(Service service, int earliest, int latest, int duration, int visits)
    {
        var starts = Enumerable.Range(earliest, latest - earliest + 1);
        if (service.Schedule == Schedule.Flexible)
        {
            var lastDay = latest + duration - 1;
            return from start in starts
                from rest in Subsets(start + 1, lastDay, visits - 1)
                select (int[])[start, .. rest];
        }

        var tolerance = 0;
        if (service.Schedule == Schedule.Periodic)
        {
            tolerance = Math.Min(service.FlexibilityDays, ((duration / visits) - 1) / 2);
        }

        IEnumerable<int> DaysOfVisit(int start, int visit)
        {
            var due = start + (visit * duration / visits);
            return visit == 0 ? [start] : Enumerable.Range(due - tolerance, (2 * tolerance) + 1);
        }

        return starts.SelectMany(start =>
            Product(Enumerable.Range(0, visits).Select(visit => DaysOfVisit(start, visit)))
        );
    }

    private static IEnumerable<int[]> Subsets(int from, int to, int count)
    {
        if (count == 0)
        {
            return [Array.Empty<int>()];
        }

        return Enumerable
            .Range(from, Math.Max(0, to - from + 1))
            .SelectMany(first => Subsets(first + 1, to, count - 1).Select(rest => (int[])[first, .. rest]));
    }

    private Organization Named(string name) => town.Organizations.Single(one => one.Name == name);

    private IEnumerable<Need> NeedsFor(string service) =>
        town.Needs.Where(need => need.Service == service && need.EarliestStart <= town.HorizonDays);

    // Every rule of a random case is a range of two-digit ages.
    private bool Accepts(string organization, Youth youth)
    {
        if (youth.ArrivalDay < Named(organization).OpeningDay)
        {
            return false;
        }

        var age = youth.Values[0];
        bool IsWithin(string ages) =>
            string.CompareOrdinal(ages[..2], age) <= 0 && string.CompareOrdinal(age, ages[^2..]) <= 0;
        return town.Eligibility.Where(rule => rule.Organization == organization).All(rule => IsWithin(rule.Accepts));
    }

    private bool IsOpenToResidentsOf(string host, Offer offer)
    {
        if (offer.Organization == host)
        {
            return true;
        }

        if (offer.OpenTo is null)
        {
            return Named(offer.Organization).Kind != OrganizationKind.Shelter;
        }

        return offer.OpenTo.Split(';').Contains(host);
    }

    /// <summary>The shelters that could host the youth, or only null if none does.</summary>
    private List<string> Hosts(Youth youth)
    {
        var needsBed = NeedsFor("bed").Any(need => need.Youth == youth.Id);
        var beds = town.Offers.Where(offer => needsBed && offer.Service == "bed" && Accepts(offer.Organization, youth));
        return [.. beds.Select(offer => offer.Organization).DefaultIfEmpty()];
    }

    private List<Way> Ways(Youth youth, Need need, Service service, string host)
    {
        // The need as the horizon cuts it.
        var latest = Math.Min(need.LatestStart, town.HorizonDays);
        var duration = Math.Min(need.DurationDays, town.HorizonDays - latest + 1);
        var visits = (int)Math.Ceiling((double)need.Visits * duration / need.DurationDays);

        var offers = town
            .Offers.Where(offer => offer.Service == service.Name)
            .Where(offer => Accepts(offer.Organization, youth) && IsOpenToResidentsOf(host, offer));
        var ways = new List<Way>();
        foreach (var offer in offers)
        {
            foreach (var days in DaySets(service, need.EarliestStart, latest, duration, visits))
            {
                var waiting = service.WaitCost * (days[0] - need.EarliestStart);
                ways.Add(new Way(offer, days, (visits * Price(youth, offer)) + waiting));
            }
        }

        return ways.Count > 0 ? ways : [new Way(Offer: null, Days: [], visits * service.UnmetCost)];
    }

    private double Price(Youth youth, Offer offer)
    {
        var preference = town.Preferences.FirstOrDefault(row =>
            row.Youth == youth.Id && row.Organization == offer.Organization && row.Service == offer.Service
        );
        return preference?.VisitCost ?? offer.VisitCost.Value;
    }

    private double CostTogether(Way[] ways)
    {
        var loads = ways.SelectMany(way => way.Days.Select(day => (way.Offer, Day: day))).CountBy(cell => cell);
        return ways.Sum(way => way.Cost) + loads.Sum(load => LoadCost(load.Key.Offer, load.Key.Day, load.Value));
    }

    private double LoadCost(Offer offer, int day, int load)
    {
        var entries = town
            .Calendar.Where(entry => entry.Organization == offer.Organization && entry.Service == offer.Service)
            .Where(entry => entry.FirstDay <= day && day <= entry.LastDay)
            .ToList();
        var limit = entries.FindLast(entry => entry.Capacity is not null)?.Capacity ?? offer.Capacity;
        if (limit is not { } capacity)
        {
            return 0;
        }

        var inUse = entries.FindLast(entry => entry.InUse is not null)?.InUse ?? offer.InUse;
        var dayCeiling = entries.FindLast(entry => entry.MaxCapacity is not null)?.MaxCapacity;
        var ownCapacity = offer.Capacity == Offer.Unlimited ? null : offer.Capacity;
        var ceiling = dayCeiling ?? offer.MaxCapacity ?? ownCapacity ?? capacity;
        var free = Math.Max(0, capacity - (int)inUse.Amount);
        var room = Math.Max(0, ceiling - capacity);

        var beyondFree = Math.Max(0, load - free);
        var extra = offer.OverflowCost < offer.ExtraCost ? 0 : Math.Min(room, beyondFree);
        var overflow = beyondFree - extra;
        return (extra * (offer.ExtraCost ?? offer.OverflowCost.Value)) + (overflow * offer.OverflowCost.Value);
    }

    /// <summary>One way to meet a need, with what it costs apart from the load. With no offer it is unmet.</summary>
    private sealed record Way(Offer Offer, int[] Days, double Cost)
    {
        public bool Is(Placement placement) =>
            Offer.Organization == placement.Organization && Days.SequenceEqual(placement.Days);
    }
}
