using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using ShelterPlan.Core.Planning.Pricing;

namespace ShelterPlan.Core.Planning.Search;

/// <summary>
/// Turns prices into a plan. Youth take turns to re-plan at a blend of the prices and the true marginal cost, while the
/// prices go on learning from the loads. Early on, prices rule and one youth can push another out, who pushes a third;
/// at the end only the truth does.
/// </summary>
internal sealed class Negotiation
{
    private const int SettlingSweeps = 3;

    // How far the learning prices are drawn back toward the bound's prices in each sweep.
    private const double Pull = 0.004;

    private readonly Instance instance;
    private readonly Crew crew;
    private readonly PriceSearch guide;
    private readonly Board board;
    private readonly Districts districts;
    private readonly double[] prices;
    private readonly double[] noise;
    private Chance chance;

    public Negotiation(Instance instance, Crew crew, PriceSearch guide, Board board, Chance chance)
    {
        (this.instance, this.crew, this.guide, this.board) = (instance, crew, guide, board);
        districts = new Districts(instance, guide.Steps);
        prices = new double[instance.Free.Length];
        noise = new double[instance.Stride + 4096];
        for (var i = 0; i < noise.Length; i++)
        {
            noise[i] = chance.Uniform() - 0.5;
        }

        this.chance = chance;
    }

    public void Begin() => guide.Average.CopyTo(prices, 0);

    /// <summary>Gives every youth one turn. <paramref name="stage"/> runs from 0 to 1 over a negotiation.</summary>
    public void Sweep(double stage) => InDistricts((district, stream) =>
    {
        Reprice(district, stage, ref stream);
        Turns(district, ref stream);
    });

    /// <summary>A few turns at true costs, which the board then holds.</summary>
    public void Settle()
    {
        board.UseTrueCosts();
        for (var sweep = 0; sweep < SettlingSweeps; sweep++)
        {
            InDistricts((district, stream) => Turns(district, ref stream));
        }
    }

    private void InDistricts(Action<District, Chance> work)
    {
        districts.Redraw(board.Plan, ref chance);
        var stream = chance.For(chance.Below(int.MaxValue));
        crew.Run(districts.Count, 1, (_, district, _) => work(districts[district], stream.For(district)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Turns(District district, ref Chance stream)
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
            guide.Shortlists.Try(pricer, youth, ref stream, bed);
            board.Place(youth, pricer);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reprice(District district, double stage, ref Chance stream)
    {
        district.Firmness.MoveTo(stage);
        foreach (var row in district.Rows)
        {
            var (truth, step, jitter) = district.Firmness.Of(row);
            for (int cell = row * instance.Stride, at = stream.Below(noise.Length - instance.Stride); cell < (row + 1) * instance.Stride; cell += Instance.Lanes, at += Instance.Lanes)
            {
                var price = guide.Steps.Move(row, cell, Cells.Toward(prices, cell, Cells.At(guide.Average, cell), Pull), Cells.Counts(board.Loads, cell), step);
                Cells.Set(prices, cell, price);
                Cells.Set(board.Guide, cell, Vector512.MaxNative(Vector512<double>.Zero, (price * (1 - truth)) + (Cells.At(noise, at) * jitter)));
            }

            board.Blend(row, truth);
        }
    }
}
