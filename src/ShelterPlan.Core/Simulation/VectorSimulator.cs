using System.Numerics;
using System.Runtime.CompilerServices;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Populations;

namespace ShelterPlan.Core.Simulation;

/// <summary>
/// A fast path for <see cref="BedSimulator"/>, where each youth has one stay and there is no overflow. It simulates the
/// same youth for several buildouts at once, one in each lane of a vector. A test holds every lane to the general path,
/// youth by youth. One thread uses it at a time.
/// </summary>
internal sealed partial class VectorSimulator(SimulationModel model)
{
    /// <summary>In place of the days waited.</summary>
    public const short NoBed = -1;

    // A lane has 16 bits. An unlimited shelter has this many beds, and no count may pass it.
    private const int MostBeds = 30_000;

    // Every waiting youth is tried on every day, which is slower than the general path once lists grow long.
    private const int LongestWait = 31;

    private const int MostPadded = 8;

    private readonly SimulatedDays days = model.Days;
    private readonly int shelters = model.Capacity.Shelters.Length;
    private readonly ShelterRanking ranking = new(model.Capacity.Shelters.Length);

    // By day and then by shelter, the beds that become free. One more day takes those that come after the last.
    private readonly AlignedVectors freed = new((model.Days.Count + 1) * model.Capacity.Shelters.Length);

    // By shelter. Its tier is its place in the policy's ranking, and the highest comes first.
    private readonly AlignedVectors free = new(model.Capacity.Shelters.Length);
    private readonly AlignedVectors opens = new(model.Capacity.Shelters.Length);
    private readonly short[] tiers = new short[model.Capacity.Shelters.Length];
    private readonly int[] byRank = [.. Enumerable.Range(0, model.Capacity.Shelters.Length)];

    private readonly ShelterStays? shelterStays = ShelterStays.Of(model);
    private readonly bool hasTurnover = model.Capacity.Turnover.Any(nights => nights > 0);
    private readonly Queue priorityFirst = new();
    private readonly Queue others = new();
    private AlignedVectors waits = new(0);
    private YouthDraw? drawn;
    private Entry[] entries = [];
    private Step[] steps = [];
    private EligibleShelters[] byClass = [];
    private int[][] sheltersByClass = [];

    // Whether the free beds alone decide among shelters.
    private bool isPlain;

    // Whether the case has anything that the paper's model lacks and that bears on a day.
    private bool isDetailed;

    /// <summary>How many buildouts one run takes.</summary>
    public static int Lanes => Vector<short>.Count;

    /// <summary>Whether this path can simulate the model at all.</summary>
    public static bool Suits(SimulationModel model) =>
        Vector.IsHardwareAccelerated
        && !model.Demand.HasPathways
        && !model.HasOverflow
        && SuitsVouchers(model)
        && model.Demand.Patience.Longest <= LongestWait
        && model.Admission.Policy.HeldBack < MostBeds
        && (model.Demand.YouthInDraw < MostBeds / 2 || !NeedsFewYouth(model));

    /// <summary>Whether a buildout's beds can be counted in a lane.</summary>
    public static bool Fits(BedCapacity capacity, BedSchedule schedule)
    {
        int[] most = [.. capacity.MostFree];
        foreach (var added in schedule.Added)
        {
            most[added.Shelter] += Math.Abs(added.Beds);
        }

        // An unlimited shelter fits if it is so on every day, and nothing is added to it.
        return Array.TrueForAll(most, beds => beds <= MostBeds || beds == Supply.Plenty) && !capacity.HasChangingLimit;
    }

    /// <summary>By entry of the draw, the days waited for a bed in each lane. The next run writes over them.</summary>
    /// <param name="draw">The youth.</param>
    /// <param name="lanes">The beds.</param>
    /// <param name="admission">How they are given out.</param>
    /// <param name="firstDay">The first day whose figures are wanted.</param>
    public ReadOnlySpan<Vector<short>> Run(
        YouthDraw draw,
        ReadOnlySpan<BedSchedule> lanes,
        Admission admission,
        int firstDay = 1
    )
    {
        vouchers?.Reset(firstDay);
        Reset(draw, lanes, admission);
        RunDays(admission.Policy.Priority is not null, (short)admission.Policy.HeldBack);
        CloseMotels();
        return waits.Span[..entries.Length];
    }

