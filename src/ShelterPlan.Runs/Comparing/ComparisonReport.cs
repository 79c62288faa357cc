using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Comparing;
using ShelterPlan.Reports;
using ShelterPlan.Reports.Content;
using ShelterPlan.Runs.Simulation;

namespace ShelterPlan.Runs.Comparing;

/// <summary>The report of a comparison: first what a board could choose, and then what that rests on.</summary>
internal sealed class ComparisonReport(ComparisonWords say, ComparisonOptions options)
{
    private readonly Experiment experiment = say.Result.Experiment;
    private readonly Choices choices = say.Choices;
    private readonly Words words = say.Words;

    public Report Build(List<Message> unusedOptions)
    {
        var tables = new ComparisonTables(say);
        var after = choices.Package is null ? "with the beds for the target" : "with this choice";
        Section?[] sections =
        [
            tables.InFull(),
            tables.Packages(),
            Fairness.BeforeAndAfter(
                choices.Chosen.Groups,
                say.Privacy,
                $"{say.TurnedAway} today",
                $"{say.TurnedAway} {after}"
            ),
            tables.Outlooks(),
            new FiscalYears(say, options).Section(),
        ];
        Message?[] details = [.. new ComparisonNotes(say).All(), .. choices.Options.Select(InWords), Sample()];
        return new Report(
            say.Tables.Name ?? "Comparison of options",
            "Comparison of options",
            new ComparisonBrief(say).Build(),
            [.. details.OfType<Message>()],
            [.. sections.OfType<Section>()],
            [.. Limits()],
            words
        )
        {
            Caveats = say.Basis.Caveats(),
            Method = Methods.Of(
                Methods.Simulates,
                "Every option meets the same youth, and is set beside the same money in beds.",
                Methods.Sample(words, experiment.Draws)
            ),
            UnusedOptions = unusedOptions,
        };
    }

    private Message InWords(Choice row)
    {
        var cost = row.Cost!.Value;
        var money = cost < 0 ? $"saves {words.Money(-cost)}" : $"costs {words.Money(cost)}";
        var effect =
            row.Alternative.TurnedAway.CompareWith(choices.Today.Alternative.TurnedAway) == 0
                ? $"It makes no clear difference to how many youth {say.AreTurnedAway}."
                : $"With it, {Words.Mean(row.YouthInYear)} youth a year {say.AreTurnedAway}{AgainstBeds(row)}.";
        return Message.Join(
            $"{Words.Quoted(Words.Capital(row.Name))} {money} a year. {effect}",
            Staff(row),
            BreakEvenWords.Of(row.Option!, experiment.Tables)
        );
    }

    private static string AgainstBeds(Choice row) =>
        ComparisonWords.AgainstBeds(row) switch
        {
            null => "",
            "equal" => ", which is as good as the same money in beds, within chance",
            var verdict => $", which is {verdict} than the same money in beds",
        };

    /// <summary>Null unless the option changes the staff of a service.</summary>
    private string? Staff(Choice row)
    {
        bool IsOfStaff(ScenarioChange change) =>
            change.Figure == Lever.Capacity && (change.Service is null || !say.Tables.IsBed(change.Service));

        var more = row.Performance.VisitsReferredOut - choices.Today.Performance.VisitsReferredOut;
        if (more is not { } visits || !row.Option!.Option.Changes.Any(IsOfStaff))
        {
            return null;
        }

        var count = words.Yearly(Math.Abs(visits));
        return count < 1
            ? "As many visits as today are referred out or not given."
            : $"Each year {Words.Count(count)} {(visits > 0 ? "more" : "fewer")} visits are referred out or not given.";
    }

    private Message Sample()
    {
        var basis = say.Tables.Population is null ? "listed youth" : $"youth, in {words.Simulated(experiment.Draws)}";
        var scaled = experiment.CountedYears == 1 ? "" : " Counts are turned into those of a year at the same rate.";
        return $"Every option meets the same {basis}. "
            + $"Today's figures and the beds for the target are those of {Mention.Command("size")}.{scaled}";
    }

    private IEnumerable<Message> Limits()
    {
        yield return $"Youth go to {SimulationReport.Destination(experiment.Settings.Admission, say.Tables)}. "
            + $"One who gets no bed {SimulationReport.AfterRefusal(say.Tables)}.";
        yield return "Options are ranked by the youth who get no bed. What else they do for youth is not counted, "
            + "so staff for a service can be worth their cost and still be in no package.";
        yield return "Options, and the beds that money could buy, are simulated as if they had been running "
            + "for some time. A lead time shows only in the costs by year. "
            + "The beds of a package keep to no phase's budget.";
        if (choices.Shown.Exists(row => row.Performance.Breakdown.VoucherNights > 0))
        {
            yield return "Vouchers go to youth who would be turned away, until the year's nights run out. "
                + "A youth on a voucher takes the next free bed. One whose voucher ends first is still turned away. "
                + "All the year's nights are paid for, used or not.";
        }

        if (say.Result.Options.Exists(one => one.Option.Changes.Any(change => change.Figure == Lever.Diversion)))
        {
            yield return "Every youth is as likely to be diverted as any other. Those who are diverted and do not come "
                + "back need no bed, and are not among the youth whom a share is of.";
        }

        if (say.Tables.Population is not null)
        {
            yield return Disclaimers.Of(experiment.Sized.Model.WarmUp!);
        }
    }
}
