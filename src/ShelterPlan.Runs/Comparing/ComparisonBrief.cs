using ShelterPlan.Core.Comparing;
using ShelterPlan.Core.Investment;
using ShelterPlan.Reports;
using ShelterPlan.Reports.Content;
using ShelterPlan.Runs.Sizing;

namespace ShelterPlan.Runs.Comparing;

/// <summary>The first page of a comparison: what a board could choose, and what each choice would do.</summary>
internal sealed class ComparisonBrief(ComparisonWords say)
{
    private const int MostBreakEvens = 3;

    // A package that leaves this share of a budget unspent says so.
    private const double MuchUnspent = 0.15;

    // Money that is left over needs a reason while this share of youth are turned away.
    private const double StillInNeed = 0.01;

    private readonly ComparisonResult result = say.Result;
    private readonly Choices choices = say.Choices;
    private readonly Words words = say.Words;
    private readonly Choice today = say.Choices.Today;

    /// <summary>The options that the page is about: those of the package, or else all, the best value first.</summary>
    private List<Choice> InQuestion =>
        [
            .. choices
                .Options.Where(row => choices.Package?.Alternative.Mix.Options.Contains(row.Option!.Option) ?? true)
                .OrderBy(row => row.CostPerYouth ?? double.PositiveInfinity),
        ];

    /// <summary>The options whose break-even points are on this page.</summary>
    public List<Choice> WithBreakEven => [.. InQuestion.Where(row => row.Option!.HasBreakEven).Take(MostBreakEvens)];

    public Brief Build(List<Message> unusedOptions) =>
        new()
        {
            Question = Question(),
            Answer = (choices.Package is { } package ? OfPackage(package) : OfOptions()) + Headline.Floor(say.Tables),
            Tiles = [],
            Table = new ComparisonTables(say).FirstPage(),
            Warnings = [.. unusedOptions, .. new ComparisonWarnings(say).All(InQuestion)],
            Action = Action(),
            ForWhom = Where(),
            Range = Range(),
            Cost = Cost(),
            LeftOut = LeftOut(),
            RestsOn =
                new BriefWords(say.Tables, words).Youth()
                + (
                    choices.Options.Count > 0
                        ? " Each option's price and effect are yours, and nobody has checked them."
                        : ""
                ),
            Charts = [ComparisonTables.Chart],
        };

    private static string ShareOf(Choice row) => Words.Share(row.Performance.Share);

    private static string InYear(Choice row) => $"{Words.Mean(row.YouthInYear)} youth a year ({ShareOf(row)})";

    private static string Briefly(Choice row) => $"{Words.Mean(row.YouthInYear)} ({ShareOf(row)})";

    private string Question() =>
        result.Limit switch
        {
            null => "Which options shelter the most youth for their cost?",
            < 0 and var cut => $"How can {words.Money(-cut)} a year be saved with the least harm?",
            var budget => $"What should {words.Money(budget.Value)} a year buy?",
        };

    private string OfPackage(Choice package)
    {
        var mix = package.Alternative;
        if (mix.Mix.Options.Length == 0 && mix.Beds.Beds == 0)
        {
            var what = result.Experiment.Sized.HasPrices ? "Nothing" : "No option";
            return $"{what} that {words.Money(result.Limit!.Value)} a year can pay for would shelter more youth. "
                + Today();
        }

        var cost = package.Cost!.Value;
        var money = cost < 0 ? $"which saves {words.Money(-cost)} a year" : $"for {words.Money(cost)} a year";

        // Counts lead, since a share leaves out the youth who no longer need a bed.
        var change =
            mix.TurnedAway.CompareWith(today.Alternative.TurnedAway) == 0
                ? $"About {InYear(package)} {say.AreTurnedAway}, much as today."
                : $"Then {InYear(package)} {say.AreTurnedAway}, against {Briefly(today)} today{Proviso(mix)}.";
        var alone = choices.BedsForSum is { } beds ? $" With beds alone it would be {Briefly(beds)}." : "";
        return $"{Vote(mix)}, {money}. {change}{HardestHit(package)}{LostVisits()}{alone}";
    }

