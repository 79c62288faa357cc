using System.Text.Json;
using System.Text.Json.Nodes;
using ShelterPlan.Core;
using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files.Results;

/// <summary>
/// Results that appear whole or not at all. Files are written to a hidden folder first, and then renamed into place,
/// summary.json last. A failure on the way puts the earlier results back, and keeps the new ones in a folder of their
/// own. Other files in the folder are left alone.
/// </summary>
internal sealed class OutputFolder : IDisposable
{
    public const string Summary = "summary.json";
    public const string Workbook = "results.xlsx";
    public const string Page = "report.html";

    private const string Unfinished = ".unfinished-";
    private const string Earlier = "earlier";

    private readonly string path;
    private readonly string staging;
    private readonly bool existed;
    private readonly List<string> names = [];
    private bool isFinished;

    /// <summary>Fails at once, before any work is spent, if nothing can be written there.</summary>
    public OutputFolder(string path)
    {
        if (File.Exists(path))
        {
            throw new CaseException(path, "This is a file, and the results need a folder.", "Choose another name.");
        }

        this.path = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        existed = Directory.Exists(this.path);
        staging = existed ? Path.Join(this.path, Unfinished + Path.GetRandomFileName()) : Beside(this.path);
        Directory.CreateDirectory(staging);
        Directory.Delete(staging);
    }

    /// <summary>For before a long run, whose results would otherwise have nowhere to go.</summary>
    public static void RequireWritable(string path) => new OutputFolder(path).Dispose();

    /// <summary>For before a run that will replace the folder's results, of which Excel may have one open.</summary>
    public static void RequireReplaceable(string path)
    {
        using var folder = new OutputFolder(path);
        var earlier = folder.Listed().Union([Workbook, Page, Summary]);
        if (earlier.Select(name => Path.Join(path, name)).FirstOrDefault(Locks.IsHeld) is { } held)
        {
            throw new CaseException(
                held,
                "This is open in another program, such as Excel, so new results could not take its place.",
                "Close it and run this again, or give --out another folder."
            );
        }
    }

    public static void WriteFile(string path, Action<Stream> write)
    {
        if (Directory.Exists(path))
        {
            throw new CaseException(path, "This is a folder, and a file is to be written.", "Give a file's name.");
        }

        var partial = Beside(Path.GetFullPath(path));
        Directory.CreateDirectory(Path.GetDirectoryName(partial)!);
        try
        {
            Create(partial, write);
            Locks.Outwait(() => File.Move(partial, path, overwrite: true));
        }
        finally
        {
            File.Delete(partial);
        }
    }

    public void Add(string name, Action<Stream> write)
    {
        lock (names)
        {
            names.Add(name);
        }

        Directory.CreateDirectory(staging);
        Create(Path.Join(staging, name), write);
    }

    public void Add(Table table) => Add($"{table.Name}.csv", stream => CsvWriter.Write(stream, table));

    /// <summary>
    /// Puts the files in place. The summary lists them, so that the next run can clear those that it does not replace.
    /// </summary>
    /// <returns>Null if they are in place, and otherwise where they are.</returns>
    public Detour? Commit(JsonObject? summary = null)
    {
        names.Sort(StringComparer.Ordinal);
        if (summary is not null)
        {
            summary["files"] = new JsonArray([.. names.Select(name => (JsonNode)name)]);
            Add(Summary, stream => Json.Write(stream, summary));
        }

        isFinished = true;
        if (!existed && !Directory.Exists(path))
        {
            return TryMoveAllTo(path) ? null : new Detour(staging, $"The folder {path} could not be made.");
        }

        if (Replace(summary is null ? [] : Listed()) is { } reason)
        {
            var aside = Path.Join(path, FormattableString.Invariant($"results-{DateTime.Now:yyyy-MM-dd-HHmmss}"));
            return new Detour(TryMoveAllTo(aside) ? aside : staging, reason);
        }

        Locks.DeleteIfPossible(staging);
        return null;
    }

    public void Dispose()
    {
        if (!isFinished)
        {
            Locks.DeleteIfPossible(staging);
        }
    }

    private static string Beside(string full) =>
        Path.Join(Path.GetDirectoryName(full), Unfinished + Path.GetRandomFileName());

    private static void Create(string file, Action<Stream> write)
    {
        using var stream = new FileStream(file, FileMode.CreateNew, FileAccess.Write, FileShare.None, 1 << 16);
        write(stream);
    }

    private static string Reason(Move failed, Exception fault)
    {
        if (Locks.IsOpenElsewhere(fault))
        {
            return $"{failed.From} is open in another program, such as Excel.";
        }

        return $"{Path.GetFileName(failed.From)} could not be replaced: {fault.Message}";
    }

    /// <summary>Makes every move and gives null, or takes back those that were made and says why.</summary>
    private string? Replace(List<string> listed)
    {
        var earlier = Directory.CreateDirectory(Path.Join(staging, Earlier)).FullName;

        // The old summary goes first, so that no summary ever stands beside files that are not its own.
        var outgoing = Enumerable
            .Reverse(names)
            .Union(listed)
            .Select(name => new Move(Path.Join(path, name), Path.Join(earlier, name)))
            .Where(move => File.Exists(move.From));
        var incoming = names.Select(name => new Move(Path.Join(staging, name), Path.Join(path, name)));
        var made = new Stack<Move>();
        foreach (var move in outgoing.Concat(incoming).ToList())
        {
            try
            {
                Locks.Outwait(() => File.Move(move.From, move.To));
                made.Push(move);
            }
            catch (Exception e) when (Locks.IsFileFault(e))
            {
                TakeBack(made);
                Locks.DeleteIfPossible(earlier);
                return Reason(move, e);
            }
        }

        return null;
    }

    private void TakeBack(Stack<Move> made)
    {
        try
        {
            foreach (var move in made)
            {
                Locks.Outwait(() => File.Move(move.To, move.From));
            }
        }
        catch (Exception e) when (Locks.IsFileFault(e))
        {
            throw new IOException($"{e.Message} The new and earlier files that are not in {path} are in {staging}.", e);
        }
    }

    private bool TryMoveAllTo(string folder)
    {
        try
        {
            Locks.Outwait(() => Directory.Move(staging, folder));
            return true;
        }
        catch (Exception e) when (Locks.IsFileFault(e))
        {
            return false;
        }
    }

    private List<string> Listed()
    {
        try
        {
            return Json.Read(Path.Join(path, Summary))?["files"] is JsonArray files
                ? [.. files.Select(f => $"{f}").Where(f => f == Path.GetFileName(f))]
                : [];
        }
        catch (Exception e) when (e is JsonException || Locks.IsFileFault(e))
        {
            return [];
        }
    }

    private sealed record Move(string From, string To);
}
