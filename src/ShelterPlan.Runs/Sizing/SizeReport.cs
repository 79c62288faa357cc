using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Investment;
using ShelterPlan.Core.Sizing;
using ShelterPlan.Reports;
using ShelterPlan.Reports.Content;
using ShelterPlan.Runs.Figures;
using ShelterPlan.Runs.Pathways;
using ShelterPlan.Runs.Simulation;
using static ShelterPlan.Runs.Sizing.SizeWords;

namespace ShelterPlan.Runs.Sizing;

/// <summary>The report of a sizing: first what a board would vote on, and then what that rests on.</summary>
internal sealed class SizeReport(
    SizingResult result,
    KeyFigures figures,
    Privacy privacy,
    PathwayResults? pathwayResults
)
{
    private readonly PathwaySummary pathway = new(pathwayResults);
    private readonly SizeBedTypes bedTypes = new(result);
    private readonly CaseTables tables = result.Case.Tables;
    private readonly SizeWords say = new(result);
    private readonly ValidatedBuildout answer = result.Answer;
    private readonly CostedBuildout costed = result.Answer.Costed;

    private Words Words => say.Words;

    public Report Build(List<Message> unusedOptions)
    {
        var parts = new SizeSections(result, say, privacy);
        var groups = new SizeGroups(result, say, privacy);
        var years = new SizeYears(result, say, privacy);
        var warnings = new SizeWarnings(result, say);
        Section?[] sections =
        [
            years.Section(),
            pathway.Section("With these beds"),
            parts.Orders(),
            new SizeCurve(result, say, privacy).Section(),
            groups.Section(),
            parts.Targets(),
            parts.OtherWays(),
        ];
        Message?[] paragraphs =
        [
            bedTypes.YearByYear(),
            .. pathway.Answer(),
            warnings.SlowerOrders(),
            Tightest(),
            parts.BestOtherWay(),
            Method(),
        ];
        return new Report(
            tables.Name ?? "Beds for a target",
            "Beds for a target",
            new SizeBrief(result, figures, say, bedTypes, years).Build(warnings, groups, pathway, unusedOptions),
            [.. paragraphs.OfType<Message>()],
            [.. sections.OfType<Section>()],
            [.. Limits()],
            Words
        )
        {
            Caveats = [.. Caveats(tables)],
        };
    }

    /// <summary>Where beds were not let be added, or were given a price that is not their own.</summary>
    public static IEnumerable<Message> OfPlacesToBuild(SizedCase sized)
    {
        if (sized.SometimesShut is [_, ..] shut)
        {
            yield return $"No beds are added at {Few(shut, "shelters")}, where the calendar has none on some "
                + $"days. To allow it, list what may be built in the {Mention.Table("additions")} table.";
        }

        if (sized.PricedAsDearest is [_, ..] unpriced)
        {
            yield return $"Beds at {Few(unpriced, "shelters")} have no {Mention.Column("extra_cost")}, "
                + $"and are priced as the dearest of the others.";
        }
    }

    /// <summary>No figure here rests on the price of overflow or on the penalty for an unmet need.</summary>
    public static IEnumerable<string> Caveats(CaseTables tables) =>
        Assumption.Standing(
            tables with
            {
                Assumptions = tables.Assumptions.RemoveAll(row =>
                    row.Figure is AssumedFigure.OverflowCost or AssumedFigure.UnmetCost
                ),
            }
        );

    /// <summary>
    /// Where there are several targets, phases or groups: the figure that is worst against its limit.
    /// </summary>
    private string? Tightest()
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

    private string Method()
    {
        var warmUp = result.Case.Model.WarmUp is { IsAdded: true }
            ? " The case starts empty, so a warm-up was added."
            : "";
        var basis = say.IsDrawn
            ? $"The figures are from {Words.Simulated(result.ValidationReplications)} that "
                + $"the search had not seen{Precision()}.{warmUp}"
            : "The answer is fitted to the listed youth.";
        if (!result.IsChecked)
        {
            return $"The search was stopped, so this is only the best that it had, and fewer beds may do. {basis}";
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

    private string Precision()
    {
        var share = answer.Evaluation.TurnedAwayShare();
        var points = Math.Ceiling(1000 * (share.High - share.Mean ?? 0)) / 10;
        return points == 0
            ? ""
            : FormattableString.Invariant($", which give the mean share to within {points:0.0} points");
    }

    private IEnumerable<Message> Limits()
    {
        yield return $"Youth go to {SimulationReport.Destination(result.Settings.Admission, tables)}. "
            + "Real staff may do better than a fixed policy, or worse.";
        yield return "A youth is turned away who gets no bed in a shelter, "
            + $"for lack of room or because of a rule, and {SimulationReport.AfterRefusal(tables)}. "
            + "There are no overflow beds, and none that are added night by night.";
        if (say.IsDrawn && result.Case.Model.Demand.LongestWait == 0)
        {
            yield return $"No simulated youth waits for a bed here. To allow that, "
                + $"give {Mention.Option("patience")}, "
                + $"or give the bed a {Mention.Column("start_by")} in the {Mention.Table("patterns")} table.";
        }

        if (tables.Population is { } population)
        {
            yield return Disclaimers.Of(result.Case.Model.WarmUp!);
            if (population.Growth != 0 && result.Criteria.Windows.Count == 1)
            {
                yield return "Arrivals change over the period, and the target holds for the period as a whole. "
                    + "To hold it in each year, list the years as phases.";
            }
        }

        foreach (var sentence in OfPlacesToBuild(result.Case))
        {
            yield return sentence;
        }

        yield return "Only added beds are costed, at the case's own prices, with no inflation or discounting. "
            + "Services for the further youth are not, and nothing is credited for overflow that is saved.";
        foreach (var limit in pathway.Limits(isBlocking: true))
        {
            yield return limit;
        }

        if (pathwayResults is not null && result.Criteria.Windows.Count > 1)
        {
            yield return "The targets hold to the end of the period. Beds for long stays go on filling, "
                + "so more may be needed after it.";
        }

        if (tables.HasFamilyUnits)
        {
            yield return "A family unit counts as one bed, and a parent with their children as one youth.";
        }
    }
}
