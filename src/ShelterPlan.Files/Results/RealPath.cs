namespace ShelterPlan.Files.Results;

/// <summary>Tells whether two paths lead to one place, through any links.</summary>
internal static class RealPath
{
    // Linux follows no more than this either, so links that form a circle end here.
    private const int MostLinks = 40;

    public static StringComparer NameComparer =>
        OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;

    public static bool AreSame(string a, string b) =>
        a.Length > 0 && b.Length > 0 && NameComparer.Equals(Of(a, MostLinks), Of(b, MostLinks));

    private static string Of(string path, int linksLeft)
    {
        var full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Path.GetDirectoryName(full) is not { } parent)
        {
            return full;
        }

        var realParent = Of(parent, linksLeft);
        var entry = new FileInfo(Path.Join(realParent, Path.GetFileName(full)));
        if (linksLeft > 0 && entry.LinkTarget is { } target)
        {
            return Of(Path.Combine(realParent, target), linksLeft - 1);
        }

        return entry.FullName;
    }
}
