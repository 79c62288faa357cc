using System.Diagnostics;
using System.Text.Json.Nodes;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Cases.Checks;
using ShelterPlan.Core.Comparing;
using ShelterPlan.Core.Investment;
using ShelterPlan.Files.Results;
using ShelterPlan.Reports;
using ShelterPlan.Runs.Comparing;
using ShelterPlan.Runs.Definitions;
using ShelterPlan.Runs.Figures;
using ShelterPlan.Runs.Simulation;

namespace ShelterPlan.Runs;

/// <summary>A case's priced options beside today and beside beds, and the best package for a budget or a cut.</summary>
public sealed class ComparisonRun : Run
{
    internal static readonly CaseRunDefinition<ComparisonOptions> Definition = new()
    {
        Name = "compare",
        Title = "Comparison of options",
        Help = "Set priced options beside beds, and find the best package for a budget or the least harmful cut.",
        Heading = "What should we do with this money?",
        Describe = _ => "Beds, vouchers, diversion and your other options, side by side, for a budget or a cut.",
        OptionsLabel = "Target and other settings",
        Button = "Compare the options",
        ResultFiles = _ => ComparisonFiles.Names,
        Execute = (source, options, context) =>
        {
            try
            {
                return Execute(source, options, context.Progress, context.Cancellation);
            }
            catch (OperationCanceledException)
            {
                // Half of a comparison would favour whichever options came first.
                return null;
            }
        },
    };

    private readonly Case source;
    private readonly ComparisonOptions options;
    private readonly ComparisonResult result;
    private readonly Choices choices;
    private readonly ComparisonWords say;
    private readonly double seconds;

    private ComparisonRun(Case source, ComparisonOptions options, ComparisonResult result, double seconds)
    {
        this.source = source;
        this.options = options;
        this.result = result;
        this.seconds = seconds;
        choices = new Choices(result);
        say = new ComparisonWords(result, choices, PrivacyOfAll());
        InputFiles = source.InputFiles;
    }

    /// <summary>With nothing changed.</summary>
    public ComparedOption Today => new(choices.Today);

    /// <summary>Each option by itself, in the order of the options table.</summary>
    public ImmutableArray<ComparedOption> Options => [.. choices.Options.Select(row => new ComparedOption(row))];

    /// <summary>The beds that meet the target with no option, or that come nearest.</summary>
    public ComparedOption BedsAlone => new(choices.BedsAlone);

    /// <summary>The best mix of options and beds for the budget or the cut. Null if neither was given.</summary>
    public ComparedOption? Package => choices.Package is { } row ? new(row) : null;

    /// <summary>The names of the options in the package.</summary>
    public ImmutableArray<string> PackageOptions => [.. choices.Chosen.Alternative.Mix.Options.Select(one => one.Name)];

    /// <summary>The package's beds, or else those for the target. Beds to close have negative units.</summary>
    public ImmutableArray<Order> Orders => choices.Chosen.Alternative.Beds.Buildout.Orders;

    /// <summary>Compares the options.</summary>
    /// <exception cref="CaseException">An option has no scenario, the cut is more than the case spends, or there are
    /// more than 12 options to mix.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public static ComparisonRun Execute(
        Case source,
        ComparisonOptions? options = null,
        IProgress<RunProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(source);
        options = OptionsOf<ComparisonOptions>.Checked(options);
        var settings = options.ForSizing.Settings();
        return Execute(source, options, today => new(today, settings, cancellation), progress, cancellation);
    }

    /// <summary>For a caller who keeps an experiment from one comparison of a case to the next.</summary>
    internal static ComparisonRun Execute(
        Case source,
        ComparisonOptions options,
        Func<Case, Experiment> experimentOf,
        IProgress<RunProgress>? progress,
        CancellationToken cancellation
    )
    {
        var clock = Stopwatch.StartNew();
        var limit = options.Limit();
        OptionCheck.RequireScenarios(source);
        var today = options.InScenario(source);
        bool IsOther(string name) => !Names.Same(name, options.Scenario);
        var withOptions = today.Tables with
        {
            Scenarios = [.. source.Tables.Scenarios.Where(change => IsOther(change.Scenario))],
            Options = [.. source.Tables.Options.Where(option => IsOther(option.Scenario))],
        };

        void Tell(string text) => progress?.Report(new(text));

        Tell("Finding the beds for the target");
        var experiment = experimentOf(today);
        var catalog = new OptionCatalog(withOptions, experiment.Sized.Prices, hasBudget: limit >= 0);
        var result = new OptionComparer(experiment, catalog, Tell, cancellation).Compare(limit);
        return new ComparisonRun(today, options, result, clock.Elapsed.TotalSeconds);
    }

    private protected override KeyFigures BuildFigures()
    {
        var chosen = choices.Chosen;
        var figures = new KeyFigures(source.Tables);
        figures.Add(KeyFigure.BedsAdded, chosen.Alternative.Beds.Beds);
        figures.Add(KeyFigure.YearlyCost, chosen.YearlyCost);
        figures.Add(KeyFigure.OneOffCost, chosen.OneOffCost);
        figures.Add(KeyFigure.TurnedAwayShare, chosen.Performance.Share, chosen.Performance.InSinglePeriods);
        figures.Add(KeyFigure.TurnedAwayShareToday, choices.Today.Performance.Share);
        figures.Add(KeyFigure.NightsWithoutBed, chosen.Performance.Breakdown.NightsWithoutBed);
        return figures;
    }

    private protected override Report BuildReport() =>
        new ComparisonReport(say, options).Build(
            UnusedOptions.Of(options.ForSizing, source, result.Experiment.Sized.Model)
        );

    private protected override JsonObject AddFiles(OutputFolder folder)
    {
        var files = new ComparisonFiles(say, options);
        files.Add(folder);
        return files.Summary(Figures, source, seconds);
    }

    /// <summary>Groups are shown if today's case, or any option, can make them differ.</summary>
    private Privacy PrivacyOfAll()
    {
        Privacy Of(CaseTables tables) => options.PrivacyFor(tables, options.Priority, isOfBedsOnly: true);

        var privacy = Of(source.Tables);
        foreach (var option in result.Options)
        {
            var own = Of(option.Alone.Mix.Changed(source.Tables));
            privacy = privacy with
            {
                CannotDiffer = [.. privacy.CannotDiffer.Intersect(own.CannotDiffer)],
                ToldApart = privacy.ToldApart?.Union(own.ToldApart!).ToList(),
            };
        }

        return privacy;
    }
}
