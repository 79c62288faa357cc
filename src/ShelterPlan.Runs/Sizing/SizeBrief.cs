using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Investment;
using ShelterPlan.Core.Simulation;
using ShelterPlan.Core.Sizing;
using ShelterPlan.Reports;
using ShelterPlan.Reports.Content;
using ShelterPlan.Runs.Figures;
using ShelterPlan.Runs.Pathways;
using static ShelterPlan.Runs.Sizing.SizeWords;

namespace ShelterPlan.Runs.Sizing;

/// <summary>The first page of a sizing's report: what a board would vote on.</summary>
internal sealed class SizeBrief(
    SizingResult result,
    KeyFigures figures,
    SizeWords say,
    SizeBedTypes bedTypes,
    SizeYears years
)
{
    private readonly CaseTables tables = result.Case.Tables;
    private readonly ValidatedBuildout answer = result.Answer;
    private readonly CostedBuildout costed = result.Answer.Costed;

    private readonly SizeRange range = new(result, figures, say);

    private double Beds => figures[KeyFigure.BedsAdded];

    private Words Words => say.Words;
    private List<string> Shelters => [.. costed.Buildout.Orders.Select(order => order.Organization).Distinct()];

    public Brief Build(SizeWarnings warnings, SizeGroups groups, PathwaySummary pathway, List<Message> unusedOptions)
    {
        var againstTheCount = warnings.AgainstTheCount();
        return new()
        {
            Question = "How many more beds does it take to meet the target, and what do they cost?",
            Answer = Vote() + range.InHeadline() + Headline.Floor(tables),
            Tiles = [.. Tiles()],
            Warnings =
            [
                .. range.AssumedShares(),
                .. unusedOptions,
                againstTheCount,
                warnings.OfTime(),
                .. pathway.Warnings(),
            ],
            Action = warnings.InTheWay() is { } obstacles
                ? obstacles + " Remove what is in the way, or ease the target."
                : Action(differsFromCount: againstTheCount is not null),
            ForWhom = ForWhom(),
            Range = Message.Join(range.Paragraph(), years.Widening()),
            Cost = Cost(),
            LeftOut = Message.Join(LeftOut(), groups.WorstOff()),
            RestsOn =
                $"{new BriefWords(tables, Words).Youth()} "
                + (say.IsDrawn ? $"Figures are averages over {Words.Simulated(result.ValidationReplications)}. " : "")
                + $"This counts {Lasting}beds that meet a target with no overflow. "
                + BriefWords.OtherReports,
            Charts = ["Curve", "Kinds of bed", "Groups"],
        };
    }

    private IEnumerable<Tile> Tiles()
    {
        var missed = answer.MeetsTargets ? "" : ", and the target is not met";
        yield return new(Words.Count(Beds), $"{Words.BedsLabel(Beds, "more")}{Headline.Proviso(tables, Beds)}{missed}");
        if (result.Case.HasPrices)
        {
            yield return new(Words.ShortMoney(figures[KeyFigure.YearlyCost]), "a year to run them");
        }

        var floor = Headline.FloorMark(tables);
        yield return new(
            Words.Share(figures[KeyFigure.UnservedShareToday]),
            $"of youth {say.AreUnserved} with today's beds{floor}"
        );
        yield return new(Words.Share(figures[KeyFigure.UnservedShare]), $"{say.AreUnserved} with these added{floor}");
    }

    /// <summary>It names a shelter only if there is one, and no other split was found to be as good.</summary>
    private string Vote()
    {
        var where =
            Shelters is [var only] && result.EqualSplits.Count == 0 ? $" at {Place(costed.Buildout, only)}" : "";
        var beds = (bedTypes.Added() ?? Words.Beds(Beds)) + where + say.Cost(costed);
        if (answer.MeetsTargets)
        {
            return Beds == 0 ? NoneNeeded() : $"Add {beds}, so that {say.Targets()}.";
        }

        if (!result.IsChecked)
        {
            var soFar = Beds == 0 ? "It had added no beds yet." : $"It had come to {beds}.";
            return $"The search was stopped before it met the target that {say.Targets()}. {soFar}";
        }

        var best =
            Beds == 0
                ? "Nothing that may be built comes nearer than today's beds."
                : $"The nearest that was found is to add {beds}.";
        var verdict = answer.Evaluation.IsDecided()
            ? "cannot be met"
            : "cannot be shown to be met, though it is too close to call";
        return $"The target {verdict}: that {say.Targets()}. {best}";
    }

    /// <summary>Youth who all got a bed will always seem to fit in the beds, so that finding must not lead.</summary>
    private string NoneNeeded() =>
        Headline.Floor(tables).Length > 0
            ? "This case cannot show whether there are enough beds, "
                + $"though the youth who are in it meet the target that {say.Targets()}."
            : $"For the youth in this case, today's beds meet the target: {say.Targets()}.";

    private string Action(bool differsFromCount)
    {
        if (!result.IsChecked)
        {
            return "Run this again and let it finish, since fewer beds may do.";
        }

        if (Beds == 0)
        {
            return new BriefWords(tables, Words).AddNoBeds();
        }

        var days = costed.Buildout.Orders.Select(order => order.ReadyDay).ToList();
        var ready =
            days.Min() == days.Max()
                ? $"by {Words.Day(days[0])}"
                : $"in stages, from {Words.Day(days.Min())} to {Words.Day(days.Max())}";
        if (days.Max() == 1 && !(tables.RecordsEnd < tables.StartDate))
        {
            ready = $"at the start of the {say.Period}";
        }

        var fund = differsFromCount
            ? "First find out why the case differs from your count. If the case is right, fund"
            : "Fund";
        var beds = costed.Buildout.HasTerms
            ? ForTerms(days.Min())
            : $"{Words.Beds(Beds, "lasting")}, to be ready {ready}.";
        return new BriefWords(tables, Words).CheckFirst() + $"{fund} {beds}{FamilyUnits()}{range.InAnyCase()}";
    }

    private string Lasting => costed.Buildout.HasTerms ? "" : "lasting ";

    private string ForTerms(int firstDay)
    {
        var orders = costed.Buildout.Orders;
        var ends = orders.Min(order => order.LastDay)!.Value;
        var then = orders.Any(order => order.ReadyDay >= ends)
            ? "beds must then be funded again"
            : "the plan does not renew it";
        return $"up to {Words.Beds(Beds)} at a time, from {Words.Day(firstDay)}. "
            + $"The first term ends on {Words.Day(ends)}, and {then}.";
    }

    private string FamilyUnits()
    {
        var bedTypes = tables.Services.Where(service => service.IsFamilyUnit).Select(service => service.Name);
        Order[] units = [.. costed.Buildout.Orders.Where(order => bedTypes.Contains(order.Service, Names.Comparer))];
        return units.Length == 0 ? "" : $" The family units among them are {Split(new Buildout([.. units]))}.";
    }

    private string? ForWhom()
    {
        const int MostShelters = 3;
        if (Beds == 0)
        {
            return null;
        }

        var text = $"Put {Split(costed.Buildout)}.";
        if (result.EqualSplits is [var other, ..])
        {
            text +=
                $" Other splits do as well for no more, such as {Split(other.Costed.Buildout)}. "
                + "The choice among them is yours.";
        }

        if (
            Shelters.Count <= MostShelters
            && tables.Eligibility.Any(rule => Shelters.Contains(rule.Organization, Names.Comparer))
        )
        {
            text +=
                " The beds are for those whom each shelter accepts: "
                + $"{Words.List(Shelters.Select(shelter => $"{shelter} ({say.Accepts(shelter)})"))}.";
        }

        return text;
    }

    private Message Cost()
    {
        if (Beds == 0)
        {
            return "Nothing is added, so nothing more is spent.";
        }

        if (!result.Case.HasPrices)
        {
            return $"The case has no price for an added bed, so beds are counted. For a cost, "
                + $"give one with {Mention.Option("bed-cost")}, or as {Mention.Column("extra_cost")}.";
        }

        var oneOff = figures[KeyFigure.OneOffCost];
        var once = oneOff > 0 ? $", after {Words.Money(oneOff)} to build them" : "";
        var text =
            $"Running the beds costs {Words.Money(figures[KeyFigure.YearlyCost])} a year, "
            + $"or {Words.Money(costed.DailyCost / Beds)} a night for each, used or not{once}.";
        var served = result.Today.Evaluation.Unserved.Part - answer.Evaluation.Unserved.Part;
        var inTime = result.Settings.Targets.Leading == TargetType.Late ? " in time" : "";

        // With pathways, being housed is more than getting a bed, and is told of apart.
        if (served <= 0 || result.Flows is not null)
        {
            return text;
        }

        var cost = figures[KeyFigure.InvestmentCost];
        var inPart = cost < figures[KeyFigure.CashCost] ? ", with only its share of the building," : "";
        return $"{text} Over {Words.Period}{inPart} they cost {Words.Money(cost)}, "
            + $"which is {Words.Money(cost / served)} for each further youth who gets a bed{inTime}.";
    }

    private string LeftOut()
    {
        var today = result.Today.Evaluation.Unserved;
        var built = answer.Evaluation.Unserved;
        var first = result.Criteria.Windows[0].First;
        var whom = say.IsDrawn ? $"in a {say.Period}" : "who are listed";
        if (first > 1)
        {
            whom = $"who come from {Words.Day(first)} on";
        }

        // Along pathways one youth can ask several times, and more do so when more are served.
        if (result.Flows is not null)
        {
            whom = first > 1 ? $"requests for a bed from {Words.Day(first)} on" : "requests for a bed";
        }

        var shareToday = Words.Share(figures[KeyFigure.UnservedShareToday]);
        var text =
            $"With today's beds, {shareToday} of youth {say.AreUnserved}: "
            + $"{Words.Mean(today.Part)} of the {Words.Count(today.Whole)} "
            + $"{whom}.{Parts(result.WithTodaysBeds.Requests)}";
        if (Beds == 0)
        {
            return text;
        }

        var whole = result.Flows is null ? "youth" : $"of {Words.Count(built.Whole)}";
        var share = Words.Share(figures[KeyFigure.UnservedShare]);
        return $"{text} With these beds it is {share}, or {Words.Mean(built.Part)} {whole}."
            + Parts(result.WithAddedBeds.Requests);
    }

    /// <summary>A sentence after a space, or nothing where nobody loses a bed.</summary>
    private static string Parts(Requests requests) =>
        requests.LostBed > 0
            ? $" Of these, {Words.Count(requests.NoBed, "is", "are")} turned away, "
                + $"and {Words.Count(requests.LostBed, "has", "have")} to leave a bed with no next one to go to."
            : "";
}
