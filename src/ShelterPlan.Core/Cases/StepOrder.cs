namespace ShelterPlan.Core.Cases;

/// <summary>A way from one place to another.</summary>
internal readonly record struct Link(int From, int To);

/// <summary>Puts the types of bed in the order in which youth pass them.</summary>
internal static class StepOrder
{
    /// <summary>The ways of the population's pathways, and of the listed youth.</summary>
    public static List<Link> Links(CaseTables tables)
    {
        var drawn = (tables.Population?.Pathways ?? []).Select(row => new Link(
            PathwayNodes.Of(row.From, tables.Services),
            PathwayNodes.Of(row.To, tables.Services)
        ));
        var listed = Itinerary.All(tables).SelectMany(itinerary => itinerary.Moves(tables));
        return [.. drawn.Concat(listed.Select(move => new Link(move.From, move.To))).Distinct()];
    }

    /// <summary>
    /// Each type comes before those that it leads to, as far as loops allow, and otherwise as the services are listed.
    /// </summary>
    public static List<int> Of(ImmutableArray<Service> services, IEnumerable<Link> links) =>
        Of(services, links, Comparer<int>.Default);

    /// <summary>The same, but otherwise by name, so that the order of a table's rows cannot matter.</summary>
    public static List<int> ByName(ImmutableArray<Service> services, IEnumerable<Link> links) =>
        Of(services, links, Comparer<int>.Create((a, b) => Names.Order.Compare(services[a].Name, services[b].Name)));

    private static List<int> Of(ImmutableArray<Service> services, IEnumerable<Link> links, IComparer<int> ties)
    {
        var next = links.Where(link => PathwayNodes.IsBed(link.To)).ToLookup(link => link.From, link => link.To);
        var seen = new HashSet<int>();
        var finished = new List<int>();
        void Visit(int place)
        {
            if (seen.Add(place))
            {
                next[place].Order(ties).ToList().ForEach(Visit);
                finished.Add(place);
            }
        }

        // A depth-first search cuts each loop where it closes, so it starts where youth do.
        var beds = Enumerable.Range(0, services.Length).Where(service => services[service].IsBed).Order(ties).ToList();
        next[PathwayNodes.Arrival].Order(ties).Concat(beds).ToList().ForEach(Visit);
        bool LeadsTo(int from, int to) => next[from].Contains(to) && finished.IndexOf(from) > finished.IndexOf(to);
        var ordered = new List<int>();
        while (beds.Count > 0)
        {
            ordered.Add(beds.First(bed => !beds.Exists(other => LeadsTo(other, bed))));
            beds.Remove(ordered[^1]);
        }

        return ordered;
    }
}
