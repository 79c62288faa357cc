using System.IO.Compression;
using ShelterPlan.Core.Cases;

namespace ShelterPlan.Files.Tables;

/// <summary>The tables in a folder, a zip or a workbook. What a file is comes from its content, not its name.</summary>
internal sealed class TableSource : IDisposable
{
    private const int DeepestZip = 2;
    private const long LargestInnerZip = 1L << 30;

    private readonly List<IDisposable> owned = [];
    private long bytesLeft;

    private TableSource(string label, long mostBytes) => (Label, bytesLeft, MostBytes) = (label, mostBytes, mostBytes);

    public string Label { get; }

    public List<RawTable> Tables { get; } = [];

    /// <summary>Spreadsheets that lie among CSV files, and are not read.</summary>
    public List<string> Unread { get; } = [];

    private long MostBytes { get; }

    public static TableSource Open(string path, long mostBytes = Limits.UnpackedBytes)
    {
        var source = new TableSource(path, mostBytes);
        return source.Filled(() =>
        {
            if (Directory.Exists(path))
            {
                source.AddFolder(path);
            }
            else if (File.Exists(path))
            {
                source.AddArchive(path, Share(path), 0);
            }
            else
            {
                var parent = Path.GetDirectoryName(Path.GetFullPath(path.Length == 0 ? "." : path));
                var siblings = Directory.Exists(parent)
                    ? Directory.EnumerateFileSystemEntries(parent).Take(1000).Select(p => Path.GetFileName(p))
                    : [];
                throw new CaseException(
                    path,
                    "There is no such file or folder.",
                    Names.Suggest(Path.GetFileName(path), siblings, "Check the path.")
                );
            }
        });
    }

    /// <summary>Files that are already in memory: one zip or workbook, or several CSV files.</summary>
    public static TableSource Open(IReadOnlyList<(string Name, byte[] Content)> files, long mostBytes)
    {
        var source = new TableSource(files.Count == 1 ? files[0].Name : "the files", mostBytes);
        return source.Filled(() =>
        {
            foreach (var (name, content) in files)
            {
                if (files.Count == 1 && !IsText(name))
                {
                    source.AddArchive(name, new MemoryStream(content), 0);
                }
                else
                {
                    source.AddFile(name, name, content.Length, () => new MemoryStream(content));
                }
            }
        });
    }

