using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files.Results;

/// <summary>
/// Lets one process at a time look at a folder and change it. The system frees the lock if that process is killed.
/// </summary>
internal static class FolderLock
{
    private const string FileName = ".shelterplan-lock";

    // EWOULDBLOCK, which is how Linux and macOS say that another process has the lock.
    private const int BusyOnLinux = 11;
    private const int BusyOnMac = 35;

    private const int MostPauses = 2400;
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(50);

    /// <summary>Waits for the lock. Disposing of the result frees it.</summary>
    public static IDisposable Take(string folder)
    {
        var options = new FileStreamOptions
        {
            Mode = FileMode.OpenOrCreate,
            Access = FileAccess.Write,
            Share = FileShare.None,
            Options = FileOptions.DeleteOnClose,
        };
        for (var pause = 0; pause < MostPauses; pause++)
        {
            try
            {
                // Windows denies a file for a moment while its last holder deletes it.
                return FileLocks.Retry(() => new FileStream(Path.Join(folder, FileName), options));
            }
            catch (IOException e) when (FileLocks.IsOpenElsewhere(e) || e.HResult is BusyOnLinux or BusyOnMac)
            {
                Thread.Sleep(Pause);
            }
        }

        throw new IOException($"{folder}: Another run has been writing here for minutes, and has not finished.");
    }
}
