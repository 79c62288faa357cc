using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using ShelterPlan.Documents;
using ShelterPlan.Files.Results;
using ShelterPlan.Runs;
using ShelterPlan.Runs.Definitions;
using ShelterPlan.Web.Pages;
using ShelterPlan.Web.Storage;

namespace ShelterPlan.Web.Routes;

/// <summary>Starting, watching, stopping and comparing runs.</summary>
internal sealed partial class RunRoutes(Workspace workspace, JobQueue jobs)
{
    public void Map(IEndpointRouteBuilder app)
    {
        app.Post("start", Start);
        app.Get("run", Show);
        app.Get("progress", Progress);
        app.Post("stop", Stop);
        app.Post("delete-run", Delete);
        app.Get("file", Download);
        app.Get("input", request =>
            Requests.Workbook(workspace.Input(request.Id()), NameOf(workspace.Run(request.Id()), "input"))
        );
        app.Get("compare", Compare);
    }

    /// <summary>The run that is most like another: of the same case, of the same kind, and then the latest.</summary>
    private static SavedRun? MostLike(SavedRun run, List<SavedRun> runs) =>
        runs.Where(other => other != run)
            .MaxBy(other => (other.Case.Id == run.Case.Id, other.Request.Command == run.Request.Command, other.Id));

    private static string NameOf(SavedRun run, string file) =>
        $"{Requests.Dated($"{run.Case.Name} {run.Title}", run.Started)}-{file}";

    /// <summary>A stored report as the app shows it: under the case's present name and the run's day.</summary>
    private static byte[] AsShown(byte[] report, SavedRun run)
    {
        var name = WebUtility.HtmlEncode(run.Case.Name);
        var html = Encoding.UTF8.GetString(report);
        html = Title().Replace(html, _ => $"<title>{name}: {run.Request.Title}</title>", count: 1);
        html = Heading().Replace(html, _ => $" · {Page.When(run.Started)}</p><h1>{name}</h1>", count: 1);
        return Encoding.UTF8.GetBytes(html);
    }

    [GeneratedRegex("<title>[^<]*</title>")]
    private static partial Regex Title();

    [GeneratedRegex(@"</p>\s*<h1>[^<]*</h1>")]
    private static partial Regex Heading();

    private string Start(HttpRequest request, IFormCollection form)
    {
        if (RunDefinitions.Find(form["kind"].ToString()) is not CaseRunDefinition definition)
        {
            throw RequestException.Bad("There is no such kind of run.");
        }

        var asked = RunRequest.Of(definition, form);
        var options = asked.Parse();
        workspace.Case(request.Id()).Checked.OrThrow();
        var run = jobs.Add(request.Id(), asked, (source, context) => definition.RunAndWrite(source, options, context));
        return $"run?id={run}";
    }

    private IResult Show(HttpRequest request)
    {
        var id = request.Id();
        var run = workspace.Run(id);
        return Page.Of<RunPage>(
            new RunView(run, workspace.Report(id), workspace.Files(id))
            {
                OfServices = ServiceAnswer.Of(workspace, run),
            }
        );
    }

    private IResult Progress(HttpRequest request)
    {
        var progress = jobs.Progress(request.Id());
        var active = workspace.Run(request.Id()).IsActive;
        return Results.Json(
            new
            {
                active,
                text = progress.Text,
                done = progress.Done,
            }
        );
    }

    private string Stop(HttpRequest request, IFormCollection form)
    {
        // The run's page shows it ending, so nothing waits for that here.
        _ = jobs.Stop(run: request.Id());
        return $"run?id={request.Id()}";
    }

    private async Task<string> Delete(HttpRequest request, IFormCollection form)
    {
        var run = workspace.Run(request.Id());
        await jobs.Stop(run: run.Id);
        workspace.DeleteRun(run.Id);
        return $"case?id={run.Case.Id}";
    }

    private IResult Download(HttpRequest request)
    {
        var name = request.Query["name"].ToString();
        var content = workspace.File(request.Id(), name);
        var run = workspace.Run(request.Id());
        var shown = name switch
        {
            OutputFolder.Page => AsShown(content, run),
            OutputFolder.Workbook => Retitling.Workbook(content, run.Case.Name),
            OutputFolder.Brief => Retitling.Brief(content, run.Case.Name, run.Request.Title),
            OutputFolder.Slides => Retitling.Slides(content, run.Case.Name, run.Request.Title),
            _ => content,
        };
        return Requests.Download(shown, NameOf(run, name));
    }

    private IResult Compare(HttpRequest request)
    {
        var runs = workspace.Runs().FindAll(run => run.HasReport && !run.Request.IsImport);
        var second = runs.Find(run => run.Id == request.Id("b")) ?? runs.FirstOrDefault();
        var first = runs.Find(run => run.Id == request.Id("a")) ?? (second is null ? null : MostLike(second, runs));
        var comparison = first is null || second is null ? null : new RunComparison(workspace, first, second);
        return Page.Of<ComparePage>(new CompareView(runs, comparison));
    }
}
