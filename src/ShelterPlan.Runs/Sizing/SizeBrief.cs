using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Investment;
using ShelterPlan.Core.Sizing;
using ShelterPlan.Reports;
using ShelterPlan.Reports.Content;
using ShelterPlan.Runs.Figures;
using ShelterPlan.Runs.Pathways;
using static ShelterPlan.Runs.Sizing.SizeWords;

namespace ShelterPlan.Runs.Sizing;

/// <summary>The first page of a sizing's report: what a board would vote on.</summary>
internal sealed class SizeBrief(SizingResult result, KeyFigures figures, SizeWords say, SizeBedTypes bedTypes)
{
    private readonly CaseTables tables = result.Case.Tables;
    private readonly ValidatedBuildout answer = result.Answer;
    private readonly CostedBuildout costed = result.Answer.Costed;
    private readonly SizeRange range = new(result, figures, say);
    private readonly Headline headline = new(
        say.Words,
        findsShortage: result.Answer.Costed.Beds > 0 || !result.Answer.MeetsTargets
    );

    private double Beds => figures[KeyFigure.BedsAdded];

    /// <summary>Whether the run was stopped before it had met the target.</summary>
    private bool HasNoAnswer => !result.IsChecked && !answer.MeetsTargets;

    private Words Words => say.Words;
    private List<string> Shelters => [.. costed.Buildout.Orders.Select(order => order.Organization).Distinct()];

    /// <summary>Null unless all the beds go to one shelter, and no other split was found to be as good.</summary>
    private string? OnlyShelter => Shelters is [var only] && result.EqualSplits.Count == 0 ? only : null;

    public Brief Build(SizeWarnings warnings, SizeGroups groups, SizeYears years, PathwaySummary pathway) =>
        new()
        {
            Question = "How many more beds do we need?",
            Answer = headline.Of(Vote() + range.InHeadline()),
            Tiles = headline.Tiles(Tiles(), known: OfOccupancy(result.WithTodaysBeds)),
            Warnings = Warning.Of([
                warnings.Stopped(),
                .. warnings.InTheWay(),
                warnings.AgainstTheCount(),
                .. range.AssumedShares(),
                .. warnings.OfTime(),
                .. pathway.Warnings(),
            ]),
            Points =
            [
                Point.Today(Today()),
                Point.Change(headline.IsUnknown ? [Headline.DoNotDecide] : Change(groups)),
                Point.Certainty(headline.IsUnknown ? range.WhenUnknown() : [.. range.Sentences(), years.Widening()]),
                say.Basis.Point(answer.MeetsTargets ? null : $"The target is that {say.Targets()}.", Price()),
            ],
            Figures =
                Beds == 0
                    ? [SizeSections.Shares, "Groups"]
                    : ["Curve", SizeSections.Shares, "Orders", "Groups", "Kinds of bed"],
        };

    private IEnumerable<Tile?> Tiles()
    {
        var missed = answer.MeetsTargets ? "" : ", which miss the target";
        yield return HasNoAnswer && Beds == 0
            ? new("Not found", $"how many more {Words.BedsWord} are needed")
            : headline.Beds(Beds, Words.BedsLabel(Beds, "more") + missed);
        if (result.Case.HasPrices && Beds > 0)
        {
            yield return new(Words.ShortMoney(figures[KeyFigure.YearlyCost]), "a year to run them");
        }

        var today = Words.Share(figures[KeyFigure.UnservedShareToday]);
        yield return new(today, $"of youth {say.AreUnserved} today{headline.AtLeast}");
        if (Beds > 0)
        {
            var share = Words.Share(figures[KeyFigure.UnservedShare]);
            yield return new(share, $"{say.AreUnserved} with these beds{headline.AtLeast}");
        }
        else
        {
            yield return OfOccupancy(result.WithTodaysBeds);
        }
    }

    private string Vote()
    {
        var where = OnlyShelter is { } only ? $" at {Place(costed.Buildout, only)}" : "";
        var beds = (bedTypes.Added() ?? Words.Beds(Beds)) + where + say.Cost(costed);
        if (answer.MeetsTargets)
        {
            return Beds == 0
                ? $"Add no {Words.BedsWord}, because today's beds meet the target: {say.Targets()}."
                : $"Add {beds}. Then {say.Targets()}.";
        }

        if (HasNoAnswer)
        {
            var soFar = Beds == 0 ? "Today's beds miss the target" : $"It had come to {beds}, which miss the target";
            return $"This run was stopped before it had an answer. {soFar}, so more are likely needed.";
        }

        var best =
            Beds == 0
                ? "Nothing that may be built comes nearer than today's beds."
                : $"The nearest that can be had is to add {beds}.";
        var within = result.Obstacles?.Unbudgeted is null ? "" : " within the budget";
        var verdict = answer.Evaluation.IsDecided()
            ? $"cannot be met{within}"
            : "cannot be shown to be met, though it is too close to call";
        return $"The target {verdict}. {best}";
    }

