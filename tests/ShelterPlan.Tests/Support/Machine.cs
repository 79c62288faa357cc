namespace ShelterPlan.Tests;

/// <summary>What the tests need from outside the SDK. A test skips without it, except in CI, where it fails.</summary>
internal static class Machine
{
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    public static string Example(string name) => Path.Join(Root, "examples", name);

    public static string Shared(string path)
    {
        var full = Path.GetFullPath(Path.Join(Root, "..", "shared", path));
        Require(Path.Exists(full), $"The outside data ../shared/{path} is not here.");
        return full;
    }

    public static string Program(string name) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Select(folder => Path.Join(folder, name))
            .FirstOrDefault(File.Exists);

    public static void Require(bool present, string reason)
    {
        Assert.True(present || Environment.GetEnvironmentVariable("CI") != "true", reason);
        Assert.SkipUnless(present, reason);
    }

    private static string FindRoot(string folder) =>
        File.Exists(Path.Join(folder, "ShelterPlan.slnx")) ? folder : FindRoot(Path.GetDirectoryName(folder));
}

/// <summary>A folder that lasts for one test.</summary>
internal sealed class Scratch : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("shelterplan-").FullName;

    public string this[string name] => Path.Join(Root, name);

    /// <summary>A copy of an example that the test may change.</summary>
    public string Copy(string example, string name = "case")
    {
        Directory.CreateDirectory(this[name]);
        foreach (var file in Directory.GetFiles(Machine.Example(example), "*.csv"))
        {
            File.Copy(file, Path.Join(this[name], Path.GetFileName(file)));
        }

        return this[name];
    }

    public void Replace(string file, string old, string with)
    {
        var text = File.ReadAllText(this[file]);
        Assert.Contains(old, text);
        File.WriteAllText(this[file], text.Replace(old, with));
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
