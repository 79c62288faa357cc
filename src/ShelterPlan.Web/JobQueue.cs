using System.Diagnostics;
using ShelterPlan.Core.Cases;
using ShelterPlan.Files;
using ShelterPlan.Reports;
using ShelterPlan.Reports.Components;
using ShelterPlan.Runs;
using ShelterPlan.Runs.Definitions;
using ShelterPlan.Web.Storage;

namespace ShelterPlan.Web;

/// <summary>Runs jobs one at a time, each on all cores, whether or not a page is watching.</summary>
internal sealed class JobQueue(Workspace workspace) : IDisposable
{
    public const int MostJobs = 8;

    private readonly List<Entry> entries = [];
    private Task last = Task.CompletedTask;
    private bool isClosing;

    private RunStatus StatusWhenStopped => isClosing ? RunStatus.Interrupted : RunStatus.Stopped;

    public long Add(long caseId, RunRequest request, Func<Case, RunContext, Run?> work)
    {
        lock (entries)
        {
            RequireRoom();
            var entry = new Entry(
                workspace.AddRun(caseId, request),
                caseId,
                new AppVocabulary(request.Definition),
                work
            );
            entries.Add(entry);
            last = last.ContinueWith(
                _ => Run(entry),
                CancellationToken.None,
                TaskContinuationOptions.LongRunning,
                TaskScheduler.Default
            );
            entry.Ended = last;
            return entry.Run;
        }
    }

    /// <summary>
    /// Queues the first question that anyone asks of a case, unless that is being answered or has been.
    /// </summary>
    public long FindBeds(long caseId)
    {
        var definition = SizeRun.Definition;
        var same = workspace
            .Runs(caseId)
            .Find(run =>
                run.Request.Definition == definition
                && run is { Request.Options.Count: 0, IsStale: false }
                && (run.IsActive || run.Status == RunStatus.Done)
            );
        return same?.Id
            ?? Add(caseId, new RunRequest(definition.Name, []), (source, context) =>
                definition.RunAndWrite(source, definition.NewOptions(), context)
            );
    }

    /// <summary>Null if so many more jobs can be queued.</summary>
    public string? WhyNoRoom(int jobs = 1) =>
        entries.Count + jobs > MostJobs
            ? $"{entries.Count} runs are already waiting or running. Try again when one has ended, or stop one."
            : null;

    public void RequireRoom(int jobs = 1)
    {
        if (WhyNoRoom(jobs) is { } why)
        {
            throw new RequestException(StatusCodes.Status429TooManyRequests, "The queue is full", why);
        }
    }

    public RunProgress Progress(long run)
    {
        lock (entries)
        {
            var ahead = entries.FindIndex(e => e.Run == run);
            return ahead switch
            {
                < 0 => new("Ended"),
                _ when entries[ahead].Progress is { } progress => progress,
                0 => new("Starting"),
                _ => new($"Waiting for {Words.Count(ahead, "run")} ahead of it"),
            };
        }
    }

    /// <summary>
    /// Stops the jobs that match. The task ends when none of them has files in the scratch folder any more.
    /// </summary>
    public Task Stop(long? run = null, long? caseId = null)
    {
        lock (entries)
        {
            var matching = entries.FindAll(e => (run ?? e.Run) == e.Run && (caseId ?? e.Case) == e.Case);
            foreach (var entry in matching)
            {
                entry.Stop.Cancel();
                if (entry.Progress is null)
                {
                    entries.Remove(entry);
                    workspace.Update(
                        entry.Run,
                        StatusWhenStopped,
                        isClosing ? [] : ["It was stopped before it began."]
                    );
                }
            }

            return Task.WhenAll(matching.Where(e => e.Progress is not null).Select(e => e.Ended));
        }
    }

    public void Dispose()
    {
        isClosing = true;
        Stop().Wait();
    }

    private void Run(Entry entry)
    {
        lock (entries)
        {
            if (entry.Stop.IsCancellationRequested)
            {
                return;
            }

            entry.Progress = new("Reading the case");
        }

        try
        {
            workspace.Update(entry.Run, RunStatus.Running, []);
            var clock = Stopwatch.StartNew();
            var source = TypedTables.Check(workspace.Input(entry.Run)).OrThrow();
            var progress = new SynchronousProgress<RunProgress>(now => entry.Progress = now);
            var context = new RunContext(workspace.NewScratch(), clock.Elapsed, progress, entry.Stop.Token)
            {
                Vocabulary = entry.Vocabulary,
                HasDocuments = true,
            };
            var run = entry.Work(source, context);
            var status = entry.Stop.IsCancellationRequested ? StatusWhenStopped : RunStatus.Done;
            if (run is null)
            {
                workspace.Update(entry.Run, status, ["It was stopped before it had a result."]);
                return;
            }

            var report = run.Report.In(entry.Vocabulary);
            workspace.Update(
                entry.Run,
                status,
                report.Answer.Select(report.Words.Say),
                Html.Render<ReportBody, Report>(report),
                context.Results
            );
        }
        catch (Exception e)
        {
            workspace.Fail(entry.Run, Faults.Explain(e).Select(reason => reason.In(entry.Vocabulary)));
        }
        finally
        {
            workspace.ClearScratch();
            lock (entries)
            {
                entries.Remove(entry);
            }
        }
    }

    private sealed record Entry(long Run, long Case, Vocabulary Vocabulary, Func<Case, RunContext, Run?> Work)
    {
        public CancellationTokenSource Stop { get; } = new();

        /// <summary>Null until it begins.</summary>
        public RunProgress? Progress { get; set; }

        public Task Ended { get; set; } = Task.CompletedTask;
    }
}
