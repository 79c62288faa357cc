using ShelterPlan.Core;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Plans;
using static ShelterPlan.Core.Heading;

namespace ShelterPlan.Reports.Content;

/// <summary>Who is left out: outcomes by demographic group.</summary>
internal static class Fairness
{
    private const int MostBars = 40;
    private const int MostNamed = 3;

    // A group is named when its share is this many times the one that it is set against.
    private const double WellAbove = 1.25;

    private static GroupMeasure[] Outcomes(Privacy privacy) =>
        [
            new(Tenths("Shelters open to them"), [], g => SheltersOpen(g, privacy)),
            GroupMeasure.Share("Unplaced", g => g.Unplaced),
            GroupMeasure.Share("In overflow", g => g.InOverflow),
            GroupMeasure.Share("Waited for a bed", g => g.Waiting),
            GroupMeasure.Share("Referred out", g => g.ReferredOut),
        ];

    public static Section? Section(List<GroupOutcome> groups, Privacy privacy, IEnumerable<Figure> more)
    {
        List<Figure> figures =
        [
            .. ByGroup("What became of each group", "Groups", groups, privacy, Outcomes(privacy), charted: 2),
            .. more,
        ];
        const string Text =
            "Where shelters accept different youth, a shortage does not fall evenly. "
            + "Unplaced youth are those whom no shelter with a bed accepts, however much room there is. "
            + "Which youth get the overflow beds of a shelter is a matter of who came last.";
        return Section("Who is left out", Text, figures, privacy);
    }

    /// <summary>
    /// A section on groups, which also names those that the case cannot tell apart. Null if it has neither.
    /// </summary>
    public static Section? Section(string heading, string text, List<Figure> figures, Privacy privacy)
    {
        if (privacy.CannotDiffer.Count == 0)
        {
            return figures.Count == 0 ? null : new Section(heading, text, figures);
        }

        var cannot =
            $"This case cannot show whether youth fare differently by {Words.List(privacy.CannotDiffer)}. "
            + "Nothing in it depends on that, so every such group would get the same figure, and none is shown. "
            + "That is no evidence that they fare alike.";
        return new Section(heading, figures.Count == 0 ? cannot : $"{text} {cannot}", figures);
    }

    /// <summary>A sentence on the groups that get no bed far more often than all youth. Null if none does.</summary>
    public static string? WorstOff(List<GroupOutcome> groups, Privacy privacy)
    {
        var all = groups.GroupBy(group => group.Attribute).FirstOrDefault()?.ToList() ?? [];
        var usual = all.Sum(group => group.Unplaced) / Math.Max(1, all.Sum(group => group.Youth));
        var worst = Above(usual, groups, privacy);
        return worst.Count == 0 ? null : $"Those who most often get no bed are {Named(worst)}.";
    }

    /// <summary>For a few attributes, the group that gets no bed most often, if that is well above a share.</summary>
    public static List<GroupOutcome> Above(double share, List<GroupOutcome> groups, Privacy privacy)
    {
        GroupOutcome? Worst(IEnumerable<GroupOutcome> ofAttribute)
        {
            var merged = Pooled(privacy.Merge(ofAttribute), privacy);
            var hidden = privacy.Hide(merged, group => group.Unplaced);

            // A share of less than one youth a period is mostly chance.
            return merged
                .Where((group, i) => !hidden[i] && group.Value != Privacy.Others && group.Unplaced >= 1)
                .MaxBy(ShareUnplaced);
        }

        return
        [
            .. groups
                .Where(privacy.CanDiffer)
                .GroupBy(group => group.Attribute)
                .Select(Worst)
                .OfType<GroupOutcome>()
                .Where(group => ShareUnplaced(group) > WellAbove * share)
                .OrderByDescending(ShareUnplaced)
                .Take(MostNamed),
        ];
    }

    /// <summary>
    /// The group whose share with no bed has risen most, if that is well above the rise for all. Otherwise null.
    /// </summary>
    public static GroupOutcome? HardestHit(double riseForAll, List<GroupOutcome> groups, Privacy privacy)
    {
        static double Rise(GroupOutcome group) => group.UnplacedShare - group.Earlier!.UnplacedShare;

        IEnumerable<GroupOutcome> Shown(IEnumerable<GroupOutcome> ofAttribute)
        {
            var merged = Pooled(privacy.Merge(ofAttribute), privacy);
            var after = privacy.Hide(merged, group => group.Unplaced);
            var before = privacy.Hide(merged, group => group.Earlier!.Unplaced);
            return merged.Where((group, i) => !after[i] && !before[i] && group.Value != Privacy.Others);
        }

        return groups
            .Where(privacy.CanDiffer)
            .GroupBy(group => group.Attribute)
            .SelectMany(Shown)
            .Where(group => Rise(group) * group.Youth >= 1 && Rise(group) > WellAbove * riseForAll)
            .MaxBy(Rise);
    }

