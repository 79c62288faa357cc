using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files.Results;

/// <summary>
/// Moves the earlier files out of a folder and the staged ones in, all or none. The caller holds the
/// <see cref="FolderLock"/>.
/// </summary>
internal static class FileSwap
{
    // The folder, inside the staging folder, where the earlier files wait until the swap is whole.
    private const string Earlier = "earlier";

    /// <summary>Makes every move and gives null, or takes back those that were made and says why.</summary>
    public static string? Make(
        string staging,
        string folder,
        IEnumerable<string> outgoing,
        IEnumerable<string> incoming
    )
    {
        var earlier = Directory.CreateDirectory(Path.Join(staging, Earlier)).FullName;
        List<Move> moves =
        [
            .. Moves(outgoing, folder, earlier).Where(move => File.Exists(move.From)),
            .. Moves(incoming, staging, folder),
        ];
        var made = new Stack<Move>();
        foreach (var move in moves)
        {
            try
            {
                move.Make();
                made.Push(move);
            }
            catch (Exception e) when (FileLocks.IsFileFault(e))
            {
                TakeBack(made, staging, folder);
                FileLocks.DeleteIfPossible(earlier);
                return Reason(move, e);
            }
        }

        return null;
    }

    /// <summary>Puts the earlier results back, if a process was killed in the middle of its swap.</summary>
    public static void UndoInterrupted(string staging, string folder)
    {
        // A summary is the last file to move in, and the first to move out.
        var earlier = Path.Join(staging, Earlier);
        var isHalfMade = Directory.Exists(earlier) && File.Exists(Path.Join(staging, OutputFolder.Summary));
        if (!isHalfMade || File.Exists(Path.Join(folder, OutputFolder.Summary)))
        {
            return;
        }

        var movedIn = OutputCheck.ResultsIn(staging);
        var movedOut = Directory
            .GetFiles(earlier)
            .Select(file => Path.GetFileName(file))
            .OrderBy(name => name == OutputFolder.Summary);
        foreach (var move in Moves(movedIn, folder, staging).Concat(Moves(movedOut, earlier, folder)))
        {
            if (File.Exists(move.From) && !File.Exists(move.To))
            {
                move.Make();
            }
        }
    }

    private static IEnumerable<Move> Moves(IEnumerable<string> names, string from, string to) =>
        names.Select(name => new Move(Path.Join(from, name), Path.Join(to, name)));

    private static string Reason(Move failed, Exception fault)
    {
        if (FileLocks.IsOpenElsewhere(fault))
        {
            return $"{failed.From} is open in another program, such as Excel.";
        }

        return $"{Path.GetFileName(failed.From)} could not be replaced: {fault.Message}";
    }

    private static void TakeBack(Stack<Move> made, string staging, string folder)
    {
        try
        {
            foreach (var move in made)
            {
                new Move(move.To, move.From).Make();
            }
        }
        catch (Exception e) when (FileLocks.IsFileFault(e))
        {
            throw new IOException(
                $"{e.Message} The new and earlier files that are not in {folder} are in {staging}.",
                e
            );
        }
    }

    private sealed record Move(string From, string To)
    {
        public void Make() => FileLocks.Retry(() => File.Move(From, To));
    }
}
