using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Planning;
using ShelterPlan.Core.Simulation;
using ShelterPlan.Files.Tables;
using ShelterPlan.Runs.Definitions;

namespace ShelterPlan.Runs;

/// <summary>The options of a simulation.</summary>
public sealed record SimulationOptions : DeskOptions
{
    private readonly int? foresight;

    /// <summary>The draws of youth to simulate. A case with no population is simulated once.</summary>
    [WholeOption(
        "replications",
        1,
        1_000_000,
        Label = "Draws of youth",
        Help = "Draws of youth to simulate. Default: {default}, or 1 with no population.",
        NeedsPopulation = true
    )]
    public int Replications { get; init; } = Simulator.UsualReplications;

    /// <summary>Give no extra or overflow beds: a youth who can wait no longer gets none.</summary>
    [SwitchOption(
        "turn-away",
        Label = "Turn youth away, with no overflow beds",
        Help = "Give no extra or overflow beds: a youth who can wait no longer gets none."
    )]
    public bool TurnAway { get; init; }

    /// <summary>
    /// With <see cref="TurnAway"/>, the days of warm-up. When null, the case's own, or enough if it starts empty.
    /// </summary>
    [WholeOption(
        "warm-up",
        0,
        Limits.HorizonDays,
        Label = "Days of warm-up, if youth are turned away",
        Help = "With --turn-away, the days that are simulated before day 1. Default: as for size.",
        NeedsPopulation = true,
        Quantity = Quantity.Nights
    )]
    public int? WarmUp { get; init; }

    /// <summary>How many of the draws to plan with foresight too. If it is not set, a large case has fewer.</summary>
    [WholeOption(
        "foresight",
        0,
        10_000,
        Label = "Draws to plan with foresight too",
        Help = "How many of the draws to plan with foresight too. Default: {default}, or fewer in a large case."
    )]
    public int Foresight
    {
        get => foresight ?? Simulator.UsualForesight;
        init => foresight = value;
    }

    /// <summary>Stop each of those plans once its cost is proven within this share of the least.</summary>
    [GapOption(
        Label = "Prove those plans within this percent of their best",
        Help = "Stop each of those plans once it is proven within this share of the least. Default: {default}."
    )]
    public double Gap { get; init; } = PlanOptions.UsualGap;

    internal SimulationSettings Settings() =>
        new(Search(Gap), Replications, foresight, Admission(), TurnAway) { WarmUp = WarmUp };
}
