using ShelterPlan.Core.Comparing;
using ShelterPlan.Core.Investment;
using ShelterPlan.Reports;
using ShelterPlan.Reports.Content;
using ShelterPlan.Runs.Sizing;

namespace ShelterPlan.Runs.Comparing;

/// <summary>The first page of a comparison: what a board could choose, and what each choice would do.</summary>
internal sealed class ComparisonBrief(ComparisonWords say)
{
    private readonly ComparisonResult result = say.Result;
    private readonly Choices choices = say.Choices;
    private readonly Words words = say.Words;
    private readonly Choice today = say.Choices.Today;

    // What a sum should buy is a finding even where today's beds seem to meet the target.
    private readonly Headline headline = new(
        say.Words,
        findsShortage: say.Choices.Today.BedsForTarget != 0 || say.Choices.Package is not null
    );

    /// <summary>Null unless an option lowers the youth turned away for less than beds do.</summary>
    private Choice? BestValue =>
        choices.InQuestion.Find(row => row.Option!.AgainstBeds is null or < 0 && row.CostPerYouth is not null);

    public Brief Build()
    {
        var package = choices.Package;
        return new Brief
        {
            Question = Question(),
            Answer = headline.Of(package is null ? $"{BedsForTarget()} {OfOptions()}".Trim() : OfPackage(package)),
            Tiles = headline.Tiles(
                package is null ? TilesOfOptions() : TilesOf(package),
                known: SizeWords.OfOccupancy(today.Performance.Breakdown)
            ),
            Warnings = Warning.Of(new ComparisonWarnings(say).All()),
            Points =
            [
                Point.Today(Today(), Fairness.WorstOff(today.Groups, say.Privacy)),
                Point.Change(package is null ? ChangeOfOptions() : ChangeOf(package)),
                Point.Certainty(Range(), BreakEven()),
                say.Basis.Point(
                    choices.InQuestion.Count > 0 ? "Nobody has checked the options' prices and effects." : null,
                    package?.Alternative.Beds.Beds < 0
                        ? "A closed bed is taken to save as much as a new one costs to run."
                        : null
                ),
            ],
            Figures = [ComparisonTables.AtAGlance, ComparisonTables.Chart, "Orders", "Groups", "Costs by year"],
        };
    }

    private static string ShareOf(Choice row) => Words.Share(row.Performance.Share);

    private static string InYear(Choice row) =>
        row.YouthInYear == 0 ? "no youth" : $"{Words.Mean(row.YouthInYear)} youth a year ({ShareOf(row)})";

    private static string Briefly(Choice row) => $"{Words.Mean(row.YouthInYear)} ({ShareOf(row)})";

    private string Question() =>
        result.Limit switch
        {
            null => "Which options shelter the most youth for their cost?",
            < 0 and var cut => $"How can {words.Money(-cut)} a year be saved with the least harm?",
            var budget => $"What should {words.Money(budget.Value)} a year buy?",
        };

    private Tile TileOf(Choice row, string when) =>
        new(Words.Mean(row.YouthInYear), $"youth a year {say.AreTurnedAway} {when}{headline.AtLeast}");

    private Tile? BedsTile(string label) =>
        today.BedsForTarget is > 0 and var beds
            ? headline.Beds(beds, $"{words.BedsLabel(beds, "more")} {label}")
            : null;

    private IEnumerable<Tile?> TilesOf(Choice package) =>
        [
            new(words.ShortMoney(Math.Abs(package.Cost!.Value)), package.Cost < 0 ? "saved a year" : "a year"),
            TileOf(today, "today"),
            TileOf(package, "with this choice"),
            BedsTile($"alone would meet the target of {say.Target}"),
        ];

    private IEnumerable<Tile?> TilesOfOptions() =>
        [
            BedsTile("meet the target"),
            choices.BedsAlone.Cost is > 0 and var cost && today.BedsForTarget > 0
                ? new(words.ShortMoney(cost), "a year for those beds")
                : null,
            TileOf(today, "today"),
            BestValue is { } best ? TileOf(best, $"with {Words.Quoted(best.Name)}") : null,
            new(ShareOf(today), $"of youth {say.AreTurnedAway} today{headline.AtLeast}"),
            new(say.Target, "is the target"),
        ];

    private string OfPackage(Choice package)
    {
        var mix = package.Alternative;
        if (mix.Mix.Options.Length == 0 && mix.Beds.Beds == 0)
        {
            var what = result.Experiment.Sized.HasPrices ? "Nothing" : "No option";
            return $"{what} that {words.Money(result.Limit!.Value)} a year can pay for would shelter more youth.";
        }

        var cost = package.Cost!.Value;
        var money = cost < 0 ? $"which saves {words.Money(-cost)} a year" : $"for {words.Money(cost)} a year";

        // Counts lead, since a share leaves out the youth who no longer need a bed.
        var change =
            mix.TurnedAway.CompareWith(today.Alternative.TurnedAway) == 0
                ? $"About {InYear(package)} {say.AreTurnedAway}, much as today."
                : $"Then {InYear(package)} {say.AreTurnedAway}, against {Briefly(today)} today{Proviso(mix)}.";
        return $"{Vote(mix)}, {money}. {change}{HardestHit(package)}{LostVisits()}";
    }

