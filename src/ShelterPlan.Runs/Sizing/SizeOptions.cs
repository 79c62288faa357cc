using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Sizing;
using ShelterPlan.Files.Tables;
using ShelterPlan.Runs.Definitions;

namespace ShelterPlan.Runs;

/// <summary>The targets that beds must meet. With none, at most 5% of youth may be turned away.</summary>
public sealed record SizeOptions : DeskOptions
{
    private const double UsualTurnAway = 0.05;
    private const double UsualWaitShare = 0.9;

    /// <summary>The most of the youth who may get no bed or lose one, as a share.</summary>
    [ShareOption(
        "turn-away",
        Label = "Turn away at most, in percent",
        Help = "The most of the youth who may get no bed or lose one. Default: 5%, if no other target is given.",
        Usual = "5",
        IsInView = true,
        IsTarget = true
    )]
    public double? TurnAway { get; init; }

    /// <summary>The attributes for each of whose values the targets on youth must hold too.</summary>
    [ListOption(
        "each",
        "ATTRIBUTE",
        Label = "For each group of these attributes, such as age; gender",
        Help = "Meet the targets for each value of this attribute too. May be repeated.",
        IsTarget = true
    )]
    public IReadOnlyList<string> Each { get; init; } = [];

    /// <summary>The share of single periods in which each target must hold. On average when null.</summary>
    [PositiveShareOption(
        "confidence",
        Label = "In this percent of single periods",
        Help = "Meet each target in this share of single periods, such as 90%. Default: {default}.",
        Usual = "on average",
        NeedsPopulation = true,
        IsTarget = true
    )]
    public double? Confidence { get; init; }

    /// <summary>The days within which <see cref="WaitShare"/> of the youth must have a bed.</summary>
    [WholeOption(
        "max-wait",
        0,
        Limits.Day,
        Label = "Longest wait for a bed, in days",
        Help = "The days within which most youth must have a bed. "
            + "With no --patience or start window, youth wait until they do.",
        IsTarget = true,
        Quantity = Quantity.Nights
    )]
    public int? MaxWait { get; init; }

    /// <summary>The share who must have a bed within <see cref="MaxWait"/>. It is 90% when null.</summary>
    [PositiveShareOption(
        "wait-share",
        Label = "For this percent of youth",
        Help = "The share who must have a bed within --max-wait. Default: 90%.",
        Usual = "90",
        IsTarget = true
    )]
    public double? WaitShare { get; init; }

    /// <summary>
    /// The most that youth may fill of the beds that are free for them, in each pool of shelters that share youth.
    /// </summary>
    [PositiveShareOption(
        "occupancy",
        Label = "Beds at most this percent full",
        Help = "The most that youth may fill of the beds that are free for them, such as 85%.",
        IsTarget = true
    )]
    public double? Occupancy { get; init; }

    /// <summary>The first day on which the targets must hold. When null, that on which orders can be ready.</summary>
    [WholeOption(
        "from-day",
        1,
        Limits.HorizonDays,
        Label = "First day on which the targets must hold",
        Help = "The first day on which the targets must hold. Default: when the first orders can be ready.",
        IsTarget = true
    )]
    public int? FromDay { get; init; }

    /// <summary>The daily price of an added bed, for offers that have no extra cost.</summary>
    [PriceOption(
        "bed-cost",
        Label = "Price of a bed for a day, where the case has none",
        Help = "The price of an added bed for a day, for offers with no extra_cost."
    )]
    public double? BedCost { get; init; }

    /// <summary>The days of warm-up. When null, the case's own, or enough if it starts empty.</summary>
    [WholeOption(
        "warm-up",
        0,
        Limits.HorizonDays,
        Label = "Days of warm-up",
        Help = "The days that are simulated before day 1. Default: the case's, or enough if it starts empty.",
        NeedsPopulation = true,
        Quantity = Quantity.Nights
    )]
    public int? WarmUp { get; init; }

    /// <summary>Stop after about this long, with the best beds so far.</summary>
    [TimeLimitOption(
        Label = "Time limit in seconds",
        Help = "Stop after about this long, and keep the best so far. Default: no limit.",
        Usual = "none"
    )]
    public TimeSpan? TimeLimit { get; init; }

    internal SizingSettings Settings()
    {
        if (WaitShare is not null && MaxWait is null)
        {
            throw new CaseException(
                Mention.Option("wait-share"),
                "No longest wait is given.",
                $"Add it, as in {Mention.Option("max-wait", 3)}."
            );
        }

        var hasTargetOnYouth = (TurnAway ?? MaxWait) is not null;
        var needsUsual = !hasTargetOnYouth && (Occupancy is null || Each.Count > 0);
        var targets = new Targets
        {
            TurnAway = needsUsual ? UsualTurnAway : TurnAway,
            Each = Each,
            Confidence = Confidence,
            MaxWait = MaxWait,
            WaitShare = WaitShare ?? UsualWaitShare,
            Occupancy = Occupancy,
        };
        var policy = Admission() with { WaitsForBed = MaxWait is not null };
        return new SizingSettings(targets, policy, Seed, Threads ?? Environment.ProcessorCount)
        {
            TimeLimit = TimeLimit,
            FromDay = FromDay,
            BedCost = BedCost,
            WarmUp = WarmUp,
        };
    }
}
