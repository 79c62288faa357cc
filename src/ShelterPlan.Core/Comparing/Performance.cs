using ShelterPlan.Core.Investment;
using ShelterPlan.Core.Sizing;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Comparing;

/// <summary>What becomes of youth under one mix with one set of beds, on the validation sample.</summary>
/// <param name="Beds">The beds that were added or closed, on the days that they were simulated from.</param>
/// <param name="Breakdown">The means.</param>
/// <param name="TurnedAway">The youth who are turned away in each replication.</param>
/// <param name="InSinglePeriods">The share turned away in nine periods of ten.</param>
internal sealed record Performance(
    Buildout Beds,
    Breakdown Breakdown,
    PairedSample TurnedAway,
    PredictionInterval InSinglePeriods
)
{
    /// <summary>In the whole period. Null unless the case has appointments.</summary>
    public double? VisitsReferredOut { get; init; }

    public double Share => Breakdown.Requests.TurnedAwayShare;

    /// <summary>Those who are turned away, of all who ask.</summary>
    public Ratio Counts => new(Breakdown.Requests.TurnedAway, Breakdown.Requests.Asked);

    /// <summary>
    /// The youth whom a variant of this turns away, from the first few replications. Those are kinder or harsher than
    /// all of them, and by about as much for the variant as for this (a control variate).
    /// </summary>
    public Ratio Corrected(Evaluation few)
    {
        var harshness = TurnedAway.MeanOfFirst(few.Draws) - TurnedAway.Mean;
        var own = few.TurnedAway;
        var weight = TurnedAway.Mean > own.Part ? own.Part / TurnedAway.Mean : 1;
        return own with { Part = Math.Max(0, own.Part - (weight * harshness)) };
    }
}
