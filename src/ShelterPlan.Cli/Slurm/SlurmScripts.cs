using System.Text;
using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Results;
using ShelterPlan.Runs.Studies;

namespace ShelterPlan.Cli.Slurm;

/// <summary>
/// A study as a Slurm job array, and a job that merges it. Every node needs the tool, the case and the results folder
/// at the same paths.
/// </summary>
internal sealed class SlurmScripts(string casePath, string results, StudyWork work)
{
    private readonly string folder = Path.Join(Path.GetFullPath(results), "slurm");

    private string ShardScript => Path.Join(folder, "shards.sh");

    private string MergeScript => Path.Join(folder, "merge.sh");

    /// <summary>A script holds the paths of the program, the case and the results as this machine has them.</summary>
    public static void RequireClusterPaths()
    {
        if (OperatingSystem.IsWindows())
        {
            throw new CaseException(
                "--slurm",
                "Slurm's scripts cannot be written on Windows: they would name this computer's program and paths, "
                    + "and the cluster's nodes have neither.",
                "Copy the case and the Linux download to the cluster, and run the same command on its login node."
            );
        }
    }

    public void Write(int shards, SbatchOptions options, bool withDocuments)
    {
        if (options.ForShards.Append(folder).Any(text => text.Any(c => char.IsControl(c) || c is '"' or '\\')))
        {
            throw new CaseException(
                results,
                "Slurm cannot take a quotation mark, a backslash or a line break in the results path or in an option.",
                "Choose a plainer one."
            );
        }

        var threads = work.Options.Threads ?? 1;
        WriteScript(
            ShardScript,
            [
                "--job-name=shelterplan",
                $"--array=1-{shards}",
                $"--cpus-per-task={threads}",
                Log("shard-%a.log"),
                .. options.ForShards,
            ],
            $"--threads {threads} --shards {shards} --shard \"$SLURM_ARRAY_TASK_ID\""
        );
        var merge = withDocuments ? "--merge --documents" : "--merge";
        WriteScript(MergeScript, ["--job-name=shelterplan-merge", Log("merge.log"), .. options.ForMerge], merge);
    }

    public string HowToSubmit() =>
        $"Wrote the scripts. Submit the shards with: sbatch {Quote(ShardScript)}\nWhen they have ended, "
        + $"merge them with: sh {Quote(MergeScript)}";

    public string HowToRun(Shard shard)
    {
        if (File.Exists(ShardScript))
        {
            return $"sbatch --array={shard.Number} {Quote(ShardScript)}";
        }

        return $"give --shard {shard.Number} --shards {shard.Count} in place of --merge.";
    }

    public string Submit()
    {
        var array = Sbatch.Submit(ShardScript)
            ?? throw new SubmitException(
                $"{ShardScript}: Slurm refused the job, for the reason above. "
                    + "Give what your cluster needs with --sbatch."
            );
        var submitted = $"Submitted the shards as job {array.Id}";
        if (array.Cluster is not null)
        {
            submitted += $" on the cluster {array.Cluster}";
        }

        // After any ending, not only success, so that the merge names the shards that failed.
        var merge = Sbatch.SubmitAfter(array, MergeScript)
            ?? throw new SubmitException(
                $"{submitted}, but Slurm refused their merge, for the reason above. "
                    + $"When they have ended, merge them with: sh {Quote(MergeScript)}"
            );
        return $"{submitted}, and their merge as job {merge.Id}. "
            + $"The results will be in {results}, and the logs in {folder}";
    }

    private static string Quote(string text) => $"'{text.Replace("'", "'\\''", StringComparison.Ordinal)}'";

    private string Command()
    {
        var host = Environment.ProcessPath!;
        string[] program =
            Path.GetFileNameWithoutExtension(host) == "dotnet"
                ? [host, typeof(SlurmScripts).Assembly.Location]
                : [host];
        var options = work.Options;
        var limit = options.TimeLimit is { } time ? $" --time-limit {time.TotalSeconds:R}" : "";
        var hide = options.GivenHideUpTo is { } upTo ? $"--hide-up-to {upTo} " : "";
        string[] parts =
        [
            .. program.Select(Quote),
            $"study {Quote(Path.GetFullPath(casePath))} --out {Quote(Path.GetFullPath(results))}",
            $"--replications {work.Replications} --seed={options.Seed} --gap {options.Gap:R}{limit}",
            $"{hide}--input-hash {work.InputHash}",
        ];
        return string.Join(' ', parts);
    }

    // Slurm reads a percent sign in a log's path as the start of a pattern.
    private string Log(string name) => $"--output=\"{folder.Replace("%", "%%", StringComparison.Ordinal)}/{name}\"";

    private void WriteScript(string file, string[] directives, string arguments)
    {
        var header = string.Concat(directives.Select(directive => $"#SBATCH {directive}\n"));
        var script = $"#!/bin/sh\n{header}exec {Command()} {arguments}\n";
        OutputFile.ReplaceOwn(file, mark: $"#SBATCH {directives[0]}", stream =>
            stream.Write(Encoding.UTF8.GetBytes(script))
        );
    }
}
