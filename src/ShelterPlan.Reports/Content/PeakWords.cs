using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Cases.Scenarios;
using ShelterPlan.Core.Outcomes;
using ShelterPlan.Core.Plans;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Reports.Content;

/// <summary>
/// The sentences of a plan, a study and a simulation, which all count the beds that are added on the busiest night.
/// That is not the need, and they never call it so.
/// </summary>
/// <param name="words">Those of the case.</param>
/// <param name="peak">The extra and overflow beds of the busiest night.</param>
/// <param name="spending">The money for the horizon.</param>
/// <param name="nights">Where youth sleep on each night.</param>
internal sealed class PeakWords(Words words, double peak, double spending, MeanBySource[] nights)
{
    public const string Question = "What would it take to shelter every youth on the busiest night?";

    public const string Foresight =
        "It is a best case, with every arrival known in advance, so real costs will be higher.";

    public static readonly string[] Figures =
    [
        BedSection.ByNight,
        "Beds by group",
        "Kinds of bed",
        "Services by source",
        "Staff by role",
        "Scenarios",
        "Occupancy",
    ];

    private readonly CaseTables tables = words.Tables;
    private readonly MeanBySource usual = MeanBySource.Sum(nights, 1.0 / nights.Length);

    public Headline Headline { get; init; } = new(words, findsShortage: peak > 0);

    public Tile PeakTile => Headline.Beds(peak, $"{words.BedsLabel(peak, "more")} on the busiest night");

    public Tile UsualTile => new(Words.Mean(UsualAdded), $"more on an average night{Headline.AtLeast}");

    public Tile CostTile => new(words.ShortMoney(spending), $"more to spend {words.Over}{Headline.AtLeast}");

    /// <summary>Null where nothing more is spent.</summary>
    public string? CostSentence
    {
        get
        {
            var what = tables.Services.All(service => service.IsBed) ? "Temporary beds" : "Temporary beds and services";
            return spending > 0 ? $"{what} cost {words.Money(spending)} more {words.Over}." : null;
        }
    }

    private double UsualAdded => usual.Extra + usual.Overflow;

    public static Tile InBedsTile(MeanBySource[] nights) =>
        new(
            Words.Mean(MeanBySource.Sum(nights, 1.0 / nights.Length).Existing),
            "of them are in use on an average night"
        );

    /// <summary>The peak by type of bed, or for beds and family units. Null where there is only one type.</summary>
    /// <param name="tables">The case.</param>
    /// <param name="bedTypes">The types, if the case counts them apart.</param>
    /// <param name="measure">Gives a peak of the <see cref="FamilySplit"/> by its name.</param>
    public static string? Apart(CaseTables tables, List<BedTypeTotals> bedTypes, Func<Measure, double> measure)
    {
        List<string> parts =
        [
            .. bedTypes.Select(bedType => Words.Of(tables.Services[bedType.Service], bedType.PeakAdded)),
        ];
        if (bedTypes.Count == 0 && tables.HasFamilyUnits)
        {
            parts.Add(Words.Count(measure(Measure.PeakAddedSingleBeds), "bed"));
            parts.Add(Words.Count(measure(Measure.PeakAddedFamilyUnits), "family unit"));
        }

        return parts.Count < 2 ? null : $"Each kind has its own busiest night, which takes {Words.List(parts)} more.";
    }

    /// <summary>What a report that keeps to the paper's model leaves out of its case. Empty if nothing.</summary>
    /// <param name="tables">The case.</param>
    /// <param name="withScenarios">Whether the report is of the case's scenarios too.</param>
    public static Message PaperModel(CaseTables tables, bool withScenarios = false)
    {
        var tried = withScenarios ? Scenario.NamesOf(tables)[1..] : [];
        var cases = tried.Select(name => Scenario.Of(tables, name)).Prepend(tables);
        var leftOut = cases.SelectMany(Core.Cases.PaperModel.LeftOut).Distinct().ToList();
        return leftOut.Count == 0
            ? Message.Empty
            : $"This report leaves out {Words.List(leftOut)}, which {Mention.Command("size")} takes in.";
    }

    /// <param name="periods">How many the peak is the average of.</param>
    /// <param name="shareShutOut">The share of youth whom no shelter accepts.</param>
    public string Answer(int periods, double shareShutOut)
    {
        var ofAverage = periods > 1 ? $" of an average {words.Span}" : "";
        var finding =
            peak > 0 ? $"Be ready to find {words.Beds(peak, "more")} on the busiest night{ofAverage}." : NoShortage();
        return Headline.Of($"{finding} {CostSentence}".Trim()) + LeftOut.ShutOut(shareShutOut);
    }

