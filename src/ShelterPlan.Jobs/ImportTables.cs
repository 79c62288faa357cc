using ShelterPlan.Core;
using ShelterPlan.Files.Hmis;
using ShelterPlan.Reports;

namespace ShelterPlan.Jobs;

/// <summary>The tables of an import, for its report and its files.</summary>
internal static class ImportTables
{
    public static Table Shelters(HmisImport import) =>
        new(
            "Shelters",
            [
                "Shelter",
                Heading.Tenths("Beds listed"),
                Heading.Tenths("Beds that youth can have"),
                "Why not the rest",
                Heading.Count("Youth nights"),
                Heading.Count("Other residents' nights"),
                Heading.Count("Nights over capacity"),
            ],
            import
                .Shelters.OrderByDescending(line => line.IsInCase)
                .Select(line =>
                    new object?[]
                    {
                        line.IsFamilyUnits ? $"{line.Name} (family units)" : line.Name,
                        line.Listed is { } listed ? Math.Round(listed, 2) : null,
                        Math.Round(line.ForYouth, 2),
                        line.Remark
                            ?? string.Join("; ", line.Withheld.Select(part => $"{Places(part.Places)} {part.Why}")),
                        line.YouthNights,
                        line.OtherNights,
                        line.NightsOver,
                    }
                )
        );

    public static Table Enrollments(HmisImport import)
    {
        var rows = new List<object?[]>();
        foreach (var fate in Enum.GetValues<Fate>().Where(fate => import.Account.Fates[(int)fate] > 0))
        {
            var text = ImportAccount.Describe(fate);
            rows.Add([text.Reason, text.Use, import.Account.Fates[(int)fate]]);
        }

        return new Table("Enrollments", ["Reason", "Use", Heading.Count("Enrollments")], rows);
    }

    public static Table Warnings(HmisImport import) =>
        new(
            "Warnings",
            ["Warning", Heading.Count("Bed nights"), "Projects", "Where to look", "What to do"],
            import.Account.Warnings.Select(warning =>
                new object?[]
                {
                    warning.Text,
                    warning.Nights,
                    warning.Projects.Count == 0 ? "" : ImportWarning.Listed(warning.Projects),
                    WhereToLook(warning),
                    warning.Doubt.Remedy,
                }
            )
        );

    public static Table WarningsFile(HmisImport import) =>
        new(
            "warnings",
            ["file", "warning", "count", "first_rows", "remedy", "nights", "projects"],
            import.Account.Warnings.Select(warning =>
                new object?[]
                {
                    warning.Doubt.File,
                    warning.Text,
                    warning.Count,
                    string.Join(' ', warning.Rows),
                    warning.Doubt.Remedy,
                    warning.Nights,
                    string.Join("; ", warning.Projects),
                }
            )
        );

    // A tenth is kept at any size, so that the parts add up to the beds that are listed.
    private static string Places(double mean) =>
        mean < 10 ? Words.Mean(mean) : mean.ToString("#,0.#", CultureInfo.InvariantCulture);

    private static string WhereToLook(ImportWarning warning)
    {
        if (warning.Rows.Count == 0)
        {
            return warning.Doubt.File;
        }

        var rows = warning.Count == 1 ? "row" : $"{Words.Count(warning.Count)} rows, such as";
        return $"{warning.Doubt.File}: {rows} {string.Join(", ", warning.Rows)}";
    }
}
