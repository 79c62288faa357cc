using System.CommandLine;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Studies;
using ShelterPlan.Jobs;
using ShelterPlan.Reports;

namespace ShelterPlan.Cli.Commands;

internal static class StudyCommand
{
    private static readonly Option<int?> Replications = Flags.Whole(
        "--replications",
        "Draws of youth for each scenario. Default: 10, or 1 with no population.",
        1,
        10_000
    );
    private static readonly Option<SlurmAction?> Slurm = Flags.Choice<SlurmAction>(
        "--slurm",
        "Write the scripts of a Slurm job array and its merge, or submit them too."
    );
    private static readonly Option<string[]> Sbatch = new("--sbatch")
    {
        Description = "An option for Slurm, such as --sbatch=--partition=short. May be repeated.",
        HelpName = "OPTION",
    };
    private static readonly Option<int?> Shards = Flags.Whole(
        "--shards",
        "Split the runs into this many shards. Default: 10.",
        1,
        1000
    );
    private static readonly Option<int?> Shard = Flags.Whole(
        "--shard",
        "Do only this shard, from 1, and write no results.",
        1,
        1000
    );
    private static readonly Option<bool> Merge = new("--merge")
    {
        Description = "Write the results from finished shards, or name those that are missing.",
    };
    private static readonly Option<string> InputHash = new("--input-hash")
    {
        Description = "Refuse to run unless the case has this hash. The Slurm scripts use it.",
        HelpName = "HASH",
    };

    private enum SlurmAction
    {
        Write,
        Submit,
    }

    public static Command Create()
    {
        var command = new Command(
            "study",
            "Plan every scenario for several draws of youth, and compare them. Run it again to resume."
        )
        {
            Flags.Case,
            Flags.Folder,
            Replications,
            Flags.Seed,
            Flags.Gap,
            Flags.TimeLimit,
            Flags.Threads,
            Flags.Hide,
            Slurm,
            Sbatch,
            Shards,
            Shard,
            Merge,
            InputHash,
        };
        command.Validators.Add(given =>
        {
            if (
                new Option[] { Slurm, Shard, Merge }.Count(option => given.GetResult(option) is { Implicit: false }) > 1
            )
            {
                given.AddError("error: Give only one of --slurm, --shard and --merge.");
            }
        });
        command.SetAction(given =>
            given.Run((source, job) => Run(given, new Study(source, given.GetValue(Replications), given.Search()), job))
        );
        return command;
    }

    private static Report? Run(ParseResult given, Study study, Job job)
    {
        var work = new StudyJob(study, job);
        var scripts = new SlurmScripts(given.GetRequiredValue(Flags.Case), study, job, work.Store.InputHash);
        if (given.GetValue(InputHash) is { } hash && hash != work.Store.InputHash)
        {
            throw new CaseException(
                given.GetRequiredValue(Flags.Case),
                "The case has changed since the study began.",
                "Restore it, or begin the study again."
            );
        }

        var shards = given.GetValue(Shards) ?? work.Store.Shards ?? 10;
        if (given.GetValue(Merge))
        {
            return work.Merge(scripts.HowToRun);
        }

        if (given.GetValue(Slurm) is { } action)
        {
            work.Store.Shards = shards = Math.Min(shards, study.Keys.Count());
            scripts.Write(shards, given.GetValue(Flags.Threads) ?? 1, given.GetValue(Sbatch) ?? []);
            Console.WriteLine(action == SlurmAction.Submit ? scripts.Submit() : scripts.HowToSubmit());
            return null;
        }

        if (given.GetValue(Shard) is { } shard)
        {
            work.Store.Shards =
                shard <= shards
                    ? shards
                    : throw new CaseException(
                        "--shard",
                        $"There are only {shards} shards.",
                        "Give --shards, or a lower number."
                    );
            var left = work.Run(study.Shard(shard, shards));
            Console.WriteLine(
                left == 0
                    ? $"Shard {shard} of {shards} is done. When all are, add --merge in place of --shard."
                    : $"Shard {shard} of {shards} stopped with {Words.Count(left, "run")} left."
            );
            return null;
        }

        if (work.Run(study.Keys) is > 0 and var missing)
        {
            Console.Error.WriteLine(
                $"Stopped with {Words.Count(missing, "run")} left. The others are saved: run the same command to go on."
            );
            return null;
        }

        return work.Publish();
    }
}
