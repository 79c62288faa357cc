using System.Runtime.CompilerServices;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Populations;

namespace ShelterPlan.Core.Simulation;

/// <summary>
/// The one simulation of beds. Each morning youth leave, then move on from the last step to the first, and then those
/// with no bed are placed, wait or give up. One whose next step is full keeps the bed, up to its limit. It never looks
/// ahead, and one thread uses it at a time.
/// </summary>
internal sealed partial class BedSimulator
{
    private readonly SimulatedDays days;
    private readonly FreeBeds beds;
    private readonly EventCalendar<Event> readiness;
    private readonly EventCalendar<Event> returns;
    private readonly RepeatRequests repeats;
    private readonly ShelterStays? shelterStays;
    private readonly WaitingList priorityFirst = new();
    private readonly WaitingList others = new();

    // The youth who are ready to leave each step: by service, and from the last step to the first.
    private readonly WaitingList?[] blockedIn;
    private readonly WaitingList[] lastFirst;

    // Null unless youth can move in a circle.
    private readonly Deadlock? deadlock;

    private YouthDraw? drawn;
    private Stay[] stays = [];
    private Step[] steps = [];
    private EligibleShelters[] byClass = [];
    private Admission? lastAdmission;

    // Whether all of a day's youth must be known before any is placed.
    private bool seesAllFirst;
    private int count;
    private int today;
    private int lastCounted;

    // The requests of the period that still wait. The days go on until there is none.
    private int openRequests;

    public BedSimulator(SimulationModel model)
    {
        days = model.Days;
        beds = new FreeBeds(model.Capacity);
        readiness = new EventCalendar<Event>(days);
        returns = new EventCalendar<Event>(days);
        repeats = new RepeatRequests(days);
        shelterStays = ShelterStays.Of(model);
        vouchers = VoucherStock.Of(model);
        takesVouchers = [.. model.Tables.Services.Select(service => !service.IsHousing)];
        Overflow = model.HasOverflow ? new Overflow(model, beds) : null;

        var moves = model.Links.FindAll(link => PathwayNodes.IsBed(link.From) && PathwayNodes.IsBed(link.To));
        var order = StepOrder.ByName(model.Tables.Services, model.Links);
        blockedIn = new WaitingList?[model.Tables.Services.Length];
        moves.ForEach(link => blockedIn[link.From] = new WaitingList());
        lastFirst = [.. order.Select(step => blockedIn[step]).OfType<WaitingList>().Reverse()];
        var hasLoop = moves.Exists(link => order.IndexOf(link.To) < order.IndexOf(link.From));
        deadlock = hasLoop ? new Deadlock(model.Capacity.Shelters.Length) : null;
    }

    /// <summary>Null where youth are turned away instead.</summary>
    public Overflow? Overflow { get; }

    /// <summary>If it is given, it gets each time that a youth is refused for lack of room, as a log would.</summary>
    public List<Refusal>? Refusals { get; init; }

