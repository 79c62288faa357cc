using System.Diagnostics;
using System.Text.RegularExpressions;

namespace ShelterPlan.Tests.Cli;

public sealed class StudyTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly string folder;

    // The name tries the quoting of the Slurm scripts.
    public StudyTests() => folder = scratch.Copy("legal-aid", "it's $(a) case");

    public void Dispose() => scratch.Dispose();

    private string[] Study(string results, params string[] more) =>
        ["study", folder, "--out", scratch[results], "--replications", "4", "--gap", "0.1", .. more];

    private string Results(string results) =>
        string.Concat(
            Directory
                .GetFiles(scratch[results])
                .Where(f => Path.GetExtension(f) is ".csv" or ".html")
                .Order()
                .Select(File.ReadAllText)
        );

    private string[] Saved(string results) =>
        Directory.Exists(scratch[$"{results}/runs"])
            ? Directory.GetFiles(scratch[$"{results}/runs"], "*.json", SearchOption.AllDirectories)
            : [];

    [Slow]
    [Fact]
    public void A_killed_study_resumes_to_the_same_results()
    {
        Tool.Succeed(Study("whole"));

        // So many replications that the study cannot end by itself, however fast the machine is.
        string[] endless = ["study", folder, "--out", scratch["resumed"], "--replications", "10000", "--gap", "0.1"];
        using (var first = Tool.Start([.. endless, "--threads", "1"]))
        {
            Tool.WaitUntil(() => Saved("resumed").Length >= 2);
            first.Kill();
            first.WaitForExit();
        }

        var finished = Saved("resumed").Count(file => Regex.IsMatch(file, @"-[1-4]\.json$"));
        Assert.False(File.Exists(scratch["resumed/runs.csv"]));
        File.WriteAllText(Saved("resumed").Single(file => Path.GetFileName(file) == "0-1.json"), "{\"cut off");
        Tool.Succeed(Study("resumed"));
        Assert.Equal(Results("whole"), Results("resumed"));
        Assert.Equal(finished - 1, (int)Tool.Summary(scratch["resumed"])["runs_reused"]);

        // The base case and four scenarios, four times each.
        Assert.Equal(5 * 4, Tool.Rows(scratch["whole/runs.csv"]).Count);

        var sharing = Tool.Rows(scratch["whole/measures.csv"])
            .Single(row => row["scenario"] == "shared interpreter" && row["measure"] == "referral_cost");
        Assert.StartsWith("-", sharing["change_high"]);
    }

    [Slow]
    [Fact]
    public void Runs_of_changed_input_are_never_mixed_in()
    {
        Tool.Succeed(Study("out", "--shard", "1", "--shards", "4"));
        scratch.Replace("it's $(a) case/population.csv", "380", "200");
        Assert.Contains("runs of other input", Tool.Run(Study("out", "--merge")).Error);
        Tool.Succeed(Study("out"));
        Assert.Equal(0, (int)Tool.Summary(scratch["out"])["runs_reused"]);
    }

    [Slow]
    [Fact]
    public void Slurm_gives_the_local_results_and_a_lost_shard_is_named_and_run_again()
    {
        Machine.Require(
            Machine.Program("sinfo") is not null && Shell("sinfo -h -o %t") is { Code: 0, Out.Length: > 0 },
            "No Slurm cluster answers here."
        );
        Tool.Succeed(Study("local"));
        string[] options = ["--slurm", "submit", "--sbatch=--array=1-3%2", "--sbatch=--time=10"];
        var submitted = Tool.Succeed(Study("on 100% slurm", options)).Out;
        var mergeJob = Shell($"scontrol show job {Regex.Match(submitted, @"merge as job (\d+)").Groups[1]}").Out;
        Assert.Contains("TimeLimit=00:10:00", mergeJob);
        Assert.DoesNotContain("ArrayTaskId", mergeJob);
        Tool.WaitUntil(() => File.Exists(scratch["on 100% slurm/summary.json"]));
        Assert.Equal(Results("local"), Results("on 100% slurm"));

        File.Delete(Saved("on 100% slurm").Single(file => Path.GetFileName(file) == "1-1.json"));
        var merge = $"sh '{scratch["on 100% slurm/slurm/merge.sh"]}'";
        var missing = Shell(merge);
        Assert.Equal(2, missing.Code);
        Assert.Contains("Shard 2 of 3 is missing 1 run", missing.Error);

        var advised = missing.Error.Split('\n')[0].Split("Run it again: ")[1];
        Assert.Equal(0, Shell(advised.Replace("sbatch", "sbatch --wait")).Code);
        Assert.Equal(0, Shell(merge).Code);
        Assert.Equal(Results("local"), Results("on 100% slurm"));
    }

    private static Ending Shell(string command) =>
        Tool.Finish(
            Process.Start(
                new ProcessStartInfo("sh", ["-c", command])
                {
                    RedirectStandardOutput = true,
                    RedirectStandardError = true,
                }
            )
        );
}
