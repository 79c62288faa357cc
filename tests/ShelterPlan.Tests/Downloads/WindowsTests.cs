using System.Diagnostics;
using System.Net;
using ShelterPlan.Tests.Web;

namespace ShelterPlan.Tests.Downloads;

/// <summary>Both downloads, unpacked once, and only if a test gets as far as asking for them.</summary>
public sealed class Unpacked : IDisposable
{
    private readonly Lazy<WineDownload> windows = new(WineDownload.Unpack);
    private readonly Lazy<Download> linux = new(() => new Download("linux-x64"));

    internal WineDownload Windows => windows.Value;

    internal Download Linux => linux.Value;

    public void Dispose()
    {
        if (windows.IsValueCreated)
        {
            Windows.Dispose();
        }

        if (linux.IsValueCreated)
        {
            Linux.Dispose();
        }
    }
}

/// <summary>The Windows download under Wine. What it should write is what the Linux download writes.</summary>
[Slow]
public sealed class WindowsTests(Unpacked unpacked) : IClassFixture<Unpacked>
{
    private const string Small = "examples/two-shelters";

    private WineDownload Windows => unpacked.Windows;

    private Download Linux => unpacked.Linux;

    [Theory]
    [InlineData("plan examples/nyc --out @")]
    [InlineData(
        "plan examples/two-shelters --out @ --method exact --gap 0 --lift-rules",
        "verify examples/two-shelters @"
    )]
    [InlineData("study examples/legal-aid --out @ --replications 2 --gap 0.1")]
    [InlineData("invest examples/two-shelters --out @ --write-case @/built.xlsx")]
    [InlineData("simulate examples/legal-aid --out @ --replications 20 --foresight 1")]
    [InlineData("simulate examples/five-years --out @ --replications 5 --foresight 0 --turn-away")]
    [InlineData("size examples/town --out @")]
    [InlineData("sample examples/nyc --out @", "check @")]
    [InlineData("export examples/two-shelters --out @/model.mps")]
    [InlineData("init @/blank.xlsx", "init @/guided.xlsx --guided", "init @/town --example town")]
    [InlineData("import hmis shared/hmis/fy2024.zip --out @ --pathways")]
    [InlineData("import census shared/records/toronto-daily-youth-2024.csv --out @ --stay 60")]
    [InlineData("import hic shared/records/hic-2024-project-AK-500.csv --out @ --stay 60")]
    public void Each_command_writes_what_it_does_on_Linux(params string[] lines)
    {
        var folder = $"résultats {Guid.NewGuid():N}";
        string Filled(string word) =>
            word.StartsWith("shared/", StringComparison.Ordinal)
                ? Machine.Shared(word["shared/".Length..])
                : word.Replace("@", folder);

        foreach (var line in lines)
        {
            string[] arguments = [.. line.Split(' ').Select(Filled)];
            var said = Windows.Succeed(arguments).Out.Replace("\r\n", "\n").Replace('\\', '/');
            Assert.Equal(Linux.Succeed(arguments).Out, said);
        }

        Results.AssertSame(Linux[folder], Windows[folder]);
    }

    [Fact]
    public void It_writes_the_Word_brief_and_the_slides()
    {
        var said = Windows.Succeed("size", "examples/town", "--out", "board papers", "--documents").Out;

        var headline = said.Split('\n')[0].TrimEnd();
        Assert.Contains(headline, Documents.Office.Brief(File.ReadAllBytes(Windows["board papers/brief.docx"])).Text);
        Assert.Contains(headline, Documents.Office.Slides(File.ReadAllBytes(Windows["board papers/slides.pptx"])).Text);
    }

    [Fact]
    public void The_commands_of_the_tutorial_and_the_README_can_be_typed_into_cmd()
    {
        var lines = Manual.Commands("docs/tutorial.md").Concat(Manual.Commands("README.md"));
        foreach (var line in lines.Where(line => !line.StartsWith("dotnet", StringComparison.Ordinal)))
        {
            Assert.DoesNotContain("error", Download.Succeed(Windows.Typed(line)).Error);
            Download.Succeed(Linux.Program("/bin/sh", "-c", $"./{line.TrimStart('.', '\\')}"));
        }

        string[] folders = ["board", "fair", "simulated", "beds"];
        Assert.All(folders, folder => Results.AssertSame(Linux[folder], Windows[folder]));
        var headline = File.ReadLines(Path.Join(Machine.Root, "docs/tutorial.md")).Single(line => line.StartsWith('>'));
        Assert.Contains(headline[2..], File.ReadAllText(Windows["board/report.html"]));
    }

