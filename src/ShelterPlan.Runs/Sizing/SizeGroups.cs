using ShelterPlan.Core.Plans;
using ShelterPlan.Core.Sizing;
using ShelterPlan.Reports;
using ShelterPlan.Reports.Content;

namespace ShelterPlan.Runs.Sizing;

/// <summary>What a sizing says of each group of youth, before and after.</summary>
internal sealed class SizeGroups(SizingResult result, SizeWords say, Privacy privacy)
{
    /// <summary>
    /// The positions of the criteria that have a target, less those of groups whose shares are hidden.
    /// </summary>
    public static IEnumerable<int> ShownTargets(SizingResult result, Privacy privacy)
    {
        var all = result.Criteria.All;
        var showsGroups = !privacy.HidesOutcomes;
        return Enumerable.Range(0, all.Count).Where(i => all[i].Limit < 1 && (showsGroups || all[i].Group is null));
    }

    public Section? Section() =>
        Fairness.BeforeAndAfter(result.Groups, privacy, $"{say.TurnedAway} today", $"{say.TurnedAway} with these beds");

    /// <summary>For a few attributes, the group that is left furthest behind, if it is well above the rest.</summary>
    public string? WorstOff() =>
        Worst() is [_, ..] worst
            ? $"Some groups still go without a bed far more often: {Fairness.Named(worst)}."
            : null;

    public Message? HowToReachAll()
    {
        if (Worst() is not [var worst, ..] || !result.Answer.MeetsTargets || result.Settings.Targets.TurnAway is null)
        {
            return null;
        }

        return $"To meet the target in every group, ask for that, "
            + $"as with {Mention.Option("each", $"\"{worst.Attribute}\"")}.";
    }

    private List<GroupOutcome> Worst() =>
        Fairness.Above(Math.Max(result.Settings.Targets.TurnAway ?? 0, result.Answer.Share), result.Groups, privacy);
}
