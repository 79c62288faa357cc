using System.Text.Json.Nodes;
using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Imports.Forward;
using ShelterPlan.Reports;

namespace ShelterPlan.Runs.Imports;

/// <summary>What an import says of the years that its case covers.</summary>
internal sealed class ForwardWords(ForwardCase forward)
{
    private readonly CaseTables tables = forward.Tables;
    private readonly Words words = new(forward.Tables);

    /// <summary>The first page's sentences.</summary>
    public IEnumerable<string?> Briefly()
    {
        var years = Words.Count(Years.Of(tables).Length, "year");
        var from = tables.StartDate is null ? "" : $" from {words.Day(1)}";
        var before = tables.Population!.Growth == 0 ? "" : " before the trend";
        var basis = forward.IsOfLastYear ? $"{before}, as in the last year of the records" : before;
        return
        [
            $"The plan covers {years}{from}.",
            $"It has the latest {words.Beds(forward.Beds.Total)} that youth can have, "
                + $"and {Words.Count(forward.YearlyArrivals)} youth who ask in a year{basis}.",
            forward.OfTrend,
        ];
    }

    /// <summary>What the analyst is told besides.</summary>
    public Message Paragraph()
    {
        var seasons = tables.Population!.Seasons.IsEmpty ? null : "The case has the seasons of the records.";
        var start = forward.Residents is { } residents
            ? $"The plan starts with the {Words.Count(residents.Values.Sum())} youth who were last in shelter."
            : "The plan starts with the beds as full as they usually are.";
        return Message.Join(
            seasons,
            forward.Beds.OfClosed,
            start,
            forward.Trend != 0 && tables.Population.Growth == 0
                ? (Message)$"To carry the trend on, give {Mention.Option("trend")}."
                : null
        );
    }

    public JsonObject ToJson() =>
        new()
        {
            ["from"] = tables.StartDate?.ToString("O", CultureInfo.InvariantCulture),
            ["years"] = Years.Of(tables).Length,
            ["arrivals_per_year"] = Math.Round(forward.YearlyArrivals, 1),
            ["trend"] = forward.Trend,
            ["trend_used"] = tables.Population!.Growth != 0,
            ["beds"] = forward.Beds.Total,
            ["residents"] = forward.Residents?.Values.Sum(),
        };
}
