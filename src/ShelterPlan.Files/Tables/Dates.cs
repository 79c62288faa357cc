using System.Text.RegularExpressions;
using ShelterPlan.Core.Cases;

namespace ShelterPlan.Files.Tables;

/// <summary>
/// Reads dates as people and spreadsheets write them. A time of day is dropped as written, with no change of zone.
/// </summary>
internal static partial class Dates
{
    /// <summary>
    /// Excel counts days from 1900. Numbers from here up are taken as its dates, and lower ones as days of the horizon.
    /// </summary>
    public const int FirstSerial = Limits.Day + 1;

    public static readonly Fault NotADate = new(
        "This is not a date.",
        "Write it as year-month-day, such as 2027-01-31."
    );

    /// <summary>Null on success.</summary>
    public static Fault? Read(
        string text,
        Conventions.Evidence dayFirst,
        out DateOnly date,
        int firstSerial = FirstSerial
    )
    {
        // Exports hold millions of these, so they skip the patterns.
        if (
            IsIso(text)
            && Make(text.AsSpan(0, 4), Number(text.AsSpan(5, 2)), Number(text.AsSpan(8, 2)), out date) is null
        )
        {
            return null;
        }

        date = default;
        var serial = SerialPattern().Match(text);
        if (serial.Success && Number(serial.Groups[1].Value) >= firstSerial)
        {
            date = new DateOnly(1899, 12, 30).AddDays(Number(serial.Groups[1].Value));
            return null;
        }

        var match =
            text.Length == 8 && text.All(char.IsAsciiDigit)
                ? PartsPattern().Match($"{text[..4]}-{text[4..6]}-{text[6..]}")
                : PartsPattern().Match(text);
        if (!match.Success)
        {
            return NotADate;
        }

        var a = match.Groups["a"].Value;
        var b = match.Groups["b"].Value;
        var c = match.Groups["c"].Value;
        if (a.Length == 4 && char.IsAsciiDigit(a[0]))
        {
            return Make(a, Months.Parse(b) ?? Number(b), Number(c), out date);
        }

        if ((Months.Parse(a) ?? Months.Parse(b)) is { } named)
        {
            return Make(c, named, Number(char.IsAsciiDigit(a[0]) ? a : b), out date);
        }

        return ReadAllDigits(Number(a), Number(b), c, text, dayFirst, out date);
    }

    /// <summary>The first day of a month such as Jan 2027, 2027-01 or 1/2027. Null for anything else.</summary>
    public static DateOnly? MonthOf(string text)
    {
        var match = MonthPattern().Match(text);
        var month = match.Groups["month"].Value;
        var isMonth = Make(match.Groups["year"].Value, Months.Parse(month) ?? Number(month), 1, out var first) is null;
        return isMonth ? first : null;
    }

    /// <summary>True for what Excel makes of a range such as 1-5: 5-Jan, Jan-05 or a whole date.</summary>
    public static bool LooksLikeOne(Cell cell)
    {
        if (cell.Content == CellContent.Date)
        {
            return true;
        }

        var match = ShortPattern().Match(cell.Text);
        if (match.Success && Months.Parse(match.Groups["month"].Value) is not null)
        {
            return true;
        }

        return !cell.Text.All(char.IsAsciiDigit)
            && Read(cell.Text, new Conventions.Evidence { Stated = false }, out _) is null;
    }

    private static bool IsIso(string text) =>
        text is [_, _, _, _, '-', _, _, '-', _, _] or [_, _, _, _, '-', _, _, '-', _, _, ' ' or 'T', ..];

    /// <summary>A date such as 3/4/2027, whose order only the evidence can tell.</summary>
    private static Fault? ReadAllDigits(
        int first,
        int second,
        string year,
        string text,
        Conventions.Evidence dayFirst,
        out DateOnly date
    )
    {
        var isDayFirst = IsDayFirst(first, second, text, dayFirst);
        var fault = isDayFirst == true ? Make(year, second, first, out date) : Make(year, first, second, out date);
        if (fault is not null)
        {
            return fault;
        }

        if (first > 12 || second > 12)
        {
            dayFirst.Note(first > 12);
        }

        if (isDayFirst is not null)
        {
            return null;
        }

        var others = dayFirst.IsMixed ? "other dates are written both ways" : "no other date shows which";
        return new Fault(
            $"Day and month could be either way round, and {others}.",
            $"Write it as year-month-day, such as 2027-01-31, "
                + $"or set {Mention.Column("date_order")} to month_first or day_first."
        );
    }

    /// <summary>Null if it could be either.</summary>
    private static bool? IsDayFirst(int first, int second, string text, Conventions.Evidence dayFirst)
    {
        if (first > 12 || second > 12 || first == second)
        {
            return first > 12;
        }

        var isPresumed = dayFirst.IsAmerican && !dayFirst.IsMixed && text.Contains('/');
        return dayFirst.Ask() ?? (isPresumed ? false : null);
    }

    private static int Number(ReadOnlySpan<char> digits) =>
        int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : 0;

    private static Fault? Make(ReadOnlySpan<char> yearText, int month, int day, out DateOnly date)
    {
        var year = Number(yearText);
        if (yearText.Length == 2)
        {
            year += year < 50 ? 2000 : 1900;
        }

        var valid = year >= 1000 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month);
        date = valid ? new DateOnly(year, month, day) : default;
        return valid ? null : NotADate;
    }

    [GeneratedRegex("^([0-9]{1,5})(?:[.,][0-9]+)?$")]
    private static partial Regex SerialPattern();

    [GeneratedRegex(
        "^(?:(?<year>[0-9]{4})[-/ ](?<month>[0-9]{1,2}|[a-z]{3,9})|(?<month>[0-9]{1,2})[-/](?<year>[0-9]{4})"
            + "|(?<month>[a-z]{3,9})[-/., ']+(?<year>[0-9]{4}|[0-9]{2}))$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex MonthPattern();

    // An optional weekday, three parts in any order, and an optional time.
    [GeneratedRegex(
        @"^(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? )?"
            + "(?<a>[0-9]{1,4}|[a-z]{3,9})(?:st|nd|rd|th)?[-/., ]+"
            + "(?<b>[0-9]{1,2}|[a-z]{3,9})(?:st|nd|rd|th)?[-/., ]+"
            + "(?<c>[0-9]{1,4})"
            + @"(?:,?(?: at| @| -)?[ T][0-9]{1,2}(?:[:.h][0-9]{2}| ?[ap]\.?m).*)?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture
    )]
    private static partial Regex PartsPattern();

    [GeneratedRegex(@"^(?:[0-9]{1,2}[-./ ]+(?<month>[A-Za-z]{3,9})|(?<month>[A-Za-z]{3,9})[-./ ]+[0-9]{1,4})$")]
    private static partial Regex ShortPattern();
}
