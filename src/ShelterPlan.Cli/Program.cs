using ShelterPlan.Cli;

WindowsConsole.UseUnicode();
if (args.Length == 0)
{
    return WindowsConsole.IsOwnWindow() ? OpenApp() : CommandLine.Run(["--help"]);
}

var code = CommandLine.Run(args);
if (code == Exit.BadInput)
{
    WindowsConsole.ExplainStrayQuote(args);
}

return code;

// After a double click, a list of commands or an error would be gone before anyone could read it.
static int OpenApp()
{
    var code = CommandLine.Run(["serve", "--open"]);
    if (code != Exit.Done)
    {
        Console.Error.WriteLine("Press Enter to close this window.");
        Console.ReadLine();
    }

    return code;
}
