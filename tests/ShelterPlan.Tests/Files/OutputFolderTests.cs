using ShelterPlan.Files.Results;

namespace ShelterPlan.Tests.Files;

public sealed class OutputFolderTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    private void Write(char content, params string[] names)
    {
        using var folder = new OutputFolder(scratch["out"]);
        foreach (var name in names)
        {
            folder.Add(name, stream => stream.WriteByte(name == "fails" ? throw new IOException() : (byte)content));
        }

        folder.Commit([]);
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
    public void A_failure_while_writing_or_moving_keeps_the_earlier_results()
    {
        Write('1', "a", "b");
        Directory.CreateDirectory(scratch["out/c"]);
        Assert.Throws<IOException>(() => Write('2', "a", "fails"));
        Assert.ThrowsAny<Exception>(() => Write('2', "a", "b", "c"));
        Assert.Equal("a=1 b=1", Listing());
        Assert.Equal("[\"a\",\"b\"]", Tool.Summary(scratch["out"])["files"].ToJsonString());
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
