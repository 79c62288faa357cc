using ShelterPlan.Core.Planning;
using ShelterPlan.Runs.Definitions;

namespace ShelterPlan.Runs;

/// <summary>The options of a plan with its report.</summary>
public sealed record PlanRunOptions : RunOptions
{
    /// <summary>Stop once the cost is proven within this share of the least.</summary>
    [GapOption(
        Label = "Stop within this percent of the best",
        Help = "Stop once the cost is proven within this share of the least. Default: {default}."
    )]
    public double Gap { get; init; } = PlanOptions.UsualGap;

    /// <summary>
    /// Search for up to about this long. With no limit and the usual gap, it ends after a fixed amount of work.
    /// </summary>
    [TimeLimitOption(
        Label = "Time limit in seconds, to search for longer",
        Help = "Search for up to about this long, and keep the best plan. Default: a fixed amount of work.",
        Usual = "none"
    )]
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>How to search.</summary>
    [ChoiceOption(
        "method",
        typeof(PlanMethod),
        Label = "Method",
        Labels = ["automatic", "decomposition", "exact, for small cases"],
        Help = "How to search. Default: {default}."
    )]
    public PlanMethod Method { get; init; }

    /// <summary>Plan again without each eligibility rule.</summary>
    [SwitchOption(
        "lift-rules",
        Label = "Show what lifting each rule would do",
        Help = "Plan again without each eligibility rule, and report what that would save."
    )]
    public bool LiftRules { get; init; }
}