    /// <summary>Drawn youth are counted by the year, as the money is.</summary>
    private double Counted(double youth) =>
        say.IsDrawn ? youth / Years.Counted(tables.HorizonDays + 1 - Words.FirstDay) : youth;

    private string Today()
    {
        if (headline.IsUnknown)
        {
            return "The youth in the model fit in today's beds, but it may not have all who need one.";
        }

        var today = result.Today.Evaluation.Unserved;
        if (!say.IsDrawn)
        {
            return $"Of the {Words.Count(today.Whole)} youth who ask for a bed, {say.Without(today.Part)}.";
        }

        // Along pathways one youth can ask several times.
        if (result.Flows is not null && today.Part > 0)
        {
            return $"Youth ask for a bed {Words.Count(Counted(today.Whole))} times a year, since some ask again, "
                + $"and {say.Without(Counted(today.Part))}.";
        }

        return today.Part == 0
            ? $"No youth {say.AreUnserved}."
            : $"Of the youth who ask for a bed in a year, {say.Without(Counted(today.Part))}.";
    }

    private IEnumerable<string?> Change(SizeGroups groups)
    {
        if (HasNoAnswer)
        {
            return ["Decide nothing from this page. Ask for a run that has finished."];
        }

        if (Beds == 0)
        {
            return ["Nothing is added, so nothing more is spent.", groups.WorstOff()];
        }

        var left = say.Without(Counted(answer.Evaluation.Unserved.Part));
        return [$"With these beds, {left}{EachYouth()}.", Where(), When(), groups.WorstOff()];
    }

    /// <summary>After a comma, or nothing. With pathways, being housed is more than getting a bed.</summary>
    private string EachYouth()
    {
        var served = result.Today.Evaluation.Unserved.Part - answer.Evaluation.Unserved.Part;
        if (served <= 0 || result.Flows is not null || !result.Case.HasPrices)
        {
            return "";
        }

        return $", at a cost of {Words.Money(figures[KeyFigure.InvestmentCost] / served)} for each youth helped";
    }

    private string? Where()
    {
        if (Shelters is [var one] && OnlyShelter is null)
        {
            return $"They could all be at {Place(costed.Buildout, one)}, and other splits do as well.";
        }

        if (OnlyShelter is not { } only)
        {
            return result.EqualSplits.Count == 0
                ? $"The beds go to {Words.Count(Shelters.Count, "shelter")}: {Split(costed.Buildout)}."
                : $"One good split is {Split(costed.Buildout)}, and others do as well.";
        }

        var groups = tables
            .Eligibility.Where(rule => Names.Same(rule.Organization, only))
            .Select(rule => Words.Group(new YouthGroup(rule.Attribute, rule.Accepts)))
            .ToList();
        return groups.Count is > 0 and <= 2 ? $"{only} takes only {string.Join(", and only ", groups)}." : null;
    }

    private string? When()
    {
        var orders = costed.Buildout.Orders;
        var first = orders.Min(order => order.ReadyDay);
        var last = orders.Max(order => order.ReadyDay);
        if (orders.Min(order => order.LastDay) is { } ends)
        {
            var then = last >= ends ? "beds must then be funded again" : "the plan does not renew it";
            return $"That many run at the most, from {Words.Day(first)}. "
                + $"The first term ends on {Words.Day(ends)}, and {then}.";
        }

        if (first != last)
        {
            return $"They open in stages, from {Words.Day(first)} to {Words.Day(last)}.";
        }

        return first > 1 || tables.RecordsEnd < tables.StartDate ? $"They must be ready by {Words.Day(first)}." : null;
    }

    private string? Price()
    {
        if (Beds == 0)
        {
            return null;
        }

        return result.Case.HasPrices
            ? $"Each new bed costs {Words.Money(costed.DailyCost / Beds)} a night, used or not."
            : "No price was given for a bed, so the cost is not known.";
    }
}
