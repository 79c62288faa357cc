using ShelterPlan.Files;
using ShelterPlan.Files.Schema;
using ShelterPlan.Web.Pages;
using ShelterPlan.Web.Storage;

namespace ShelterPlan.Web.Routes;

/// <summary>Looking at a case, editing it, and asking what if.</summary>
internal sealed class CaseRoutes(Workspace workspace, JobQueue jobs, WhatIf whatIf)
{
    private const int LongestName = 120;

    public void Map(IEndpointRouteBuilder app)
    {
        app.Get("case", request => Page.Of<CasePage>((workspace.Case(request.Id()), workspace.Runs(request.Id()))));
        app.Get("workbook", request =>
            Requests.Workbook(workspace.Case(request.Id()).Tables, workspace.Case(request.Id()).Entry.Name)
        );
        app.Get("table", request => Page.Of<TablePage>(Editor(request)));
        app.PostJson<TableEdit>("table", (request, edit) =>
            Save(request, edit.Version, saved => Editor(request, saved).Apply(edit))
        );
        app.Get("accepted", request => Page.Of<AcceptedPage>(new AcceptedGrid(workspace.Case(request.Id()))));
        app.PostJson<GridEdit>("accepted", (request, edit) =>
            Save(request, edit.Version, saved => new AcceptedGrid(saved).Apply(edit))
        );
        app.Get("what-if", request => Page.Of<WhatIfPage>(workspace.Case(request.Id())));
        app.PostJson<WhatIfChange>("what-if", (request, change) =>
            whatIf.Ask(workspace.Case(request.Id()), change, request.HttpContext.RequestAborted) is { } answer
                ? Page.Of<WhatIfView>(answer)
                : Results.NoContent()
        );
        app.Post("rename", (request, form) =>
        {
            workspace.Rename(
                request.Id(),
                form["name"].ToString().Trim() is { Length: > 0 and <= LongestName } name
                    ? name
                    : throw Refusal.Bad($"Give a name of 1 to {LongestName} characters.")
            );
            return $"case?id={request.Id()}";
        });
        app.Post("copy", (request, _) =>
        {
            var saved = workspace.Case(request.Id());
            return $"case?id={workspace.Add($"Copy of {saved.Entry.Name}", saved.Tables, saved.Notes)}";
        });
        app.Post("delete", async (request, _) =>
        {
            await jobs.Stop(caseId: request.Id());
            workspace.DeleteCase(request.Id());
            whatIf.Forget();
            return "";
        });
    }

    private TableEditor Editor(HttpRequest request, SavedCase? saved = null) =>
        new(
            saved ?? workspace.Case(request.Id()),
            CaseSchema.Find(request.Query["name"].FirstOrDefault() ?? "offers") ?? throw Refusal.Gone("table"),
            (int)Math.Clamp(request.Id("page"), 1, 1_000_000)
        );

    private IResult Save(HttpRequest request, long version, Func<SavedCase, TypedTable> edit)
    {
        var saved = workspace.Case(request.Id());
        workspace.Save(saved, version == saved.Entry.Version ? edit(saved) : throw Refusal.Conflict());
        if (
            workspace.Case(request.Id()).Checked.Case?.Tables.Name is { Length: <= LongestName } name
            && name != saved.Checked.Case?.Tables.Name
            && (saved.Checked.Case is not null || saved.Entry.Name == StartRoutes.BlankName)
        )
        {
            workspace.Rename(request.Id(), name);
        }

        return Results.NoContent();
    }
}
