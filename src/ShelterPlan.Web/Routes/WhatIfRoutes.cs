using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Cases.Scenarios;
using ShelterPlan.Files;
using ShelterPlan.Runs;
using ShelterPlan.Web.Storage;

namespace ShelterPlan.Web.Routes;

/// <summary>What to keep of a what-if, and under which name.</summary>
internal sealed record WhatIfSave(WhatIfChange Change, string Name, bool AsCase);

/// <summary>The released routes of What if, which no page uses now that options are compared.</summary>
internal sealed class WhatIfRoutes(Workspace workspace, LiveComparison comparison)
{
    public void Map(IEndpointRouteBuilder app)
    {
        app.Get("what-if", request => request.SeeOther($"options?id={request.Id()}"));
        app.PostJson<WhatIfChange>("what-if", Ask);
        app.PostJson<WhatIfSave>("keep-what-if", Keep);
    }

    private IResult Ask(HttpRequest request, WhatIfChange change)
    {
        var asked = change.AppliedTo(workspace.Case(request.Id()));
        var options = new ComparisonOptions { Scenario = asked.Tables.Scenarios.FirstOrDefault()?.Scenario };
        return OptionRoutes.Answer(comparison, asked, options, request);
    }

    /// <summary>Answers with the page to go to.</summary>
    private IResult Keep(HttpRequest request, WhatIfSave save)
    {
        var saved = workspace.Case(request.Id());
        var name = CaseRoutes.ValidName(save.Name);
        var asked = save.Change.AppliedTo(saved).Tables;
        if (asked.Scenarios.IsEmpty)
        {
            throw RequestException.Bad("Nothing is changed.");
        }

        if (save.AsCase)
        {
            var changed = Scenario.With(asked, asked.Scenarios);
            return Results.Text($"case?id={workspace.AddNamed(name, TypedTables.Of(changed))}");
        }

        if (Scenario.NamesOf(saved.Checked.Case!.Tables).Contains(name, Names.Comparer))
        {
            throw RequestException.Bad("The case has a scenario of that name. Give another.");
        }

        var named = asked with { Scenarios = [.. asked.Scenarios.Select(row => row with { Scenario = name })] };
        workspace.Save(saved.WithRowsOf(named, "scenarios"), $"the scenario “{name}” was added");
        return Results.Text($"case?id={saved.Entry.Id}#what-if");
    }
}
