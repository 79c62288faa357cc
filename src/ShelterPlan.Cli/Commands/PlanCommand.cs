using System.CommandLine;
using ShelterPlan.Core.Planning;
using ShelterPlan.Jobs;

namespace ShelterPlan.Cli.Commands;

internal static class PlanCommand
{
    public static Command Create()
    {
        var method = Flags.Choice<PlanMethod>("--method", "How to search. Default: auto.");
        var lift = new Option<bool>("--lift-rules") { Description = "Plan again without each eligibility rule, and report what that would save." };
        var command = new Command("plan", "Find the least-cost plan, to a proven gap of 1% unless told otherwise.")
        {
            Flags.Case, Flags.Folder, Flags.Gap, Flags.TimeLimit, Flags.Seed, Flags.Threads, method, lift, Flags.Hide,
        };
        command.SetAction(given => given.Run((source, job) => PlanJob.Run(source, given.Search() with { Method = given.GetValue(method) ?? PlanMethod.Auto }, given.GetValue(lift), job)));
        return command;
    }
}
