using System.Diagnostics;
using System.Text.RegularExpressions;
using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files.Results;

/// <summary>
/// The hidden files and folders in which output is written before it is renamed into place. Each has its process and
/// machine in its name, so that a later run can tell those that a killed process left.
/// </summary>
internal static partial class Staging
{
    private const string Prefix = ".unfinished-";

    // Nobody here can ask another machine whether its process still runs, and no writing takes this long.
    private static readonly TimeSpan LongestWriting = TimeSpan.FromDays(1);

    private static string ThisMachine => Names.Key(Environment.MachineName);

    public static string NewPathIn(string folder) =>
        Path.Join(folder, $"{Prefix}{Path.GetRandomFileName()}-{Environment.ProcessId}-{ThisMachine}");

    public static bool Is(string name) => StagingName().IsMatch(name);

    /// <summary>Clears what killed processes left in a folder, since it can hold youth's rows.</summary>
    public static void ClearAbandoned(string folder)
    {
        if (!Directory.Exists(folder))
        {
            return;
        }

        try
        {
            var entries = new DirectoryInfo(folder).GetFileSystemInfos($"{Prefix}*");
            foreach (var entry in entries.Where(IsAbandoned))
            {
                Clear(entry, folder);
            }
        }
        catch (Exception e) when (FileLocks.IsFileFault(e))
        {
            // The folder is somebody else's, or another run cleared it first. That must not stop this run.
        }
    }

    /// <summary>Takes a step, and names the user's own path in place of the hidden one if it fails.</summary>
    public static void Write(string staging, string usersPath, Action step)
    {
        try
        {
            step();
        }
        catch (UnauthorizedAccessException e)
        {
            throw new UnauthorizedAccessException(
                $"{usersPath}: Nothing can be written here. The place is read-only, or belongs to someone else.",
                e
            );
        }
        catch (IOException e) when (e.Message.Contains(staging, StringComparison.Ordinal))
        {
            throw new IOException(e.Message.Replace(staging, usersPath, StringComparison.Ordinal), e)
            {
                HResult = e.HResult,
            };
        }
    }

    public static void CreateFile(string file, Action<Stream> write)
    {
        using var stream = new FileStream(file, FileMode.CreateNew, FileAccess.Write, FileShare.None, 1 << 16);
        write(stream);
    }

    private static void Clear(FileSystemInfo entry, string folder)
    {
        if (entry is FileInfo)
        {
            entry.Delete();
            return;
        }

        using var turn = FolderLock.Take(folder);
        FileSwap.UndoInterrupted(entry.FullName, folder);
        FileLocks.DeleteIfPossible(entry.FullName);
    }

    private static bool IsAbandoned(FileSystemInfo entry)
    {
        var name = StagingName().Match(entry.Name);
        if (!name.Success || entry.LinkTarget is not null)
        {
            return false;
        }

        // Releases up to 0.3.0 put no process in the name.
        if (!name.Groups["process"].Success)
        {
            return true;
        }

        if (name.Groups["machine"].Value != ThisMachine)
        {
            return DateTime.UtcNow - entry.LastWriteTimeUtc > LongestWriting;
        }

        return !IsRunning(int.Parse(name.Groups["process"].Value, CultureInfo.InvariantCulture));
    }

    private static bool IsRunning(int id)
    {
        try
        {
            using var process = Process.GetProcessById(id);
            return true;
        }
        catch (ArgumentException)
        {
            return false;
        }
    }

    [GeneratedRegex(@"^\.unfinished-[a-z0-9]{8}\.[a-z0-9]{3}(-(?<process>[0-9]{1,9})-(?<machine>.*))?$")]
    private static partial Regex StagingName();
}
