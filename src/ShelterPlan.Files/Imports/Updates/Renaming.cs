using ShelterPlan.Core.Cases;

namespace ShelterPlan.Files.Imports.Updates;

/// <summary>Gives the tables of a newer import the names that the earlier case has for the same things.</summary>
internal sealed class Renaming
{
    private readonly List<NameChange> changes = [];

    public Renaming(ShelterMatch match, CaseTables newer)
    {
        var earlier = match.Earlier.Tables;
        var shelters = newer.Organizations.Where(one => one.IsShelter).Select(one => one.Name).ToList();
        changes.AddRange(shelters.Select(name => new NameChange(Named.Organization, name, match.InCase(name) ?? name)));
        changes.AddRange(BedTypes(match, newer));
        foreach (var (part, written) in earlier.Origin.Where(row => row.Part.Table == OriginRow.OfName))
        {
            if (part.Attribute.Length > 0)
            {
                changes.Add(new NameChange(Named.Attribute, written, part.Attribute));
            }
            else if (part.Service.Length > 0)
            {
                changes.Add(new NameChange(Named.Service, written, part.Service));
            }
            else if (newer.Organizations.Any(one => !one.IsShelter && one.Name == written))
            {
                changes.Add(new NameChange(Named.Organization, written, part.Organization));
            }
        }

        changes =
        [
            .. changes.DistinctBy(change => (change.What, change.Old)).Where(change => change.Old != change.New),
        ];
    }

    public string Of(Named what, string name) =>
        changes.Find(change => change.What == what && change.Old == name)?.New ?? name;

    public List<TypedTable> ApplyTo(List<TypedTable> tables)
    {
        // Two things may have swapped their names, so each first gets one that nothing has.
        var steps = changes
            .Select((change, i) => change with { New = $"renamed {i} of {changes.Count}" })
            .Concat(changes.Select((change, i) => change with { Old = $"renamed {i} of {changes.Count}" }));
        foreach (var step in steps)
        {
            var rewriter = new NameRewriter(
                tables.Single(one => one.Name == "services"),
                tables.Single(one => one.Name == "organizations")
            );
            tables = tables.ConvertAll(table => rewriter.Apply(table, step).Table);
        }

        return tables;
    }

    /// <summary>A type of bed is known by the shelters that have it, or a shelter would get its beds twice.</summary>
    private static List<NameChange> BedTypes(ShelterMatch match, CaseTables newer)
    {
        var earlier = match.Earlier.Tables;
        var pairs = new List<NameChange>();
        foreach (var offer in newer.Offers.Where(offer => newer.IsBed(offer.Service)))
        {
            var shelter = match.InCase(offer.Organization);
            var own = earlier
                .Offers.Where(one => Names.Same(one.Organization, shelter) && earlier.IsBed(one.Service))
                .Select(one => one.Service)
                .ToList();
            if (own.Count > 0)
            {
                pairs.Add(
                    new NameChange(
                        Named.Service,
                        offer.Service,
                        own.Find(name => Names.Same(name, offer.Service)) ?? own[0]
                    )
                );
            }
        }

        pairs = [.. pairs.Distinct()];
        if (
            pairs.DistinctBy(pair => pair.Old).Count() < pairs.Count
            || pairs.DistinctBy(pair => pair.New).Count() < pairs.Count
        )
        {
            throw new CaseException(
                Mention.Option(EarlierCase.Option),
                $"The case has {Names.List(pairs.Select(pair => $"“{pair.New}”").Distinct())} as its kinds of bed, "
                    + $"and the records divide the same shelters into "
                    + $"{Names.List(pairs.Select(pair => $"“{pair.Old}”").Distinct())}.",
                "Import the records with the same kinds of bed as the case has, or as a case of their own."
            );
        }

        return pairs;
    }
}
