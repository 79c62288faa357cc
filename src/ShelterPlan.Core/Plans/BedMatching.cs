namespace ShelterPlan.Core.Plans;

/// <summary>A maximum flow from classes of youth to the beds that accept them, by augmenting paths.</summary>
/// <param name="bedsOf">By class, the offers that accept it.</param>
/// <param name="free">By offer, the free beds. They are used up.</param>
internal sealed class BedMatching(List<int[]> bedsOf, int[] free)
{
    // By offer, the class of each youth who is in it.
    private readonly Dictionary<int, List<int>> guests = [];

    // The offers that a search has been to. After one that fails they stay, since nobody can ever leave them.
    private readonly HashSet<int> seen = [];
    private readonly List<int> seenNow = [];

    // By class: how many of its first offers are known to be full, and whether it has been left without a bed. Beds
    // only ever fill, so neither is undone.
    private readonly int[] full = new int[bedsOf.Count];
    private readonly bool[] isLeftOut = new bool[bedsOf.Count];

    /// <summary>Finds one more youth a bed, moving others if need be. False if no arrangement has one.</summary>
    public bool TryAdd(int youthClass)
    {
        seenNow.Clear();
        if (isLeftOut[youthClass] || !Place(youthClass))
        {
            isLeftOut[youthClass] = true;
            return false;
        }

        seen.ExceptWith(seenNow);
        return true;
    }

    private bool Place(int youthClass)
    {
        var beds = bedsOf[youthClass];
        ref var next = ref full[youthClass];
        while (next < beds.Length && free[beds[next]] <= 0)
        {
            next++;
        }

        if (next < beds.Length)
        {
            free[beds[next]]--;
            guests.GetOrAdd(beds[next], _ => []).Add(youthClass);
            return true;
        }

        foreach (var bed in beds.Where(seen.Add))
        {
            seenNow.Add(bed);
            var inside = guests.GetOrAdd(bed, _ => []);
            foreach (var other in inside.Distinct())
            {
                if (Place(other))
                {
                    inside[inside.IndexOf(other)] = youthClass;
                    return true;
                }
            }
        }

        return false;
    }
}
