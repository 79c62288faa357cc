using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Planning;
using ShelterPlan.Core.Simulation;
using ShelterPlan.Runs.Kinds;
using Policies = ShelterPlan.Core.Simulation.Policy;

namespace ShelterPlan.Runs;

/// <summary>The options of a simulation.</summary>
public sealed record SimulationOptions : RunOptions
{
    private const int UsualReserve = 1;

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

    /// <summary>
    /// How a shelter is chosen. When null, by most free beds, holding some back if <see cref="Reserve"/> is given.
    /// </summary>
    [ChoiceOption(
        "policy",
        typeof(Policy),
        Label = "Send youth to",
        Labels = ["the most free beds", "the most restrictive shelter", "the most free beds, holding some back"],
        Help = "How a shelter is chosen. Default: {default}.",
        Usual = "most-free"
    )]
    public Policy? Policy { get; init; }

    /// <summary>The group that goes first in the queue, and for whom beds are held.</summary>
    [GroupOption(
        "priority",
        Label = "Priority group",
        Help = "The group that goes first in the queue, such as survivor=yes."
    )]
    public YouthGroup? Priority { get; init; }

    /// <summary>The beds that each shelter holds for that group. When null, 1 if the policy holds any.</summary>
    [WholeOption(
        "reserve",
        0,
        100_000,
        Label = "Beds held back at each shelter, if some are",
        Help = "Beds that each shelter holds for that group. It implies --policy reserve. Default: {default}.",
        Usual = UsualReserve,
        InFormOnlyWith = "policy=reserve"
    )]
    public int? Reserve { get; init; }

    /// <summary>The most days that a youth waits for a bed. When null, as long as the start window allows.</summary>
    [WholeOption(
        "patience",
        0,
        Limits.Day,
        Label = "Most days that a youth waits",
        Help = "The most days that a youth waits for a bed. Default: as long as the window allows."
    )]
    public int? Patience { get; init; }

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

    internal SimulationSettings Settings()
    {
        var implied = Reserve is null ? Policies.MostFree : Policies.Reserve;
        var policy = Policy ?? implied;
        if (Reserve is not null && policy != Policies.Reserve)
        {
            throw new CaseException(
                "--reserve",
                "This policy holds no beds back.",
                "Leave out --policy, or give --policy reserve."
            );
        }

        return new SimulationSettings(
            Search(Gap),
            Replications,
            Foresight,
            policy,
            Priority,
            Reserve ?? UsualReserve,
            Patience,
            TurnAway
        );
    }
}
