using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files.Results;

/// <summary>One file that appears whole or not at all.</summary>
internal static class OutputFile
{
    /// <summary>Writes where nothing is. Of two processes that try at once, one is refused.</summary>
    public static void Create(string path, Action<Stream> write)
    {
        OutputCheck.RequireVacant(path);
        Staging.ClearAbandoned(FolderOf(path));
        Write(path, write, staging =>
        {
            using var turn = FolderLock.Take(FolderOf(path));
            OutputCheck.RequireVacant(path);
            FileLocks.Retry(() => File.Move(staging, path));
        });
    }

    /// <summary>Writes where nothing is, or over a file that has this mark as one of its first lines.</summary>
    public static void ReplaceOwn(string path, string mark, Action<Stream> write)
    {
        OutputCheck.RequireOwnFile(path, mark);
        Staging.ClearAbandoned(FolderOf(path));
        Replace(path, write);
    }

    /// <summary>Writes over any file that is there, so the caller must know that to be ShelterPlan's own.</summary>
    public static void Replace(string path, Action<Stream> write) =>
        Write(path, write, staging => FileLocks.Retry(() => File.Move(staging, path, overwrite: true)));

    private static string FolderOf(string path) => Path.GetDirectoryName(Path.GetFullPath(path))!;

    private static void Write(string path, Action<Stream> write, Action<string> moveIntoPlace)
    {
        if (Directory.Exists(path))
        {
            throw new CaseException(path, "This is a folder, and a file is to be written.", "Give a file's name.");
        }

        var folder = FolderOf(path);
        var staging = Staging.NewPathIn(folder);
        Staging.Write(staging, path, () =>
        {
            Directory.CreateDirectory(folder);
            try
            {
                Staging.CreateFile(staging, write);
                moveIntoPlace(staging);
            }
            finally
            {
                File.Delete(staging);
            }
        });
    }
}
