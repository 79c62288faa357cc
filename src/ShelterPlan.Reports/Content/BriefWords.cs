using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Cases.Scenarios;
using ShelterPlan.Core.Outcomes;
using ShelterPlan.Core.Plans;
using ShelterPlan.Core.Populations;
using ShelterPlan.Core.Simulation;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Reports.Content;

/// <summary>The sentences that the first pages of several types of report share.</summary>
internal sealed class BriefWords(CaseTables tables, Words words)
{
    /// <summary>Follows a sentence on which beds a report counts.</summary>
    public const string OtherReports = "Reports that ask another question give another number of beds.";

    public static readonly Message FundForGood =
        $"Before funding any for good, ask which are worth their cost "
        + $"({Mention.Command("invest")}) or how many meet a target ({Mention.Command("size")}).";

    public const string ListedOnly =
        "These figures are for the listed youth alone, so they have no range. "
        + "Other youth in another period would differ.";

    /// <summary>
    /// Follows "youth", where some are timed out of a bed or have no next one. They were not turned away.
    /// </summary>
    public const string NoBedOrLost = "get no bed or lose one";

    // An empty start is told of on the first page once it moves a figure by this share.
    private const double Noticeable = 0.02;

    // Youth whom the rules shut out belong in the headline once they are this share of all.
    public const double ManyShutOut = 0.05;

    // With fewer periods than this, a range is estimated from their spread. With under half, it is too wide to act on.
    private const int EnoughPeriods = 19;

    /// <summary>Follows "youth". One who had a bed and lost it is never called turned away.</summary>
    public static string AreTurnedAway(bool someLoseBeds) => someLoseBeds ? NoBedOrLost : "are turned away";

    /// <summary>The same as a heading.</summary>
    public static string TurnedAway(bool someLoseBeds) => someLoseBeds ? "No bed, or lost one" : "Turned away";

    public static double ShareShutOut(Outcome outcome) =>
        outcome.Of(Measure.UnmetBedYouth).Mean / Math.Max(1, outcome.Of(Measure.Youth).Mean);

    /// <summary>A sentence for the headline, after a space. Or nothing.</summary>
    public static string ShutOut(double share) =>
        share < ManyShutOut ? "" : $" But {Words.Percent(share)} of youth get no bed, because no shelter accepts them.";

    /// <summary>A sentence after a space, or nothing.</summary>
    public static string LostBeds(Requests requests) =>
        requests.LostBed > 0
            ? $" A further {Words.Count(requests.LostBed, "youth has", "youth have")} "
                + "to leave a bed with no next one to go to."
            : "";

    public static Message? ShortWarmUp(WarmUp? warmUp)
    {
        if (warmUp is not { IsTooShort: true })
        {
            return null;
        }

        return $"Day 1 has far fewer youth in shelter than these arrivals would keep there, "
            + $"so the first weeks look too good, "
            + $"and more beds may be needed. To start full, give {Mention.Option("warm-up", warmUp.Enough)}.";
    }

    /// <summary>A sentence after a space, for a range that rests on few periods. Or nothing.</summary>
    public string FromFew(int periods) =>
        periods is 1 or >= EnoughPeriods ? "" : $" That is an estimate from only {words.Simulated(periods)}.";

    public string BeReady(Interval peak, int periods) =>
        peak.P95 is { } high && periods > EnoughPeriods / 2
            ? $"Be ready to find {words.Beds(Math.Round(high), "more")} at the peak, "
                + $"which is enough in 19 {words.Span}s of 20."
            : $"Be ready to find {words.Beds(peak.Mean, "more")} at the "
                + $"peak{(periods > 1 ? " of an average " + words.Span : "")}.";

    /// <summary>Whom the figures are for, to open what they rest on.</summary>
    public string Youth() => Arrivals() + EndingBeds() + BesideBeds();

