using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Simulation;

/// <summary>
/// Books visits first come, first served, each when it falls due. It knows how often a youth comes, and never for how long,
/// so nothing is held for days ahead.
/// </summary>
internal sealed class AppointmentBook
{
    private readonly Ledger ledger;
    private readonly Case lived;
    private readonly List<int>?[] due;
    private readonly ILookup<int, int> asking;
    private readonly List<int>?[] ending;
    private readonly int[] today;
    private readonly double[] caseload;
    private readonly int[] turn;
    private List<int> queue = [];
    private int started;
    private int day;

    public AppointmentBook(Ledger ledger)
    {
        (this.ledger, lived) = (ledger, ledger.Case);
        asking = Enumerable
            .Range(0, lived.Needs.Length)
            .Where(n => !lived.ServiceOf(n).IsBed)
            .ToLookup(n => lived.Needs[n].Earliest);
        (due, ending) = (new List<int>?[lived.Horizon + 2], new List<int>?[lived.Horizon + 2]);
        (today, caseload, turn) = (
            new int[lived.Offers.Length],
            new double[lived.Offers.Length],
            new int[lived.Needs.Length]
        );
    }

    /// <summary>Needs that a host could have served, but whose window closed before the youth had one.</summary>
    public int Missed { get; private set; }

    public void Live(int date)
    {
        day = date;
        Array.Clear(today);
        ending[day]?.ForEach(need => caseload[ledger.Offers[need]] -= Rate(need));
        due[day]?.Sort((a, b) => turn[a] - turn[b]);
        due[day]?.ForEach(Continue);
        queue = [.. queue.Concat(asking[day]).Where(need => !Begin(need))];
    }

    private double Rate(int need) => (double)lived.Needs[need].Visits / lived.Needs[need].Duration;

    private double Price(int need, int offer, int position)
    {
        var (terms, supply) = (ledger.Units[offer][day], lived.Offers[offer]);
        return lived.VisitCost(lived.Needs[need].Youth, offer)
            + (
                position < terms.Free ? 0
                : position - terms.Free < terms.Room ? supply.ExtraCost
                : supply.OverflowCost
            );
    }

    /// <summary>Chooses the organization by what its caseload leaves room for. False if a better slot is worth waiting for.</summary>
    private bool Begin(int need)
    {
        var bed = lived.BedNeedOf(lived.Needs[need].Youth);
        var (host, lastChance) = (bed < 0 ? -1 : ledger.Offers[bed], day == lived.Needs[need].Latest);
        var isWaiting = bed >= 0 && host < 0 && !ledger.Refused[bed];
        if (isWaiting && !lastChance)
        {
            return false;
        }

        var (best, now, soon) = (-1, double.PositiveInfinity, double.PositiveInfinity);
        foreach (
            var offer in host < 0
                ? lived.Routes.Direct(need)
                : lived.Routes.Opened(need, lived.Offers[host].Organization).Concat(lived.Routes.Direct(need))
        )
        {
            var usual = (int)(caseload[offer] + Rate(need) - 1e-9);
            soon = Math.Min(soon, Price(need, offer, usual));
            (best, now) =
                Price(need, offer, Math.Max(usual, today[offer])) is var price && price < now
                    ? (offer, price)
                    : (best, now);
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
        (ending[day + lived.Needs[need].Duration] ??= []).Add(need);
        Visit(need);
        return true;
    }

    // A visit takes the first day of its window that has a free slot, and on the last day whatever there is.
    private void Continue(int need)
    {
        var (terms, days, offer) = (lived.Needs[need], ledger.Days[need]!, ledger.Offers[need]);
        var service = lived.ServiceOf(need);
        var last =
            days[0]
            + (
                service.Schedule == Schedule.Periodic
                    ? terms.Beat(days.Count) + terms.Tolerance(service)
                    : terms.Beat(days.Count + 1) - 1
            );
        if (today[offer] < ledger.Units[offer][day].Free || day == last)
        {
            Visit(need);
        }
        else
        {
            (due[day + 1] ??= []).Add(need);
        }
    }

    private void Visit(int need)
    {
        ledger.Serve(need, day, today[ledger.Offers[need]]++);
        var (terms, days) = (lived.Needs[need], ledger.Days[need]!);
        if (days.Count < terms.Visits)
        {
            (due[days[0] + terms.Beat(days.Count) - terms.Tolerance(lived.ServiceOf(need))] ??= []).Add(need);
        }
    }
}
