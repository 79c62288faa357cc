namespace ShelterPlan.Core.Cases;

/// <summary>Takes the sites that are not built out of a case.</summary>
internal static class CandidateSites
{
    /// <summary>
    /// The tables with these sites open from these days, the other sites gone, and nothing left to decide.
    /// </summary>
    public static CaseTables Settle(CaseTables tables, IReadOnlyDictionary<string, int> openingDays)
    {
        Organization Opened(Organization one) =>
            openingDays.TryGetValue(one.Name, out var day) ? one with { OpeningDay = day } : one;

        var unbuilt = tables.Sites.Select(site => site.Organization).Where(name => !openingDays.ContainsKey(name));
        var left = ShelterRemoval.Remove(tables, unbuilt);
        return left with
        {
            Organizations = [.. left.Organizations.Select(Opened)],
            Scenarios = [],
            Options = [],
            Sites = [],
            Additions = [],
            Phases = [],
        };
    }

    public static CaseTables Remove(CaseTables tables) => Settle(tables, new Dictionary<string, int>());
}
