using System.Net;
using System.Net.Http.Json;
using System.Net.NetworkInformation;
using System.Text;
using ShelterPlan.Core.Cases;
using ShelterPlan.Web;
using ShelterPlan.Web.Storage;

namespace ShelterPlan.Tests.Web;

public class GuardTests
{
    [Fact]
    public async Task Only_the_token_on_this_machines_own_name_gets_anything()
    {
        using var app = new App();
        var home = new Uri(app.Address);
        async Task<HttpStatusCode> Status(
            string address,
            HttpMethod method = null,
            string header = "Accept",
            string value = "*/*"
        )
        {
            using var request = new HttpRequestMessage(method ?? HttpMethod.Get, address)
            {
                Headers = { { header, value } },
                Content = method is null ? null : new FormUrlEncodedContent([]),
            };
            return (await app.Http.SendAsync(request)).StatusCode;
        }

        Assert.Equal(HttpStatusCode.OK, await Status("", header: "Host", value: $"localhost:{home.Port}"));
        Assert.Equal(HttpStatusCode.OK, await Status("blank", HttpMethod.Post, "Origin", $"http://{home.Authority}"));
        Assert.All(
            await Task.WhenAll(
                Status("/"),
                Status("/app.css"),
                Status("/case?id=1"),
                Status($"/{new string('0', 40)}/"),
                Status(app.Address[..^2] + "/"),
                Status("", header: "Host", value: $"rebound.example:{home.Port}"),
                Status("", header: "Host", value: "127.0.0.1:1"),
                Status("delete?id=1", HttpMethod.Post, "Origin", "http://site.example"),
                Status("delete?id=1", HttpMethod.Post, "Origin", "null"),
                Status("delete?id=1", HttpMethod.Post, "Origin", "http://127.0.0.1:1")
            ),
            status => Assert.Equal(HttpStatusCode.Forbidden, status)
        );

        var page = await app.Http.GetAsync("case?id=1");
        Assert.Equal(HttpStatusCode.OK, page.StatusCode);
        Assert.Matches("^default-src 'none'(?!.*unsafe)", page.Headers.GetValues("Content-Security-Policy").Single());
        Assert.Equal(
            [IPAddress.Loopback],
            IPGlobalProperties
                .GetIPGlobalProperties()
                .GetActiveTcpListeners()
                .Where(l => l.Port == home.Port)
                .Select(l => l.Address)
        );
        Assert.True(
            OperatingSystem.IsWindows()
                || Directory
                    .GetFileSystemEntries(app.Workspace)
                    .Append(app.Workspace)
                    .All(path => OperatingSystem.IsWindows() || ((int)File.GetUnixFileMode(path) & 0b111_111) == 0)
        );
        Assert.Contains("already using this workspace", Tool.Run("serve", "--workspace", app.Workspace).Error);
    }

    [Fact]
    public async Task Too_large_an_upload_and_malformed_requests_are_refused_clearly()
    {
        using var app = new App();
        await app.Post("example", ("name", "two-shelters"));
        using var large = new HttpRequestMessage(HttpMethod.Post, "upload")
        {
            Content = new ByteArrayContent(new byte[(Guard.UploadMegabytes << 20) + 1]),
            Headers = { ExpectContinue = true },
        };
        var refused = await app.Http.SendAsync(large);
        Assert.Equal(HttpStatusCode.RequestEntityTooLarge, refused.StatusCode);
        Assert.Contains("up to 200 MB", await refused.Content.ReadAsStringAsync());
        HttpResponseMessage[] bad =
        [
            await app.Post("start?id=1", ("kind", "plan"), ("gap", "lots")),
            await app.Post("upload"),
            await app.Http.PostAsJsonAsync("table?id=1", new { version = 1 }),
            await app.Http.PostAsync("what-if?id=1", new StringContent("{", Encoding.UTF8, "application/json")),
            await app.Http.PostAsJsonAsync(
                "what-if?id=1",
                new
                {
                    version = 1,
                    offer = 0,
                    beds = -99,
                }
            ),
        ];
        Assert.All(bad, response => Assert.Equal(HttpStatusCode.BadRequest, response.StatusCode));
        Assert.Equal(HttpStatusCode.NotFound, (await app.Http.GetAsync("file?id=1&name=../workspace.db")).StatusCode);
    }

    [Fact]
    public async Task Twenty_jobs_at_once_all_end_or_are_refused_while_pages_answer()
    {
        using var app = new App();
        await app.Post("example", ("name", "nyc"));
        await app.Post("start?id=1", ("kind", "simulate"), ("replications", "100000"));
        var answers = await Task.WhenAll(Enumerable.Range(0, 20).Select(_ => app.Post("start?id=1", ("kind", "plan"))));
        Assert.Equal(
            [(HttpStatusCode.OK, 7), (HttpStatusCode.TooManyRequests, 13)],
            answers.CountBy(a => a.StatusCode).Select(c => (c.Key, c.Value)).Order()
        );
        Assert.Contains(
            "The queue is full",
            await answers.First(a => !a.IsSuccessStatusCode).Content.ReadAsStringAsync()
        );
        Assert.Contains("running now", await app.Http.GetStringAsync(""));

        await app.Post("stop?id=1");
        app.AwaitRun(8);
        var list = await app.Http.GetStringAsync("case?id=1");
        Assert.Equal((7, 1), (list.Split("status Done").Length - 1, list.Split("status Stopped").Length - 1));
    }

