using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Investment;
using ShelterPlan.Core.Plans;

namespace ShelterPlan.Core.Sizing;

/// <summary>Why the search ended.</summary>
internal enum SizingStatus
{
    Done,
    TimeLimit,
    Interrupted,
}

/// <summary>A buildout, and how it did on the validation sample.</summary>
internal sealed record ValidatedBuildout(CostedBuildout Costed, Evaluation Evaluation)
{
    public bool MeetsTargets { get; init; } = Evaluation.Missed().Count == 0;

    public double Share => Evaluation.TurnedAway.Share;
}

/// <summary>The beds that meet the targets, or that come nearest. Only those that meet them have a range.</summary>
internal sealed record BedsForTarget(ValidatedBuildout Answer, BedRange? Range)
{
    /// <summary>Null if the targets cannot be met.</summary>
    public int? Beds => Answer.MeetsTargets ? Answer.Costed.Beds : null;
}

/// <summary>The beds that meet the targets, or that come nearest, with all that the report sets beside them.</summary>
internal sealed record SizingResult(
    SizedCase Case,
    SizingSettings Settings,
    ValidatedBuildout Answer,
    ValidatedBuildout Today
)
{
    public required SizingStatus Status { get; init; }

    /// <summary>Whether the search ran to its end, and so checked every removal and move.</summary>
    public required bool IsChecked { get; init; }

    public required int SearchReplications { get; init; }

    /// <summary>
    /// The answer on draws that also differ in their level of demand. Every range of a share is from it.
    /// </summary>
    public required Evaluation InSinglePeriods { get; init; }

    /// <summary>At today's level of demand. Null for listed youth, and where the targets are not met.</summary>
    public BedRange? Range { get; init; }
    public OtherDemand? OtherDemand { get; init; }
    public List<ShareEffect> AssumedShares { get; init; } = [];

    /// <summary>Empty unless the case plans several years of a demand that moves.</summary>
    public List<YearOutlook> Outlook { get; init; } = [];

    /// <summary>Empty unless the case has several years, and the targets hold for each group.</summary>
    public List<GroupNights> GroupNights { get; init; } = [];

    /// <summary>The answer in full.</summary>
    public required Breakdown WithAddedBeds { get; init; }

    /// <summary>Today's beds in full.</summary>
    public required Breakdown WithTodaysBeds { get; init; }

    /// <summary>The offers of beds, by the positions that a criterion's pool has.</summary>
    public Offer[] Shelters => [.. Case.Model.Capacity.Shelters.Select(shelter => shelter.Offer)];

    /// <summary>
    /// Each group in the mean period with the answer built. <c>Earlier</c> is the same group with today's beds.
    /// </summary>
    public List<GroupOutcome> Groups => WithAddedBeds.GroupsBeside(WithTodaysBeds);

    /// <summary>Null unless the case has pathways.</summary>
    public SizedFlows? Flows { get; init; }

    /// <summary>From today to past the answer, in order of beds.</summary>
    public List<ValidatedBuildout> Curve { get; init; } = [];

    /// <summary>Other buildouts that meet the targets for no more.</summary>
    public List<ValidatedBuildout> EqualSplits { get; init; } = [];

    public List<Variant> Variants { get; init; } = [];

    /// <summary>What keeps the targets from being met.</summary>
    public Obstacles? Obstacles { get; init; }

    /// <summary>The fewest beds that could meet the target in the long run, where that can be worked out.</summary>
    public int? LeastBeds { get; init; }

    public Criteria Criteria => Answer.Evaluation.Criteria;

    public int ValidationReplications => Answer.Evaluation.Draws;

    /// <summary>The case with the orders built and its warm-up, and with no night-by-night extra beds.</summary>
    public CaseTables AsCase() =>
        Answer.Costed.Buildout.AsCase(
            Case.Tables,
            "sizing to a target",
            Case.HasPrices ? Answer.Costed.AmortizedCost : null
        );
}
