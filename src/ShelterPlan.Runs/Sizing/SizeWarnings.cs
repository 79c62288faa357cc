using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Investment;
using ShelterPlan.Core.Sizing;
using ShelterPlan.Reports;
using ShelterPlan.Reports.Content;
using static ShelterPlan.Runs.Sizing.SizeWords;

namespace ShelterPlan.Runs.Sizing;

/// <summary>What a sizing's answer says of what is in the way, and of what its headline leaves out.</summary>
internal sealed class SizeWarnings(SizingResult result, SizeWords say)
{
    // Slower beds are worth a mention below this share of the price that is paid.
    private const double ClearlyCheaper = 0.9;

    private readonly CaseTables tables = result.Case.Tables;
    private readonly Words words = say.Words;
    private readonly CostedBuildout costed = result.Answer.Costed;

    /// <summary>A run that missed the target says so in its headline.</summary>
    public Warning? Stopped() =>
        !result.IsChecked && result.Answer.MeetsTargets && costed.Beds > 0
            ? new("The run was stopped early, so fewer beds may do.")
            : null;

    /// <summary>Why the target cannot be met. Empty if it can.</summary>
    public List<Warning> InTheWay()
    {
        if (result.Obstacles is not { } obstacles)
        {
            return [];
        }

        var reasons = Warning.Of([Rules(obstacles), Budgets(obstacles), .. Ceilings(obstacles)]);
        return reasons.Count > 0
            ? reasons
            : [new("The target is missed by less than can be told from chance.", "Try one that is slightly easier.")];
    }

    /// <summary>Null unless today's beds turn away a very different share from the one that was counted.</summary>
    public Warning? AgainstTheCount()
    {
        var counted = Assumption.Marks(tables, AssumedFigure.Unserved).FirstOrDefault()?.Value;
        var today = result.WithTodaysBeds.Requests.NoBedShare;
        var isAsCounted = Assumption.Marks(tables, AssumedFigure.Built).Count == 0;
        var allWait = result.Case.Model.Demand.Patience.Longest == Limits.Day;
        if (counted is not { } share || allWait || !isAsCounted || !AreFarApart(today, share))
        {
            return null;
        }

        var check =
            today < share
                ? "So lack of these beds does not explain it. Check the beds, the stays, "
                    + "and rules or closures that the case lacks."
                : "Check the beds, the stays and the rules, since the answer may be too high.";
        return new(
            $"The count has {Words.Share(share)} of youth turned away, but the model has {Words.Share(today)}. "
                + "Find out why before any beds are funded.",
            check
        );
    }

    /// <summary>Empty if the targets hold for a year or more from day 1, in a system that starts full.</summary>
    public List<Warning> OfTime() =>
        Warning.Of(
            OtherSeasons(),
            OtherYears(),
            BeforeOrders(),
            AfterThePeriod(),
            PeriodWarnings.ShortWarmUp(result.Case.Model.WarmUp)
        );

    public Message? SlowerOrders()
    {
        var first = result.Criteria.Windows[0].First;
        var paid = costed.Beds == 0 ? 0 : costed.DailyCost / costed.Beds;
        var cheaperLeads = tables
            .Additions.Where(row => row.DailyCost < ClearlyCheaper * paid)
            .Select(row => row.LeadDays)
            .Concat(tables.Sites.Where(row => row.DailyCost < ClearlyCheaper * paid).Select(row => row.LeadDays));
        var later = cheaperLeads
            .Select(lead => tables.Phases[0].FirstDay + lead)
            .Where(day => day > first && day <= tables.HorizonDays)
            .ToList();
        if (later.Count == 0)
        {
            return null;
        }

        return $"Cheaper beds could be ready on {words.Day(later.Max())}. "
            + $"If the target can wait until then, give {Mention.Option("from-day", later.Max())}.";
    }

    /// <summary>One year's count differs by chance, so small shares must also differ by a factor of two.</summary>
    private static bool AreFarApart(double one, double other)
    {
        const double FewPoints = 0.05;
        const double ManyPoints = 0.15;
        var apart = Math.Abs(one - other);
        return apart >= ManyPoints || (apart >= FewPoints && apart >= Math.Min(one, other));
    }

