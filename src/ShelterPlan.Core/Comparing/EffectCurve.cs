using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Cases.Scenarios;
using ShelterPlan.Core.Investment;
using ShelterPlan.Core.Sizing;

namespace ShelterPlan.Core.Comparing;

/// <summary>The youth whom an option leaves turned away, if its effect is weaker or stronger than was stated.</summary>
/// <param name="option">One that has an effect.</param>
/// <param name="stated">How it does as it is stated.</param>
/// <param name="today">The youth who are turned away without it.</param>
/// <param name="draws">The first replications, on which other strengths are tried.</param>
/// <param name="variantOf">Makes a variant of the case.</param>
internal sealed class EffectCurve(
    Option option,
    Performance stated,
    Performance today,
    int draws,
    Func<Mix, CaseVariant> variantOf
)
{
    /// <summary>Null if the effect cannot be so strong.</summary>
    /// <param name="strength">A share of the stated effect.</param>
    public Ratio? At(double strength)
    {
        if (strength == 1)
        {
            return stated.Counts;
        }

        var isNothingElse = option.Changes.All(one => Levers.IsEffect(one) || one.Figure == Lever.DiversionReturn);
        if (strength == 0 && isNothingElse)
        {
            return today.Counts;
        }

        var few = variantOf(new Mix(option.WithEffect(strength))).Evaluate(Buildout.Nothing, draws);
        return few is null ? null : stated.Corrected(few);
    }
}
