using System.Text.RegularExpressions;

namespace ShelterPlan.Files.Tables.Xlsx;

/// <summary>
/// A workbook stores a character that XML forbids as its code, such as _x000D_. Text that only looks like such a code
/// must have its first underscore stored in that way too.
/// </summary>
internal static partial class EscapedText
{
    private const string Underscore = "_x005F_";

    public static string Encode(string text) => MayHaveCode(text) ? StartOfCode().Replace(text, Underscore) : text;

    public static string Decode(string text) => MayHaveCode(text) ? Code().Replace(text, CharacterOf) : text;

    private static bool MayHaveCode(string text) => text.Contains("_x", StringComparison.Ordinal);

    private static string CharacterOf(Match code) => ((char)Convert.ToUInt16(code.Groups[1].Value, 16)).ToString();

    [GeneratedRegex("_x([0-9A-Fa-f]{4})_")]
    private static partial Regex Code();

    [GeneratedRegex("_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex StartOfCode();
}