    /// <summary>A hotel's beds, and residents past a shelter's, are bounded only by the number of youth.</summary>
    private static bool NeedsFewYouth(SimulationModel model) =>
        model.Capacity.IsLimited.Contains(false) || model.Tables.Youth.Any(youth => youth.ArrivalDay < 1);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reset(YouthDraw draw, ReadOnlySpan<BedSchedule> lanes, Admission admission)
    {
        drawn = draw;
        entries = draw.Entries;
        repeats.Reset(draw);
        refused.Clear();
        isDetailed = hasTurnover || draw.Later is not null || model.Tables.Population?.Doors is [_, ..];
        draw.CopySteps(ref steps);
        SetClasses(admission.ByClass());
        if (waits.Span.Length < entries.Length)
        {
            waits = new AlignedVectors(2 * entries.Length);
            priorityFirst.Entries = new int[2 * entries.Length];
            others.Entries = new int[2 * entries.Length];
        }

        waits.Span[..entries.Length].Fill(new Vector<short>(NoBed));
        free.Span.Clear();
        ranking.Reset(admission);
        SetTiers();
        isPlain = !ranking.Learns && !model.Capacity.IsLimited.Contains(false);

        // A lane with no buildout of its own repeats the last, so that it keeps no youth waiting.
        for (var lane = 0; lane < Lanes; lane++)
        {
            var schedule = lanes[Math.Min(lane, lanes.Length - 1)];
            foreach (var (shelter, day, beds) in schedule.Added)
            {
                Lane(ref freed.Span[((day - days.First) * shelters) + shelter], lane) += (short)beds;
            }

            for (var shelter = 0; shelter < shelters; shelter++)
            {
                Lane(ref opens.Span[shelter], lane) = schedule.Opens[shelter];
            }
        }
    }

