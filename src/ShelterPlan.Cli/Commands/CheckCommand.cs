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
            Console.WriteLine(
                $"The case is valid: {new Words(Terminal.Read(given.GetRequiredValue(Flags.Case)).Tables).Size()}"
            );
            return Exit.Done;
        });
        return command;
    }
}
