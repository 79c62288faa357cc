using System.Runtime.InteropServices;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Investment;

namespace ShelterPlan.Core.Simulation;

/// <summary>Beds that a shelter gains on a day, or loses if they are negative.</summary>
internal readonly record struct AddedBeds(int Shelter, int Day, int Beds);

/// <summary>Some orders, as the simulation takes them.</summary>
/// <param name="Added">Their beds.</param>
/// <param name="Opens">By shelter, the first day of arrival that it accepts.</param>
internal sealed record BedSchedule(AddedBeds[] Added, short[] Opens)
{
    public const short Always = short.MinValue;
    public const short Never = short.MaxValue;

    public bool Equals(BedSchedule? other) =>
        other is not null && Added.AsSpan().SequenceEqual(other.Added) && Opens.AsSpan().SequenceEqual(other.Opens);

    public override int GetHashCode()
    {
        HashCode hash = default;
        hash.AddBytes(MemoryMarshal.AsBytes(Added.AsSpan()));
        return hash.ToHashCode();
    }
}

/// <summary>
/// The offers of beds, here called shelters, and the beds that are free for youth on each simulated day.
/// </summary>
internal sealed class BedCapacity
{
    private const int Week = 7;

    private readonly DayUnits[][] units;
    private readonly short[] opens;
    private readonly Dictionary<string, int> positions = new(Names.Comparer);

    /// <param name="tables">The case.</param>
    /// <param name="days">The days that are simulated.</param>
    /// <param name="withExtraBeds">Whether a shelter adds beds night by night, up to its ceiling.</param>
    public BedCapacity(CaseTables tables, SimulatedDays days, bool withExtraBeds)
    {
        Days = days;
        var organizations = Names.Index(tables.Organizations, one => one.Name);
        var services = Names.Index(tables.Services, one => one.Name);
        var calendars = tables.Calendar.ToLookup(entry => Key(entry.Organization, entry.Service), Names.Comparer);
        Supply SupplyOf(Offer offer) =>
            new(
                offer,
                organizations[offer.Organization],
                services[offer.Service],
                openTo: [],
                [.. calendars[Key(offer.Organization, offer.Service)]]
            );

        // A tie between shelters goes to the first, so the order of the rows must not be theirs.
        Shelters =
        [
            .. tables
                .Offers.Where(offer => tables.Services[services[offer.Service]].IsBed)
                .Where(offer => tables.Organizations[organizations[offer.Organization]].IsShelter)
                .OrderBy(offer => offer.Organization, Names.Order)
                .ThenBy(offer => offer.Service, Names.Order)
                .Select(SupplyOf),
        ];
        units = Array.ConvertAll(Shelters, shelter => shelter.Days(tables));
        IsLimited = Array.ConvertAll(units, own => !Array.Exists(own, day => day.Capacity == Offer.Unlimited));
        Turnover = Array.ConvertAll(Shelters, shelter => shelter.Offer.TurnoverNights ?? 0);
        MostFree = Array.ConvertAll(units, own => own.Max(day => day.Free));
        HasChangingLimit = units.Any(own => own.Skip(1).DistinctBy(day => day.Capacity == Offer.Unlimited).Count() > 1);
        opens = new short[Shelters.Length];
        Change = new int[days.Count * Shelters.Length];
        Room = withExtraBeds && units.Any(own => own.Any(day => day.Room > 0)) ? new int[Change.Length] : null;
        foreach (var (position, shelter) in Shelters.Index())
        {
            var key = Key(shelter.Offer.Organization, shelter.Offer.Service);
            var organization = tables.Organizations[shelter.Organization];
            positions[key] = position;
            opens[position] = tables.IsSite(organization.Name) ? BedSchedule.Never : From(organization.OpeningDay ?? 1);
            AddExisting(position, byWeekday: calendars[key].Any(entry => !entry.Weekdays.IsEmpty));
        }
    }

    public SimulatedDays Days { get; }
    public Supply[] Shelters { get; }

    /// <summary>By shelter. One that is unlimited, such as a hotel, has no occupancy.</summary>
    public bool[] IsLimited { get; }

    /// <summary>By shelter, the nights for which a bed is empty after a youth leaves.</summary>
    public int[] Turnover { get; }

    /// <summary>By shelter, the most beds that are free on any day with nothing built.</summary>
    public int[] MostFree { get; }

    /// <summary>Whether some shelter is unlimited on some days only.</summary>
    public bool HasChangingLimit { get; }

    /// <summary>
    /// By day and then by shelter, how many more beds are free than on the day before, with nothing built.
    /// </summary>
    public int[] Change { get; }

    /// <summary>By day and then by shelter, the extra beds among the free ones. Null if there are none.</summary>
    public int[]? Room { get; }

    public int ShelterOf(string organization, string service) =>
        positions.GetValueOrDefault(Key(organization, service), -1);

    /// <summary>
    /// Beds that are ready on day 1 are there in the warm-up too, or the first year would start with them empty.
    /// </summary>
    public BedSchedule With(IEnumerable<Order> orders)
    {
        var added = new List<AddedBeds>();
        short[] opened = [.. opens];
        foreach (var order in orders)
        {
            var shelter = ShelterOf(order.Organization, order.Service);
            added.Add(new AddedBeds(shelter, order.ReadyDay <= 1 ? Days.First : order.ReadyDay, order.Units));
            if (order.LastDay is { } last)
            {
                added.Add(new AddedBeds(shelter, last + 1, -order.Units));
            }

            if (order.Opens)
            {
                opened[shelter] = From(order.ReadyDay);
            }
        }

        return new BedSchedule([.. added], opened);
    }

    /// <summary>
    /// A shelter's beds that are free for youth on each day of the period, without extra ones. Index 0 is unused.
    /// </summary>
    public int[] Free(int shelter, BedSchedule schedule)
    {
        var free = Array.ConvertAll(units[shelter], day => day.Free);
        foreach (var added in schedule.Added.Where(added => added.Shelter == shelter))
        {
            for (var day = Math.Max(1, added.Day); day < free.Length; day++)
            {
                free[day] += added.Beds;
            }
        }

        return free;
    }

    /// <summary>The beds that are free for youth with nothing built, as a mean over the period.</summary>
    public double MeanFree(int shelter) => units[shelter].Skip(1).Average(day => (double)day.Free);

    private static string Key(string organization, string service) => $"{organization}\n{service}";

    private static short From(int day) => day <= 1 ? BedSchedule.Always : (short)day;

    private void AddExisting(int shelter, bool byWeekday)
    {
        var stride = byWeekday && Days.Horizon >= Week ? Week : 1;
        var before = 0;
        for (var day = Days.First; day <= Days.Last; day++)
        {
            var tonight = units[shelter][NearestInPeriod(day, stride)];
            var cell = ((day - Days.First) * Shelters.Length) + shelter;
            var free = tonight.Free + (Room is null ? 0 : tonight.Room);
            Change[cell] = free - before;
            Room?[cell] = tonight.Room;
            before = free;
        }
    }

    /// <summary>The day of the period that is nearest, and a whole number of strides away.</summary>
    private int NearestInPeriod(int day, int stride)
    {
        var outside = day - Math.Clamp(day, 1, Days.Horizon);
        var strides = (Math.Abs(outside) + stride - 1) / stride;
        return day - (Math.Sign(outside) * strides * stride);
    }
}
