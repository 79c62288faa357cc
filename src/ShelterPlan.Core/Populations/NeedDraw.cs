using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Populations;

/// <summary>Draws whether a youth needs one kind of service, at which intensity, and when.</summary>
internal sealed class NeedDraw
{
    private readonly long key;
    private readonly (Membership? Given, double Share)[] shares;
    private readonly (Service Service, NeedPattern Pattern)[] intensities;
    private readonly double[] cumulative;

    public NeedDraw(CaseTables tables, IGrouping<string, Demand> demand, ImmutableArray<string> attributes)
    {
        key = Chance.Key($"need {demand.Key}");
        shares =
        [
            .. demand
                .OrderBy(d => d.Given is null)
                .Select(d => (d.Given is null ? null : new Membership(d.Given, attributes), d.Share)),
        ];
        intensities = Intensities(tables, demand.Key);
        cumulative = Pick.Cumulative(intensities.Select(i => i.Pattern.Share ?? 1));
    }

    /// <summary>The services of a category that have a pattern. A lone bed needs none.</summary>
    public static (Service Service, NeedPattern Pattern)[] Intensities(CaseTables tables, string category)
    {
        var services = tables.Services.Where(s => Names.Same(s.Kind, category)).ToList();
        var found = services
            .Join(tables.Population!.Patterns, s => s.Name, p => p.Service, (s, p) => (s, p), Names.Comparer)
            .ToArray();
        return found.Length == 0 && services is [{ IsBed: true } bed] ? [(bed, new NeedPattern(bed.Name))] : found;
    }

    /// <summary>The need, if any, inside a stay of these nights from arrival. An arrival before day 1 keeps what is left of it.</summary>
    public Need? Draw(Chance youth, string id, string[] values, int arrival, int stay)
    {
        var chance = youth.For(key);
        if (chance.Uniform() >= ShareFor(values))
        {
            return null;
        }

        var (service, pattern) = intensities[Pick.At(cumulative, chance.Uniform())];
        var by = pattern.StartBy ?? pattern.StartFrom;
        by += chance.Below((pattern.StartByMax ?? by) - by + 1);
        if (service.IsBed)
        {
            var nights = stay - Math.Max(0, 1 - arrival);
            return new Need(
                id,
                service.Name,
                Math.Max(1, arrival),
                arrival < 1 ? 1 : Math.Min(arrival + by, Limits.Day),
                nights,
                nights
            );
        }

        if (pattern.StartFrom >= stay)
        {
            return null;
        }

        by = Math.Min(by, stay - 1);
        var duration = stay - by;
        var visits = (int)
            Math.Clamp(pattern.Visits ?? Math.Floor((pattern.VisitsPerWeek!.Value * duration / 7) + 0.5), 1, duration);
        var left = duration - Math.Max(0, 1 - arrival - by);
        visits = ((visits * left) + (duration / 2)) / duration;
        return visits < 1
            ? null
            : new Need(id, service.Name, Day(arrival + pattern.StartFrom), Day(arrival + by), left, visits);
    }

    private static int Day(int day) => Math.Clamp(day, 1, Limits.Day);

    private double ShareFor(string[] values)
    {
        foreach (var (given, share) in shares)
        {
            if (given?.Holds(values) ?? true)
            {
                return share;
            }
        }

        return 0;
    }
}
