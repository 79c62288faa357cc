using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Fitting;
using static ShelterPlan.Core.Numerals;

namespace ShelterPlan.Files.Imports;

/// <summary>What an imported case says of its own demand, in every report that is made from it.</summary>
/// <param name="import">What was read and fitted.</param>
/// <param name="settings">What the user asked for.</param>
/// <param name="served">The youth who got a bed.</param>
/// <param name="lost">Those whom the case adds to them.</param>
internal sealed class DemandMarks(Import import, ImportSettings settings, double served, double lost)
{
    private readonly RefusalCount? count = import.Log?.Count ?? settings.Count;

    private bool IsEstimated => import.Calibration?.Calibrated.IsEstimated ?? count is { Requests: > 0 };

    public IEnumerable<Assumption> All()
    {
        Assumption?[] marks =
        [
            Unserved(),
            Floor(),
            Estimated(),
            Mismatch(),
            settings.Scale == 1
                ? null
                : Assumption.Note(FormattableString.Invariant($"Arrivals were multiplied by {settings.Scale}.")),
        ];
        return marks.OfType<Assumption>();
    }

    private bool HasOnlyServed => count is null && !IsEstimated;

    private Assumption Mark(AssumedFigure figure, Message text, double? value = null) =>
        new(figure, null, null, value, text.In(settings.Vocabulary));

    private Assumption? Unserved()
    {
        if (count is null || (lost == 0 && import.HiddenNeed is null))
        {
            return null;
        }

        if (lost == 0)
        {
            return Mark(
                AssumedFigure.Unserved,
                $"{import.HiddenNeed}, though nobody is said to have been turned away."
            );
        }

        var comeTo = IsEstimated ? "are estimated to come to" : "come to";
        var who = count.Requests is { } requests
            ? $"The {Count(requests)} refusals {comeTo} {Count(lost)} youth who never got a bed, "
                + $"and they are added to the arrivals. "
                + "They are assumed to be like those who got one."
            : $"{Count(lost)} youth who were turned away are added to the arrivals. "
                + "They are assumed to be like those who got a bed, and none to have got one later.";
        return Mark(AssumedFigure.Unserved, who, settings.Scale == 1 ? Math.Round(lost / (served + lost), 9) : null);
    }

    private Assumption? Floor()
    {
        if (import.Log?.WhyIncomplete is { } why)
        {
            return Mark(AssumedFigure.Floor, why);
        }

        if (import.HiddenNeed is null || !HasOnlyServed)
        {
            return null;
        }

        return Mark(
            AssumedFigure.Floor,
            $"{import.HiddenNeed}, so the records show who got a bed and not who needed one. "
                + $"For the whole need, import them again with the number "
                + $"of youth turned away ({Mention.Option("turned-away")})."
        );
    }

    private Assumption? Estimated()
    {
        if (!IsEstimated)
        {
            return null;
        }

        var text = count is null
            ? $"Nobody counted the youth who were turned away, so those who got a bed are only a floor. "
                + $"The case adds an estimate of {Count(lost)}, from the nights on which beds were full."
            : "Too few refusals have an ID that can be followed, so repeats can hardly be told from new youth.";
        return Mark(AssumedFigure.Estimated, $"{text} A log of refusals with IDs would narrow the range.");
    }

    private Assumption? Mismatch() =>
        new MismatchWords(import, count, served, HasOnlyServed).Warning() is { } text
            ? Mark(AssumedFigure.Mismatch, text)
            : null;
}
