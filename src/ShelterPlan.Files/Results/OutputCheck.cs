using System.Text.Json;
using System.Text.Json.Nodes;
using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files.Results;

/// <summary>
/// Says what output may be written over: only what ShelterPlan wrote itself, and never an input. Commands ask before
/// they start any work, and the writers ask again at the end.
/// </summary>
internal static class OutputCheck
{
    private static readonly Message OtherFolder = $"give {Mention.Option("out")} another folder";

    /// <summary>
    /// Refuses a place that holds anything, since a case is often the only copy of somebody's typing.
    /// </summary>
    public static void RequireVacant(string path)
    {
        var entries = Directory.Exists(path) ? Directory.EnumerateFileSystemEntries(path) : [];
        if (File.Exists(path) || entries.Any(entry => !SystemFiles.Is(Path.GetFileName(entry))))
        {
            throw new CaseException(
                path,
                "This already exists, and a case is never written over anything.",
                "Choose a new name, or remove it first."
            );
        }

        RequireWritable(path);
    }

    /// <summary>Refuses a folder in which results could not take the place of the earlier ones.</summary>
    /// <param name="folder">Where the results will go.</param>
    /// <param name="names">The files that the run may write, beside its report, workbook and summary.</param>
    /// <param name="inputs">The files that the run reads.</param>
    /// <param name="withDocuments">Whether it writes the Word brief and the slides.</param>
    public static void RequireReplaceable(
        string folder,
        IEnumerable<string> names,
        IReadOnlyList<string> inputs,
        bool withDocuments = false
    )
    {
        RequireFolder(folder);
        RequireWritable(folder);
        if (!Directory.Exists(folder))
        {
            return;
        }

        Staging.ClearAbandoned(folder);
        using var turn = FolderLock.Take(folder);
        var documents = withDocuments ? OutputFolder.Documents : [];
        var problems = Conflicts(folder, [.. names, .. OutputFolder.FilesOfEveryRun, .. documents], inputs);
        if (problems.Count > 0)
        {
            throw new CaseException(problems);
        }

        if (ResultsIn(folder).Select(name => Path.Join(folder, name)).FirstOrDefault(FileLocks.IsHeld) is { } held)
        {
            throw new CaseException(
                held,
                "This is open in another program, such as Excel, so new results could not take its place.",
                $"Close it and run this again, or {OtherFolder}."
            );
        }
    }

    /// <summary>For a file that no summary lists. ShelterPlan knows its own by a mark in their first lines.</summary>
    public static void RequireOwnFile(string path, string mark)
    {
        const int LinesLookedAt = 2;
        if (File.Exists(path) && !File.ReadLines(path).Take(LinesLookedAt).Any(line => line == mark))
        {
            throw new CaseException(
                path,
                "ShelterPlan did not write this file, so it will not write over it.",
                $"Move or rename it, or give {Mention.Option("out")} another name."
            );
        }

        RequireWritable(path);
    }

    public static void RequireFolder(string path)
    {
        if (File.Exists(path))
        {
            throw new CaseException(path, "This is a file, and the results need a folder.", "Choose another name.");
        }
    }

    /// <summary>The user's files that new results with these names would replace or clear away.</summary>
    public static List<Problem> Conflicts(string folder, IEnumerable<string> names, IReadOnlyList<string> inputs)
    {
        var earlier = ResultsIn(folder);
        var problems = new List<Problem>();
        foreach (var name in names.Union(earlier).Where(name => Path.Exists(Path.Join(folder, name))))
        {
            var file = Path.Join(folder, name);
            if (inputs.Any(input => RealPath.AreSame(input, file)))
            {
                const string Text = "This is the run's own input, and the results would take its place.";
                problems.Add(new Problem(file, Text, $"To keep it, {OtherFolder}."));
            }
            else if (!earlier.Contains(name, RealPath.NameComparer))
            {
                var text = OutputFolder.Documents.Contains(name)
                    ? "The results would replace this document, which is open or is not as a run left it."
                    : "The results would replace this file, and no earlier run lists it as a result.";
                problems.Add(new Problem(file, text, $"Move or rename it, or {OtherFolder}."));
            }
        }

        return problems;
    }

    /// <summary>
    /// An earlier run's summary, and then the files that it lists. Empty if no summary there is ours. A document that
    /// has been edited since is the user's, and is left out.
    /// </summary>
    public static List<string> ResultsIn(string folder)
    {
        try
        {
            var summary = Json.Read(Path.Join(folder, OutputFolder.Summary));
            if (summary is null || !Json.IsSummary(summary) || summary["files"] is not JsonArray files)
            {
                return [];
            }

            var names = files
                .Select(file => $"{file}")
                .Where(name => name.Length > 0 && name == Path.GetFileName(name))
                .Where(name => !IsEdited(Path.Join(folder, name), summary));
            return [OutputFolder.Summary, .. names];
        }
        catch (Exception e) when (e is JsonException or ArgumentException || FileLocks.IsFileFault(e))
        {
            return [];
        }
    }

    private static bool IsEdited(string file, JsonNode summary)
    {
        if (
            (summary[OutputFolder.DocumentsKey] as JsonObject)?[Path.GetFileName(file)] is not { } hash
            || !File.Exists(file)
        )
        {
            return false;
        }

        // Word does not let others read a file that it has open, and may be about to save it.
        return FileLocks.IsHeld(file) || OutputFolder.HashOf(File.ReadAllBytes(file)) != $"{hash}";
    }

    /// <summary>Tries the nearest folder that exists, and leaves nothing there.</summary>
    private static void RequireWritable(string path)
    {
        var folder = Path.GetFullPath(path);
        while (!Directory.Exists(folder) && Path.GetDirectoryName(folder) is { } parent)
        {
            if (File.Exists(parent))
            {
                throw new CaseException(path, $"{parent} is a file, so nothing can go in it.", "Choose another name.");
            }

            folder = parent;
        }

        var trial = Staging.NewPathIn(folder);
        Staging.Write(trial, path, () => Directory.CreateDirectory(trial).Delete());
    }
}
