using System.Text.Json.Nodes;
using ShelterPlan.Files.Results;
using ShelterPlan.Files.Tables;
using ShelterPlan.Reports;

namespace ShelterPlan.Jobs;

/// <summary>Where a job stands, in a line of words and, where it is known, as a share.</summary>
internal sealed record JobProgress(string Text, double? Done = null);

/// <summary>What the command line and the web app each give a job.</summary>
/// <param name="Folder">Where the results go.</param>
/// <param name="Progress">Called from any thread.</param>
/// <param name="Cancellation">Stops the job, which then keeps its best result so far.</param>
internal sealed record Job(string Folder, Action<JobProgress> Progress, CancellationToken Cancellation)
{
    /// <summary>Counts of youth from 1 to this are hidden in demographic breakdowns.</summary>
    public int HideUpTo { get; init; } = Privacy.Default;

    public Privacy Privacy => new(HideUpTo);

    /// <summary>
    /// Adds the two files that are made to be shared, beside whatever <paramref name="others"/> writes, and puts all in
    /// place.
    /// </summary>
    public Report Publish(OutputFolder folder, Func<Report> build, Func<JsonObject> others)
    {
        Progress(new("Writing the results"));
        var written = Task.Run(others);
        try
        {
            var report = build();
            folder.Add("report.html", stream => Html.Write(stream, report));
            folder.Add("results.xlsx", stream =>
                WorkbookWriter.Write(stream, report.Tables().Select(table => new Sheet(table)))
            );
            folder.Commit(written.GetAwaiter().GetResult());
            return report;
        }
        finally
        {
            // The folder must not be cleared away while the other thread still writes to it.
            Task.WaitAny(written);
        }
    }
}

/// <summary>Progress that is passed on at once, where <see cref="Progress{T}"/> would queue it.</summary>
internal sealed class Relay<T>(Action<T> report) : IProgress<T>
{
    public void Report(T value) => report(value);
}
