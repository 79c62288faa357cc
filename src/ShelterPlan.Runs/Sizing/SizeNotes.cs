using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Investment;
using ShelterPlan.Core.Simulation;
using ShelterPlan.Core.Sizing;
using ShelterPlan.Reports;
using ShelterPlan.Reports.Content;
using ShelterPlan.Runs.Figures;
using static ShelterPlan.Runs.Sizing.SizeWords;

namespace ShelterPlan.Runs.Sizing;

/// <summary>What a sizing tells the analyst, beyond its first page.</summary>
internal sealed class SizeNotes(SizingResult result, KeyFigures figures, SizeWords say, Privacy privacy)
{
    private readonly CaseTables tables = result.Case.Tables;
    private readonly Words words = say.Words;
    private readonly ValidatedBuildout answer = result.Answer;
    private readonly CostedBuildout costed = result.Answer.Costed;

    /// <summary>Those that go on from the first page's points.</summary>
    public IEnumerable<Message?> OfAnswer() =>
        [
            Message.Join(LeftOut.CheckFirst(tables), OtherSplit(), FamilyUnits()),
            Message.Join(
                LostBeds("With today's beds", result.WithTodaysBeds.Requests),
                costed.Beds > 0 ? LostBeds("With these beds", result.WithAddedBeds.Requests) : null,
                new SizeGroups(result, say, privacy).HowToReachAll()
            ),
            new SizeRange(result, figures, say).ForAnalyst(),
            Cost(),
        ];

    /// <summary>
    /// Where there are several targets, phases or groups: the figure that is worst against its limit.
    /// </summary>
    public string? Tightest()
    {
        var criteria = result.Criteria.All;
        var shown = SizeGroups.ShownTargets(result, privacy).ToList();
        if (shown.Count == 0 || (shown.Count == 1 && criteria[shown[0]].TargetType == TargetType.TurnedAway))
        {
            return null;
        }

        var worst = shown.MaxBy(i => answer.Evaluation.Level(i) - criteria[i].Limit);
        var lead = answer.MeetsTargets ? "Closest to its limit" : "Furthest from the target";
        return $"{lead}: “{say.Of(criteria[worst])}”, "
            + $"at {Words.Share(answer.Evaluation.Level(worst))} against {Words.Target(criteria[worst].Limit)}.";
    }

    public string OfSearch()
    {
        var warmUp = result.Case.Model.WarmUp is { IsAdded: true }
            ? " The case starts empty, so a warm-up was added."
            : "";
        var basis = say.IsDrawn
            ? $"The figures are from {words.Simulated(result.ValidationReplications)} that "
                + $"the search had not seen{Precision()}.{warmUp}"
            : "The answer is fitted to the listed youth.";
        if (!result.IsChecked)
        {
            return $"The search was stopped, so this is only the best that it had. "
                + $"Run it again and let it finish. {basis}";
        }

        var stopped =
            result.Status == SizingStatus.Done ? "" : " The run was stopped before the rest of this report was done.";
        if (result.Obstacles?.Unbudgeted is not null)
        {
            return $"That the budgets can buy nothing better is found by search, and not proven. {basis}{stopped}";
        }

        if (!answer.MeetsTargets || costed.Beds == 0)
        {
            return basis + stopped;
        }

        var bound = result.LeastBeds is > 0 and var least
            ? $" Under these rules, no way of giving out beds could do with fewer than {Words.Count(least)} "
                + "more in the long run."
            : "";
        return "This answer is found and checked, not proven: "
            + "no bed can be taken from it, and no move of a bed was found to make it cheaper."
            + $"{bound} {basis}{stopped}";
    }

    private string? LostBeds(string lead, Requests requests) =>
        requests.LostBed > 0
            ? $"{lead}, {Words.Count(requests.NoBed, "youth is", "youth are")} turned away {words.Over}, "
                + $"and {Words.Count(requests.LostBed, "has", "have")} to leave a bed with no next one to go to."
            : null;

    private string? OtherSplit() =>
        result.EqualSplits is [var other, ..]
            ? $"Other splits do as well for no more, such as {Split(other.Costed.Buildout)}. "
                + "The choice among them is yours."
            : null;

    private string? FamilyUnits()
    {
        var bedTypes = tables.Services.Where(service => service.IsFamilyUnit).Select(service => service.Name);
        Order[] units = [.. costed.Buildout.Orders.Where(order => bedTypes.Contains(order.Service, Names.Comparer))];
        return units.Length == 0 ? null : $"The family units among the beds are {Split(new Buildout([.. units]))}.";
    }

    private Message? Cost()
    {
        if (costed.Beds == 0)
        {
            return null;
        }

        if (!result.Case.HasPrices)
        {
            return $"The case has no price for an added bed, so beds are counted. For a cost, "
                + $"give one with {Mention.Option("bed-cost")}, or as {Mention.Column("extra_cost")}.";
        }

        var cost = figures[KeyFigure.InvestmentCost];
        if (Math.Abs(cost - figures[KeyFigure.YearlyCost]) < 1)
        {
            return null;
        }

        var inPart = cost < figures[KeyFigure.CashCost] ? ", with only its share of the building," : "";
        return $"Over {words.Period}{inPart} the beds cost {words.Money(cost)}.";
    }

    private string Precision()
    {
        var share = answer.Evaluation.TurnedAwayShare();
        var points = Math.Ceiling(1000 * (share.High - share.Mean ?? 0)) / 10;
        return points == 0
            ? ""
            : FormattableString.Invariant($", which give the mean share to within {points:0.0} points");
    }
}
