using System.Diagnostics;
using ShelterPlan.Files;
using ShelterPlan.Files.Results;
using ShelterPlan.Runs;
using ShelterPlan.Runs.Definitions;
using ShelterPlan.Runs.Imports;

namespace ShelterPlan.Tests.Cli;

/// <summary>No command replaces a file that it did not write.</summary>
public sealed class UsersFilesTests : IDisposable
{
    private static readonly string Town = Machine.Example("town");

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    /// <summary>Every file with its content, and every folder.</summary>
    private List<string> Contents() =>
        [
            .. Directory
                .GetFileSystemEntries(scratch.Root, "*", SearchOption.AllDirectories)
                .Order()
                .Select(path => File.Exists(path) ? $"{path} {Convert.ToHexString(File.ReadAllBytes(path))}" : path),
        ];

    private string Refused(params string[] arguments)
    {
        var before = Contents();

        var ending = Tool.Run(arguments);

        Assert.True(ending.Code == 2, ending.Error);
        Assert.Equal(before, Contents());
        return ending.Error;
    }

    [Theory]
    [InlineData("size", "out/case.zip")]
    [InlineData("plan", "out/case.zip")]
    [InlineData("size", "link/case.zip")]
    public void The_built_case_of_an_earlier_run_is_not_replaced_or_cleared_while_it_is_the_input(
        string command,
        string input
    )
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Making a link takes special rights on Windows.");
        SampleRuns.Of("size").Write(scratch["out"]);
        Directory.CreateSymbolicLink(scratch["link"], "out");

        Assert.Contains(
            "case.zip: This is the run's own input",
            Refused(command, scratch[input], "--out", scratch["out"])
        );
    }

    [Fact]
    public void The_library_keeps_the_input_too()
    {
        SampleRuns.Of("size").Write(scratch["out"]);
        var built = File.ReadAllBytes(scratch["out/case.zip"]);
        var run = SimulationRun.Execute(CaseReader.Read(scratch["out/case.zip"]).OrThrow(), new() { Replications = 1 });

        var fault = Assert.Throws<IOException>(() => run.Write(scratch["out"]));

        Assert.Contains("the run's own input", fault.Message);
        Assert.Equal(built, File.ReadAllBytes(scratch["out/case.zip"]));
    }

    [Theory]
    [InlineData("spending.csv", "size", ".")]
    [InlineData("report.html", "plan", ".")]
    [InlineData("runs.csv", "study", ".")]
    [InlineData("model.mps", "export", "model.mps")]
    [InlineData("slurm/shards.sh", "study", ".", "--slurm", "write")]
    public void A_users_own_file_is_named_and_kept(string file, string command, string place, params string[] more)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows() && more.Length > 0, "Slurm's scripts are not written on Windows.");
        Directory.CreateDirectory(scratch["slurm"]);
        File.WriteAllText(scratch[file], "mine");

        Assert.Contains($"{file}: ", Refused([command, Town, "--out", scratch[place], .. more]));
    }

    [Slow]
    [Fact]
    public void A_file_that_is_saved_during_a_run_sends_the_results_to_a_folder_of_their_own()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "The run is ended with kill.");
        var run = Tool.Start(["simulate", Machine.Example("nyc"), "--out", scratch.Root, "--replications", "1000000"]);
        Tool.AwaitProgress(run);
        File.WriteAllText(scratch["runs.csv"], "mine");

        Process.Start("sh", ["-c", $"kill -INT {run.Id}"]).WaitForExit();
        var ending = Tool.Finish(run);

        var kept = Assert.Single(Directory.GetDirectories(scratch.Root));
        Assert.Equal(3, ending.Code);
        Assert.Equal("mine", File.ReadAllText(scratch["runs.csv"]));
        Assert.Contains(Path.Join(kept, "report.html"), ending.Out);
        Assert.Equal("interrupted", (string)Tool.Summary(kept)["status"]);
    }

    [Fact]
    public void An_import_is_refused_before_it_writes_a_case_if_its_account_has_no_room()
    {
        Directory.CreateDirectory(scratch["case-import"]);
        var list = scratch["case-import/shelters.csv"];
        File.WriteAllText(list, "Shelter,Date In,Date Out\nElm,2026-03-13,2026-03-20");

        Assert.Contains("the run's own input", Refused("import", "stays", list, "--out", scratch["case.xlsx"]));
    }

    [Fact]
    public void The_built_case_cannot_be_asked_for_where_the_results_will_be()
    {
        var error = Refused("size", Town, "--out", scratch["out"], "--write-case", scratch["out/results.xlsx"]);

        Assert.Contains("The results will be written here", error);
    }

    [Fact]
    public void A_study_clears_its_own_old_runs_and_no_folder_that_only_has_such_a_name()
    {
        foreach (var file in new[] { "runs/0123456789abcdef/0-1.json", "runs/fedcba9876543210/notes.txt" })
        {
            Directory.CreateDirectory(Path.GetDirectoryName(scratch[file]));
            File.WriteAllText(scratch[file], "{}");
        }

        var town = Sketch.Days(2).Shelter("A", 1).Stay("y", 1, 1, 1).Valid();
        StudyRun.Execute(town, new() { ResumeFolder = scratch.Root }).Write(scratch.Root);

        Assert.False(Directory.Exists(scratch["runs/0123456789abcdef"]));
        Assert.True(File.Exists(scratch["runs/fedcba9876543210/notes.txt"]));
    }

    [Theory]
    [InlineData("size", "locked")]
    [InlineData("size", "locked/new/out")]
    [InlineData("sample", "locked/case.xlsx")]
    [InlineData("export", "locked/model.mps")]
    public void A_read_only_folder_is_named_as_the_user_gave_it(string command, string place)
    {
        if (!OperatingSystem.IsLinux())
        {
            Assert.Skip("The folder is locked in Linux's way.");
            return;
        }

        Directory.CreateDirectory(scratch["locked"], UnixFileMode.UserRead | UnixFileMode.UserExecute);

        // Root may write anywhere, until it gives up that right.
        string[] start = Environment.IsPrivilegedProcess
            ? ["setpriv", "--bounding-set=-dac_override", "--inh-caps=-dac_override"]
            : [];
        var process = new ProcessStartInfo(
            "env",
            [.. start, "dotnet", Tool.Assembly, command, Town, "--out", scratch[place]]
        )
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        var ending = Tool.Finish(Process.Start(process));

        Assert.Equal(2, ending.Code);
        Assert.StartsWith($"error: {scratch[place]}: Nothing can be written here.", ending.Error);
        Assert.DoesNotContain(".unfinished", ending.Error);
    }

    [Theory]
    [MemberData(nameof(SampleRuns.Names), MemberType = typeof(SampleRuns))]
    public void A_run_writes_no_file_that_was_not_checked_for_before_it_began(string sample)
    {
        SampleRuns.Of(sample).Write(scratch["out"]);
        var summary = Tool.Summary(scratch["out"]);
        var source = summary["pathway"] is null ? SampleRuns.Town : SampleRuns.Pathways;

        var expected = RunDefinitions.Find((string)summary["command"]) is CaseRunDefinition definition
            ? definition.ResultFiles(source)
            : ImportTables.FileNames;

        var written = Directory.GetFiles(scratch["out"]).Select(Path.GetFileName);
        Assert.Empty(written.Except(expected).Except(OutputFolder.FilesOfEveryRun));
    }
}
