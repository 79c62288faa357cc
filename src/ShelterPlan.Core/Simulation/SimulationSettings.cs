using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Planning;

namespace ShelterPlan.Core.Simulation;

/// <summary>How the days are lived.</summary>
/// <param name="Search">The seed and threads, and the gap of the plans with foresight.</param>
/// <param name="Replications">The draws of youth, in a case with a population.</param>
/// <param name="Foresight">How many of them are planned with foresight too.</param>
/// <param name="Policy">How a shelter is chosen.</param>
/// <param name="Priority">Those who go first in the queue, and for whom beds are held.</param>
/// <param name="Reserve">The beds that each shelter holds under <see cref="Policy.Reserve"/>.</param>
/// <param name="Patience">The most days that a youth waits for a bed, if the window would allow more.</param>
/// <param name="TurnAway">Whether a youth who can wait no longer gets nothing, in place of an overflow bed.</param>
internal sealed record SimulationSettings(
    PlanOptions Search,
    int Replications,
    int Foresight,
    Policy Policy,
    YouthGroup? Priority,
    int Reserve,
    int? Patience,
    bool TurnAway
);