    private string Proviso(Alternative package)
    {
        List<string> conditions = [];
        if (package.Mix.Options.Any(option => option.HasEffect))
        {
            conditions.Add("the effects are as you assumed");
        }

        if (package.Mix.Options.Any(option => option.LimitsStays(result.Experiment.Tables)))
        {
            conditions.Add("all who must leave at the limit on stays have somewhere to go");
        }

        return conditions.Count == 0 ? "" : $", if {Words.List(conditions)}";
    }

    /// <summary>Such as "Fund “diversion” and close 3 beds".</summary>
    private string Vote(Alternative package)
    {
        var byCost = package.Mix.Options.ToLookup(option => result.Experiment.Annualized(option.Costs) > 0);
        var beds = package.Beds.Beds;
        List<string> funded = [.. byCost[true].Select(option => Words.Quoted(option.Name))];
        if (beds > 0)
        {
            funded.Add(words.Beds(beds, "more"));
        }

        List<string> steps = [];
        if (beds < 0)
        {
            steps.Add($"close {words.Beds(-beds)}");
        }

        if (byCost[false].Any())
        {
            steps.Add($"choose {Words.List(byCost[false].Select(option => Words.Quoted(option.Name)))}");
        }

        if (funded.Count > 0)
        {
            steps.Add($"fund {Words.List(funded)}");
        }

        return Words.Capital(string.Join(", and ", steps));
    }

    private string Today() => $"Today {InYear(today)} {say.AreTurnedAway}.";

    private string OfOptions()
    {
        var better = InQuestion.Find(row => row.Option!.AgainstBeds is null or < 0 && row.CostPerYouth is not null);
        if (better is not null)
        {
            var each =
                better.Cost == 0 ? "no cost" : $"{words.Money(better.CostPerYouth!.Value)} for each youth helped";
            return $"{Today()} The best value is {Words.Quoted(better.Name)}, "
                + $"which brings that to {Words.Mean(better.YouthInYear)}, "
                + $"at {each}{Proviso(better.Alternative)}. {BedsForTarget()}";
        }

        var none = result.Line is null
            ? " No option clearly lowers that."
            : " No option lowers that for less than beds.";
        return $"{Today()}{(choices.Options.Count == 0 ? "" : none)} {BedsForTarget()}";
    }

    private string BedsForTarget()
    {
        var cost = choices.BedsAlone.Cost is { } money ? $", for {words.Money(money)} a year" : "";
        return today.BedsForTarget switch
        {
            null => $"The beds that may be added cannot meet the target of {say.Target}.",
            0 => $"For the youth in this case, today's beds meet the target of {say.Target}.",
            var beds => $"With beds alone, the target of {say.Target} takes {words.Beds(beds.Value, "more")}{cost}.",
        };
    }

    private Message Action()
    {
        var first = new BriefWords(say.Tables, words).CheckFirst();
        var breakEvens = WithBreakEven.Select(row => BreakEvenWords.Of(row.Option!, result.Experiment.Tables)).ToList();
        if (breakEvens.Count > 0)
        {
            return $"{first}Ask for evidence of each effect before you vote. {string.Join(' ', breakEvens)}";
        }

        if (choices is { EvenCut: { } even, Package: { } cut })
        {
            var hit = HardestHit(cut) is null ? "" : " Weigh that against the harm to one group.";
            return $"{first}If the cut is spread over all shelters instead, "
                + $"{Words.Mean(even.YouthInYear)} youth a year {say.AreTurnedAway}, "
                + $"against {Words.Mean(cut.YouthInYear)}.{hit}";
        }

        return result.Limit is null
            ? $"{first}To find the best mix, give a sum for a year "
                + $"with {Mention.Option("budget")} or {Mention.Option("cut")}."
            : (Message)first.Trim();
    }

    private string? Where()
    {
        var beds = choices.Package?.Alternative.Beds;
        if (beds is null || beds.Beds == 0)
        {
            return null;
        }

        Buildout counted = new([.. beds.Buildout.Orders.Select(order => order with { Units = Math.Abs(order.Units) })]);
        return $"The beds to {(beds.Beds > 0 ? "add" : "close")} are {SizeWords.Split(counted)}.";
    }

