using ShelterPlan.Core;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Fitting;

namespace ShelterPlan.Files.Imports;

/// <summary>What an imported case says of its own demand, in every report that is made from it.</summary>
/// <param name="import">What was read and fitted.</param>
/// <param name="settings">What the user asked for.</param>
/// <param name="served">The youth who got a bed.</param>
/// <param name="lost">Those whom the case adds to them.</param>
internal sealed class DemandMarks(Import import, ImportSettings settings, double served, double lost)
{
    public const string WhyMoreWereCounted =
        "Lack of these beds does not explain so many. Some beds may be closed, "
        + "or youth may be refused for other reasons, or counted more than once.";

    // A smaller count than this share of the youth who got a bed cannot be what is wrong with a case.
    private const double FewOfServed = 0.1;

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

    private static string Count(double youth) => Numerals.Of(youth, "#,0");

    private static string Of(FigureCheck check)
    {
        var where = check.Shelter is null ? "" : $" at {check.Shelter}";
        var what = check.Figure switch
        {
            RecordedFigure.Refusals => "refusals",
            RecordedFigure.YouthTurnedAway => "youth turned away",
            RecordedFigure.MeanYouth => "youth on an average night",
            RecordedFigure.Admissions => "admissions",
            _ => "full nights",
        };
        return $"They have {Count(check.Recorded)} {what}{where}, and it has {Count(check.Modelled)}.";
    }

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

        var who = count.Requests is { } requests
            ? $"The {Count(requests)} refusals come to {Count(lost)} youth who never got a bed, "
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

    private Assumption? Mismatch()
    {
        if (
            import.Calibration?.Reproduction is not { } reproduction
            || reproduction.Missed.ToList() is not [var first, .. var others]
        )
        {
            return null;
        }

        var more = others.Count switch
        {
            0 => "",
            1 => " One other figure differs too.",
            _ => $" {Count(others.Count)} other figures differ too.",
        };
        return Mark(
            AssumedFigure.Mismatch,
            $"Take care: the case does not reproduce its records. {Of(first)}{more} {LikelyCause(reproduction, first)}"
        );
    }

    private Message LikelyCause(Reproduction reproduction, FigureCheck check)
    {
        if (reproduction.HasTooFewBeds)
        {
            return "More youth stayed than the beds could hold, so some beds are likely missing.";
        }

        if (reproduction.LongEmpty is { } empty)
        {
            return $"{empty} had no youth for months on end, so it likely opened or closed during the period. "
                + $"Import only the nights since then, with {Mention.Option("from")}.";
        }

        var isUnder = check.Modelled < check.Recorded;

        // Too high a count shows as too few youth turned away, or else as beds that are too busy.
        var isCountHigh = check.Figure == RecordedFigure.YouthTurnedAway ? isUnder : !isUnder;
        if (count is { Requests: null } && count.Youth > FewOfServed * served && isCountHigh)
        {
            return $"Lack of these beds does not explain so many youth turned away. Some beds may be closed. "
                + $"Or the number may count requests, which you can say with {Mention.Option("turned-away-counts")}.";
        }

        return check.Figure switch
        {
            RecordedFigure.Refusals or RecordedFigure.YouthTurnedAway when isUnder => WhyMoreWereCounted,
            RecordedFigure.Refusals or RecordedFigure.YouthTurnedAway =>
                "The count likely misses youth who do not ask when they "
                    + "know that the beds are full, or who wait for one.",
            _ when isUnder && HasOnlyServed && import.HiddenNeed is not null =>
                "More youth likely wait for these beds than the records show.",
            RecordedFigure.FullNights when isUnder =>
                "The shelter likely keeps a waiting list, or is given youth first.",
            _ => "A shelter's beds, stays or rules likely differ from the case's, or changed during the period.",
        };
    }
}
