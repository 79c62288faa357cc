using System.IO.Compression;
using System.Text.RegularExpressions;

namespace ShelterPlan.Tests.Downloads;

/// <summary>What a run wrote, to set beside what it wrote on another system.</summary>
internal static class Results
{
    public static void AssertSame(string expected, string actual)
    {
        var files = Texts(expected);
        Assert.NotEmpty(files);
        Assert.Equal(files, Texts(actual));
    }

    /// <summary>Without what only tells the time: a run's seconds, and the dates of a zip's entries.</summary>
    private static SortedDictionary<string, string> Texts(string folder)
    {
        var texts = new SortedDictionary<string, string>(StringComparer.Ordinal);
        foreach (var file in Directory.GetFiles(folder, "*", SearchOption.AllDirectories))
        {
            var name = Path.GetRelativePath(folder, file);
            if (Path.GetExtension(file) is not (".xlsx" or ".zip"))
            {
                texts[name] = Regex.Replace(File.ReadAllText(file), "(?i)\"seconds\": ?[0-9.E-]+", "");
                continue;
            }

            using var zip = ZipFile.OpenRead(file);
            foreach (var entry in zip.Entries)
            {
                using var text = new StreamReader(entry.Open());
                texts[$"{name}/{entry.FullName}"] = text.ReadToEnd();
            }
        }

        return texts;
    }
}
