using System.Net;
using System.Net.Http.Json;
using ShelterPlan.Web;

namespace ShelterPlan.Tests.Web;

public class JobTests
{
    [Slow]
    [Fact]
    public async Task Twenty_jobs_at_once_all_end_or_are_refused_while_pages_answer()
    {
        using var app = new App();
        await app.Post("example", ("name", "nyc"));
        await app.Post("start?id=1", ("kind", "simulate"), ("replications", "1000000"));
        var answers = await Task.WhenAll(Enumerable.Range(0, 20).Select(_ => app.Post("start?id=1", ("kind", "plan"))));

        // The queue holds eight, and the long simulation is one of them.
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
    public void A_newer_comparison_cancels_the_older_which_then_has_no_answer()
    {
        var comparison = new LiveComparison();
        var older = comparison.BeginQuestion();

        Assert.NotNull(comparison.Ask(SampleRuns.Town, new(), CancellationToken.None));

        Assert.True(older.IsCancellationRequested);
        Assert.Null(comparison.Ask(SampleRuns.Town, new(), older.Token));
    }

    [Slow]
    [Fact]
    public async Task Of_many_what_ifs_at_once_one_is_answered_and_none_fails()
    {
        using var app = new App();
        await app.Post("example", ("name", "nyc"));
        var questions = Enumerable
            .Range(0, 8)
            .Select(i => new
            {
                version = 1,
                arrivals = 300 - i,
                stay = 200,
            });

        var answers = await Task.WhenAll(
            questions.Select(question => app.Http.PostAsJsonAsync("what-if?id=1", question))
        );
        Assert.Equal([HttpStatusCode.OK], answers.Select(a => a.StatusCode).Except([HttpStatusCode.NoContent]));
    }
}
