using System.CommandLine;
using ShelterPlan.Reports;

namespace ShelterPlan.Cli.Commands;

internal static class CheckCommand
{
    public static Command Create()
    {
        var command = new Command("check", "List every problem with a case, and plan nothing.") { Flags.Case };
        command.SetAction(given =>
        {
            var valid = Terminal.Read(given.GetRequiredValue(Flags.Case));
            Console.WriteLine($"The case is valid: {new Words(valid.Tables).Size()}");
            return Exit.Done;
        });
        return command;
    }
}
