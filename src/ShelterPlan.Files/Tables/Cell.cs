using System.Buffers;
using System.Text;
using ShelterPlan.Core.Cases;

namespace ShelterPlan.Files.Tables;

internal enum CellContent
{
    Text,

    /// <summary>A workbook's number, written with a point, and with a percent sign if it is shown with one.</summary>
    Number,

    /// <summary>A workbook's date, written as year-month-day.</summary>
    Date,

    /// <summary>A formula that failed or was never calculated.</summary>
    Error,
}

/// <summary>One cell, cleaned of what people cannot see in it.</summary>
internal readonly record struct Cell(string Text, CellContent Content = CellContent.Text)
{
    /// <summary>The text of a formula that was never calculated.</summary>
    public const string NoResult = "=";

    private static readonly SearchValues<char> Ordinary = SearchValues.Create([
        .. Enumerable.Range(' ', 95).Select(c => (char)c),
    ]);

    public static Cell Empty => new("");

    /// <summary>The time of day of a workbook's date or time, in minutes from midnight.</summary>
    public short? Minute { get; init; }

    public bool IsEmpty => Text.Length == 0;

    /// <summary>
    /// True for text that a spreadsheet would take for a formula, even behind apostrophes that guard it.
    /// </summary>
    public static bool LooksLikeFormula(string text) =>
        text.AsSpan().TrimStart('\'').TrimStart() is ['=' or '+' or '-' or '@', ..];

    public static bool IsTotalLabel(string text) =>
        text.Length < 16 && Names.Key(text) is "total" or "totals" or "grandtotal" or "subtotal" or "sum";

    public static Cell OfText(string text)
    {
        var clean = Clean(text);
        return IsError(clean) ? new(clean, CellContent.Error) : new(clean);
    }

    /// <summary>
    /// A field of a CSV file, less the guards that keep text as text ('=x and ="007") and quotes that follow a space.
    /// </summary>
    public static Cell OfField(string text) =>
        OfText(
            text switch
            {
                ['\'', ..] when LooksLikeFormula(text) => text[1..],
                ['=', '"', .. var inner, '"'] when !inner.Contains('"') => inner,
                [' ' or '\u00A0', ..] when text.Trim() is ['"', .. var inner, '"'] => inner.Replace(
                    "\"\"",
                    "\"",
                    StringComparison.Ordinal
                ),
                _ => text,
            }
        );

    /// <summary>The name of a cell from its column and row, such as C7. Columns count from 0.</summary>
    public static string Address(int column, int row) => $"{Letters(column)}{row}";

    public static string Letters(int column) =>
        (column < 26 ? "" : Letters((column / 26) - 1)) + (char)('A' + (column % 26));

    // A Mac may store é as an e and an accent. The tool runs without ICU, where string.Normalize does nothing.
    private static char? Accented(char letter, char accent)
    {
        var (plain, joined) = accent switch
        {
            '\u0300' => ("aeiou", "àèìòù"),
            '\u0301' => ("aeiouy", "áéíóúý"),
            '\u0302' => ("aeiou", "âêîôû"),
            '\u0303' => ("ano", "ãñõ"),
            '\u0308' => ("aeiouy", "äëïöüÿ"),
            '\u030A' => ("a", "å"),
            '\u0327' => ("c", "ç"),
            _ => ("", ""),
        };
        var at = plain.IndexOf(char.ToLowerInvariant(letter));
        if (at < 0)
        {
            return null;
        }

        return char.IsUpper(letter) ? char.ToUpperInvariant(joined[at]) : joined[at];
    }

    // Most cells fail on their first character, which is the quickest test.
    private static bool IsError(string text) =>
        text is ['#' or '=', ..]
        && text
            is NoResult
                or "#REF!"
                or "#DIV/0!"
                or "#VALUE!"
                or "#NAME?"
                or "#N/A"
                or "#NUM!"
                or "#NULL!"
                or "#SPILL!";

    private static bool IsInvisible(char c) =>
        char.IsControl(c)
        || c is '\u200B' or '\u200E' or '\u200F' or '\u2060' or '\uFEFF' or '\u00AD' or '\uFFFE' or '\uFFFF';

    private static bool IsClean(string text) =>
        text is not ([' ', ..] or [.., ' '])
        && !text.AsSpan().ContainsAnyExcept(Ordinary)
        && !text.Contains("  ", StringComparison.Ordinal);

    private static string Clean(string text)
    {
        if (IsClean(text))
        {
            return text;
        }

        var clean = new StringBuilder(text.Length);
        foreach (var c in text)
        {
            if (char.IsWhiteSpace(c))
            {
                clean.Append(clean.Length > 0 && clean[^1] != ' ' ? " " : "");
            }
            else if (clean.Length > 0 && Accented(clean[^1], c) is { } letter)
            {
                clean[^1] = letter;
            }
            else if (!IsInvisible(c))
            {
                clean.Append(c);
            }
        }

        return clean.ToString().TrimEnd();
    }
}
