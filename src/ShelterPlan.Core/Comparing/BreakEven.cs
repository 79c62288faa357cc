namespace ShelterPlan.Core.Comparing;

/// <summary>Finds how strong an option's effect must be for it to do as well as the same money in beds.</summary>
internal static class BreakEven
{
    /// <summary>The strongest effect that is tried, in times that which was stated.</summary>
    private const double Strongest = 200;

    // An effect that does not help as it is stated may bring more youth, which is slow to simulate many times over.
    private const double StrongestIfNoHelp = 8;

    private const int MostTries = 12;

    // The search ends when its next step is under this share of the strength.
    private const double Precision = 0.02;

    // A guess past the trials so far goes a little further, so that the answer is likely to lie before it.
    private const double Overshoot = 1.05;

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

        if (asStated.Excess <= 0)
        {
            return Between(none, asStated, Try);
        }

        // Stronger effects are tried until one is enough, each at most half of the way to one that cannot be.
        var tooWeak = asStated;
        var impossible = asStated.Excess < none.Excess ? Strongest : StrongestIfNoHelp;
        for (var tries = 0; tries < MostTries; tries++)
        {
            var halfway = (tooWeak.Strength + impossible) / 2;
            var next = tooWeak.Excess < none.Excess ? Math.Min(halfway, Overshoot * Root(none, tooWeak)) : halfway;
            switch (Try(next))
            {
                case null:
                    impossible = next;
                    break;
                case { Excess: > 0 } weak:
                    tooWeak = weak;
                    break;
                case var enough:
                    return Between(tooWeak, enough, Try);
            }
        }

        return null;
    }

    private static double Between(Trial tooWeak, Trial enough, Func<double, Trial?> tryOut)
    {
        var guess = Root(tooWeak, enough);
        for (var tries = 0; tries < MostTries; tries++)
        {
            var step = Math.Min(guess - tooWeak.Strength, enough.Strength - guess);
            if (step < Precision * guess || tryOut(guess) is not { } trial)
            {
                break;
            }

            if (trial.Excess > 0)
            {
                tooWeak = trial;
            }
            else
            {
                enough = trial;
            }

            guess = Root(tooWeak, enough);
        }

        return guess;
    }

    private static double Log(double youth) => Math.Log(LeastYouth + youth);

    /// <summary>Where the line through two trials is zero.</summary>
    private static double Root(Trial a, Trial b) =>
        a.Strength + ((b.Strength - a.Strength) * a.Excess / (a.Excess - b.Excess));

    /// <summary>A strength, and how far the logarithm of the youth turned away is above that with beds.</summary>
    private sealed record Trial(double Strength, double Excess);
}