    /// <summary>Each group's share with no bed, today and after a change.</summary>
    public static Section? BeforeAndAfter(List<GroupOutcome> groups, Privacy privacy, string today, string after)
    {
        GroupMeasure[] measures =
        [
            new(Heading.Percent(today), [group => group.Earlier!.Unplaced], group => group.Earlier!.UnplacedShare),
            new(Heading.Percent(after), [group => group.Unplaced], group => group.UnplacedShare),
        ];
        return Section(
            "Who goes without a bed",
            "Where shelters accept different youth, a target for all youth can leave one group far above it.",
            [.. ByGroup($"{after}, by group", "Groups", groups, privacy, measures, charted: 1)],
            privacy
        );
    }

    public static string Named(List<GroupOutcome> groups) =>
        Words.List(
            groups.Select(group =>
                $"{Words.Group(group.Attribute, group.Value)} ({Words.Percent(ShareUnplaced(group))})"
            )
        );

    /// <summary>
    /// A table by group with small counts hidden, and a chart of one column. Nothing when no group can be shown.
    /// </summary>
    public static IEnumerable<Figure> ByGroup(
        string title,
        string name,
        IEnumerable<GroupOutcome> groups,
        Privacy privacy,
        GroupMeasure[] measures,
        int charted
    )
    {
        var rows = groups
            .Where(privacy.CanDiffer)
            .GroupBy(group => group.Attribute)
            .SelectMany(same => Rows(privacy.Merge(same), privacy, measures))
            .ToList();
        if (rows.Count == 0)
        {
            return [];
        }

        var columns = new Columns<GroupRow> { { "Group", row => row.Label }, { Count("Youth"), row => row.Youth } };
        foreach (var (i, measure) in measures.Index())
        {
            columns.Add(measure.Heading, row => (object?)row.Values[i] ?? Privacy.Hidden);
        }

        var heading = measures[charted].Heading;
        var bars = new List<Bar>();
        foreach (var row in rows)
        {
            if (row.Values[charted] is { } value)
            {
                bars.Add(
                    new Bar(row.Label, [Math.Max(0, value)], heading.Shown == Shown.Percent ? null : Words.Mean(value))
                );
            }
        }

        var figure = new Figure(title, columns.ToTable(name, rows), Note: privacy.Note) { IsTableOpen = true };
        if (!bars.Exists(bar => bar.Values[0] > 0))
        {
            return [figure];
        }

        var which = bars.Count < rows.Count ? ", for the groups in which it is not hidden" : "";
        var chart = new BarChart([Series.Overflow], bars, heading.Shown) { MostBars = MostBars };
        var note = $"The bars show “{heading.Name}”{which}. {privacy.Note}";
        return [figure with { Chart = chart, Note = note }];
    }

    private static double ShareUnplaced(GroupOutcome group) => group.Unplaced / group.Youth;

    /// <summary>Values that fare alike become one group, or chance would single out one of them.</summary>
    private static List<GroupOutcome> Pooled(List<GroupOutcome> groups, Privacy privacy)
    {
        if (privacy.ToldApart is null || groups.Count == 0)
        {
            return groups;
        }

        var attribute = groups[0].Attribute;
        var sets = privacy
            .ToldApart.Where(group => Names.Key(group.Attribute) == Names.Key(attribute))
            .Select(group => new ValueSet(group.Values))
            .ToList();

        // The label of a youth who has several values is in no set.
        string KeyOf(GroupOutcome group) =>
            group.Value == Privacy.Others || group.Value.Contains(" and ")
                ? group.Value
                : string.Concat(sets.Select(set => set.AcceptsAny(group.Value)));
        GroupOutcome Sum(List<GroupOutcome> alike) =>
            alike is [var only]
                ? only
                : GroupOutcome.Sum(
                    attribute,
                    string.Join(" or ", Words.InRanges(alike.ConvertAll(group => group.Value))),
                    alike
                );

        return [.. groups.GroupBy(KeyOf).Select(alike => Sum([.. alike]))];
    }

    /// <summary>The groups of one attribute. A value is hidden if any count that it rests on must be.</summary>
    private static List<GroupRow> Rows(List<GroupOutcome> groups, Privacy privacy, GroupMeasure[] measures)
    {
        var rows = groups.ConvertAll(g => new GroupRow(
            $"{g.Attribute}: {g.Value}",
            g.Youth,
            new double?[measures.Length]
        ));
        foreach (var (column, measure) in measures.Index())
        {
            var isMean = measure.Heading.Shown != Shown.Percent;
            var hidden = Array.ConvertAll(measure.Youth, count => privacy.Hide(groups, count, isMean));
            for (var row = 0; row < rows.Count; row++)
            {
                rows[row].Values[column] = hidden.Any(byGroup => byGroup[row]) ? null : measure.Value(groups[row]);
            }
        }

        return rows;
    }

    // A few youth whom nobody accepts would show in this mean, so they are left out of it, and it is rounded to a half.
    private static double SheltersOpen(GroupOutcome group, Privacy privacy)
    {
        var mean =
            privacy.HidesOutcomes && privacy.IsSmall(group.Unplaced)
                ? group.PerPlaced(group.OpenShelters)
                : group.OpenShelters / group.Youth;
        return Math.Round(2 * mean) / 2;
    }

    /// <summary>A group's line of a table. A value that is hidden is null.</summary>
    private sealed record GroupRow(string Label, double Youth, double?[] Values);
}