    /// <summary>Those of a plan, or of the mean of several.</summary>
    public List<Tile> Tiles(PlanTotals totals) =>
        Headline.Tiles(
            [PeakTile, UsualTile, CostTile, new StaffSection(totals, words).Tile, new ServiceSection(totals).Tile],
            known: InBedsTile(nights)
        );

    public Point Today()
    {
        var all = usual.Existing + UsualAdded + usual.Unmet;
        var whom = Assumption.IsFloor(tables) ? " in the records" : "";
        var held = Words.Mean(usual.Existing) == Words.Mean(all) && peak == 0 ? "all" : Words.Mean(usual.Existing);
        return Point.Today(
            $"On an average night, {Words.Count(all, $"youth{whom} needs", $"youth{whom} need")} a bed, "
                + $"and today's beds hold {held} of them."
        );
    }

    /// <param name="more">What only this run knows.</param>
    public Point Change(params IEnumerable<string?> more) => Point.Change([WhereTheRestSleep(), .. more]);

    /// <summary>Such as "In nine years out of ten, the busiest night takes 90 to 130 more beds".</summary>
    public string Range(Interval peaks, Interval costs, string about = "")
    {
        if (Words.Range(peaks, Words.Count) is not { } beds)
        {
            return RangeWords.OnePeriod(words);
        }

        return $"{words.NineInTen}, the busiest night takes {about}{beds} more {words.BedsWord}, "
            + $"and the cost is {about}{Words.Range(costs, words.ShortMoney)}.";
    }

    /// <summary>A range of a need that is not known would only lend it weight.</summary>
    public Point Certainty(params IEnumerable<string?> sentences) =>
        Point.Certainty(Headline.IsUnknown ? [Headline.NoLimit] : sentences);

    public Point Basis() =>
        new Basis(words).Point(peak > 0 ? "For the number of lasting beds to fund, see “Beds for a target”." : null);

    /// <summary>For the analyst: what to ask next. Empty where no beds are added.</summary>
    public Message NextStep(double shareShutOut)
    {
        Message fund =
            $"Before funding any beds for good, ask how many meet a target ({Mention.Command("size")}), "
            + $"or which are worth their cost ({Mention.Command("invest")}).";
        return Message.Join(LeftOut.CheckFirst(tables, shareShutOut), peak > 0 ? fund : null);
    }

    /// <summary>For the analyst: the beds that are enough in nearly every period. Null with too few periods.</summary>
    public string? AlmostAlways(Interval peaks, int periods) =>
        peaks.P95 is > 0 and var high && periods > RangeWords.EnoughPeriods / 2
            ? $"To have enough on the busiest night in 19 {words.Span}s of 20, "
                + $"be ready to find {words.Beds(Math.Round(high), "more")}."
            : null;

    /// <summary>For the analyst: what the cost is, and what it leaves out.</summary>
    public Message Cost()
    {
        var yearly = words.Span == "year" ? "" : $", or {words.ShortMoney(words.Yearly(spending))} a year at that rate";
        var built = Assumption.BuiltCost(tables);
        return Message.Join(
            $"Beyond what shelters already run, beds and services cost {words.Money(spending)} {words.Over}{yearly}.",
            built > 0 ? $"The period also bears {words.Money(built)} for what is built into this case." : null
        );
    }

    /// <summary>
    /// A case that was told of full beds or of youth with none, and has room for all, is at odds with itself.
    /// </summary>
    private string NoShortage() =>
        Assumption.Marks(tables, AssumedFigure.Unserved).Count > 0
            ? $"These youth fit in today's {words.BedsWord}, but the records speak of full beds or of youth with none, "
                + "so that does not show that there are enough."
            : $"Today's {words.BedsWord} hold every youth whom a shelter accepts, even on the busiest night.";

    private string WhereTheRestSleep()
    {
        if (Headline.IsUnknown)
        {
            return Headline.DoNotDecide;
        }

        return usual switch
        {
            { Extra: > 0, Overflow: > 0 } =>
                $"On such a night, {Words.Mean(usual.Extra)} more would have extra beds inside shelters, "
                    + $"and {Words.Mean(usual.Overflow)} would be in overflow, such as motels.",
            { Extra: > 0 } => "Those who find the shelters full would have extra beds inside them.",
            { Overflow: > 0 } => "Those who find the shelters full would sleep in overflow, such as motels.",
            _ => $"No {words.BedsWord} are added.",
        };
    }
}