    /// <summary>
    /// Every step that was reached, with each youth's in order of time. The next run writes over them.
    /// </summary>
    /// <param name="draw">The youth.</param>
    /// <param name="schedule">The beds.</param>
    /// <param name="admission">How they are given out.</param>
    /// <param name="counted">The days whose figures are wanted, if that is not the whole period.</param>
    public ReadOnlySpan<Stay> Run(YouthDraw draw, BedSchedule schedule, Admission admission, WholeRange? counted = null)
    {
        lastCounted = (int?)counted?.To ?? days.Horizon;
        vouchers?.Reset((int?)counted?.From ?? 1);
        Reset(draw, schedule, admission);
        RunDays(draw.Entries);
        CloseMotels();
        return stays.AsSpan(0, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RunDays(Entry[] entries)
    {
        var next = 0;
        for (today = days.First; today <= lastCounted || (openRequests > 0 && today <= days.Last); today++)
        {
            beds.Morning(today);
            Overflow?.Morning(today, stays, byClass);
            for (var due = readiness.First(today); due != EventCalendar<Event>.End; due = readiness.After(due))
            {
                BeReady(readiness[due].Stay, readiness[due].Step);
            }

            MoveOn();
            if (vouchers is not null)
            {
                ServeMotels(vouchers);
            }

            // The residents of day 1 have their beds before anyone else.
            var placesAtOnce = !seesAllFirst && today != 1;
            if (placesAtOnce)
            {
                Serve(others);
            }

            var firstToday = count;
            for (; next < entries.Length && entries[next].Day == today; next++)
            {
                ref var entry = ref entries[next];
                Ask(Add(entry.Person, entry.Step, entry.From, entry.Arrived), placesAtOnce);
            }

            for (var due = returns.First(today); due != EventCalendar<Event>.End; due = returns.After(due))
            {
                var (last, exit) = returns[due];
                Ask(Add(stays[last].Person, steps[exit].Next, steps[exit].Place, today), placesAtOnce);
            }

            if (!placesAtOnce)
            {
                GiveOutBeds(priorityFirst, firstToday);
                GiveOutBeds(others, firstToday);
            }

            if (repeats.AreMade)
            {
                AskAgain();
            }

            Overflow?.Evening(today, stays);
        }
    }

    private void Reset(YouthDraw draw, BedSchedule schedule, Admission admission)
    {
        drawn = draw;
        draw.CopySteps(ref steps);
        repeats.Reset(draw);
        Refusals?.Clear();
        byClass = admission.ByClass();
        seesAllFirst = admission.Policy.Priority is not null || admission.Policy.Policy == Policy.MostRestrictive;

        // No step is reached twice, but for the exits that all share. The rest is room for the next draw.
        var most = draw.Steps.Length + draw.Entries.Length;
        if (stays.Length < most)
        {
            stays = GC.AllocateUninitializedArray<Stay>(most + (most / 4));
        }

        count = 0;
        openRequests = 0;
        beds.Reset(schedule, admission);
        Overflow?.Reset(stays.Length);
        readiness.Clear();
        returns.Clear();
        foreach (var list in lastFirst.Append(priorityFirst).Append(others))
        {
            list.Clear(isOtherAdmission: admission != lastAdmission);
        }

        lastAdmission = admission;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Add(int person, int step, int from, int arrived)
    {
        ref var stay = ref stays[count];
        ref var own = ref steps[step];
        stay.Person = person;
        stay.Step = step;
        stay.Class = own.Class;
        stay.Previous = Stay.None;
        stay.Asks = (short)today;
        stay.Starts = Stay.Never;
        stay.Ends = Stay.Never;
        stay.Arrived = (short)arrived;
        stay.From = (short)from;
        stay.Place = own.Place;
        stay.Shelter = 0;
        stay.VoucherNights = 0;
        stay.State = StayState.Waiting;
        return count++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private WaitingList ListOf(in Stay stay)
    {
        if (stay.Previous != Stay.None)
        {
            return blockedIn[stay.From]!;
        }

        return byClass[stay.Class].IsPriority ? priorityFirst : others;
    }

    /// <summary>The stay is over, and the youth keeps its bed until there is one in the next step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void BeReady(int finished, int nextStep)
    {
        ref var before = ref stays[finished];
        ref var next = ref steps[nextStep];
        var stay = Add(before.Person, nextStep, before.Place, today);
        stays[stay].Previous = finished;
        var youth = byClass[next.Class];
        before.Ends = Stay.Never;
        if (next.Place == before.Place)
        {
            Admit(stay, before.Shelter);
        }
        else if (beds.AnyOpen(youth, days.Last))
        {
            beds.Ranking.Note(youth);
            blockedIn[before.Place]!.Add(stay, youth, deadline: before.Starts + steps[before.Step].Limit);
        }
        else
        {
            Miss(stay, StayState.AcceptedNowhere);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MoveOn()
    {
        if (deadlock is not null)
        {
            MoveInCircles(deadlock);
        }

        foreach (var list in lastFirst)
        {
            Serve(list);
        }

        if (deadlock is not null)
        {
            MoveUntilFull();
        }
    }

    /// <summary>
    /// Youth who wait for each other's beds swap them, or a circle of full steps would stand still for ever.
    /// </summary>
    private void MoveInCircles(Deadlock finder)
    {
        MoveUntilFull();
        while (finder.Find(lastFirst, stays, beds, today) is [_, ..] cycle)
        {
            foreach (var (stay, shelter) in cycle)
            {
                ListOf(stays[stay]).Remove(stay, byClass[stays[stay].Class]);
                Admit(stay, shelter);
            }
        }
    }

    /// <summary>In a circle no step is the last, so a move can free a bed for a step that has had its turn.</summary>
    private void MoveUntilFull()
    {
        for (var hasMoved = true; hasMoved; )
        {
            hasMoved = false;
            foreach (var list in lastFirst)
            {
                var before = list.Count;
                AdmitWaiting(list);
                hasMoved |= list.Count < before;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Ask(int position, bool placesAtOnce)
    {
        ref var stay = ref stays[position];
        if (!PathwayNodes.IsBed(stay.Place))
        {
            stay.State = StayState.Admitted;
            stay.Starts = stay.Asks;
            stay.Ends = stay.Asks;
            GoOutside(position, stay.Step, today);
            return;
        }

        if (placesAtOnce)
        {
            Place(position);
            return;
        }

        beds.Ranking.Note(byClass[stay.Class]);
        if (stay.From == PathwayNodes.Resident && Overflow is null)
        {
            KeepBed(position);
        }
    }

    /// <summary>A resident of day 1 stays, even in a shelter that has too few beds.</summary>
    private void KeepBed(int stay)
    {
        var youth = byClass[stays[stay].Class];
        var shelter = beds.Choose(youth, stays[stay].Arrived, held: 0);
        if (shelter == FreeBeds.NoShelter)
        {
            shelter = beds.Choose(youth, stays[stay].Arrived, held: int.MinValue);
        }

        if (shelter != FreeBeds.NoShelter)
        {
            Admit(stay, shelter);
        }
    }

    /// <summary>To those of a list who wait, and then to today's youth who belong on it.</summary>
    private void GiveOutBeds(WaitingList list, int firstToday)
    {
        Serve(list);
        for (var stay = firstToday; stay < count; stay++)
        {
            if (stays[stay].State == StayState.Waiting && ListOf(stays[stay]) == list)
            {
                Place(stay);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Place(int position)
    {
        ref var stay = ref stays[position];
        var youth = byClass[stay.Class];
        var shelter = beds.Choose(youth, stay.Arrived, beds.HeldFrom(youth));
        var deadline = Math.Min(days.Last, today + steps[stay.Step].Patience);
        if (shelter != FreeBeds.NoShelter)
        {
            Admit(position, shelter);
        }
        else if (!beds.AnyOpen(youth, stay.Arrived))
        {
            if (!GiveVoucher(new RepeatRequest(position, Refusals: 0)))
            {
                Miss(position, StayState.AcceptedNowhere);
            }
        }
        else if (deadline > today)
        {
            openRequests += today <= lastCounted ? 1 : 0;
            ListOf(stay).Add(position, youth, deadline);
        }
        else
        {
            Refuse(position);
        }
    }

    /// <summary>Gives out the free beds to a list, and then takes off it those whose last day this is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Serve(WaitingList list)
    {
        if (MayAdmit(list))
        {
            AdmitWaiting(list);
        }

        if (list.FirstDeadline <= today)
        {
            GiveUp(list);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AdmitWaiting(WaitingList list)
    {
        while (MayAdmit(list) && list.TakeFirst(stays, beds, today) is { Stay: not Stay.None } vacancy)
        {
            EndRequest(vacancy.Stay);
            Admit(vacancy.Stay, vacancy.Shelter);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MayAdmit(WaitingList list) => (list.Wanted & beds.WithRoom) != 0;

    private void GiveUp(WaitingList list)
    {
        foreach (var stay in list.TakeDue(today))
        {
            EndRequest(stay);
            Refuse(stay);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void EndRequest(int stay) =>
        openRequests -= (stays[stay].Previous == Stay.None) & (stays[stay].Asks <= lastCounted) ? 1 : 0;

    /// <summary>The youth can wait no longer.</summary>
    private void Refuse(int position)
    {
        ref var stay = ref stays[position];
        if (Overflow is not null)
        {
            Settle(position, StayState.Admitted);
            Overflow.Add(position, ref stay, byClass[stay.Class]);
            return;
        }

        if (stay.Previous == Stay.None)
        {
            TurnAway(new RepeatRequest(position, Refusals: 0));
            return;
        }

        Miss(position, StayState.TimedOut);
    }

    /// <summary>
    /// The request stays open while the youth goes on asking, since one who gets a bed later was not lost.
    /// </summary>
    private void TurnAway(RepeatRequest request)
    {
        if (GiveVoucher(request))
        {
            return;
        }

        ref var stay = ref stays[request.Position];
        Refusals?.Add(new Refusal(today, byClass[stay.Class].Door));
        if (repeats.Add(request, stay.Step, today))
        {
            openRequests += stay.Asks <= lastCounted ? 1 : 0;
            return;
        }

        Miss(request.Position, StayState.TurnedAway);
    }

    /// <summary>Those who ask again come after the day's new youth, and do not wait.</summary>
    private void AskAgain()
    {
        foreach (var request in repeats.On(today))
        {
            ref var stay = ref stays[request.Position];
            var youth = byClass[stay.Class];
            var shelter = beds.Choose(youth, stay.Arrived, beds.HeldFrom(youth));
            EndRequest(request.Position);
            if (shelter == FreeBeds.NoShelter)
            {
                TurnAway(request);
                continue;
            }

            Admit(request.Position, shelter);
        }
    }

    /// <summary>One who loses a bed has left, and may come back as others who leave do.</summary>
    private void Miss(int position, StayState why)
    {
        ref var stay = ref Settle(position, why);
        if (stay.Previous == Stay.None)
        {
            return;
        }

        var exit = steps[stays[stay.Previous].Step].IfCutShort;
        if (steps[exit].Next != Step.None)
        {
            stay.Ends = (short)Math.Min(stay.Ends, today + steps[exit].Days);
            GoOutside(position, exit, today);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Admit(int position, int shelter)
    {
        ref var stay = ref Settle(position, StayState.Admitted);
        var next = steps[stay.Step].Next;
        stay.Shelter = (short)shelter;
        if (shelterStays is not null && stay.From != PathwayNodes.Resident)
        {
            var nights = shelterStays.Nights(drawn!, stay.Step, shelter);
            stay.Ends = (short)Math.Clamp(stay.Starts + nights, today + 1, Stay.Never);
        }

        beds.Take(shelter);
        Overflow?.Enter(position, stay);
        if (PathwayNodes.IsBed(steps[next].Place))
        {
            readiness.Add(stay.Ends, new Event(position, next));
            return;
        }

        // Nothing can hold up an exit, so it is settled at once.
        beds.FreeOn(shelter, stay.Ends);
        GoOutside(position, next, stay.Ends);
    }

    /// <summary>Starts the stay today, less any nights in a motel, and frees any bed that the youth had.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Stay Settle(int position, StayState state)
    {
        ref var stay = ref stays[position];
        stay.State = state;
        stay.Starts = (short)(today - stay.VoucherNights);
        stay.Ends = (short)Math.Min(Stay.Never, stay.Starts + steps[stay.Step].Days);
        if (stay.Previous != Stay.None)
        {
            Leave(ref stays[stay.Previous], keepsBed: stays[stay.Previous].Place == stay.Place);
        }

        return ref stay;
    }

    /// <summary>A bed that the same youth takes again is not turned over.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Leave(ref Stay stay, bool keepsBed)
    {
        stay.Ends = (short)today;
        if (keepsBed)
        {
            beds.Free(stay.Shelter);
            return;
        }

        beds.Vacate(stay.Shelter, today);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void GoOutside(int last, int exit, int day)
    {
        if (steps[exit].Next != Step.None)
        {
            returns.Add(day + steps[exit].Days, new Event(last, exit));
        }
    }
}
