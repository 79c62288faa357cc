using System.CommandLine;
using ShelterPlan.Web;

namespace ShelterPlan.Cli.Commands;

internal static class ServeCommand
{
    public static Command Create()
    {
        var port = Flags.Whole(
            "port",
            "The port on 127.0.0.1. Default: that of the last start, or any free one.",
            0,
            65535
        );
        var workspace = new Option<string>("--workspace")
        {
            Description = "The folder that keeps cases and runs. Default: ShelterPlan in your local application data.",
            HelpName = "DIR",
        };
        var open = new Option<bool>("--open") { Description = "Open it in the browser." };
        var command = new Command("serve", "Do all of this in a browser, on this computer only.")
        {
            port,
            workspace,
            open,
        };
        command.SetAction(given =>
        {
            var folder = given.GetValue(workspace) is { Length: > 0 } path ? path : Server.UsualWorkspace;
            Server.Run(folder, given.GetValue(port), app => Announce(app, given.GetValue(open)));
            return Exit.Done;
        });
        return command;
    }

    private static void Announce(RunningApp app, bool open)
    {
        Console.WriteLine($"Open this address in a browser, and keep it to yourself:\n\n  {app.Address}\n");
        if (app.WasRunning)
        {
            Console.Error.WriteLine("Another ShelterPlan is already using this workspace, and that is its address.");
        }
        else
        {
            Console.WriteLine($"Cases and runs are kept in {app.Workspace}");
            Console.WriteLine("Leave this window open while you work. To stop, close it or press Ctrl+C.");
        }

        if (open || app.WasRunning)
        {
            app.OpenInBrowser();
        }
    }
}
