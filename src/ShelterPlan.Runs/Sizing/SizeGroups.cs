using ShelterPlan.Core;
using ShelterPlan.Core.Plans;
using ShelterPlan.Core.Sizing;
using ShelterPlan.Reports;
using ShelterPlan.Reports.Content;

namespace ShelterPlan.Runs.Sizing;

/// <summary>What a sizing says of each group of youth, before and after.</summary>
internal sealed class SizeGroups(SizingResult result, Privacy privacy)
{
    // A group is named in the answer when its share is this many times the limit.
    private const double WellAbove = 1.25;

    /// <summary>Drawn youth are nobody, so only listed youth who are turned away can be given away by a share.</summary>
    public static bool HidesShares(SizingResult result) => !result.Case.Tables.Youth.IsEmpty;

    public Section? Section()
    {
        GroupMeasure Share(string name, Func<GroupOutcome, double> turnedAway) =>
            HidesShares(result)
                ? GroupMeasure.Share(name, turnedAway)
                : new(Heading.Percent(name), [], group => turnedAway(group) / group.Youth);

        GroupMeasure[] measures =
        [
            Share("Turned away today", group => group.Earlier!.Unplaced),
            Share("Turned away with these beds", group => group.Unplaced),
        ];
        var figures = Fairness
            .ByGroup("Each group, before and after", "Groups", result.Groups, privacy, measures, charted: 1)
            .ToList();
        const string Text =
            "Shelters accept different youth, so a target for all youth can leave one group far above it.";
        return figures.Count == 0 ? null : new Section("Who is turned away", Text, figures);
    }

    /// <summary>The group that a target for all youth leaves furthest behind, if one is well above it and may be shown.</summary>
    public string? WorstOff()
    {
        var shown = result.Groups.GroupBy(group => group.Attribute).Select(privacy.Merge).SelectMany(Shown);
        var worst = shown.Where(group => group.Value != Privacy.Others).MaxBy(group => group.Unplaced / group.Youth);
        var limit = Math.Max(result.Settings.Targets.TurnAway ?? 0, result.Answer.Share);
        if (worst is null || worst.Unplaced / worst.Youth <= WellAbove * limit)
        {
            return null;
        }

        var remedy = result.Answer.MeetsTargets
            ? $" To meet the target for each such group, ask for it with --each \"{worst.Attribute}\"."
            : "";
        return $"Of youth whose {worst.Attribute} is {worst.Value}, {SizeWords.Share(worst.Unplaced / worst.Youth)} are still turned away.{remedy}";
    }

    private IEnumerable<GroupOutcome> Shown(List<GroupOutcome> groups)
    {
        var hidden = privacy.Hide(groups, group => group.Unplaced);
        return groups.Where((_, position) => !HidesShares(result) || !hidden[position]);
    }
}
