using ShelterPlan.Files;
using ShelterPlan.Files.Tables;
using ShelterPlan.Web.Importing;
using ShelterPlan.Web.Pages;
using ShelterPlan.Web.Storage;

namespace ShelterPlan.Web.Routes;

/// <summary>The first screen, and the ways to begin a case.</summary>
internal sealed class StartRoutes(Workspace workspace)
{
    private readonly CaseUpload upload = new(workspace);

    public void Map(IEndpointRouteBuilder app)
    {
        app.Get("", _ => Page.Of<HomePage>(new HomeView(workspace.Cases(), workspace.Runs())));
        app.Get("template", _ => Requests.Workbook([], "shelterplan-template"));
        app.Post("example", (_, form) => Example(form["name"].ToString()));
        app.Post("blank", (_, _) => Blank());
        app.Post("upload", (_, form) => upload.Add(DroppedFiles.Load(form.Files)));
        app.Post("built", (request, _) => Built(workspace.Run(request.Id())));
    }

    private string Example(string name) =>
        Examples.All.Contains(name)
            ? upload.Add("Example", Examples.Raw(name), [])
            : throw RequestException.Gone("example");

    private string Blank()
    {
        var settings = new TypedTable(
            "settings",
            ["setting", "value"],
            [
                ["horizon_days", "180"],
                ["currency", "$"],
            ]
        );
        return $"case?id={workspace.Add("New case", [settings], [])}";
    }

    private string Built(SavedRun run)
    {
        using var source = TableSource.Open(
            [new LoadedFile("case.zip", workspace.File(run.Id, "case.zip"))],
            DroppedFiles.LargestCase
        );
        var name = $"{run.Case.Name}, as built by {run.Title.ToLowerInvariant()}";
        return $"case?id={workspace.AddNamed(name, TypedTables.Read(source.Tables, new()))}";
    }
}
