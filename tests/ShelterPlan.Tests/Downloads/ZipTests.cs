using System.Diagnostics;
using System.IO.Compression;
using System.Security.Cryptography;

namespace ShelterPlan.Tests.Downloads;

/// <summary>What each zip holds, and the launchers of Linux and macOS.</summary>
[Slow]
public class ZipTests
{
    [Theory]
    [InlineData("win-x64", "shelterplan.exe", "Start ShelterPlan.cmd", "4D5A9000", "ortools.dll")]
    [InlineData("osx-arm64", "shelterplan", "Start ShelterPlan.command", "CFFAEDFE0C000001", "libortools.9.dylib")]
    [InlineData("linux-x64", "shelterplan", "Start ShelterPlan.sh", "7F454C46", "libortools.so.9")]
    public void Each_has_its_own_systems_program_one_launcher_and_the_licences(
        string platform,
        string command,
        string launcher,
        string firstBytes,
        string solver
    )
    {
        using var download = new Download(platform);
        var zip = Download.Zip(platform);
        var checksum = $"{Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(zip)))}  {Path.GetFileName(zip)}";

        Assert.Contains(checksum, File.ReadLines(Path.Join(Path.GetDirectoryName(zip), "SHA256SUMS")));
        Assert.Equal(
            ["Read me.txt", launcher, command],
            Directory.GetFiles(download.Folder).Select(Path.GetFileName).Order(StringComparer.Ordinal)
        );
        Assert.StartsWith(firstBytes, Convert.ToHexString(File.ReadAllBytes(download[command])));
        string[] needed =
        [
            $"program/{solver}",
            "licences/LICENSE.txt",
            "licences/THIRD-PARTY-NOTICES.md",
            "licences/Apache-2.0.txt",
            "licences/Microsoft.NETCore.App-THIRD-PARTY-NOTICES.txt",
        ];
        Assert.All(needed, name => Assert.True(File.Exists(download[name]), name));
        using var archive = ZipFile.OpenRead(zip);
        Assert.DoesNotContain(archive.Entries, entry => Path.GetExtension(entry.Name) is ".pdb" or ".xml");
    }

    [Fact]
    public async Task The_Linux_download_runs_on_its_own_runtime_and_writes_what_the_build_does()
    {
        using var linux = new Download("linux-x64");
        string[] plan = ["plan", Machine.Example("two-shelters"), "--method", "exact", "--out"];
        var traced = linux.Command([.. plan, "downloaded"]);
        traced.Environment["COREHOST_TRACE"] = "1";

        var trace = Download.Succeed(traced).Error;
        Tool.Succeed([.. plan, linux["built"]]);

        Assert.Matches("CoreCLR path = '[^\n]*/program/libcoreclr.so'", trace);
        Results.AssertSame(linux["built"], linux["downloaded"]);
        Assert.Equal(0, (await linux.OpenAndClose(Launcher(linux, "Start ShelterPlan.sh"))).Code);
    }

    [Fact]
    public void The_macOS_launcher_asks_before_it_takes_off_the_mark_of_a_download()
    {
        using var mac = new Download("osx-arm64");
        mac.Scratch.Script("xattr", $"echo \"$1\" >> '{mac.Scratch["calls"]}'");
        mac.Scratch.Script("stand-in", $"echo \"$*\" >> '{mac.Scratch["calls"]}'");
        File.Copy(mac.Scratch["stand-in"], mac["shelterplan"], overwrite: true);
        string[] Calls(string typed)
        {
            File.Delete(mac.Scratch["calls"]);
            var launcher = Process.Start(Launcher(mac, "Start ShelterPlan.command"));
            launcher.StandardInput.Write(typed);
            launcher.StandardInput.Close();
            Tool.Finish(launcher);
            return File.ReadAllLines(mac.Scratch["calls"]);
        }

        Assert.Equal(["-p"], Calls(typed: ""));
        Assert.Equal(["-p", "-dr", "serve --open"], Calls(typed: "\n"));
    }

    /// <summary>Started from another folder, with only the tools that the launchers use.</summary>
    private static ProcessStartInfo Launcher(Download download, string name)
    {
        string[] tools = ["dirname", "readlink"];
        foreach (var tool in tools.Where(tool => !File.Exists(download.Scratch[tool])))
        {
            File.CreateSymbolicLink(download.Scratch[tool], Machine.Program(tool));
        }

        var start = download.Program(download[name]);
        start.WorkingDirectory = download.Scratch.Root;
        start.Environment["DISPLAY"] = ":0";
        return start;
    }
}
