using System.IO.Compression;
using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Tables.Xlsx;

namespace ShelterPlan.Files.Tables;

/// <summary>A file that is already in memory, such as an upload.</summary>
internal sealed record LoadedFile(string Name, byte[] Content);

/// <summary>The tables in a folder, a zip or a workbook. What a file is comes from its content, not its name.</summary>
internal sealed class TableSource : IDisposable
{
    public static readonly Fault NotPacked = new(
        "This is neither a workbook nor a zip.",
        Message.Either(
            "Give the folder that holds all the CSV files, a zip of it, or an .xlsx workbook.",
            "Give all the CSV files together, a zip of them, or an .xlsx workbook."
        )
    );
    private const int DeepestZip = 2;
    private const long LargestInnerZip = 1L << 30;

    private readonly List<IDisposable> owned = [];
    private long bytesLeft;

    private TableSource(string label, long mostBytes)
    {
        Label = label;
        bytesLeft = mostBytes;
        MostBytes = mostBytes;
    }

    public string Label { get; }

    public List<RawTable> Tables { get; } = [];

    /// <summary>Spreadsheets that lie among CSV files, and are not read.</summary>
    public List<string> Unread { get; } = [];

    /// <summary>The full path of the zip or workbook on disk that holds the tables, if one does.</summary>
    public List<string> PackedFiles { get; } = [];

    /// <summary>Whether it is one CSV file, which can hold records but never a whole case.</summary>
    public bool IsLoneFile { get; private set; }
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
                source.PackedFiles.Add(Path.GetFullPath(path));
                source.AddLoneFile(path, new FileInfo(path).Length, () => Share(path));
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
    public static TableSource Open(IReadOnlyList<LoadedFile> given, long mostBytes)
    {
        var files = given.Where(file => !SystemFiles.Is(file.Name)).ToList();
        var source = new TableSource(files.Count == 1 ? files[0].Name : "the files", mostBytes);
        if (!files.Exists(file => HoldsTables(file.Name)))
        {
            RequireOne(source.Label, [.. files.Select(file => file.Name).Where(IsPacked)]);
        }

        return source.Filled(() =>
        {
            foreach (var (name, content) in files)
            {
                if (files.Count == 1)
                {
                    source.AddLoneFile(name, content.Length, () => new MemoryStream(content));
                }
                else
                {
                    source.AddFile(name, name, content.Length, () => new MemoryStream(content));
                }
            }
        });
    }

