using System.Text.RegularExpressions;

namespace ShelterPlan.Files.Imports.Records;

/// <summary>
/// The words of a heading, however they are joined: IntakeDate, intake_date and Intake Date are the same.
/// </summary>
internal sealed partial class HeadingWords(string heading)
{
    /// <summary>In lower case.</summary>
    public string[] All { get; } =
    [
        .. Word()
            .Matches(heading.Replace("#", " number ", StringComparison.Ordinal))
            .Select(word => word.Value.ToLowerInvariant()),
    ];

    /// <summary>
    /// Whether it has one of these words, which are separated by spaces. Two neighbours also count as one.
    /// </summary>
    public bool Has(string any) => LastOf(any) >= 0;

    /// <summary>Whether it has no word but these.</summary>
    public bool HasOnly(string these) => All.Length > 0 && !All.Except(these.Split(' ')).Any();

    /// <summary>The position of the last of its words that is one of these, or -1.</summary>
    public int LastOf(string any)
    {
        var wanted = any.Split(' ');
        var last = All.Length - 1;
        while (last >= 0 && !wanted.Contains(All[last]) && !(last > 0 && wanted.Contains(All[last - 1] + All[last])))
        {
            last--;
        }

        return last;
    }

    [GeneratedRegex(@"\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})|\p{Lo}+")]
    private static partial Regex Word();
}
