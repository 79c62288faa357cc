using ShelterPlan.Core;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Plans;
using ShelterPlan.Core.Simulation;
using ShelterPlan.Reports;
using ShelterPlan.Reports.Content;
using static ShelterPlan.Core.Heading;

namespace ShelterPlan.Runs.Pathways;

/// <summary>What every report says of a case's pathways. It says nothing where there are none.</summary>
internal sealed class PathwaySummary(PathwayResults? pathwayResults)
{
    private PathwayResults Results => pathwayResults!;

    private CaseTables Tables => Results.Tables;

    private Words Words => new(Tables);

    private Flows Today => Results.Today;

    public IEnumerable<Message> Answer() => pathwayResults is null ? [] : [Bottleneck(), Housed()];

    /// <summary>Null where no step holds the rest back.</summary>
    public string? WhereToStart() =>
        pathwayResults?.Analysis.Bottleneck is { } effect
            ? $"Look first at {Tables.Services[effect.Service].Name}, the step that holds the rest back."
            : null;

    /// <summary>What a reader of the headline alone would be misled without.</summary>
    public IEnumerable<Warning> Warnings() =>
        pathwayResults is null ? [] : Warning.Of(Queues(), LeftShort(), Overfull(), Backlog());

    /// <param name="title">What the run's own flows are of.</param>
    public Section? Section(string title)
    {
        if (pathwayResults is null)
        {
            return null;
        }

        var marked = Results.Analysis.Bottleneck?.Service;
        List<Figure> figures =
        [
            new FlowFigure(Tables, Today, marked).Build("With today's beds alone, and no overflow", "Flows today"),
        ];
        if (Results.Flows != Today)
        {
            figures.Add(new FlowFigure(Tables, Results.Flows, marked: null).Build(title, "Flows"));
        }

        const string Text =
            "Youth go from one kind of bed to the next. With no overflow, one whose next step is full keeps the bed, "
            + "which shuts another youth out. At the bed's limit on nights, that youth is timed out.";
        if (Results.Analysis.All.Count > 0)
        {
            figures.Add(MoreOfEach());
        }

        return new Section("The pathway", Text, figures);
    }

    /// <param name="isBlocking">Whether youth wait in their beds, or else everyone is served on time.</param>
    public IEnumerable<string> Limits(bool isBlocking)
    {
        if (pathwayResults is null)
        {
            yield break;
        }

        yield return "Where a youth goes next, and for how long, does not depend on how full the beds are. "
            + "Real youth who wait may find another way, and staff may shorten stays.";
        yield return "A youth counts as housed who exits to housing or moves into "
            + "a kind of bed that is marked as housing, "
            + "and has not returned by the end of the period. One who is turned away is not counted as housed, "
            + "though some find housing by themselves, so the gain from added beds can be less than is shown.";
        yield return isBlocking
            ? "Nights without a bed are those of waiting outside, "
                + "and of the one stay that a youth missed by being turned "
                + "away or timed out. One who is timed out may return, as others who leave do. "
                + "One who is turned away does not."
            : "Each stay starts when the one before it would end, had that begun on its first day. "
                + "So a youth who waits for a stay is counted in two beds for as many nights, "
                + "and one whom a step accepts "
                + "nowhere still has the later stays. Services are cut where two stays meet, "
                + "and each visit counts once.";
        if (Tables.Population is { WarmUpDays: 0 } population && population.Patterns.Any(row => row.Residents > 0))
        {
            yield return "The period starts with the residents that the case gives. Beds for long stays fill slowly, "
                + "so what is enough in this period may not be enough after it.";
        }
    }

    private string Bottleneck()
    {
        if (Results.Analysis.All.Count == 0)
        {
            return "The run was stopped before it had found the step that holds the rest back.";
        }

        if (Results.Analysis.Bottleneck is not { } effect)
        {
            return "No step holds the rest back today: more beds of any kind would help hardly any more youth.";
        }

        var step = Tables.Services[effect.Service].Name;
        var waiting = Today.All.FindAll(flow => flow.To == effect.Service && flow.Blocked + flow.TimedOut >= 0.05);
        var kept = waiting.Select(flow => Words.Of(Tables.Services[flow.From], flow.Blocked));
        var timedOut = waiting.Sum(flow => flow.TimedOut);
        var effects = new List<string>();
        if (waiting.Count > 0)
        {
            effects.Add($"youth who wait for it keep {Words.List(kept)} on an average night");
        }

        if (timedOut > 0)
        {
            effects.Add($"{Words.Mean(timedOut)} of them are timed out in the period");
        }

        if (Today.NoBed(effect.Service) >= 0.05)
        {
            effects.Add($"it turns away {Words.Mean(Today.NoBed(effect.Service))} youth");
        }

        var how = effects.Count == 0 ? "" : $" With no overflow, {Words.List(effects)}.";
        return $"Today, the step that holds the rest back is {step}.{how}{GainAt(effect)}";
    }

    private string GainAt(StepEffect bottleneck)
    {
        var analysis = Results.Analysis;
        if (!analysis.TellOfHousing || analysis.All.Count < 2)
        {
            return "";
        }

        if (!analysis.HelpsAlone(bottleneck))
        {
            return " More beds there would house more youth only if the steps after it grew too.";
        }

        var gain = Words.Mean(analysis.GainAlone(bottleneck));
        return $" With enough beds there, and no others added, {gain} more youth would be housed on average.";
    }

