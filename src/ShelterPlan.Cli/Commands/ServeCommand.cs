using System.CommandLine;
using ShelterPlan.Web;

namespace ShelterPlan.Cli.Commands;

internal static class ServeCommand
{
    public static Command Create()
    {
        var port = Flags.Whole("port", "The port on 127.0.0.1. Default: any free one.", 0, 65535);
        var workspace = new Option<string>("--workspace")
        {
            Description = "The folder that keeps cases and runs. Default: ShelterPlan in your local application data.",
            HelpName = "DIR",
        };
        var command = new Command("serve", "Do all of this in a browser, on this computer only.") { port, workspace };
        command.SetAction(given =>
        {
            var folder = given.GetValue(workspace) is { Length: > 0 } path ? path : Server.UsualWorkspace;
            Server.Run(folder, given.GetValue(port) ?? 0, Announce);
            return Exit.Done;
        });
        return command;
    }

    private static void Announce(string address, string workspace)
    {
        Console.WriteLine($"Open this address in a browser, and keep it to yourself:\n\n  {address}\n");
        Console.WriteLine($"Cases and runs are kept in {workspace}\nPress Ctrl+C to stop.");
    }
}
