using System.Text.RegularExpressions;

namespace ShelterPlan.Tests.Support;

internal static class Manual
{
    /// <summary>The README and the pages of docs, as paths from the root.</summary>
    public static IEnumerable<string> Pages =>
        Directory
            .GetFiles(Path.Join(Machine.Root, "docs"), "*.md")
            .Select(file => $"docs/{Path.GetFileName(file)}")
            .Append("README.md");

    public static string Text(string page) => File.ReadAllText(Path.Join(Machine.Root, page));

    /// <summary>The lines of a page that are there to be pasted.</summary>
    public static IEnumerable<string> Commands(string page) =>
        Regex.Matches(Text(page), @"(?m)^ *((?:\.\\)?shelterplan .*|dotnet .*)$").Select(line => line.Groups[1].Value);
}
