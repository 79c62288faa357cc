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
        app.Get("case", request => Page.Of<CasePage>(new CaseView(CaseOf(request), workspace.Runs(request.Id()))));
        app.Get("workbook", request => Requests.Workbook(CaseOf(request).Tables, CaseOf(request).Entry.Name));
        app.Get("table", request => Page.Of<TablePage>(Editor(request, CaseOf(request))));
        app.PostJson<TableEdit>("table", SaveTable);
        app.Get("accepted", request => Page.Of<AcceptedPage>(new AcceptedGrid(CaseOf(request))));
        app.PostJson<GridEdit>("accepted", SaveGrid);
        app.Get("what-if", request => Page.Of<WhatIfPage>(CaseOf(request)));
        app.PostJson<WhatIfChange>("what-if", AskWhatIf);
        app.Post("rename", Rename);
        app.Post("copy", Copy);
        app.Post("delete", Delete);
    }

    private static TableEditor Editor(HttpRequest request, SavedCase saved)
    {
        var schema = CaseSchema.Find(request.Query["name"].FirstOrDefault() ?? "offers") ?? throw Refusal.Gone("table");
        return new TableEditor(saved, schema, (int)Math.Clamp(request.Id("page"), 1, int.MaxValue));
    }

    private SavedCase CaseOf(HttpRequest request) => workspace.Case(request.Id());

    private IResult SaveTable(HttpRequest request, TableEdit edit) =>
        Save(request, edit.Version, saved => Editor(request, saved).Apply(edit));

    private IResult SaveGrid(HttpRequest request, GridEdit edit) =>
        Save(request, edit.Version, saved => new AcceptedGrid(saved).Apply(edit));

    private IResult Save(HttpRequest request, long version, Func<SavedCase, TypedTable> edit)
    {
        var before = CaseOf(request);
        if (version != before.Entry.Version)
        {
            throw Refusal.Conflict();
        }

        workspace.Save(before, edit(before));

        // A new name in the settings renames the case. Merely mending a case does not, unless it has no name yet.
        var name = CaseOf(request).Checked.Case?.Tables.Name;
        var isNew = before.Checked.Case is { } valid
            ? name != valid.Tables.Name
            : before.Entry.Name == StartRoutes.BlankName;
        if (isNew && name is { Length: <= LongestName })
        {
            workspace.Rename(request.Id(), name);
        }

        return Results.NoContent();
    }

    private IResult AskWhatIf(HttpRequest request, WhatIfChange change)
    {
        var answer = whatIf.Ask(CaseOf(request), change, request.HttpContext.RequestAborted);
        return answer is null ? Results.NoContent() : Page.Of<WhatIfView>(answer);
    }

    private string Rename(HttpRequest request, IFormCollection form)
    {
        var name = form["name"].ToString().Trim();
        if (name.Length is 0 or > LongestName)
        {
            throw Refusal.Bad($"Give a name of 1 to {LongestName} characters.");
        }

        workspace.Rename(request.Id(), name);
        return $"case?id={request.Id()}";
    }

    private string Copy(HttpRequest request, IFormCollection form)
    {
        var saved = CaseOf(request);
        return $"case?id={workspace.Add($"Copy of {saved.Entry.Name}", saved.Tables, saved.Notes)}";
    }

    private async Task<string> Delete(HttpRequest request, IFormCollection form)
    {
        await jobs.Stop(caseId: request.Id());
        workspace.DeleteCase(request.Id());
        whatIf.Forget();
        return "";
    }
}