    /// <summary>Opens a file that Excel may have open too.</summary>
    public static FileStream Share(string path) =>
        new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);

    /// <summary>Runs a read, and turns the faults of damaged or locked files into a problem that names the file.</summary>
    public static T Guard<T>(string label, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new CaseException(
                label,
                $"The file cannot be read: {e.Message}",
                "Check that you may read it, and that no other program locks it."
            );
        }
        catch (Exception e)
            when (e
                    is InvalidDataException
                        or System.Xml.XmlException
                        or ExcelDataReader.Exceptions.ExcelReaderException
                        or NotSupportedException
                        or FormatException
            )
        {
            throw new CaseException(
                label,
                "The file is damaged, cut short or protected by a password.",
                "Save or download it again, with no password."
            );
        }
    }

    public void Dispose() => owned.AsEnumerable().Reverse().ToList().ForEach(d => d.Dispose());

    private static bool IsText(string name) => Path.GetExtension(name).ToLowerInvariant() is ".csv" or ".tsv" or ".txt";

    private static bool IsPacked(string name) =>
        Path.GetExtension(name).ToLowerInvariant() is ".zip" or ".xlsx" or ".xlsm";

    private static bool IsLitter(string name) =>
        name.StartsWith('.') || name.StartsWith("~$", StringComparison.Ordinal) || name == "__MACOSX";

    private TableSource Filled(Action fill)
    {
        try
        {
            return Guard(Label, () =>
            {
                fill();
                return this;
            });
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    private void AddFolder(string path)
    {
        var files = new DirectoryInfo(path)
            .EnumerateFiles()
            .Where(f => !IsLitter(f.Name))
            .OrderBy(f => f.Name, StringComparer.Ordinal)
            .ToList();
        files.ForEach(file => AddFile(file.Name, Path.Join(path, file.Name), file.Length, () => Share(file.FullName)));
        if (Tables.Count > 0)
        {
            return;
        }

        // A zip that was unpacked often leaves its files one level down.
        if (files.Where(f => IsPacked(f.Name)).ToList() is [var only])
        {
            Unread.Clear();
            AddArchive(Path.Join(path, only.Name), Share(only.FullName), 0);
        }
        else if (
            files.Count == 0
            && new DirectoryInfo(path).EnumerateDirectories().Where(d => !IsLitter(d.Name)).ToList()
                is [{ LinkTarget: null } inner]
        )
        {
            AddFolder(Path.Join(path, inner.Name));
        }
    }

    private void AddFile(string name, string label, long length, Func<Stream> open)
    {
        if (IsText(name))
        {
            Spend(length);
            while (IsText(name))
            {
                name = Path.GetFileNameWithoutExtension(name);
            }

            Tables.Add(CsvCursor.Table(name, label, open));
        }
        else if (Path.GetExtension(name).ToLowerInvariant() is ".xlsx" or ".xls" or ".ods" or ".numbers" or "")
        {
            Unread.Add(label);
        }
    }

    private void AddArchive(string label, Stream stream, int depth)
    {
        owned.Add(stream);
        RequireZip(label, stream);
        var zip = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        owned.Add(zip);
        if (zip.Entries.Any(e => e.IsEncrypted))
        {
            throw new CaseException(label, "The zip is protected by a password.", "Unpack it, and give the folder.");
        }

        if (zip.GetEntry("xl/workbook.xml") is not null)
        {
            Spend(zip.Entries.Sum(e => Math.Min(e.Length, MostBytes + 1)));
            var book = new Workbook(label, stream, zip);
            owned.Add(book);
            Tables.AddRange(book.Sheets);
            return;
        }

        if (zip.GetEntry("content.xml") is not null || zip.GetEntry("[Content_Types].xml") is not null)
        {
            throw new CaseException(
                label,
                "This is a document of another kind.",
                "Save the tables as an Excel workbook (.xlsx)."
            );
        }

        var entries = zip
            .Entries.Select(e => (Entry: e, Parts: e.FullName.Split('/', '\\')))
            .Where(e => e.Parts[^1].Length > 0 && !e.Parts.Any(p => p != "." && IsLitter(p)))
            .ToList();
        var level = entries
            .Where(e => Path.GetExtension(e.Parts[^1]).Equals(".csv", StringComparison.OrdinalIgnoreCase))
            .Select(e => e.Parts.Length)
            .DefaultIfEmpty(int.MaxValue)
            .Min();
        if (
            level == int.MaxValue
            && depth < DeepestZip
            && entries.Where(e => IsPacked(e.Parts[^1])).ToList() is [var packed]
        )
        {
            Spend(packed.Entry.Length > LargestInnerZip ? long.MaxValue : packed.Entry.Length);
            var copy = new MemoryStream((int)packed.Entry.Length);
            using (var inner = packed.Entry.Open())
            {
                inner.CopyTo(copy);
            }

            AddArchive($"{label}/{packed.Entry.FullName}", copy, depth + 1);
            return;
        }

        // Deeper folders hold other things, such as old results.
        foreach (var (entry, parts) in entries.Where(e => e.Parts.Length <= level))
        {
            AddFile(parts[^1], $"{label}/{entry.FullName}", entry.Length, entry.Open);
        }
    }

    private static void RequireZip(string label, Stream stream)
    {
        Span<byte> head = stackalloc byte[4];
        stream.Position = 0;
        var (message, remedy) = head[..stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)] switch
        {
            [(byte)'P', (byte)'K', ..] => (null, ""),
            [] => ("The file is empty.", "Save or download it again."),
            [(byte)'7', (byte)'z', ..] => (
                "This is a 7z archive, whatever its name says.",
                "Unpack it with 7-Zip, and give the folder."
            ),
            [(byte)'R', (byte)'a', (byte)'r', ..] or [0x1F, 0x8B, ..] => (
                "This is a rar or gzip archive, whatever its name says.",
                "Unpack it, and give the folder."
            ),
            [0xD0, 0xCF, ..] => (
                "This is an old .xls workbook, or one with a password.",
                "Save it as .xlsx, with no password."
            ),
            _ => (
                "This is neither a workbook nor a zip.",
                "Give the folder that holds all the CSV files, a zip of it, or an .xlsx workbook."
            ),
        };
        stream.Position = 0;
        if (message is not null)
        {
            throw new CaseException(label, message, remedy);
        }
    }

    private void Spend(long bytes)
    {
        if (bytes > bytesLeft)
        {
            throw new CaseException(
                Label,
                FormattableString.Invariant(
                    $"Unpacked, the tables are larger than the limit of {MostBytes >> 20:N0} MB."
                ),
                "Split them by region or period."
            );
        }

        bytesLeft -= bytes;
    }
}
