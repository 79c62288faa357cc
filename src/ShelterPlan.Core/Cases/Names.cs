using System.Text;

namespace ShelterPlan.Core.Cases;

/// <summary>How names are compared, suggested and shown.</summary>
internal static class Names
{
    // Comparing two names takes the product of their lengths.
    private const int LongestCompared = 100;

    public static StringComparer Comparer => StringComparer.OrdinalIgnoreCase;

    /// <summary>By the alphabet, but with numbers by their size, so that Y2 comes before Y10.</summary>
    public static IComparer<string> Order { get; } = Comparer<string>.Create(Compare);

    public static bool Same(string? a, string? b) => Comparer.Equals(a, b);

    /// <summary>Letters and digits only, so that "Max Capacity" is max_capacity.</summary>
    public static string Key(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>A column or setting name for a member: MaxCapacity is max_capacity.</summary>
    public static string Snake(Enum member) =>
        System.Text.Json.JsonNamingPolicy.SnakeCaseLower.ConvertName(member.ToString());

    public static string[] Split(string? list) =>
        list?.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [];

    /// <summary>The position of a name, however either is spelt, or -1.</summary>
    public static int PositionOf(IEnumerable<string> names, string name) =>
        names.Select(Key).ToList().IndexOf(Key(name));

    /// <summary>Items as a sentence lists them: a, b and c.</summary>
    public static string List(IEnumerable<string> items) =>
        items.ToList() switch
        {
            [.. var first, var last] when first.Count > 0 => $"{string.Join(", ", first)} and {last}",
            var few => string.Concat(few),
        };

    /// <summary>The position of each name. The first of a repeated name wins.</summary>
    public static Dictionary<string, int> Index<T>(IReadOnlyList<T> rows, Func<T, string> name)
    {
        var index = new Dictionary<string, int>(rows.Count, Comparer);
        for (var i = 0; i < rows.Count; i++)
        {
            index.TryAdd(name(rows[i]), i);
        }

        return index;
    }

    /// <summary>The known name that this one is most likely a slip for.</summary>
    public static string? Closest(string name, IEnumerable<string> known)
    {
        var key = Key(name);
        var allowed = key.Length switch
        {
            < 3 => 0,
            < 6 => 1,
            < 12 => 2,
            _ => 3,
        };
        string? best = null;
        foreach (var candidate in known)
        {
            var other = Key(candidate);
            if (other.TrimStart('0') == key.TrimStart('0'))
            {
                return candidate;
            }

            if (key.Length >= LongestCompared || Math.Abs(other.Length - key.Length) > allowed)
            {
                continue;
            }

            var edits = Edits(key, other);
            if (edits <= allowed)
            {
                best = candidate;
                allowed = edits - 1;
            }
        }

        return best;
    }

    /// <summary>
    /// Whether one word is the other cut short or with one wrong letter. Stricter than <see cref="Closest"/>, since
    /// male is not a slip for female.
    /// </summary>
    public static bool IsTypo(string typed, string meant)
    {
        var a = Key(typed);
        var b = Key(meant);
        if (a.Length is 0 or >= LongestCompared || b.Length >= LongestCompared || !a.All(char.IsLetter))
        {
            return false;
        }

        if (a.Length <= 3)
        {
            return b.StartsWith(a, StringComparison.Ordinal);
        }

        // Words that differ only in their last letter, such as latino and latina, are other words.
        var differOnlyAtEnd = a[..^1] == b[..Math.Max(0, b.Length - 1)];
        return a == b || (!differOnlyAtEnd && Edits(a, b) == 1);
    }

    public static Message Suggest(string name, IEnumerable<string> known, Message otherwise) =>
        Closest(name, known) is { } close ? $"Did you mean \"{close}\"?" : otherwise;

    /// <summary>Text that is safe on a terminal: one line, no control codes, not too long.</summary>
    public static string Printable(string text, int longest = 80)
    {
        var shown = new StringBuilder();
        foreach (var c in text.AsSpan(0, Math.Min(text.Length, longest)))
        {
            shown.Append(char.IsControl(c) ? '?' : c);
        }

        return text.Length > longest ? shown + "..." : shown.ToString();
    }

    // Levenshtein distance, in which two neighbours swapped count as one slip.
    private static int Edits(string a, string b)
    {
        var d = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    d[i, j] = i + j;
                    continue;
                }

                var addOrDrop = Math.Min(d[i - 1, j], d[i, j - 1]) + 1;
                var replace = d[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                d[i, j] = Math.Min(addOrDrop, replace);
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    d[i, j] = Math.Min(d[i, j], d[i - 2, j - 2] + 1);
                }
            }
        }

        return d[a.Length, b.Length];
    }

    private static int Compare(string a, string b)
    {
        static int Digits(ReadOnlySpan<char> text) =>
            text.IndexOfAnyExceptInRange('0', '9') is >= 0 and var end ? end : text.Length;

        var same = a.AsSpan().CommonPrefixLength(b);
        var one = Digits(a.AsSpan(same));
        var other = Digits(b.AsSpan(same));
        var isInNumber = (one > 0 && other > 0) || (same > 0 && char.IsAsciiDigit(a[same - 1]));
        return isInNumber && one != other ? one - other : string.CompareOrdinal(a, b);
    }
}
