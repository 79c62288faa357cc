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

    /// <summary>Whether it is one file of text, which can hold records but never a whole case.</summary>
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
                source.AddWhole(path, new FileInfo(path).Length, () => Share(path));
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
                    source.AddWhole(name, content.Length, () => new MemoryStream(content));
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
        Path.GetExtension(name).ToLowerInvariant() is ".zip" or ".xlsx" or ".xlsm" or ".xlsb" or ".xls";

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
                AddWhole(Path.Join(path, only.Name), only.Length, () => Share(only.FullName));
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

    /// <summary>A file that holds all the tables, whatever its name.</summary>
    private void AddWhole(string label, long length, Func<Stream> open, int depth = 0)
    {
        var format = FileFormats.Of(label, open);
        IsLoneFile = format is FileFormat.Text or FileFormat.Html;
        switch (format)
        {
            case FileFormat.Zip:
                AddArchive(label, open(), depth);
                break;
            case FileFormat.OldWorkbook:
                using (var stream = open())
                {
                    Tables.AddRange(BinaryWorkbook.Sheets(label, stream, Spend));
                }

                break;
            case FileFormat.Html:
                Spend(length);
                Tables.Add(HtmlTables.Read(label, open).AsTable(TableName(label), label));
                break;
            case FileFormat.Unknown when IsText(label):
            case FileFormat.Text when !label.EndsWith(".zip", StringComparison.OrdinalIgnoreCase):
                Spend(length);
                Tables.Add(CsvCursor.Table(TableName(label), label, open));
                break;
            default:
                var fault = FaultOf(format);
                throw new CaseException(label, fault.Message, fault.Remedy);
        }
    }

    private void AddFile(string name, string label, long length, Func<Stream> open)
    {
        if (IsText(name))
        {
            Spend(length);
            Tables.Add(CsvCursor.Table(TableName(name), label, open));
        }
        else if (
            Path.GetExtension(name).ToLowerInvariant() is ".xlsx" or ".xlsb" or ".xls" or ".ods" or ".numbers" or ""
        )
        {
            Unread.Add(label);
        }
    }

    private void AddArchive(string label, Stream stream, int depth)
    {
        owned.Add(stream);
        var zip = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        owned.Add(zip);
        if (zip.Entries.Any(e => e.IsEncrypted))
        {
            throw new CaseException(label, "The zip is protected by a password.", "Unpack it, and give the folder.");
        }

        if (zip.Entries.Any(entry => entry.Name.EndsWith(".rels", StringComparison.OrdinalIgnoreCase)))
        {
            Spend(zip.Entries.Sum(e => Math.Min(e.Length, MostBytes + 1)));
            if (zip.Entries.Any(entry => Names.Same(entry.Name, "workbook.bin")))
            {
                Tables.AddRange(BinaryWorkbook.Sheets(label, stream, Spend));
                return;
            }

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

            Stream Open() => new MemoryStream(copy.GetBuffer(), 0, (int)copy.Length);
            AddWhole($"{label}/{packed.Entry.FullName}", copy.Length, Open, depth + 1);
            return;
        }

        // Deeper folders hold other things, such as old results.
        foreach (var (entry, parts) in entries.Where(e => e.Parts.Length <= level))
        {
            AddFile(parts[^1], $"{label}/{entry.FullName}", entry.Length, new CheckedEntry(entry).Open);
        }
    }

    private static Fault FaultOf(FileFormat format) =>
        format switch
        {
            FileFormat.Empty => new("The file is empty.", "Save or download it again."),
            FileFormat.SevenZip => new(
                "This is a 7z archive, whatever its name says.",
                "Unpack it with 7-Zip, and give the folder."
            ),
            FileFormat.RarOrGzip => new(
                "This is a rar or gzip archive, whatever its name says.",
                "Unpack it, and give the folder."
            ),
            _ => NotPacked,
        };

    // Windows hides endings, so people make names such as youth.csv.csv.
    private static string TableName(string path)
    {
        var name = Path.GetFileNameWithoutExtension(path);
        return IsText(name) ? TableName(name) : name;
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
