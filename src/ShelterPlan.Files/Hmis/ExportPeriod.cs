using ShelterPlan.Core.Cases;

namespace ShelterPlan.Files.Hmis;

/// <summary>The nights that an import covers: those of the export, narrowed by the user.</summary>
internal static class ExportPeriod
{
    private const string File = "Export.csv";

    public static (int First, int Last) Read(
        ExportFiles files,
        ImportOptions options,
        HashSet<string> exportIds,
        ImportAccount account
    )
    {
        var rows = new List<(string Id, int? Start, int? End, int? Made, bool IsPartial)>();
        using (
            var file = files.Open(
                "Export",
                options.From is null || options.To is null,
                "ExportID",
                "ExportStartDate",
                "ExportEndDate"
            )
        )
        {
            while (file?.Next() == true)
            {
                var isPartial = file.Number("ExportPeriodType") == 1 || file.Number("ExportDirective") == 1;
                rows.Add(
                    (
                        file.Text("ExportID"),
                        file.Date("ExportStartDate"),
                        file.Date("ExportEndDate"),
                        file.Date("ExportDate", mayBeJunk: true),
                        isPartial
                    )
                );
            }
        }

        rows = rows.Count > 1 ? rows.FindAll(r => exportIds.Contains(r.Id)) : rows;
        var export = rows.DistinctBy(r => (r.Start, r.End)).Count() == 1 ? rows[0] : default;
        var (first, last) = (options.From?.DayNumber ?? export.Start ?? 0, options.To?.DayNumber ?? export.End ?? 0);
        var fault =
            files.Problems.HasErrors ? null
            : first == 0 || last == 0 ? "No single row gives the period of these enrollments."
            : first < export.Start || last > export.End
                ? $"The export runs from {Text(export.Start)} to {Text(export.End)}, and knows nothing of other nights."
            : last < first ? "The period ends before it starts."
            : last - first >= Limits.HorizonDays ? $"The period is longer than the limit of {Limits.HorizonDays} days."
            : null;
        if (fault is not null)
        {
            files.Problems.At(File).Error(null, null, fault, "Choose the period with --from and --to.");
        }

        if (export.IsPartial)
        {
            account.Warn(
                File,
                "The export is marked as partial: it holds only records that changed, so stays are missing.",
                "Export again as a full refresh of a reporting period."
            );
        }

        if (export.Made < last)
        {
            account.Warn(
                File,
                $"The export was made on {Text(export.Made)}, before its period ends. Stays that were open then count to the end, and no later arrivals are known.",
                $"Give --to {Text(export.Made)}."
            );
        }

        return files.Problems.HasErrors ? (1, 1) : (first, last);
    }

    private static string Text(int? day) =>
        DateOnly.FromDayNumber(day ?? 0).ToString("O", CultureInfo.InvariantCulture);
}
