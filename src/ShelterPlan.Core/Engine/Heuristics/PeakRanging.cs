using ShelterPlan.Core.Engine.Lagrangian;
using ShelterPlan.Core.Plans;

namespace ShelterPlan.Core.Engine.Heuristics;

/// <summary>
/// Modelling to generate alternatives: pushes each shelter's peak of added beds down, and then up, by the cheapest
/// relocations that fit in a slack on the cost. Each end is that of a real plan, so the true range can only be wider.
/// </summary>
internal sealed class PeakRanging
{
    private const int MostShelters = 12;
    private const int MostOtherHosts = 8;

    // The needs that may be priced to rank the moves of one shelter in one direction.
    private const int MostPricings = 12_000;
    private readonly Instance instance;
    private readonly WorkingSolution working;
    private readonly YouthPricer pricer;
    private readonly Undo undo;
    private readonly double slack;
    private readonly int[] guests;
    private readonly ILookup<int, int> rowsOf;

    private PeakRanging(Instance instance, WorkingSolution working)
    {
        this.instance = instance;
        this.working = working;
        pricer = new YouthPricer(instance);
        undo = new Undo(instance, working);
        slack = (Shortage.NearlyEqual * working.Cost()) + instance.Tolerance;
        guests = [.. instance.Youth.Where(youth => instance.Case.Routes.Beds(youth).Length > 1)];
        rowsOf = Enumerable
            .Range(1, instance.Rows - 1)
            .Where(row => instance.Case.IsShelterBed(instance.OfferOfRow[row]))
            .ToLookup(row => instance.OfferOf(row).Organization);
    }

    /// <summary>By organization, for those with the highest peaks. The plan must be at its true costs.</summary>
    public static Dictionary<int, PeakRange> Of(Instance instance, WorkingSolution plan)
    {
        var ranging = new PeakRanging(instance, plan);
        var shelters = ranging
            .rowsOf.Select(rows => rows.Key)
            .OrderByDescending(shelter => ranging.PeakOf(shelter).Beds)
            .ToList();
        if (shelters.Count == 0 || ranging.PeakOf(shelters[0]).Beds == 0)
        {
            return [];
        }

        return shelters
            .Take(MostShelters)
            .ToDictionary(
                shelter => shelter,
                shelter => new PeakRange(ranging.Lowest(shelter), ranging.Highest(shelter))
            );
    }

    private int Lowest(int shelter)
    {
        var moves = Ranked(guests.Where(youth => HostOf(youth) == shelter), shelter, isInward: false);
        var left = slack;
        var peak = PeakOf(shelter);
        var least = peak.Beds;
        while (peak.Beds > 0 && moves.FindIndex(move => Covers(move.Youth, peak.Night)) is >= 0 and var next)
        {
            left -= Try(moves[next], shelter, isInward: false, left);
            moves.RemoveAt(next);
            peak = PeakOf(shelter);
            least = Math.Min(least, peak.Beds);
        }

        TakeBack();
        return least;
    }

    private int Highest(int shelter)
    {
        var peak = PeakOf(shelter);
        var most = peak.Beds;
        var left = slack;
        var others = guests.Where(youth => HostOf(youth) != shelter && Covers(youth, peak.Night));
        foreach (var move in Ranked(others, shelter, isInward: true))
        {
            left -= Try(move, shelter, isInward: true, left);
            most = Math.Max(most, PeakOf(shelter).Beds);
        }

        TakeBack();
        return most;
    }

    private List<Relocation> Ranked(IEnumerable<int> youth, int shelter, bool isInward)
    {
        var moves = new List<Relocation>();
        var pricings = 0;
        var night = PeakOf(shelter).Night;
        foreach (var one in youth.OrderByDescending(one => Covers(one, night)).TakeWhile(_ => pricings < MostPricings))
        {
            pricings += instance.Case.NeedsOf(one).Count * Hosts(one, shelter, isInward).Count();
            moves.Add(new Relocation(one, Lift(one, shelter, isInward)));
            Shift(one, +1);
        }

        return [.. moves.Where(move => move.Cost <= slack).OrderBy(move => move.Cost)];
    }

    /// <summary>Makes a move if it still costs no more than is left, and gives what it cost.</summary>
    private double Try(Relocation move, int shelter, bool isInward, double left)
    {
        var cost = Lift(move.Youth, shelter, isInward);
        if (cost > left)
        {
            Shift(move.Youth, +1);
            return 0;
        }

        var (first, end) = instance.Case.NeedsOf(move.Youth);
        for (var need = first; need < end; need++)
        {
            undo.Remember(need);
        }

        working.Place(move.Youth, pricer);
        return cost;
    }

    /// <summary>
    /// Takes a youth off the loads, leaves the best other plan in the pricer, and gives what more it costs.
    /// </summary>
    private double Lift(int youth, int shelter, bool isInward)
    {
        Shift(youth, -1);
        var (first, end) = instance.Case.NeedsOf(youth);
        var now = Enumerable.Range(first, end - first).Sum(working.PriceOf);
        pricer.Begin(youth, working.Prices);
        foreach (var bed in Hosts(youth, shelter, isInward))
        {
            pricer.TryHost(bed);
        }

        return pricer.Cost - now;
    }

    // Youth begin at different hosts, so that among many they do not all try the same few.
    private IEnumerable<int> Hosts(int youth, int shelter, bool isInward)
    {
        var beds = instance.Case.Routes.Beds(youth);
        if (isInward)
        {
            var own = instance.Case.OfferOf(shelter, instance.Needs[instance.Case.BedNeedOf(youth)].Service);
            return beds.AsSpan().Contains(own) ? [own] : [];
        }

        return beds.Select((_, i) => beds[(i + youth) % beds.Length])
            .Where(bed => instance.Offers[bed].Organization != shelter)
            .Take(MostOtherHosts);
    }

    private void Shift(int youth, int by)
    {
        var (first, end) = instance.Case.NeedsOf(youth);
        for (var need = first; need < end; need++)
        {
            working.Shift(need, by);
        }
    }

    private void TakeBack()
    {
        undo.Restore();
        undo.Clear();
    }

    private int HostOf(int youth) => instance.Offers[working.Plan.Offers[instance.Case.BedNeedOf(youth)]].Organization;

    private bool Covers(int youth, int night)
    {
        var need = instance.Case.BedNeedOf(youth);
        var start = instance.Needs[need].Earliest + working.Plan.Wait(need);
        return start <= night && night < start + instance.Needs[need].Duration;
    }

    /// <summary>With no added beds, the night is the one that comes nearest to needing any.</summary>
    private Peak PeakOf(int shelter)
    {
        int[] rows = [.. rowsOf[shelter]];
        var peak = new Peak(Night: 1, Beds: 0);
        var nearest = int.MinValue;
        for (var night = 1; night <= instance.Case.Horizon; night++)
        {
            var added = 0;
            var closest = int.MinValue;
            foreach (var row in rows)
            {
                var beyond = working.Loads[instance.Cell(row, night)] - instance.Free[instance.Cell(row, night)];
                added += Math.Max(0, beyond);
                closest = Math.Max(closest, beyond);
            }

            if (added > peak.Beds || (peak.Beds == 0 && closest > nearest))
            {
                peak = new Peak(night, added);
                nearest = closest;
            }
        }

        return peak;
    }

    private readonly record struct Peak(int Night, int Beds);

    private sealed record Relocation(int Youth, double Cost);
}
