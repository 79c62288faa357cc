namespace ShelterPlan.Core.Engine.Lagrangian;

/// <summary>
/// The constants of one subgradient iteration. Youth flock to whatever is cheapest, so a price follows demand smoothed
/// over ever more passes (a deflected subgradient), in ever smaller steps:
/// <code>
///     demand  += DemandWeight * (load - demand)
///     p        = p + Size * scale * (demand - supply),  projected onto 0 to the overflow cost
///     average += AverageWeight * (p - average)
/// </code>
/// </summary>
internal readonly record struct SubgradientStep(double Size, double DemandWeight, double AverageWeight)
{
    private const double LeastDemandWeight = 0.12;

    // The average is mostly that of the latest sixth of the passes.
    private const double Forgetting = 6;

    // Where the first demand is a plan's, no pass replaces more of it than this. Its small steps need less smoothing.
    private const double MostWeightAfterPlan = 0.35;

    public static SubgradientStep At(int pass, double firstAge, double pace, bool hasFirstDemand)
    {
        var age = 1 + ((pass + firstAge) / pace);
        var weight = hasFirstDemand ? Math.Min(MostWeightAfterPlan, Forgetting / (pass + 1)) : 2.0 / (pass + 1);
        return new SubgradientStep(
            Size: 1 / (age * Math.Sqrt(age)),
            DemandWeight: Math.Clamp(weight, LeastDemandWeight / Math.Sqrt(age), 1),
            AverageWeight: AverageWeightOf(pass + 1)
        );
    }

    /// <summary>The weight of the newest prices in the average, counting passes from 1.</summary>
    public static double AverageWeightOf(int pass) => Math.Min(1, Forgetting / pass);
}
