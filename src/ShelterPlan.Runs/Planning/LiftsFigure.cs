using ShelterPlan.Core;
using ShelterPlan.Core.Planning;
using ShelterPlan.Core.Studies;
using ShelterPlan.Reports;
using static ShelterPlan.Core.Heading;

namespace ShelterPlan.Runs;

/// <summary>What each eligibility rule costs.</summary>
internal static class LiftsFigure
{
    private const string Note =
        "The case was planned again without each rule, one at a time. "
        + "“Within the gap” means that the two plans are not proven closely enough to show a saving; "
        + "a smaller gap narrows the range. "
        + "A rule may exist for safety or by law, which no cost here reflects.";

    public static Figure Of(PlanResult plan, List<RuleLift> lifts, Privacy privacy, Words words)
    {
        var ranked = lifts.OrderByDescending(lift => lift.Least > 0).ThenByDescending(lift => lift.Saving).ToList();
        var columns = new Columns<RuleLift>
        {
            { "Organization", lift => lift.Rule.Organization },
            { "Attribute", lift => lift.Rule.Attribute },
            { "Accepts today", lift => lift.Rule.Accepts },
            { Money("Saving"), lift => lift.IsWithinGap ? "within the gap" : lift.Saving },
            { Money("At least"), lift => lift.Least },
            { Money("At most"), lift => lift.Most },
            { Count("Unplaced youth housed"), lift => privacy.Count(lift.Housed, plan.Usage.BedYouth.Unmet) },
        };
        Bar BarOf(RuleLift lift) =>
            new($"{lift.Rule.Organization}: {lift.Rule.Attribute}", [lift.Saving], words.ShortMoney(lift.Saving));

        var bars = ranked.Where(lift => lift.Least > 0).Select(BarOf).ToList();
        var chart = bars.Count > 0 ? new BarChart([Series.Existing], bars, Shown.Money) : null;
        var rules = plan.Case.Tables.Eligibility.Length;
        var stopped = lifts.Count < rules ? $" The run was stopped after {lifts.Count} of {rules} rules." : "";
        return new Figure(
            "What lifting each rule would do",
            columns.ToTable("Rules lifted", ranked),
            chart,
            Note + stopped
        )
        {
            IsTableOpen = true,
        };
    }
}
