using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Populations;

/// <summary>The service that a youth needs, its position among all, and the days by which it must start.</summary>
internal readonly record struct NeedChoice(Intensity Intensity, int Service, int StartBy);

/// <summary>Draws whether a youth needs one kind of service, at which intensity, and when.</summary>
internal sealed class NeedDraw
{
    private readonly long key;
    private readonly (Membership? Given, double Share)[] shares;
    private readonly Intensity[] intensities;
    private readonly int[] services;
    private readonly double[] cumulative;

    // The need of every youth, where nothing about it is left to chance.
    private readonly NeedChoice? certain;

    public bool IsBed => intensities[0].Service.IsBed;

    /// <summary>One for each category of the population's demand.</summary>
    public static NeedDraw[] All(CaseTables tables, ImmutableArray<string> attributes) =>
        [
            .. tables
                .Population!.Demand.Where(d => tables.Population.Pathways.IsEmpty || !IsOfBeds(tables, d))
                .GroupBy(d => d.Category, Names.Comparer)
                .Select(d => new NeedDraw(tables, d, attributes)),
        ];

    public NeedDraw(CaseTables tables, IGrouping<string, Demand> demand, ImmutableArray<string> attributes)
    {
        key = RandomStream.Key($"need {demand.Key}");
        shares =
        [
            .. demand
                .OrderBy(d => d.Given is null)
                .Select(d => (d.Given is null ? null : new Membership(d.Given, attributes), d.Share)),
        ];
        intensities = Intensity.AllOf(tables, demand.Key);
        services = Array.ConvertAll(intensities, one => tables.Services.IndexOf(one.Service));
        cumulative = WeightedChoice.Cumulative(intensities.Select(i => i.Pattern.Share ?? 1));
        if (shares is [(null, >= 1)] && intensities is [{ Pattern.StartByMax: null } only])
        {
            certain = new NeedChoice(only, services[0], only.Pattern.StartBy ?? only.Pattern.StartFrom);
        }
    }

    /// <summary>
    /// The need, if any, inside a stay of these nights from arrival. An arrival before day 1 keeps what is left of it.
    /// </summary>
    public Need? Draw(RandomStream youth, string id, string[] values, int arrival, int stay)
    {
        if (Choose(youth, values) is not var ((service, pattern), _, startBy))
        {
            return null;
        }
        if (service.IsBed)
        {
            var nights = stay - DaysBeforeHorizon(arrival);
            var latest = arrival < 1 ? 1 : Math.Min(arrival + startBy, Limits.Day);
            return new Need(id, service.Name, Math.Max(1, arrival), latest, nights, nights);
        }

        if (pattern.StartFrom >= stay)
        {
            return null;
        }

        startBy = Math.Min(startBy, stay - 1);
        var duration = stay - startBy;
        var daysLeft = duration - DaysBeforeHorizon(arrival + startBy);
        var visitsLeft = ((Visits(pattern, duration) * daysLeft) + (duration / 2)) / duration;
        if (visitsLeft < 1)
        {
            return null;
        }

        return new Need(
            id,
            service.Name,
            Day(arrival + pattern.StartFrom),
            Day(arrival + startBy),
            daysLeft,
            visitsLeft
        );
    }

    /// <summary>Null if the youth does not need this kind of service.</summary>
    public NeedChoice? Choose(RandomStream youth, string[] values)
    {
        if (certain is not null)
        {
            return certain;
        }

        var random = youth.For(key);
        if (random.Uniform() >= ShareFor(values))
        {
            return null;
        }

        var position = WeightedChoice.At(cumulative, random.Uniform());
        return new NeedChoice(
            intensities[position],
            services[position],
            StartBy(intensities[position].Pattern, random)
        );
    }

    /// <summary>The days from arrival by which one youth's need must start.</summary>
    public static int StartBy(NeedPattern pattern, RandomStream random)
    {
        var least = pattern.StartBy ?? pattern.StartFrom;
        return least + random.Below((pattern.StartByMax ?? least) - least + 1);
    }

    private static bool IsOfBeds(CaseTables tables, Demand demand) =>
        tables.Services.Any(service => service.IsBed && Names.Same(service.CategoryOrName, demand.Category));

    private static int DaysBeforeHorizon(int day) => Math.Max(0, 1 - day);

    private static int Visits(NeedPattern pattern, int duration)
    {
        var wanted = pattern.Visits ?? Math.Floor((pattern.VisitsPerWeek!.Value * duration / 7) + 0.5);
        return (int)Math.Clamp(wanted, 1, duration);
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