    private string EndingBeds()
    {
        var grants = tables.EndingBeds();
        if (grants.Count == 0)
        {
            return "";
        }

        var when =
            grants[0].LastDay == grants[^1].LastDay
                ? $"on {words.Day(grants[0].LastDay)}"
                : $"between {words.Day(grants[0].LastDay)} and {words.Day(grants[^1].LastDay)}";
        var beds = grants.Sum(grant => (double)grant.Units);
        return $" Of today's beds, {Words.Count(beds, "loses its", "lose their")} funding {when}.";
    }

    private string BesideBeds()
    {
        var diverted =
            tables.KeptOutShare > 0
                ? $" Diversion keeps {Words.Share(tables.KeptOutShare)} of them out of shelter."
                : "";
        return Vouchers.Of(tables) is { } vouchers
            ? $"{diverted} Vouchers pay for up to {Words.Count(vouchers.NightsInYear, "night")} a year, "
                + "whose cost is not counted here."
            : diverted;
    }

    private string Arrivals()
    {
        if (tables.Population is not { } population)
        {
            return $"It takes the case's {Words.Count(tables.Youth.Length)} listed youth, beds and prices as given.";
        }

        var listed = tables.Youth.IsEmpty ? "" : $", {Words.Count(tables.Youth.Length)} listed youth";
        var residents =
            population.WarmUpDays > 0 || population.Patterns.Any(row => row.Residents > 0)
                ? ", residents on day 1"
                : "";
        var expected = ArrivalCurve.ExpectedInHorizon(tables);
        var growth = population.Growth == 0 ? "" : $" The arrivals {Words.Growth(population.Growth)}.";
        var yearly = tables.IsOfYearlyRate ? $" (about {Words.Count(words.Yearly(expected))} a year)" : "";
        return $"It takes the case's {Words.Count(expected, "expected arrival")}{yearly}{listed}{residents}, "
            + $"beds and prices as given.{growth}";
    }

    /// <summary>What a range allows for besides chance, after a comma. Or nothing.</summary>
    public string AllowingFor()
    {
        var parts = new List<string> { "chance" };
        if (tables.Population?.Ranges is [_, ..])
        {
            parts.Add("uncertain figures");
        }

        if (tables.Population?.YearToYear > 0)
        {
            parts.Add("demand that moves from year to year");
        }

        return parts.Count == 1 ? "" : $", allowing for {Words.List(parts)}";
    }

    /// <summary>A sentence after a space, for a report that keeps to the paper's model. Or nothing.</summary>
    /// <param name="withScenarios">Whether the report is of the case's scenarios too.</param>
    public Message PaperModel(bool withScenarios = false)
    {
        var tried = withScenarios ? Scenario.NamesOf(tables)[1..] : [];
        var cases = tried.Select(name => Scenario.Of(tables, name)).Prepend(tables);
        var leftOut = cases.SelectMany(Core.Cases.PaperModel.LeftOut).Distinct().ToList();
        return leftOut.Count == 0
            ? Message.Empty
            : $" This report leaves out {Words.List(leftOut)}, which {Mention.Command("size")} takes in.";
    }

    public Tile YearlyCost(double spending) =>
        new(
            words.ShortMoney(words.Yearly(spending)),
            words.Span == "year" ? "cost for the year" : "cost for a year, at this rate"
        );

    /// <param name="spending">The money for the horizon.</param>
    /// <param name="cost">The same with the penalties.</param>
    public string Cost(double spending, double cost)
    {
        var text = $"Beyond what shelters already run, beds and services cost {words.Money(spending)}";
        text +=
            words.Span == "year"
                ? " for the year."
                : $" over {Words.Count(tables.HorizonDays, "day")}, "
                    + $"or {words.ShortMoney(words.Yearly(spending))} a year at that rate.";
        if (Assumption.BuiltCost(tables) is > 0 and var built)
        {
            text += $" The period also bears {words.Money(built)} for what is built into this case.";
        }

        var penalties = cost - spending;
        return penalties < 0.005 + (1e-9 * cost)
            ? text
            : $"{text} The case's penalties for unmet needs and waiting are not money, and are left out.";
    }