    /// <summary>
    /// Short lists of shelters are padded to one length with their first. A loop whose length changed from youth to
    /// youth would be guessed wrong, which takes longer than a few shelters do.
    /// </summary>
    private void SetClasses(EligibleShelters[] classes)
    {
        if (classes == byClass || classes.Length == 0)
        {
            return;
        }

        byClass = classes;
        var length = Math.Min(MostPadded, classes.Max(youth => youth.Beds.Length));
        int[] Padded(int[] beds) =>
            beds is [var first, ..] && beds.Length < length
                ? [.. beds, .. Enumerable.Repeat(first, length - beds.Length)]
                : beds;

        sheltersByClass = Array.ConvertAll(classes, youth => Padded(youth.Beds));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RunDays(bool hasPriority, short heldBack)
    {
        var change = model.Capacity.Change;
        var all = entries;
        var beds = free.Span;
        var departures = freed.Span;
        var next = 0;
        for (int today = days.First, row = 0; today <= days.Last; today++, row += beds.Length)
        {
            for (var shelter = 0; shelter < beds.Length; shelter++)
            {
                var opened = (short)Math.Min(change[row + shelter], MostBeds);
                beds[shelter] += departures[row + shelter] + new Vector<short>(opened);
                departures[row + shelter] = Vector<short>.Zero;
            }

            if (vouchers is not null)
            {
                ServeMotels(vouchers, today, heldBack);
            }

            if (hasPriority || ranking.Learns || today == 1)
            {
                next = SeeAllFirst(next, today);
                GiveOutBeds(priorityFirst, today, held: 0);
            }

            if (others.Count > 0)
            {
                GiveOutBeds(others, today, heldBack);
            }

            for (; next < all.Length && all[next].Day == today; next++)
            {
                if (Place(next, today, heldBack))
                {
                    others.Entries[others.Count++] = next;
                }
            }

            if (repeats.AreMade)
            {
                AskAgain(today, heldBack);
            }
        }
    }

    /// <summary>
    /// Queues all of a day's youth, where the order or the ranking depends on them. It gives the next entry.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int SeeAllFirst(int next, int today)
    {
        for (; next < entries.Length && entries[next].Day == today; next++)
        {
            var youth = byClass[steps[entries[next].Step].Class];
            ranking.Note(youth);
            if (entries[next].From == PathwayNodes.Resident)
            {
                SetTiers();
                Place(next, today, held: 0);
                Place(next, today, held: short.MinValue);
                continue;
            }

            var queue = youth.IsPriority ? priorityFirst : others;
            queue.Entries[queue.Count++] = next;
        }

        if (ranking.Learns)
        {
            SetTiers();
        }

        return next;
    }

    private static ref short Lane(ref Vector<short> vector, int lane) =>
        ref Unsafe.Add(ref Unsafe.As<Vector<short>, short>(ref vector), lane);

    /// <summary>An insertion sort, since the order hardly changes from one day to the next.</summary>
    private void SetTiers()
    {
        var ranks = ranking.Ranks;
        for (var place = 1; place < byRank.Length; place++)
        {
            var shelter = byRank[place];
            var to = place;
            for (; to > 0 && ranks[byRank[to - 1]] > ranks[shelter]; to--)
            {
                byRank[to] = byRank[to - 1];
            }

            byRank[to] = shelter;
        }

        var tier = 0;
        for (var place = 0; place < byRank.Length; place++)
        {
            var shelter = byRank[place];
            tier += place > 0 && ranks[shelter] > ranks[byRank[place - 1]] ? 1 : 0;
            tiers[shelter] = (short)(model.Capacity.IsLimited[shelter] ? tier : tier - shelters);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void GiveOutBeds(Queue queue, int today, short held)
    {
        var waiting = queue.Entries.AsSpan(0, queue.Count);
        var kept = 0;
        foreach (var entry in waiting)
        {
            waiting[kept] = entry;
            kept += Place(entry, today, held) ? 1 : 0;
        }

        queue.Count = kept;
    }

    /// <summary>
    /// Gives a youth a bed in each lane that has one. True if the youth goes on waiting in some lane.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Place(int position, int today, short held)
    {
        if (isDetailed || vouchers is not null)
        {
            return PlaceOrRefuse(position, today, held);
        }

        var unplaced = PlacePlainly(position, Vector.IsNegative(waits.Span[position]), starts: today, held);
        return CanWait(position, today) && unplaced != Vector<short>.Zero;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool CanWait(int position, int today)
    {
        ref var entry = ref entries[position];
        return today < Math.Min(days.Last, entry.Day + steps[entry.Step].Patience);
    }

    /// <summary>Gives those of the lanes that had no bed. A stay that began in a motel starts before today.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<short> PlacePlainly(int position, Vector<short> waiting, int starts, short held)
    {
        ref var entry = ref entries[position];
        ref var step = ref steps[entry.Step];
        ref var wait = ref waits.Span[position];
        var among = sheltersByClass[step.Class];
        var chosen = isPlain ? MostFree(among, entry.Arrived, held) : BestRanked(among, entry.Arrived, held);
        chosen |= ~waiting;
        var isUnplaced = Vector.IsNegative(chosen);

        ref var beds = ref free.First;
        ref var departures = ref freed.Span[(Math.Min(starts + step.Days, days.Last + 1) - days.First) * shelters];
        foreach (var shelter in among)
        {
            // A comparison gives -1 where it holds, which is also no shelter. So no bed is taken twice.
            var taken = Vector.Equals(chosen, new Vector<short>((short)shelter));
            Unsafe.Add(ref beds, shelter) += taken;
            Unsafe.Add(ref departures, shelter) -= taken;
            chosen |= taken;
        }

        wait = Vector.ConditionalSelect(isUnplaced, wait, new Vector<short>((short)(starts - entry.Day)));
        return waiting & isUnplaced;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<short> PlaceInLanes(int position, Vector<short> lanes, int today, int starts, short held) =>
        isDetailed ? PlaceInDetail(position, lanes, today, starts, held) : PlacePlainly(position, lanes, starts, held);

    /// <summary>As <see cref="PlacePlainly"/>, with doors, turnover and each shelter's stays.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector<short> PlaceInDetail(int position, Vector<short> lanes, int today, int starts, short held)
    {
        ref var entry = ref entries[position];
        ref var step = ref steps[entry.Step];
        ref var wait = ref waits.Span[position];
        var youth = byClass[step.Class];
        var chosen = isPlain ? MostFree(youth.Beds, entry.Arrived, held) : BestRanked(youth.Beds, entry.Arrived, held);
        if (youth.Door != FreeBeds.NoShelter)
        {
            var hasBed = HasBed(youth.Door, entry.Arrived, held);
            chosen = Vector.ConditionalSelect(hasBed, new Vector<short>((short)youth.Door), chosen);
        }

        chosen |= ~lanes;
        foreach (var shelter in youth.Beds)
        {
            var taken = Vector.Equals(chosen, new Vector<short>((short)shelter));
            if (taken != Vector<short>.Zero)
            {
                var nights = shelterStays?.Nights(drawn!, entry.Step, shelter) ?? step.Days;
                var ready = Math.Min(
                    Math.Max(starts + nights, today + 1) + model.Capacity.Turnover[shelter],
                    days.Last + 1
                );
                free.Span[shelter] += taken;
                freed.Span[((ready - days.First) * shelters) + shelter] -= taken;
            }
        }

        wait = Vector.ConditionalSelect(
            Vector.IsNegative(chosen),
            wait,
            new Vector<short>((short)(starts - entry.Day))
        );
        return lanes & Vector.IsNegative(wait);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<short> HasBed(int shelter, short arrived, short held) =>
        Vector.GreaterThan(free.Span[shelter], new Vector<short>(held))
        & Vector.LessThanOrEqual(opens.Span[shelter], new Vector<short>(arrived));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<short> MostFree(int[] among, short arrived, short held)
    {
        ref var beds = ref free.First;
        ref var opened = ref opens.First;
        var chosen = new Vector<short>(FreeBeds.NoShelter);
        var most = new Vector<short>(held);
        var day = new Vector<short>(arrived);
        foreach (var shelter in among)
        {
            var isShut = Vector.GreaterThan(Unsafe.Add(ref opened, shelter), day);
            var offered = Vector.ConditionalSelect(
                isShut,
                new Vector<short>(short.MinValue),
                Unsafe.Add(ref beds, shelter)
            );
            var isBetter = Vector.GreaterThan(offered, most);
            chosen = Vector.ConditionalSelect(isBetter, new Vector<short>((short)shelter), chosen);
            most = Vector.Max(offered, most);
        }

        return chosen;
    }

    /// <summary>The highest tier that has a bed, and in it the most free.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<short> BestRanked(int[] among, short arrived, short held)
    {
        var beds = free.Span;
        var chosen = new Vector<short>(FreeBeds.NoShelter);
        var bestTier = new Vector<short>(short.MinValue);
        var most = bestTier;
        foreach (var shelter in among)
        {
            var tier = new Vector<short>(tiers[shelter]);
            var hasBed = HasBed(shelter, arrived, held);
            var hasMore = Vector.Equals(tier, bestTier) & Vector.GreaterThan(beds[shelter], most);
            var isBetter = hasBed & (Vector.GreaterThan(tier, bestTier) | hasMore);
            chosen = Vector.ConditionalSelect(isBetter, new Vector<short>((short)shelter), chosen);
            bestTier = Vector.ConditionalSelect(isBetter, tier, bestTier);
            most = Vector.ConditionalSelect(isBetter, beds[shelter], most);
        }

        return chosen;
    }

    /// <summary>The entries that wait in some lane.</summary>
    private sealed class Queue
    {
        public int[] Entries { get; set; } = [];
        public int Count { get; set; }
    }
}
