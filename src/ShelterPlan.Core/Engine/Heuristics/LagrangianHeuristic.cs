using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Engine.Lagrangian;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Engine.Heuristics;

/// <summary>The neighbourhood of a sweep.</summary>
internal enum Neighbourhood
{
    /// <summary>Stays are kept, and each youth plans the other needs again.</summary>
    Appointments,

    /// <summary>Each youth plans everything again.</summary>
    Relocate,

    /// <summary>
    /// Pairs of shelters split their residents anew, and then youth with more than a host to choose take their turns.
    /// </summary>
    CyclicExchange,
}

/// <summary>
/// Turns multipliers into a plan. Youth take turns to re-plan at a blend of the multipliers and the true marginal cost,
/// while the multipliers go on learning from the loads. Early on, they rule and one youth can push another out, who
/// pushes a third, as in an ejection chain. At the end only true costs count.
/// </summary>
internal sealed class LagrangianHeuristic(
    Instance instance,
    ThreadTeam team,
    SubgradientMethod dual,
    WorkingSolution working,
    GuidingPrices guide,
    RandomStream random,
    Func<bool> stop
)
{
    private const int SettlingSweeps = 3;

    private readonly Districts districts = new(instance, dual.Steps);

    /// <summary>The arcs and nodes that cyclic exchanges have visited so far.</summary>
    public long FlowVisits =>
        Enumerable.Range(0, districts.Count).Sum(district => districts[district].Exchange?.Visits ?? 0);

    /// <summary>Gives every youth one turn. <paramref name="stage"/> runs from 0 to 1 over a run.</summary>
    public void Sweep(double stage, Neighbourhood neighbourhood) =>
        InDistricts(
            (district, stream) =>
            {
                var cooling =
                    neighbourhood == Neighbourhood.CyclicExchange ? district.WithExchanges : district.Annealing;
                cooling.MoveTo(stage);
                foreach (var row in district.Rows)
                {
                    guide.Reprice(row, cooling.Of(row), ref stream);
                }

                Move(district, neighbourhood, ref stream);
            }
        );

    /// <summary>A few turns at true costs, which the working solution then holds.</summary>
    public void Settle(Neighbourhood neighbourhood)
    {
        working.UseTrueCosts();
        for (var sweep = 0; sweep < SettlingSweeps && !stop(); sweep++)
        {
            InDistricts((district, stream) => Move(district, neighbourhood, ref stream));
        }
    }

    private void Move(District district, Neighbourhood neighbourhood, ref RandomStream stream)
    {
        if (neighbourhood == Neighbourhood.CyclicExchange)
        {
            district.Exchange ??= new CyclicExchange(instance, working, district.Pricer);
            district.Exchange.Run(district.Beds, district.Youth, ref stream);
            district.Youth.RemoveAll(HasOnlyHostToChoose);
        }

        Turns(district, neighbourhood == Neighbourhood.Appointments, ref stream);
    }

    private bool HasOnlyHostToChoose(int youth)
    {
        var (first, end) = instance.Case.NeedsOf(youth);
        return end == first + 1 && instance.Needs[first] is { Schedule: Schedule.Bed, Starts: 1 };
    }

    private void InDistricts(Action<District, RandomStream> work)
    {
        districts.Redraw(working.Plan, ref random);
        var stream = random.For(random.Below(int.MaxValue));
        team.Run(districts.Count, 1, (_, district, _) => work(districts[district], stream.For(district)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Turns(District district, bool keepsStays, ref RandomStream stream)
    {
        var pricer = district.Pricer;
        var offers = working.Plan.Offers;
        var turns = CollectionsMarshal.AsSpan(district.Youth);
        stream.Shuffle(turns);
        foreach (var youth in turns)
        {
            var (first, end) = instance.Case.NeedsOf(youth);
            for (var need = first; need < end; need++)
            {
                if (offers[need] >= 0 && !pricer.IsFenced(offers[need]))
                {
                    working.Shift(need, -1);
                }
            }

            pricer.Begin(youth, working.Prices, offers);
            var bed = instance.Needs[first].Schedule == Schedule.Bed ? offers[first] : Routes.NoHost;
            pricer.TryHost(bed);
            if (!keepsStays)
            {
                dual.Candidates.Try(pricer, youth, ref stream, bed);
            }
            else if (bed >= 0)
            {
                pricer.PinBed();
                working.Shift(first, +1);
            }

            working.Place(youth, pricer);
        }
    }
}
