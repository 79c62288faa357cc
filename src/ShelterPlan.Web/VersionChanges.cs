using ShelterPlan.Core.Cases;
using ShelterPlan.Files;
using ShelterPlan.Files.Schema;
using ShelterPlan.Reports;
using ShelterPlan.Web.Pages;
using ShelterPlan.Web.Storage;

namespace ShelterPlan.Web;

/// <summary>Says in a few sentences how one version of a case differs from the one before it.</summary>
internal static class VersionChanges
{
    private const int MostTold = 4;
    private const int LongestValue = 40;

    public static List<string> Between(SavedCase earlier, SavedCase later)
    {
        var differences = CaseSchema
            .All.Where(schema => !earlier.Table(schema.Name).IsSameAs(later.Table(schema.Name)))
            .SelectMany(schema => TableDifferences.Between(earlier.Table(schema.Name), later.Table(schema.Name)))
            .ToList();
        if (differences.Count == 0)
        {
            return ["No value changed."];
        }

        List<string> told = [.. differences.Take(MostTold).Select(one => $"{Page.Label(one.Table)}: {Tell(one)}.")];
        var rest = differences.Count - MostTold;
        if (rest > 0)
        {
            told.Add($"There {(rest == 1 ? "is" : "are")} {Words.Count(rest, "more change")}.");
        }

        return told;
    }

    private static string Tell(Difference difference)
    {
        static string Shown(string? value) => value is null ? "empty" : Names.Printable(value, LongestValue);

        var change = $"went from {Shown(difference.First)} to {Shown(difference.Second)}";
        return difference switch
        {
            // Rows of single youth are only counted.
            { Column: "" } => difference.Row,
            { Column: Difference.WholeRow, First: null } => $"“{difference.Row}” was added",
            { Column: Difference.WholeRow } => $"“{difference.Row}” was removed",
            { Table: "settings" or "population" } => $"{difference.Row} {change}",
            _ => $"the {difference.Column} of “{difference.Row}” {change}",
        };
    }
}
