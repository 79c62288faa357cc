using ShelterPlan.Core;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Investment;
using ShelterPlan.Core.Sizing;
using ShelterPlan.Reports;
using ShelterPlan.Runs.Simulation;
using static ShelterPlan.Core.Heading;

namespace ShelterPlan.Runs.Sizing;

/// <summary>The tables and charts of a sizing's report.</summary>
internal sealed class SizeSections(SizingResult result, SizeWords say, Privacy privacy)
{
    /// <summary>The table of the shares that a first page shows where it has no curve.</summary>
    public const string Shares = "Shares";

    private readonly Words words = say.Words;
    private readonly CostedBuildout costed = result.Answer.Costed;
    private readonly bool hasPrices = result.Case.HasPrices;

    public Section? Orders()
    {
        if (costed.Beds == 0)
        {
            return null;
        }

        var columns = new Columns<Order>
        {
            { "Shelter", order => order.Opens ? $"{order.Organization} (new)" : order.Organization },
            { Count(Words.Capital(words.BedsWord)), order => order.Units },
            { "Ready", order => words.DayCell(order.ReadyDay) },
            { "For whom", order => say.Accepts(order.Organization) },
        };
        if (result.Case.Tables.HasBedTypes)
        {
            columns.Add("Kind of bed", order => order.Service);
        }

        if (costed.Buildout.HasTerms)
        {
            columns.Add("Until", words.LastDayCell);
        }

        Figure?[] figures =
        [
            new("Where the beds go", columns.ToTable("Orders", costed.Buildout.Orders)),
            Phases(),
            EqualSplits(),
        ];
        return new Section(
            "What to build",
            $"What is added stays to the end of {(costed.Buildout.HasTerms ? "its term" : "the period")}, "
                + "and is paid for on every day, used or not.",
            [.. figures.OfType<Figure>()]
        );
    }

    public Section Targets()
    {
        var built = result.Answer.Evaluation;
        var missed = built.Missed();
        var criteria = result.Criteria.All;
        var columns = new Columns<int>
        {
            { "Target", i => say.Of(criteria[i]) },
            { Heading.Percent("At most"), i => criteria[i].Limit },
            { Heading.Percent("Today"), i => result.Today.Evaluation.Level(i) },
            { Heading.Percent("With these beds"), i => built.Level(i) },
            { "Met", i => missed.Contains(i) ? "no" : "yes" },
        };
        var text = "Each figure is over all the youth or nights.";
        if (say.IsDrawn)
        {
            columns.Add(Heading.Percent($"Single {say.Period}s that meet it"), i =>
                result.InSinglePeriods.ShareOfPeriodsWithin(i)
            );
            text = result.Settings.Targets.Confidence is not null
                ? $"Each figure is the one that {say.SinglePeriods} stay within."
                : $"{text} A target that holds on average is missed in many single {say.Period}s.";
        }

        var full = Words.Percent(result.WithAddedBeds.Occupancy);
        var table = columns.ToTable("Targets", SizeGroups.ShownTargets(result, privacy));
        return new Section(
            "The targets",
            $"{text} With these beds, youth fill {full} of those that are free for them.",
            [new Figure("Each target, today and with these beds", table), SharesSideBySide()]
        );
    }

    public Section? OtherWays()
    {
        if (result.Variants.Count == 0)
        {
            return null;
        }

        var columns = new Columns<Variant>
        {
            { "Change", variant => Words.Capital(NameOf(variant)) },
            {
                Count($"More youth {(result.Flows is null ? "housed" : "served")} in the same beds"),
                variant => variant.MoreHoused
            },
            { Count("Beds that then meet the target"), variant => variant.Costed?.Beds },
        };
        if (hasPrices)
        {
            columns.Add(Money("Their cost a year"), variant => variant.Costed?.YearlyCost);
        }

        const string Text =
            "Each change is tried alone, on the periods that the answer was chosen on, "
            + "so its beds can be one or two off. "
            + "Only those that house the most are sized again. "
            + "A rule may be there for youth's safety or by law, which this cannot weigh.";
        return new Section(
            "What else would help",
            Text,
            [
                new Figure(
                    "Other rules, and other ways of choosing a shelter",
                    columns.ToTable("Other ways", result.Variants)
                ),
            ]
        );
    }

