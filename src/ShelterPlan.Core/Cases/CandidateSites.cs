namespace ShelterPlan.Core.Cases;

/// <summary>Takes the sites that are not built out of a case.</summary>
internal static class CandidateSites
{
    /// <summary>
    /// The tables with these sites open from these days, the other sites gone, and nothing left to decide.
    /// </summary>
    public static CaseTables Settle(CaseTables tables, IReadOnlyDictionary<string, int> openingDays)
    {
        var gone = tables
            .Sites.Select(site => site.Organization)
            .Where(name => !openingDays.ContainsKey(name))
            .ToHashSet(Names.Comparer);
        var offers = tables
            .Offers.Where(offer => !gone.Contains(offer.Organization))
            .Select(offer => Without(offer, gone, tables))
            .OfType<Offer>()
            .ToList();
        var servicesAt = offers.ToLookup(offer => offer.Organization, offer => offer.Service, Names.Comparer);

        Organization Opened(Organization one) =>
            openingDays.TryGetValue(one.Name, out var day) ? one with { OpeningDay = day } : one;

        return tables with
        {
            Organizations = [.. tables.Organizations.Where(o => !gone.Contains(o.Name)).Select(Opened)],
            Eligibility = [.. tables.Eligibility.Where(rule => !gone.Contains(rule.Organization))],
            Offers = [.. offers],
            Calendar = [.. tables.Calendar.Where(c => servicesAt[c.Organization].Contains(c.Service, Names.Comparer))],
            Preferences = [.. tables.Preferences.Where(preference => !gone.Contains(preference.Organization))],
            Population = tables.Population is not { } population
                ? null
                : population with
                {
                    Stays = population.Stays.RemoveAll(stay => gone.Contains(stay.Organization ?? "")),
                },
            Scenarios = [],
            Options = [],
            Sites = [],
            Additions = [],
            Phases = [],
        };
    }

    public static CaseTables Remove(CaseTables tables) => Settle(tables, new Dictionary<string, int>());

    private static Offer? Without(Offer offer, HashSet<string> gone, CaseTables tables)
    {
        var named = Names.Split(offer.OpenTo);
        if (!named.Any(gone.Contains))
        {
            return offer;
        }

        if (!named.All(gone.Contains))
        {
            return offer with { OpenTo = string.Join(';', named.Where(name => !gone.Contains(name))) };
        }

        // A provider that was open to unbuilt sites alone serves nobody, and an empty list would open it to everyone.
        var isShelter = tables.Organizations.Any(o => o.IsShelter && Names.Same(o.Name, offer.Organization));
        return isShelter ? offer with { OpenTo = null } : null;
    }
}
