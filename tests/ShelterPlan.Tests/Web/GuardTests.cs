using System.Net;
using System.Net.Http.Json;
using System.Net.NetworkInformation;
using System.Text;
using ShelterPlan.Web;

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

        var listeners = IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners();
        Assert.Equal([IPAddress.Loopback], listeners.Where(one => one.Port == home.Port).Select(one => one.Address));
    }

    [Fact]
    public async Task The_workspace_is_for_its_owner_and_one_server_alone()
    {
        const int GroupAndOthers = 0b111_111;
        using var app = new App();
        await app.Post("blank");

        Assert.Contains("already using this workspace", Tool.Run("serve", "--workspace", app.Workspace).Error);
        if (!OperatingSystem.IsWindows())
        {
            foreach (var path in Directory.GetFileSystemEntries(app.Workspace).Append(app.Workspace))
            {
                Assert.Equal(0, (int)File.GetUnixFileMode(path) & GroupAndOthers);
            }
        }
    }

    [Theory]
    [InlineData(30)]
    [InlineData(90)]
    public async Task An_upload_that_memory_cannot_hold_is_refused_with_its_size(int megabytes)
    {
        using var app = new App(start: arguments => Tool.Start(arguments, ("DOTNET_GCHeapHardLimit", "0x10000000")));
        var text = new System.Text.StringBuilder("Client,Shelter,Date In,Date Out\n");
        for (var i = 0; text.Length < megabytes << 20; i++)
        {
            text.Append(i).Append(",Elm,2026-03-13,2026-03-20\n");
        }

        using var form = new MultipartFormDataContent();
        form.Add(new StringContent(text.ToString()), "files", "stays.csv");
        app.Http.DefaultRequestHeaders.ExpectContinue = true;

        var response = await app.Http.PostAsync("drop", form);

        Assert.Equal(HttpStatusCode.RequestEntityTooLarge, response.StatusCode);
        Assert.Contains($"This upload is {megabytes} MB.", await response.Content.ReadAsStringAsync());
        Assert.Equal(HttpStatusCode.OK, (await app.Post("example", ("name", "town"))).StatusCode);
    }

    [Fact]
    public async Task Too_large_an_upload_and_malformed_requests_are_refused_clearly()
    {
        using var app = new App();
        await app.Post("example", ("name", "two-shelters"));
        using var large = new HttpRequestMessage(HttpMethod.Post, "upload")
        {
            Content = new ByteArrayContent(new byte[(RequestGuard.UploadMegabytes << 20) + 1]),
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
}
