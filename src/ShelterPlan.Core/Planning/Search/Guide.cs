using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ShelterPlan.Core.Planning.Pricing;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Planning.Search;

/// <summary>
/// The multipliers that steer the Lagrangian heuristic. They start from the bound's, and take subgradient steps on the
/// working solution's own loads:
/// <code>
///     guide = max(0, (1 - share of true cost) * p + noise)
/// </code>
/// </summary>
internal sealed class Guide
{
    // How far the learning prices are drawn back toward the bound's prices in each sweep.
    private const double Pull = 0.004;

    // Each row reads its noise from one list, at a random offset up to this.
    private const int NoiseOffsets = 4096;

    private readonly Instance instance;
    private readonly PriceSearch bound;
    private readonly Board board;
    private readonly double[] prices;
    private readonly double[] noise;

    public Guide(Instance instance, PriceSearch bound, Board board, Chance chance)
    {
        this.instance = instance;
        this.bound = bound;
        this.board = board;
        prices = new double[instance.Free.Length];
        noise = new double[instance.Stride + NoiseOffsets];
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
        var offset = chance.Below(noise.Length - instance.Stride);
        for (var day = 0; day < instance.Stride; day += Instance.Lanes)
        {
            var cell = instance.Cell(row, day);
            var pulled = Cells.Toward(prices, cell, Cells.At(bound.Average, cell), Pull);
            var price = bound.Steps.Move(row, cell, pulled, Cells.Counts(board.Loads, cell), stance.Step);
            Cells.Set(prices, cell, price);
            var noisy = (price * (1 - stance.Truth)) + (Cells.At(noise, offset + day) * stance.Jitter);
            Cells.Set(board.Guide, cell, Vector512.MaxNative(Vector512<double>.Zero, noisy));
        }

        board.Blend(row, stance.Truth);
    }
}
