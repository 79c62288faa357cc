using System.Text.Json.Nodes;
using ShelterPlan.Files;
using ShelterPlan.Files.Hmis;
using ShelterPlan.Files.Results;
using ShelterPlan.Reports;

namespace ShelterPlan.Jobs;

/// <summary>Writes the account of an HMIS import.</summary>
internal static class ImportJob
{
    public static Report Write(HmisImport import, ImportOptions options, Job job)
    {
        using var folder = new OutputFolder(job.Folder);
        return job.Publish(folder, new ImportReport(import, options).Build, () =>
        {
            folder.Add(
                ImportTables.Enrollments(import) with
                {
                    Name = "account",
                    Headings = ["reason", "use", "enrollments"],
                }
            );
            folder.Add(ImportTables.WarningsFile(import));
            folder.Add(
                ImportTables.Shelters(import) with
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
            return Json.Summary("import", import.Tables, CaseWriter.Hash(import.Tables), 1)
                .With(
                    new JsonObject
                    {
                        ["hmis_version"] = $"FY{import.Version}",
                        ["enrollments"] = import.Account.Fates.Sum(),
                        ["youth"] = import.People,
                        ["stays"] = import.Stays,
                        ["bed_nights"] = import.Nights,
                        ["most_in_one_night"] = import.Nightly.Max(),
                        ["fitted_bed_nights"] = import.Fit is { } fit
                            ? Math.Round(fit.Drawn.Sum(night => night.Mean))
                            : null,
                    }
                );
        });
    }
}
