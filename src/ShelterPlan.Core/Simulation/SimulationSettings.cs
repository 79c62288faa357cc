using ShelterPlan.Core.Planning;

namespace ShelterPlan.Core.Simulation;

/// <summary>How the days are lived.</summary>
/// <param name="Search">The seed and threads, and the gap of the plans with foresight.</param>
/// <param name="Replications">The draws of youth, in a case with a population.</param>
/// <param name="Foresight">How many of them are planned with foresight too.</param>
/// <param name="Desk">How beds are given out.</param>
/// <param name="TurnAway">Whether a youth who can wait no longer gets nothing, in place of an overflow bed.</param>
internal sealed record SimulationSettings(
    PlanOptions Search,
    int Replications,
    int Foresight,
    DeskRules Desk,
    bool TurnAway
);
