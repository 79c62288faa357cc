namespace ShelterPlan.Files.Tables;

/// <summary>
/// Windows will not move or delete a file that another program has open. Excel holds one for as long as it shows it,
/// and virus scanners and sync clients hold each new file for a moment.
/// </summary>
internal static class FileLocks
{
    private const int AccessDenied = unchecked((int)0x80070005);
    private const int SharingViolation = unchecked((int)0x80070020);
    private const int LockViolation = unchecked((int)0x80070021);
    private const int FolderNotEmpty = unchecked((int)0x80070091);
    private const int Pauses = 40;
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(100);

    /// <summary>Takes a step, and tries again for a few seconds while a lock is in its way.</summary>
    public static T Retry<T>(Func<T> step)
    {
        for (var pause = 0; pause < Pauses; pause++)
        {
            try
            {
                return step();
            }
            catch (Exception e) when (IsLock(e))
            {
                Thread.Sleep(Pause);
            }
        }

        return step();
    }

    public static void Retry(Action step) =>
        Retry(() =>
        {
            step();
            return true;
        });

    /// <summary>Whether another program keeps the file from being replaced, and for more than a moment.</summary>
    public static bool IsHeld(string file)
    {
        if (!OperatingSystem.IsWindows() || !File.Exists(file))
        {
            return false;
        }

        try
        {
            // A move to its own name changes nothing, and needs the same rights as any other.
            Retry(() => File.Move(file, file));
            return false;
        }
        catch (Exception e) when (IsFileFault(e))
        {
            return IsOpenElsewhere(e);
        }
    }

    /// <summary>Whether Excel or LibreOffice has left its mark of an open workbook beside this file.</summary>
    public static bool IsOpenInSpreadsheet(string file)
    {
        var folder = Path.GetDirectoryName(file);
        var name = Path.GetFileName(file);
        return File.Exists(Path.Join(folder, $"~${name}")) || File.Exists(Path.Join(folder, $".~lock.{name}#"));
    }

    /// <summary>For clearing up, which must not turn finished work into a failure.</summary>
    public static void DeleteIfPossible(string folder)
    {
        try
        {
            if (Directory.Exists(folder))
            {
                AllowDeleting(folder);
                Retry(() => Directory.Delete(folder, recursive: true));
            }
        }
        catch (Exception e) when (IsFileFault(e))
        {
            // It stays.
        }
    }

    public static bool IsOpenElsewhere(Exception e) => e.HResult is SharingViolation or LockViolation;

    public static bool IsFileFault(Exception e) => e is IOException or UnauthorizedAccessException;

    // Windows moves a read-only file, and will not delete it.
    private static void AllowDeleting(string folder)
    {
        if (!OperatingSystem.IsWindows())
        {
            return;
        }

        var files = new DirectoryInfo(folder).GetFiles("*", SearchOption.AllDirectories);
        foreach (var file in files.Where(file => file.IsReadOnly))
        {
            file.IsReadOnly = false;
        }
    }

    // A folder with an open file in it is "denied" a move, and is "not empty" while that file waits to be deleted.
    private static bool IsLock(Exception e) =>
        OperatingSystem.IsWindows()
        && IsFileFault(e)
        && e.HResult is AccessDenied or SharingViolation or LockViolation or FolderNotEmpty;
}
