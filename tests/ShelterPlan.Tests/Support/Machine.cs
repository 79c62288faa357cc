using ShelterPlan.Core.Cases;
using ShelterPlan.Files;

namespace ShelterPlan.Tests.Support;

/// <summary>What the tests need from outside the SDK. A test skips without it, except in CI, where it fails.</summary>
internal static class Machine
{
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    public static string Example(string name) => Path.Join(Root, "examples", name);

    /// <summary>A file or folder that is kept under tests.</summary>
    public static string Fixture(string path) => Path.Join(Root, "tests", path);

    public static Case Case(string name) => CaseReader.Read(Fixture($"cases/{name}")).OrThrow();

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
