using ShelterPlan.Core;
using ShelterPlan.Core.Plans;
using ShelterPlan.Core.Studies;
using static ShelterPlan.Core.Heading;

namespace ShelterPlan.Reports.Content;

/// <summary>A column of a table by group.</summary>
/// <param name="Heading">Its heading.</param>
/// <param name="Youth">The count of youth that it could give away.</param>
/// <param name="Value">What is shown for a group.</param>
internal sealed record GroupMeasure(
    Heading Heading,
    Func<GroupOutcome, double>[] Youth,
    Func<GroupOutcome, double> Value
)
{
    public static GroupMeasure Share(string name, Func<GroupOutcome, double> youth) =>
        new(Heading.Percent(name), [youth], g => youth(g) / g.Youth);
}

/// <summary>Who is left out: outcomes by demographic group, and what each eligibility rule costs.</summary>
internal static class Fairness
{
    private static GroupMeasure[] Outcomes(Privacy privacy) =>
        [
            // A few youth whom nobody accepts would show in this mean, so they are left out of it, and it is rounded to a half.
            new(Tenths("Shelters open to them"), [], g =>
                Math.Round(2 * (privacy.IsSmall(g.Unplaced) ? g.PerPlaced(g.OpenShelters) : g.OpenShelters / g.Youth))
                / 2
            ),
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
            "Shelters accept different youth, so a shortage does not fall evenly. Unplaced youth are those whom no shelter with a bed accepts, however much room there is. "
            + "Which youth get the overflow beds of a shelter is a matter of who came last.";
        return figures.Count == 0 ? null : new Section("Who is left out", Text, figures);
    }

    /// <summary>A table by group with small counts hidden, and a chart of one column. Nothing when no group can be shown.</summary>
    public static IEnumerable<Figure> ByGroup(
        string title,
        string name,
        IEnumerable<GroupOutcome> groups,
        Privacy privacy,
        GroupMeasure[] measures,
        int charted
    )
    {
        var rows = new List<object?[]>();
        foreach (var shown in groups.GroupBy(g => g.Attribute).Select(privacy.Merge))
        {
            bool[][][] hidden =
            [
                .. measures.Select(m =>
                    m.Youth.Select(count => privacy.Hide(shown, count, isMean: m.Heading.Shown != Shown.Percent))
                        .ToArray()
                ),
            ];
            rows.AddRange(
                shown.Select(
                    (g, i) =>
                        (object?[])
                            [
                                $"{g.Attribute}: {g.Value}",
                                g.Youth,
                                .. measures.Select(
                                    (m, column) => hidden[column].Any(h => h[i]) ? Privacy.Hidden : (object)m.Value(g)
                                ),
                            ]
                )
            );
        }

        if (rows.Count > 0)
        {
            var heading = measures[charted].Heading;
            List<Bar> bars =
            [
                .. rows.Where(r => r[charted + 2] is double)
                    .Select(r => new Bar(
                        (string)r[0]!,
                        [Math.Max(0, (double)r[charted + 2]!)],
                        heading.Shown == Shown.Percent ? null : Words.Mean((double)r[charted + 2]!)
                    )),
            ];
            var chart = bars.Exists(b => b.Values[0] > 0)
                ? new BarChart([Sections.Overflow], bars, heading.Shown) { MostBars = 40 }
                : null;
            var drawn = chart is null
                ? ""
                : $"The bars show “{heading.Name}”{(bars.Count < rows.Count ? ", for the groups in which it is not hidden" : "")}. The table has the rest. ";
            yield return new Figure(
                title,
                new Table(name, ["Group", Count("Youth"), .. measures.Select(m => m.Heading)], rows),
                chart,
                drawn + privacy.Note
            )
            {
                IsTableOpen = true,
            };
        }
    }

    public static IEnumerable<Figure> Lifts(
        List<RuleLift>? lifts,
        int rules,
        long unplaced,
        Privacy privacy,
        Words words
    )
    {
        if (lifts is not { Count: > 0 })
        {
            yield break;
        }

        var ranked = lifts.OrderByDescending(l => l.Least > 0).ThenByDescending(l => l.Saving).ToList();
        List<Bar> bars =
        [
            .. ranked
                .Where(l => l.Least > 0)
                .Select(l => new Bar(
                    $"{l.Rule.Organization}: {l.Rule.Attribute}",
                    [l.Saving],
                    words.ShortMoney(l.Saving)
                )),
        ];
        yield return new Figure(
            "What lifting each rule would do",
            new Table(
                "Rules lifted",
                [
                    "Organization",
                    "Attribute",
                    "Accepts today",
                    Money("Saving"),
                    Money("At least"),
                    Money("At most"),
                    Count("Unplaced youth housed"),
                ],
                ranked.Select(l =>
                    new[]
                    {
                        l.Rule.Organization,
                        l.Rule.Attribute,
                        l.Rule.Accepts,
                        l.IsWithinGap ? "within the gap" : l.Saving,
                        l.Least,
                        l.Most,
                        privacy.Count(l.Housed, unplaced),
                    }
                )
            ),
            bars.Count > 0 ? new BarChart([Sections.Existing], bars, Shown.Money) : null,
            "The case was planned again without each rule, one at a time. “Within the gap” means that the two plans are not proven closely enough to show a saving; a smaller gap narrows the range. "
                + "A rule may exist for safety or by law, which no cost here reflects."
                + (lifts.Count < rules ? $" The run was stopped after {lifts.Count} of {rules} rules." : "")
        )
        {
            IsTableOpen = true,
        };
    }
}
