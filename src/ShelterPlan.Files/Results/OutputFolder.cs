using System.Text.Json;
using System.Text.Json.Nodes;
using ShelterPlan.Core;
using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files.Results;

/// <summary>
/// Results that appear whole or not at all. Files are written to a hidden folder first, and then renamed into place,
/// summary.json last. A failure on the way puts the earlier results back. Other files in the folder are left alone.
/// </summary>
internal sealed class OutputFolder : IDisposable
{
    public const string Summary = "summary.json";

    private const string Unfinished = ".unfinished-";

    private readonly string path;
    private readonly string staging;
    private readonly bool existed;
    private readonly List<string> names = [];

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
            File.Move(partial, path, overwrite: true);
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
    public void Commit(JsonObject? summary = null)
    {
        names.Sort(StringComparer.Ordinal);
        if (summary is not null)
        {
            summary["files"] = new JsonArray([.. names.Select(name => (JsonNode)name)]);
            Add(Summary, stream => Json.Write(stream, summary));
        }

        if (!existed && !Directory.Exists(path))
        {
            Directory.Move(staging, path);
            return;
        }

        var earlier = Directory.CreateDirectory(Path.Join(staging, "earlier")).FullName;
        // The old summary goes first, so that no summary ever stands beside files that are not its own.
        var replaced = Enumerable.Reverse(names).Union(summary is null ? [] : Listed());
        var outgoing = replaced
            .Select(name => new Move(Path.Join(path, name), Path.Join(earlier, name)))
            .Where(move => File.Exists(move.From));
        var incoming = names.Select(name => new Move(Path.Join(staging, name), Path.Join(path, name)));
        MoveAll([.. outgoing, .. incoming]);
        Directory.Delete(earlier, recursive: true);
    }

    /// <summary>Makes every move, or takes back those that were made.</summary>
    private static void MoveAll(List<Move> moves)
    {
        var done = 0;
        try
        {
            for (; done < moves.Count; done++)
            {
                File.Move(moves[done].From, moves[done].To);
            }
        }
        catch
        {
            while (done-- > 0)
            {
                File.Move(moves[done].To, moves[done].From);
            }

            throw;
        }
    }

    public void Dispose()
    {
        // Earlier results that could not be put back stay in the hidden folder.
        var earlier = Path.Join(staging, "earlier");
        if (Directory.Exists(staging) && !(Directory.Exists(earlier) && Directory.EnumerateFiles(earlier).Any()))
        {
            Directory.Delete(staging, recursive: true);
        }
    }

    private static string Beside(string full) =>
        Path.Join(Path.GetDirectoryName(full), Unfinished + Path.GetRandomFileName());

    private static void Create(string file, Action<Stream> write)
    {
        using var stream = new FileStream(file, FileMode.CreateNew, FileAccess.Write, FileShare.None, 1 << 16);
        write(stream);
    }

    private List<string> Listed()
    {
        try
        {
            return Json.Read(Path.Join(path, Summary))?["files"] is JsonArray files
                ? [.. files.Select(f => $"{f}").Where(f => f == Path.GetFileName(f))]
                : [];
        }
        catch (JsonException)
        {
            return [];
        }
    }

    private sealed record Move(string From, string To);
}
