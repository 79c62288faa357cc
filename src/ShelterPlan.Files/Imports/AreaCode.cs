using System.Text.RegularExpressions;

namespace ShelterPlan.Files.Imports;

/// <summary>The code of a Continuum of Care.</summary>
internal static partial class AreaCode
{
    /// <summary>In its usual form, such as NY-600. Null for anything else.</summary>
    public static string? Of(string text)
    {
        var code = Pattern().Match(text);
        if (!code.Success)
        {
            return null;
        }

        var state = code.Groups[1].Value.ToUpperInvariant();
        return string.Intern($"{state}-{code.Groups[2].Value}");
    }

    [GeneratedRegex("^([A-Za-z]{2})[- ]?([0-9]{3})$")]
    private static partial Regex Pattern();
}