    /// <summary>A sentence on the one change that saves most, if any does.</summary>
    public string? BestOtherWay()
    {
        var best = result
            .Variants.Where(variant => variant.Lifted.Length <= 1 && variant.Costed is not null)
            .MinBy(variant => variant.Costed!.Beds);
        if (best is null || (best.Costed!.Beds >= costed.Beds && result.Answer.MeetsTargets))
        {
            return null;
        }

        return $"{Words.Capital(NameOf(best))} would meet the target with {words.Beds(best.Costed.Beds)} "
            + $"added{(result.Answer.MeetsTargets ? $", in place of {costed.Beds}" : "")}.";
    }

    private Figure SharesSideBySide()
    {
        var isFloor = Assumption.IsFloor(result.Case.Tables);
        var today = isFloor ? "With only the youth in the records" : "Today";
        List<Bar> bars = [new(today, [result.Today.Evaluation.Unserved.Share])];
        if (costed.Beds > 0)
        {
            bars.Add(new("With these beds", [result.Answer.Evaluation.Unserved.Share]));
        }

        if (result.OtherDemand is { } other)
        {
            bars.Add(new($"{(costed.Beds > 0 ? "With these beds, if" : "If")} a fifth more come", [other.IfHigher]));
        }

        // Beside the target, a floor would look like good news.
        if (say.Limit is { } limit && !isFloor)
        {
            bars.Add(new("The target", [limit]));
        }

        var columns = new Columns<Bar> { { "When", bar => bar.Label }, { Share(say.Unserved), bar => bar.Values[0] } };
        var chart = new BarChart([new(say.Unserved, Colour.Existing)], bars, Shown.Share);
        return new Figure($"The share of youth who {say.AreUnserved}", columns.ToTable(Shares, bars), chart);
    }

    private string NameOf(Variant variant)
    {
        if (variant.Policy is { } policy)
        {
            var admission = result.Settings.Admission with { Policy = policy };
            return $"sending youth to {SimulationReport.Destination(admission)}";
        }

        return variant.Lifted is [var rule] ? $"lifting {SizeWords.Rule(rule)}" : "lifting every rule";
    }

    private Figure? Phases()
    {
        if (costed.Spending is [{ Phase.Budget: null }])
        {
            return null;
        }

        var columns = new Columns<PhaseLine>
        {
            { "Phase", line => line.Spent.Phase.Name },
            { Count("Beds ordered"), line => line.Ordered },
            { Count("Added by its end"), line => line.InUse },
            { Heading.Percent($"{say.TurnedAway} today"), line => line.ShareToday },
            { Heading.Percent("With these beds"), line => line.Share },
        };
        if (hasPrices)
        {
            columns.Add(Money("Cost"), line => line.Spent.Total);
            columns.Add(Money("Budget"), line => line.Spent.Phase.Budget);
        }

        return new Figure(
            "Phase by phase",
            columns.ToTable("Phases", PhaseLine.All(result)),
            Note: "A phase's cost is its orders' one-off costs, and the running of all added beds on its days."
        );
    }

    private Figure? EqualSplits()
    {
        if (result.EqualSplits.Count == 0)
        {
            return null;
        }

        var columns = new Columns<ValidatedBuildout>
        {
            { "Split", split => SizeWords.Split(split.Costed.Buildout, inFull: true) },
            { Heading.Percent(say.Unserved), split => split.Evaluation.Unserved.Share },
        };
        return new Figure(
            "Splits that are as good",
            columns.ToTable("Equal splits", [result.Answer, .. result.EqualSplits]),
            Note: "The first is the answer. Each other moves as many beds from one shelter to another as it can "
                + "while meeting the target for no more, and there may be others."
        );
    }
}