    private string Proviso(Alternative package)
    {
        List<string> conditions = [];
        if (package.Mix.Options.Any(option => option.HasEffect))
        {
            conditions.Add("the effects are as assumed");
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

    private string Today() =>
        today.YouthInYear == 0
            ? $"No youth {say.AreTurnedAway}."
            : $"Each year {Words.Mean(today.YouthInYear)} youth {say.AreTurnedAway}, "
                + $"or {ShareOf(today)} of those who ask.";

    private string OfOptions()
    {
        if (BestValue is { } best)
        {
            var each = best.Cost == 0 ? "no cost" : $"{words.Money(best.CostPerYouth!.Value)} for each youth helped";
            var alone = today.BedsForTarget > 0 && best.BedsForTarget != 0 ? " It does not meet the target alone." : "";
            return $"The best value is {Words.Quoted(best.Name)}, at {each}{Proviso(best.Alternative)}.{alone}";
        }

        if (choices.Options.Count == 0)
        {
            return "";
        }

        return result.Line is null ? "No option clearly helps." : "No option helps more youth for its cost than beds.";
    }

    private string BedsForTarget()
    {
        var cost = choices.BedsAlone.Cost is { } money ? $", for {words.Money(money)} a year" : "";
        return today.BedsForTarget switch
        {
            null => $"The beds that may be added cannot meet the target of {say.Target}.",
            0 => $"Today's beds meet the target of {say.Target}.",
            var beds => $"With beds alone, the target of {say.Target} takes {words.Beds(beds.Value, "more")}{cost}.",
        };
    }

    private IEnumerable<string?> ChangeOfOptions()
    {
        if (headline.IsUnknown)
        {
            return [Headline.DoNotDecide];
        }

        var beds = choices.BedsAlone;
        var each = beds.CostPerYouth is { } cost ? $", at {words.Money(cost)} for each youth helped" : "";
        return
        [
            beds.Alternative.Beds.Beds > 0 ? $"The beds would bring that to {InYear(beds)}{each}." : null,
            BestValue is { } best
                ? $"{Words.Quoted(best.Name)} alone would bring it to {Words.Mean(best.YouthInYear)}, "
                    + $"for {words.Money(best.Cost!.Value)} a year."
                : null,
        ];
    }

    private IEnumerable<string?> ChangeOf(Choice package) => [Where(package), Instead(package), ToStart(package)];

    private static string? Where(Choice package)
    {
        var beds = package.Alternative.Beds;
        if (beds.Beds == 0)
        {
            return null;
        }

        Buildout counted = new([.. beds.Buildout.Orders.Select(order => order with { Units = Math.Abs(order.Units) })]);
        return $"The beds to {(beds.Beds > 0 ? "add" : "close")} are {SizeWords.Split(counted)}.";
    }

    private string? Instead(Choice package)
    {
        if (choices.EvenCut is { } even)
        {
            var hit = HardestHit(package) is null ? "" : " Weigh that against the harm to one group.";
            return $"If the cut is spread over all shelters instead, "
                + $"{Words.Mean(even.YouthInYear)} youth a year {say.AreTurnedAway}.{hit}";
        }

        return choices.BedsForSum is { } beds
            ? $"With the same sum in beds alone, {InYear(beds)} {say.AreTurnedAway}."
            : null;
    }

    private string? ToStart(Choice package)
    {
        if (package.OneOffCost is not (> 0 and var once))
        {
            return null;
        }

        var over = package.Alternative.FirstYearCash - result.Limit!.Value;
        var start = words.Money(once);
        return !say.IsCut && over >= 1
            ? $"The {start} to start is paid at once, so the first year needs {words.Money(over)} beyond the sum."
            : $"It takes {start} to start.";
    }

    private string Range()
    {
        if (headline.IsUnknown)
        {
            return Headline.NoLimit;
        }

        if (say.Tables.Population is null)
        {
            return RangeWords.ListedOnly;
        }

        var range = Words.Range(choices.Chosen.Performance.InSinglePeriods, Words.Share);
        var after = choices.Package is null ? "the beds for the target" : "this choice";
        return $"{words.NineInTen}, {range} of youth {say.AreTurnedAway} with {after}.";
    }

    private string? BreakEven() =>
        choices.FirstInDoubt is { } row && !headline.IsUnknown
            ? $"Ask for evidence before you vote. {BreakEvenWords.Of(row.Option!, result.Experiment.Tables)}"
            : null;

    /// <summary>A sentence after a space, or null. A package can do better for all youth, and worse for some.</summary>
    private string? HardestHit(Choice package) =>
        say.HardestHit(package) is { } group
            ? $" It falls hardest on {Words.Group(group.Attribute, group.Value)}: "
                + $"{Words.Percent(group.UnplacedShare)} of them get no bed, "
                + $"against {Words.Percent(group.Earlier!.UnplacedShare)} today."
            : null;

    /// <summary>
    /// A cut in staff turns nobody away, and is not harmless for that. A sentence after a space, or nothing.
    /// </summary>
    private string LostVisits()
    {
        var more = choices
            .InQuestion.Where(row => row.Option!.Option.CutsStaff(result.Experiment.Tables))
            .Sum(row => row.Performance.VisitsReferredOut - today.Performance.VisitsReferredOut);
        return more > 0
            ? $" With fewer staff, {Words.Count(words.Yearly(more.Value), "more visit")} a year "
                + "would be referred out or not given."
            : "";
    }
}
