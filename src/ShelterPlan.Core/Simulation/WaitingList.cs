using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ShelterPlan.Core.Simulation;

/// <summary>A stay that can start, and where.</summary>
internal readonly record struct Vacancy(int Stay, int Shelter);

/// <summary>A stay that a youth waits for, up to a last day.</summary>
internal readonly record struct Waiting(int Stay, int Deadline);

/// <summary>
/// Stays that youth wait for, first come, first served. They are numbered as they are asked for, so the lowest has
/// waited longest. Youth whom the same shelters accept stand in one queue, which costs nothing while those are full.
/// </summary>
internal sealed class WaitingList
{
    private readonly List<int> due = [];
    private Queue?[] byNumber = [];

    /// <summary>Their order depends on the draws that came before, so nothing else may.</summary>
    public Queue[] Queues { get; private set; } = [];

    public int Count { get; private set; }

    /// <summary>
    /// The shelters that its youth may go to, in the bits of <see cref="FreeBeds.WithRoom"/>, or more.
    /// </summary>
    public ulong Wanted { get; private set; }

    /// <summary>No youth's last day is before this.</summary>
    public int FirstDeadline { get; private set; }

    /// <summary>Empties the list, for youth who are admitted in other ways if that is so.</summary>
    public void Clear(bool isOtherAdmission)
    {
        if (isOtherAdmission)
        {
            byNumber = [];
            Queues = [];
        }

        Array.ForEach(Queues, queue => queue.Keep(0));
        Count = 0;
        Wanted = 0;
        FirstDeadline = int.MaxValue;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int stay, EligibleShelters youth, int deadline)
    {
        var queue = (youth.Number < byNumber.Length ? byNumber[youth.Number] : null) ?? NewQueue(youth);
        queue.Add(new Waiting(stay, deadline));
        FirstDeadline = Math.Min(FirstDeadline, deadline);
        Wanted |= youth.BedMask;
        Count++;
    }

    public void Remove(int stay, EligibleShelters youth)
    {
        var queue = byNumber[youth.Number]!;
        var place = 0;
        while (queue.Waiting[place].Stay != stay)
        {
            place++;
        }

        queue.RemoveAt(place);
        Count--;
    }

    /// <summary>
    /// Takes off the youth who has waited longest, among those for whom there is a bed. If there is none, the stay is
    /// <see cref="Stay.None"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vacancy TakeFirst(Stay[] stays, FreeBeds beds, int today)
    {
        var first = new Vacancy(int.MaxValue, FreeBeds.NoShelter);
        Queue? firstQueue = null;
        var firstPlace = 0;
        foreach (var queue in Queues)
        {
            if ((queue.Wanted & beds.WithRoom) == 0)
            {
                continue;
            }

            var waiting = queue.Waiting;

            // It is the one in front, unless the free beds are at a shelter that opened after that youth came.
            for (var place = 0; place < waiting.Length && waiting[place].Stay < first.Stay; place++)
            {
                ref var stay = ref stays[waiting[place].Stay];
                var arrived = stay.Previous == Stay.None ? stay.Arrived : today;
                var shelter = beds.Choose(queue.Youth, arrived, beds.HeldFrom(queue.Youth));
                if (shelter != FreeBeds.NoShelter)
                {
                    first = new Vacancy(waiting[place].Stay, shelter);
                    firstQueue = queue;
                    firstPlace = place;
                    break;
                }

                if (!beds.AnyFor(queue.Youth))
                {
                    break;
                }
            }
        }

        if (firstQueue is null)
        {
            return new Vacancy(Stay.None, FreeBeds.NoShelter);
        }

        firstQueue.RemoveAt(firstPlace);
        Count--;
        FindWanted();
        return first;
    }

    /// <summary>Takes off the youth whose last day has come, in order. The next call writes over them.</summary>
    public ReadOnlySpan<int> TakeDue(int today)
    {
        due.Clear();
        FirstDeadline = int.MaxValue;
        foreach (var queue in Queues)
        {
            var waiting = queue.Waiting;
            var kept = 0;
            foreach (var one in waiting)
            {
                if (one.Deadline <= today)
                {
                    due.Add(one.Stay);
                    continue;
                }

                waiting[kept++] = one;
                FirstDeadline = Math.Min(FirstDeadline, one.Deadline);
            }

            queue.Keep(kept);
        }

        Count -= due.Count;
        FindWanted();
        due.Sort();
        return CollectionsMarshal.AsSpan(due);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FindWanted()
    {
        var wanted = 0UL;
        foreach (var queue in Queues)
        {
            wanted |= queue.Wanted;
        }

        Wanted = wanted;
    }

    private Queue NewQueue(EligibleShelters youth)
    {
        var queue = new Queue(youth);
        Array.Resize(ref byNumber, Math.Max(byNumber.Length, youth.Number + 1));
        byNumber[youth.Number] = queue;
        Queues = [.. Queues, queue];
        return queue;
    }

    internal sealed class Queue(EligibleShelters youth)
    {
        private readonly ulong bedMask = youth.BedMask;
        private Waiting[] all = new Waiting[16];
        private int front;
        private int end;

        public EligibleShelters Youth => youth;

        /// <summary>No shelter if it is empty.</summary>
        public ulong Wanted => bedMask * (end > front ? 1UL : 0);

        public Span<Waiting> Waiting => all.AsSpan(front, end - front);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(Waiting one)
        {
            if (end == all.Length)
            {
                MakeRoom();
            }

            all[end++] = one;
        }

        /// <summary>Those in front move back, since they are most often none.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void RemoveAt(int place)
        {
            for (var behind = front + place; behind > front; behind--)
            {
                all[behind] = all[behind - 1];
            }

            front++;
        }

        /// <summary>Drops all but the first few.</summary>
        public void Keep(int count) => end = front + count;

        private void MakeRoom()
        {
            var waiting = Waiting;
            all = 2 * waiting.Length > all.Length ? new Waiting[2 * all.Length] : all;
            waiting.CopyTo(all);
            front = 0;
            end = waiting.Length;
        }
    }
}
