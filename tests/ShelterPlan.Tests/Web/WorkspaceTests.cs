using System.Net;
using System.Text;
using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Tables;
using ShelterPlan.Runs;
using ShelterPlan.Web.Storage;

namespace ShelterPlan.Tests.Web;

public class WorkspaceTests
{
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
        var hash = Tool.HashOf(folder);
        Assert.Equal(hash, Tool.HashOf(app.Scratch["input.xlsx"]));
        Assert.Contains(hash, await app.Http.GetStringAsync("file?id=1&name=summary.json"));

        Assert.True(IsOnDisk("MARKEDYOUTH", app.Workspace));
        await app.Post("delete?id=1");
        Assert.False(IsOnDisk("MARKEDYOUTH", app.Workspace));
    }

    [Fact]
    public async Task A_built_case_is_compared_with_its_cost_and_unlike_runs_not_at_all()
    {
        // Eight nights cost 800 in overflow. A bed for all ten costs 700, and leaves nothing to pay.
        using var app = new App();
        var town = Sketch.Days(10).Shelter("A", 0).Stay("y", 1, 1, 8) with { Additions = [new("A", "bed", 1, 0, 70)] };
        await app.Upload(town);
        await app.Upload(InvestmentRun.Execute(town.Valid()).BuiltCase);

        await app.Post("start?id=1", ("kind", "plan"));
        await app.Post("start?id=2", ("kind", "plan"));
        await app.Post("start?id=1", ("kind", "invest"));
        app.AwaitRun(3);

        var alike = await app.Http.GetStringAsync("compare?a=1&b=2");
        Assert.Matches(@"(?s)Money spent[^0-9]*800[^0-9]*700[^0-9]*-100<", alike);
        Assert.DoesNotContain("like for like", alike);
        Assert.Matches(
            @"(?s)Money spent[^0-9]*800[^0-9]*700[^0-9]*not like for like",
            await app.Http.GetStringAsync("compare?a=1&b=3")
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

    private static bool IsOnDisk(string text, string folder)
    {
        // The lock file is empty, and cannot be opened.
        var files = Directory
            .GetFiles(folder, "*", SearchOption.AllDirectories)
            .Where(file => new FileInfo(file).Length > 0);
        return files.Any(file =>
        {
            using var reader = new StreamReader(TableSource.Share(file), Encoding.Latin1);
            return reader.ReadToEnd().Contains(text);
        });
    }
}
