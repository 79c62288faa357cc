using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Populations;

/// <summary>A youth who is in a bed on day 1, with the earlier day of arrival and the whole stay.</summary>
internal readonly record struct Resident(Arrival Arrival, int Nights);

/// <summary>
/// Draws the one stay of a youth in a population with no pathways, by the type of bed that is needed.
/// </summary>
internal sealed class SingleStay
{
    private const long StartKey = 6;

    // A resident is drawn again until it is a youth who needs that type of bed.
    private const int MostTries = 2000;

    private readonly CaseTables tables;
    private readonly Stays usual;
    private readonly NeedDraw[] beds;
    private readonly Dictionary<Service, Stays> own = new(ReferenceEqualityComparer.Instance);

    public SingleStay(CaseTables tables, ImmutableArray<string> attributes)
    {
        this.tables = tables;
        var population = tables.Population!;
        usual = new Stays(population, attributes);
        bool Differs(Service bed) =>
            bed.MaxNights is not null
            || population.PatternOf(bed.Name) is { StayMean: not null } or { StayScale: not null }
            || population.CommonStays().Any(stay => Names.Same(stay.Service, bed.Name));
        foreach (var bed in tables.Services.Where(service => service.IsBed && Differs(service)))
        {
            own[bed] = new Stays(population, attributes, bed);
        }

        beds = Array.FindAll(NeedDraw.All(tables, attributes), need => need.IsBed);
    }

    /// <summary>Whether a youth's attributes must be known before the stay is drawn.</summary>
    public bool DependsOnYouth => own.Count > 0 || usual.DependOnYouth;

    /// <summary>The bed that a youth needs. Null for one who needs none.</summary>
    public NeedChoice? BedOf(RandomStream youth, string[] values)
    {
        foreach (var bed in beds)
        {
            if (bed.Choose(youth, values) is { } need)
            {
                return need;
            }
        }

        return null;
    }

    /// <summary>Those whom the patterns put in each type of bed on day 1.</summary>
    public IEnumerable<Resident> Residents(Demographics demographics, int seed, int replication)
    {
        var number = 0;
        foreach (var pattern in tables.Population!.Patterns.Where(row => row.Residents > 0))
        {
            var stream = RandomStream
                .Seeded(seed)
                .For(replication)
                .For(RandomStream.Key($"Resident {pattern.Service}"));
            var found = 0;
            for (long tried = 0; found < pattern.Residents && tried < MostTries * (found + 1L); tried++)
            {
                var random = stream.For(tried);
                var values = demographics.Draw(random);
                if (BedOf(random, values)?.Intensity.Service is { } bed && Names.Same(bed.Name, pattern.Service))
                {
                    var whole = own.GetValueOrDefault(bed, usual).DrawUnderWay(random, values);
                    var before = 1 + random.For(StartKey).Below(Math.Max(1, whole - 1));
                    found++;
                    yield return new Resident(new Arrival(++number, 1 - before, random), whole);
                }
            }
        }
    }

    public int Draw(RandomStream youth, string[]? values)
    {
        if (
            own.Count > 0
            && BedOf(youth, values!) is { } need
            && own.TryGetValue(need.Intensity.Service, out var stays)
        )
        {
            return stays.Draw(youth, values);
        }

        // Where there is no usual stay, one who needs no bed needs nothing.
        return usual.AreGiven ? usual.Draw(youth, values) : 1;
    }
}
