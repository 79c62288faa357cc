using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Plans;

/// <summary>
/// Counts a plan's appointments in full-time staff of one role. A visit is work for the shelter that gives it. One that
/// is referred out or unmet is work for the shelter at which the youth stays.
/// </summary>
internal sealed class StaffCounter
{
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
            var work = At(ShelterOf(need)).Work;
            var staff = StaffPerVisit(planned.ServiceOf(need));
            var terms = planned.Needs[need];
            var outcome = usage.Needs[need];
            for (var visit = 0; visit < terms.Visits; visit++)
            {
                var day = outcome.Offer < 0 ? terms.Earliest + terms.Beat(visit) : outcome.Days[visit];
                work[day - 1] += staff;
            }
        }
    }

    /// <summary>A youth is one case on each day of any need, however many of the role's services that is.</summary>
    private void AddCaseloads(List<int> needs, double caseload)
    {
        foreach (var own in needs.GroupBy(need => (Shelter: ShelterOf(need), planned.Needs[need].Youth)))
        {
            var work = At(own.Key.Shelter).Work;
            var firstUncounted = 1;
            foreach (var need in own.OrderBy(FirstDay))
            {
                var end = FirstDay(need) + planned.Needs[need].Duration;
                for (var day = Math.Max(firstUncounted, FirstDay(need)); day < end; day++)
                {
                    work[day - 1] += 1 / caseload;
                }

                firstUncounted = Math.Max(firstUncounted, end);
            }
        }
    }

    private int FirstDay(int need) => planned.Needs[need].Earliest + usage.Wait(need);

    private void AddSlots(Func<Service, double> staffPerVisit)
    {
        foreach (var offer in usage.Offers.Where(one => one.Organization.IsShelter && isOfRole[one.Supply.Service]))
        {
            var days = At(offer.Supply.Organization);
            var staff = staffPerVisit(offer.Service);
            foreach (var use in offer.Daily().Where(use => use.Day >= (offer.Organization.OpeningDay ?? 1)))
            {
                // An offer with no limit has whatever staff its visits take.
                var slots = use.Terms.Capacity == Offer.Unlimited ? use.Units.Total : use.Terms.Free;
                days.There[use.Day - 1] += slots * staff;
                days.InUse[use.Day - 1] += use.Terms.Held * staff;
            }
        }
    }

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
