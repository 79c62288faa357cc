using ShelterPlan.Core.Planning;
using ShelterPlan.Core.Populations;

namespace ShelterPlan.Core.Simulation;

/// <summary>What a simulation is asked.</summary>
/// <param name="Search">The seed and threads, and the gap of the plans with foresight.</param>
/// <param name="Replications">The draws of youth, in a case with a population.</param>
/// <param name="Foresight">
/// How many of them are planned with foresight too. Null for as many as suit the case's size.
/// </param>
/// <param name="Admission">How beds are given out.</param>
/// <param name="TurnAway">Whether a youth who can wait no longer gets nothing, in place of an overflow bed.</param>
internal sealed record SimulationSettings(
    PlanOptions Search,
    int Replications,
    int? Foresight,
    AdmissionPolicy Admission,
    bool TurnAway
)
{
    /// <summary>With no overflow, what differs from one replication to the next.</summary>
    public Uncertainty Uncertainty { get; init; } = Uncertainty.Figures;

    /// <summary>With no overflow, the days of warm-up in place of the case's own or of one that is added.</summary>
    public int? WarmUp { get; init; }

    /// <summary>
    /// With overflow, whether the period's end cuts stays as it does a plan's, however long the windows.
    /// </summary>
    public bool CutsStays { get; init; }
}
