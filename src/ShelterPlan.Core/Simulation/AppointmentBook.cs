using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Plans;

namespace ShelterPlan.Core.Simulation;

/// <summary>
/// The offer of beds that a youth has from a day on, or <see cref="Routes.NoHost"/> for one who has none.
/// </summary>
internal readonly record struct BedAssignment(int Offer, int Day);

/// <summary>
/// Books visits first come, first served, each when it falls due. It knows how often a youth comes, and never for how
/// long, so nothing is held for days ahead.
/// </summary>
internal sealed class AppointmentBook
{
    private readonly Case listed;
    private readonly DayUnits[][] units;
    private readonly Func<int, BedAssignment> hostingOf;

    // By need: how it has fared so far, and the days of its visits.
    private readonly NeedResult[] results;
    private readonly List<int>?[] visits;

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

    /// <summary>Books the whole period.</summary>
    /// <param name="listed">The youth and their needs.</param>
    /// <param name="units">By offer and day, what there is.</param>
    /// <param name="hostingOf">
    /// By youth, what came of the need for a bed. It is looked at only once its day has come.
    /// </param>
    public AppointmentBook(Case listed, DayUnits[][] units, Func<int, BedAssignment> hostingOf)
    {
        this.listed = listed;
        this.units = units;
        this.hostingOf = hostingOf;
        results = new NeedResult[listed.Needs.Length];
        visits = new List<int>?[listed.Needs.Length];
        asking = Enumerable
            .Range(0, listed.Needs.Length)
            .Where(n => !listed.ServiceOf(n).IsBed)
            .ToLookup(n => listed.Needs[n].Earliest);
        due = new List<int>?[listed.Horizon + 2];
        ending = new List<int>?[listed.Horizon + 2];
        today = new int[listed.Offers.Length];
        caseload = new double[listed.Offers.Length];
        turn = new int[listed.Needs.Length];
        for (day = 1; day <= listed.Horizon; day++)
        {
            BookDay();
        }
    }

    /// <summary>Needs that a host could have served, but whose window closed before the youth had one.</summary>
    public int Missed { get; private set; }

    public NeedResult Result(int need) => results[need];

    public ImmutableArray<int> Days(int need) => [.. visits[need] ?? []];

    private void BookDay()
    {
        Array.Clear(today);
        foreach (var need in ending[day] ?? [])
        {
            caseload[results[need].Offer] -= Rate(need);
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

    private double Rate(int need) => (double)listed.Needs[need].Visits / listed.Needs[need].Duration;

    private static void Note(List<int>?[] byDay, int onDay, int need)
    {
        byDay[onDay] ??= [];
        byDay[onDay]!.Add(need);
    }

    private double Price(int need, int offer, int position)
    {
        var unit = BySource.UnitAt(position, units[offer][day]);
        return unit.Spending(listed.Offers[offer], listed.VisitCost(listed.Needs[need].Youth, offer));
    }

    private IEnumerable<int> OffersOpenTo(int need, int hostBed)
    {
        var direct = listed.Routes.Direct(need);
        return hostBed < 0 ? direct : listed.Routes.Opened(need, listed.Offers[hostBed].Organization).Concat(direct);
    }

    /// <summary>
    /// Chooses the organization by what its caseload leaves room for. False if a better slot is worth waiting for.
    /// </summary>
    private bool Begin(int need)
    {
        var hosting = hostingOf(listed.Needs[need].Youth);
        var isWaiting = hosting.Day > day;
        var host = isWaiting ? Routes.NoHost : hosting.Offer;
        var lastChance = day == listed.Needs[need].Latest;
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
            results[need] = new NeedResult(Offer: -1, BySource.OfUnmet(listed.Needs[need].Visits), Wait: 0);
            Missed += isWaiting && !listed.Routes.IsAlwaysUnmet(need) ? 1 : 0;
            return true;
        }

        if (soon < now && !lastChance)
        {
            return false;
        }

        results[need] = new NeedResult(best, Units: default, Wait: day - listed.Needs[need].Earliest);
        visits[need] = new List<int>(listed.Needs[need].Visits);
        caseload[best] += Rate(need);
        turn[need] = started++;
        Note(ending, day + listed.Needs[need].Duration, need);
        Visit(need);
        return true;
    }

    // A visit takes the first day of its window that has a free slot, and on the last day whatever there is.
    private void Continue(int need)
    {
        var terms = listed.Needs[need];
        var days = visits[need]!;
        var offer = results[need].Offer;
        var service = listed.ServiceOf(need);
        var lastOfWindow =
            service.Schedule == Schedule.Periodic
                ? terms.Beat(days.Count) + terms.Tolerance(service)
                : terms.Beat(days.Count + 1) - 1;
        if (today[offer] < units[offer][day].Free || day == days[0] + lastOfWindow)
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
        var offer = results[need].Offer;
        var unit = BySource.UnitAt(today[offer]++, units[offer][day]);
        results[need] = results[need] with { Units = results[need].Units.Plus(unit) };
        visits[need]!.Add(day);
        var terms = listed.Needs[need];
        var days = visits[need]!;
        if (days.Count < terms.Visits)
        {
            var firstOfWindow = terms.Beat(days.Count) - terms.Tolerance(listed.ServiceOf(need));
            Note(due, days[0] + firstOfWindow, need);
        }
    }
}
