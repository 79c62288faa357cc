namespace ShelterPlan.Core.Simulation;

/// <summary>How a shelter is chosen among those that accept a youth and have a bed.</summary>
public enum Policy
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
