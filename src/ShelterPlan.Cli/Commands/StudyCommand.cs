using System.CommandLine;
using System.CommandLine.Parsing;
using ShelterPlan.Cli.Slurm;
using ShelterPlan.Core.Cases;
using ShelterPlan.Reports;
using ShelterPlan.Runs;
using ShelterPlan.Runs.Definitions;
using ShelterPlan.Runs.Studies;

namespace ShelterPlan.Cli.Commands;

/// <summary>A study can also be split into shards, for a cluster.</summary>
internal sealed class StudyCommand : RunCommand
{
    private const int UsualShards = 10;
    private const int MostShards = 1000;

    private readonly Option<SlurmAction?> slurm = Flags.Of<SlurmAction?>(
        new ChoiceOptionAttribute("slurm", typeof(SlurmAction))
        {
            Help = "Write the scripts of a Slurm job array and its merge, or submit them too.",
        }
    );
    private readonly Option<string[]> sbatch = new("--sbatch")
    {
        Description = "An option for Slurm, such as --sbatch=--partition=short. May be repeated.",
        HelpName = "OPTION",
    };
    private readonly Option<int?> shards = Flags.Whole(
        "shards",
        $"Split the runs into this many shards. Default: {UsualShards}.",
        1,
        MostShards
    );
    private readonly Option<int?> shard = Flags.Whole(
        "shard",
        "Do only this shard, from 1, and write no results.",
        1,
        MostShards
    );
    private readonly Option<bool> merge = new("--merge")
    {
        Description = "Write the results from finished shards, or name those that are missing.",
    };
    private readonly Option<string> inputHash = new("--input-hash")
    {
        Description = "Refuse to run unless the case has this hash. The Slurm scripts use it.",
        HelpName = "HASH",
    };

    public StudyCommand()
        : base(StudyRun.Definition)
    {
        Option[] flags = [slurm, sbatch, shards, shard, merge, inputHash];
        foreach (var flag in flags)
        {
            Command.Add(flag);
        }

        Command.Validators.Add(RequireOneMode);
    }

    private enum SlurmAction
    {
        Write,
        Submit,
    }

    protected override Run? Execute(ParseResult given, Case source, object options, RunContext context)
    {
        var action = given.GetValue(slurm);
        if (action is not null)
        {
            SlurmScripts.RequireClusterPaths();
        }

        var casePath = given.GetRequiredValue(Flags.Case);
        var work = new StudyWork(source, (StudyOptions)options with { ResumeFolder = context.Folder });
        if (given.GetValue(inputHash) is { } hash && hash != work.InputHash)
        {
            throw new CaseException(
                casePath,
                "The case has changed since the study began.",
                "Restore it, or begin the study again."
            );
        }

        StudyRun.Definition.RequireRoom(source, context);
        var scripts = new SlurmScripts(casePath, context.Folder, work);
        var forSlurm = new SbatchOptions(given.GetValue(sbatch) ?? []);
        var count = given.GetValue(shards) ?? work.Store!.Shards ?? TasksAsShards(forSlurm) ?? UsualShards;
        if (action is not null)
        {
            count = Math.Min(count, work.Plans);
            scripts.Write(count, forSlurm, context.HasDocuments);
            work.Store!.Shards = count;
            WarnOfOtherTasks(forSlurm, count);
            Console.WriteLine(action == SlurmAction.Submit ? scripts.Submit() : scripts.HowToSubmit());
            return null;
        }

        if (given.GetValue(shard) is { } number)
        {
            DoShard(work, new Shard(number, count), context);
            return null;
        }

        var run = given.GetValue(merge) ? work.Merge(scripts.HowToRun) : DoAll(work, context);
        return context.Write(run);
    }

    private static int? TasksAsShards(SbatchOptions options) =>
        options.TaskCount <= MostShards ? options.TaskCount : null;

    // Not an error, since an array of a few tasks is the way to run those shards again.
    private static void WarnOfOtherTasks(SbatchOptions options, int shards)
    {
        if (options.Tasks is { } tasks && options.TaskCount != shards)
        {
            Console.Error.WriteLine(
                $"warning: --array runs the tasks {Words.Printable(tasks)}, and the shards are 1 to {shards}. "
                    + "A task with no shard fails, and the merge names each shard that was not run."
            );
        }
    }

    private static StudyRun? DoAll(StudyWork work, RunContext context)
    {
        var left = work.Do(Shard.Whole, context.Progress, context.Cancellation);
        if (left == 0)
        {
            return work.WholeReplications();
        }

        Console.Error.WriteLine(
            $"Stopped with {Words.Count(left, "run")} left. The others are saved: run the same command to go on."
        );
        return null;
    }

    private static void DoShard(StudyWork work, Shard one, RunContext context)
    {
        if (one.Number > one.Count)
        {
            throw new CaseException(
                "--shard",
                $"There are only {one.Count} shards.",
                "Give --shards, or a lower number."
            );
        }

        work.Store!.Shards = one.Count;
        var left = work.Do(one, context.Progress, context.Cancellation);
        var ending =
            left == 0
                ? "is done. When all are, add --merge in place of --shard."
                : $"stopped with {Words.Count(left, "run")} left.";
        Console.WriteLine($"Shard {one.Number} of {one.Count} {ending}");
    }

    private void RequireOneMode(CommandResult given)
    {
        Option[] modes = [slurm, shard, merge];
        if (modes.Count(mode => given.GetResult(mode) is { Implicit: false }) > 1)
        {
            given.AddError("error: Give only one of --slurm, --shard and --merge.");
        }
    }
}
