using ShelterPlan.Files.Results;

namespace ShelterPlan.Tests.Files;

public sealed class OutputFolderTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    private Detour Write(char content, params string[] names)
    {
        using var folder = new OutputFolder(scratch["out"]);
        foreach (var name in names)
        {
            folder.Add(name, stream => stream.WriteByte(name == "fails" ? throw new IOException() : (byte)content));
        }

        return folder.Commit([]);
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
        Write('1', "a", "b");
        Directory.CreateDirectory(scratch["out/c"]);

        var detour = Write('2', "a", "b", "c");

        Assert.Equal("a=1 b=1 a=2 b=2 c=2", Listing());
        Assert.Equal("[\"a\",\"b\"]", Tool.Summary(scratch["out"])["files"].ToJsonString());
        Assert.Equal("[\"a\",\"b\",\"c\"]", Tool.Summary(detour.Folder)["files"].ToJsonString());
        Assert.StartsWith(scratch["out/results-"], detour.Folder);
        Assert.Empty(Directory.GetDirectories(detour.Folder));
    }

    [Fact]
    public void A_new_run_clears_old_results_and_keeps_the_users_files()
    {
        Write('1', "a", "b");
        File.WriteAllText(scratch["out/mine"], "notes");
        Write('2', "a");
        Assert.Equal("a=2 mine=notes", Listing());
    }
}