    /// <summary>Such as "Nine years in ten need 90 to 130 more beds at the peak, and cost $2M to $3M."</summary>
    public string Range(Interval peak, Interval spending, string about = "")
    {
        if (Words.Range(peak, Words.Count) is not { } beds)
        {
            return tables.Population is null
                ? ListedOnly
                : $"With one simulated {words.Span} there is no range. Others would differ.";
        }

        return $"Nine {words.Span}s in ten need {about}{beds} more {words.BedsWord} at the peak, "
            + $"and cost {about}{Words.Range(spending, words.ShortMoney)} each.";
    }

    /// <summary>Null where the case does not start empty, or that hardly matters.</summary>
    /// <param name="start">The draws with an empty start and with a full one.</param>
    /// <param name="spending">The run's own, for the horizon.</param>
    /// <param name="lasting">What it spends besides, however many youth there are.</param>
    public Message? EmptyStart(EmptyStart? start, double spending, double lasting = 0)
    {
        if (start is null)
        {
            return null;
        }

        var effects = new List<string>();
        var lowers = "";
        var empty = spending + lasting;
        if ((spending * start.Factor(Measure.Spending)) + lasting is { } full && full > (1 + Noticeable) * empty)
        {
            lowers = $", which lowers the cost by about {Words.Percent(1 - (empty / full))}";
            effects.Add(
                $"a year would cost about {words.ShortMoney(words.Yearly(full))}{(lasting > 0 ? " in all" : "")}"
            );
        }

        if (start.More(Measure.PeakAddedBeds) is >= 1 and var beds)
        {
            effects.Add(
                $"the peak{(lasting > 0 ? " of overflow" : "")} would be about {words.Beds(Math.Round(beds))} higher"
            );
        }

        if (start.More(Measure.ShareWithoutBed) is >= Noticeable and var share)
        {
            effects.Add($"a further {Words.Percent(share)} of youth would get no bed");
        }

        if (effects.Count == 0)
        {
            return null;
        }

        return $"Day 1 starts with none of these youth in shelter{lowers}. With earlier arrivals still in their beds, "
            + $"{Words.List(effects)}. To start so, set {Mention.Column("warm_up_days")} to {start.WarmUpDays}.";
    }

    /// <summary>To open what to do, where rules or doubtful records come before any beds. Or nothing.</summary>
    public string CheckFirst(double shareShutOut = 0)
    {
        if (shareShutOut >= ManyShutOut)
        {
            return "First look at the rules that shut youth out, "
                + "since letting them in changes the beds that are needed. ";
        }

        return Assumption.LowInventories(tables).Count + Assumption.Marks(tables, AssumedFigure.FullestNight).Count > 0
            ? "First check each shelter's beds in the case, since some are in doubt. "
            : "";
    }

    /// <summary>What to do where everyone who is accepted fits in today's beds.</summary>
    public string AddNoBeds() =>
        Headline.Floor(tables).Length > 0 || Assumption.Marks(tables, AssumedFigure.Unserved).Count > 0
            ? "Do not decide on this alone. Check the case's beds and rules against the youth who are turned away."
            : $"Add no {words.BedsWord} for the youth whom shelters accept today.";

    /// <summary>For youth whom no shelter accepts.</summary>
    /// <param name="youth">How many.</param>
    /// <param name="nights">Their nights.</param>
    /// <param name="groups">What became of each group.</param>
    /// <param name="privacy">What may be told of groups.</param>
    public string Unplaced(double youth, double nights, List<GroupOutcome> groups, Privacy privacy)
    {
        if (youth == 0)
        {
            return Headline.AllPlaced(tables);
        }

        return $"{Words.Capital(Words.Mean(youth))} youth cannot be placed, for {Words.Count(nights, "night")} in all, "
            + $"because no shelter with a bed accepts them.{Fairness.WorstOff(groups, privacy)} "
            + "More beds at these shelters would not change that, but other rules or a new shelter could.";
    }
}
