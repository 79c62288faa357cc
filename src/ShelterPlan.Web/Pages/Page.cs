using Microsoft.AspNetCore.Components;
using ShelterPlan.Reports;

namespace ShelterPlan.Web.Pages;

/// <summary>Sends components as HTML.</summary>
internal static class Page
{
    // The content security policy allows no inline style, so the script applies the sizes of bars from this attribute.
    public static IResult Of<TView>(object model, int status = StatusCodes.Status200OK)
        where TView : IComponent =>
        Results.Text(
            Html.Render<TView, object>(model).Replace(" style=\"", " data-style=\"", StringComparison.Ordinal),
            "text/html; charset=utf-8",
            statusCode: status
        );

    public static string When(DateTimeOffset time) => time.ToString("MMM d, yyyy, HH:mm", CultureInfo.InvariantCulture);

    /// <summary>A table's name in a sentence's words.</summary>
    public static string Label(string table) =>
        table switch
        {
            "organizations" => "Shelters and providers",
            "offers" => "Beds, capacity and prices",
            "eligibility" => "Eligibility rules",
            "roles" => "Staff roles",
            "grants" => "Beds that end",
            "population" => "Arrivals and stays",
            "attributes" => "Who arrives",
            "stays" => "Observed stays",
            "demand" => "What they need",
            "patterns" => "How often",
            "doors" => "Where youth ask first",
            "ranges" => "How sure the figures are",
            "options" => "Prices of options",
            "additions" => "Beds and staff to add",
            "sites" => "New shelters",
            "phases" => "Phases and budgets",
            "baseline" => "As recorded",
            "origin" => "What the import wrote",
            _ => Words.Capital(table),
        };
}
