using System.Diagnostics;
using System.Net;
using System.Net.Http.Json;
using ShelterPlan.Core.Cases;
using ShelterPlan.Files;

namespace ShelterPlan.Tests.Web;

/// <summary>A running server with a workspace of its own.</summary>
internal sealed class App : IDisposable
{
    private readonly Func<string[], Process> start;
    private Process server;

    public App(string database = null, Func<string[], Process> start = null)
    {
        this.start = start ?? (arguments => Tool.Start(arguments));
        if (database is not null)
        {
            File.Copy(database, Path.Join(Directory.CreateDirectory(Workspace).FullName, "workspace.db"));
        }

        Start();
    }

    public Scratch Scratch { get; } = new();

    public string Workspace => Scratch["workspace"];

    public string Address { get; private set; }

    public HttpClient Http { get; private set; }

    public void Start()
    {
        server = start(["serve", "--workspace", Workspace]);

        // The address is on the third line.
        server.StandardOutput.ReadLine();
        server.StandardOutput.ReadLine();
        Address = server.StandardOutput.ReadLine()?.Trim()
            ?? throw new InvalidOperationException(server.StandardError.ReadToEnd());
        Http = new HttpClient(new HttpClientHandler { UseProxy = false }) { BaseAddress = new Uri(Address) };
    }

    /// <summary>Ends the process with no warning, and gives all that it logged.</summary>
    public string Kill()
    {
        Http.Dispose();
        server.Kill();
        return Tool.Finish(server).Error;
    }

    public Task<HttpResponseMessage> Post(string path, params (string Name, string Value)[] fields) =>
        Http.PostAsync(path, new FormUrlEncodedContent(fields.ToDictionary()));

    public async Task<HttpStatusCode> SaveSettings(int version, string name)
    {
        string[] header = ["setting", "value"];
        string[][] rows =
        [
            ["horizon_days", "14"],
            ["start_date", "2027-03-01"],
            ["name", name],
        ];
        var response = await Http.PostAsJsonAsync(
            "table?id=1&name=settings",
            new
            {
                version,
                header,
                rows,
            }
        );
        return response.StatusCode;
    }

    public async Task Upload(CaseTables tables)
    {
        var path = Scratch[$"{Guid.NewGuid()}.xlsx"];
        CaseWriter.Write(tables, path);
        using var form = new MultipartFormDataContent();
        form.Add(new ByteArrayContent(File.ReadAllBytes(path)), "files", "case.xlsx");
        await Http.PostAsync("upload", form);
    }

    /// <summary>A case as its downloaded workbook has it.</summary>
    public async Task<CaseTables> Case(int id)
    {
        var path = Scratch[$"{Guid.NewGuid()}.xlsx"];
        File.WriteAllBytes(path, await Http.GetByteArrayAsync($"workbook?id={id}"));
        return CaseReader.Read(path).OrThrow().Tables;
    }

    public int AwaitExit()
    {
        Tool.WaitUntil(() => server.HasExited);
        return server.ExitCode;
    }

    public void AwaitRun(int id) =>
        Tool.WaitUntil(() => Http.GetStringAsync($"progress?id={id}").Result.Contains("\"active\":false"));

    public void Dispose()
    {
        var logged = Kill();
        Scratch.Dispose();
        Assert.Equal("", logged);
    }
}
