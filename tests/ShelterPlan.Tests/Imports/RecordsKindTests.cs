using ShelterPlan.Tests.Web;

namespace ShelterPlan.Tests.Imports;

public class RecordsKindTests
{
    [Slow]
    [Theory]
    [InlineData(StayListTests.Small, "a list of stays", "import stays", 0)]
    [InlineData(CensusTests.Small, "a daily census", "import census", 0)]
    [InlineData(HicTests.Projects, "Housing Inventory Count", "import hic", 0)]
    [InlineData(HicTests.Totals, "Housing Inventory Count", "import hic", 0)]
    [InlineData(HicTests.Count, "Point-in-Time count", "--pit", 2)]
    [InlineData("Q5a: Report Validations Table,\nTotal number of persons served,12", "APR or CAPER", "import hmis", 2)]
    public async Task A_file_in_place_of_a_case_is_told_its_import(string text, string what, string advice, int code)
    {
        using var app = new App();
        var file = app.Scratch["youth.csv"];
        File.WriteAllText(file, text);
        using var form = new MultipartFormDataContent { { new StringContent(text), "files", "youth.csv" } };

        var told = Tool.Run("import", file);
        var planned = Tool.Run("plan", file, "--out", app.Scratch["out"]);
        var page = await (await app.Http.PostAsync("upload", form)).Content.ReadAsStringAsync();

        Assert.Equal((code, 2), (told.Code, planned.Code));
        Assert.All([told.Out + told.Error, planned.Error, Tool.Run("check", file).Error], said =>
            Assert.Contains(advice, said)
        );
        Assert.Contains(what, page);
        Assert.DoesNotContain(advice, page);
    }

    [Fact]
    public void The_wrong_import_names_the_right_one()
    {
        Assert.Contains("import census", Given.Refusal(() => Given.Stays(CensusTests.Small)));
        Assert.Contains("import stays", Given.Refusal(() => Given.Census(StayListTests.Small)));
        Assert.Contains("import hic", Given.Refusal(() => Given.Stays(HicTests.Projects)));
    }

    [Fact]
    public async Task The_app_takes_the_count_as_an_upload_and_never_as_a_path()
    {
        using var app = new App();
        File.WriteAllText(app.Scratch["count.csv"], HicTests.Count);
        async Task<string> Import(int run, Action<MultipartFormDataContent> addCount)
        {
            using var form = new MultipartFormDataContent
            {
                { new StringContent(HicTests.Projects), "files", "hic.csv" },
                { new StringContent("hic"), "kind" },
                { new StringContent("ZZ-500"), "coc" },
                { new StringContent("60"), "stay" },
            };
            addCount(form);
            await app.Http.PostAsync("import", form);
            app.AwaitRun(run);
            return await app.Http.GetStringAsync($"run?id={run}");
        }

        Assert.Contains(
            "45 unaccompanied",
            await Import(1, form => form.Add(new StringContent(HicTests.Count), "pit", "pit.csv"))
        );
        Assert.Contains(
            "22 residents",
            await Import(2, form => form.Add(new StringContent(app.Scratch["count.csv"]), "pit"))
        );
    }
}
