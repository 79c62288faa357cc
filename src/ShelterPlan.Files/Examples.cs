using ShelterPlan.Core;
using ShelterPlan.Core.Cases.Checks;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files;

/// <summary>The example cases, which are built into the assembly with their notes and sources.</summary>
internal static class Examples
{
    private static readonly Resource[] Files =
    [
        .. typeof(Examples).Assembly.GetManifestResourceNames().Select(name => new Resource(name)),
    ];

    public static string[] All { get; } = [.. Files.Select(f => f.Example).Distinct().Order(StringComparer.Ordinal)];

    public static List<RawTable> Raw(string example) =>
        [.. Files.Where(f => f.Example == example).Select(f => CsvCursor.Table(f.Table, $"{f.Table}.csv", f.Open))];

    public static IEnumerable<Table> Tables(string example) =>
        Raw(example).Select(raw => TypedTables.Of(TypedTables.Cells(raw, new ProblemList())!));

    public static void Write(string example, string path) => CaseWriter.Write(path, Tables(example));

    /// <summary>A file that is built in, under a name such as examples/nyc/offers.csv.</summary>
    private sealed record Resource(string Name)
    {
        public string Example => Name.Split('/', '\\')[1];

        public string Table => Path.GetFileNameWithoutExtension(Name.Split('/', '\\')[2]);

        public Stream Open() => typeof(Examples).Assembly.GetManifestResourceStream(Name)!;
    }
}
