using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Populations;

/// <summary>Draws whether a youth needs one kind of service, at which intensity, and when.</summary>
internal sealed class NeedDraw
{
    private readonly long key;
    private readonly (Membership? Given, double Share)[] shares;
    private readonly Intensity[] intensities;
    private readonly double[] cumulative;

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
        cumulative = Pick.Cumulative(intensities.Select(i => i.Pattern.Share ?? 1));
    }

    /// <summary>
    /// The need, if any, inside a stay of these nights from arrival. An arrival before day 1 keeps what is left of it.
    /// </summary>
    public Need? Draw(RandomStream youth, string id, string[] values, int arrival, int stay)
    {
        var random = youth.For(key);
        if (random.Uniform() >= ShareFor(values))
        {
            return null;
        }

        var (service, pattern) = intensities[Pick.At(cumulative, random.Uniform())];
        var startBy = pattern.StartBy ?? pattern.StartFrom;
        startBy += random.Below((pattern.StartByMax ?? startBy) - startBy + 1);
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
