namespace ShelterPlan.Files.Tables;

/// <summary>The files that systems and spreadsheets leave in a folder, which nobody put there.</summary>
internal static class SystemFiles
{
    public static bool Is(string name) =>
        name.StartsWith('.')
        || name.StartsWith("~$", StringComparison.Ordinal)
        || name.ToLowerInvariant() is "desktop.ini" or "thumbs.db" or "ehthumbs.db" or "__macosx" or "icon\r";
}
