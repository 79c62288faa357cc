namespace ShelterPlan.Tests.Support;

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

    /// <summary>A shell script that stands in for a program, once this folder is on the path.</summary>
    public void Script(string name, string body)
    {
        File.WriteAllText(this[name], $"#!/bin/sh\n{body}\n");
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(this[name], UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        }
    }

    public void Replace(string file, string old, string with)
    {
        var text = File.ReadAllText(this[file]);
        Assert.Contains(old, text);
        File.WriteAllText(this[file], text.Replace(old, with));
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
