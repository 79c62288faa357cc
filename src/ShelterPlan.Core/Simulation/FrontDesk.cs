using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Plans;
using ShelterPlan.Core.Populations;

namespace ShelterPlan.Core.Simulation;

/// <summary>Gives out beds one night at a time. It learns of a youth on the day of asking, and of a stay's end on the morning after.</summary>
internal sealed class FrontDesk
{
    private const int InOverflow = int.MaxValue;

    private readonly Ledger ledger;
    private readonly Case lived;
    private readonly SimulationOptions options;
    private readonly Membership? priority;
    private readonly ILookup<int, int> asking;
    private readonly Dictionary<int, (List<int> Inside, List<int> Overflow)> shelters = [];
    private readonly int[] accepted;
    private readonly int[] rules;
    private List<int> queue = [];
    private int day;

    public FrontDesk(Ledger ledger, SimulationOptions options)
    {
        (this.ledger, lived, this.options) = (ledger, ledger.Case, options);
        var tables = lived.Tables;
        priority = options.Priority is null ? null : new Membership(options.Priority, tables.Attributes);
        asking = Enumerable
            .Range(0, tables.Youth.Length)
            .OrderBy(y => tables.Youth[y].ArrivalDay)
            .Select(lived.BedNeedOf)
            .Where(n => n >= 0)
            .ToLookup(n => lived.Needs[n].Earliest);
        foreach (
            var (offer, _) in lived
                .Offers.Index()
                .Where(o =>
                    tables.Services[o.Item.Service].IsBed && tables.Organizations[o.Item.Organization].IsShelter
                )
        )
        {
            shelters[offer] = ([], []);
        }

        accepted = new int[tables.Organizations.Length];
        rules = new int[accepted.Length];
        tables.Eligibility.ToList().ForEach(rule => rules[lived.OrganizationIndex[rule.Organization]]++);
        Nights = new BySource[lived.Horizon + 1];
    }

    /// <summary>By night, who slept where. Unmet counts those with no bed: waiting, turned away or accepted nowhere.</summary>
    public BySource[] Nights { get; }

    public void Live(int today)
    {
        day = today;
        foreach (var (offer, (inside, overflow)) in shelters)
        {
            Morning(offer, inside, overflow);
        }

        foreach (var need in asking[day])
        {
            queue.Add(need);
            var open = lived.Doors.OpenTo(lived.Needs[need].Youth);
            for (var organization = 0; organization < open.Length; organization++)
            {
                accepted[organization] += open[organization] ? 1 : 0;
            }
        }

        queue = [.. queue.OrderBy(need => !IsPriority(need)).Where(need => !Place(need))];
        Nights[day] = Nights[day].Plus(new BySource(0, 0, 0, queue.Count));
        foreach (var (inside, overflow) in shelters.Values)
        {
            for (var i = 0; i < inside.Count + overflow.Count; i++)
            {
                Nights[day] = Nights[day]
                    .Plus(
                        i < inside.Count
                            ? ledger.Serve(inside[i], day, i)
                            : ledger.Serve(overflow[i - inside.Count], day, InOverflow)
                    );
            }
        }
    }

    private bool IsPriority(int need) =>
        priority?.Holds(lived.Tables.Youth[lived.Needs[need].Youth].Values.AsSpan()) ?? false;

    /// <summary>The beds that this youth could take at an offer tonight, extra ones included.</summary>
    private long Spare(int offer, int need) =>
        (long)ledger.Units[offer][day].Free
        + ledger.Units[offer][day].Room
        - shelters[offer].Inside.Count
        - (options.Policy == Policy.Reserve && !IsPriority(need) ? options.Reserve : 0);

    // Those who left free their beds, and a shelter's own overflow youth have first call on them.
    private void Morning(int offer, List<int> inside, List<int> overflow)
    {
        bool HasLeft(int need) => ledger.Days[need]!.Count == lived.Needs[need].Duration;

        inside.RemoveAll(HasLeft);
        overflow.RemoveAll(HasLeft);
        while (inside.Count - ledger.Units[offer][day].Free > ledger.Units[offer][day].Room)
        {
            overflow.Insert(0, inside[^1]);
            inside.RemoveAt(inside.Count - 1);
        }

        foreach (
            var need in overflow.Count == 0
            || inside.Count - ledger.Units[offer][day].Free == ledger.Units[offer][day].Room
                ? []
                : overflow.OrderBy(need => !IsPriority(need)).ToList()
        )
        {
            if (Spare(offer, need) > 0)
            {
                overflow.Remove(need);
                inside.Add(need);
            }
        }
    }

    /// <summary>False if the youth goes on waiting.</summary>
    private bool Place(int need)
    {
        var beds = lived.Routes.Direct(need);
        var free = beds.Where(offer => Spare(offer, need) > 0).ToList();
        if (free.Count == 0 && beds.Length > 0 && day < Deadline(need))
        {
            return false;
        }

        if (free.Count == 0 && (beds.Length == 0 || options.TurnAway))
        {
            ledger.Refuse(need);
            ledger.Waits[need] = day - lived.Needs[need].Earliest;
            for (var night = day; night < day + lived.Needs[need].Duration; night++)
            {
                Nights[night] = Nights[night].Plus(new BySource(0, 0, 0, 1));
            }

            return true;
        }

        var chosen =
            free.Count > 0
                ? free.MinBy(Rank)
                : beds.MinBy(offer =>
                    (
                        lived.Offers[offer].OverflowCost + lived.VisitCost(lived.Needs[need].Youth, offer),
                        OverflowPerBed(offer)
                    )
                );
        ledger.Start(need, chosen, day);
        (free.Count > 0 ? shelters[chosen].Inside : shelters[chosen].Overflow).Add(need);
        return true;
    }

    // An existing bed anywhere comes before an extra one, and a shelter's own before an unlimited supply such as a hotel.
    private (bool NeedsExtra, bool IsUnlimited, int Accepted, int Rules, long Taken) Rank(int offer)
    {
        var (terms, organization, restrictive) = (
            ledger.Units[offer][day],
            lived.Offers[offer].Organization,
            options.Policy == Policy.MostRestrictive
        );
        var taken = (long)shelters[offer].Inside.Count - terms.Free;
        return (
            taken >= 0,
            terms.Capacity == Offer.Unlimited,
            restrictive ? accepted[organization] : 0,
            restrictive ? -rules[organization] : 0,
            taken >= 0 ? taken - terms.Room : taken
        );
    }

    private double OverflowPerBed(int offer) =>
        (shelters[offer].Overflow.Count + 1.0) / (shelters[offer].Inside.Count + 1);

    // A youth stops waiting when a service that only a host can give would otherwise be missed.
    private int Deadline(int bed)
    {
        var need = lived.Needs[bed];
        var deadline = (int)Math.Min(need.Latest, (long)need.Earliest + (options.Patience ?? Limits.Day));
        for (var other = bed + 1; other < lived.NeedsOf(need.Youth).End && !options.TurnAway; other++)
        {
            deadline =
                lived.Routes.Direct(other).Length == 0
                && lived.Needs[other].Latest >= need.Earliest
                && !lived.Routes.IsAlwaysUnmet(other)
                    ? Math.Min(deadline, lived.Needs[other].Latest)
                    : deadline;
        }

        return deadline;
    }
}
