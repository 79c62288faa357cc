namespace ShelterPlan.Core.Cases;

/// <summary>
/// A kind of staff. One full-time person has either <see cref="WeeklyHours"/> or a <see cref="Caseload"/>, and costs
/// <c>YearlyCost</c>. Roles change no plan: they only count its appointments in people.
/// </summary>
public sealed record Role(string Name, double YearlyCost)
{
    /// <summary>The hours of visits that one gives in a week.</summary>
    public double? WeeklyHours { get; init; }

    /// <summary>The youth whom one serves at a time.</summary>
    public double? Caseload { get; init; }
}
