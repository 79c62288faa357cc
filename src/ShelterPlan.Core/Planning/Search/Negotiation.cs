using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ShelterPlan.Core.Planning.Pricing;

namespace ShelterPlan.Core.Planning.Search;

/// <summary>
/// Turns prices into a plan. Youth take turns to re-plan at a blend of the prices and the true marginal cost, while the
/// prices go on learning from the loads. Early on, prices rule and one youth can push another out, who pushes a third;
/// at the end only the truth does.
/// </summary>
internal sealed class Negotiation(
    Instance instance,
    Crew crew,
    PriceSearch prices,
    Board board,
    Guide guide,
    Chance chance
)
{
    private const int SettlingSweeps = 3;

    private readonly Districts districts = new(instance, prices.Steps);

    /// <summary>Gives every youth one turn. <paramref name="stage"/> runs from 0 to 1 over a negotiation.</summary>
    public void Sweep(double stage, bool keepsStays = false) =>
        InDistricts(
            (district, stream) =>
            {
                district.Firmness.MoveTo(stage);
                foreach (var row in district.Rows)
                {
                    guide.Reprice(row, district.Firmness.Of(row), ref stream);
                }

                Turns(district, keepsStays, ref stream);
            }
        );

    /// <summary>A few turns at true costs, which the board then holds.</summary>
    public void Settle(bool keepsStays = false)
    {
        board.UseTrueCosts();
        for (var sweep = 0; sweep < SettlingSweeps; sweep++)
        {
            InDistricts((district, stream) => Turns(district, keepsStays, ref stream));
        }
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
        var (pricer, offers) = (district.Pricer, board.Plan.Offers);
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
            var bed = instance.Needs[first].Schedule == Cases.Schedule.Bed ? offers[first] : -1;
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
