using System.Diagnostics;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Simulation;
using ShelterPlan.Files.Results;
using ShelterPlan.Reports;
using ShelterPlan.Reports.Content;

namespace ShelterPlan.Jobs;

/// <summary>Simulates a case and writes its results.</summary>
internal static class SimulateJob
{
    public static Report Run(Case source, SimulationOptions options, Job job)
    {
        var clock = Stopwatch.StartNew();
        using var folder = new OutputFolder(job.Folder);
        var result = Simulator.Simulate(
            source,
            options,
            (text, done) => job.Progress(new(text, done)),
            job.Cancellation
        );
        return job.Publish(
            folder,
            () => new SimulationReport(result, job.Privacy).Build(),
            () =>
            {
                SimulationFiles.Add(folder, result);
                return SimulationFiles.Summary(result, clock.Elapsed.TotalSeconds);
            }
        );
    }
}
