namespace ShelterPlan.Core.Engine.Beds;

/// <summary>
/// The bed offers that some youth may go to, in pools. Merging offers lets a youth move between them from night to
/// night, which is a relaxation, and makes a region of hundreds of shelters as small as its few kinds of rule.
/// </summary>
internal sealed class BedPools
{
    private BedPools(Instance instance, BedClasses classes, bool merges)
    {
        Guests = classes.Guests;
        var accepted = new List<int>?[instance.Offers.Length];
        for (var number = 0; number < classes.Beds.Count; number++)
        {
            foreach (var offer in classes.Beds[number])
            {
                (accepted[offer] ??= []).Add(number);
            }
        }

        var groups = Enumerable
            .Range(0, accepted.Length)
            .Where(offer => accepted[offer] is not null)
            .GroupBy(offer => merges ? string.Join(' ', accepted[offer]!) : $"{offer}");
        All = [.. groups.Select(offers => new BedPool(instance, [.. offers], [.. accepted[offers.First()]!]))];

        var poolOf = new int[instance.Offers.Length];
        for (var pool = 0; pool < All.Length; pool++)
        {
            foreach (var offer in All[pool].Offers)
            {
                poolOf[offer] = pool;
            }
        }

        OfClass = [.. classes.Beds.Select(beds => beds.Select(offer => poolOf[offer]).Distinct().ToArray())];
    }

    public EligibleYouth[] Guests { get; }

    public BedPool[] All { get; }

    /// <summary>By class of youth, the pools that accept it.</summary>
    public int[][] OfClass { get; }

    /// <summary>One pool for all the offers that accept the same youth.</summary>
    public static BedPools Merged(Instance instance, BedClasses classes) => new(instance, classes, merges: true);

    /// <summary>A pool for each offer.</summary>
    public static BedPools Separate(Instance instance, BedClasses classes) => new(instance, classes, merges: false);
}