    /// <summary>Opens a file that Excel may have open too, or be saving.</summary>
    public static FileStream Share(string path) =>
        FileLocks.Retry(() =>
            new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete)
        );

    /// <summary>
    /// Runs a read, and turns the faults of damaged or locked files into a problem that names the file.
    /// </summary>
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
            when (e is InvalidDataException or System.Xml.XmlException or NotSupportedException or FormatException)
        {
            throw new CaseException(
                label,
                "The file is damaged, cut short or protected by a password.",
                "Save or download it again, with no password."
            );
        }
    }

    public void Dispose()
    {
        foreach (var one in Enumerable.Reverse(owned))
        {
            one.Dispose();
        }
    }

    private static bool IsText(string name) => Path.GetExtension(name).ToLowerInvariant() is ".csv" or ".tsv" or ".txt";

    private static bool IsPacked(string name) =>
        Path.GetExtension(name).ToLowerInvariant() is ".zip" or ".xlsx" or ".xlsm";

    // A note beside a zip does not make its folder a set of tables.
    private static bool HoldsTables(string name) =>
        IsText(name) && !Names.Key(name).StartsWith("readme", StringComparison.Ordinal);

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
        var entries = new DirectoryInfo(path)
            .EnumerateFileSystemInfos()
            .Where(entry => !SystemFiles.Is(entry.Name))
            .OrderBy(entry => entry.Name, StringComparer.Ordinal)
            .ToList();
        var files = entries.OfType<FileInfo>().ToList();
        if (!files.Exists(file => HoldsTables(file.Name)))
        {
            // A zip that was unpacked often leaves its files one level down.
            var packed = files.FindAll(file => IsPacked(file.Name));
            var folders = entries.FindAll(entry => entry is DirectoryInfo { LinkTarget: null });
            RequireOne(
                path,
                [.. packed.Count > 0 ? packed.Select(file => file.Name) : folders.Select(folder => folder.Name)]
            );
            if (packed is [var only])
            {
                PackedFiles.Add(only.FullName);
                AddArchive(Path.Join(path, only.Name), Share(only.FullName), 0);
                return;
            }

            if (folders is [var inner])
            {
                AddFolder(Path.Join(path, inner.Name));
                return;
            }
        }

        foreach (var file in files)
        {
            AddFile(file.Name, Path.Join(path, file.Name), file.Length, () => Share(file.FullName));
        }
    }

    private static void RequireOne(string label, List<string> names)
    {
        const int MostNamed = 4;

        if (names.Count > 1)
        {
            var listed = string.Join(", ", names.Take(MostNamed)) + (names.Count > MostNamed ? " and others" : "");
            throw new CaseException(
                label,
                $"This holds more than one export or case: {listed}.",
                "Give one of them at a time. If each is one table of a case, put them in one workbook."
            );
        }
    }

    private void AddLoneFile(string label, long length, Func<Stream> open)
    {
        Span<byte> head = stackalloc byte[4];
        using (var stream = open())
        {
            head = head[..stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
        }

        IsLoneFile = IsText(label) && !head.IsEmpty && !head.SequenceEqual("PK\x03\x04"u8);
        if (IsLoneFile)
        {
            AddFile(Path.GetFileName(label), label, length, open);
        }
        else
        {
            AddArchive(label, open(), 0);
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

        if (zip.Entries.Any(entry => entry.Name.EndsWith(".rels", StringComparison.OrdinalIgnoreCase)))
        {
            Spend(zip.Entries.Sum(e => Math.Min(e.Length, MostBytes + 1)));
            if (Workbook.Open(label, zip) is { } book)
            {
                Tables.AddRange(book.Sheets);
                return;
            }
        }

        if (zip.GetEntry("content.xml") is not null || zip.GetEntry("[Content_Types].xml") is not null)
        {
            throw new CaseException(
                label,
                "This is a document of another kind.",
                "Save the tables as an Excel workbook (.xlsx)."
            );
        }

        AddEntries(label, zip, depth);
    }

    private void AddEntries(string label, ZipArchive zip, int depth)
    {
        var entries = zip
            .Entries.Select(e => (Entry: e, Parts: e.FullName.Split('/', '\\')))
            .Where(e => e.Parts[^1].Length > 0 && !e.Parts.Any(p => p != "." && SystemFiles.Is(p)))
            .ToList();
        var level = entries
            .Where(e => Path.GetExtension(e.Parts[^1]).Equals(".csv", StringComparison.OrdinalIgnoreCase))
            .Select(e => e.Parts.Length)
            .DefaultIfEmpty(int.MaxValue)
            .Min();
        var archives = level == int.MaxValue ? entries.FindAll(e => IsPacked(e.Parts[^1])) : [];
        RequireOne(label, [.. archives.Select(e => e.Entry.FullName)]);
        if (depth < DeepestZip && archives is [var packed])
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
            AddFile(parts[^1], $"{label}/{entry.FullName}", entry.Length, new CheckedEntry(entry).Open);
        }
    }

    private static void RequireZip(string label, Stream stream)
    {
        Span<byte> head = stackalloc byte[4];
        stream.Position = 0;
        var fault = head[..stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)] switch
        {
            [(byte)'P', (byte)'K', ..] => null,
            [] => new Fault("The file is empty.", "Save or download it again."),
            [(byte)'7', (byte)'z', ..] => new(
                "This is a 7z archive, whatever its name says.",
                "Unpack it with 7-Zip, and give the folder."
            ),
            [(byte)'R', (byte)'a', (byte)'r', ..] or [0x1F, 0x8B, ..] => new(
                "This is a rar or gzip archive, whatever its name says.",
                "Unpack it, and give the folder."
            ),
            [0xD0, 0xCF, ..] => new(
                "This is an old .xls workbook, or one with a password.",
                "Save it as .xlsx, with no password."
            ),
            _ => NotPacked,
        };
        stream.Position = 0;
        if (fault is not null)
        {
            throw new CaseException(label, fault.Message, fault.Remedy);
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
