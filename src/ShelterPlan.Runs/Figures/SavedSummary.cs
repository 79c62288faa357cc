using System.Text.Json.Nodes;

namespace ShelterPlan.Runs.Figures;

/// <summary>What a comparison needs of a run that was saved, by this release or an earlier one.</summary>
internal sealed class SavedSummary(byte[] summaryFile)
{
    private readonly JsonNode summary = JsonNode.Parse(summaryFile)!;

    public int? Seed => (int?)summary["seed"];

    public int HorizonDays => (int)summary["horizon_days"]!;

    /// <summary>Whether a simulation had no overflow. Null for any other run.</summary>
    public bool? TurnsAway => (bool?)summary["turn_away"];

    /// <summary>Null if the run has no such figure.</summary>
    public double? this[KeyFigure figure]
    {
        get
        {
            if (summary[KeyFigures.SummaryKey] is { } figures)
            {
                return (double?)figures[figure.Key]?["value"];
            }

            return (double?)InEarlierRelease(figure) is { } value ? figure.Rounded(value) : null;
        }
    }

    /// <summary>
    /// Up to 0.3.0, each kind of run kept its figures in places of its own. Those can no longer change.
    /// </summary>
    private JsonNode? InEarlierRelease(KeyFigure figure)
    {
        if (summary[figure.Key] is JsonValue atTop)
        {
            return atTop;
        }

        var ofDraws = summary["scenarios"]?[0] ?? summary["measures"] ?? summary["fresh"]?["built"];
        var withRange = ofDraws?[figure.Key] ?? summary["fresh"]?[figure.Key];
        if (withRange is not null)
        {
            return withRange["mean"];
        }

        // A plan counted its beds by source.
        return figure.Key switch
        {
            "peak_overflow_beds" => summary["peak_beds"]?["overflow"],
            "overflow_bed_nights" => summary["bed_nights"]?["overflow"],
            "unmet_bed_youth" => summary["bed_youth"]?["unmet"],
            _ => null,
        };
    }
}
