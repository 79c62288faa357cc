using ShelterPlan.Core.Investment;
using ShelterPlan.Core.Sizing;

namespace ShelterPlan.Runs.Sizing;

/// <summary>One phase of the answer. Its shares are null if it ends before any order can be ready.</summary>
internal sealed record PhaseLine(PhaseSpending Spent, int Ordered, int InUse, double? Share, double? ShareToday)
{
    public static List<PhaseLine> All(SizingResult result)
    {
        var costed = result.Answer.Costed;
        var lines = new List<PhaseLine>();
        foreach (var (position, spent) in costed.Spending.Index())
        {
            var next = costed.Spending.ElementAtOrDefault(position + 1)?.Phase.FirstDay
                ?? result.Case.Tables.HorizonDays + 1;
            var window = result.Criteria.Windows.FindIndex(one => one.Phase == spent.Phase);
            double? ShareOf(ValidatedBuildout side) =>
                window < 0 ? null : side.Evaluation.Mean(TargetType.TurnedAway, window).Share;

            lines.Add(
                new PhaseLine(
                    spent,
                    costed.Buildout.Orders.Where(order => order.Phase == spent.Phase.Name).Sum(order => order.Units),
                    costed.Buildout.Orders.Where(order => order.IsOpenOn(next - 1)).Sum(order => order.Units),
                    ShareOf(result.Answer),
                    ShareOf(result.Today)
                )
            );
        }

        return lines;
    }
}
