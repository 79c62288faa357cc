using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Populations;

/// <summary>
/// Draws the one stay of a youth in a population with no pathways, by the type of bed that is needed.
/// </summary>
internal sealed class SingleStay
{
    private readonly Stays usual;
    private readonly NeedDraw[] beds;
    private readonly Dictionary<Service, Stays> own = new(ReferenceEqualityComparer.Instance);

    public SingleStay(CaseTables tables, ImmutableArray<string> attributes)
    {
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
