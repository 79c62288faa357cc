using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Populations;

namespace ShelterPlan.Core.Simulation;

/// <summary>Where some youth may go. All classes that the rules treat alike share one.</summary>
/// <param name="Number">Its own, which depends on the threads.</param>
/// <param name="Beds">The shelters that accept the youth and have the right type of bed.</param>
/// <param name="Accepting">Those that accept the youth, whatever their type of bed.</param>
/// <param name="IsPriority">Whether the youth are of the priority group.</param>
internal sealed record EligibleShelters(int Number, int[] Beds, int[] Accepting, bool IsPriority)
{
    /// <summary>The one of <see cref="Beds"/> at which the youth ask, and stay if it has a bed.</summary>
    public int Door { get; init; } = FreeBeds.NoShelter;

    /// <summary>The same shelters as <see cref="Beds"/>, in the bits of <see cref="FreeBeds.WithRoom"/>.</summary>
    public ulong BedMask { get; } = Beds.Aggregate(0UL, (mask, shelter) => mask | FreeBeds.BitOf(shelter));
}

/// <summary>
/// A set of eligibility rules and a way of giving out beds, worked out for each class of youth. Threads may share it.
/// </summary>
internal sealed class Admission(CaseTables tables, Supply[] shelters, YouthClasses classes, AdmissionPolicy policy)
{
    private readonly Dictionary<string, EligibleShelters> distinct = [];
    private readonly Lock gate = new();
    private EligibleShelters[] known = [];

    public ImmutableArray<EligibilityRule> Rules => tables.Eligibility;
    public AdmissionPolicy Policy => policy;

    /// <summary>By shelter, how many rules it has.</summary>
    public int[] RuleCounts { get; } =
        Array.ConvertAll(shelters, shelter =>
            tables.Eligibility.Count(rule => Names.Same(rule.Organization, shelter.Offer.Organization))
        );

    public Admission With(ImmutableArray<EligibilityRule> rules) =>
        new(tables with { Eligibility = rules }, shelters, classes, policy);

    public Admission With(Policy other) => new(tables, shelters, classes, policy with { Policy = other });

    /// <summary>For every class that has been drawn so far.</summary>
    public EligibleShelters[] ByClass()
    {
        var all = classes.All;
        lock (gate)
        {
            if (known.Length < all.Length)
            {
                known = [.. known, .. Of(all[known.Length..])];
            }

            return known;
        }
    }

    /// <summary>
    /// The shelters with a limit, in pools that share youth. Empty beds in one pool are of no use to another, so each
    /// has an occupancy of its own.
    /// </summary>
    public List<int[]> Pools(bool[] isLimited)
    {
        int[] poolOf = [.. Enumerable.Range(0, shelters.Length)];
        foreach (var youth in ByClass().DistinctBy(youth => youth.Number))
        {
            var joined = youth.Beds.Where(shelter => isLimited[shelter]).Select(shelter => poolOf[shelter]).ToHashSet();
            var lowest = joined.DefaultIfEmpty().Min();
            poolOf = Array.ConvertAll(poolOf, pool => joined.Contains(pool) ? lowest : pool);
        }

        var limited = Enumerable.Range(0, poolOf.Length).Where(shelter => isLimited[shelter]);
        return [.. limited.GroupBy(shelter => poolOf[shelter]).Select(pool => pool.ToArray())];
    }

    private IEnumerable<EligibleShelters> Of(YouthClass[] added)
    {
        // The simulation sees to late openings, since those of sites change as a search goes on.
        var asYouth = tables with
        {
            Organizations = [.. tables.Organizations.Select(one => one with { OpeningDay = null })],
            Attributes = classes.Attributes,
            Youth = [.. added.Select(one => new Youth("", 1, one.Values))],
        };
        var matrix = new EligibilityMatrix(asYouth, Names.Index(tables.Organizations, one => one.Name));
        var priority = policy.Priority is null ? null : new Membership(policy.Priority, classes.Attributes);
        foreach (var (youth, own) in added.Index())
        {
            var open = matrix.OpenTo(youth);
            var isPriority = priority?.Holds(own.Values.AsSpan()) ?? false;
            var key =
                $"{own.Service} {isPriority} {own.Door?.Organization} {own.Door?.IsSentOn} "
                + $"{new string(Array.ConvertAll(open, accepts => accepts ? 'y' : 'n'))}";
            yield return distinct.GetOrAdd(key, _ =>
            {
                int[] accepting = [.. Enumerable.Range(0, shelters.Length).Where(s => open[shelters[s].Organization])];
                var beds = Array.FindAll(accepting, shelter => shelters[shelter].Service == own.Service);
                return AtDoor(new EligibleShelters(distinct.Count, beds, accepting, isPriority), own.Door);
            });
        }
    }

    private EligibleShelters AtDoor(EligibleShelters youth, FirstDoor? first)
    {
        if (
            Array.FindAll(youth.Beds, shelter => shelters[shelter].Organization == first?.Organization)
            is not [var door]
        )
        {
            return youth;
        }

        var beds = first!.Value.IsSentOn ? youth.Beds : [door];
        return new EligibleShelters(youth.Number, beds, youth.Accepting, youth.IsPriority) { Door = door };
    }
}
