using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Simulation;

/// <summary>The bed nights that were free for youth, and those that they filled.</summary>
internal readonly record struct Occupancy(double Filled, double Free)
{
    public double Share => Free > 0 ? Filled / Free : 0;

    public static Occupancy operator +(Occupancy a, Occupancy b) => new(a.Filled + b.Filled, a.Free + b.Free);
}

/// <summary>The youth at each shelter, and those who lack each type of bed, on each night of the period.</summary>
internal sealed class BedCensus
{
    private readonly SimulationModel model;
    private readonly int[][] free;
    private readonly int[][] hosted;
    private readonly int[][] without;

    public BedCensus(SimulationModel model, BedSchedule schedule)
    {
        this.model = model;
        int[] Nights(bool isCounted) => isCounted ? new int[model.Days.Horizon + 2] : [];
        free = [.. model.Capacity.Shelters.Select((_, shelter) => model.Capacity.Free(shelter, schedule))];
        hosted = Array.ConvertAll(free, _ => Nights(isCounted: true));
        without = [.. model.Tables.Services.Select(service => Nights(service.IsBed))];
    }

    /// <summary>By night, the youth who are a shelter's, in its beds or in overflow.</summary>
    public int[] Hosted(int shelter) => hosted[shelter];

    /// <summary>By night, the youth who wait outside for a type of bed, or go without it.</summary>
    public int[] Without(int service) => without[service];

    public int Free(int shelter, int night) => free[shelter][night];

    /// <summary>Counts one replication, in place of the last.</summary>
    public void Count(ReadOnlySpan<Stay> stays)
    {
        int[][] all = [.. hosted, .. without];
        Array.ForEach(all, Array.Clear);
        foreach (ref readonly var stay in stays)
        {
            if (stay.Ends <= 1 || !PathwayNodes.IsBed(stay.Place))
            {
                continue;
            }

            Add(stay.IsMissed ? without[stay.Place] : hosted[stay.Shelter], stay.FirstNight, stay.Ends);
            if (stay.Wait > 0)
            {
                Add(without[stay.Place], stay.Asks, stay.Starts);
            }
        }

        foreach (var nights in all)
        {
            for (var night = 1; night < nights.Length; night++)
            {
                nights[night] += nights[night - 1];
            }
        }
    }

    /// <summary>An unlimited shelter has no occupancy, and counts no nights as free.</summary>
    public Occupancy OccupancyOf(int shelter, int first, int last, Overflow? overflow = null)
    {
        long filled = 0;
        long all = 0;
        var outside = overflow?.Nightly(shelter);
        for (var night = first; night <= last && model.Capacity.IsLimited[shelter]; night++)
        {
            filled += Math.Min(hosted[shelter][night] - (outside?[night] ?? 0), free[shelter][night]);
            all += free[shelter][night];
        }

        return new Occupancy(filled, all);
    }

    public Occupancy OccupancyOfAll(int first, int last) =>
        Enumerable
            .Range(0, free.Length)
            .Aggregate(default(Occupancy), (sum, one) => sum + OccupancyOf(one, first, last));

    private static void Add(int[] nights, int from, int until)
    {
        nights[Math.Clamp(from, 1, nights.Length - 1)]++;
        nights[Math.Clamp(until, 1, nights.Length - 1)]--;
    }
}
