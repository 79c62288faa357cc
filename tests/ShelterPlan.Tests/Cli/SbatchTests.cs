using ShelterPlan.Cli.Slurm;

namespace ShelterPlan.Tests.Cli;

/// <summary>One cluster cannot show a choice of clusters, so a script stands in for sbatch.</summary>
public sealed class SbatchTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("--array=1-20%4", "")]
    [InlineData("--array 1-20%4", "")]
    [InlineData("--arr=1-20", "")]
    [InlineData("-a 1-20", "")]
    [InlineData("-a1-20", "")]
    [InlineData("-A youth-team", "-A youth-team")]
    [InlineData("--time=1-00:00 -a 1-20 --exclusive -p short", "--time=1-00:00|--exclusive|-p short")]
    [InlineData("--comment='one -a two' --hold", "--comment='one -a two'")]
    [InlineData("--output=%a.log -e %a.err -J mine --dependency=afterok:7 --begin=now+60", "")]
    [InlineData("--account=a --export=ALL --oversubscribe", "--account=a|--export=ALL|--oversubscribe")]
    [InlineData("--clusters=east,west", "")]
    [InlineData("-M all", "")]
    [InlineData("-M east --cluster-constraint=big,new", "-M east|--cluster-constraint=big,new")]
    public void The_merge_takes_only_the_options_that_are_not_about_the_array(string given, string expected) =>
        Assert.Equal(expected, string.Join('|', new SbatchOptions([given]).ForMerge));

    [Fact]
    public void The_merge_is_one_job_on_the_cluster_that_took_the_shards()
    {
        var said = Submit(
            "echo '41;west'",
            "--sbatch=--array=1-20%4",
            "--sbatch=--clusters=east,west",
            "--sbatch=-A team"
        );

        Assert.Equal((0, ""), (said.Code, said.Error));
        Assert.Contains("job 41 on the cluster west", said.Out);
        Assert.Equal(
            [
                $"[1-9] --parsable {scratch["out/slurm/shards.sh"]}",
                $"[] --parsable --dependency=afterany:41 --clusters=west {scratch["out/slurm/merge.sh"]}",
            ],
            File.ReadAllLines(scratch["calls"])
        );

        var shards = File.ReadAllText(scratch["out/slurm/shards.sh"]);
        var merge = File.ReadAllText(scratch["out/slurm/merge.sh"]);
        Assert.Contains("#SBATCH --array=1-20%4\n", shards);
        Assert.Contains("--shards 20 ", shards);
        Assert.Contains("#SBATCH -A team\n", merge);
        Assert.DoesNotMatch("--array|--clusters", merge);
    }

    [Fact]
    public void An_array_that_misses_a_shard_is_warned_of() =>
        Assert.Contains(
            "the tasks 0-3, and the shards are 1 to 4",
            Submit("echo 41", "--shards", "4", "--sbatch=--array=0-3").Error
        );

    [Fact]
    public void A_refused_merge_says_that_the_shards_are_running()
    {
        var said = Submit("case \"$*\" in *merge.sh) exit 1;; esac; echo 41");

        Assert.Equal(2, said.Code);
        Assert.Contains("Submitted the shards as job 41, but Slurm refused their merge", said.Error);
    }

    private Ending Submit(string answer, params string[] options)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Slurm's scripts are not written on Windows.");
        scratch.Script("sbatch", $"echo \"[$SBATCH_ARRAY_INX] $*\" >> '{scratch["calls"]}'\n{answer}");
        var path = $"{scratch.Root}:{Environment.GetEnvironmentVariable("PATH")}";
        string[] study = ["study", Machine.Example("legal-aid"), "--out", scratch["out"], "--slurm", "submit"];
        return Tool.Finish(Tool.Start([.. study, .. options], ("PATH", path), ("SBATCH_ARRAY_INX", "1-9")));
    }
}
