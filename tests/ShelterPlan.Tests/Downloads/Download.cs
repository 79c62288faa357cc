using System.Diagnostics;
using System.IO.Compression;
using System.Text;
using ShelterPlan.Files.Results;

namespace ShelterPlan.Tests.Downloads;

/// <summary>A zip from the folder that DOWNLOADS names, unpacked where a user might put it.</summary>
internal class Download : IDisposable
{
    public Download(string platform)
    {
        var zip = Zip(platform);
        Scratch = new Scratch();
        var parent = Scratch["Données de l'été (1) & 青年"];
        ZipFile.ExtractToDirectory(zip, parent);
        Folder = Path.Join(parent, Path.GetFileNameWithoutExtension(zip));
    }

    public Scratch Scratch { get; }

    /// <summary>Where its command is, and where each is run.</summary>
    public string Folder { get; }

    public string this[string name] => Path.Join(Folder, name);

    public static string Zip(string platform)
    {
        var folder = Environment.GetEnvironmentVariable("DOWNLOADS");
        Machine.Require(OperatingSystem.IsLinux(), "The downloads are tested on Linux.");
        Machine.Require(folder is not null, "DOWNLOADS does not name a folder that .ci/downloads has filled.");
        var zip = Path.Join(Path.GetFullPath(folder, Machine.Root), $"shelterplan-{Json.ToolVersion}-{platform}.zip");
        Machine.Require(File.Exists(zip), $"There is no {zip}.");
        return zip;
    }

    /// <summary>A program with nothing of this machine's environment, and so no .NET.</summary>
    public ProcessStartInfo Program(string name, params string[] arguments)
    {
        var start = new ProcessStartInfo(name, arguments)
        {
            WorkingDirectory = Folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };
        start.Environment.Clear();
        start.Environment["HOME"] = Scratch.Root;
        start.Environment["PATH"] = Scratch.Root;
        start.Environment["LC_ALL"] = "C.UTF-8";
        AddEnvironment(start.Environment);
        return start;
    }

    public virtual ProcessStartInfo Command(params string[] arguments) => Program(this["shelterplan"], arguments);

    public Ending Run(params string[] arguments) => Tool.Finish(Process.Start(Command(arguments)));

    public Ending Succeed(params string[] arguments) => Succeed(Command(arguments));

    public static Ending Succeed(ProcessStartInfo command)
    {
        var ending = Tool.Finish(Process.Start(command));
        Assert.True(ending.Code == 0, ending.Out + ending.Error);
        return ending;
    }

    /// <summary>Starts a launcher, finds the app through a stand-in for the browser, and closes it.</summary>
    public async Task<Ending> OpenAndClose(ProcessStartInfo launcher)
    {
        var opened = Scratch["opened"];
        File.WriteAllText(opened, "");
        Scratch.Script("xdg-open", $"printf '%s\\n' \"$1\" > '{opened}'");
        var app = Process.Start(launcher);
        try
        {
            Tool.WaitUntil(() => app.HasExited || File.ReadAllText(opened).EndsWith('\n'));
            var address = new Uri(File.ReadAllText(opened).Trim());
            if (address.IsFile)
            {
                address = new Uri(File.ReadAllText(address.LocalPath).Split("url=")[1].Split('"')[0]);
            }

            using var http = new HttpClient(new HttpClientHandler { UseProxy = false }) { BaseAddress = address };
            Assert.Contains("Close ShelterPlan", await http.GetStringAsync(""));
            await http.PostAsync("quit", new FormUrlEncodedContent([]));
        }
        catch
        {
            app.Kill(entireProcessTree: true);
            throw;
        }

        return Tool.Finish(app);
    }

    public virtual void Dispose() => Scratch.Dispose();

    protected virtual void AddEnvironment(IDictionary<string, string> environment) { }
}
