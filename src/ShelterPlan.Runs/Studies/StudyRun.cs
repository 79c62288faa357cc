using System.Text.Json.Nodes;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Cases.Scenarios;
using ShelterPlan.Core.Outcomes;
using ShelterPlan.Core.Simulation;
using ShelterPlan.Core.Studies;
using ShelterPlan.Files.Results;
using ShelterPlan.Reports;
using ShelterPlan.Runs.Definitions;
using ShelterPlan.Runs.Figures;
using ShelterPlan.Runs.Pathways;
using ShelterPlan.Runs.Studies;

namespace ShelterPlan.Runs;

/// <summary>Every scenario of a case, planned for the same draws of youth.</summary>
public sealed class StudyRun : Run
{
    internal static readonly CaseRunDefinition<StudyOptions> Definition = new()
    {
        Name = "study",
        Title = "Study",
        Help = "Plan every scenario for several draws of youth, and compare them. Run it again to resume.",
        Heading = "How much could it vary?",
        Describe = Describe,
        Tip = tables => tables.Scenarios.IsEmpty ? new("scenarios", "Add scenarios to compare.") : null,
        OptionsLabel = "Study options",
        Button = "Run a study",
        ResultFiles = StudyFiles.NamesFor,
        Execute = (source, options, context) =>
            TryExecute(source, options with { ResumeFolder = context.Folder }, context.Progress, context.Cancellation),
    };

    private readonly StudyWork work;
    private readonly StudyResults results;
    private readonly double seconds;
    private readonly EmptyStart? emptyStart;

    internal StudyRun(StudyWork work, StudyResults results, CancellationToken cancellation)
    {
        this.work = work;
        this.results = results;
        seconds = work.Seconds;
        Scenarios = [.. results.Scenarios.Select(scenario => scenario.Name)];

        var study = results.Study;
        InputFiles = study.Source.InputFiles;
        emptyStart = SimulationPreview.BesidePlans(study.Source, study.Options, cancellation).EmptyStart();
        Pathway = PathwayResults.Of(study.Source.Tables, study.Options, results.Base, cancellation);
    }

    /// <summary>The names of the scenarios: <c>base</c>, and then the others in the order of their table.</summary>
    public ImmutableArray<string> Scenarios { get; }

    /// <summary>The case as it stands.</summary>
    public Outcome Base => results.Base.Outcome;

    /// <summary>Whether it was cancelled, and so has fewer draws than were asked for.</summary>
    public bool WasInterrupted => results.Replications < results.Study.Replications;

    /// <summary>One scenario, by its name in any letter case.</summary>
    /// <exception cref="KeyNotFoundException">The case has no such scenario.</exception>
    public Outcome this[string scenario] =>
        results.Scenarios.Find(one => Names.Same(one.Name, scenario))?.Outcome
        ?? throw new KeyNotFoundException($"The case has no scenario named {scenario}.");

    /// <summary>Runs a study. Cancelling gives the replications that are whole.</summary>
    /// <exception cref="OperationCanceledException">It was cancelled before any was.</exception>
    /// <exception cref="CaseException">A scenario is past the limits on size.</exception>
    public static StudyRun Execute(
        Case source,
        StudyOptions? options = null,
        IProgress<RunProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(source);
        var run = TryExecute(source, OptionsOf<StudyOptions>.Checked(options), progress, cancellation);
        return run ?? throw new OperationCanceledException(cancellation);
    }

    private protected override KeyFigures BuildFigures()
    {
        var figures = new KeyFigures(results.Study.Source.Tables);
        figures.AddStaff([.. results.Base.Runs.Select(run => run.Totals)]);
        figures.Add(KeyFigure.Cost, Base.Of(Measure.Cost));
        figures.Add(KeyFigure.PeakAddedBeds, Base.Of(Measure.PeakAddedBeds));
        figures.AddOutcome(Base);
        return figures;
    }

    private protected override Report BuildReport() =>
        new StudyReport(
            results,
            Figures,
            emptyStart,
            work.Options.PrivacyFor(results.Study.Source.Tables),
            Pathway
        ).Build();

    private protected override JsonObject AddFiles(OutputFolder folder)
    {
        StudyFiles.Add(folder, results);
        return StudyFiles.Summary(results, work.InputHash, seconds, work.Reused);
    }

    private protected override void AfterWriting() => work.Store?.ClearOthers();

    private static StudyRun? TryExecute(
        Case source,
        StudyOptions options,
        IProgress<RunProgress>? progress,
        CancellationToken cancellation
    )
    {
        var work = new StudyWork(source, options);
        work.Do(Shard.Whole, progress, cancellation);
        return work.WholeReplications(cancellation);
    }

    private static string Describe(CaseTables tables)
    {
        var scenarios = Words.Count(Scenario.NamesOf(tables).Length - 1, "scenario");
        var what = tables.Scenarios.IsEmpty ? "The case" : $"The case and its {scenarios}, side by side";
        return tables.Population is null ? $"{what}." : $"{what}, over several simulated periods.";
    }
}
