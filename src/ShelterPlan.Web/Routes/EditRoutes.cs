using ShelterPlan.Core.Cases;
using ShelterPlan.Files;
using ShelterPlan.Files.Schema;
using ShelterPlan.Web.Editing;
using ShelterPlan.Web.Pages;
using ShelterPlan.Web.Storage;

namespace ShelterPlan.Web.Routes;

/// <summary>Editing a case's tables, and going back to what they were.</summary>
internal sealed class EditRoutes(Workspace workspace)
{
    public void Map(IEndpointRouteBuilder app)
    {
        app.Get("table", request => Page.Of<TablePage>(new TableEditor(CaseOf(request), SchemaOf(request))));
        app.PostJson<TableEdit>("table", SaveTable);
        app.Get("accepted", request => Page.Of<AcceptedPage>(new AcceptedGrid(CaseOf(request))));
        app.PostJson<GridEdit>("accepted", SaveGrid);
        app.Get("versions", request =>
            Page.Of<VersionsPage>(new VersionsView(CaseOf(request).Entry, workspace.Versions(request.Id())))
        );
        app.Post("go-back", GoBack);
    }

    private static TableSchema SchemaOf(HttpRequest request) =>
        CaseSchema.Find(request.Query["name"].FirstOrDefault() ?? "offers") ?? throw RequestException.Gone("table");

    private SavedCase CaseOf(HttpRequest request) => workspace.Case(request.Id());

    /// <summary>The case as it is now. Another tab may have saved other tables since this one was opened.</summary>
    private SavedCase Unchanged(HttpRequest request, string table, long version)
    {
        var now = CaseOf(request);
        return workspace.AsItWas(now, version)?.Table(table).IsSameAs(now.Table(table)) == true
            ? now
            : throw RequestException.Conflict();
    }

    private IResult SaveTable(HttpRequest request, TableEdit edit)
    {
        var schema = SchemaOf(request);
        var before = Unchanged(request, schema.Name, edit.Version);
        var stored = edit.OldRows is null ? before.Table(schema.Name) : TableEditor.Stored(before, schema);
        var edited = edit.ApplyTo(stored, page: (int)Math.Clamp(request.Id("page"), 1, int.MaxValue));
        var carried = new NameCascade(before, edited, edit.OldRows is null ? [] : NameChanges.Of(before, edited, edit));
        if (carried.Question is { } question && !edit.IsConfirmed)
        {
            return Results.Text(question, statusCode: StatusCodes.Status428PreconditionRequired);
        }

        return Save(before, carried.After, schema.Name);
    }

    private IResult SaveGrid(HttpRequest request, GridEdit edit)
    {
        var before = Unchanged(request, "eligibility", edit.Version);
        return Save(before, before.With(new AcceptedGrid(before).Apply(edit)), "eligibility");
    }

    private IResult Save(SavedCase before, SavedCase after, string table)
    {
        // A new name in the settings renames the case.
        var name = after.Table("settings").Setting("name");
        if (name != before.Table("settings").Setting("name") && name is { Length: > 0 and <= CaseRoutes.LongestName })
        {
            after = after with { Entry = after.Entry with { Name = name } };
        }

        workspace.Save(KeepingRate(before, after), $"“{Page.Label(table)}” was saved");
        return Results.NoContent();
    }

    /// <summary>Arrivals that were a count for the old period would be spread thin over a longer one.</summary>
    private static SavedCase KeepingRate(SavedCase before, SavedCase after)
    {
        var days = before.Table("settings").Setting("horizon_days");
        var population = after.Table("population");
        var isCount = population.Setting("arrivals") != "" && population.Setting("arrivals_days") == "";
        var wasPeriod =
            int.TryParse(days, NumberStyles.AllowThousands, CultureInfo.InvariantCulture, out var number)
            && number is > 0 and <= Limits.HorizonDays;
        return isCount && wasPeriod && days != after.Table("settings").Setting("horizon_days")
            ? after.With(population.Setting("arrivals_days", days))
            : after;
    }

    private string GoBack(HttpRequest request, IFormCollection form)
    {
        var earlier = workspace.AsItWas(CaseOf(request), request.Id("version"))
            ?? throw RequestException.Gone("version");
        workspace.Save(earlier, "you went back to an earlier version");
        return $"case?id={request.Id()}";
    }
}
