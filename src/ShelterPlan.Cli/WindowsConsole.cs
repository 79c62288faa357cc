using System.Runtime.InteropServices;
using System.Text;

namespace ShelterPlan.Cli;

/// <summary>What a console on Windows does otherwise than a terminal elsewhere.</summary>
internal static class WindowsConsole
{
    /// <summary>
    /// Makes every letter print. The usual code pages lack the euro sign and most accents. A window gets UTF-16, which
    /// leaves its code page as the next program expects it, and a file or a pipe gets UTF-8.
    /// </summary>
    public static void UseUnicode()
    {
        if (!OperatingSystem.IsWindows())
        {
            return;
        }

        Console.OutputEncoding = Encoding.Unicode;
        if (Console.IsOutputRedirected)
        {
            Console.SetOut(AsUtf8(Console.OpenStandardOutput()));
        }

        if (Console.IsErrorRedirected)
        {
            Console.SetError(AsUtf8(Console.OpenStandardError()));
        }
    }

    /// <summary>Whether the window is this program's alone, as after a double click, and so closes with it.</summary>
    public static bool IsOwnWindow()
    {
        if (!OperatingSystem.IsWindows() || Console.IsOutputRedirected || Console.IsInputRedirected)
        {
            return false;
        }

        return GetConsoleProcessList(out _, room: 1) == 1;
    }

    /// <summary>
    /// Windows reads a backslash before a closing quotation mark as a mark within the text, so "my case\" takes in all
    /// that follows it. PowerShell's Tab key adds such a backslash to every folder.
    /// </summary>
    public static void ExplainStrayQuote(string[] arguments)
    {
        if (OperatingSystem.IsWindows() && arguments.Any(argument => argument.Count(c => c == '"') == 1))
        {
            Console.Error.WriteLine("If a path in quotation marks ends in a backslash, leave that backslash out.");
        }
    }

    private static StreamWriter AsUtf8(Stream stream) =>
        new(stream, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false)) { AutoFlush = true };

    [DllImport("kernel32.dll")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static extern uint GetConsoleProcessList(out uint first, uint room);
}
