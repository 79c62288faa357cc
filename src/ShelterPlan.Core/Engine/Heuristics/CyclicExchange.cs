using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ShelterPlan.Core.Engine.Lagrangian;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Engine.Heuristics;

/// <summary>
/// A cyclic-exchange neighbourhood: it shares out the residents of two shelters anew, with their
/// starts fixed, by a <see cref="CycleCancelling"/>. For beds alone that is exact. A youth's other needs ride along at
/// what they would cost at the other shelter now, and since youth who move together may want the same slot, each move
/// is priced on the working solution and taken back if it is dearer. Ties are broken at random, which opens new moves
/// for the next pair. Costs are the working solution's prices, true or blended. Each thread needs its own.
/// </summary>
internal sealed class CyclicExchange
{
    private const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    // Savings below this share of the noise are rounding.
    private const double MarginOfNoise = 1e-4;

    private readonly Instance instance;
    private readonly WorkingSolution working;
    private readonly YouthPricer pricer;
    private readonly CycleCancelling flow;
    private readonly Undo undo;
    private readonly Func<List<int>, bool> tryMove;
    private readonly List<int>?[] residents;
    private int firstBed;
    private int secondBed;

    /// <summary>Needs at the offers that are fenced for <paramref name="pricer"/> stay where they are.</summary>
    public CyclicExchange(Instance instance, WorkingSolution working, YouthPricer pricer)
    {
        this.instance = instance;
        this.working = working;
        this.pricer = pricer;
        flow = new CycleCancelling(instance, working);
        undo = new Undo(instance, working);
        tryMove = TryMove;
        residents = new List<int>?[instance.Offers.Length];
    }

    public long Visits => flow.Visits;

    /// <summary>Pairs these bed offers at random, and splits each pair's residents among these youth.</summary>
    [MethodImpl(Hot)]
    public void Run(List<int> beds, List<int> youth, ref RandomStream random)
    {
        foreach (var bed in beds)
        {
            (residents[bed] ??= []).Clear();
        }

        foreach (var one in youth)
        {
            if (instance.Case.Routes.Beds(one).Length > 1)
            {
                residents[working.Plan.Offers[StayOf(one)]]!.Add(one);
            }
        }

        random.Shuffle(CollectionsMarshal.AsSpan(beds));
        Span<int> unpaired = stackalloc int[instance.Case.Tables.Services.Length];
        unpaired.Fill(-1);
        foreach (var bed in beds)
        {
            ref var partner = ref unpaired[instance.Case.Offers[bed].Service];
            if (partner < 0)
            {
                partner = bed;
                continue;
            }

            firstBed = partner;
            secondBed = bed;
            partner = -1;
            flow.Arcs.Clear();
            AddArcs(firstBed, secondBed, ref random);
            AddArcs(secondBed, firstBed, ref random);
            flow.Solve(firstBed, secondBed, MarginOfNoise * instance.TieNoise, tryMove);
        }
    }

    private int StayOf(int youth) => instance.Case.NeedsOf(youth).First;

    [MethodImpl(Hot)]
    private void AddArcs(int home, int other, ref RandomStream random)
    {
        foreach (var youth in residents[home]!)
        {
            if (!instance.Case.Eligibility.OpenTo(youth)[instance.Offers[other].Organization])
            {
                continue;
            }

            var need = StayOf(youth);
            ref readonly var stay = ref instance.Needs[need];
            var nights = (instance.VisitCost(stay, other) - instance.VisitCost(stay, home)) * stay.Visits;
            var cost = nights + ServicesCostOfMoving(youth, other) + ((random.Uniform() - 0.5) * instance.TieNoise);
            var arrival = stay.Earliest + working.Plan.Wait(need);
            var departure = arrival + stay.Duration;
            flow.Arcs.Add(
                home == firstBed
                    ? new StayArc(youth, arrival, departure, cost)
                    : new StayArc(youth, departure, arrival, cost)
            );
        }
    }

    /// <summary>Infinite if a need would then have only a fenced offer to go to.</summary>
    [MethodImpl(Hot)]
    private double ServicesCostOfMoving(int youth, int bed)
    {
        var (stay, end) = instance.Case.NeedsOf(youth);
        if (end == stay + 1)
        {
            return 0;
        }

        double now = 0;
        for (var need = stay + 1; need < end; need++)
        {
            if (IsMovable(need))
            {
                working.Shift(need, -1);
                now += working.PriceOf(need);
            }
        }

        pricer.Begin(youth, working.Prices, working.Plan.Offers);
        var there = pricer.ServicesAt(bed);
        for (var need = stay + 1; need < end; need++)
        {
            if (IsMovable(need))
            {
                working.Shift(need, +1);
            }
        }

        return there - now;
    }

    private bool IsMovable(int need) => working.Plan.Offers[need] < 0 || !pricer.IsFenced(working.Plan.Offers[need]);

    /// <summary>Sends each youth to the other bed, and keeps that unless it costs more.</summary>
    [MethodImpl(Hot)]
    private bool TryMove(List<int> movers)
    {
        undo.Clear();
        double added = 0;
        double removed = 0;
        foreach (var youth in movers)
        {
            var (stay, end) = instance.Case.NeedsOf(youth);
            for (var need = stay; need < end; need++)
            {
                if (IsMovable(need))
                {
                    undo.Remember(need);
                    working.Shift(need, -1);
                    removed += working.PriceOf(need);
                }
            }
        }

        foreach (var youth in movers)
        {
            var (stay, end) = instance.Case.NeedsOf(youth);
            var bed = working.Plan.Offers[stay] == firstBed ? secondBed : firstBed;
            working.Plan.Offers[stay] = bed;
            added += working.PriceOf(stay);
            working.Shift(stay, +1);
            if (end > stay + 1)
            {
                pricer.Begin(youth, working.Prices, working.Plan.Offers);
                added += pricer.ServicesAt(bed);
                working.Place(youth, pricer);
            }
        }

        if (added > removed * (1 + 1e-12))
        {
            undo.Restore();
            return false;
        }

        return true;
    }
}
