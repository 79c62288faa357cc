using System.Text;
using ShelterPlan.Core.Cases;

namespace ShelterPlan.Files.Tables;

/// <summary>Opens text in the encodings that spreadsheets save: UTF-8, UTF-16 and Windows-1252.</summary>
internal static class TextFile
{
    public static Encoding Western => CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>The first bytes, which are enough to tell a file's format and encoding.</summary>
    public static byte[] Head(Func<Stream> open)
    {
        var head = new byte[512];
        using var stream = open();
        return head[..stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
    }

    public static bool IsText(ReadOnlySpan<byte> head)
    {
        var looksBinary = head.Contains((byte)0) || head.StartsWith("PK\x03\x04"u8) || head.StartsWith("%PDF"u8);
        return !looksBinary || HasMark(head) || IsWide(head);
    }

    public static StreamReader Open(string label, Func<Stream> open)
    {
        var head = Head(open);
        if (!IsText(head))
        {
            throw new CaseException(
                label,
                "This is not a text file, whatever its name says.",
                "Open it in a spreadsheet and save it as CSV."
            );
        }

        var utf16 = Zeros(head, first: 1) > Zeros(head, first: 0) ? Encoding.Unicode : Encoding.BigEndianUnicode;
        var encoding = IsWide(head)
            ? utf16
            : Encoding.GetEncoding("utf-8", EncoderFallback.ReplacementFallback, new WesternFallback());
        return new StreamReader(open(), encoding, detectEncodingFromByteOrderMarks: HasMark(head), 1 << 14);
    }

    private static bool HasMark(ReadOnlySpan<byte> head) =>
        head is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] or [0, 0, 0xFE, 0xFF, ..];

    // UTF-16 with no mark has a zero in every other byte.
    private static bool IsWide(ReadOnlySpan<byte> head) =>
        Math.Abs(Zeros(head, first: 1) - Zeros(head, first: 0)) > head.Length / 4;

    private static int Zeros(ReadOnlySpan<byte> bytes, int first)
    {
        var zeros = 0;
        for (var i = first; i < bytes.Length; i += 2)
        {
            zeros += bytes[i] == 0 ? 1 : 0;
        }

        return zeros;
    }

    /// <summary>
    /// Reads bytes that are not UTF-8 as Windows-1252, so that one pass serves both, and files that mix them.
    /// </summary>
    private sealed class WesternFallback : DecoderFallback
    {
        public override int MaxCharCount => 4;

        public override DecoderFallbackBuffer CreateFallbackBuffer() => new Buffer();

        private sealed class Buffer : DecoderFallbackBuffer
        {
            private string text = "";
            private int next;

            public override int Remaining => text.Length - next;

            public override bool Fallback(byte[] bytesUnknown, int index)
            {
                text = Western.GetString(bytesUnknown);
                next = 0;
                return true;
            }

            public override char GetNextChar() => next < text.Length ? text[next++] : '\0';

            public override bool MovePrevious() => next > 0 && next-- > 0;
        }
    }
}
