using System.Runtime.InteropServices;
using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Simulation;

/// <summary>
/// The youth whom each shelter puts up elsewhere, and those in its extra beds. They are the last to have come, and its
/// overflow youth have first call on its beds.
/// </summary>
internal sealed class Overflow(SimulationModel model, FreeBeds beds)
{
    private readonly int horizon = model.Days.Horizon;
    private readonly Host[] hosts = [.. model.Capacity.Shelters.Select(shelter => new Host(shelter, model.Days.Last))];
    private int[] extraNights = [];
    private int[] overflowNights = [];
    private int today;

    public int ExtraNights(int stay) => extraNights[stay];

    public int OverflowNights(int stay) => overflowNights[stay];

    /// <summary>By day of the period, a shelter's youth in overflow.</summary>
    public int[] Nightly(int shelter) => hosts[shelter].Nightly;

    public void Reset(int stays)
    {
        if (extraNights.Length < stays)
        {
            extraNights = new int[stays];
            overflowNights = new int[stays];
        }

        Array.Clear(extraNights);
        Array.Clear(overflowNights);
        Array.ForEach(hosts, host => host.Clear());
    }

    public void Morning(int day, Stay[] stays, EligibleShelters[] byClass)
    {
        today = day;
        for (var shelter = 0; shelter < hosts.Length; shelter++)
        {
            var host = hosts[shelter];
            host.Inside -= host.LeavingInside[today];
            host.Outside -= host.LeavingOutside[today];
            if (beds[shelter] < 0)
            {
                MoveOut(shelter, stays, byClass);
            }

            MoveIn(shelter, host.Priority, stays, byClass);
            MoveIn(shelter, host.Others, stays, byClass);
        }
    }

    public void Evening(int day, Stay[] stays)
    {
        for (var shelter = 0; shelter < hosts.Length && day <= horizon; shelter++)
        {
            var host = hosts[shelter];
            host.Nightly[day] = host.Outside;
            if (beds.ExtraInUse(shelter) is > 0 and var extra)
            {
                foreach (var stay in Residents(host, stays)[^extra..])
                {
                    extraNights[stay]++;
                }
            }
        }
    }

    /// <summary>Tells of a youth who has taken one of a shelter's own beds.</summary>
    public void Enter(int position, in Stay stay)
    {
        hosts[stay.Shelter].Residents.Add(position);
        hosts[stay.Shelter].Inside++;
        hosts[stay.Shelter].LeavingInside[LeavingDay(stay)]++;
    }

    /// <summary>
    /// Sends a youth to the cheapest overflow, and among equals to the shelter with the least for its size.
    /// </summary>
    public void Add(int position, ref Stay stay, EligibleShelters youth)
    {
        var lowestPrice = double.PositiveInfinity;
        var lowestLoad = double.PositiveInfinity;
        foreach (var shelter in youth.Beds)
        {
            var host = hosts[shelter];
            var price = host.Supply.OverflowCost + model.Prices.Of(stay.Person, shelter);
            var load = (host.Outside + 1.0) / (host.Inside + 1);
            var isBetter = price < lowestPrice || (price == lowestPrice && load < lowestLoad);
            if (isBetter && beds.IsOpen(shelter, stay.Arrived))
            {
                stay.Shelter = (short)shelter;
                lowestPrice = price;
                lowestLoad = load;
            }
        }

        CountOutside(position, stay, 1);
        hosts[stay.Shelter].LineOf(youth).Sent.Enqueue(position);
    }

    private int LeavingDay(in Stay stay) => Math.Min(stay.Ends, model.Days.Last + 1);

    /// <summary>In order of coming in.</summary>
    private Span<int> Residents(Host host, Stay[] stays)
    {
        host.Residents.RemoveAll(stay => stays[stay].Ends <= today);
        return CollectionsMarshal.AsSpan(host.Residents);
    }

    /// <summary>Adds the rest of a stay to the overflow, or takes it away.</summary>
    private void CountOutside(int position, in Stay stay, int sign)
    {
        hosts[stay.Shelter].Outside += sign;
        hosts[stay.Shelter].LeavingOutside[LeavingDay(stay)] += sign;
        overflowNights[position] += sign * stay.NightsIn(today, horizon);
    }

    /// <summary>Beds have closed, so the last to come in go to overflow.</summary>
    private void MoveOut(int shelter, Stay[] stays, EligibleShelters[] byClass)
    {
        var host = hosts[shelter];
        for (var last = Residents(host, stays).Length - 1; beds[shelter] < 0; last--)
        {
            var position = host.Residents[last];
            ref var stay = ref stays[position];
            host.Residents.RemoveAt(last);
            host.Inside--;
            host.LeavingInside[LeavingDay(stay)]--;
            beds.FreeBefore(shelter, stay.Ends);
            CountOutside(position, stay, 1);
            host.LineOf(byClass[stay.Class]).MovedOut.Push(position);
        }
    }

    private void MoveIn(int shelter, Line line, Stay[] stays, EligibleShelters[] byClass)
    {
        while (line.MovedOut.TryPeek(out var position) || line.Sent.TryPeek(out position))
        {
            ref var stay = ref stays[position];
            if (stay.Ends > today)
            {
                if (beds[shelter] <= beds.HeldFrom(byClass[stay.Class]))
                {
                    return;
                }

                CountOutside(position, stay, -1);
                beds.Take(shelter);
                beds.FreeOn(shelter, stay.Ends);
                Enter(position, stay);
            }

            if (!line.MovedOut.TryPop(out _))
            {
                line.Sent.Dequeue();
            }
        }
    }

    /// <summary>
    /// Youth in overflow, in their turn for a bed. Those who have left are dropped when their turn comes.
    /// </summary>
    private sealed class Line
    {
        public Stack<int> MovedOut { get; } = [];
        public Queue<int> Sent { get; } = [];
    }

    private sealed class Host(Supply supply, int lastDay)
    {
        public Supply Supply => supply;
        public List<int> Residents { get; } = [];
        public Line Priority { get; private set; } = new();
        public Line Others { get; private set; } = new();
        public int Inside { get; set; }
        public int Outside { get; set; }

        // By day.
        public int[] LeavingInside { get; } = new int[lastDay + 2];
        public int[] LeavingOutside { get; } = new int[lastDay + 2];
        public int[] Nightly { get; } = new int[lastDay + 2];

        public Line LineOf(EligibleShelters youth) => youth.IsPriority ? Priority : Others;

        public void Clear()
        {
            Residents.Clear();
            Priority = new Line();
            Others = new Line();
            Inside = 0;
            Outside = 0;
            Array.Clear(LeavingInside);
            Array.Clear(LeavingOutside);
        }
    }
}
