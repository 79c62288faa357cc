using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ShelterPlan.Core.Planning.Pricing;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Planning.Search;

/// <summary>The prices that steer a board while it is negotiated. They start from the bound's, and learn from the loads.</summary>
internal sealed class Guide
{
    // How far the learning prices are drawn back toward the bound's prices in each sweep.
    private const double Pull = 0.004;

    private readonly Instance instance;
    private readonly PriceSearch bound;
    private readonly Board board;
    private readonly double[] prices;
    private readonly double[] noise;

    public Guide(Instance instance, PriceSearch bound, Board board, Chance chance)
    {
        (this.instance, this.bound, this.board) = (instance, bound, board);
        prices = new double[instance.Free.Length];
        noise = new double[instance.Stride + 4096];
        for (var i = 0; i < noise.Length; i++)
        {
            noise[i] = chance.Uniform() - 0.5;
        }
    }

    public void Reset() => bound.Average.CopyTo(prices, 0);

    public void Reset(int row) =>
        Array.Copy(bound.Average, row * instance.Stride, prices, row * instance.Stride, instance.Stride);

    /// <summary>Moves a row's prices by its loads, and blends them into the board's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reprice(int row, Stance stance, ref Chance chance)
    {
        for (
            int cell = row * instance.Stride, at = chance.Below(noise.Length - instance.Stride);
            cell < (row + 1) * instance.Stride;
            cell += Instance.Lanes, at += Instance.Lanes
        )
        {
            var price = bound.Steps.Move(
                row,
                cell,
                Cells.Toward(prices, cell, Cells.At(bound.Average, cell), Pull),
                Cells.Counts(board.Loads, cell),
                stance.Step
            );
            Cells.Set(prices, cell, price);
            Cells.Set(
                board.Guide,
                cell,
                Vector512.MaxNative(
                    Vector512<double>.Zero,
                    (price * (1 - stance.Truth)) + (Cells.At(noise, at) * stance.Jitter)
                )
            );
        }

        board.Blend(row, stance.Truth);
    }
}
