using System.Runtime.CompilerServices;
using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Simulation;

/// <summary>Counts each shelter's free beds from day to day, and chooses among the shelters.</summary>
internal sealed class FreeBeds(BedCapacity capacity)
{
    public const int NoShelter = -1;
    private const int BitsInMask = 64;

    // A shelter's rank is one number, and the highest wins. From the top: whether it needs no extra bed, whether it has
    // a limit, its rank by the policy, and its free beds.
    private const long ForExtra = -(3L << 60);
    private const long ForUnlimited = -(1L << 61);

    private readonly int shelters = capacity.Shelters.Length;
    private readonly int firstDay = capacity.Days.First;
    private readonly int lastDay = capacity.Days.Last;
    private readonly int[]? room = capacity.Room;
    private readonly int[] turnover = capacity.Turnover;

    // One more day takes the departures that come after the last.
    private readonly int[] change = new int[capacity.Change.Length + capacity.Shelters.Length];
    private readonly int[] free = new int[VectorShelterSearch.InWholeVectors(capacity.Shelters.Length)];
    private readonly Dictionary<int, VectorShelterSearch> manyByNumber = [];
    private short[] opens = [];
    private int heldBack;
    private int todaysRow;

    public ShelterRanking Ranking { get; } = new(capacity.Shelters.Length);

    /// <summary>
    /// A bit for each shelter that has a free bed, by which a waiting list is passed over at once. Past 64 shelters the
    /// bits are shared, so one that is set proves nothing.
    /// </summary>
    public ulong WithRoom { get; private set; }

    /// <summary>Negative where the capacity has fallen below the number inside. Extra beds are among them.</summary>
    public int this[int shelter] => free[shelter];

    public static ulong BitOf(int shelter) => 1UL << shelter;

    public void Reset(BedSchedule schedule, Admission admission)
    {
        opens = schedule.Opens;
        heldBack = admission.Policy.HeldBack;
        Ranking.Reset(admission);
        manyByNumber.Clear();
        Array.Clear(free);
        capacity.Change.CopyTo(change, 0);
        foreach (var (shelter, day, beds) in schedule.Added)
        {
            change[Cell(day, shelter)] += beds;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Morning(int today)
    {
        todaysRow = (today - firstDay) * shelters;
        var morning = change.AsSpan(todaysRow, shelters);
        var beds = free;
        var withRoom = 0UL;
        for (var shelter = 0; shelter < morning.Length; shelter++)
        {
            var now = beds[shelter] + morning[shelter];
            beds[shelter] = now;
            withRoom |= (now > 0 ? 1UL : 0) << shelter;
        }

        WithRoom = withRoom;
    }

    /// <summary>The beds at each shelter that are not for this youth.</summary>
    public int HeldFrom(EligibleShelters youth) => youth.IsPriority ? 0 : heldBack;

    /// <summary>The extra beds that are in use tonight.</summary>
    public int ExtraInUse(int shelter) => room is null ? 0 : Math.Max(0, room[todaysRow + shelter] - free[shelter]);

    public bool IsOpen(int shelter, int arrived) => opens[shelter] <= arrived;

    /// <summary>
    /// The youth's door or else the best shelter that accepts them, with more free beds than are held.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Choose(EligibleShelters youth, int arrived, int held)
    {
        if (youth.Door != NoShelter && free[youth.Door] > held && IsOpen(youth.Door, arrived))
        {
            return youth.Door;
        }

        return youth.Beds.Length < VectorShelterSearch.Fewest
            ? BestRanked(youth.Beds, arrived, held)
            : AmongMany(youth, arrived, held);
    }

    private int AmongMany(EligibleShelters youth, int arrived, int held)
    {
        if (Ranking.Learns || room is not null)
        {
            return BestRanked(youth.Beds, arrived, held);
        }

        if (!manyByNumber.TryGetValue(youth.Number, out var many))
        {
            many = new VectorShelterSearch(youth.Beds, opens);
            manyByNumber[youth.Number] = many;
        }

        // A shelter with no limit has the most free beds, and is yet the last choice.
        var chosen = many.MostFree(free, arrived, held);
        return chosen == NoShelter || ForLimit(free[chosen]) == 0 ? chosen : BestRanked(youth.Beds, arrived, held);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int BestRanked(int[] among, int arrived, int held)
    {
        var ranks = Ranking.Ranks;
        var chosen = NoShelter;
        var best = 2 * ForUnlimited;
        foreach (var shelter in among)
        {
            var beds = free[shelter];
            var own = ranks[shelter] + beds + (room is null ? ForLimit(beds) : ForRoom(shelter));

            // All ones if it has a bed, ranks higher and is open. A branch here would be guessed wrong half the time.
            var isBetter = (((long)held - beds) & (best - own) & ~((long)arrived - opens[shelter])) >> 63;
            chosen ^= (chosen ^ shelter) & (int)isBetter;
            best ^= (best ^ own) & isBetter;
        }

        return chosen;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool AnyFor(EligibleShelters youth)
    {
        var held = HeldFrom(youth);
        var any = false;
        foreach (var shelter in youth.Beds)
        {
            any |= free[shelter] > held;
        }

        return any;
    }

    /// <summary>Whether any shelter accepts such a youth who arrives on a day, however full it is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool AnyOpen(EligibleShelters youth, int arrived)
    {
        foreach (var shelter in youth.Beds)
        {
            if (opens[shelter] <= arrived)
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Take(int shelter)
    {
        var isFull = (--free[shelter] <= 0) & (shelters <= BitsInMask);
        WithRoom &= ~((isFull ? 1UL : 0) << shelter);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Free(int shelter)
    {
        free[shelter]++;
        WithRoom |= BitOf(shelter);
    }

    /// <summary>A youth leaves on the morning of a later day, and the bed is free once it is turned over.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void FreeOn(int shelter, int day) => change[Cell(day + turnover[shelter], shelter)]++;

    /// <summary>The same for a youth who leaves today.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Vacate(int shelter, int today)
    {
        if (turnover[shelter] == 0)
        {
            Free(shelter);
            return;
        }

        FreeOn(shelter, today);
    }

    /// <summary>Frees a bed now that was to be freed on a later day.</summary>
    public void FreeBefore(int shelter, int day)
    {
        change[Cell(day, shelter)]--;
        Free(shelter);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long ForLimit(int beds) => (((Supply.Plenty / 2L) - beds) >> 63) & ForUnlimited;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Cell(int day, int shelter) => ((Math.Min(day, lastDay + 1) - firstDay) * shelters) + shelter;

    private long ForRoom(int shelter)
    {
        var extra = room![todaysRow + shelter];
        return free[shelter] <= extra ? ForExtra : ForLimit(free[shelter] - extra) - extra;
    }
}
