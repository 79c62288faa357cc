using ShelterPlan.Core.Cases;

namespace ShelterPlan.Web;

/// <summary>Writes who is accepted as an eligibility rule's list, with numbers as ranges.</summary>
internal static class RuleText
{
    /// <summary>
    /// The list that accepts just what <paramref name="accepts"/> does, or null if that is everyone. It is asked about
    /// the values that are shown, and about the items of the old rule.
    /// </summary>
    public static string? Of(List<string> shown, string[] old, Func<string, bool> accepts)
    {
        var ends = shown.Concat(old).SelectMany(Ends).ToList();
        var ranges = AcceptedRanges(ends, accepts);
        var words = shown.Union(old).Where(item => Ends(item).Length == 0).ToList();
        var takesEveryNumber = ends.Count == 0 || ranges is ["0+"];
        if (takesEveryNumber && words.All(accepts))
        {
            return null;
        }

        return string.Join(';', ranges.Concat(words.Where(accepts)).DefaultIfEmpty("nobody"));
    }

    /// <summary>Whether a number lies in a band, such as 17 in 16-20.</summary>
    public static bool Covers(string band, string number) =>
        ValueSet.NumbersOf(band) is { } range
        && ValueSet.NumbersOf(number) is { } own
        && range.From <= own.From
        && own.To <= range.To;

    /// <summary>The numbers that an item names.</summary>
    private static long[] Ends(string item) =>
        ValueSet.NumbersOf(item) switch
        {
            null => [],
            { To: long.MaxValue } open => [open.From],
            { } range => [range.From, range.To],
        };

    private static List<string> AcceptedRanges(List<long> ends, Func<string, bool> accepts)
    {
        if (ends.Count == 0)
        {
            return [];
        }

        // Between one of these edges and the next, all numbers fare alike.
        var edges = ends.Concat(ends.Select(end => end + 1)).Append(0).Distinct().Order();
        var ranges = new List<string>();
        long? from = null;
        foreach (var edge in edges)
        {
            if (accepts($"{edge}"))
            {
                from ??= edge;
            }
            else if (from is not null)
            {
                ranges.Add(from == edge - 1 ? $"{from}" : $"{from}-{edge - 1}");
                from = null;
            }
        }

        if (from is not null)
        {
            ranges.Add($"{from}+");
        }

        return ranges;
    }
}
