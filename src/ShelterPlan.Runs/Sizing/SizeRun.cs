using System.Diagnostics;
using System.Text.Json.Nodes;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Investment;
using ShelterPlan.Core.Sizing;
using ShelterPlan.Files.Results;
using ShelterPlan.Reports;
using ShelterPlan.Runs.Definitions;
using ShelterPlan.Runs.Figures;
using ShelterPlan.Runs.Pathways;
using ShelterPlan.Runs.Simulation;
using ShelterPlan.Runs.Sizing;

namespace ShelterPlan.Runs;

/// <summary>
/// The cheapest beds that were found to meet a target, such as turning away no more than 5% of youth.
/// </summary>
public sealed class SizeRun : Run
{
    internal static readonly CaseRunDefinition<SizeOptions> Definition = new()
    {
        Name = "size",
        Title = "Beds for a target",
        Help =
            "Find how many beds meet a target, such as turning away at most 5%: where, for whom, "
            + "and at what cost a year.",
        Heading = "How many beds do we need?",
        Describe = _ => "The beds, and their cost a year, so that few youth are turned away.",
        OptionsLabel = "More targets and options",
        Button = "Find the beds",
        MakesCase = true,
        ResultFiles = SizeFiles.NamesFor,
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
    private readonly SizeOptions options;
    private readonly SizingResult result;
    private readonly double seconds;

    private SizeRun(Case source, SizeOptions options, SizingResult result, double seconds)
    {
        this.source = source;
        this.options = options;
        this.result = result;
        this.seconds = seconds;
        InputFiles = source.InputFiles;
    }

    /// <summary>
    /// Whether every target holds on the draws that the answer is checked on. If not, the orders are the nearest that
    /// can be had.
    /// </summary>
    public bool TargetMet => result.Answer.MeetsTargets;

    /// <summary>What to build, in order of readiness.</summary>
    public ImmutableArray<Order> Orders => result.Answer.Costed.Buildout.Orders;

    /// <summary>The beds, yearly cost and share turned away with the orders built.</summary>
    public SizePoint Built => PointOf(result.Answer);

    /// <summary>
    /// The low end of the 90% range of the beds that are truly needed at today's level of demand. Null for listed
    /// youth, and where the targets are not met.
    /// </summary>
    public int? BedsAddedLow => result.Range?.Low;

    /// <summary>The high end. It is also null if so many beds may not be built.</summary>
    public int? BedsAddedHigh => result.Range?.High;

    /// <summary>The beds, cost and share with nothing built.</summary>
    public SizePoint Today => PointOf(result.Today);

    /// <summary>
    /// What is paid for building and running the orders, over the case's period. Null if they have no price.
    /// </summary>
    public double? TotalCost => result.Case.HasPrices ? result.Answer.Costed.TotalCost : null;

    /// <summary>The same, but of what has a life in years, only the period's share counts.</summary>
    public double? InvestmentCost => result.Case.HasPrices ? result.Answer.Costed.AmortizedCost : null;

    /// <summary>From today to past the target. Empty if the run was stopped before it was drawn.</summary>
    public ImmutableArray<SizePoint> Curve => [.. result.Curve.Select(PointOf)];

    /// <summary>Whether the search ended by itself, so that no bed can go and no move of one is cheaper.</summary>
    public bool IsChecked => result.IsChecked;

    /// <summary>The case with the orders built.</summary>
    public CaseTables BuiltCase => result.AsCase();

    internal override CaseTables MadeCase => BuiltCase;

    /// <summary>Finds the beds. Cancelling gives the best so far.</summary>
    /// <exception cref="CaseException">The case has no beds, or a target names no attribute of its youth.</exception>
    public static SizeRun Execute(
        Case source,
        SizeOptions? options = null,
        IProgress<RunProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(source);
        options = OptionsOf<SizeOptions>.Checked(options);
        var clock = Stopwatch.StartNew();
        source = options.InScenario(source);
        var result = Sizer.Size(source, options.Settings(), text => progress?.Report(new(text)), cancellation);
        return new SizeRun(source, options, result, clock.Elapsed.TotalSeconds) { Pathway = PathwayResults.Of(result) };
    }

    private protected override KeyFigures BuildFigures()
    {
        var answer = result.Answer;
        var figures = new KeyFigures(source.Tables);
        figures.Add(KeyFigure.BedsAdded, answer.Costed.Beds);
        figures.Add(KeyFigure.BedsAddedLow, BedsAddedLow);
        figures.Add(KeyFigure.BedsAddedHigh, BedsAddedHigh);
        if (result.Case.HasPrices)
        {
            figures.Add(KeyFigure.YearlyCost, answer.Costed.YearlyCost);
            figures.Add(KeyFigure.OneOffCost, answer.Costed.OneOffCost);
            figures.Add(KeyFigure.InvestmentCost, answer.Costed.AmortizedCost);
            figures.Add(KeyFigure.CashCost, answer.Costed.TotalCost);
        }

        var built = answer.Evaluation;
        figures.Add(
            KeyFigure.TurnedAwayShare,
            result.WithAddedBeds.Requests.TurnedAwayShare,
            result.InSinglePeriods.RangeOf(TargetType.TurnedAway)
        );
        figures.Add(KeyFigure.TurnedAwayShareToday, result.WithTodaysBeds.Requests.TurnedAwayShare);
        figures.Add(
            KeyFigure.UnservedShare,
            built.Unserved.Share,
            result.InSinglePeriods.RangeOf(result.Settings.Targets.Leading)
        );
        figures.Add(KeyFigure.UnservedShareToday, result.Today.Evaluation.Unserved.Share);
        return figures;
    }

    private protected override Report BuildReport() =>
        new SizeReport(
            result,
            Figures,
            options.PrivacyFor(source.Tables, options.Priority, isOfBedsOnly: true),
            Pathway
        ).Build(UnusedOptions.Of(options, source, result.Case.Model));

    private protected override JsonObject AddFiles(OutputFolder folder)
    {
        SizeFiles.Add(folder, result);
        return SizeFiles.Summary(result, Figures, source, seconds);
    }

    private SizePoint PointOf(ValidatedBuildout point) => new(point, result.Case.HasPrices);
}
