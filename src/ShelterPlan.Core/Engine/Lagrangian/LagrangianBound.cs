namespace ShelterPlan.Core.Engine.Lagrangian;

/// <summary>
/// Relaxing the capacity rows with multipliers p, the day prices, leaves one small problem for each youth. For any p
/// from 0 to the overflow cost, no plan costs less than
/// <code>
///     L(p) = sum over youth of the cheapest plan, with each visit paying its day's p  -  sum over offers of credit(p)
/// </code>
/// <see cref="YouthPricer"/> gives the first sum, and <see cref="Instance.Credit"/> the second.
/// </summary>
internal static class LagrangianBound
{
    /// <summary>L(p), lowered so that rounding in the two sums never lifts it above the truth.</summary>
    public static double Of(double paid, double credit) => paid - credit - (1e-11 * (paid + credit));
}
