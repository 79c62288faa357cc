using System.Diagnostics;

namespace ShelterPlan.Tests.Downloads;

/// <summary>The Windows download, in a Wine of its own.</summary>
internal sealed class WineDownload : Download
{
    // The server and the desktop would otherwise start within some command, and keep its pipes open after it had ended.
    // An unseen Notepad keeps the desktop there.
    private const string Boot = """
        wineboot -i || exit
        wine reg add 'HKCU\Software\Wine\Drivers' /v Graphics /d null /f || exit
        wineserver -k; wineserver -w; wineserver -p && wine start notepad
        """;

    private WineDownload()
        : base("win-x64")
    {
        Scratch.Script("xdg-open", "");
        Succeed(Program("/bin/sh", "-c", $"exec </dev/null >/dev/null 2>&1\n{Boot}"));
    }

    public static WineDownload Unpack()
    {
        Machine.Require(Machine.Program("wine") is not null, "Wine is not on the PATH.");
        return new WineDownload();
    }

    public override ProcessStartInfo Command(params string[] arguments) =>
        Wine([this["shelterplan.exe"], .. arguments]);

    public ProcessStartInfo Wine(params string[] arguments) => Program(Machine.Program("wine"), arguments);

    /// <summary>A line as it would be typed into cmd.exe.</summary>
    public ProcessStartInfo Typed(string line)
    {
        File.WriteAllText(Scratch["typed"], $"{line}\r\nexit\r\n");
        return Program("/bin/sh", "-c", "exec wine cmd < \"$0\"", Scratch["typed"]);
    }

    /// <summary>With a console window, which Wine makes of the terminal that <c>script</c> gives it.</summary>
    public ProcessStartInfo InWindow(string arguments) =>
        Program(
            Machine.Program("script"),
            "-qec",
            $"stty cols 120 rows 40; wine shelterplan.exe {arguments}",
            "/dev/null"
        );

    public override void Dispose()
    {
        Tool.Finish(Process.Start(Program("/bin/sh", "-c", "wineserver -k; wineserver -w")));
        base.Dispose();
    }

    protected override void AddEnvironment(IDictionary<string, string> environment)
    {
        environment["PATH"] = $"{Scratch.Root}:{Path.GetDirectoryName(Machine.Program("wine"))}:/usr/bin:/bin";
        environment["WINEPREFIX"] = Scratch["wine"];
        environment["WINEDEBUG"] = "-all";
        environment["WINEDLLOVERRIDES"] = "winemenubuilder.exe=d";
    }
}