    private Warning? Rules(Obstacles obstacles)
    {
        if (!obstacles.AreRulesAtFault)
        {
            return null;
        }

        var late = tables.Organizations.Where(one => one is { IsShelter: true, OpeningDay: > 1 });
        List<string> causes =
        [
            .. obstacles.Rules.Select(Rule),
            .. late.Select(one => $"the late opening of {one.Name}"),
        ];
        return new(
            $"For {Words.Share(obstacles.AcceptedNowhere)} of youth there is no shelter that accepts them, "
                + "however many beds it has.",
            causes.Count > 0
                ? $"In the way: {Words.Few(causes, "causes")}."
                : "No single rule is the cause: they are shut out by several, or no shelter has their kind of bed."
        );
    }

    private IEnumerable<Warning> Ceilings(Obstacles obstacles) =>
        obstacles
            .Ceilings.GroupBy(WhyNoMore, offer => offer.Organization)
            .Select(shelters => new Warning(
                $"More beds would help at {Words.Few([.. shelters.Distinct()], "shelters")}, "
                    + "but no more can be added there in time.",
                $"That is because {shelters.Key}."
            ));

    private Message WhyNoMore(Offer offer)
    {
        var addition = tables.Additions.FirstOrDefault(row => tables.OfferOf(row.Organization, row.Service) == offer);
        var site = tables.Sites.FirstOrDefault(row => Names.Same(row.Organization, offer.Organization));
        var lead = addition?.LeadDays ?? site?.LeadDays;
        if (lead is null)
        {
            return $"none may be built there: give it a row in the {Mention.Table("additions")} table";
        }

        if (tables.Phases[0].FirstDay + lead > tables.HorizonDays)
        {
            return "the lead time is longer than the period";
        }

        if (addition is { MaxUnits: 0 })
        {
            return $"it is at its ceiling ({Mention.Column("max_capacity")} or {Mention.Column("max_units")})";
        }

        if (addition?.TermYears is not null && Renewals.AddTo(tables, tables.Phases).Length > tables.Phases.Length)
        {
            return $"a term ends before the next phase can renew it: start a phase then, "
                + $"in the {Mention.Table("phases")} table";
        }

        var orLead = lead > 0 ? " or the lead time" : "";
        return $"the ceiling ({Mention.Column("max_units")}, "
            + $"{Mention.Column("max_beds")} or {Mention.Column("max_capacity")}){orLead} is in the way";
    }

    private Warning? Budgets(Obstacles obstacles)
    {
        if (obstacles.Unbudgeted is not { } free)
        {
            return null;
        }

        var phases = obstacles.Budgets.ConvertAll(phase => $"{phase.Name} ({words.Money(phase.Budget!.Value)})");
        return new(
            $"The budget is in the way. With no limit, {words.Beds(free.Costed.Beds)} would bring the share who "
                + $"{say.AreUnserved} to {Words.Share(free.Evaluation.Unserved.Share)}{say.Cost(free.Costed)}.",
            $"That is {words.Money(free.Costed.TotalCost)} over {words.Period}. "
                + $"The budget is too small for {Words.Few(phases, "phases")}."
        );
    }

    private Warning? OtherSeasons() =>
        say.IsPartOfYear
            ? new($"It covers only {words.Period}. If other seasons are busier, they need more beds.")
            : null;

    private Warning? OtherYears()
    {
        if (say.LastYearChange is not { } change)
        {
            return null;
        }

        return new(
            $"The last year has {Words.Percent(Math.Abs(change))} {(change > 0 ? "more" : "fewer")} arrivals "
                + "than the average that these beds are for.",
            $"If the case is of past records, import them again with {Mention.Option("plan-from")}. "
                + $"For beds year by year, list the years in {Mention.Table("phases")}."
        );
    }

    private Warning? BeforeOrders()
    {
        var early = result.WithTodaysBeds.BeforeTargets;
        if (early.Asked == 0)
        {
            return null;
        }

        var settle =
            result.Criteria.Settled is not null && costed.Beds > 0
                ? "Beds that open so late open empty, "
                    + "so these are also sized to go on meeting it once they have settled."
                : null;
        return new(
            $"The target does not cover the time before {words.Day(result.Criteria.Windows[0].First)}, "
                + $"when {Words.Share(early.TurnedAwayShare)} of {Words.Count(early.Asked)} youth {say.AreTurnedAway}.",
            settle
        );
    }

    private Warning? AfterThePeriod()
    {
        var last = tables.Phases[^1];
        var running = costed.DailyCost * (tables.HorizonDays + 1 - last.FirstDay);
        return running > last.Budget + 1
            ? new(
                "The beds fit the last budget only because some open late.",
                $"Run for all of that phase, they would cost {words.Money(running)}."
            )
            : null;
    }
}
