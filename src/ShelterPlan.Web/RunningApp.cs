using System.ComponentModel;
using System.Diagnostics;
using System.Text.RegularExpressions;
using ShelterPlan.Web.Storage;

namespace ShelterPlan.Web;

/// <summary>
/// Where the app of a workspace can be reached. That is kept in the workspace, which only its owner can open, as a page
/// that leads there: a browser that was handed the address itself would show it to every account's list of processes.
/// </summary>
internal sealed partial record RunningApp(string Address, string Workspace)
{
    private const string PageName = "open.html";
    private const string PortName = "port";
    private const int Tries = 50;
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(100);

    /// <summary>Whether another process was serving it already.</summary>
    public bool WasRunning { get; private init; }

    /// <summary>The port of the last start, at which old tabs and bookmarks can be told what happened. Or 0.</summary>
    public static int LastPort(PrivateFolder folder)
    {
        var isKnown = ushort.TryParse(TextOf(folder.Inside(PortName)), CultureInfo.InvariantCulture, out var port);
        return isKnown ? port : 0;
    }

    public static void Forget(PrivateFolder folder) => File.Delete(folder.Inside(PageName));

    /// <summary>Null if the other process gives no address, though it is given time to start.</summary>
    public static RunningApp? Find(string workspace)
    {
        for (var attempt = 0; attempt < Tries; attempt++)
        {
            if (AddressPattern().Match(TextOf(Path.Join(workspace, PageName))) is { Success: true } found)
            {
                return new RunningApp(found.Value, Path.GetFullPath(workspace)) { WasRunning = true };
            }

            Thread.Sleep(Pause);
        }

        return null;
    }

    public void Record(PrivateFolder folder)
    {
        try
        {
            folder.Write(PortName, $"{new Uri(Address).Port}");
            folder.Write(
                PageName,
                $"""<!DOCTYPE html><title>ShelterPlan</title><meta http-equiv="refresh" content="0;url={Address}">"""
            );
        }
        catch (IOException)
        {
            // On a full disk the app must still start, so that something can be deleted.
        }
    }

    /// <summary>Does nothing where there is no browser to open.</summary>
    public void OpenInBrowser()
    {
        string[] desktops = ["DISPLAY", "WAYLAND_DISPLAY", "BROWSER"];
        if (
            OperatingSystem.IsLinux()
            && desktops.All(name => string.IsNullOrEmpty(Environment.GetEnvironmentVariable(name)))
        )
        {
            return;
        }

        // Windows shows no account another's command lines, and may open a page with an editor or with nothing.
        var target = OperatingSystem.IsWindows() ? Address : Path.Join(Workspace, PageName);
        try
        {
            Process.Start(new ProcessStartInfo(target) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            // The address has been printed.
        }
    }

    private static string TextOf(string file)
    {
        try
        {
            return File.ReadAllText(file);
        }
        catch (IOException)
        {
            return "";
        }
    }

    [GeneratedRegex("http://127\\.0\\.0\\.1:[0-9]+/[0-9a-f]{40}/")]
    private static partial Regex AddressPattern();
}
