using System.Text.RegularExpressions;

namespace ShelterPlan.Core.Cases;

/// <summary>
/// Whole numbers from one to another, both included. <c>To</c> is the largest long where there is no end.
/// </summary>
internal readonly record struct WholeRange(long From, long To);

/// <summary>A list of attribute values and whole-number ranges, as in an eligibility rule.</summary>
internal sealed partial class ValueSet
{
    public const string Unknown = "unknown";

    private readonly HashSet<string> words = [];
    private readonly List<WholeRange> ranges = [];

    public ValueSet(string list)
    {
        foreach (var item in Names.Split(list))
        {
            words.Add(Canonical(item));
            var isNumber = Canonical(item).All(char.IsAsciiDigit);
            var numbers = isNumber ? NumbersOf(Canonical(item)) : RangeOf(item);
            if (numbers is { } range)
            {
                ranges.Add(range);
            }
        }
    }

    /// <summary>The bounds of "16-20", "16 to 20" or "21+". Null for anything else.</summary>
    public static WholeRange? RangeOf(string item)
    {
        var match = RangePattern().Match(item);
        if (!match.Success)
        {
            return null;
        }

        var to = match.Groups[2].Success ? Whole(match.Groups[2].Value) : long.MaxValue;
        return new WholeRange(Whole(match.Groups[1].Value), to);
    }

    /// <summary>
    /// The whole numbers that a youth's value stands for. An age of 20.7, as a formula gives it, is 20.
    /// </summary>
    public static WholeRange? NumbersOf(string value)
    {
        var match = FractionPattern().Match(value);
        if (!match.Success)
        {
            return RangeOf(value);
        }

        var whole = Whole(match.Groups[1].Value);
        return new WholeRange(whole, whole);
    }

    /// <summary>One spelling for all the ways in which a value is typed.</summary>
    public static string Canonical(string value) =>
        value.Trim().ToLowerInvariant() switch
        {
            "" => Unknown,
            "y" or "true" => "yes",
            "n" or "false" => "no",
            var text when !char.IsAsciiDigit(text[0]) => text,
            var text when WholePattern().Match(text) is { Success: true } whole => whole.Groups[1].Value,
            var text when RangeOf(text) is { To: < long.MaxValue } range => $"{range.From}-{range.To}",
            var text => text,
        };

    /// <summary>A youth's values for one attribute. An empty cell is <see cref="Unknown"/>.</summary>
    public static string[] ValuesOf(string? cell) =>
        Names.Split(cell) is { Length: > 0 } items ? [.. items.Select(Canonical).Distinct()] : [Unknown];

    public bool AcceptsAll(string? cell) => ValuesOf(cell).All(Contains);

    public bool AcceptsAny(string? cell) => ValuesOf(cell).Any(Contains);

    public bool Contains(string canonical)
    {
        var own = NumbersOf(canonical);
        return words.Contains(canonical) || (own is var (from, to) && ranges.Exists(r => r.From <= from && to <= r.To));
    }

    private static long Whole(string digits) => long.Parse(digits, CultureInfo.InvariantCulture);

    [GeneratedRegex(
        @"^([0-9]{1,15})\s*(?:(?:[-\u2010-\u2015\u2212]|to)\s*([0-9]{1,15})|\+)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex RangePattern();

    [GeneratedRegex("^([0-9]{1,15})(?:[.,][0-9]+)?$")]
    private static partial Regex FractionPattern();

    [GeneratedRegex("^0*([0-9]+)(?:[.,]0{1,2})?$")]
    private static partial Regex WholePattern();
}
