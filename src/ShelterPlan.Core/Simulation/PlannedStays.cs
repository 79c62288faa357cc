using System.Runtime.InteropServices;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Populations;

namespace ShelterPlan.Core.Simulation;

/// <summary>
/// The stays as a plan has them, for a simulation with overflow. Those of the warm-up are asked for on day 1, and each
/// stay of a pathway on its own day.
/// </summary>
internal sealed class PlannedStays
{
    // A plan shortens a stay so that it fits in the period from its latest start. That makes the simulated days a valid
    // plan, but with longer windows than this it would empty the beds in the last weeks.
    private const int LongestWindowCut = 7;

    private readonly BedDemand demand;
    private readonly int listed;
    private readonly int horizon;

    public PlannedStays(CaseTables tables, BedDemand demand, bool cutsStays)
    {
        this.demand = demand;
        listed = tables.Youth.Length;
        horizon = tables.HorizonDays;
        var hasLongWindows = StartWindows.LongestDrawn(tables) > LongestWindowCut || demand.Patience.IsAssumed;
        CutsStays = cutsStays || !hasLongWindows;

        bool Crosses(Need need) =>
            need.EarliestStart <= horizon && need.LatestStart > horizon && tables.IsBed(need.Service);
        EndsWaits = CutsStays && horizon > 1 && (StartWindows.LongestDrawn(tables) > 0 || tables.Needs.Any(Crosses));
    }

    /// <summary>Whether the period's end cuts waits and stays, so that they are just those of a plan.</summary>
    public bool CutsStays { get; }

    /// <summary>Whether the period's end puts waiting youth in overflow, which makes a peak that is not real.</summary>
    public bool EndsWaits { get; }

    /// <summary>The bed needs of a sampled case, whose steps are in the order of those needs.</summary>
    public YouthDraw Of(Case sampled)
    {
        var tables = sampled.Tables;
        var stays = tables.Needs.Where(need => sampled.Tables.Services[sampled.ServiceIndex[need.Service]].IsBed);
        var typed = stays.ToDictionary(need => sampled.YouthIndex[need.Youth]);
        var steps = Step.NewList();
        var queue = new List<Queued>();
        var person = -1;
        for (var youth = 0; youth < tables.Youth.Length; youth++)
        {
            person += tables.Youth[youth].IsLaterStay ? 0 : 1;
            if (sampled.BedNeedOf(youth) is not (>= 0 and var need))
            {
                continue;
            }

            var own = tables.Youth[youth];
            var bedNeed = typed[youth];
            var service = sampled.Needs[need].Service;
            var window = bedNeed.LatestStart - bedNeed.EarliestStart;
            var from = From(sampled, youth);
            var entry = new Entry(
                person,
                steps.Count,
                (short)bedNeed.EarliestStart,
                (short)own.ArrivalDay,
                (short)from
            );
            var isAsking = person >= listed && PathwayNodes.IsOutside(from);
            var step = new Step((short)service, (short)bedNeed.DurationDays)
            {
                Patience = isAsking ? demand.Patience.OfDrawn(service, window) : demand.Patience.OfListed(window),
                Next = Step.ForGood(PathwayNodes.Left),
                Class = demand.Classes.NumberOf(own.Values.AsSpan(), service),
            };
            AsPlanned(ref entry, ref step, window);
            step = step with { Patience = (short)Math.Min(step.Patience, DaysUntilHostIsNeeded(sampled, need)) };
            steps.Add(step);
            queue.Add(new Queued(entry, own.HadBed, person < listed ? own.Id : null));
        }

        List<Entry> entries = [.. InOrder(queue)];
        return YouthDraw.Of(CollectionsMarshal.AsSpan(entries), steps, person + 1, demand.Days);
    }

    /// <summary>Whether a bed need of a sampled case is of a youth who has no bed, and asks for one.</summary>
    public static bool IsRequest(Case sampled, int need) =>
        PathwayNodes.IsOutside(From(sampled, sampled.Needs[need].Youth));

    /// <summary>Moves a stay of the warm-up to day 1, and ends one with a start window as a plan does.</summary>
    public void AsPlanned(ref Entry entry, ref Step step, int window)
    {
        if (entry.Day < 1)
        {
            step = step with { Days = (short)(step.Days + entry.Day - 1), Patience = 0 };
            entry = entry with { Day = 1, Arrived = 1, From = PathwayNodes.Resident };
        }
        else if (CutsStays && window > 0)
        {
            var latest = Math.Min(entry.Day + window, horizon);
            step = step with
            {
                Days = (short)Math.Min(step.Days, horizon - latest + 1),
                Patience = (short)Math.Min(step.Patience, latest - entry.Day),
            };
        }
    }

    /// <summary>Those who had a bed last night go first, and listed youth before drawn ones.</summary>
    private static IEnumerable<Entry> InOrder(List<Queued> queue) =>
        queue
            .OrderBy(one => !one.HadBed)
            .ThenBy(one => one.Entry.Arrived)
            .ThenBy(one => one.ListedId is null)
            .ThenBy(one => one.ListedId ?? "", Names.Order)
            .Select(one => one.Entry);

    private static int From(Case sampled, int youth)
    {
        var own = sampled.Tables.Youth[youth];
        if (own.IsLaterStay)
        {
            return own.HadBed ? sampled.Needs[sampled.BedNeedOf(youth - 1)].Service : PathwayNodes.Left;
        }

        var drawn = sampled.Tables.DrawnResidents;
        var cameEarlier = own.ArrivalDay < 1 && sampled.Needs[sampled.BedNeedOf(youth)].Earliest == 1;
        return own.HadBed || cameEarlier || (youth >= drawn.From && youth <= drawn.To)
            ? PathwayNodes.Resident
            : PathwayNodes.Arrival;
    }

    /// <summary>A youth stops waiting when a service that only a host can give would otherwise be missed.</summary>
    private static int DaysUntilHostIsNeeded(Case sampled, int bed)
    {
        var asks = sampled.Needs[bed].Earliest;
        var days = Limits.Day;
        for (var other = bed + 1; other < sampled.NeedsOf(sampled.Needs[bed].Youth).End; other++)
        {
            var needsHost = sampled.Routes.Direct(other).Length == 0 && !sampled.Routes.IsAlwaysUnmet(other);
            if (needsHost && sampled.Needs[other].Latest >= asks)
            {
                days = Math.Min(days, sampled.Needs[other].Latest - asks);
            }
        }

        return days;
    }

    private sealed record Queued(Entry Entry, bool HadBed, string? ListedId);
}
