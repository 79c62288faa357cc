using System.ComponentModel;
using System.Diagnostics;

namespace ShelterPlan.Cli.Slurm;

/// <summary>A job's number means something only on its own cluster, which Slurm names if there was a choice.</summary>
internal sealed record SlurmJob(string Id, string? Cluster);

/// <summary>A failure to submit, which comes after the scripts were written.</summary>
internal sealed class SubmitException(string message) : Exception(message);

/// <summary>Hands scripts to Slurm.</summary>
internal static class Sbatch
{
    /// <summary>Null if Slurm made no job, for a reason that it has printed.</summary>
    public static SlurmJob? Submit(string script) => Answer(Command([script]));

    /// <summary>Submits one job, to run on an array's cluster once all its tasks have ended in any way.</summary>
    public static SlurmJob? SubmitAfter(SlurmJob array, string script)
    {
        List<string> arguments = [$"--dependency=afterany:{array.Id}"];
        if (array.Cluster is { } cluster)
        {
            arguments.Add($"--clusters={cluster}");
        }

        var command = Command([.. arguments, script]);

        // It would do what --array does.
        command.Environment.Remove("SBATCH_ARRAY_INX");
        return Answer(command);
    }

    private static ProcessStartInfo Command(string[] arguments) =>
        new("sbatch", ["--parsable", .. arguments]) { RedirectStandardOutput = true };

    private static SlurmJob? Answer(ProcessStartInfo command)
    {
        try
        {
            using var process = Process.Start(command)!;

            // A site's own wrapper may print a notice first.
            var said = process.StandardOutput.ReadToEnd().Trim().Split('\n')[^1].Trim().Split(';');
            process.WaitForExit();
            if (process.ExitCode != 0 || said[0].Length == 0)
            {
                return null;
            }

            return new SlurmJob(said[0], said is [_, { Length: > 0 } cluster] ? cluster : null);
        }
        catch (Win32Exception)
        {
            throw new SubmitException(
                "The scripts are written, but this machine has no sbatch. Run the command on the cluster's login node."
            );
        }
    }
}
