using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Planning;
using ShelterPlan.Runs.Definitions;

namespace ShelterPlan.Runs;

/// <summary>The options of a study.</summary>
public sealed record StudyOptions : RunOptions
{
    private const int UsualReplications = 10;

    /// <summary>The draws of youth for each scenario. When null, 10, or 1 with no population.</summary>
    [WholeOption(
        "replications",
        1,
        10_000,
        Label = "Draws of youth",
        Help = "Draws of youth for each scenario. Default: {default}, or 1 with no population.",
        Usual = UsualReplications,
        NeedsPopulation = true
    )]
    public int? Replications { get; init; }

    /// <summary>Stop each plan once its cost is proven within this share of the least.</summary>
    [GapOption(
        Label = "Prove each plan within this percent of its best",
        Help = "Stop each plan once its cost is proven within this share of the least. Default: {default}."
    )]
    public double Gap { get; init; } = PlanOptions.UsualGap;

    /// <summary>Let each plan search for up to about this long.</summary>
    [TimeLimitOption(
        Label = "Time limit in seconds for each plan, to search for longer",
        Help = "Let each search take up to about this long, and keep its best plan. Default: a fixed amount of work.",
        Usual = "none"
    )]
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>
    /// A results folder in which each plan is saved as it ends, so that the same study can go on from there.
    /// </summary>
    public string? ResumeFolder { get; init; }

    internal int ReplicationsFor(Case source) =>
        Replications ?? (source.Tables.Population is null ? 1 : UsualReplications);
}