    [Fact]
    public void Euros_and_accents_print_in_a_window_and_in_a_pipe()
    {
        Windows.Succeed("init", "euros", "--example", "two-shelters");
        foreach (var file in Directory.GetFiles(Windows["euros"]))
        {
            var text = File.ReadAllText(file).Replace("currency,$", "currency,€");
            File.WriteAllText(file, text.Replace("Harbor House", "Łódź").Replace("Elm Street", "Québec"));
        }

        var piped = Windows.Succeed("size", "euros", "--out", "in euros").Out;
        var shown = Download.Succeed(Windows.InWindow("size euros --out shown")).Out;

        Assert.All([piped, shown], said => Assert.Matches("(?s)€[0-9].*Québec.*Łódź", said));
        Assert.Contains("Łódź", Windows.Run("check", "Łódź").Error);
    }

    [Fact]
    public void A_path_whose_last_backslash_swallows_its_quotation_mark_is_explained() =>
        Assert.Contains(
            "leave that backslash out",
            Download.Succeed(Windows.Typed("shelterplan plan \".\\my case\\\" --out results & cd .")).Error
        );

    [Fact]
    public void Slurm_is_refused_with_the_reason_and_the_way()
    {
        var said = Windows.Run("study", "examples/legal-aid", "--out", "cluster", "--slurm", "write");

        Assert.Equal(2, said.Code);
        Assert.Contains("login node", said.Error);
        Assert.False(Directory.Exists(Windows["cluster"]));
    }

    [Fact]
    public void A_case_that_is_open_in_Excel_is_read_with_a_note()
    {
        Windows.Succeed("init", "open.xlsx", "--example", "two-shelters");
        Windows.Succeed("init", "open", "--example", "two-shelters");
        File.WriteAllText(Windows["~$open.xlsx"], "");
        using var excel = new OtherProgram(Windows);
        excel.OpenLikeExcel(Windows["open.xlsx"]);
        excel.OpenLikeExcel(Windows["open/offers.csv"]);

        Assert.Contains("as it was last saved", Windows.Succeed("check", "open.xlsx").Error);
        Assert.Equal("", Windows.Succeed("check", "open").Error);
    }

    [Theory]
    [InlineData("plan", "results.xlsx")]
    [InlineData("study", "expansion.csv")]
    public void Results_that_are_open_in_Excel_are_found_before_the_run(string command, string file)
    {
        var folder = $"before {command}";
        Windows.Succeed("plan", Small, "--out", folder);
        using var excel = new OtherProgram(Windows);
        excel.OpenLikeExcel(Windows[$"{folder}/{file}"]);

        var said = Windows.Run(command, "examples/nyc", "--out", folder);

        Assert.Equal(2, said.Code);
        Assert.StartsWith($"error: {folder}\\{file}: This is open in another program", said.Error);
        Assert.Empty(Directory.GetDirectories(Windows[folder]));
    }

    [Fact]
    public void Results_that_are_opened_during_the_run_lose_neither_the_old_nor_the_new()
    {
        Windows.Succeed("plan", "examples/legal-aid", "--out", "during");
        using var excel = new OtherProgram(Windows);
        using var library = new OtherProgram(Windows);
        excel.OpenLikeExcel(Windows["during/results.xlsx"]);

        // The library's Write makes no check beforehand, so to it the workbook was opened during the run.
        var said = library.PlanTwoSheltersInto(Windows["during"]);

        var kept = Assert.Single(Directory.GetDirectories(Windows["during"]));
        Assert.Contains("results.xlsx is open in another program", said);
        Assert.EndsWith(Path.GetFileName(kept), said);
        Assert.Equal("", Tool.Succeed("verify", Machine.Example("two-shelters"), kept).Error);
        Assert.Equal("", Tool.Succeed("verify", Machine.Example("legal-aid"), Windows["during"]).Error);
    }

