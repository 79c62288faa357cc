using System.Text.RegularExpressions;

namespace ShelterPlan.Files.Tables;

/// <summary>What a number is of, which says what may be written after it.</summary>
internal enum Quantity
{
    /// <summary>Such as "24 beds".</summary>
    Count,

    /// <summary>Such as "21 days" or "3 weeks".</summary>
    Nights,

    /// <summary>Such as "3 years".</summary>
    Years,

    /// <summary>Such as "30 s" or "2 minutes".</summary>
    Seconds,

    /// <summary>Such as "$120 a night".</summary>
    NightlyPrice,

    /// <summary>Such as "$1.5M a year".</summary>
    YearlySum,
}

/// <summary>Reads a number that was typed with its unit. The number itself is read as any cell is.</summary>
internal static partial class Quantities
{
    /// <summary>As <see cref="Numbers.Read"/>. A unit that is not the quantity's own makes it no number.</summary>
    public static Fault? Read(
        Cell cell,
        Quantity quantity,
        bool whole,
        char? separator,
        Conventions.Evidence decimalComma,
        out double value,
        out bool isPercent
    )
    {
        var fault = Numbers.Read(cell, whole, separator, decimalComma, out value, out isPercent);
        if (fault is null || WithUnit().Match(cell.Text) is not { Success: true } match)
        {
            return fault;
        }

        if (FactorOf(match.Groups["unit"].Value.ToLowerInvariant(), quantity) is not { } factor)
        {
            return fault;
        }

        var number = Cell.OfText(match.Groups["number"].Value);
        fault = Numbers.Read(number, whole && factor == 1, separator, decimalComma, out value, out isPercent);
        value *= factor;

        // A month is no whole number of nights.
        if (factor != 1 && quantity == Quantity.Nights)
        {
            value = Math.Round(value, MidpointRounding.AwayFromZero);
        }

        return fault;
    }

    /// <summary>For a field or a flag, which has no table around it to show its ways.</summary>
    public static Fault? ReadTyped(string text, Quantity quantity, bool whole, out double value, out bool isPercent)
    {
        // Nobody types 2,000 for two, but 2.000 may be either, and is refused.
        char? separator = text.Contains(',') ? ',' : null;
        var figure = Cell.OfText(Roughly().Replace(text.Trim(), ""));
        return Read(figure, quantity, whole, separator, new(), out value, out isPercent);
    }

    /// <summary>As <see cref="ReadTyped"/>. Null if it is no such number.</summary>
    public static double? Of(string text, Quantity quantity, bool whole = false)
    {
        var fault = ReadTyped(text, quantity, whole, out var value, out var isPercent);
        return fault is null && !isPercent ? value : null;
    }

    /// <summary>A percentage, with its sign or without, as a number of points. Null if it is no number.</summary>
    public static double? OfPercent(string text) => Of(text.Trim().TrimEnd('%'), Quantity.Count);

    private static double? FactorOf(string unit, Quantity quantity) =>
        quantity switch
        {
            Quantity.Nights => Array.Find(TimeUnit.All, one => one.Words.Split(' ').Contains(unit))?.Nights,
            Quantity.Count when unit is "bed" or "beds" or "youth" or "people" or "percent" => 1,
            Quantity.Years when unit is "year" or "years" => 1,
            Quantity.Seconds when unit is "s" or "sec" or "second" or "seconds" => 1,
            Quantity.Seconds when unit is "min" or "minute" or "minutes" => 60,
            Quantity.NightlyPrice when PerNight().IsMatch(unit) => 1,
            Quantity.YearlySum => PerYear().Replace(unit, "").Trim() switch
            {
                "" => 1,
                "k" or "thousand" => 1e3,
                "m" or "million" => 1e6,
                _ => null,
            },
            _ => null,
        };

    [GeneratedRegex(@"^(?<number>.*[0-9][$€£]?) ?(?<unit>[A-Za-z/][A-Za-z/ ]*)$")]
    private static partial Regex WithUnit();

    [GeneratedRegex("^(about |around |roughly |~ ?)", RegexOptions.IgnoreCase)]
    private static partial Regex Roughly();

    [GeneratedRegex("^(a |per |/ ?)(night|day)$")]
    private static partial Regex PerNight();

    [GeneratedRegex("(a |per |/ ?)(year|yr)$")]
    private static partial Regex PerYear();
}
