namespace ShelterPlan.Files.Tables;

/// <summary>What a file is by its first bytes. Report servers name all sorts of things .xls.</summary>
internal enum FileFormat
{
    Empty,

    /// <summary>An archive, or a workbook of Excel 2007 or later.</summary>
    Zip,
    SevenZip,
    RarOrGzip,

    /// <summary>A workbook of Excel 2003 or earlier, or a later one with a password.</summary>
    OldWorkbook,
    Html,
    Text,
    Unknown,
}

internal static class FileFormats
{
    public static FileFormat Of(string label, Func<Stream> open) =>
        TextFile.Head(open) switch
        {
            [] => FileFormat.Empty,
            [(byte)'P', (byte)'K', < 9, ..] or [(byte)'P', (byte)'K'] => FileFormat.Zip,
            [(byte)'7', (byte)'z', 0xBC, ..] => FileFormat.SevenZip,
            [(byte)'R', (byte)'a', (byte)'r', (byte)'!', ..] or [0x1F, 0x8B, ..] => FileFormat.RarOrGzip,
            [0xD0, 0xCF, ..] or [0x09, 0 or 2 or 4 or 8, 4 or 6 or 8 or 16, 0, ..] => FileFormat.OldWorkbook,
            var head when !TextFile.IsText(head) => FileFormat.Unknown,
            _ => StartsWithTag(label, open) ? FileFormat.Html : FileFormat.Text,
        };

    // A heading such as "<18" is no tag.
    private static bool StartsWithTag(string label, Func<Stream> open)
    {
        using var text = TextFile.Open(label, open);
        Span<char> start = stackalloc char[512];
        return start[..text.ReadBlock(start)].TrimStart().TrimStart('\uFEFF') is ['<', var next, ..]
            && (char.IsAsciiLetter(next) || next is '!' or '?');
    }
}