    /// <summary>
    /// Where a stay has no limit, a target can be met by adding cheap beds in which youth wait for ever.
    /// </summary>
    private Warning? Queues()
    {
        const double ManyOfTheBeds = 0.25;
        var flows = Results.Latest;
        var longest = flows
            .All.Where(flow => flow.Blocked >= 1 && Tables.Services[flow.From].MaxNights is null)
            .Where(flow => flow.Blocked >= ManyOfTheBeds * flows.Occupied[flow.From])
            .MaxBy(flow => flow.Blocked);
        if (longest is null)
        {
            return null;
        }

        var held = Words.Of(Tables.Services[longest.From], longest.Blocked);
        var next = Tables.Services[longest.To].Name;
        return new(
            $"On an average night, {held} only hold youth who wait for {next}. They are not counted as turned away.",
            $"Their queue can go on growing after the period. More {next} would shorten it. "
                + $"To count a long wait as a failure, "
                + $"give {Tables.Services[longest.From].Name} a {Mention.Column("max_nights")}."
        );
    }

    private Warning? Backlog() =>
        Results.Flows.BacklogNights > 0
            ? new(
                "These figures leave out the nights that today's backlog of youth waits for its turn.",
                $"The backlog waits {Words.Count(Results.Flows.BacklogNights, "night")} in all."
            )
            : null;

    private Warning? Overfull()
    {
        double Beyond(int step)
        {
            var offers = Tables.Offers.Where(offer => Names.Same(offer.Service, Tables.Services[step].Name));
            return Math.Max(
                0,
                Today.Residents(step) - offers.Sum(offer => (double)Supply.DaysOf(offer, Tables)[1].Free)
            );
        }

        var residents = Enumerable
            .Range(0, Tables.Services.Length)
            .Where(step => Today.Residents(step) > 0)
            .Sum(Beyond);
        return residents < 1
            ? null
            : new(
                $"It starts with {Words.Mean(residents)} more residents on day 1 than there are beds for.",
                "Where there is no overflow they stay, and nobody is admitted until there is room. "
                    + "Check the residents and the capacity."
            );
    }

    /// <summary>A target for all youth can be met by leaving out those whose step is dearest.</summary>
    private Warning? LeftShort()
    {
        const double Many = 0.15;
        var flows = Results.Latest;
        double Missing(int step)
        {
            var ways = flows.All.FindAll(flow => flow.To == step && flow.From != PathwayNodes.Resident);
            return ways.Sum(flow => flow.TurnedAway + flow.TimedOut) / Math.Max(1, ways.Sum(flow => flow.Tried));
        }

        var steps = Results
            .Analysis.All.Select(effect => effect.Service)
            .Where(step => Missing(step) >= Many)
            .Select(step => $"{Words.Percent(Missing(step))} of those who need {Tables.Services[step].Name}")
            .ToList();
        return Results.Flows == Today || steps.Count == 0
            ? null
            : new($"Even after this change, {Words.List(steps)} do not get it, for lack of room or because of a rule.");
    }

    private double Spared(StepEffect effect) => Results.Analysis.Today.Lost() - effect.WithFew.Lost();

    private double MoreHoused(Flows flows) => flows.YouthHoused - Results.Analysis.Today.YouthHoused;

    private Message Housed()
    {
        var flows = Results.Flows;
        var nights = $"youth spend {Words.Count(flows.NightsWithoutBed, "night")} without a bed.";

        if (!Results.TellsOfHousing)
        {
            return $"Over the period, {nights} The case gives no exits to housing in it, so those are not counted.";
        }

        return $"Over the period, {Words.Mean(flows.YouthHoused)} youth are housed, and {nights}{Costs()}";
    }

    private Message Costs()
    {
        var text = Message.Empty;
        if (Results.CostOfFurtherYouth is { } each)
        {
            text +=
                $" Today's beds alone would house {Words.Mean(Results.FurtherHoused)} fewer. "
                + $"All the beds beyond today's cost {Words.Money(Results.AddedCost!.Value)}, "
                + $"which is {Words.Money(each)} for each further youth housed.";
        }

        if (Results.BenefitOverCost is { } ratio)
        {
            text +=
                $" At the case's value of {Words.Money(Tables.HousingValue!.Value)} for each youth housed, "
                + $"their ratio of benefit to cost is {ratio.ToString("0.00", CultureInfo.InvariantCulture)}.";
        }

        if (Results.CostOfEveryYouth is { } every)
        {
            text += $" All beds together, at the case's prices, cost {Words.Money(every)} for each youth housed.";
        }
        else if (Results.AddedCost == 0)
        {
            text +=
                $" For the cost of each youth housed, "
                + $"give the beds a price a night, as {Mention.Column("visit_cost")}.";
        }

        return text;
    }

    private Figure MoreOfEach()
    {
        var columns = new Columns<StepEffect>
        {
            { "Kind of bed", effect => Tables.Services[effect.Service].Name },
            { "Added at", effect => effect.Shelter },
            { Tenths("Fewer turned away or timed out"), effect => Spared(effect) },
            { Tenths("More housed"), effect => MoreHoused(effect.WithFew) },
            { Tenths("Kept from housing by its lack"), effect => effect.After.YouthHoused - effect.Before.YouthHoused },
        };
        var bars = Results.Analysis.All.ConvertAll(effect => new Bar(
            Tables.Services[effect.Service].Name,
            [Math.Max(0, Spared(effect))]
        ));
        return new Figure(
            $"What {BottleneckAnalysis.Few} more beds of each kind would do",
            columns.ToTable("More of each kind", Results.Analysis.All),
            bars.Exists(bar => bar.Values[0] > 0) ? new BarChart([Series.Existing], bars) : null,
            "The bars show how many fewer youth are turned away or timed out over the period, "
                + "when one kind alone is added "
                + "to today's beds. The last column lifts all limits on beds, from the last step to the first, "
                + "and gives what each lifting adds."
        )
        {
            IsTableOpen = true,
        };
    }
}
