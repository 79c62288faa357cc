using ShelterPlan.Core;
using ShelterPlan.Files.Results;
using ShelterPlan.Reports;
using ShelterPlan.Runs;
using ShelterPlan.Runs.Figures;
using ShelterPlan.Web.Storage;

namespace ShelterPlan.Web;

/// <summary>What a saved plan says of services and staff. Its own headline is about beds.</summary>
internal static class ServiceAnswer
{
    /// <summary>Null for any other run, and for a plan with nothing but beds.</summary>
    public static string? Of(Workspace workspace, SavedRun run)
    {
        if (!run.HasReport || run.Request.Definition != PlanRun.Definition)
        {
            return null;
        }

        var figures = new SavedSummary(workspace.File(run.Id, OutputFolder.Summary));
        if (figures[KeyFigure.ServiceHours] is not { } hours)
        {
            return null;
        }

        var period = Words.Count(figures.HorizonDays, "day");
        var services =
            hours == 0
                ? "Today's appointments are enough for the youth whom shelters can serve."
                : $"Over {period}, youth need {Words.Count(hours, "more hour")} of services than shelters give today.";
        if (
            figures[KeyFigure.StaffShort] is not { } usual
            || figures[KeyFigure.StaffShortBusy] is not ({ } busy and > 0)
        )
        {
            return services;
        }

        return $"{services} To give it all themselves, shelters need {Numerals.Of(usual, "#,0.0")} more full-time "
            + $"staff, or {Numerals.Of(busy, "#,0.0")} in busy weeks.";
    }
}
