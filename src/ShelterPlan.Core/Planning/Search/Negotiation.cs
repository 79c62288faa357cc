using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Planning.Pricing;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Planning.Search;

/// <summary>The neighbourhood of a sweep.</summary>
internal enum Moves
{
    /// <summary>Stays are kept, and each youth plans the other needs again.</summary>
    Appointments,

    /// <summary>Each youth plans everything again.</summary>
    Turns,

    /// <summary>
    /// Pairs of shelters split their residents anew, and then youth with more than a host to choose take their turns.
    /// </summary>
    Resplits,
}

/// <summary>
/// Turns multipliers into a plan. Youth take turns to re-plan at a blend of the multipliers and the true marginal cost,
/// while the multipliers go on learning from the loads. Early on, they rule and one youth can push another out, who
/// pushes a third, as in an ejection chain. At the end only true costs count.
/// </summary>
internal sealed class Negotiation(
    Instance instance,
    Crew crew,
    PriceSearch prices,
    Board board,
    Guide guide,
    Chance chance,
    Func<bool> stop
)
{
    private const int SettlingSweeps = 3;

    private readonly Districts districts = new(instance, prices.Steps);

    /// <summary>The arcs and nodes that re-splits have visited so far.</summary>
    public long FlowVisits =>
        Enumerable.Range(0, districts.Count).Sum(district => districts[district].Resplit?.Visits ?? 0);

    /// <summary>Gives every youth one turn. <paramref name="stage"/> runs from 0 to 1 over a negotiation.</summary>
    public void Sweep(double stage, Moves moves) =>
        InDistricts(
            (district, stream) =>
            {
                district.Firmness.MoveTo(stage, moves == Moves.Resplits);
                foreach (var row in district.Rows)
                {
                    guide.Reprice(row, district.Firmness.Of(row), ref stream);
                }

                Move(district, moves, ref stream);
            }
        );

    /// <summary>A few turns at true costs, which the board then holds.</summary>
    public void Settle(Moves moves)
    {
        board.UseTrueCosts();
        for (var sweep = 0; sweep < SettlingSweeps && !stop(); sweep++)
        {
            InDistricts((district, stream) => Move(district, moves, ref stream));
        }
    }

    private void Move(District district, Moves moves, ref Chance stream)
    {
        if (moves == Moves.Resplits)
        {
            district.Resplit ??= new Resplit(instance, board, district.Pricer);
            district.Resplit.Run(district.Beds, district.Youth, ref stream);
            district.Youth.RemoveAll(HasOnlyHostToChoose);
        }

        Turns(district, moves == Moves.Appointments, ref stream);
    }

    private bool HasOnlyHostToChoose(int youth)
    {
        var (first, end) = instance.Case.NeedsOf(youth);
        return end == first + 1 && instance.Needs[first] is { Schedule: Schedule.Bed, Starts: 1 };
    }

    private void InDistricts(Action<District, Chance> work)
    {
        districts.Redraw(board.Plan, ref chance);
        var stream = chance.For(chance.Below(int.MaxValue));
        crew.Run(districts.Count, 1, (_, district, _) => work(districts[district], stream.For(district)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Turns(District district, bool keepsStays, ref Chance stream)
    {
        var pricer = district.Pricer;
        var offers = board.Plan.Offers;
        var turns = CollectionsMarshal.AsSpan(district.Youth);
        stream.Shuffle(turns);
        foreach (var youth in turns)
        {
            var (first, end) = instance.Case.NeedsOf(youth);
            for (var need = first; need < end; need++)
            {
                if (offers[need] >= 0 && !pricer.IsFenced(offers[need]))
                {
                    board.Shift(need, -1);
                }
            }

            pricer.Begin(youth, board.Prices, offers);
            var bed = instance.Needs[first].Schedule == Schedule.Bed ? offers[first] : Routes.NoHost;
            pricer.TryHost(bed);
            if (!keepsStays)
            {
                prices.Shortlists.Try(pricer, youth, ref stream, bed);
            }
            else if (bed >= 0)
            {
                pricer.PinBed();
                board.Shift(first, +1);
            }

            board.Place(youth, pricer);
        }
    }
}
