using ShelterPlan.Core.Fitting;
using static ShelterPlan.Core.Numerals;

namespace ShelterPlan.Files.Imports;

/// <summary>Says how a fitted case differs from its records, and what the likely cause is.</summary>
/// <param name="import">What was read and fitted.</param>
/// <param name="count">What is known of the youth who got no bed.</param>
/// <param name="served">The youth who got one.</param>
/// <param name="hasOnlyServed">Whether the case adds nobody to them.</param>
internal sealed class MismatchWords(Import import, RefusalCount? count, double served, bool hasOnlyServed)
{
    public const string WhyMoreWereCounted =
        "Lack of these beds does not explain so many. Some beds may be closed, "
        + "or youth may be refused for other reasons, or counted more than once.";

    // A smaller count than this share of the youth who got a bed cannot be what is wrong with a case.
    private const double FewOfServed = 0.1;

    private const string TakeCare = "Take care: the case does not reproduce its records.";

    /// <summary>Null if it does not differ.</summary>
    public Message? Warning()
    {
        if (import.Calibration?.Reproduction is not { } reproduction)
        {
            return null;
        }

        if (reproduction is { BedChange: { } change, HasTooFewBeds: false })
        {
            return $"{TakeCare} {Of(change)}";
        }

        if (import.Log?.NeverAdmitted is { } neverAdmitted)
        {
            return $"{TakeCare} {neverAdmitted}";
        }

        if (reproduction.Missed.ToList() is not [var first, .. var others])
        {
            return null;
        }

        var more = others.Count switch
        {
            0 => "",
            1 => " One other figure differs too.",
            _ => $" {Count(others.Count)} other figures differ too.",
        };
        return $"{TakeCare} {Of(first)}{more} {LikelyCause(reproduction, first)}";
    }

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

    private Message Of(BedChange change)
    {
        var start = import.Tables.StartDate!.Value;
        var nights = $"from {Date(start.AddDays(change.First))} to {Date(start.AddDays(change.Last))}";
        var remedy = Mention.Option(change.Last == import.Days[^1] - 1 ? "to" : "from");
        var what = change.Most is { } most
            ? $"never held more than {Count(most)} youth {nights}, so it likely had fewer beds then"
            : $"had room and admitted nobody {nights}, so it was likely closed then";
        return $"{change.Shelter} {what}. The case assumes that all its beds were open on those nights. "
            + $"Leave those nights out of the import with {remedy}, and then enter today's beds in the case.";
    }

    private Message LikelyCause(Reproduction reproduction, FigureCheck check)
    {
        if (reproduction.HasTooFewBeds)
        {
            return "More youth stayed than the beds could hold, so some beds are likely missing.";
        }

        var unlogged = reproduction.Missed.FirstOrDefault(one =>
            one is { Figure: RecordedFigure.FullNights, Shelter: { } shelter }
            && one.Modelled < one.Recorded
            && reproduction.Unlogged.Contains(shelter)
        );
        if (unlogged is not null)
        {
            return $"The log has no row for {unlogged.Shelter}, which was often full. "
                + "If it refused youth too, more beds are needed than this case shows.";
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
            _ when isUnder && hasOnlyServed && import.HiddenNeed is not null =>
                "More youth likely wait for these beds than the records show.",
            RecordedFigure.FullNights when isUnder =>
                "The shelter likely keeps a waiting list, or is given youth first.",
            _ => "A shelter's beds, stays or rules likely differ from the case's, or changed during the period.",
        };
    }
}
