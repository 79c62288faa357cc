namespace ShelterPlan.Core.Comparing;

/// <summary>Finds how strong an option's effect must be for it to do as well as the same money in beds.</summary>
internal static class BreakEven
{
    /// <summary>The strongest effect that is tried, in times that which was stated.</summary>
    public const double Strongest = 8;

    private const int MostTries = 8;

    // The search ends when its next step is under this share of the strength.
    private const double Precision = 0.02;

    // Keeps the logarithm of a count finite.
    private const double LeastYouth = 0.1;

    /// <summary>
    /// As a share of the stated effect. It is 0 if none is needed, and null if no effect that could be would do. The
    /// logarithm of the youth turned away is nearly straight in the effect, so the secant method takes few steps.
    /// </summary>
    /// <param name="effect">What the option does at each strength.</param>
    /// <param name="withBeds">The youth who are turned away if its money goes to beds.</param>
    public static double? Of(EffectCurve effect, double withBeds)
    {
        Trial? Try(double strength) =>
            effect.At(strength) is { } turnedAway ? new Trial(strength, Log(turnedAway.Part) - Log(withBeds)) : null;

        var asStated = Try(1)!;
        var none = Try(0)!;
        if (none.Excess <= 0)
        {
            return asStated.Excess <= 0 ? 0 : null;
        }

        // The answer lies above the first, and below the second.
        var tooWeak = asStated.Excess > 0 ? asStated : none;
        var enough = asStated.Excess > 0 ? null : asStated;
        var impossible = Strongest;
        for (var tries = 0; tries < MostTries; tries++)
        {
            var next = enough is null ? Beyond(none, tooWeak, impossible) : Root(tooWeak, enough);
            var last = enough is null || next - tooWeak.Strength < enough.Strength - next ? tooWeak : enough;
            if (Math.Abs(next - last.Strength) < Precision * next)
            {
                return enough is null && next >= (tooWeak.Strength + impossible) / 2 ? null : next;
            }

            switch (Try(next))
            {
                case null:
                    impossible = next;
                    break;
                case { Excess: > 0 } weak:
                    tooWeak = weak;
                    break;
                case var strong:
                    enough = strong;
                    break;
            }
        }

        return enough is null ? null : Root(tooWeak, enough);
    }

    private static double Log(double youth) => Math.Log(LeastYouth + youth);

    /// <summary>Where the line through two trials is zero.</summary>
    private static double Root(Trial a, Trial b) =>
        a.Strength + ((b.Strength - a.Strength) * a.Excess / (a.Excess - b.Excess));

    /// <summary>The next strength to try past two that are too weak, and at most half of the way to a limit.</summary>
    private static double Beyond(Trial none, Trial tooWeak, double limit)
    {
        var halfway = (tooWeak.Strength + limit) / 2;
        return tooWeak.Excess < none.Excess ? Math.Min(halfway, Root(none, tooWeak)) : halfway;
    }

    /// <summary>A strength, and how far the logarithm of the youth turned away is above that with beds.</summary>
    private sealed record Trial(double Strength, double Excess);
}
