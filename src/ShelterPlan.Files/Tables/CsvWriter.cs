using System.Buffers;
using System.Text;
using ShelterPlan.Core;

namespace ShelterPlan.Files.Tables;

/// <summary>Writes tables as UTF-8 CSV, the same on every machine.</summary>
internal static class CsvWriter
{
    private const int LongestWholeNumber = 20;

    private static readonly SearchValues<char> NeedsQuotes = SearchValues.Create(",;\"\r\n\t");

    public static StreamWriter Open(Stream stream) =>
        new(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true) { NewLine = "\n" };

    public static void Write(Stream stream, Table table)
    {
        using var writer = Open(stream);
        Line(writer, [.. table.Headings.Select(h => h.Name)]);
        foreach (var row in table.Rows)
        {
            Line(writer, row);
        }
    }

    /// <summary>
    /// Text as a field. An apostrophe keeps a spreadsheet from running it as a formula, and our reader removes it.
    /// </summary>
    public static string Field(string text)
    {
        var safe = Cell.LooksLikeFormula(text) ? $"'{text}" : text;

        // A line that starts with a bare # is a comment.
        return safe.AsSpan().ContainsAny(NeedsQuotes) || safe.StartsWith('#')
            ? $"\"{safe.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : safe;
    }

    public static string Format(object? value) =>
        value switch
        {
            null => "",
            string text => text,
            Percent percent => (percent.Share * 100).ToString("G15", CultureInfo.InvariantCulture) + "%",
            DateOnly date => date.ToString("O", CultureInfo.InvariantCulture),
            double number => double.IsFinite(number) ? (number + 0).ToString("G15", CultureInfo.InvariantCulture) : "",
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

    private static void Line(StreamWriter writer, object?[] cells)
    {
        Span<char> digits = stackalloc char[LongestWholeNumber];
        for (var i = 0; i < cells.Length; i++)
        {
            if (i > 0)
            {
                writer.Write(',');
            }

            // A file can have millions of whole numbers, which need no string of their own.
            if (
                WholeNumberIn(cells[i]) is { } number
                && number.TryFormat(digits, out var length, default, CultureInfo.InvariantCulture)
            )
            {
                writer.Write(digits[..length]);
            }
            else
            {
                writer.Write(cells[i] is string text ? Field(text) : Format(cells[i]));
            }
        }

        writer.WriteLine();
    }

    private static long? WholeNumberIn(object? cell) =>
        cell switch
        {
            int small => small,
            long large => large,
            _ => null,
        };
}
