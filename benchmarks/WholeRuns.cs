using System.Text.Json.Nodes;
using ShelterPlan.Core.Cases;
using ShelterPlan.Files;

namespace ShelterPlan.Benchmarks;

/// <summary>Runs the built tool on each case, one process at a time, and prints a Markdown table.</summary>
internal sealed class WholeRuns(int[] times, int seeds, int solverSeconds)
{
    // A run that takes this long has failed.
    private const int MostSeconds = 600;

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
        var example = CaseReader.Read("nyc", Examples.Raw("nyc"), []).OrThrow().Tables;
        var city = Core.Investment.Buildout.Nothing.Apply(example);
        var shelters = city.Organizations.Where(one => one.IsShelter).Select(one => one.Name).ToHashSet();
        IEnumerable<string> Copies(string name) =>
            shelters.Contains(name) ? Enumerable.Range(1, times).Select(copy => $"{name}.{copy}") : [name];

        var organizations =
            from one in city.Organizations
            from name in Copies(one.Name)
            select one with
            {
                Name = name,
            };
        var rules =
            from rule in city.Eligibility
            from name in Copies(rule.Organization)
            select rule with
            {
                Organization = name,
            };
        var offers =
            from offer in city.Offers
            from name in Copies(offer.Organization)
            select offer with
            {
                Organization = name,
            };
        var larger = city with
        {
            Organizations = [.. organizations],
            Eligibility = [.. rules],
            Offers = [.. offers],
            Population = city.Population! with { Arrivals = city.Population.Arrivals * times },
        };
        return Case.Check(larger).OrThrow().Sample(1).Tables;
    }

    public void Run(DirectoryInfo? folder)
    {
        try
        {
            var header = Header();
            Console.WriteLine(Line(header));
            Console.WriteLine($"|{string.Concat(header.Select(_ => "---|"))}");
            foreach (var path in folder is null ? Drawn() : CasesIn(folder))
            {
                Console.WriteLine(Row(path));
            }
        }
        finally
        {
            Directory.Delete(scratch, recursive: true);
        }
    }

    private static string Line(string[] cells) => $"| {string.Join(" | ", cells)} |";

    private static IEnumerable<string> CasesIn(DirectoryInfo folder) =>
        folder
            .GetFileSystemInfos()
            .Where(entry => entry is DirectoryInfo || entry.Extension is ".zip" or ".xlsx")
            .Select(entry => entry.FullName)
            .Order();

    private string[] Header()
    {
        string[] solvers = solverSeconds > 0 ? [$"HiGHS, {solverSeconds} s", $"SCIP, {solverSeconds} s"] : [];
        var gaps = times.Select(limit => $"Gap at {limit} s");
        return ["Case", "Youth", "Default run", "Its gap", "Memory", .. gaps, "Best cost", "Best bound", .. solvers];
    }

    private static string Spread(IEnumerable<double> sample, string format, string unit)
    {
        var values = sample.Order().Select(v => v.ToString(format, CultureInfo.InvariantCulture)).ToList();
        var median = $"{values[values.Count / 2]}{unit}";
        return values[0] == values[^1] ? median : $"{median} ({values[0]} to {values[^1]})";
    }

    private IEnumerable<string> Drawn()
    {
        for (var size = 1; size <= 100; size *= 10)
        {
            CaseWriter.Write(Path.Join(scratch, $"nyc-x{size}"), CaseWriter.Tables(Nyc(size)));
            yield return Path.Join(scratch, $"nyc-x{size}");
        }
    }

    private static string Gaps(List<PlanRun> runs) => Spread(runs.Select(run => 100 * run.Figure("gap")), "0.000", "%");

    private static string GapsAtLimit(List<PlanRun> runs, int limit)
    {
        var longest = runs.Max(run => run.Process.Seconds);
        return longest > limit + 1.5 ? $"{Gaps(runs)}, in {longest:0} s" : Gaps(runs);
    }

    private string Row(string path)
    {
        var usual = Plans(path);
        var timed = times.Select(limit => Plans(path, "--gap", "0", "--time-limit", $"{limit}")).ToList();
        var all = timed.Append(usual).SelectMany(runs => runs).ToList();
        string[] cells =
        [
            Path.GetFileNameWithoutExtension(path),
            $"{usual[0].Figure("youth"):N0}",
            Spread(usual.Select(run => run.Process.Seconds), "0.00", " s"),
            Gaps(usual),
            $"{usual.Max(run => run.Process.Bytes) >> 20} MB",
            .. timed.Zip(times, GapsAtLimit),
            $"{all.Min(run => run.Figure("cost")):N0}",
            $"{all.Max(run => run.Figure("lower_bound")):N0}",
            .. solverSeconds > 0 ? Others(path, usual[0].Figure("unavoidable_cost")) : [],
        ];
        return Line(cells);
    }

    private List<PlanRun> Plans(string path, params string[] options)
    {
        var runs = new List<PlanRun>();
        var results = Path.Join(scratch, "results");
        var drawn = SameYouthOnEverySeed(path);
        for (var seed = 1; seed <= seeds; seed++)
        {
            var process = MeasuredProcess.Run(
                MostSeconds,
                [Tool, "plan", drawn, "--out", results, "--seed", $"{seed}", .. options]
            );
            if (process.Output is null)
            {
                throw new InvalidOperationException($"The tool failed on {path}.");
            }

            runs.Add(new PlanRun(process, JsonNode.Parse(File.ReadAllText(Path.Join(results, "summary.json")))!));
            Directory.Delete(results, recursive: true);
        }

        return runs;
    }

    // A seed also draws a population's youth, and the costs and bounds of different draws could not stand in one row.
    private string SameYouthOnEverySeed(string path)
    {
        var source = CaseReader.Read(path).OrThrow();
        if (source.Tables.Population is null)
        {
            return path;
        }

        var drawn = Path.Join(scratch, $"drawn {Path.GetFileName(path)}");
        if (!Directory.Exists(drawn))
        {
            CaseWriter.Write(drawn, CaseWriter.Tables(source.Sample(1).Tables));
        }

        return drawn;
    }

    private string[] Others(string path, double unavoidable)
    {
        var model = Path.Join(scratch, "model.mps");
        if (MeasuredProcess.Run(2 * solverSeconds, Tool, "export", path, "--out", model).Output is null)
        {
            return ["too large to export", "too large to export"];
        }

        string[] cells = [Other("highs", model, unavoidable), Other("scip", model, unavoidable)];
        File.Delete(model);
        return cells;
    }

    private string Other(string solver, string model, double unavoidable)
    {
        var self = typeof(WholeRuns).Assembly.Location;
        var run = MeasuredProcess.Run(2 * solverSeconds, self, "solve", solver, model, $"{solverSeconds}");
        var lastLine = run.Output?.Trim().Split('\n')[^1];
        var found = lastLine?.Split(' ').Select(text => double.Parse(text, CultureInfo.InvariantCulture)).ToList();
        var gap = found is [< 1e19 and var cost, var bound]
            ? $"{100 * Math.Min(1, (cost - bound) / (cost - unavoidable)):0.00}%"
            : "no plan";
        return $"{gap}, {run.Seconds:0.#} s, {run.Bytes >> 20} MB";
    }

    private sealed record PlanRun(MeasuredProcess Process, JsonNode Summary)
    {
        public double Figure(string key) => (double)Summary[key]!;
    }
}
