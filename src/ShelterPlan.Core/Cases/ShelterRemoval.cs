namespace ShelterPlan.Core.Cases;

/// <summary>Takes shelters out of a case, and leaves their youth in it.</summary>
internal static class ShelterRemoval
{
    public static CaseTables Remove(CaseTables tables, IEnumerable<string> shelters)
    {
        var gone = shelters.ToHashSet(Names.Comparer);
        if (gone.Count == 0)
        {
            return tables;
        }

        var offers = tables
            .Offers.Where(offer => !gone.Contains(offer.Organization))
            .Select(offer => Without(offer, gone, tables))
            .OfType<Offer>()
            .ToList();
        var servicesAt = offers.ToLookup(offer => offer.Organization, offer => offer.Service, Names.Comparer);
        var scenarios = tables.Scenarios.RemoveAll(change => gone.Contains(change.Organization ?? ""));
        return tables with
        {
            Scenarios = scenarios,
            Options = tables.Options.RemoveAll(option =>
                !scenarios.Any(change => Names.Same(change.Scenario, option.Scenario))
            ),
            Additions =
            [
                .. tables.Additions.Where(a => servicesAt[a.Organization].Contains(a.Service, Names.Comparer)),
            ],
            Organizations = tables.Organizations.RemoveAll(one => gone.Contains(one.Name)),
            Eligibility = tables.Eligibility.RemoveAll(rule => gone.Contains(rule.Organization)),
            Offers = [.. offers],
            Calendar = [.. tables.Calendar.Where(c => servicesAt[c.Organization].Contains(c.Service, Names.Comparer))],
            Grants = [.. tables.Grants.Where(g => servicesAt[g.Organization].Contains(g.Service, Names.Comparer))],
            Preferences = tables.Preferences.RemoveAll(preference => gone.Contains(preference.Organization)),
            Assumptions = tables.Assumptions.RemoveAll(row => gone.Contains(row.Organization ?? "")),
            Population = tables.Population is { } population ? Without(population, gone) : null,
        };
    }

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

        // A provider that was open to these shelters alone serves nobody, and an empty list would open it to everyone.
        var isShelter = tables.Organizations.Any(o => o.IsShelter && Names.Same(o.Name, offer.Organization));
        return isShelter ? offer with { OpenTo = null } : null;
    }

    private static Population Without(Population population, HashSet<string> gone)
    {
        var left = population with
        {
            Stays = population.Stays.RemoveAll(stay => gone.Contains(stay.Organization ?? "")),
        };
        return left.Doors.Any(door => gone.Contains(door.Organization)) ? WithoutDoors(left, gone) : left;
    }

    /// <summary>Those who asked at a closed shelter ask at the others, in the shares that those have.</summary>
    private static Population WithoutDoors(Population population, HashSet<string> gone)
    {
        var doors = new List<Door>();
        foreach (
            var group in population
                .Doors.Where(door => door.Share > 0 && !gone.Contains(door.Organization))
                .GroupBy(door => door.Given)
        )
        {
            var sum = group.Sum(door => door.Share);
            doors.AddRange(group.Select(door => door with { Share = Math.Round(door.Share / sum, 9) }));
        }

        if (doors.Count > 0)
        {
            return population with { Doors = [.. doors] };
        }

        return population with
        {
            Doors = [],
            SentOn = 1,
            Ranges = population.Ranges.RemoveAll(range => range.Figure == UncertainFigure.SentOn),
        };
    }
}
