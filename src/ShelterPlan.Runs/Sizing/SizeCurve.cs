using ShelterPlan.Core;
using ShelterPlan.Core.Sizing;
using ShelterPlan.Reports;
using static ShelterPlan.Core.Heading;

namespace ShelterPlan.Runs.Sizing;

/// <summary>The table and chart of what each added bed buys.</summary>
internal sealed class SizeCurve(SizingResult result, SizeWords say, Privacy privacy)
{
    private readonly Words words = say.Words;
    private readonly bool hasPrices = result.Case.HasPrices;

    // The criteria that put a limit on the share that is drawn.
    private readonly int[] limited =
    [
        .. SizeGroups
            .ShownTargets(result, privacy)
            .Where(criterion => result.Criteria.All[criterion].TargetType == result.Settings.Targets.Leading),
    ];

    public Section? Section()
    {
        var curve = result.Curve;
        if (curve.Count < 2)
        {
            return null;
        }

        double? EachFurtherYouth(int point)
        {
            var housed =
                point == 0 ? 0 : curve[point - 1].Evaluation.Unserved.Part - curve[point].Evaluation.Unserved.Part;
            return housed > 0
                ? (curve[point].Costed.AmortizedCost - curve[point - 1].Costed.AmortizedCost) / housed
                : null;
        }

        var columns = new Columns<int>
        {
            { "Point", point => NameOf(curve[point]) },
            { Count("Beds added"), point => curve[point].Costed.Beds },
            { Share(say.Unserved), point => curve[point].Evaluation.Unserved.Share },
            { Count($"Youth who {say.AreUnserved}"), point => curve[point].Evaluation.Unserved.Part },
        };
        if (hasPrices)
        {
            columns.Add(Money("Cost a year"), point => curve[point].Costed.YearlyCost);
            columns.Add(Money("Each further youth served"), point => EachFurtherYouth(point));
        }

        columns.Add("Meets the target", point => Verdict(curve[point]));
        var highest = NameOfHighest();
        if (highest is not null)
        {
            columns.Add(Heading.Percent(highest), point => HighestShare(curve[point]));
        }

        var table = columns.ToTable("Curve", Enumerable.Range(0, curve.Count));
        var text =
            "The first beds usually help the most youth. "
            + "The points are from the simulated periods on which the answer was checked. "
            + "Each is a good split of its beds, which need not be the best.";
        if (highest is not null)
        {
            text += " The solid line is the average for all youth. The dotted line is what must meet the target.";
        }

        if (result.Criteria.All.Count(criterion => criterion.Limit < 1) > limited.Length)
        {
            text += " Some targets are not drawn here, so a point under the target's line can still miss one.";
        }

        return new Section(
            "What each bed buys",
            text,
            [new Figure($"With more beds, fewer youth {say.AreUnserved}", table, Chart()) { IsTableOpen = true }]
        );
    }

    /// <summary>What a limit is set against, where that is more than the mean of all youth. Otherwise null.</summary>
    private string? NameOfHighest()
    {
        if (limited.Any(criterion => result.Criteria.All[criterion].Group is not null))
        {
            return "The worst-off group";
        }

        if (limited.Length > 1)
        {
            return "The worst part of the period";
        }

        if (limited.Length == 1 && result.Settings.Targets.Confidence is not null)
        {
            return $"What {say.SinglePeriods} stay within";
        }

        return null;
    }

    private double HighestShare(ValidatedBuildout point) => limited.Max(point.Evaluation.Level);

    private string NameOf(ValidatedBuildout point)
    {
        if (point.Costed.Beds == 0)
        {
            return "today";
        }

        if (point == result.Answer)
        {
            return "these beds";
        }

        return point.Costed.Beds < result.Answer.Costed.Beds ? "fewer" : "more";
    }

    private string Verdict(ValidatedBuildout point)
    {
        var verdict = point.MeetsTargets ? "yes" : "no";
        if (
            result.Settings.Targets.TurnAway is { } target
            && point.Share > target
            && Words.Share(point.Share) == Words.Share(target)
        )
        {
            verdict += ", just over";
        }

        return point.Costed.Faults.Count == 0 ? verdict : $"{verdict}, over budget";
    }

    private LineChart Chart()
    {
        var curve = result.Curve;
        double[] beds = [.. curve.Select(point => (double)point.Costed.Beds)];
        static double ShareOf(ValidatedBuildout point) => point.Evaluation.Unserved.Share;

        List<Line> lines = [new(new(say.Unserved, Colour.Existing), beds, [.. curve.Select(ShareOf)])];
        if (NameOfHighest() is { } highest)
        {
            lines.Add(new(new(highest, Colour.Unmet), beds, [.. curve.Select(HighestShare)]));
        }

        if (say.Limit is { } target)
        {
            lines.Add(new(new($"The target, {Words.Target(target)}", Colour.Neutral), [0, beds[^1]], [target, target]));
        }

        lines.Add(new(new("Today", Colour.Overflow), [0], [ShareOf(result.Today)]));
        lines.Add(new(new("These beds", Colour.Extra), [result.Answer.Costed.Beds], [ShareOf(result.Answer)]));
        var title = hasPrices ? "Beds added (and about what they cost a year)" : "Beds added";
        return new LineChart([new Panel(null, lines)], title, $"Youth who {say.AreUnserved}", Label, Shown.Percent)
        {
            HasRoundMarks = true,
            PlainXTitle = "Beds added",
        };
    }

    private string Label(double beds)
    {
        if (!hasPrices || beds == 0)
        {
            return Words.Count(beds);
        }

        var next = result.Curve.FindIndex(point => point.Costed.Beds >= beds);
        var before = result.Curve[next - 1].Costed;
        var after = result.Curve[next].Costed;
        var cost = double.Lerp(before.YearlyCost, after.YearlyCost, (beds - before.Beds) / (after.Beds - before.Beds));
        return $"{Words.Count(beds)} ({words.ShortMoney(cost)})";
    }
}
