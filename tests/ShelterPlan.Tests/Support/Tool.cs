using System.Diagnostics;
using System.Text.Json.Nodes;
using ShelterPlan.Files;

namespace ShelterPlan.Tests.Support;

internal sealed record Ending(int Code, string Out, string Error);

/// <summary>The built program, run as a user runs it.</summary>
internal static class Tool
{
    public static readonly string Assembly = Path.Join(
        Machine.Root,
        "src/ShelterPlan.Cli/bin",
        new DirectoryInfo(AppContext.BaseDirectory).Parent.Name,
        "net10.0/ShelterPlan.Cli.dll"
    );

    public static Process Start(string[] arguments, params (string Name, string Value)[] environment) =>
        StartCopy(Assembly, arguments, environment);

    public static Process StartCopy(
        string assembly,
        string[] arguments,
        params (string Name, string Value)[] environment
    )
    {
        // A shell that runs the tests in the background makes its children ignore Ctrl+C.
        var start = OperatingSystem.IsLinux()
            ? new ProcessStartInfo("env", ["--default-signal=INT", "dotnet", assembly, .. arguments])
            : new ProcessStartInfo("dotnet", [assembly, .. arguments]);
        start.RedirectStandardOutput = true;
        start.RedirectStandardError = true;
        foreach (var variable in environment)
        {
            start.Environment[variable.Name] = variable.Value;
        }

        return Process.Start(start);
    }

    public static Ending Run(params string[] arguments) => Finish(Start(arguments));

    public static Ending Succeed(params string[] arguments)
    {
        var outcome = Run(arguments);
        Assert.True(outcome.Code == 0, outcome.Error);
        return outcome;
    }

    public static Ending Finish(Process process)
    {
        using (process)
        {
            var output = process.StandardOutput.ReadToEndAsync();
            var error = process.StandardError.ReadToEndAsync();
            if (
                !process.WaitForExit(TimeSpan.FromMinutes(5)) || !Task.WaitAll([output, error], TimeSpan.FromMinutes(1))
            )
            {
                process.Kill();
                Assert.Fail("The program hung.");
            }

            return new Ending(process.ExitCode, output.Result, error.Result);
        }
    }

    /// <summary>Sends Ctrl+C once the program has shown progress.</summary>
    public static Ending Interrupt(params string[] arguments) => Signal(["INT"], arguments);

    /// <summary>Sends these signals in a burst, once the program has shown progress.</summary>
    public static Ending Signal(string[] signals, params string[] arguments)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Signals are sent with kill.");
        var process = Start(arguments);
        AwaitProgress(process);

        var kills = signals.Select(signal => $"kill -{signal} {process.Id}");
        Process.Start("sh", ["-c", string.Join("; ", kills)]).WaitForExit();
        return Finish(process);
    }

    public static void AwaitProgress(Process process)
    {
        while (process.StandardError.ReadLine() is { } line && !line.Contains(" s  ")) { }
    }

    public static void WaitUntil(Func<bool> done)
    {
        var clock = Stopwatch.StartNew();
        while (!done())
        {
            Assert.True(clock.Elapsed < TimeSpan.FromMinutes(4), "It never happened.");
            Thread.Sleep(20);
        }
    }

    /// <summary>The input hash of the case at a path.</summary>
    public static string HashOf(string path) => CaseWriter.Hash(CaseReader.Read(path).OrThrow().Tables);

    /// <summary>The report in a folder of results, with its characters as they are read.</summary>
    public static string Page(string folder) =>
        System.Net.WebUtility.HtmlDecode(File.ReadAllText(Path.Join(folder, "report.html")));

    public static JsonNode Summary(string folder) =>
        JsonNode.Parse(File.ReadAllText(Path.Join(folder, "summary.json")));

    public static List<Dictionary<string, string>> Rows(string file)
    {
        var lines = File.ReadAllLines(file).Select(line => line.Split(',')).ToList();
        return [.. lines.Skip(1).Select(line => lines[0].Zip(line).ToDictionary())];
    }
}
