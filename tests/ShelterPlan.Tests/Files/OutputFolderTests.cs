using System.Diagnostics;
using ShelterPlan.Core.Cases;
using ShelterPlan.Files;
using ShelterPlan.Files.Results;

namespace ShelterPlan.Tests.Files;

public sealed class OutputFolderTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    /// <summary>The name of a staging folder whose process has ended.</summary>
    private static string Abandoned()
    {
        using var ended = Process.Start(
            new ProcessStartInfo("dotnet", "--list-runtimes") { RedirectStandardOutput = true }
        );
        ended.StandardOutput.ReadToEnd();
        ended.WaitForExit();
        return Path.GetFileName(Staging.NewPathIn("")).Replace($"-{Environment.ProcessId}-", $"-{ended.Id}-");
    }

    private FallbackFolder Write(char content, params string[] names) => WriteTo("out", content, names);

    private FallbackFolder WriteTo(string place, char content, params string[] names)
    {
        using var folder = new OutputFolder(scratch[place]);
        foreach (var name in names)
        {
            folder.Add(name, stream => stream.WriteByte(name == "fails" ? throw new IOException() : (byte)content));
        }

        return folder.CommitResults(Json.Summary("plan", Sketch.Days(1), "hash", seed: 1), inputs: []);
    }

    private void Put(string file, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(scratch[file]));
        File.WriteAllText(scratch[file], text);
    }

    private string Listing() =>
        string.Join(
            ' ',
            Directory
                .GetFiles(scratch.Root, "*", SearchOption.AllDirectories)
                .Order()
                .Where(f => !f.EndsWith("json", StringComparison.Ordinal))
                .Select(f => $"{Path.GetFileName(f)}={File.ReadAllText(f)}")
        );

    [Fact]
    public void A_failed_first_run_leaves_nothing()
    {
        Assert.Throws<IOException>(() => Write('1', "a", "fails"));

        Assert.Empty(Directory.GetFileSystemEntries(scratch.Root));
    }

    [Fact]
    public void A_failure_while_writing_keeps_the_earlier_results()
    {
        Write('1', "a", "b");

        Assert.Throws<IOException>(() => Write('2', "a", "fails"));

        Assert.Equal("a=1 b=1", Listing());
    }

    [Fact]
    public void A_failure_while_moving_keeps_both_the_earlier_results_and_the_new()
    {
        Write('1', "a", "b", "c");
        File.Delete(scratch["out/c"]);
        Directory.CreateDirectory(scratch["out/c"]);

        var fallback = Write('2', "a", "b", "c", "d");

        Assert.Equal("a=1 b=1 a=2 b=2 c=2 d=2", Listing());
        Assert.Equal("[\"a\",\"b\",\"c\"]", Tool.Summary(scratch["out"])["files"].ToJsonString());
        Assert.Equal("[\"a\",\"b\",\"c\",\"d\"]", Tool.Summary(fallback.Folder)["files"].ToJsonString());
        Assert.StartsWith(scratch["out/results-"], fallback.Folder);
        Assert.Empty(Directory.GetDirectories(fallback.Folder));
    }

    [Fact]
    public void A_new_run_clears_old_results_and_keeps_the_users_files()
    {
        Write('1', "a", "b");
        Put("out/mine", "notes");

        Write('2', "a");

        Assert.Equal("a=2 mine=notes", Listing());
    }

    [Fact]
    public void A_file_that_the_user_saved_during_the_run_is_kept_and_so_are_the_results()
    {
        Write('1', "a");
        Put("out/b", "mine");

        var fallback = Write('2', "a", "b");

        Assert.Equal("a=1 b=mine a=2 b=2", Listing());
        Assert.StartsWith(scratch["out/b"], fallback.Reason);
    }

    [Theory]
    [InlineData("""{"files": ["a"]}""")]
    [InlineData("""{"files": ["a"], "files": ["a"]}""")]
    [InlineData("""["a"]""")]
    [InlineData("not JSON")]
    public void Another_programs_summary_gives_no_right_to_any_file(string summary)
    {
        Put("out/summary.json", summary);
        Put("out/a", "mine");

        var refusal = Assert.Throws<CaseException>(() => OutputCheck.RequireReplaceable(scratch["out"], ["a"], []));

        Assert.Equal([scratch["out/a"], scratch["out/summary.json"]], refusal.Problems.Select(p => p.Table));
    }

    [Fact]
    public void The_next_run_clears_what_dead_processes_left_and_nothing_else()
    {
        var dead = Abandoned();
        var live = Path.GetFileName(Staging.NewPathIn(""));
        Put($"{dead}/beside", "dead");
        Put($"out/{dead}/inside", "dead");
        Put("out/.unfinished-abcdefgh.ijk", "a workbook of 0.3.0");
        Put($"out/{live}/live", "1");
        Put($"out/{dead}-elsewhere/other-machine", "1");
        Put("out/.unfinished-notes/mine", "1");

        Write('1', "a");

        Assert.Equal(["a=1", "live=1", "mine=1", "other-machine=1"], Listing().Split(' ').Order());
    }

    [Fact]
    public void A_run_that_was_killed_while_it_replaced_results_is_undone()
    {
        // The earlier files have all moved out, and one of the two new ones has moved in.
        WriteTo("earlier", '1', "a", "old");
        WriteTo("new", '2', "a", "b");
        Directory.CreateDirectory(scratch["out"]);
        Directory.Move(scratch["earlier"], scratch["new/earlier"]);
        File.Move(scratch["new/a"], scratch["out/a"]);
        Directory.Move(scratch["new"], scratch[$"out/{Abandoned()}"]);

        OutputCheck.RequireReplaceable(scratch["out"], ["a", "b"], []);

        Assert.Equal("a=1 old=1", Listing());
        Assert.Equal("[\"a\",\"old\"]", Tool.Summary(scratch["out"])["files"].ToJsonString());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Of_two_cases_that_are_staged_for_one_folder_the_second_is_refused(bool folderExists)
    {
        if (folderExists)
        {
            Directory.CreateDirectory(scratch["case"]);
        }

        using var first = new OutputFolder(scratch["case"]);
        using var second = new OutputFolder(scratch["case"]);
        first.Add("a", stream => stream.WriteByte((byte)'1'));
        second.Add("b", stream => stream.WriteByte((byte)'2'));

        Assert.Null(first.CommitCase());
        Assert.Throws<CaseException>(second.CommitCase);
        Assert.Equal("a=1", Listing());
    }

    [Theory]
    [InlineData("new")]
    [InlineData("empty")]
    [InlineData("new.xlsx")]
    public async Task Of_many_writers_at_once_exactly_one_writes_its_case(string place)
    {
        const int Writers = 6;
        Directory.CreateDirectory(scratch["empty"]);
        using var start = new Barrier(Writers);
        bool TryWrite(int beds)
        {
            start.SignalAndWait();
            try
            {
                CaseWriter.Write(Sketch.Days(beds).Shelter("A", beds).Stay("y", 1, 1, 1), scratch[place]);
                return true;
            }
            catch (CaseException)
            {
                return false;
            }
        }

        var wrote = await Task.WhenAll(
            Enumerable
                .Range(1, Writers)
                .Select(beds => Task.Factory.StartNew(() => TryWrite(beds), TaskCreationOptions.LongRunning))
        );

        var winner = Assert.Single(wrote.Index(), writer => writer.Item).Index + 1;
        var tables = CaseReader.Read(scratch[place]).OrThrow().Tables;
        Assert.Equal((winner, winner), (tables.HorizonDays, tables.Offers[0].Capacity));
        Assert.Empty(Directory.GetFileSystemEntries(scratch.Root, ".*", SearchOption.AllDirectories));
    }
}
