using System.Text.RegularExpressions;

namespace ShelterPlan.Files.Tables.Xlsx;

/// <summary>What a cell's format makes of its number.</summary>
internal enum Meaning
{
    Number,
    Date,
    Time,

    /// <summary>0.9 is shown as 90%.</summary>
    Percent,

    /// <summary>90 is shown as 90%, by a sign in quotation marks.</summary>
    PercentSign,

    /// <summary>The number is shown in thousands, or not at all.</summary>
    Disguised,
}

/// <summary>A number format. <paramref name="LeastDigits"/> is above 1 where it shows 7 as 007.</summary>
internal sealed partial record NumberFormat(Meaning Meaning, int LeastDigits = 1)
{
    public static readonly NumberFormat General = new(Meaning.Number);

    private const double SecondsPerDay = 86_400;

    private static readonly Cell OutOfRange = new("#NUM!", CellContent.Error);

    /// <summary>One of the formats that a workbook names by number alone (ECMA-376, part 1, 18.8.30).</summary>
    public static NumberFormat BuiltIn(int id) =>
        id switch
        {
            9 or 10 => new(Meaning.Percent),
            (>= 18 and <= 21) or 32 or 33 or (>= 45 and <= 47) => new(Meaning.Time),
            (>= 14 and <= 22) or (>= 27 and <= 36) or (>= 50 and <= 58) => new(Meaning.Date),
            _ => General,
        };

    public static NumberFormat Of(string code)
    {
        if (code.All(symbol => symbol == '0'))
        {
            return new(Meaning.Number, Math.Max(1, code.Length));
        }

        // Later sections are for negative numbers, zero and text.
        var section = FirstSection().Match(code).Value;
        var symbols = Literals()
            .Replace(section, "")
            .ToLowerInvariant()
            .Replace("general", "0", StringComparison.Ordinal);
        if (!DigitSymbols().IsMatch(symbols))
        {
            return new(MeaningWithoutDigits(symbols));
        }

        if (symbols.Contains('%'))
        {
            return new(Meaning.Percent);
        }

        if (Thousands().IsMatch(symbols))
        {
            return new(Meaning.Disguised);
        }

        return Padding().Replace(section, "").Contains('%') ? new(Meaning.PercentSign) : General;
    }

    /// <summary>The cell that a user sees for a stored number.</summary>
    public Cell Show(double number, bool countsFrom1904)
    {
        if (!double.IsFinite(number))
        {
            return OutOfRange;
        }

        return Meaning switch
        {
            Meaning.Date => ShowDate(number, countsFrom1904),
            Meaning.Time => ShowTime(number),
            Meaning.Percent => new Cell($"{Digits(100 * number)}%", CellContent.Number),
            Meaning.PercentSign => new Cell($"{Digits(number)}%", CellContent.Number),
            _ when number >= 0 && double.IsInteger(number) => new Cell(
                Digits(number).PadLeft(LeastDigits, '0'),
                CellContent.Number
            ),
            _ => new Cell(Digits(number), CellContent.Number),
        };
    }

    public static Cell ShowTime(double days)
    {
        var minutes = Math.Round(days * SecondsPerDay / 60);
        return new Cell(FormattableString.Invariant($"{Math.Floor(minutes / 60)}:{minutes % 60:00}"), CellContent.Date)
        {
            Minute = days is >= 0 and < 1 ? MinuteOf(days) : null,
        };
    }

    public static Cell ShowDate(double serial, bool countsFrom1904)
    {
        const int FalseLeapDay = 60;

        var days = Math.Floor(Math.Round(serial * SecondsPerDay) / SecondsPerDay);
        var origin = new DateOnly(1904, 1, 1);
        if (!countsFrom1904)
        {
            // Excel counts a 29 February 1900 that never was.
            origin = new DateOnly(1899, 12, days < FalseLeapDay ? 31 : 30);
        }

        if (days < 0 || origin.DayNumber + days > DateOnly.MaxValue.DayNumber)
        {
            return OutOfRange;
        }

        return new Cell(origin.AddDays((int)days).ToString("O", CultureInfo.InvariantCulture), CellContent.Date)
        {
            Minute = MinuteOf(serial),
        };
    }

    private static short MinuteOf(double days) => (short)(Math.Round(days * SecondsPerDay) % SecondsPerDay / 60);

    // Excel shows 15 digits, so 0.1 + 0.2 is 0.3 and a sum that looks whole is whole.
    private static string Digits(double number) => number.ToString("G15", CultureInfo.InvariantCulture);

    private static Meaning MeaningWithoutDigits(string symbols)
    {
        if (symbols.AsSpan().ContainsAny('y', 'd'))
        {
            return Meaning.Date;
        }

        if (symbols.AsSpan().ContainsAny('h', 's', ':'))
        {
            return Meaning.Time;
        }

        return symbols.Contains('m') ? Meaning.Date : Meaning.Disguised;
    }

    [GeneratedRegex("""^(?:"[^"]*"|\\.|[^;])*""", RegexOptions.NonBacktracking)]
    private static partial Regex FirstSection();

    // Quoted and escaped text, padding, and brackets other than elapsed time: colours, conditions and currencies.
    [GeneratedRegex(""" "[^"]*" | [\\_*]. | \[(?![hms]+\])[^\]]*\] """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Literals();

    [GeneratedRegex("[_*].")]
    private static partial Regex Padding();

    // The zeros of ss.00 are fractions of a second.
    [GeneratedRegex(@"[#?@]|(?<!s\.0*)0")]
    private static partial Regex DigitSymbols();

    [GeneratedRegex("[0#?],+(?![0#?,])")]
    private static partial Regex Thousands();
}
