using System.CommandLine;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Simulation;
using ShelterPlan.Jobs;

namespace ShelterPlan.Cli.Commands;

internal static class SimulateCommand
{
    public static Command Create()
    {
        var usual = new SimulationOptions(new());
        var replications = Flags.Whole(
            "--replications",
            $"Draws of youth to live through. Default: {usual.Replications}, or 1 with no population.",
            1,
            1_000_000
        );
        var foresight = Flags.Whole(
            "--foresight",
            $"How many of them to plan with foresight too. Default: {usual.Foresight}.",
            0,
            10_000
        );
        var policy = Flags.Choice<Policy>("--policy", "How a shelter is chosen. Default: most-free.");
        var priority = new Option<string>("--priority")
        {
            Description = "The group that goes first in the queue, such as survivor=yes.",
            HelpName = "ATTRIBUTE=VALUES",
        };
        var reserve = Flags.Whole(
            "--reserve",
            $"Beds that each shelter holds for that group. It implies --policy reserve. Default: {usual.Reserve}.",
            0,
            100_000
        );
        var patience = Flags.Whole(
            "--patience",
            "The most days that a youth waits for a bed. Default: as long as the window allows.",
            0,
            Limits.Day
        );
        var turnAway = new Option<bool>("--turn-away")
        {
            Description = "Give no overflow beds: a youth who can wait no longer gets none.",
        };
        var command = new Command(
            "simulate",
            "Live the case day by day, with no knowledge of later arrivals or of how long anyone stays."
        )
        {
            Flags.Case,
            Flags.Folder,
            replications,
            policy,
            priority,
            reserve,
            patience,
            turnAway,
            foresight,
            Flags.Gap,
            Flags.Seed,
            Flags.Threads,
            Flags.Hide,
        };
        command.SetAction(given =>
            given.Run(
                (source, job) =>
                {
                    var options = new SimulationOptions(given.Search())
                    {
                        Replications = given.GetValue(replications) ?? usual.Replications,
                        Foresight = given.GetValue(foresight) ?? usual.Foresight,
                        Policy = given.GetValue(policy)
                            ?? (given.GetValue(reserve) is null ? usual.Policy : Policy.Reserve),
                        Priority = YouthGroup.Parse(given.GetValue(priority)),
                        Reserve = given.GetValue(reserve) ?? usual.Reserve,
                        Patience = given.GetValue(patience),
                        TurnAway = given.GetValue(turnAway),
                    };
                    if (options.Policy != Policy.Reserve && given.GetValue(reserve) is not null)
                    {
                        throw new CaseException(
                            "--reserve",
                            "This policy holds no beds back.",
                            "Leave out --policy, or give --policy reserve."
                        );
                    }

                    return SimulateJob.Run(source, options, job);
                }
            )
        );
        return command;
    }
}
