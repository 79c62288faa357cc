using System.Diagnostics;

namespace ShelterPlan.Tests.Downloads;

/// <summary>A second program under Wine, which does what <see cref="StartupHook"/> is asked.</summary>
internal sealed class OtherProgram : IDisposable
{
    private readonly Process process;

    public OtherProgram(WineDownload windows)
    {
        var start = windows.Command();
        start.Environment["DOTNET_STARTUP_HOOKS"] = $"Z:{typeof(StartupHook).Assembly.Location}";
        process = Process.Start(start);
        Release();
    }

    public void OpenLikeExcel(string file) => Assert.Equal("done", Ask($"open {file}"));

    public void Release() => Assert.Equal("done", Ask("release "));

    /// <summary>Gives "written", or the message of the failure.</summary>
    public string PlanTwoSheltersInto(string folder) => Ask($"plan {folder}");

    /// <summary>Moves a file that it has open itself.</summary>
    public string MoveAndReleaseAtThirdTry(string file) => Ask($"move {file}");

    /// <summary>The accounts that the folder lets in.</summary>
    public string AccessTo(string folder) => Ask($"access {folder}");

    public void Dispose()
    {
        process.StandardInput.Close();
        Tool.Finish(process);
    }

    private string Ask(string request)
    {
        process.StandardInput.WriteLine(request);
        return process.StandardOutput.ReadLine() ?? process.StandardError.ReadToEnd();
    }
}
