using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Plans;

namespace ShelterPlan.Tests;

/// <summary>
/// The least cost of a tiny case, by trying everything. It is written from docs/model.md, and calls none of the
/// product's logic.
/// </summary>
internal sealed class BruteForce(CaseTables town)
{
    /// <summary>With a plan, every youth but one is held to it.</summary>
    public double Optimum(Plan held = null, string mover = null)
    {
        bool IsHeld(string youth) => held is not null && youth != mover;

        var hosts = town.Youth.Select(y => IsHeld(y.Id) ? [held.Of(y.Id)?.Organization] : Hosts(y)).ToList();
        return Product(hosts)
            .Min(chosen =>
                town.Services.Sum(service =>
                {
                    var options = town
                        .Needs.Where(n => n.Service == service.Name && n.EarliestStart <= town.HorizonDays)
                        .Select(need =>
                        {
                            var youth = town.Youth.Single(y => y.Id == need.Youth);
                            var all = Ways(youth, need, service, chosen[town.Youth.IndexOf(youth)]);
                            var fixedWay = IsHeld(youth.Id) ? held.Of(youth.Id, service.Name) : null;
                            if (fixedWay is null)
                            {
                                return all;
                            }

                            return all.FindAll(w =>
                                w.Offer.Organization == fixedWay.Organization && w.Days.SequenceEqual(fixedWay.Days)
                            );
                        })
                        .ToList();
                    return Product(options)
                        .Min(ways =>
                            ways.Sum(w => w.Cost)
                            + ways.SelectMany(w => w.Days.Select(day => (w.Offer, day)))
                                .CountBy(cell => cell)
                                .Sum(cell => LoadCost(cell.Key.Offer, cell.Key.day, cell.Value))
                        );
                })
            );
    }

    public static IEnumerable<T[]> Product<T>(IEnumerable<IEnumerable<T>> sets) =>
        sets.Aggregate(
            (IEnumerable<T[]>)
                [
                    [],
                ],
            (sofar, set) => sofar.SelectMany(head => set.Select(item => (T[])[.. head, item]))
        );

    /// <summary>Every set of days that the window and the rhythm allow.</summary>
    public static IEnumerable<int[]> DaySets(Service service, int a, int b, int d, int f)
    {
        var k = service.Schedule == Schedule.Periodic ? Math.Min(service.FlexibilityDays, ((d / f) - 1) / 2) : 0;
        return Enumerable
            .Range(a, b - a + 1)
            .SelectMany(t0 =>
                service.Schedule == Schedule.Flexible
                    ? Subsets(t0 + 1, b + d - 1, f - 1).Select(rest => (int[])[t0, .. rest])
                    : Product(
                        Enumerable
                            .Range(0, f)
                            .Select(j => j == 0 ? [t0] : Enumerable.Range(t0 + (j * d / f) - k, (2 * k) + 1))
                    )
            );
    }

    private static IEnumerable<int[]> Subsets(int from, int to, int count)
    {
        if (count == 0)
        {
            return
            [
                [],
            ];
        }

        return Enumerable
            .Range(from, Math.Max(0, to - from + 1))
            .SelectMany(first => Subsets(first + 1, to, count - 1).Select(rest => (int[])[first, .. rest]));
    }

    private bool IsShelter(string name) =>
        town.Organizations.Single(o => o.Name == name).Kind == OrganizationKind.Shelter;

    private bool Accepts(string organization, Youth youth) =>
        !(youth.ArrivalDay < town.Organizations.Single(o => o.Name == organization).OpeningDay)
        && town.Eligibility.Where(r => r.Organization == organization)
            .All(r =>
                string.CompareOrdinal(r.Accepts[..2], youth.Values[0]) <= 0
                && string.CompareOrdinal(youth.Values[0], r.Accepts[^2..]) <= 0
            );

    private List<string> Hosts(Youth youth) =>
        [
            .. town
                .Offers.Where(o =>
                    o.Service == "bed"
                    && Accepts(o.Organization, youth)
                    && town.Needs.Any(n =>
                        n.Youth == youth.Id && n.Service == "bed" && n.EarliestStart <= town.HorizonDays
                    )
                )
                .Select(o => o.Organization)
                .DefaultIfEmpty(),
        ];

    private List<(Offer Offer, int[] Days, double Cost)> Ways(Youth youth, Need need, Service service, string host)
    {
        var b = Math.Min(need.LatestStart, town.HorizonDays);
        var d = Math.Min(need.DurationDays, town.HorizonDays - b + 1);
        var f = (int)Math.Ceiling((double)need.Visits * d / need.DurationDays);
        var offers = town.Offers.Where(o =>
            o.Service == service.Name
            && Accepts(o.Organization, youth)
            && (
                o.Organization == host
                || (
                    o.OpenTo is null
                        ? !IsShelter(o.Organization)
                        : host is not null && o.OpenTo.Split(';').Contains(host)
                )
            )
        );
        double Price(Offer o) =>
            town.Preferences.FirstOrDefault(p =>
                (p.Youth, p.Organization, p.Service) == (youth.Id, o.Organization, o.Service)
            )?.VisitCost
            ?? o.VisitCost.Value;
        return
        [
            .. offers
                .SelectMany(o =>
                    DaySets(service, need.EarliestStart, b, d, f)
                        .Select(days => (o, days, (f * Price(o)) + (service.WaitCost * (days[0] - need.EarliestStart))))
                )
                .DefaultIfEmpty((null, [], f * service.UnmetCost)),
        ];
    }

    private double LoadCost(Offer offer, int day, int load)
    {
        var entries = town
            .Calendar.Where(c =>
                (c.Organization, c.Service) == (offer.Organization, offer.Service)
                && c.FirstDay <= day
                && day <= c.LastDay
            )
            .ToList();
        if ((entries.FindLast(c => c.Capacity is not null)?.Capacity ?? offer.Capacity) is not { } capacity)
        {
            return 0;
        }

        var free = Math.Max(
            0,
            capacity - (int)(entries.FindLast(c => c.InUse is not null)?.InUse ?? offer.InUse).Amount
        );
        var room = Math.Max(
            0,
            (
                entries.FindLast(c => c.MaxCapacity is not null)?.MaxCapacity
                ?? offer.MaxCapacity
                ?? offer.Capacity
                ?? capacity
            ) - capacity
        );
        var extra = offer.OverflowCost < offer.ExtraCost ? 0 : Math.Min(room, Math.Max(0, load - free));
        return (extra * (offer.ExtraCost ?? offer.OverflowCost.Value))
            + (Math.Max(0, load - free - extra) * offer.OverflowCost.Value);
    }
}
