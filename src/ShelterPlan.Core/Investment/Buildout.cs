using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Investment;

/// <summary>Lasting units ordered in one phase. <c>Opens</c> marks the order that opens a site.</summary>
public sealed record Order(string Phase, string Organization, string Service, int Units, int ReadyDay, bool Opens);

/// <summary>What is built, and when it is ready.</summary>
internal sealed record Buildout(ImmutableArray<Order> Orders)
{
    public static Buildout Nothing { get; } = new([]);

    public int Beds(CaseTables tables) => Orders.Where(order => tables.IsBed(order.Service)).Sum(order => order.Units);

    /// <summary>The tables with the orders built, the other sites gone, and nothing left to decide.</summary>
    public CaseTables Apply(CaseTables tables)
    {
        var openingDays = Orders.Where(o => o.Opens).ToDictionary(o => o.Organization, o => o.ReadyDay, Names.Comparer);
        var settled = CandidateSites.Settle(tables, openingDays);
        var raised = Orders
            .GroupBy(order => tables.OfferOf(order.Organization, order.Service))
            .SelectMany(orders => Raise(orders.Key, orders, tables));
        return settled with { Calendar = settled.Calendar.AddRange(raised) };
    }

    /// <summary>
    /// Calendar entries that add the units. What others hold is fixed as a count, so that new units are all free.
    /// </summary>
    private static IEnumerable<CalendarEntry> Raise(Offer offer, IEnumerable<Order> orders, CaseTables tables)
    {
        var days = Supply.DaysOf(offer, tables);
        return CalendarRuns.Of(offer.Organization, offer.Service, tables.HorizonDays, day =>
        {
            var added = orders.Where(order => order.ReadyDay <= day).Sum(order => order.Units);
            if (added <= 0 || days[day].Capacity == Offer.Unlimited)
            {
                return default;
            }

            return new DayValues(days[day].Capacity + added, days[day].Held);
        });
    }
}
