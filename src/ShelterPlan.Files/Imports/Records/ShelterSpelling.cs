using System.Text.RegularExpressions;
using ShelterPlan.Core.Cases;

namespace ShelterPlan.Files.Imports.Records;

/// <summary>Tells which spellings are of one shelter.</summary>
/// <param name="settings">With the names that the user merged, and those given beds, which stay apart.</param>
internal sealed partial class ShelterSpelling(RecordsSettings settings)
{
    private readonly Dictionary<string, string> merged = settings
        .Merge.DistinctBy(pair => Core(pair.Name))
        .ToDictionary(pair => Core(pair.Name), pair => pair.Value);

    private readonly HashSet<string> apart =
    [
        .. settings
            .Beds.GroupBy(pair => Core(pair.Name))
            .Where(same => same.DistinctBy(pair => Names.Key(pair.Name)).Count() > 1)
            .Select(same => same.Key),
    ];

    /// <summary>What all spellings of a shelter have in common.</summary>
    public string KeyOf(string name)
    {
        name = MergedName(name);
        return apart.Contains(Core(name)) ? Names.Key(name) : Core(name);
    }

    /// <summary>The name that the user merged this one into, or else itself.</summary>
    public string MergedName(string name)
    {
        // One step for each pair follows any chain, and ends a circle.
        for (var step = 0; step < merged.Count && merged.TryGetValue(Core(name), out var other); step++)
        {
            name = other;
        }

        return name;
    }

    /// <summary>The name's letters and digits, without what people add to it or leave off.</summary>
    public static string Core(string name)
    {
        var full = SignsInWords().Replace(ShelterNames.NameOf(name), sign => $" {InWords(sign.Value)} ");
        var key = Names.Key(Street().Replace(Trimmings().Replace(full, ""), "st"));
        var core = string.Concat(key.Select(WithoutAccent))
            .Replace("harbour", "harbor", StringComparison.Ordinal)
            .Replace("centre", "center", StringComparison.Ordinal);
        return core.Length > 0 ? core : Names.Key(full);
    }

    // "Harbor (<18)" and "Harbor (18+)" are two shelters.
    private static string InWords(string sign) =>
        sign switch
        {
            "<" => "under",
            ">" => "over",
            "+" => "plus",
            _ => "and",
        };

    private static char WithoutAccent(char letter)
    {
        const string Accented = "àáâãäåçèéêëìíîïñòóôõöùúûü";
        const string Plain = "aaaaaaceeeeiiiinooooouuuu";
        return Accented.IndexOf(letter) is >= 0 and var at ? Plain[at] : letter;
    }

    [GeneratedRegex("[&<>+]")]
    private static partial Regex SignsInWords();

    [GeneratedRegex(
        @"^the\b|(?:[\W_]+(?:inc|incorporated|llc|ltd|corp|corporation|shelter|the))+\W*$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.NonBacktracking
    )]
    private static partial Regex Trimmings();

    [GeneratedRegex(@"\b(?:street|saint)\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Street();
}
