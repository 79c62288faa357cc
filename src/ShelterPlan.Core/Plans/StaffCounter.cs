using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Plans;

/// <summary>
/// Counts a plan's appointments in full-time staff of one role. A visit is work for the shelter that gives it. One that
/// is referred out or unmet is work for the shelter at which the youth stays. A need's work is spread evenly over its
/// days, since the days that a plan picks for the visits are often arbitrary.
/// </summary>
internal sealed class StaffCounter
{
    // A need is open while it may still start, but for no longer than this around its first visit.
    private const int MostDaysOfWindow = 7;

    private readonly PlanUsage usage;
    private readonly Case planned;
    private readonly Role role;
    private readonly bool[] isOfRole;

    // By organization, with -1 for the youth who have no shelter.
    private readonly Dictionary<int, StaffDays> shelters = [];

    private StaffCounter(PlanUsage usage, Role role)
    {
        this.usage = usage;
        this.role = role;
        planned = usage.Case;
        isOfRole = [.. planned.Tables.Services.Select(one => one.Role is { } name && Names.Same(name, role.Name))];
    }

    /// <summary>By role, and then by shelter.</summary>
    public static List<StaffTotals> Count(PlanUsage usage) =>
        [.. usage.Case.Tables.Roles.SelectMany(role => new StaffCounter(usage, role).Count())];

    private IEnumerable<StaffTotals> Count()
    {
        var needs = Enumerable
            .Range(0, planned.Needs.Length)
            .Where(need => isOfRole[planned.Needs[need].Service])
            .ToList();
        if (role.Caseload is { } caseload)
        {
            // With no visits, nothing tells how many youth the slots stand for.
            if (needs.Count == 0)
            {
                return [];
            }

            AddCaseloads(needs, caseload);

            // A slot stands for as much staff time as the average visit does.
            var visits = needs.Sum(need => (double)planned.Needs[need].Visits);
            var perVisit = shelters.Values.Sum(days => days.Work.Sum()) / visits;
            AddSlots(_ => perVisit);
        }
        else
        {
            AddVisits(needs);
            AddSlots(StaffPerVisit);
        }

        AddPrices(needs);
        LendSpareTime();
        return shelters
            .OrderBy(one => one.Key < 0)
            .ThenBy(one => one.Key)
            .Select(one => one.Value.Totals(role, usage.NameOfHost(one.Key)));
    }

    /// <summary>The full-time staff that one such visit on every day would take.</summary>
    private double StaffPerVisit(Service service) => service.Hours * StaffDays.DaysInWeek / role.WeeklyHours!.Value;

    private StaffDays At(int shelter) => shelters.GetOrAdd(shelter, _ => new StaffDays(planned.Horizon));

    private int ShelterOf(int need) =>
        usage.Needs[need].Offer < 0 || usage.IsReferred(need)
            ? usage.HostOf(planned.Needs[need].Youth)
            : planned.Offers[usage.Needs[need].Offer].Organization;

    private void AddVisits(List<int> needs)
    {
        foreach (var need in needs)
        {
            var open = OpenDays(need);
            var staff = StaffPerVisit(planned.ServiceOf(need)) * planned.Needs[need].Visits / open.Count;
            At(ShelterOf(need)).AddWork(open, staff, HasUnlimitedStaff(need));
        }
    }

    /// <summary>A youth is one case on each day of any need, however many of the role's services that is.</summary>
    private void AddCaseloads(List<int> needs, double caseload)
    {
        foreach (var own in needs.GroupBy(need => (Shelter: ShelterOf(need), planned.Needs[need].Youth)))
        {
            var isCovered = own.Any(HasUnlimitedStaff);
            var firstUncounted = 1;
            foreach (var open in own.Select(OpenDays).OrderBy(days => days.First))
            {
                var uncounted = open with { First = Math.Max(firstUncounted, open.First) };
                At(own.Key.Shelter).AddWork(uncounted, 1 / caseload, isCovered);
                firstUncounted = Math.Max(firstUncounted, open.End);
            }
        }
    }

    private DayRun OpenDays(int need)
    {
        var terms = planned.Needs[need];
        var start = terms.Earliest + usage.Wait(need);
        return new DayRun(
            First: Math.Max(terms.Earliest, start - MostDaysOfWindow),
            End: Math.Min(terms.Latest, start + MostDaysOfWindow) + terms.Duration
        );
    }

    /// <summary>A shelter's offer with no limit has whatever staff its visits take.</summary>
    private bool HasUnlimitedStaff(int need) =>
        usage.Needs[need].Offer >= 0
        && !usage.IsReferred(need)
        && usage.Offers[usage.Needs[need].Offer].Capacity == Offer.Unlimited;

    private void AddSlots(Func<Service, double> staffPerVisit)
    {
        foreach (var offer in OffersInShelters().Where(one => one.Capacity != Offer.Unlimited))
        {
            var days = At(offer.Supply.Organization);
            var staff = staffPerVisit(offer.Service);
            foreach (var use in offer.Daily().Where(use => use.Day >= (offer.Organization.OpeningDay ?? 1)))
            {
                days.Slots[use.Day - 1] += use.Terms.Free * staff;
                days.InUse[use.Day - 1] += use.Terms.Held * staff;
            }
        }
    }

    /// <summary>Where a role's offer is open to another shelter's residents, spare time goes to their work.</summary>
    private void LendSpareTime()
    {
        var links = OffersInShelters()
            .SelectMany(offer => offer.Supply.OpenTo.Select(host => (Lender: offer.Supply.Organization, Host: host)))
            .Distinct();
        foreach (var (lender, host) in links.Where(link => link.Lender != link.Host && shelters.ContainsKey(link.Host)))
        {
            At(lender).TakeWorkFrom(At(host));
        }
    }

    private IEnumerable<OfferUse> OffersInShelters() =>
        usage.Offers.Where(one => one.Organization.IsShelter && isOfRole[one.Supply.Service]);

    private void AddPrices(List<int> needs)
    {
        var outside = new Dictionary<int, double?>();
        foreach (var need in needs)
        {
            var terms = planned.Needs[need];
            var price = usage.IsReferred(need)
                ? planned.VisitCost(terms.Youth, usage.Needs[need].Offer)
                : outside.GetOrAdd(terms.Service, OutsidePrice);
            At(ShelterOf(need)).PriceOfWork += price * terms.Visits;
        }
    }

    /// <summary>A visit at the cheapest provider or, where there is none, the cheapest overflow.</summary>
    private double? OutsidePrice(int service)
    {
        var offers = usage
            .Offers.Where(offer => offer.Supply.Service == service)
            .ToLookup(offer => offer.Organization.IsShelter);
        var referral = offers[false].Min(offer => (double?)offer.Supply.VisitCost);
        return referral
            ?? offers[true]
                .Where(offer => offer.Supply.IsLimited)
                .Min(offer => (double?)offer.Supply.VisitCost + offer.Supply.OverflowCost);
    }
}
