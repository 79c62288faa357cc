using System.Diagnostics;
using System.Text.Json.Nodes;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Investment;
using ShelterPlan.Core.Outcomes;
using ShelterPlan.Core.Planning;
using ShelterPlan.Core.Simulation;
using ShelterPlan.Core.Statistics;
using ShelterPlan.Files.Results;
using ShelterPlan.Reports;
using ShelterPlan.Runs.Definitions;
using ShelterPlan.Runs.Figures;
using ShelterPlan.Runs.Investment;
using ShelterPlan.Runs.Pathways;

namespace ShelterPlan.Runs;

/// <summary>The lasting beds, staff and new shelters that cost least over many draws of youth.</summary>
public sealed class InvestmentRun : Run
{
    internal static readonly CaseRunDefinition<InvestmentOptions> Definition = new()
    {
        Name = "invest",
        Title = "Investment plan",
        Help = "Choose lasting beds, staff and new shelters for many futures, to a proven gap.",
        Heading = "Which beds cost less than motels?",
        Describe = _ => "The lasting beds, appointments and new shelters that pay their way, within your budgets.",
        Tip = tables =>
            tables.Additions.IsEmpty && tables.Sites.IsEmpty
                ? new("additions", "First list what could be built.")
                : null,
        OptionsLabel = "Investment options",
        Button = "Run an investment plan",
        MakesCase = true,
        ResultFiles = InvestmentFiles.NamesFor,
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
    private readonly InvestmentOptions options;
    private readonly InvestmentResult result;
    private readonly double seconds;
    private readonly EmptyStart? emptyStart;

    private InvestmentRun(
        Case source,
        InvestmentOptions options,
        InvestmentResult result,
        double seconds,
        CancellationToken cancellation
    )
    {
        this.source = source;
        this.options = options;
        this.result = result;
        this.seconds = seconds;
        InputFiles = source.InputFiles;

        var search = options.Search(options.Gap);
        emptyStart = SimulationPreview.BesidePlans(new Case(BuiltCase), search, cancellation).EmptyStart();
        if (
            result.Validation is { } validation
            && PathwayResults.Of(source.Tables, search, validation.Built, cancellation) is { } pathwayResults
        )
        {
            var beds = source.Tables.Services.Where(service => service.IsBed);
            Pathway = pathwayResults with
            {
                BedCost = pathwayResults.BedCost + beds.Sum(bed => result.OrdersOf(bed).AmortizedCost),
            };
        }
    }

    /// <summary>What to build, in order of readiness.</summary>
    public ImmutableArray<Order> Orders => result.Buildout.Orders;

    /// <summary>
    /// The cost of building and running it. Of what has a life in years, only the period's share counts.
    /// </summary>
    public double InvestmentCost => result.InvestmentCost;

    /// <summary>That and the mean operating cost, on the draws that it was chosen for.</summary>
    public double Cost => result.Cost;

    /// <summary>On those draws, no buildout costs less than this.</summary>
    public double LowerBound => result.LowerBound;

    /// <summary>The share of the avoidable cost that is not proven necessary.</summary>
    public double Gap => result.Gap;

    /// <summary>Why the search ended.</summary>
    public PlanStatus Status => result.Status;

    /// <summary>
    /// The validation sample with the orders built. Its cost is that of operating alone. Null if the run was cancelled
    /// first.
    /// </summary>
    public Outcome? Built => result.Validation?.Built.Outcome;

    /// <summary>The same draws with nothing built, and no night-by-night extra units.</summary>
    public Outcome? NothingBuilt => result.Validation?.Nothing.Outcome;

    /// <summary>The same draws as a plan serves them, with extra units that are paid for night by night.</summary>
    public Outcome? NightByNight => result.Validation?.NightByNight.Outcome;

    /// <summary>
    /// On the validation sample, what building saves against building nothing, after paying for itself.
    /// </summary>
    public Interval? NetSaving => result.Validation?.NetSaving;

    /// <summary>
    /// The budget curve, from no spending up and through these orders. Its points are the best found, and are not
    /// proven best.
    /// </summary>
    public ImmutableArray<BudgetPoint> Curve => [.. result.Curve.Select(point => new BudgetPoint(point))];

    /// <summary>The case with the orders built.</summary>
    public CaseTables BuiltCase => result.AsCase();

    internal override CaseTables MadeCase => BuiltCase;

    /// <summary>Chooses what to build. Cancelling gives the best buildout so far.</summary>
    /// <exception cref="CaseException">The replications need more memory than there is.</exception>
    public static InvestmentRun Execute(
        Case source,
        InvestmentOptions? options = null,
        IProgress<RunProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(source);
        options = OptionsOf<InvestmentOptions>.Checked(options);
        var clock = Stopwatch.StartNew();
        var funded = options.Budget is { } budget
            ? new Case(source.Tables with { Phases = [new Phase("Whole period", 1, budget)] })
            : source;
        var result = InvestmentPlanner.Invest(
            funded,
            options.Settings,
            text => progress?.Report(new(text)),
            cancellation
        );
        return new InvestmentRun(source, options, result, clock.Elapsed.TotalSeconds, cancellation);
    }

    private protected override KeyFigures BuildFigures()
    {
        var figures = new KeyFigures(source.Tables);
        figures.Add(KeyFigure.BedsAdded, result.Costed.Beds);
        figures.Add(KeyFigure.YearlyCost, result.Costed.YearlyCost);
        figures.Add(KeyFigure.OneOffCost, result.Costed.OneOffCost);
        figures.Add(KeyFigure.InvestmentCost, result.InvestmentCost);
        figures.Add(KeyFigure.CashCost, result.Costed.TotalCost);
        figures.Add(KeyFigure.Cost, result.Cost);
        figures.Add(KeyFigure.LowerBound, result.LowerBound);
        if (result.Validation is { } validation)
        {
            figures.Add(KeyFigure.MoneySaved, validation.Saving(validation.NightByNight, Measure.Spending));
            figures.AddOutcome(validation.Built.Outcome);
            figures.AddStaff([.. validation.Built.Runs.Select(run => run.Totals)]);
        }

        return figures;
    }

    private protected override Report BuildReport() =>
        new InvestmentReport(result, Figures, emptyStart, options.PrivacyFor(source.Tables), Pathway).Build();

    private protected override JsonObject AddFiles(OutputFolder folder)
    {
        InvestmentFiles.Add(folder, result);
        return InvestmentFiles.Summary(result, Figures, source, options.Settings, seconds);
    }
}
