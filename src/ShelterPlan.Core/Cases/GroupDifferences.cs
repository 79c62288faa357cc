namespace ShelterPlan.Core.Cases;

/// <summary>
/// Which groups of drawn youth can fare differently. Where nothing in a case depends on an attribute, all its groups
/// get the same figure by construction, and that must not be read as a finding.
/// </summary>
internal static class GroupDifferences
{
    /// <summary>The attributes whose groups cannot differ. Listed youth are real, so theirs always can.</summary>
    /// <param name="tables">The case.</param>
    /// <param name="priority">The group that goes first, if any does.</param>
    /// <param name="isOfBedsOnly">Whether the figures are only of who gets a bed, on which a stay has no
    /// bearing.</param>
    public static List<string> CannotDiffer(CaseTables tables, YouthGroup? priority, bool isOfBedsOnly)
    {
        if (tables.Population is not { } population || !tables.Youth.IsEmpty)
        {
            return [];
        }

        var differing = Used(tables, priority, isOfBedsOnly).Select(group => Names.Key(group.Attribute)).ToHashSet();

        // Attributes that go together pass a difference on, in either direction.
        var links = population.Shares.Where(row => row.Given is not null).ToList();
        for (var before = 0; before < differing.Count; )
        {
            before = differing.Count;
            foreach (var link in links)
            {
                string[] pair = [Names.Key(link.Attribute), Names.Key(link.Given!.Attribute)];
                differing.UnionWith(differing.Overlaps(pair) ? pair : []);
            }
        }

        var attributes = population.Shares.Select(row => row.Attribute).DistinctBy(Names.Key);
        return [.. attributes.Where(attribute => !differing.Contains(Names.Key(attribute)))];
    }

    /// <summary>
    /// The groups that a case tells apart. Two values of an attribute that lie in the same ones fare alike, and differ
    /// in a simulation only by chance. Null where youth are listed.
    /// </summary>
    public static List<YouthGroup>? ToldApart(CaseTables tables, YouthGroup? priority, bool isOfBedsOnly)
    {
        if (tables.Population is not { } population || !tables.Youth.IsEmpty)
        {
            return null;
        }

        var links = population.Shares.Where(row => row.Given is not null).ToList();
        return
        [
            .. Used(tables, priority, isOfBedsOnly),
            .. links.Select(row => row.Given!),
            .. links.Select(row => new YouthGroup(row.Attribute, row.Band ?? row.Value)),
        ];
    }

    private static IEnumerable<YouthGroup> Used(CaseTables tables, YouthGroup? priority, bool isOfBedsOnly)
    {
        var population = tables.Population!;
        bool IsOfBed(Demand row) =>
            tables.Services.Any(one => one.IsBed && Names.Same(one.CategoryOrName, row.Category));

        var staysCount = !isOfBedsOnly || !population.Pathways.IsEmpty;
        var newRules = tables.Scenarios.Where(row => row is { Figure: Lever.Accepts, Attribute: not null });
        YouthGroup?[] groups =
        [
            priority,
            .. tables.Eligibility.Select(rule => new YouthGroup(rule.Attribute, rule.Accepts)),
            .. newRules.Where(_ => !isOfBedsOnly).Select(row => new YouthGroup(row.Attribute!, row.SetToList!)),
            .. population.Doors.Select(row => row.Given),
            .. population.Pathways.Select(row => row.Given),
            .. population.Demand.Where(row => !isOfBedsOnly || IsOfBed(row)).Select(row => row.Given),
            .. population.Stays.Where(_ => staysCount).Select(row => row.Given),
        ];
        return groups.OfType<YouthGroup>();
    }
}
