using System.Diagnostics;
using System.Text.Json.Nodes;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Outcomes;
using ShelterPlan.Core.Simulation;
using ShelterPlan.Files.Results;
using ShelterPlan.Reports;
using ShelterPlan.Runs.Definitions;
using ShelterPlan.Runs.Figures;
using ShelterPlan.Runs.Pathways;
using ShelterPlan.Runs.Simulation;

namespace ShelterPlan.Runs;

/// <summary>A case simulated day by day, with no knowledge of later arrivals or of how long anyone stays.</summary>
public sealed class SimulationRun : Run
{
    internal static readonly CaseRunDefinition<SimulationOptions> Definition = new()
    {
        Name = "simulate",
        Title = "Simulation",
        Help = "Live the case day by day, with no knowledge of later arrivals or of how long anyone stays.",
        Heading = "What would really happen?",
        Describe = _ => "The same case day by day, with nobody knowing who comes next.",
        OptionsLabel = "Simulation options",
        Button = "Run a simulation",
        ResultFiles = SimulationFiles.NamesFor,
        Execute = (source, options, context) => Execute(source, options, context.Progress, context.Cancellation),
    };

    private readonly SimulationOptions options;
    private readonly SimulationResult result;
    private readonly double seconds;

    private SimulationRun(SimulationOptions options, SimulationResult result, double seconds)
    {
        this.options = options;
        this.result = result;
        this.seconds = seconds;
        InputFiles = result.Source.InputFiles;
    }

    /// <summary>Every draw as it was simulated.</summary>
    public Outcome Lived => result.Simulated;

    /// <summary>
    /// The youth who get no bed, for lack of room or by a rule, and those who lose one with nowhere to go, as a share
    /// of those who ask for one in the period.
    /// </summary>
    public double TurnedAwayShare => result.Requests.TurnedAwayShare;

    /// <summary>The first draws, planned with foresight. Null if none was.</summary>
    public Outcome? Planned => result.Foresight.Count == 0 ? null : result.Planned;

    /// <summary>
    /// Whether every need was served as a plan would have to serve it, so that the two costs can be compared.
    /// </summary>
    public bool KeptTheRules => result.KeptTheRules;

    /// <summary>Whether it was cancelled, and so may have fewer draws than were asked for.</summary>
    public bool WasInterrupted => result.WasInterrupted;

    /// <summary>Simulates a case. Cancelling gives the draws that are done.</summary>
    /// <exception cref="CaseException">The priority group is not one of the case's, or does not fit the
    /// policy.</exception>
    public static SimulationRun Execute(
        Case source,
        SimulationOptions? options = null,
        IProgress<RunProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(source);
        options = OptionsOf<SimulationOptions>.Checked(options);
        var clock = Stopwatch.StartNew();
        var result = Simulator.Simulate(
            options.InScenario(source),
            options.Settings(),
            (text, done) => progress?.Report(new(text, done)),
            cancellation
        );
        return new SimulationRun(options, result, clock.Elapsed.TotalSeconds)
        {
            Pathway = PathwayResults.Of(result, cancellation),
        };
    }

    private protected override KeyFigures BuildFigures()
    {
        var figures = new KeyFigures(result.Source.Tables);
        figures.Add(KeyFigure.TurnedAwayShare, TurnedAwayShare, result.TurnedAwayRange);
        figures.Add(KeyFigure.NightsWithoutBed, Lived.Of(Measure.NightsWithoutBed));
        figures.Add(KeyFigure.MeanWaitDays, Lived.Of(Measure.MeanWaitDays));
        figures.Add(KeyFigure.Cost, Lived.Of(Measure.Cost));
        figures.Add(KeyFigure.PeakAddedBeds, Lived.Of(Measure.PeakAddedBeds));
        figures.AddOutcome(Lived);
        return figures;
    }

    private protected override Report BuildReport() =>
        new SimulationReport(
            result,
            Figures,
            options.PrivacyFor(result.Source.Tables, options.Priority),
            Pathway
        ).Build(UnusedOptions.Of(options, result.Source, result.Model));

    private protected override JsonObject AddFiles(OutputFolder folder)
    {
        SimulationFiles.Add(folder, result);
        return SimulationFiles.Summary(result, Figures, seconds);
    }
}