    private string Range()
    {
        if (say.Tables.Population is null)
        {
            return BriefWords.ListedOnly;
        }

        string Of(Choice row) => Words.Range(row.Performance.InSinglePeriods, Words.Share);

        var after = choices.Package is null ? "the beds for the target" : "this choice";
        return $"In nine {words.Span}s in ten, {Of(today)} of youth {say.AreTurnedAway} today, "
            + $"and {Of(choices.Chosen)} with {after}{new BriefWords(say.Tables, words).AllowingFor()}."
            + UnderOutlooks();
    }

    private string UnderOutlooks() =>
        choices.Chosen.UnderOutlooks.MaxBy(one => one.Share) is { Share: { } share } worst
        && share > choices.Chosen.Performance.Share
            ? $" Under the outlook {Words.Quoted(worst.Outlook.Name)}, its average is {Words.Share(share)}."
            : "";

    private string Cost()
    {
        if (choices.Package is not { Cost: { } cost } package)
        {
            var hasOneOff = choices.Single.Exists(row => row.OneOffCost > 0);
            return hasOneOff ? "Each cost for a year includes that year's share of any one-off cost." : "";
        }

        var sentences = new List<string>();
        if (package.OneOffCost is > 0 and var once)
        {
            var share = cost - package.YearlyCost!.Value;
            var isPaidOnce = package.Alternative.Costs.TrueForAll(item => item.OneOff == 0 || item.LifeYears is null);
            sentences.Add(
                isPaidOnce && once - share < 1
                    ? $"That includes {words.Money(once)} which is paid only once, at the start."
                    : $"It takes {words.Money(once)} to start, of which {words.Money(share)} is counted in each year."
            );
            if (!say.IsCut && package.Alternative.FirstYearCash - result.Limit is >= 1 and var over)
            {
                sentences.Add($"So its first year needs {words.Money(over)} beyond the sum.");
            }
        }

        if (
            result.Limit is > 0 and var budget
            && result.Experiment.Sized.HasPrices
            && budget - cost > MuchUnspent * budget
        )
        {
            var why = HasRunOutOfBeds(package, budget)
                ? "is left over, because the case allows no more beds where they would help. "
                    + "Check its limits on beds, and its rules"
                : "buys nothing that would shelter more youth";
            sentences.Add($"The other {words.Money(budget - cost)} {why}.");
        }

        if (package.Alternative.Beds.Beds < 0)
        {
            sentences.Add("A closed bed is taken to save as much as a new one costs to run. Check that it would.");
        }

        return string.Join(' ', sentences);
    }

    /// <summary>The line of beds goes past any budget, unless no more beds help.</summary>
    private bool HasRunOutOfBeds(Choice package, double budget) =>
        result.Line!.Points[^1].Cost < budget && package.Performance.Share >= StillInNeed;

    private string LeftOut()
    {
        var chosen = choices.Package ?? today;
        if (chosen.Alternative.TurnedAway.CompareWith(today.Alternative.TurnedAway) <= 0)
        {
            return Fairness.WorstOff(chosen.Groups, say.Privacy).Trim();
        }

        var more = $"Each year {Words.Mean(chosen.YouthInYear - today.YouthInYear)} more youth {say.AreTurnedAway}.";
        return HardestHit(chosen) is null
            ? $"{more} The case shows no group that bears much more of that, but it cannot show every group."
            : more;
    }

    /// <summary>A sentence after a space, or null. A package can do better for all youth, and worse for some.</summary>
    private string? HardestHit(Choice package)
    {
        var rise = Math.Max(0, package.Performance.Share - today.Performance.Share);
        return Fairness.HardestHit(rise, package.Groups, say.Privacy) is { } group
            ? $" It falls hardest on {Words.Group(group.Attribute, group.Value)}, whose share rises "
                + $"from {Words.Percent(group.Earlier!.UnplacedShare)} to {Words.Percent(group.UnplacedShare)}."
            : null;
    }

    /// <summary>
    /// A cut in staff turns nobody away, and is not harmless for that. A sentence after a space, or nothing.
    /// </summary>
    private string LostVisits()
    {
        var more = InQuestion
            .Where(row => row.Option!.Option.CutsStaff(result.Experiment.Tables))
            .Sum(row => row.Performance.VisitsReferredOut - today.Performance.VisitsReferredOut);
        return more > 0
            ? $" With fewer staff, {Words.Count(words.Yearly(more.Value), "more visit")} a year "
                + "would be referred out or not given."
            : "";
    }
}
