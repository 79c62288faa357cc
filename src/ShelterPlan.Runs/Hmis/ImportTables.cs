using ShelterPlan.Core;
using ShelterPlan.Files.Hmis;
using ShelterPlan.Reports;

namespace ShelterPlan.Runs;

/// <summary>The tables of an import, for its report and its files.</summary>
internal static class ImportTables
{
    public static Table Shelters(HmisImport import) =>
        new Columns<ShelterLine>
        {
            { "Shelter", line => line.IsFamilyUnits ? $"{line.Name} (family units)" : line.Name },
            { Heading.Tenths("Beds listed"), line => line.Listed is { } listed ? Math.Round(listed, 2) : null },
            { Heading.Tenths("Beds that youth can have"), line => Math.Round(line.ForYouth, 2) },
            { "Why not the rest", WhyNot },
            { Heading.Count("Youth nights"), line => line.YouthNights },
            { Heading.Count("Other residents' nights"), line => line.OtherNights },
            { Heading.Count("Nights over capacity"), line => line.NightsOver },
        }.ToTable("Shelters", import.Shelters.OrderByDescending(line => line.IsInCase));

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
        new Columns<ImportWarning>
        {
            { "Warning", warning => warning.Text },
            { Heading.Count("Bed nights"), warning => warning.Nights },
            { "Projects", warning => ImportWarning.Listed(warning.Projects) },
            { "Where to look", WhereToLook },
            { "What to do", warning => warning.Doubt.Remedy },
        }.ToTable("Warnings", import.Account.Warnings);

    public static Table WarningsFile(HmisImport import) =>
        new Columns<ImportWarning>
        {
            { "file", warning => warning.Doubt.File },
            { "warning", warning => warning.Text },
            { "count", warning => warning.Count },
            { "first_rows", warning => string.Join(' ', warning.Rows) },
            { "remedy", warning => warning.Doubt.Remedy },
            { "nights", warning => warning.Nights },
            { "projects", warning => string.Join("; ", warning.Projects) },
        }.ToTable("warnings", import.Account.Warnings);

    private static string WhyNot(ShelterLine line) =>
        line.Remark ?? string.Join("; ", line.Withheld.Select(part => $"{Places(part.Places)} {part.Why}"));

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
