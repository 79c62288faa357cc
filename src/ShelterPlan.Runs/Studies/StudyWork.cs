using System.Diagnostics;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Outcomes;
using ShelterPlan.Core.Studies;
using ShelterPlan.Files;
using ShelterPlan.Reports;

namespace ShelterPlan.Runs.Studies;

/// <summary>One part of a study that is split into <c>Count</c> parts, numbered from 1.</summary>
internal readonly record struct Shard(int Number, int Count)
{
    public static Shard Whole => new(1, 1);
}

/// <summary>The plans of a study, on top of those that its folder already holds.</summary>
internal sealed class StudyWork
{
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Study study;
    private readonly Dictionary<DrawKey, PlannedDraw> done = [];

    public StudyWork(Case source, StudyOptions options)
    {
        Options = options;
        study = new Study(source, options.ReplicationsFor(source), options.Search(options.Gap, options.TimeLimit));
        InputHash = CaseWriter.Hash(source.Tables);
        Store = options.ResumeFolder is { } folder ? new RunStore(folder, InputHash, study.Options) : null;
    }

    public StudyOptions Options { get; }

    public string InputHash { get; }

    /// <summary>Null when nothing is saved.</summary>
    public RunStore? Store { get; }

    public int Replications => study.Replications;

    public int Plans => study.Keys.Count();

    /// <summary>The plans that were found saved.</summary>
    public int Reused { get; private set; }

    public double Seconds => clock.Elapsed.TotalSeconds;

    /// <summary>Makes the shard's plans that are not saved yet, and gives how many of them are still missing.</summary>
    public int Do(Shard shard, IProgress<RunProgress>? progress, CancellationToken cancellation)
    {
        Store?.ClearAbandoned();
        var missing = Load(shard);
        var all = Reused + missing.Count;
        var made = 0;
        var began = Seconds;
        void Keep(PlannedDraw plan)
        {
            Store?.Save(plan);
            lock (done)
            {
                done[plan.Key] = plan;
                made++;
                var left = Words.Duration((Seconds - began) / made * (missing.Count - made));
                progress?.Report(
                    new($"{Reused + made} of {all} runs done, about {left} left", (double)(Reused + made) / all)
                );
            }
        }

        progress?.Report(new($"{Reused} of {all} runs done", (double)Reused / Math.Max(1, all)));
        study.Run(missing, Keep, cancellation);
        return missing.Count - made;
    }

    /// <summary>The results of the replications that are whole. Null when there is none.</summary>
    public StudyRun? WholeReplications(CancellationToken cancellation = default)
    {
        var whole = study.Keys.TakeWhile(done.ContainsKey).Count() / study.Scenarios.Length;
        if (whole == 0)
        {
            return null;
        }

        return new StudyRun(
            this,
            new StudyResults(study, done.Values.Where(plan => plan.Key.Replication <= whole)),
            cancellation
        );
    }

    /// <summary>The results from saved plans alone.</summary>
    /// <exception cref="CaseException">It names the shards that are missing, and how to run each.</exception>
    public StudyRun Merge(Func<Shard, string> howToRun)
    {
        if (Load(Shard.Whole).Count == 0)
        {
            return WholeReplications()!;
        }

        var count = Store!.Shards ?? 1;
        var others =
            Reused == 0 && Store.HasOthers
                ? " The folder holds runs of other input or options, which are not used."
                : "";
        var problems = new List<Problem>();
        for (var number = 1; number <= count; number++)
        {
            var missing = study.Shard(number, count).Count(key => !done.ContainsKey(key));
            if (missing > 0)
            {
                var message = $"Shard {number} of {count} is missing {Words.Count(missing, "run")}.{others}";
                problems.Add(
                    new Problem(Options.ResumeFolder!, message, $"Run it again: {howToRun(new(number, count))}")
                );
            }
        }

        throw new CaseException(problems);
    }

    /// <summary>Takes in the shard's saved plans, and gives those that are missing.</summary>
    private List<DrawKey> Load(Shard shard)
    {
        var missing = new List<DrawKey>();
        foreach (var key in study.Shard(shard.Number, shard.Count))
        {
            if (Store?.Load(key) is { } saved)
            {
                done[key] = saved;
            }
            else
            {
                missing.Add(key);
            }
        }

        Reused = done.Count;
        return missing;
    }
}
