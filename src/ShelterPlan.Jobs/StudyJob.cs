using System.Diagnostics;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Outcomes;
using ShelterPlan.Core.Studies;
using ShelterPlan.Files.Results;
using ShelterPlan.Reports;
using ShelterPlan.Reports.Content;

namespace ShelterPlan.Jobs;

/// <summary>Runs a study, or a shard of one, on top of whatever runs its folder already holds.</summary>
internal sealed class StudyJob(Study study, Job job)
{
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Dictionary<DrawKey, PlannedDraw> runs = [];
    private int reused;

    public RunStore Store { get; } = new(job.Folder, study);

    /// <summary>Does the runs that are not saved yet, and gives how many of these are still missing.</summary>
    public int Run(IEnumerable<DrawKey> keys)
    {
        new OutputFolder(job.Folder).Dispose();
        var all = keys.Count();
        var missing = Load(keys);
        var done = 0;
        var began = clock.Elapsed;
        job.Progress(new($"{reused} of {all} runs done", (double)reused / Math.Max(1, all)));
        study.Run(
            missing,
            run =>
            {
                Store.Save(run);
                lock (runs)
                {
                    runs[run.Key] = run;
                    var left = (clock.Elapsed - began).TotalSeconds / ++done * (missing.Count - done);
                    job.Progress(
                        new(
                            $"{reused + done} of {all} runs done, about {Words.Duration(left)} left",
                            (double)(reused + done) / all
                        )
                    );
                }
            },
            job.Cancellation
        );
        return missing.Count - done;
    }

    /// <summary>Writes the results from saved runs alone, or says which shards are missing.</summary>
    public Report Merge(Func<int, int, string> howToRun)
    {
        var missing = Load(study.Keys);
        if (missing.Count > 0)
        {
            var shards = Store.Shards ?? 1;
            var other =
                reused == 0 && Store.HasOthers
                    ? " The folder holds runs of other input or options, which are not used."
                    : "";
            throw new CaseException(
                Enumerable
                    .Range(1, shards)
                    .Select(shard =>
                        (Shard: shard, Runs: study.Shard(shard, shards).Count(key => !runs.ContainsKey(key)))
                    )
                    .Where(s => s.Runs > 0)
                    .Select(s => new Problem(
                        job.Folder,
                        $"Shard {s.Shard} of {shards} is missing {Words.Count(s.Runs, "run")}.{other}",
                        $"Run it again: {howToRun(s.Shard, shards)}"
                    ))
            );
        }

        return Publish()!;
    }

    /// <summary>Writes the results of the replications that are whole. Null when there is none.</summary>
    public Report? Publish()
    {
        var whole = study.Keys.TakeWhile(runs.ContainsKey).Count() / study.Scenarios.Length;
        if (whole == 0)
        {
            return null;
        }

        var results = new StudyResults(study, runs.Values.Where(r => r.Key.Replication <= whole));
        using var folder = new OutputFolder(job.Folder);
        var report = job.Publish(
            folder,
            () => new StudyReport(results, job.Privacy).Build(),
            () =>
            {
                StudyFiles.Add(folder, results);
                return StudyFiles.Summary(results, Store.InputHash, clock.Elapsed.TotalSeconds, reused);
            }
        );
        Store.ClearOthers();
        return report;
    }

    private List<DrawKey> Load(IEnumerable<DrawKey> keys)
    {
        foreach (var run in keys.Select(Store.Load).OfType<PlannedDraw>())
        {
            runs[run.Key] = run;
        }

        reused = runs.Count;
        return [.. keys.Where(key => !runs.ContainsKey(key))];
    }
}
