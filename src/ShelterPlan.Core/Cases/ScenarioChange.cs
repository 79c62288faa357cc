namespace ShelterPlan.Core.Cases;

/// <summary>The figure that a scenario changes. Each has the name of its column or setting.</summary>
public enum Lever
{
    /// <see cref="Population.Arrivals"/>.
    Arrivals,

    /// <see cref="Population.Growth"/>.
    Growth,

    /// <see cref="Population.WarmUpDays"/>.
    WarmUpDays,

    /// <summary>Every stay, whatever its distribution. It can only be scaled.</summary>
    Stay,

    /// <see cref="Population.StayMean"/>.
    StayMean,

    /// <see cref="Population.StaySd"/>.
    StaySd,

    /// <see cref="Population.LeaveEarly"/>.
    LeaveEarly,

    /// <see cref="Population.QuickExitShare"/>.
    QuickExitShare,

    /// <see cref="Population.QuickExitMean"/>.
    QuickExitMean,

    /// <see cref="Population.QuickExitSd"/>.
    QuickExitSd,

    /// <see cref="Population.EarlyExitFraction"/>.
    EarlyExitFraction,

    /// <see cref="Season.Weight"/>.
    SeasonWeight,

    /// <summary>The share of an attribute's value. The other values make up the rest.</summary>
    AttributeShare,

    /// <see cref="Demand.Share"/>.
    NeedShare,

    /// <see cref="NeedPattern.Share"/>. The other intensities make up the rest.
    IntensityShare,

    /// <see cref="NeedPattern.VisitsPerWeek"/>.
    VisitsPerWeek,

    /// <see cref="NeedPattern.Visits"/>.
    Visits,

    /// <see cref="NeedPattern.StartFrom"/>.
    StartFrom,

    /// <see cref="NeedPattern.StartBy"/>.
    StartBy,

    /// <see cref="NeedPattern.StartByMax"/>.
    StartByMax,

    /// <see cref="Offer.Capacity"/>.
    Capacity,

    /// <see cref="Offer.InUse"/>.
    InUse,

    /// <see cref="Offer.MaxCapacity"/>.
    MaxCapacity,

    /// <see cref="Offer.VisitCost"/>.
    VisitCost,

    /// <see cref="Offer.ExtraCost"/>.
    ExtraCost,

    /// <see cref="Offer.OverflowCost"/>.
    OverflowCost,

    /// <see cref="Service.UnmetCost"/>.
    UnmetCost,

    /// <see cref="Service.WaitCost"/>.
    WaitCost,

    /// <see cref="Service.FlexibilityDays"/>.
    FlexibilityDays,

    /// <see cref="EligibilityRule.Accepts"/>. The list <c>any</c> lifts the rule.
    Accepts,

    /// <see cref="Offer.OpenTo"/>: a list of shelters, <c>all</c> or <c>none</c>.
    OpenTo,

    /// <see cref="Pathway.Share"/>. The other ways from the same place make up the rest, unless they are returns.
    PathwayShare,

    /// <see cref="Pathway.AfterDays"/>.
    AfterDays,

    /// <see cref="Service.MaxNights"/>.
    MaxNights,

    /// <see cref="NeedPattern.Backlog"/>.
    Backlog,

    /// <see cref="Population.BacklogDays"/>.
    BacklogDays,

    /// <see cref="Door.Share"/>. The other doors make up the rest.
    DoorShare,

    /// <see cref="Population.SentOn"/>.
    SentOn,

    /// <see cref="Population.AskAgain"/>.
    AskAgain,

    /// <see cref="Population.AskAgainDays"/>.
    AskAgainDays,

    /// <see cref="Population.YearToYear"/>.
    YearToYear,

    /// <see cref="Offer.TurnoverNights"/>.
    TurnoverNights,

    /// <see cref="CaseTables.Diversion"/>.
    Diversion,

    /// <see cref="CaseTables.DiversionReturn"/>.
    DiversionReturn,

    /// <see cref="CaseTables.VoucherNights"/>.
    VoucherNights,

    /// <see cref="CaseTables.VoucherBudget"/>.
    VoucherBudget,

    /// <see cref="CaseTables.VoucherPrice"/>.
    VoucherPrice,

    /// <see cref="CaseTables.VoucherMaxNights"/>.
    VoucherMaxNights,
}

/// <summary>
/// One row of the scenarios table: a figure, where it applies, and exactly one of set to, times and plus. Rows with the
/// same name make one scenario, and apply in order.
/// </summary>
public sealed record ScenarioChange(string Scenario, Lever Figure)
{
    internal const string Base = "base";

    /// <summary>Only at this organization. All when missing.</summary>
    public string? Organization { get; init; }

    /// <summary>Only for this service, or this category of them. All when missing.</summary>
    public string? Service { get; init; }

    /// <summary>The attribute of a rule, of a share, or of a group that needs a service.</summary>
    public string? Attribute { get; init; }

    /// <summary>That attribute's value, or a season's month or first day.</summary>
    public string? Value { get; init; }

    /// <summary>Only pathways from this place. All when missing.</summary>
    public string? From { get; init; }

    /// <summary>Only pathways to this place. All when missing.</summary>
    public string? To { get; init; }

    /// <summary>The new number.</summary>
    public double? SetTo { get; init; }

    /// <summary>For <see cref="Lever.InUse"/>, whether <see cref="SetTo"/> is a share and not a count.</summary>
    public bool SetToShare { get; init; }

    /// <summary>The new list, for <see cref="Lever.Accepts"/> and <see cref="Lever.OpenTo"/>.</summary>
    public string? SetToList { get; init; }

    /// <summary>A factor.</summary>
    public double? Times { get; init; }

    /// <summary>An amount to add.</summary>
    public double? Plus { get; init; }

    /// <summary>For <see cref="Lever.InUse"/>, whether <see cref="Plus"/> is a share and not a count.</summary>
    public bool PlusShare { get; init; }

    /// <summary>How far the figure goes toward its new value: not at all with 0, and twice as far with 2.</summary>
    internal double Strength { get; init; } = 1;

    internal bool TakesList => Figure is Lever.Accepts or Lever.OpenTo;
}
