using ShelterPlan.Core.Cases;
using ShelterPlan.Files;
using ShelterPlan.Files.Schema;
using ShelterPlan.Web.Editing;
using ShelterPlan.Web.Pages;
using ShelterPlan.Web.Storage;

namespace ShelterPlan.Web.Routes;

/// <summary>Why a save was held back, for the page to show cell by cell.</summary>
internal sealed record ClashList(long Version, List<Clash> Clashes)
{
    public string Advice { get; } =
        "Nothing was saved yet: some of the same cells were changed in another tab. "
        + "Save again to keep yours where they differ. That tab's other changes are kept.";
}

/// <summary>Editing a case's tables, and going back to what they were.</summary>
internal sealed class EditRoutes(Workspace workspace)
{
    public void Map(IEndpointRouteBuilder app)
    {
        app.Get("table", request => Page.Of<TablePage>(new TableEditor(CaseOf(request), SchemaOf(request))));
        app.PostJson<TableEdit>("table", SaveTable);
        app.Get("accepted", request => Page.Of<AcceptedPage>(new AcceptedGrid(CaseOf(request))));
        app.PostJson<GridEdit>("accepted", SaveGrid);
        app.Get("versions", request => Page.Of<VersionsPage>(Versions(CaseOf(request))));
        app.Post("go-back", GoBack);
    }

    private static TableSchema SchemaOf(HttpRequest request) =>
        CaseSchema.Find(request.Query["name"].FirstOrDefault() ?? "offers") ?? throw RequestException.Gone("table");

    private SavedCase CaseOf(HttpRequest request) => workspace.Case(request.Id());

    /// <summary>The case as a page had it. Another tab may have saved it since.</summary>
    private SavedCase AsOpened(SavedCase now, long version) =>
        workspace.AsItWas(now, version) ?? throw RequestException.Conflict();

    private IResult SaveTable(HttpRequest request, TableEdit edit)
    {
        var schema = SchemaOf(request);
        var before = CaseOf(request);
        var opened = AsOpened(before, edit.Version);
        if (!opened.Table(schema.Name).IsSameAs(before.Table(schema.Name)))
        {
            var merge = edit.OldRows is null
                ? throw RequestException.Conflict()
                : new TableMerge(TableEditor.Stored(opened, schema), TableEditor.Stored(before, schema), edit);
            if (merge.Clashes.Count > 0 && edit.ClashesSeenAt != before.Entry.Version)
            {
                return Results.Json(
                    new ClashList(before.Entry.Version, merge.Clashes),
                    statusCode: StatusCodes.Status409Conflict
                );
            }

            edit = merge.Edit;
        }

        var stored = edit.OldRows is null ? before.Table(schema.Name) : TableEditor.Stored(before, schema);
        var edited = edit.ApplyTo(stored, page: (int)Math.Clamp(request.Id("page"), 1, int.MaxValue));
        var carried = new NameCascade(before, edited, edit.OldRows is null ? [] : NameChanges.Of(before, edited, edit));
        if (carried.Question is { } question && !edit.IsConfirmed)
        {
            if (carried.HasGuess)
            {
                request.HttpContext.Response.Headers["Guessed-Rename"] = "yes";
            }

            return Results.Text(question, statusCode: StatusCodes.Status428PreconditionRequired);
        }

        return Save(before, carried.After, schema.Name);
    }

    private IResult SaveGrid(HttpRequest request, GridEdit edit)
    {
        var before = CaseOf(request);
        var rules = new AcceptedGrid(before).Apply(edit, opened: new AcceptedGrid(AsOpened(before, edit.Version)));
        return Save(before, before.With(rules), "eligibility");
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

    /// <summary>Only two versions are in memory at a time, since a case can be large.</summary>
    private VersionsView Versions(SavedCase now)
    {
        var versions = new List<VersionLine>();
        var later = now;
        foreach (var version in workspace.Versions(now.Entry.Id))
        {
            var earlier = workspace.AsItWas(now, version.Version) ?? later;
            versions.Add(new VersionLine(version, VersionChanges.Between(earlier, later)));
            later = earlier;
        }

        return new VersionsView(now.Entry, versions);
    }

    private string GoBack(HttpRequest request, IFormCollection form)
    {
        var earlier = workspace.AsItWas(CaseOf(request), request.Id("version"))
            ?? throw RequestException.Gone("version");
        workspace.Save(earlier, "you went back to an earlier version");
        return $"case?id={request.Id()}";
    }
}
