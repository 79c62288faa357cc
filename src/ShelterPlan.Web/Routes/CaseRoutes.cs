using ShelterPlan.Web.Editing;
using ShelterPlan.Web.Pages;
using ShelterPlan.Web.Storage;

namespace ShelterPlan.Web.Routes;

/// <summary>Looking at a case, and renaming, copying or deleting it.</summary>
internal sealed class CaseRoutes(Workspace workspace, JobQueue jobs, LiveComparison comparison)
{
    public const int LongestName = 120;

    public static string ValidName(string? typed) =>
        typed?.Trim() is { Length: > 0 and <= LongestName } name
            ? name
            : throw RequestException.Bad($"Give a name of 1 to {LongestName} characters.");

    public void Map(IEndpointRouteBuilder app)
    {
        app.Get("case", Show);
        app.PostJson<NewService>("add-service", Add);
        app.PostJson<NewRole>("add-role", Add);
        app.Get("workbook", request => Workbook(CaseOf(request)));
        app.Post("rename", Rename);
        app.Post("copy", Copy);
        app.Post("delete", Delete);
    }

    private static IResult Workbook(SavedCase saved) =>
        Requests.Workbook(saved.Tables, Requests.Dated(saved.Entry.Name, saved.Entry.Changed));

    private SavedCase CaseOf(HttpRequest request) => workspace.Case(request.Id());

    private IResult Show(HttpRequest request)
    {
        var runs = workspace.Runs(request.Id());
        var view = new CaseView(CaseOf(request), runs);
        var plan = view.Latest(Runs.PlanRun.Definition);
        return Page.Of<CasePage>(view with { OfServices = plan is null ? null : ServiceAnswer.Of(workspace, plan) });
    }

    private IResult Add(HttpRequest request, NewRole typed)
    {
        var changed = typed.AddTo(CaseOf(request).AtVersion(typed.Version));
        workspace.Save(changed.OrRefuse(), $"“{typed.Service}” got its staff");
        return Results.NoContent();
    }

    private string Rename(HttpRequest request, IFormCollection form)
    {
        workspace.Save(CaseOf(request).Named(ValidName(form["name"])), "the case was renamed");
        return $"case?id={request.Id()}";
    }

    private string Copy(HttpRequest request, IFormCollection form)
    {
        var saved = CaseOf(request);
        return $"case?id={workspace.AddNamed($"Copy of {saved.Entry.Name}", saved)}";
    }

    private async Task<string> Delete(HttpRequest request, IFormCollection form)
    {
        await jobs.Stop(caseId: request.Id());
        workspace.DeleteCase(request.Id());
        comparison.Forget();
        return "";
    }
}
