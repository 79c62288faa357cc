using ShelterPlan.Core.Cases;

namespace ShelterPlan.Files.Imports.Hmis;

/// <summary>The nights that an import covers: those of the export, narrowed by the user.</summary>
internal sealed record ExportPeriod(NightRange Chosen, NightRange Whole)
{
    public static ExportPeriod Read(ExportFiles files, ExportSettings options, HashSet<string> exportIds)
    {
        var export = ReadRow(files, options, exportIds);
        var period = new NightRange(
            options.From?.DayNumber ?? export?.Start ?? 0,
            options.To?.DayNumber ?? export?.End ?? 0
        );
        if (!files.Problems.HasErrors && FaultOf(period, export) is { } fault)
        {
            files
                .Problems.At("Export.csv")
                .Error(
                    null,
                    null,
                    fault,
                    $"Choose the period with {Mention.Option("from")} and {Mention.Option("to")}."
                );
        }

        if (export?.IsPartial == true)
        {
            files.Account.Warn(HmisWarnings.Partial);
        }

        if (export?.Made < period.Last)
        {
            files.Account.Warn(HmisWarnings.MadeEarly(Text(export.Made)));
        }

        var whole = new NightRange(export?.Start ?? period.First, export?.End ?? period.Last);
        return new ExportPeriod(files.Problems.HasErrors ? new NightRange(1, 1) : period, whole);
    }

    /// <summary>Null unless the rows that the enrollments belong to agree on a period.</summary>
    private static ExportRow? ReadRow(ExportFiles files, ExportSettings options, HashSet<string> exportIds)
    {
        var rows = new List<ExportRow>();
        var isNeeded = options.From is null || options.To is null;
        using var file = files.Open("Export", isNeeded, "ExportID", "ExportStartDate", "ExportEndDate");
        while (file?.Next() == true)
        {
            rows.Add(
                new ExportRow(
                    file.Text("ExportID"),
                    options.From is null ? file.Date("ExportStartDate") : file.DateOrNone("ExportStartDate"),
                    options.To is null ? file.Date("ExportEndDate") : file.DateOrNone("ExportEndDate"),
                    file.DateOrNone("ExportDate"),
                    HoldsOnlyChanges(file)
                )
            );
        }

        if (rows.Count > 1)
        {
            rows.RemoveAll(row => !exportIds.Contains(row.Id));
        }

        return rows.DistinctBy(row => (row.Start, row.End)).Count() == 1 ? rows[0] : null;
    }

    // HUD calls these an "updated" period and a "delta refresh".
    private static bool HoldsOnlyChanges(ExportFile file) =>
        file.NumberOrNone("ExportPeriodType") == 1 || file.NumberOrNone("ExportDirective") == 1;

    private static string? FaultOf(NightRange period, ExportRow? export)
    {
        if (period.First == 0 || period.Last == 0)
        {
            return "No single row gives the period of these enrollments.";
        }

        if (period.First < export?.Start || period.Last > export?.End)
        {
            var known = $"from {Text(export.Start)} to {Text(export.End)}";
            return $"The export runs {known}, and knows nothing of other nights.";
        }

        if (period.Nights == 0)
        {
            return "The period ends before it starts.";
        }

        return period.Nights > Limits.HorizonDays
            ? $"The period is longer than the limit of {Limits.HorizonDays} days."
            : null;
    }

    private static string Text(int? day) => NightRange.Text(day ?? 0);

    private sealed record ExportRow(string Id, int? Start, int? End, int? Made, bool IsPartial);
}
