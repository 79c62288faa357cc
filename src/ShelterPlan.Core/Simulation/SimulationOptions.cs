using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Planning;

namespace ShelterPlan.Core.Simulation;

/// <summary>How a shelter is chosen among those that accept a youth and have a bed.</summary>
internal enum Policy
{
    /// <summary>The one with the most beds free.</summary>
    MostFree,

    /// <summary>
    /// The one that has accepted the fewest of the youth seen so far, which keeps open doors for those who have few.
    /// </summary>
    MostRestrictive,

    /// <summary>As <see cref="MostFree"/>, but each shelter holds its last beds for a priority group.</summary>
    Reserve,
}

/// <summary>
/// How the days are lived. <c>Search</c> holds the seed and threads, and the gap of the plans with foresight.
/// </summary>
internal sealed record SimulationOptions(PlanOptions Search)
{
    public int Replications { get; init; } = 200;

    /// <summary>How many of the replications are planned with foresight too.</summary>
    public int Foresight { get; init; } = 20;

    public Policy Policy { get; init; }

    /// <summary>Those who go first in the queue, and for whom beds are held.</summary>
    public YouthGroup? Priority { get; init; }

    /// <summary>The beds that each shelter holds under <see cref="Policy.Reserve"/>.</summary>
    public int Reserve { get; init; } = 1;

    /// <summary>The most days that a youth waits for a bed, if the window would allow more.</summary>
    public int? Patience { get; init; }

    /// <summary>Whether a youth who can wait no longer gets nothing, in place of an overflow bed.</summary>
    public bool TurnAway { get; init; }
}
