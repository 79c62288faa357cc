namespace ShelterPlan.Core.Cases;

/// <summary>What a scenario can change.</summary>
internal enum Lever
{
    Arrivals,
    Growth,
    WarmUpDays,
    Stay,
    StayMean,
    StaySd,
    LeaveEarly,
    QuickExitShare,
    QuickExitMean,
    QuickExitSd,
    EarlyExitFraction,
    SeasonWeight,
    AttributeShare,
    NeedShare,
    IntensityShare,
    VisitsPerWeek,
    Visits,
    StartFrom,
    StartBy,
    StartByMax,
    Capacity,
    InUse,
    MaxCapacity,
    VisitCost,
    ExtraCost,
    OverflowCost,
    UnmetCost,
    WaitCost,
    FlexibilityDays,
    Accepts,
    OpenTo,
}

/// <summary>
/// One row of the scenarios table: a figure, where it applies, and exactly one of set to, times and plus.
/// </summary>
internal sealed record ScenarioChange(string Scenario, Lever Figure)
{
    public const string Base = "base";

    public string? Organization { get; init; }

    /// <summary>A service, or a category of them.</summary>
    public string? Service { get; init; }

    public string? Attribute { get; init; }

    public string? Value { get; init; }

    /// <summary>The new number. <see cref="SetToShare"/> tells 90% in use from a count.</summary>
    public double? SetTo { get; init; }

    public bool SetToShare { get; init; }

    /// <summary>The new list, for <see cref="Lever.Accepts"/> and <see cref="Lever.OpenTo"/>.</summary>
    public string? SetToList { get; init; }

    public double? Times { get; init; }

    public double? Plus { get; init; }

    public bool PlusShare { get; init; }

    public bool TakesList => Figure is Lever.Accepts or Lever.OpenTo;
}
