using ShelterPlan.Web.Pages;
using ShelterPlan.Web.Storage;

namespace ShelterPlan.Web.Routes;

/// <summary>Starting, watching, stopping and comparing runs.</summary>
internal sealed class RunRoutes(Workspace workspace, JobQueue jobs)
{
    public void Map(IEndpointRouteBuilder app)
    {
        app.Post("start", (request, form) =>
        {
            var asked = RunRequest.Of(form);
            workspace.Case(request.Id()).Checked.OrThrow();
            return $"run?id={jobs.Add(request.Id(), asked, asked.Work())}";
        });
        app.Get("run", request =>
            Page.Of<RunPage>(
                (workspace.Run(request.Id()), workspace.Report(request.Id()), workspace.Files(request.Id()))
            )
        );
        app.Get("progress", request =>
        {
            var progress = jobs.Progress(request.Id());
            return Results.Json(
                new
                {
                    active = workspace.Run(request.Id()).IsActive,
                    text = progress.Text,
                    done = progress.Done,
                }
            );
        });
        app.Post("stop", (request, form) =>
        {
            _ = jobs.Stop(run: request.Id());
            return $"run?id={request.Id()}";
        });
        app.Post("delete-run", async (request, _) =>
        {
            var run = workspace.Run(request.Id());
            await jobs.Stop(run: run.Id);
            workspace.DeleteRun(run.Id);
            return $"case?id={run.Case.Id}";
        });
        app.Get("file", request =>
            Requests.Download(
                workspace.File(request.Id(), request.Query["name"].ToString()),
                request.Query["name"].ToString()
            )
        );
        app.Get("input", request => Requests.Workbook(workspace.Input(request.Id()), $"input-of-run-{request.Id()}"));
        app.Get("compare", request =>
        {
            var runs = workspace.Runs().FindAll(r => r.HasReport && r.Request.Kind != "import");
            var b = runs.Find(r => r.Id == request.Id("b")) ?? runs.FirstOrDefault();
            var a = runs.Find(r => r.Id == request.Id("a"))
                ?? runs.Where(r => r != b)
                    .MaxBy(r => (r.Case.Id == b!.Case.Id, r.Request.Kind == b.Request.Kind, r.Id));
            return Page.Of<ComparePage>((runs, a is null || b is null ? null : new Comparison(workspace, a, b)));
        });
    }
}
