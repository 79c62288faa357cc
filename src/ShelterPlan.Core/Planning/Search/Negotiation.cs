using System.Runtime.CompilerServices;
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
    // How far the learning prices are drawn back toward the bound's prices in each sweep.
    private static readonly double Pull = Knob.Get("PULL", 0.005);

    private readonly Instance instance;
    private readonly Crew crew;
    private readonly PriceSearch guide;
    private readonly Board board;
    private readonly Districts districts;
    private readonly Firmness firmness;
    private readonly YouthPricer[] pricers;
    private readonly double[] prices;
    private readonly double[] noise;
    private Chance chance;

    public Negotiation(Instance instance, Crew crew, PriceSearch guide, Board board, Chance chance)
    {
        (this.instance, this.crew, this.guide, this.board) = (instance, crew, guide, board);
        districts = new Districts(instance);
        firmness = new Firmness(instance, guide.Steps);
        pricers = [.. Enumerable.Range(0, districts.Count).Select(d => new YouthPricer(instance) { Fenced = districts.Fence(d) })];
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
    public void Sweep(double stage)
    {
        firmness.MoveTo(stage);
        Turns(reprice: true);
    }

    /// <summary>A few turns at the board's prices as they stand.</summary>
    public void Settle()
    {
        for (var sweep = 0; sweep < 3; sweep++)
        {
            Turns(reprice: false);
        }
    }

    private void Turns(bool reprice)
    {
        districts.Redraw(board.Plan, ref chance);
        var stream = chance.For(chance.Below(int.MaxValue));
        crew.Run(districts.Count, 1, (_, district, _) => Work(district, reprice, stream.For(district)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Work(int district, bool reprice, Chance stream)
    {
        var pricer = pricers[district];
        for (var row = 1; reprice && row < instance.Rows; row++)
        {
            if (!pricer.Fenced![row])
            {
                Reprice(row, stream.Below(noise.Length - instance.Stride));
            }
        }

        var turns = districts.Youth(district);
        stream.Shuffle(turns);
        var offers = board.Plan.Offers;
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
    private void Reprice(int row, int noiseAt)
    {
        var (truth, step, jitter) = firmness.Of(row);
        for (var cell = row * instance.Stride; cell < (row + 1) * instance.Stride; cell += Instance.Lanes, noiseAt += Instance.Lanes)
        {
            var price = guide.Steps.Move(row, cell, Cells.Toward(prices, cell, Cells.At(guide.Average, cell), Pull), Cells.Counts(board.Loads, cell), step);
            Cells.Set(prices, cell, price);
            Cells.Set(board.Guide, cell, Vector512.MaxNative(Vector512<double>.Zero, (price * (1 - truth)) + (Cells.At(noise, noiseAt) * jitter)));
        }

        board.Blend(row, truth);
    }
}
