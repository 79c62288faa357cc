using System.Diagnostics;

namespace ShelterPlan.Benchmarks;

/// <summary>A finished run of a .NET program. <paramref name="Output"/> is null if it failed or was killed.</summary>
internal sealed record MeasuredProcess(double Seconds, long Bytes, string? Output)
{
    private const long MostBytes = 12L << 30;

    /// <summary>Runs a program to its end, or kills it at a limit of time or memory.</summary>
    public static MeasuredProcess Run(double mostSeconds, params string[] arguments)
    {
        var clock = Stopwatch.StartNew();
        var start = new ProcessStartInfo("dotnet", arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var process = Process.Start(start)!;
        var output = process.StandardOutput.ReadToEndAsync();
        process.BeginErrorReadLine();
        long peak = 0;
        while (!process.WaitForExit(20))
        {
            try
            {
                process.Refresh();
                peak = Math.Max(peak, process.PeakWorkingSet64);
            }
            catch (InvalidOperationException)
            {
                // It ended just now.
            }

            if (peak > MostBytes || clock.Elapsed.TotalSeconds > mostSeconds)
            {
                process.Kill();
            }
        }

        return new MeasuredProcess(clock.Elapsed.TotalSeconds, peak, process.ExitCode == 0 ? output.Result : null);
    }
}
