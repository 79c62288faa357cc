using ShelterPlan.Core.Cases;
using ShelterPlan.Runs;
using ShelterPlan.Web.Pages;
using ShelterPlan.Web.Storage;

namespace ShelterPlan.Web.Routes;

/// <summary>The fields of a comparison, as they were typed.</summary>
internal sealed record OptionsQuestion(Dictionary<string, string> Fields);

internal sealed record OptionRemoval(long Version, string Name);

/// <summary>The page that compares options, and adding or removing one.</summary>
internal sealed class OptionRoutes(Workspace workspace, LiveComparison comparison)
{
    /// <summary>The main parts of a comparison's report, or no content if a newer question took its place.</summary>
    public static IResult Answer(
        LiveComparison comparison,
        Case source,
        ComparisonOptions options,
        HttpRequest request
    ) =>
        comparison.Ask(source, options, request.HttpContext.RequestAborted) is { } report
            ? Page.Of<ComparisonView>(report)
            : Results.NoContent();

    public void Map(IEndpointRouteBuilder app)
    {
        app.Get("options", Show);
        app.PostJson<OptionsQuestion>("options", Ask);
        app.PostJson<NewOption>("add-option", Add);
        app.PostJson<OptionRemoval>("remove-option", Remove);
    }

    private IResult Show(HttpRequest request)
    {
        var typed = request.Query.ToDictionary(field => field.Key, field => field.Value.ToString());
        return Page.Of<OptionsPage>(new OptionsPageView(workspace.Case(request.Id()), typed));
    }

    private IResult Ask(HttpRequest request, OptionsQuestion question)
    {
        var filled = question.Fields.Where(field => !string.IsNullOrWhiteSpace(field.Value));
        var options = new RunRequest(ComparisonRun.Definition.Name, new(filled.ToDictionary())).Parse();
        return Answer(comparison, workspace.Case(request.Id()).Valid(), (ComparisonOptions)options, request);
    }

    /// <summary>One that has the same name is replaced, which is how its price is changed.</summary>
    private IResult Add(HttpRequest request, NewOption typed)
    {
        var saved = workspace.Case(request.Id()).AtVersion(typed.Version);
        var tables = saved.Valid().Tables;
        var usual = UsualOption.For(tables).FirstOrDefault(one => one.Kind == typed.Kind)
            ?? throw RequestException.Bad("This case cannot have such an option.");
        var added = usual.Rows(typed, tables);
        var name = added.Scenarios[0].Scenario;
        var changed = saved.WithoutScenario(name).WithRowsOf(added, "scenarios").WithRowsOf(added, "options");
        workspace.Save(changed.OrRefuse(), $"“{name}” was added");
        return Results.NoContent();
    }

    private IResult Remove(HttpRequest request, OptionRemoval removal)
    {
        var saved = workspace.Case(request.Id()).AtVersion(removal.Version);
        workspace.Save(saved.WithoutScenario(removal.Name), $"“{removal.Name}” was removed");
        return Results.NoContent();
    }
}
