using ShelterPlan.Core.Planning;
using ShelterPlan.Core.Simulation;
using ShelterPlan.Runs.Kinds;

namespace ShelterPlan.Runs;

/// <summary>The options of a simulation.</summary>
public sealed record SimulationOptions : DeskOptions
{
    /// <summary>The draws of youth to live through. A case with no population is lived once.</summary>
    [WholeOption(
        "replications",
        1,
        1_000_000,
        Label = "Draws of youth",
        Help = "Draws of youth to live through. Default: {default}, or 1 with no population.",
        NeedsPopulation = true
    )]
    public int Replications { get; init; } = 200;

    /// <summary>Give no overflow beds: a youth who can wait no longer gets none.</summary>
    [SwitchOption(
        "turn-away",
        Label = "Turn youth away, with no overflow beds",
        Help = "Give no overflow beds: a youth who can wait no longer gets none."
    )]
    public bool TurnAway { get; init; }

    /// <summary>How many of the draws to plan with foresight too.</summary>
    [WholeOption(
        "foresight",
        0,
        10_000,
        Label = "Draws to plan with foresight too",
        Help = "How many of the draws to plan with foresight too. Default: {default}."
    )]
    public int Foresight { get; init; } = 20;

    /// <summary>Stop each of those plans once its cost is proven within this share of the least.</summary>
    [GapOption(
        Label = "Prove those plans within this percent of their best",
        Help = "Stop each of those plans once it is proven within this share of the least. Default: {default}."
    )]
    public double Gap { get; init; } = PlanOptions.UsualGap;

    internal SimulationSettings Settings() => new(Search(Gap), Replications, Foresight, Desk(), TurnAway);
}
