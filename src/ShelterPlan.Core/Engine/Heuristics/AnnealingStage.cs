namespace ShelterPlan.Core.Engine.Heuristics;

/// <summary>How one row is priced at one stage of the Lagrangian heuristic.</summary>
/// <param name="TrueCostShare">The share of the true marginal cost in its prices.</param>
/// <param name="Step">The size of its subgradient steps.</param>
/// <param name="Noise">The width of the noise on each day's price.</param>
/// <param name="Penalty">That of the augmented Lagrangian. Above 0, it takes the place of the share.</param>
/// <param name="Pull">How far the learning prices are drawn back toward the bound's prices in each sweep.</param>
internal readonly record struct AnnealingStage(
    double TrueCostShare,
    double Step,
    double Noise,
    double Penalty = 0,
    double Pull = 0.004
);
