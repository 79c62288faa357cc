using ShelterPlan.Core;
using ShelterPlan.Core.Cases.Checks;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files;

/// <summary>The example cases, which are built into the assembly with their notes and sources.</summary>
internal static class Examples
{
    private static readonly (string Example, string Table, string Resource)[] Files =
    [
        .. typeof(Examples)
            .Assembly.GetManifestResourceNames()
            .Select(name => (Parts: name.Split('/', '\\'), Name: name))
            .Select(r => (r.Parts[1], Path.GetFileNameWithoutExtension(r.Parts[2]), r.Name)),
    ];

    public static string[] All { get; } = [.. Files.Select(f => f.Example).Distinct().Order(StringComparer.Ordinal)];

    public static List<RawTable> Raw(string example) =>
        [
            .. Files
                .Where(f => f.Example == example)
                .Select(f =>
                    CsvCursor.Table(f.Table, $"{f.Table}.csv", () =>
                        typeof(Examples).Assembly.GetManifestResourceStream(f.Resource)!
                    )
                ),
        ];

    public static IEnumerable<Table> Tables(string example) =>
        Raw(example).Select(raw => TypedTables.Of(TypedTables.Cells(raw, new ProblemList())!));
}
