using ShelterPlan.Core.Outcomes;
using ShelterPlan.Core.Plans;

namespace ShelterPlan.Core.Simulation;

/// <summary>One shelter over the period.</summary>
internal sealed record ShelterNights(string Name, Occupancy Occupancy, BySource Nights);

/// <summary>The figures of one simulated draw of youth.</summary>
internal sealed record Replication
{
    public required Requests Requests { get; init; }
    public required Dictionary<Measure, double> Measures { get; init; }

    /// <summary>
    /// By night, who slept where. Unmet counts those with no bed: waiting, turned away or accepted nowhere.
    /// </summary>
    public required BySource[] Nights { get; init; }

    public required List<ShelterNights> Shelters { get; init; }
    public required List<GroupOutcome> Groups { get; init; }

    /// <summary>None unless the case counts its types of bed apart.</summary>
    public required List<BedTypeTotals> BedTypes { get; init; }

    /// <summary>By service, the youth whom it turned away.</summary>
    public required double[] TurnedAwayFrom { get; init; }

    /// <summary>The visits that the case's staff had no slot for, whether they were given elsewhere or unmet.</summary>
    public long VisitsReferredOut { get; init; }

    /// <summary>Null unless the case has pathways.</summary>
    public Flows? Flows { get; init; }

    /// <summary>Every night and visit. Null unless it was asked for.</summary>
    public Plan? Visits { get; init; }
}
