using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Plans;

namespace ShelterPlan.Core.Simulation;

/// <summary>
/// Books visits first come, first served, each when it falls due. It knows how often a youth comes, and never for how
/// long, so nothing is held for days ahead.
/// </summary>
internal sealed class AppointmentBook
{
    private readonly Ledger ledger;
    private readonly Case lived;

    // By day: the needs that may first start, those with a visit due, and those that are over.
    private readonly ILookup<int, int> asking;
    private readonly List<int>?[] due;
    private readonly List<int>?[] ending;

    // By offer: the visits given today, and the mean visits a day of the needs that it has taken on.
    private readonly int[] today;
    private readonly double[] caseload;

    // By need, its place in the order of first visits.
    private readonly int[] turn;
    private List<int> queue = [];
    private int started;
    private int day;

    public AppointmentBook(Ledger ledger)
    {
        this.ledger = ledger;
        lived = ledger.Case;
        asking = Enumerable
            .Range(0, lived.Needs.Length)
            .Where(n => !lived.ServiceOf(n).IsBed)
            .ToLookup(n => lived.Needs[n].Earliest);
        due = new List<int>?[lived.Horizon + 2];
        ending = new List<int>?[lived.Horizon + 2];
        today = new int[lived.Offers.Length];
        caseload = new double[lived.Offers.Length];
        turn = new int[lived.Needs.Length];
    }

    /// <summary>Needs that a host could have served, but whose window closed before the youth had one.</summary>
    public int Missed { get; private set; }

    public void Live(int date)
    {
        day = date;
        Array.Clear(today);
        foreach (var need in ending[day] ?? [])
        {
            caseload[ledger.Offers[need]] -= Rate(need);
        }

        due[day]?.Sort((a, b) => turn[a] - turn[b]);
        foreach (var need in due[day] ?? [])
        {
            Continue(need);
        }

        var waiting = new List<int>();
        foreach (var need in queue.Concat(asking[day]))
        {
            if (!Begin(need))
            {
                waiting.Add(need);
            }
        }

        queue = waiting;
    }

    private double Rate(int need) => (double)lived.Needs[need].Visits / lived.Needs[need].Duration;

    private static void Note(List<int>?[] byDay, int onDay, int need)
    {
        byDay[onDay] ??= [];
        byDay[onDay]!.Add(need);
    }

    private double Price(int need, int offer, int position)
    {
        var unit = BySource.UnitAt(position, ledger.Units[offer][day]);
        var supply = lived.Offers[offer];
        var capacityCost = (unit.Extra * supply.ExtraCost) + (unit.Overflow * supply.OverflowCost);
        return lived.VisitCost(lived.Needs[need].Youth, offer) + capacityCost;
    }

    private IEnumerable<int> OffersOpenTo(int need, int hostBed)
    {
        var direct = lived.Routes.Direct(need);
        return hostBed < 0 ? direct : lived.Routes.Opened(need, lived.Offers[hostBed].Organization).Concat(direct);
    }

    /// <summary>
    /// Chooses the organization by what its caseload leaves room for. False if a better slot is worth waiting for.
    /// </summary>
    private bool Begin(int need)
    {
        var bed = lived.BedNeedOf(lived.Needs[need].Youth);
        var host = bed < 0 ? -1 : ledger.Offers[bed];
        var lastChance = day == lived.Needs[need].Latest;
        var isWaiting = bed >= 0 && host < 0 && !ledger.Refused[bed];
        if (isWaiting && !lastChance)
        {
            return false;
        }

        // The cheapest visit today, and the cheapest on a usual day.
        var best = -1;
        var now = double.PositiveInfinity;
        var soon = double.PositiveInfinity;
        foreach (var offer in OffersOpenTo(need, host))
        {
            var usual = (int)(caseload[offer] + Rate(need) - 1e-9);
            soon = Math.Min(soon, Price(need, offer, usual));
            var price = Price(need, offer, Math.Max(usual, today[offer]));
            if (price < now)
            {
                best = offer;
                now = price;
            }
        }

        if (best < 0)
        {
            ledger.Refuse(need);
            Missed += isWaiting && !lived.Routes.IsAlwaysUnmet(need) ? 1 : 0;
            return true;
        }

        if (soon < now && !lastChance)
        {
            return false;
        }

        ledger.Start(need, best, day);
        caseload[best] += Rate(need);
        turn[need] = started++;
        Note(ending, day + lived.Needs[need].Duration, need);
        Visit(need);
        return true;
    }

    // A visit takes the first day of its window that has a free slot, and on the last day whatever there is.
    private void Continue(int need)
    {
        var terms = lived.Needs[need];
        var days = ledger.Days[need]!;
        var offer = ledger.Offers[need];
        var service = lived.ServiceOf(need);
        var lastOfWindow =
            service.Schedule == Schedule.Periodic
                ? terms.Beat(days.Count) + terms.Tolerance(service)
                : terms.Beat(days.Count + 1) - 1;
        if (today[offer] < ledger.Units[offer][day].Free || day == days[0] + lastOfWindow)
        {
            Visit(need);
        }
        else
        {
            Note(due, day + 1, need);
        }
    }

    private void Visit(int need)
    {
        ledger.Serve(need, day, today[ledger.Offers[need]]++);
        var terms = lived.Needs[need];
        var days = ledger.Days[need]!;
        if (days.Count < terms.Visits)
        {
            var firstOfWindow = terms.Beat(days.Count) - terms.Tolerance(lived.ServiceOf(need));
            Note(due, days[0] + firstOfWindow, need);
        }
    }
}
