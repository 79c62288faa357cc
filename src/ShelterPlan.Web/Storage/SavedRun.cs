namespace ShelterPlan.Web.Storage;

internal enum RunStatus
{
    Queued,
    Running,
    Done,
    Stopped,
    Failed,
    Interrupted,
}

/// <summary>A run. <c>Answer</c> is its report's opening sentences, or why there is no report.</summary>
internal sealed record SavedRun(
    long Id,
    CaseEntry Case,
    long CaseVersion,
    RunRequest Request,
    RunStatus Status,
    DateTimeOffset Started,
    List<string> Answer,
    bool HasReport
)
{
    public bool IsActive => Status is RunStatus.Queued or RunStatus.Running;

    /// <summary>Whether its case has been changed since it was started.</summary>
    public bool IsStale => CaseVersion != Case.Version;

    public string Title => $"{Request.Title} {Id}";
}

internal sealed record SavedFile(string Name, long Bytes);
