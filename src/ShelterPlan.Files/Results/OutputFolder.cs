using System.IO.Hashing;
using System.Text.Json.Nodes;
using ShelterPlan.Core;
using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files.Results;

/// <summary>
/// Files that appear in a folder all together or not at all. They are written to a hidden folder first, and then
/// renamed into place. If they cannot take their place, what was there stays and they go to a fallback folder.
/// </summary>
internal sealed class OutputFolder : IDisposable
{
    public const string Summary = "summary.json";
    public const string Workbook = "results.xlsx";
    public const string Page = "report.html";
    public const string Brief = "brief.docx";
    public const string Slides = "slides.pptx";

    /// <summary>The summary's key for the hash of each document.</summary>
    public const string DocumentsKey = "documents";

    public static readonly string[] FilesOfEveryRun = [Workbook, Page, Summary];
    public static readonly string[] Documents = [Brief, Slides];

    private readonly string usersPath;
    private readonly string path;
    private readonly List<string> names = [];
    private readonly JsonObject documents = [];
    private string staging;
    private bool isFinished;

    public OutputFolder(string path)
    {
        OutputCheck.RequireFolder(path);
        usersPath = path;
        this.path = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));

        // A folder that does not exist yet is staged beside its place.
        var parent = Path.GetDirectoryName(this.path) ?? this.path;
        Staging.ClearAbandoned(parent);
        Staging.ClearAbandoned(this.path);
        staging = Staging.NewPathIn(Directory.Exists(this.path) ? this.path : parent);
    }

    public void Add(string name, Action<Stream> write)
    {
        lock (names)
        {
            names.Add(name);
        }

        Staging.Write(staging, usersPath, () =>
        {
            Directory.CreateDirectory(staging);
            Staging.CreateFile(Path.Join(staging, name), write);
        });
    }

    public void Add(Table table) => Add($"{table.Name}.csv", stream => CsvWriter.Write(stream, table));

    /// <summary>Adds a file that is there to be edited. Its hash lets the next run see whether it has been.</summary>
    public void AddDocument(string name, byte[] content)
    {
        Add(name, stream => stream.Write(content));
        documents[name] = HashOf(content);
    }

    public static string HashOf(byte[] content) => Convert.ToHexStringLower(XxHash64.Hash(content));

    /// <summary>
    /// Puts a run's files in place of the earlier run's. The summary lists them, so that the next run knows which
    /// files it may replace.
    /// </summary>
    /// <returns>Null if they are in place, and otherwise where they are.</returns>
    public FallbackFolder? CommitResults(JsonObject summary, IReadOnlyList<string> inputs)
    {
        names.Sort(StringComparer.Ordinal);
        summary["files"] = Json.Of(names);
        if (documents.Count > 0)
        {
            summary[DocumentsKey] = documents;
        }

        // The summary moves in last, so that it never stands beside files that are not its own.
        Add(Summary, stream => Json.Write(stream, summary));
        return Commit(() =>
        {
            if (OutputCheck.Conflicts(usersPath, names, inputs) is [var conflict, ..])
            {
                return $"{conflict.Place}: {conflict.Message}";
            }

            return FileSwap.Make(staging, path, OutputCheck.ResultsIn(path), names);
        });
    }

    /// <summary>Puts a case's tables in a new or empty folder.</summary>
    /// <returns>Null if they are in place, and otherwise where they are.</returns>
    /// <exception cref="CaseException">Another process has filled the folder in the meantime.</exception>
    public FallbackFolder? CommitCase()
    {
        try
        {
            return Commit(() =>
            {
                OutputCheck.RequireVacant(usersPath);
                return FileSwap.Make(staging, path, outgoing: [], names);
            });
        }
        catch (CaseException)
        {
            FileLocks.DeleteIfPossible(staging);
            throw;
        }
    }

    public void Dispose()
    {
        if (!isFinished)
        {
            FileLocks.DeleteIfPossible(staging);
        }
    }

    /// <param name="swap">Moves the files into a folder that exists. It gives null, or says why it could not.</param>
    private FallbackFolder? Commit(Func<string?> swap)
    {
        isFinished = true;

        // One rename makes a new folder whole, and fails if another process was first.
        if (!Directory.Exists(path) && TryMoveStagingTo(path))
        {
            return null;
        }

        if (!Directory.Exists(path))
        {
            return new FallbackFolder(staging, $"The folder {path} could not be made.");
        }

        if (Path.GetDirectoryName(staging) != path)
        {
            TryMoveStagingTo(Staging.NewPathIn(path));
        }

        using var turn = FolderLock.Take(path);
        if (swap() is { } reason)
        {
            TryMoveStagingTo(Path.Join(path, FormattableString.Invariant($"results-{DateTime.Now:yyyy-MM-dd-HHmmss}")));
            return new FallbackFolder(staging, reason);
        }

        FileLocks.DeleteIfPossible(staging);
        return null;
    }

    private bool TryMoveStagingTo(string folder)
    {
        try
        {
            FileLocks.Retry(() => Directory.Move(staging, folder));
            staging = folder;
            return true;
        }
        catch (Exception e) when (FileLocks.IsFileFault(e))
        {
            return false;
        }
    }
}
