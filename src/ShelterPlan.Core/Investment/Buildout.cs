using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Investment;

/// <summary>Lasting units ordered in one phase. <c>Opens</c> marks the order that opens a site.</summary>
internal sealed record Order(string Phase, string Organization, string Service, int Units, int ReadyDay, bool Opens);

/// <summary>What is built, and when it is ready.</summary>
internal sealed record Buildout(ImmutableArray<Order> Orders)
{
    public static Buildout Nothing { get; } = new([]);

    public int Beds(CaseTables tables) =>
        Orders.Where(o => tables.Services.Any(s => s.IsBed && Names.Same(s.Name, o.Service))).Sum(o => o.Units);

    /// <summary>The tables with the orders built, the other sites gone, and nothing left to decide.</summary>
    public CaseTables Apply(CaseTables tables)
    {
        var opening = Orders.Where(o => o.Opens).ToDictionary(o => o.Organization, o => o.ReadyDay, Names.Comparer);
        var gone = tables
            .Sites.Select(s => s.Organization)
            .Where(s => !opening.ContainsKey(s))
            .ToHashSet(Names.Comparer);
        var offers = tables
            .Offers.Where(o => !gone.Contains(o.Organization))
            .Select(o => Without(o, gone, tables))
            .OfType<Offer>()
            .ToList();
        var kept = offers.ToLookup(o => o.Organization, o => o.Service, Names.Comparer);
        return tables with
        {
            Organizations =
            [
                .. tables
                    .Organizations.Where(o => !gone.Contains(o.Name))
                    .Select(o => opening.TryGetValue(o.Name, out var day) ? o with { OpeningDay = day } : o),
            ],
            Eligibility = [.. tables.Eligibility.Where(r => !gone.Contains(r.Organization))],
            Offers = [.. offers],
            Calendar =
            [
                .. tables.Calendar.Where(c => kept[c.Organization].Contains(c.Service, Names.Comparer)),
                .. Raised(tables),
            ],
            Preferences = [.. tables.Preferences.Where(p => !gone.Contains(p.Organization))],
            Scenarios = [],
            Sites = [],
            Additions = [],
            Phases = [],
        };
    }

    // A provider that was open to unbuilt sites alone serves nobody, and an empty list would open it to everyone.
    private static Offer? Without(Offer offer, HashSet<string> gone, CaseTables tables)
    {
        var named = Names.Split(offer.OpenTo);
        return !named.Any(gone.Contains) ? offer
            : !named.All(gone.Contains) ? offer with { OpenTo = string.Join(';', named.Where(n => !gone.Contains(n))) }
            : tables.Organizations.Any(o => o.IsShelter && Names.Same(o.Name, offer.Organization))
                ? offer with
                {
                    OpenTo = null,
                }
            : null;
    }

    /// <summary>Calendar entries that add the units. What others hold is fixed as a count, so that new units are all free.</summary>
    private IEnumerable<CalendarEntry> Raised(CaseTables tables) =>
        Orders
            .GroupBy(o =>
                tables.Offers.First(f => Names.Same(f.Organization, o.Organization) && Names.Same(f.Service, o.Service))
            )
            .SelectMany(orders =>
            {
                var days = Supply.DaysOf(orders.Key, tables);
                return CalendarEntry.Runs(orders.Key.Organization, orders.Key.Service, tables.HorizonDays, day =>
                    orders.Where(o => o.ReadyDay <= day).Sum(o => o.Units) is > 0 and var added
                    && days[day].Capacity != Offer.Unlimited
                        ? (days[day].Capacity + added, days[day].Held, null)
                        : default
                );
            });
}
