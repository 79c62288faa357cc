using ShelterPlan.Core;
using ShelterPlan.Files.Imports;
using ShelterPlan.Files.Results;
using ShelterPlan.Reports;

namespace ShelterPlan.Runs.Imports;

/// <summary>The tables of an import, for its report and its files.</summary>
internal static class ImportTables
{
    /// <summary>The files that <see cref="AddFiles"/> may write.</summary>
    public static readonly string[] FileNames = ["account.csv", "warnings.csv", "shelters.csv", "columns.csv"];

    /// <summary>The files that scripts read. <paramref name="rows"/> is what the records' rows are called.</summary>
    public static void AddFiles(OutputFolder folder, Import import, string rows)
    {
        folder.Add(Rows(import, "account") with { Headings = ["reason", "use", rows] });
        folder.Add(WarningsFile(import));
        folder.Add(
            Shelters(import) with
            {
                Name = "shelters",
                Headings =
                [
                    "shelter",
                    "beds_listed",
                    "beds_for_youth",
                    "why_not",
                    "youth_nights",
                    "other_nights",
                    "nights_over_capacity",
                ],
            }
        );
        if (import.Columns.Count > 0)
        {
            folder.Add(Columns(import) with { Name = "columns", Headings = ["column", "role", "why"] });
        }
    }

    public static Table Shelters(Import import) =>
        new Columns<ShelterLine>
        {
            { "Shelter", line => line.IsFamilyUnits ? $"{line.Name} (family units)" : line.Name },
            { Heading.Tenths("Beds listed"), line => line.Listed is { } listed ? Math.Round(listed, 2) : null },
            { Heading.Tenths("Beds that youth can have"), line => Math.Round(line.ForYouth, 2) },
            { import.Shelters.Exists(line => line.Unavailable.Count > 0) ? "Why not the rest" : "Note", WhyNot },
            { Heading.Count("Youth nights"), line => line.YouthNights },
            { Heading.Count("Other residents' nights"), line => line.OtherNights },
            { Heading.Count("Nights over capacity"), line => line.NightsOver },
        }.ToTable("Shelters", import.Shelters.OrderByDescending(line => line.IsInCase));

    public static Table Rows(Import import, string name) =>
        new Columns<OutcomeCount>
        {
            { "Reason", count => count.Outcome.Reason },
            { "Use", count => count.Outcome.Use },
            { Heading.Count(name), count => count.Rows },
        }.ToTable(name, import.Account.Counts);

    public static Table Columns(Import import) =>
        new Columns<ColumnUse>
        {
            { "Column", column => column.Heading },
            { "Read as", column => column.Role ?? "not read" },
            { "Why", column => column.Why },
        }.ToTable("Columns", import.Columns.OrderBy(column => column.Role is null));

    public static Table Warnings(Import import) =>
        new Columns<ImportWarning>
        {
            { "Warning", warning => warning.Text },
            {
                Heading.Count("Bed nights"),
                warning => warning.Nights == 0 && warning.BearsOnCase ? null : warning.Nights
            },
            { "Projects", warning => ImportWarning.Listed(warning.Projects) },
            { "Where to look", WhereToLook },
            { "What to do", warning => warning.Type.Remedy },
        }.ToTable("Warnings", import.Account.Warnings);

    private static Table WarningsFile(Import import) =>
        new Columns<ImportWarning>
        {
            { "file", warning => warning.Type.File },
            { "warning", warning => warning.Text },
            { "count", warning => warning.Count },
            { "first_rows", warning => string.Join(' ', warning.Rows) },
            { "remedy", warning => warning.Type.Remedy.ToString() },
            { "nights", warning => warning.Nights },
            { "projects", warning => string.Join("; ", warning.Projects) },
        }.ToTable("warnings", import.Account.Warnings);

    private static string WhyNot(ShelterLine line) =>
        line.Remark ?? string.Join("; ", line.Unavailable.Select(part => $"{Places(part.Places)} {part.Why}"));

    // A tenth is kept at any size, so that the parts add up to the beds that are listed.
    private static string Places(double mean) =>
        mean < 10 ? Words.Mean(mean) : mean.ToString("#,0.#", CultureInfo.InvariantCulture);

    private static string WhereToLook(ImportWarning warning)
    {
        if (warning.Rows.Count == 0)
        {
            return warning.Type.File;
        }

        var rows = warning.Count == 1 ? "row" : $"{Words.Count(warning.Count)} rows, such as";
        return $"{warning.Type.File}: {rows} {string.Join(", ", warning.Rows)}";
    }
}
