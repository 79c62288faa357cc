using ShelterPlan.Core;
using ShelterPlan.Core.Planning;
using ShelterPlan.Core.Studies;
using ShelterPlan.Reports;
using static ShelterPlan.Core.Heading;

namespace ShelterPlan.Runs.Planning;

/// <summary>What each eligibility rule costs, and what all of them do together.</summary>
internal sealed class LiftsFigure(PlanResult plan, List<RuleLift> lifts, RuleLift? together, Privacy privacy)
{
    private const string AllRules = "All rules together";
    private const string Note =
        "The case was planned again without each rule, one at a time. Two rules can stand in the way of the same "
        + "youth, so the savings do not add up. They count the case's penalties for unmet needs. "
        + "“Too small to tell” means that the two plans are not proven closely enough to show a saving. "
        + "A rule may exist for safety or by law, which no cost here reflects.";

    private readonly Words words = new(plan.Case.Tables);

    /// <summary>Null unless all rules were lifted together.</summary>
    public string? Total()
    {
        if (together is null)
        {
            return null;
        }

        var money = words.Money(Math.Abs(together.MoneySaved));
        var inMoney = together.MoneySaved < 0 ? $"costs {money} more" : $"saves {money}";
        return $"Lifting every rule at once saves {words.Money(together.Saving)} {words.Over}, counting penalties, "
            + $"and in money alone it {inMoney}. "
            + $"The savings of single rules add up to {words.Money(lifts.Sum(lift => Math.Max(0, lift.Saving)))}, "
            + "which is no guide, since several rules can stand in the way of the same youth.";
    }

    public IEnumerable<Figure> Build()
    {
        if (lifts.Count == 0)
        {
            yield break;
        }

        var ranked = lifts.OrderByDescending(lift => lift.Least > 0).ThenByDescending(lift => lift.Saving).ToList();
        if (together is not null)
        {
            ranked.Insert(0, together);
        }

        var columns = new Columns<RuleLift>
        {
            { "Organization", lift => lift == together ? AllRules : lift.Rule.Organization },
            { "Attribute", lift => lift.Rule.Attribute },
            { "Accepts today", lift => lift.Rule.Accepts },
            { Money("Saving"), lift => lift.IsWithinGap ? "too small to tell" : lift.Saving },
            { Money("At least"), lift => lift.Least },
            { Money("At most"), lift => lift.Most },
            { Count("Unplaced youth housed"), lift => privacy.Count(lift.Housed, plan.Usage.BedYouth.Unmet) },
        };
        var bars = ranked.Where(lift => lift.Least > 0).Select(BarOf).ToList();
        Series[] series = [new("One rule alone", Colour.Existing), new(AllRules, Colour.Together)];
        var chart = bars.Count > 0 ? new BarChart(series, bars, Shown.Money) : null;
        var rules = plan.Case.Tables.Eligibility.Length;
        var stopped = lifts.Count < rules ? $" The run was stopped after {lifts.Count} of {rules} rules." : "";
        yield return new Figure(
            "What lifting each rule would do",
            columns.ToTable("Rules lifted", ranked),
            chart,
            Note + stopped
        )
        {
            IsTableOpen = true,
        };
    }

    private Bar BarOf(RuleLift lift)
    {
        var saving = words.ShortMoney(lift.Saving);
        return lift == together
            ? new Bar(AllRules, [0, lift.Saving], saving)
            : new Bar($"{lift.Rule.Organization}: {lift.Rule.Attribute}", [lift.Saving, 0], saving);
    }
}
