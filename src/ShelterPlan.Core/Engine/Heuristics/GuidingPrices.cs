using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ShelterPlan.Core.Engine.Lagrangian;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Engine.Heuristics;

/// <summary>
/// The multipliers that steer the Lagrangian heuristic. They start from the bound's, and take subgradient steps on the
/// working solution's own loads:
/// <code>
///     guide = max(0, (1 - share of true cost) * p + noise)
/// </code>
/// </summary>
internal sealed class GuidingPrices
{
    // Each row reads its noise from one list, at a random offset up to this.
    private const int NoiseOffsets = 4096;

    private readonly Instance instance;
    private readonly SubgradientMethod dual;
    private readonly WorkingSolution working;
    private readonly double[] prices;
    private readonly double[] noise;

    public GuidingPrices(Instance instance, SubgradientMethod dual, WorkingSolution working, RandomStream random)
    {
        this.instance = instance;
        this.dual = dual;
        this.working = working;
        prices = new double[instance.Free.Length];
        noise = new double[instance.Stride + NoiseOffsets];
        for (var i = 0; i < noise.Length; i++)
        {
            noise[i] = random.Uniform() - 0.5;
        }
    }

    public void Reset() => dual.AveragePrices.CopyTo(prices, 0);

    public void Reset(int row) =>
        Array.Copy(dual.AveragePrices, row * instance.Stride, prices, row * instance.Stride, instance.Stride);

    /// <summary>Moves a row's prices by its loads, and blends them into the working solution's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reprice(int row, AnnealingStage stage, ref RandomStream random)
    {
        var offset = random.Below(noise.Length - instance.Stride);
        for (var day = 0; day < instance.Stride; day += Instance.Lanes)
        {
            var cell = instance.Cell(row, day);
            var pulled = Cells.Toward(prices, cell, Cells.At(dual.AveragePrices, cell), stage.Pull);
            var price = dual.Steps.Move(row, cell, pulled, Cells.Counts(working.Loads, cell), stage.Step);
            Cells.Set(prices, cell, price);
            var noisy = (price * (1 - stage.TrueCostShare)) + (Cells.At(noise, offset + day) * stage.Noise);
            Cells.Set(working.Guide, cell, Vector512.MaxNative(Vector512<double>.Zero, noisy));
        }

        working.Blend(row, new LoadPricing(instance, row, stage.TrueCostShare, stage.Penalty));
    }
}
