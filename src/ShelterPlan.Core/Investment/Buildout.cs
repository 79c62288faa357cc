using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Investment;

/// <summary>Lasting units ordered in one phase. <c>Opens</c> marks the order that opens a site.</summary>
public sealed record Order(string Phase, string Organization, string Service, int Units, int ReadyDay, bool Opens)
{
    /// <summary>The last day of its term. Null if the units stay to the end of the period.</summary>
    public int? LastDay { get; init; }

    internal bool IsOpenOn(int day) => ReadyDay <= day && !(LastDay < day);

    /// <summary>Its days from one day of the period to another.</summary>
    internal int DaysIn(int first, int last) =>
        Math.Max(0, Math.Min(last, LastDay ?? last) + 1 - Math.Max(first, ReadyDay));

    /// <summary>Units that are there from the start, whatever may be built, to see what they would do.</summary>
    internal static Order AtOnce(CaseTables tables, Offer offer, int units) =>
        new("", offer.Organization, offer.Service, units, ReadyDay: 1, Opens: tables.IsSite(offer.Organization));
}

/// <summary>What is built, and when it is ready.</summary>
internal sealed record Buildout(ImmutableArray<Order> Orders)
{
    public static Buildout Nothing { get; } = new([]);

    public bool HasTerms => Orders.Any(order => order.LastDay is not null);

    public int Beds(CaseTables tables) => UnitsAtOnce(tables.IsBed);

    /// <summary>The most units of some services that are there at once.</summary>
    public int UnitsAtOnce(Func<string, bool> isCounted) =>
        new Buildout(Orders.RemoveAll(order => !isCounted(order.Service))).AtPeak().Orders.Sum(order => order.Units);

    /// <summary>The orders that are open on the day with the most units. One that renews another adds none.</summary>
    public Buildout AtPeak()
    {
        if (!HasTerms)
        {
            return this;
        }

        var days = Orders.Select(order => Orders.RemoveAll(other => !other.IsOpenOn(order.ReadyDay)));
        return new Buildout(days.MaxBy(open => open.Sum(order => order.Units)));
    }

    /// <summary>The same with no lead times, to see what it does once it has been running for a while.</summary>
    public Buildout InPlace() => new([.. Orders.Select(order => order with { ReadyDay = 1 })]);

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
    /// As <see cref="Apply"/>, under a new name and with a note of what added the orders, and at what cost.
    /// </summary>
    public CaseTables AsCase(CaseTables tables, string by, double? cost)
    {
        var built = Apply(tables);
        if (Orders.IsEmpty)
        {
            return built;
        }

        var note =
            $"This case includes what {by} adds, whose cost is in no total here. "
            + "It has no extra beds, no prices for them, and nothing more that may be built.";
        return built with
        {
            Name = $"{built.Name ?? "The case"}, as built",
            Assumptions = built.Assumptions.Insert(0, new Assumption(AssumedFigure.Built, null, null, cost, note)),
        };
    }

    /// <summary>
    /// Calendar entries that add the units. What others hold is fixed as a count, so that new units are all free.
    /// </summary>
    private static IEnumerable<CalendarEntry> Raise(Offer offer, IEnumerable<Order> orders, CaseTables tables)
    {
        var days = Supply.DaysOf(offer, tables);
        return CalendarRuns.Of(offer.Organization, offer.Service, tables.HorizonDays, day =>
        {
            var added = orders.Where(order => order.IsOpenOn(day)).Sum(order => order.Units);
            if (added == 0 || days[day].Capacity == Offer.Unlimited)
            {
                return default;
            }

            // Grants that have ended are taken from whatever the calendar says.
            var ended = tables.GrantsOf(offer).Where(grant => grant.LastDay < day).Sum(grant => grant.Units);
            return new DayValues(Math.Max(0, days[day].Capacity + added) + ended, days[day].Held);
        });
    }
}
