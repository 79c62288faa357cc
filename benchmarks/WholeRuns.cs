using System.Diagnostics;
using System.Text.Json.Nodes;
using ShelterPlan.Core.Cases;
using ShelterPlan.Files;

namespace ShelterPlan.Benchmarks;

/// <summary>Runs the built tool on each case, one process at a time, and prints a Markdown table.</summary>
internal sealed class WholeRuns(int[] times, int seeds, int solverSeconds)
{
    private const long MostBytes = 12L << 30;

    // A case that takes longer than this to reach 1% is given up on.
    private const int PatienceSeconds = 60;

    private readonly string scratch = Directory.CreateTempSubdirectory("shelterplan-").FullName;

    public static string Tool { get; } =
        Path.GetFullPath(
            Path.Join(
                AppContext.BaseDirectory,
                "../../../../src/ShelterPlan.Cli/bin/Release/net10.0/ShelterPlan.Cli.dll"
            )
        );

    /// <summary>The New York example with this many times the youth and the shelters.</summary>
    public static CaseTables Nyc(int times)
    {
        var t = Core.Investment.Buildout.Nothing.Apply(
            CaseReader.Read("nyc", Examples.Raw("nyc"), []).OrThrow().Tables
        );
        var shelters = t.Organizations.Where(o => o.IsShelter).Select(o => o.Name).ToHashSet();
        IEnumerable<string> Copies(string name) =>
            shelters.Contains(name) ? Enumerable.Range(1, times).Select(copy => $"{name}.{copy}") : [name];
        return Case.Check(
                t with
                {
                    Organizations =
                    [
                        .. t.Organizations.SelectMany(o => Copies(o.Name).Select(name => o with { Name = name })),
                    ],
                    Eligibility =
                    [
                        .. t.Eligibility.SelectMany(r =>
                            Copies(r.Organization).Select(name => r with { Organization = name })
                        ),
                    ],
                    Offers =
                    [
                        .. t.Offers.SelectMany(o =>
                            Copies(o.Organization).Select(name => o with { Organization = name })
                        ),
                    ],
                    Population = t.Population! with { Arrivals = t.Population.Arrivals * times },
                }
            )
            .OrThrow()
            .Sample(1)
            .Tables;
    }

    public void Run(DirectoryInfo? folder)
    {
        try
        {
            var solvers = solverSeconds > 0 ? $" HiGHS, {solverSeconds} s | SCIP, {solverSeconds} s |" : "";
            Console.WriteLine(
                $"| Case | Youth | To a 1% gap | Memory | {string.Concat(times.Select(t => $"Gap at {t} s | "))}Best cost | Best bound |{solvers}"
            );
            Console.WriteLine(
                $"|{string.Concat(Enumerable.Repeat("---|", 6 + times.Length + (solverSeconds > 0 ? 2 : 0)))}"
            );
            foreach (
                var path in folder
                    ?.GetFileSystemInfos()
                    .Where(f => f is DirectoryInfo || f.Extension is ".zip" or ".xlsx")
                    .Select(f => f.FullName)
                    .Order()
                    ?? Drawn()
            )
            {
                Console.WriteLine(Row(path));
            }
        }
        finally
        {
            Directory.Delete(scratch, recursive: true);
        }
    }

    private static string Spread(IEnumerable<double> sample, string format, string unit)
    {
        var values = sample.Order().Select(v => v.ToString(format, CultureInfo.InvariantCulture)).ToList();
        return $"{values[values.Count / 2]}{unit}" + (values[0] == values[^1] ? "" : $" ({values[0]} to {values[^1]})");
    }

    /// <summary>Runs a program to its end, or kills it at a limit of time or memory.</summary>
    private static (double Seconds, long Bytes, string? Output) Measure(double mostSeconds, params string[] arguments)
    {
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(
            new ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true, RedirectStandardError = true }
        )!;
        var (output, peak) = (process.StandardOutput.ReadToEndAsync(), 0L);
        process.BeginErrorReadLine();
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