    [Fact]
    public async Task A_run_keeps_its_input_and_deleting_the_case_wipes_its_youth_from_disk()
    {
        using var app = new App();
        var folder = app.Scratch.Copy("two-shelters");
        app.Scratch.Replace("case/youth.csv", "005,", "MARKEDYOUTH,");
        app.Scratch.Replace("case/needs.csv", "005,", "MARKEDYOUTH,");
        using var form = new MultipartFormDataContent();
        foreach (var file in Directory.GetFiles(folder))
        {
            form.Add(new ByteArrayContent(File.ReadAllBytes(file)), "files", Path.GetFileName(file));
        }

        await app.Http.PostAsync("upload", form);
        await app.Post("start?id=1", ("kind", "plan"));
        Assert.Equal(
            (HttpStatusCode.NoContent, HttpStatusCode.Conflict),
            (await app.SaveSettings(1, "Edited"), await app.SaveSettings(1, "From a stale tab"))
        );
        app.AwaitRun(1);

        File.WriteAllBytes(app.Scratch["input.xlsx"], await app.Http.GetByteArrayAsync("input?id=1"));
        var hash = ShelterPlan.Files.CaseWriter.Hash(ShelterPlan.Files.CaseReader.Read(folder).OrThrow().Tables);
        Assert.Equal(
            hash,
            ShelterPlan.Files.CaseWriter.Hash(
                ShelterPlan.Files.CaseReader.Read(app.Scratch["input.xlsx"]).OrThrow().Tables
            )
        );
        Assert.Contains(hash, await app.Http.GetStringAsync("file?id=1&name=summary.json"));

        bool IsOnDisk() =>
            Directory
                .GetFiles(app.Workspace, "*", SearchOption.AllDirectories)
                .Where(f => new FileInfo(f).Length > 0)
                .Any(file =>
                    new StreamReader(ShelterPlan.Files.Tables.TableSource.Share(file), Encoding.Latin1)
                        .ReadToEnd()
                        .Contains("MARKEDYOUTH")
                );
        Assert.True(IsOnDisk());
        await app.Post("delete?id=1");
        Assert.False(IsOnDisk());
    }

    [Fact]
    public async Task A_newer_what_if_cancels_the_older()
    {
        using var app = new App();
        await app.Post("example", ("name", "nyc"));
        var answers = await Task.WhenAll(
            Enumerable
                .Range(0, 8)
                .Select(i =>
                    app.Http.PostAsJsonAsync(
                        "what-if?id=1",
                        new
                        {
                            version = 1,
                            arrivals = 300 - i,
                            stay = 200,
                        }
                    )
                )
        );
        Assert.Equal(
            [HttpStatusCode.OK, HttpStatusCode.NoContent],
            answers.Select(a => a.StatusCode).Distinct().Order()
        );
    }

    [Fact]
    public async Task A_workspace_of_format_1_still_opens_whole()
    {
        using var app = new App(Path.Join(Machine.Root, "tests", "released", "format-1", "workspace.db"));
        Assert.Contains("1 youth cannot be placed", await app.Http.GetStringAsync("run?id=1"));
        await app.Post("start?id=1", ("kind", "plan"));
        app.AwaitRun(2);
        Assert.Contains("both had the same tables", await app.Http.GetStringAsync("compare?a=1&b=2"));
    }

    [Theory]
    [InlineData("Harbor House", "17 18 19 20 21", "16-21")]
    [InlineData("Harbor House", "17 19 20", "16-17;19-20")]
    [InlineData("Elm Street", "18 19 20 21 22 23 unknown", "0-16;18+;unknown")]
    public void A_tick_changes_its_own_group_and_no_age_that_the_grid_does_not_show(
        string shelter,
        string ticked,
        string rule
    )
    {
        var saved = new SavedCase(
            new(1, "", 1, default),
            [],
            [
                .. ShelterPlan
                    .Files.Examples.Raw("two-shelters")
                    .Select(raw => ShelterPlan.Files.TypedTables.Cells(raw, new())),
            ]
        );
        Assert.Equal(
            [shelter, "age", rule],
            new AcceptedGrid(saved).Apply(new(1, [new(shelter, "age", [.. ticked.Split(' ')])])).Rows[^1]
        );
    }

    [Fact]
    public void Migrations_run_once_in_order_whole_or_not_at_all()
    {
        using var scratch = new Scratch();
        string[] steps = ["CREATE TABLE t (a); INSERT INTO t VALUES (1);", "UPDATE t SET a = a + 10;"];
        new Database(scratch["db"], steps[..1]).Dispose();
        Assert.Throws<CaseException>(() => new Database(scratch["db"], [steps[0], "UPDATE t SET a = 99; nonsense;"]));
        new Database(scratch["db"], steps).Dispose();
        Assert.Contains(
            "newer release",
            Assert.Throws<CaseException>(() => new Database(scratch["db"], steps[..1])).Message
        );
        using var db = new Database(scratch["db"], steps);
        Assert.Equal([11], db.Query($"SELECT a FROM t", row => row.GetInt32(0)));
    }
}
