using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Cases.Scenarios;
using ShelterPlan.Files;
using ShelterPlan.Files.Schema;
using ShelterPlan.Web.Pages;
using ShelterPlan.Web.Storage;

namespace ShelterPlan.Web.Routes;

/// <summary>What to keep of a what-if, and under which name.</summary>
internal sealed record WhatIfSave(WhatIfChange Change, string Name, bool AsCase);

/// <summary>Asking what if, and keeping the question.</summary>
internal sealed class WhatIfRoutes(Workspace workspace, WhatIf whatIf)
{
    public void Map(IEndpointRouteBuilder app)
    {
        app.Get("what-if", request => Page.Of<WhatIfPage>(workspace.Case(request.Id())));
        app.PostJson<WhatIfChange>("what-if", Ask);
        app.PostJson<WhatIfSave>("keep-what-if", Keep);
    }

    private IResult Ask(HttpRequest request, WhatIfChange change)
    {
        var answer = whatIf.Ask(workspace.Case(request.Id()), change, request.HttpContext.RequestAborted);
        return answer is null ? Results.NoContent() : Page.Of<WhatIfView>(answer);
    }

    /// <summary>Answers with the page to go to.</summary>
    private IResult Keep(HttpRequest request, WhatIfSave save)
    {
        var saved = workspace.Case(request.Id());
        var name = CaseRoutes.ValidName(save.Name);
        var asked = save.Change.AppliedTo(saved).Tables;
        if (asked.Scenarios.IsEmpty)
        {
            throw RequestException.Bad("Nothing is changed yet. Move a control first.");
        }

        if (save.AsCase)
        {
            var changed = Scenario.With(asked, asked.Scenarios) with { Scenarios = [] };
            return Results.Text($"case?id={workspace.AddNamed(name, TypedTables.Of(changed))}");
        }

        if (Scenario.NamesOf(saved.Checked.Case!.Tables).Contains(name, Names.Comparer))
        {
            throw RequestException.Bad("The case has a scenario of that name. Give another.");
        }

        var rows = CaseSchema
            .Find("scenarios")!
            .Write(asked with { Scenarios = [.. asked.Scenarios.Select(row => row with { Scenario = name })] });
        workspace.Save(
            saved.With(saved.Table("scenarios").Append(TypedTables.Of(rows))),
            $"the scenario “{name}” was added"
        );
        return Results.Text($"case?id={saved.Entry.Id}#what-if");
    }
}
