using ShelterPlan.Core.Populations;
using ShelterPlan.Core.Simulation;

namespace ShelterPlan.Core.Sizing;

/// <summary>What the beds must achieve. Each is a share, and one that is null is not asked for.</summary>
internal sealed record Targets
{
    public double? TurnAway { get; init; }

    /// <summary>The attributes for each of whose values the targets on youth must hold too.</summary>
    public IReadOnlyList<string> Each { get; init; } = [];

    /// <summary>The share of single periods in which each target must hold. Null for the share over many.</summary>
    public double? Confidence { get; init; }

    /// <summary>The days within which <see cref="WaitShare"/> of the youth must have a bed.</summary>
    public int? MaxWait { get; init; }

    public double WaitShare { get; init; }

    /// <summary>The most that youth may fill of the beds that are free for them.</summary>
    public double? Occupancy { get; init; }

    /// <summary>A target for single periods must also allow for a period's level of demand.</summary>
    public Uncertainty Uncertainty => Confidence is null ? Uncertainty.Figures : Uncertainty.Level;

    /// <summary>
    /// The share that the answer is about. Where youth wait until they have a bed, hardly any is turned away.
    /// </summary>
    public TargetType Leading => TurnAway is null && MaxWait is not null ? TargetType.Late : TargetType.TurnedAway;
}

/// <summary>What sizing is asked, and how.</summary>
internal sealed record SizingSettings(Targets Targets, AdmissionPolicy Admission, int Seed, int Threads)
{
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>The first day on which the targets must hold. When the first orders can be ready, if missing.</summary>
    public int? FromDay { get; init; }

    /// <summary>The daily price of a bed where the case has none.</summary>
    public double? BedCost { get; init; }

    /// <summary>The days of warm-up, in place of the case's own or of one that is added.</summary>
    public int? WarmUp { get; init; }
}
