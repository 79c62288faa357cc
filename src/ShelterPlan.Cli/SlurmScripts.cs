using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Studies;
using ShelterPlan.Files.Results;
using ShelterPlan.Jobs;

namespace ShelterPlan.Cli;

/// <summary>
/// A study as a Slurm job array, and a job that merges it. Every node needs the tool, the case and the results folder
/// at the same paths.
/// </summary>
internal sealed class SlurmScripts(string casePath, Study study, Job job, string inputHash)
{
    private readonly string folder = Path.Join(Path.GetFullPath(job.Folder), "slurm");

    private string ShardScript => Path.Join(folder, "shards.sh");

    private string MergeScript => Path.Join(folder, "merge.sh");

    public void Write(int shards, int threads, string[] options)
    {
        if (options.Append(folder).Any(text => text.Any(c => char.IsControl(c) || c is '"' or '\\')))
        {
            throw new CaseException(
                job.Folder,
                "Slurm cannot take a quotation mark, a backslash or a line break in the results path or in an option.",
                "Choose a plainer one."
            );
        }

        void Script(string file, string log, string more, params string[] own)
        {
            var lines = own.Append($"--output=\"{folder.Replace("%", "%%", StringComparison.Ordinal)}/{log}\"")
                .Concat(options)
                .Select(option => $"#SBATCH {option}\n");
            OutputFolder.WriteFile(file, stream =>
                stream.Write(Encoding.UTF8.GetBytes($"#!/bin/sh\n{string.Concat(lines)}exec {Command()} {more}\n"))
            );
        }

        Script(
            ShardScript,
            "shard-%a.log",
            $"--threads {threads} --shards {shards} --shard \"$SLURM_ARRAY_TASK_ID\"",
            "--job-name=shelterplan",
            $"--array=1-{shards}",
            $"--cpus-per-task={threads}"
        );
        Script(MergeScript, "merge.log", "--merge", "--job-name=shelterplan-merge");
    }

    public string HowToSubmit() =>
        $"Wrote the scripts. Submit the shards with: sbatch {Quote(ShardScript)}\nWhen they have ended, merge them with: sh {Quote(MergeScript)}";

    public string HowToRun(int shard, int shards) =>
        File.Exists(ShardScript)
            ? $"sbatch --array={shard} {Quote(ShardScript)}"
            : $"give --shard {shard} --shards {shards} in place of --merge.";

    public string Submit()
    {
        var array = Sbatch(ShardScript);

        // After any ending, not only success, so that the merge names the shards that failed.
        var merge = Sbatch($"--dependency=afterany:{array}", MergeScript);
        return $"Submitted the shards as job {array}, and their merge as job {merge}. The results will be in {job.Folder}, and the logs in {folder}";
    }

    private static string Quote(string text) => $"'{text.Replace("'", "'\\''", StringComparison.Ordinal)}'";

    private string Sbatch(params string[] arguments)
    {
        try
        {
            using var process = Process.Start(
                new ProcessStartInfo("sbatch", ["--parsable", .. arguments]) { RedirectStandardOutput = true }
            )!;
            var id = process.StandardOutput.ReadToEnd().Trim().Split(';')[0];
            process.WaitForExit();
            if (process.ExitCode != 0)
            {
                throw new CaseException(
                    arguments[^1],
                    "Slurm refused the job, for the reason above.",
                    "Give what your cluster needs with --sbatch."
                );
            }

            return id;
        }
        catch (Win32Exception)
        {
            throw new CaseException(
                folder,
                "The scripts are written, but this machine has no sbatch.",
                "Run the command on the cluster's login node."
            );
        }
    }

    private string Command()
    {
        var host = Environment.ProcessPath!;
        string[] program =
            Path.GetFileNameWithoutExtension(host) == "dotnet"
                ? [host, typeof(SlurmScripts).Assembly.Location]
                : [host];
        var options = study.Options;
        var limit = options.TimeLimit is { } time ? $" --time-limit {time.TotalSeconds:R}" : "";
        return $"{string.Join(' ', program.Select(Quote))} study {Quote(Path.GetFullPath(casePath))} --out {Quote(Path.GetFullPath(job.Folder))} "
            + $"--replications {study.Replications} --seed={options.Seed} --gap {options.Gap:R}{limit} --hide-up-to {job.HideUpTo} --input-hash {inputHash}";
    }
}