    [Fact]
    public void A_brief_lock_is_waited_out()
    {
        File.WriteAllText(Windows["scanned.csv"], "");
        using var scanner = new OtherProgram(Windows);
        scanner.OpenLikeExcel(Windows["scanned.csv"]);

        Assert.Equal("moved at try 3", scanner.MoveAndReleaseAtThirdTry(Windows["scanned.csv"]));
        Assert.True(File.Exists(Windows["scanned.csv.moved"]));
    }

    [Fact]
    public async Task The_app_keeps_its_runs_in_a_workspace_that_only_the_user_can_open()
    {
        using var app = new App(start: arguments => Process.Start(Windows.Command(arguments)));
        await app.Post("example", ("name", "two-shelters"));
        await app.Post("start?id=1", ("kind", "plan"));
        app.AwaitRun(1);
        Assert.Equal(HttpStatusCode.NoContent, await app.SaveSettings(1, "Montréal"));
        Assert.Equal(HttpStatusCode.Forbidden, (await app.Http.GetAsync("/")).StatusCode);

        Assert.Equal("", app.Kill());
        app.Start();

        Linux.Succeed("plan", Small, "--out", "for the app");
        Assert.Equal(
            File.ReadAllText(Linux["for the app/visits.csv"]),
            await app.Http.GetStringAsync("file?id=1&name=visits.csv")
        );
        Assert.Equal("Montréal", (await app.Case(1)).Name);
        Assert.Contains(app.Address, Windows.Succeed("serve", "--workspace", app.Workspace).Out);

        // Wine keeps a rule as a folder's Unix mode, and adds the system's own account to every list that it gives.
        using var other = new OtherProgram(Windows);
        Assert.Equal("the system, the user", other.AccessTo(app.Workspace));
        Assert.Contains("everyone", other.AccessTo(Windows["examples"]));
    }

    [Fact]
    public async Task A_double_click_on_the_launcher_or_on_the_program_opens_the_app()
    {
        var launched = await Windows.OpenAndClose(Windows.Wine("cmd", "/c", "Start ShelterPlan.cmd"));
        var clicked = await Windows.OpenAndClose(Windows.InWindow(""));

        Assert.Equal((0, 0), (launched.Code, clicked.Code));
        Assert.Contains("To stop, close it or press Ctrl+C", launched.Out);
        Assert.Contains(@"AppData\Local\ShelterPlan", launched.Out);
        Assert.Contains("Commands:", Windows.Succeed().Out);
    }

    [Fact]
    public void A_launcher_that_was_opened_inside_its_zip_says_to_unpack_it()
    {
        Directory.CreateDirectory(Windows["alone"]);
        File.Copy(Windows["Start ShelterPlan.cmd"], Windows["alone/start.cmd"]);
        var launcher = Process.Start(Windows.Wine("cmd", "/c", @"alone\start.cmd"));
        launcher.StandardInput.WriteLine();

        Assert.Contains("choose Extract All", Tool.Finish(launcher).Out);
    }

    [Fact]
    public void With_no_Visual_Cpp_runtime_a_plan_is_kept_and_invest_answers()
    {
        Ending Without(string command, string gap)
        {
            var start = Windows.Command(command, Small, "--out", $"no runtime {command}", "--gap", gap);
            start.Environment["WINEDLLOVERRIDES"] = "msvcp140,vcruntime140,vcruntime140_1=d";
            return Tool.Finish(Process.Start(start));
        }

        var planned = Without("plan", gap: "0");
        var invested = Without("invest", gap: "0.02");

        Assert.Equal((0, 0), (planned.Code, invested.Code));
        Assert.InRange((double)Tool.Summary(Windows["no runtime invest"])["gap"], 0, 0.02);
        Windows.Succeed("verify", Small, "no runtime plan");
    }

    [Fact]
    public void An_old_Visual_Cpp_runtime_is_never_loaded()
    {
        // Any library that states a version below 14.40 will do.
        File.Copy(Windows["program/clrjit.dll"], Windows["program/msvcp140.dll"]);
        var start = Windows.Command("plan", Small, "--out", "old runtime", "--method", "exact");
        start.Environment["WINEDLLOVERRIDES"] = "msvcp140=native";
        var said = Tool.Finish(Process.Start(start));
        File.Delete(Windows["program/msvcp140.dll"]);

        Assert.Equal(2, said.Code);
        Assert.Contains("runtime is too old", said.Error);
    }
}