        return (clock.Elapsed.TotalSeconds, peak, process.ExitCode == 0 ? output.Result : null);
    }

    private IEnumerable<string> Drawn()
    {
        for (var size = 1; size <= 100; size *= 10)
        {
            CaseWriter.Write(Path.Join(scratch, $"nyc-x{size}"), CaseWriter.Tables(Nyc(size)));
            yield return Path.Join(scratch, $"nyc-x{size}");
        }
    }

    private string Row(string path)
    {
        var quick = Plans(path, PatienceSeconds);
        if (quick is null)
        {
            return $"| {Path.GetFileNameWithoutExtension(path)} | | over {PatienceSeconds} s, or not a case |";
        }

        var closed = quick.TrueForAll(r => (double)r.Summary["gap"]! <= 0.01);
        var timed = times
            .Select(t =>
                Plans(path, 10 * (t + PatienceSeconds), "--gap", "0", "--time-limit", $"{t}")
                ?? throw new InvalidOperationException($"The tool failed on {path}.")
            )
            .ToList();
        var all = timed.Append(quick).SelectMany(runs => runs).Select(r => r.Summary).ToList();
        string[] cells =
        [
            Path.GetFileNameWithoutExtension(path),
            $"{(int)all[0]["youth"]!:N0}",
            closed ? Spread(quick.Select(r => r.Seconds), "0.00", " s") : "not reached",
            $"{quick.Max(r => r.Bytes) >> 20} MB",
            .. timed.Zip(times, (runs, limit) =>
                Spread(runs.Select(r => 100 * (double)r.Summary["gap"]!), "0.000", "%")
                + (runs.Max(r => r.Seconds) is var took && took > limit + 1.5 ? $", in {took:0} s" : "")
            ),
            $"{all.Min(s => (double)s["cost"]!):N0}",
            $"{all.Max(s => (double)s["lower_bound"]!):N0}",
            .. solverSeconds > 0 ? Others(path, (double)all[0]["unavoidable_cost"]!) : [],
        ];
        return $"| {string.Join(" | ", cells)} |";
    }

    private List<(double Seconds, long Bytes, JsonNode Summary)>? Plans(
        string path,
        int mostSeconds,
        params string[] options
    )
    {
        var runs = new List<(double Seconds, long Bytes, JsonNode Summary)>();
        var results = Path.Join(scratch, "results");
        for (
            var seed = 1;
            seed <= seeds && (options.Length > 0 || runs.TrueForAll(r => (double)r.Summary["gap"]! <= 0.01));
            seed++
        )
        {
            // With no limit of its own, a search for a gap that cannot be reached runs until it stalls.
            var run = Measure(
                10 * mostSeconds,
                [
                    Tool,
                    "plan",
                    path,
                    "--out",
                    results,
                    "--seed",
                    $"{seed}",
                    .. options.Length > 0 ? options : ["--time-limit", $"{mostSeconds}"],
                ]
            );
            if (run.Output is null)
            {
                return null;
            }

            runs.Add((run.Seconds, run.Bytes, JsonNode.Parse(File.ReadAllText(Path.Join(results, "summary.json")))!));
            Directory.Delete(results, recursive: true);
        }

        return runs;
    }

    private IEnumerable<string> Others(string path, double unavoidable)
    {
        var model = Path.Join(scratch, "model.mps");
        var exported = Measure(2 * solverSeconds, Tool, "export", path, "--out", model).Output is not null;
        foreach (var solver in new[] { "highs", "scip" })
        {
            var run = exported
                ? Measure(
                    2 * solverSeconds,
                    typeof(WholeRuns).Assembly.Location,
                    "solve",
                    solver,
                    model,
                    $"{solverSeconds}"
                )
                : default;
            var found = run
                .Output?.Trim()
                .Split('\n')[^1]
                .Split(' ')
                .Select(text => double.Parse(text, CultureInfo.InvariantCulture))
                .ToList();
            var gap = found is [< 1e19 and var cost, var bound]
                ? $"{100 * Math.Min(1, (cost - bound) / (cost - unavoidable)):0.00}%"
                : "no plan";
            yield return exported ? $"{gap}, {run.Seconds:0.#} s, {run.Bytes >> 20} MB" : "too large to export";
        }

        File.Delete(model);
    }
}
