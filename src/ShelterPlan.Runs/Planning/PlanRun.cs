using System.Text.Json.Nodes;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Planning;
using ShelterPlan.Core.Plans;
using ShelterPlan.Core.Simulation;
using ShelterPlan.Core.Studies;
using ShelterPlan.Files;
using ShelterPlan.Files.Results;
using ShelterPlan.Reports;
using ShelterPlan.Reports.Content;
using ShelterPlan.Runs.Definitions;
using ShelterPlan.Runs.Figures;
using ShelterPlan.Runs.Pathways;
using ShelterPlan.Runs.Planning;

namespace ShelterPlan.Runs;

/// <summary>The least-cost plan of a case, with its report and files.</summary>
public sealed class PlanRun : Run
{
    internal static readonly CaseRunDefinition<PlanRunOptions> Definition = new()
    {
        Name = "plan",
        Title = "Plan",
        Help = "Find the least-cost plan, to a proven gap.",
        Heading = "What does it cost to serve everyone?",
        Describe = _ => "The least-cost way to serve every youth, with proof of how close to the best it is.",
        OptionsLabel = "Plan options",
        Button = "Run a plan",
        ResultFiles = PlanFiles.NamesFor,
        Execute = (source, options, context) =>
            Execute(
                source,
                options with
                {
                    TimeLimit = context.TimeForSearch(options.TimeLimit),
                },
                context.Progress,
                context.Cancellation
            ),
    };

    private readonly Case source;
    private readonly PlanRunOptions options;
    private readonly RuleLift? allLifted;
    private readonly Lazy<PlanTotals> totals;

    private PlanRun(Case source, PlanRunOptions options, PlanResult result, List<RuleLift> lifts, RuleLift? allLifted)
    {
        this.allLifted = allLifted;
        this.source = source;
        this.options = options;
        InputFiles = source.InputFiles;
        Result = result;
        Lifts = [.. lifts];
        totals = new(() => PlanTotals.Of(result.Usage));
    }

    /// <summary>The plan, its cost and its proof.</summary>
    public PlanResult Result { get; }

    /// <summary>
    /// What lifting each eligibility rule would do, if <see cref="PlanRunOptions.LiftRules"/> asked for it.
    /// </summary>
    public ImmutableArray<RuleLift> Lifts { get; }

    private OtherPeriods OtherPeriods { get; init; } = new(null, null);

    /// <summary>Plans a case. Cancelling gives the best plan so far.</summary>
    /// <exception cref="CaseException">The case is too large for the method, or for the memory at hand.</exception>
    public static PlanRun Execute(
        Case source,
        PlanRunOptions? options = null,
        IProgress<RunProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(source);
        options = OptionsOf<PlanRunOptions>.Checked(options);
        var words = new Words(source.Tables);
        void ShowSearch(PlanProgress now) =>
            progress?.Report(
                new($"Best cost {words.Money(now.Cost)}, bound {words.Money(now.LowerBound)}, gap {Words.Gap(now.Gap)}")
            );
        void ShowLift(int done, int all) =>
            progress?.Report(new($"Lifting rule {done + 1} of {all}", (double)done / all));

        var search = options.Search(options.Gap, options.TimeLimit) with { Method = options.Method };
        var result = Planner.Plan(
            source,
            search with
            {
                RangesPeaks = true,
            },
            new SynchronousProgress<PlanProgress>(ShowSearch),
            cancellation
        );
        var lifts = options.LiftRules ? RuleLift.All(result, search, ShowLift, cancellation) : [];
        var allLifted = lifts.Count > 1 ? RuleLift.Together(result, search, cancellation) : null;
        var preview = SimulationPreview.BesidePlans(source, search, cancellation);
        return new PlanRun(source, options, result, lifts, allLifted)
        {
            OtherPeriods = new OtherPeriods(preview.Periods(), preview.EmptyStart()),
            Pathway = source.HasPathways
                ? PathwayResults.Of(source.Tables, search, PlanTotals.Of(result.Usage), replications: [1], cancellation)
                : null,
        };
    }

    private protected override KeyFigures BuildFigures()
    {
        var figures = new KeyFigures(source.Tables);
        figures.Add(KeyFigure.Cost, Result.Cost);
        figures.Add(KeyFigure.LowerBound, Result.LowerBound);
        figures.Add(KeyFigure.Spending, Result.Usage.Cost.Spending);
        figures.Add(KeyFigure.PeakAddedBeds, Result.Usage.PeakAdded);
        figures.Add(KeyFigure.PeakOverflowBeds, Result.PeakBeds.Overflow);
        figures.Add(KeyFigure.OverflowBedNights, Result.BedNights.Overflow);
        figures.Add(KeyFigure.UnmetBedYouth, Result.Usage.BedYouth.Unmet);
        figures.Add(
            KeyFigure.ServiceHours,
            totals.Value.Services.Count == 0 ? null : new ServiceSection(totals.Value).MoreHours
        );
        figures.AddStaff([totals.Value]);
        return figures;
    }

    private protected override Report BuildReport()
    {
        var privacy = options.PrivacyFor(source.Tables);
        var lifts = new LiftsFigure(Result, [.. Lifts], allLifted, privacy);
        return new PlanReport(Result, totals.Value, Figures, source, lifts, OtherPeriods, privacy, Pathway).Build();
    }

    private protected override JsonObject AddFiles(OutputFolder folder)
    {
        PlanFiles.Add(folder, Result, totals.Value);
        var summary = PlanFiles.Summary(Result, Figures, options, CaseWriter.Hash(source.Tables));
        if (allLifted is not null)
        {
            summary["saving_with_no_rules"] = Math.Round(allLifted.Saving, 6);
        }

        return summary;
    }
}
