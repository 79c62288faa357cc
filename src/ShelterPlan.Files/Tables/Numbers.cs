using System.Text.RegularExpressions;

namespace ShelterPlan.Files.Tables;

/// <summary>Reads numbers as people and spreadsheets write them.</summary>
internal static partial class Numbers
{
    private static readonly Fault NotANumber = new(
        "This is not a number.",
        "Write digits only, such as 12 or 12.5, or leave an optional cell empty."
    );

    public static bool IsNumber(Cell cell) =>
        Read(cell, whole: true, null, new() { Stated = false }, out _, out _) is null;

    /// <summary>Null on success. A percentage comes back as a share: 90% is 0.9.</summary>
    public static Fault? Read(
        Cell cell,
        bool whole,
        char? separator,
        Conventions.Evidence decimalComma,
        out double value,
        out bool isPercent
    )
    {
        value = 0;
        isPercent = false;
        var text = cell.Text;
        if (text.Length < 16 && long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var plain))
        {
            value = plain;
            return null;
        }

        if (cell.Content == CellContent.Date)
        {
            return new(
                "Excel holds this as a date, and a number is needed.",
                "Format the cell as Number, and type it again."
            );
        }

        if (Pattern().Match(text) is not { Success: true } match)
        {
            // The accounting format shows zero as a currency sign and a dash.
            if (text is ['$' or '€' or '£', '-'] or ['$' or '€' or '£', ' ', '-'])
            {
                return null;
            }

            if (text.StartsWith('='))
            {
                return new(
                    "This is a formula, and the file holds no result for it.",
                    "Open the file in a spreadsheet and save it again, or type the number."
                );
            }

            return NotANumber;
        }

        var digits = match.Groups["digits"].Value;
        isPercent = match.Groups["percent"].Success;
        var likelyPoint = separator == ',' || text.StartsWith('$');
        if (
            cell.Content == CellContent.Text
            && Marks(ref digits, whole && !isPercent, likelyPoint, decimalComma) is { } fault
        )
        {
            return fault;
        }

        // A percentage moves the exponent, since dividing by 100 would change the last digit.
        var sign = match.Groups["minus"].Success ? "-" : "";
        var power = match.Groups["power"];
        var exponent = power.Success ? int.Parse(power.Value, CultureInfo.InvariantCulture) : 0;
        exponent -= isPercent ? 2 : 0;
        var number = FormattableString.Invariant($"{sign}{digits}e{exponent}");
        var isRead = double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out value);
        return isRead && double.IsFinite(value) ? null : NotANumber;
    }

    /// <summary>Rewrites digits with a point for decimals and no other mark.</summary>
    private static Fault? Marks(ref string digits, bool whole, bool likelyPoint, Conventions.Evidence decimalComma)
    {
        var asPoint = WithPoint().IsMatch(digits) ? Strip(digits, '.') : null;
        var asComma = WithComma().IsMatch(digits) ? Strip(digits, ',') : null;
        if (asPoint is null || asComma is null || asPoint == asComma)
        {
            var fitsOnlyOne = (asPoint is null) != (asComma is null);
            if (fitsOnlyOne)
            {
                decimalComma.Note(asPoint is null);
            }

            digits = asPoint ?? asComma ?? "";
            return digits.Length > 0 ? null : NotANumber;
        }

        // What is left is 1,234 or 1.234: a thousand and more, or one and a bit.
        var thousands = asPoint.Contains('.') ? asComma : asPoint;
        var comma = decimalComma.Ask() ?? (likelyPoint && !decimalComma.IsMixed ? false : null);
        if (comma is { } isComma)
        {
            digits = isComma ? asComma : asPoint;
            return null;
        }

        // Where a whole number is wanted only the thousands can be meant, unless the fraction is whole too.
        if (whole && !digits.EndsWith("000", StringComparison.Ordinal))
        {
            digits = thousands;
            return null;
        }

        var fraction = thousands == asPoint ? asComma : asPoint;
        return new(
            $"This could be {thousands} or {fraction}, and nothing else in the table shows which.",
            $"Write {thousands}, or {fraction}0."
        );
    }

    private static string Strip(string digits, char decimalMark) =>
        string.Concat(digits.Where(c => char.IsAsciiDigit(c) || c == decimalMark)).Replace(decimalMark, '.');

    // A sign or an opening bracket, a currency, the digits with their marks, a power of ten, and a percent or currency.
    [GeneratedRegex(
        @"^(?:(?<minus>[-\u2212\u2013])|\+|(?<minus>\()(?=.*\)$))? ?"
            + @"(?:(?:US|CA|A)?[$€£]|USD|EUR|GBP|CAD)? ?(?<minus>[-\u2212])?"
            + "(?<digits>[0-9.,](?:[0-9.,'’ ]*[0-9.,])?)"
            + "(?:[eE](?<power>[-+]?[0-9]{1,3}))? ?"
            + @"(?:(?<percent>%)|[$€£]|USD|EUR|GBP|CAD)?(?(minus)\)?)$"
    )]
    private static partial Regex Pattern();

    [GeneratedRegex(@"^(?:(?:[0-9]+|[1-9][0-9]{0,2}(?:[,'’ ][0-9]{3})+)(?:\.[0-9]*)?|\.[0-9]+)$")]
    private static partial Regex WithPoint();

    [GeneratedRegex(@"^(?:(?:[0-9]+|[1-9][0-9]{0,2}(?:[.'’ ][0-9]{3})+)(?:,[0-9]+)?|,[0-9]+)$")]
    private static partial Regex WithComma();
}
