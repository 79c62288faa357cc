using System.Runtime.CompilerServices;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Simulation;

namespace ShelterPlan.Core.Sizing;

/// <summary>
/// Lives a period as <see cref="FrontDesk"/> does when it turns youth away, keeping counts and no lists of residents. A
/// test holds the two to the same result for every youth.
/// </summary>
internal sealed class BedDesk(BedSystem system)
{
    /// <summary>In place of the days waited.</summary>
    public const short TurnedAway = -1;

    // A shelter's rank is one number, and the highest wins. From the top: whether it has a limit, how few youth it has
    // accepted, how many rules it has, and its spare beds. The middle two count only for the most restrictive policy.
    private const long ForUnlimited = -(1L << 61);
    private const long ForAccepting = -(1L << 38);
    private const long ForRule = 1L << 30;

    private readonly int shelters = system.Shelters.Length;
    private readonly int firstDay = system.FirstDay;
    private readonly int days = system.Days;

    private readonly int[] change = new int[system.Days * system.Shelters.Length];
    private readonly int[] spare = new int[system.Shelters.Length];
    private readonly long[] rank = new long[system.Shelters.Length];
    private int[] queue = [];
    private int[] others = [];

    /// <summary>By request, the days waited for a bed, or <see cref="TurnedAway"/>.</summary>
    public short[] Waits { get; private set; } = [];

    /// <summary>By window and then by shelter, the nights on which beds stood empty.</summary>
    public long[] Empty { get; private set; } = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Live(BedRequest[] requests, BedSchedule schedule, Admission admission, Criteria criteria)
    {
        var byKind = admission.ByKind;
        var windows = criteria.WindowByDay;
        Empty = new long[criteria.Windows.Count * shelters];
        var isRestrictive = admission.Desk.Policy == Policy.MostRestrictive;
        var hasPriority = admission.Desk.Priority is not null;
        var heldBack = admission.Desk.HeldBack;
        Start(requests.Length, schedule, isRestrictive ? admission.RuleCounts : null);

        var next = 0;
        var queued = 0;
        for (var day = 0; day < days; day++)
        {
            var morning = change.AsSpan(day * shelters, shelters);
            for (var shelter = 0; shelter < morning.Length; shelter++)
            {
                spare[shelter] += morning[shelter];
            }

            var today = firstDay + day;
            for (; next < requests.Length && requests[next].Asks == today; next++)
            {
                queue[queued++] = next;
                if (isRestrictive)
                {
                    NoteAccepting(byKind[requests[next].Kind].Accepting, requests[next].Arrives, schedule.Opens);
                }
            }

            if (hasPriority)
            {
                PriorityFirst(queued, requests, byKind);
            }

            var waiting = 0;
            for (var place = 0; place < queued; place++)
            {
                var youth = queue[place];
                var request = requests[youth];
                ref var admitted = ref byKind[request.Kind];
                var chosen = Choose(admitted.Beds, admitted.IsPriority ? 0 : heldBack, request.Arrives, schedule.Opens);
                if (chosen >= 0)
                {
                    Admit(chosen, leaves: day + request.Nights);
                    Waits[youth] = (short)(today - request.Asks);
                }
                else if (today < request.Deadline)
                {
                    queue[waiting++] = youth;
                }
                else
                {
                    Waits[youth] = TurnedAway;
                }
            }

            queued = waiting;
            if (today >= 1 && today < windows.Length && windows[today] >= 0)
            {
                CountEmpty(Empty.AsSpan(windows[today] * shelters, shelters));
            }
        }
    }

    private void Start(int requests, BedSchedule schedule, int[]? ruleCounts)
    {
        if (queue.Length < requests)
        {
            queue = new int[2 * requests];
            others = new int[queue.Length];
            Waits = new short[queue.Length];
        }

        schedule.Change.CopyTo(change, 0);
        Array.Clear(spare);
        for (var shelter = 0; shelter < shelters; shelter++)
        {
            rank[shelter] = ForRule * (ruleCounts?[shelter] ?? 0);
        }
    }

    private void NoteAccepting(int[] accepting, int arrives, int[] opens)
    {
        foreach (var shelter in accepting)
        {
            rank[shelter] += opens[shelter] <= arrives ? ForAccepting : 0;
        }
    }

    private void PriorityFirst(int queued, BedRequest[] requests, Admitted[] byKind)
    {
        var first = 0;
        var later = 0;
        foreach (var youth in queue.AsSpan(0, queued))
        {
            if (byKind[requests[youth].Kind].IsPriority)
            {
                queue[first++] = youth;
            }
            else
            {
                others[later++] = youth;
            }
        }

        Array.Copy(others, 0, queue, first, later);
    }

    /// <summary>The shelter, or -1 if none has a bed for the youth.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Choose(int[] beds, int heldBack, int arrives, int[] opens)
    {
        var chosen = -1;
        var best = 2 * ForUnlimited;
        foreach (var shelter in beds)
        {
            var free = spare[shelter];
            var own = rank[shelter] + free + (free > Supply.Plenty / 2 ? ForUnlimited : 0);

            // All ones if it has a bed, ranks higher and is open. A branch here would be guessed wrong half the time.
            var isBetter = ((heldBack - free) & (best - own) & ~((long)arrives - opens[shelter])) >> 63;
            chosen ^= (chosen ^ shelter) & (int)isBetter;
            best ^= (best ^ own) & isBetter;
        }

        return chosen;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Admit(int shelter, int leaves)
    {
        spare[shelter]--;
        if (leaves < days)
        {
            change[(leaves * shelters) + shelter]++;
        }
    }

    // Where capacity has fallen below the number inside, the spare beds are negative, and the mask makes them 0.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CountEmpty(Span<long> empty)
    {
        for (var shelter = 0; shelter < empty.Length; shelter++)
        {
            empty[shelter] += spare[shelter] & ~(spare[shelter] >> 31);
        }
    }
}
