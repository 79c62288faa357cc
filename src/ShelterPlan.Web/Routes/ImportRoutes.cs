using ShelterPlan.Core.Cases;
using ShelterPlan.Files;
using ShelterPlan.Files.Imports;
using ShelterPlan.Files.Schema;
using ShelterPlan.Runs;
using ShelterPlan.Runs.Definitions;
using ShelterPlan.Web.Importing;
using ShelterPlan.Web.Pages;
using ShelterPlan.Web.Storage;

namespace ShelterPlan.Web.Routes;

/// <summary>Telling what a dropped file is, previewing it, and importing it.</summary>
internal sealed class ImportRoutes(Workspace workspace, JobQueue jobs)
{
    private readonly PendingUploads uploads = new();

    public void Map(IEndpointRouteBuilder app)
    {
        app.Post("drop", (_, form) => Drop(DroppedFiles.Load(form.Files)));
        app.Post("update", (request, form) => Drop(DroppedFiles.Load(form.Files), workspace.Case(request.Id())));
        app.Get("preview", request => Page.Of<PreviewPage>(Preview(request, FirstForm(request))));
        app.PostPage("preview", Submit);
        app.Post("import", (_, form) => ImportAtOnce(form));
    }

    private static ImportDefinition ImportNamed(string? name) =>
        RunDefinitions.Find(name ?? "") as ImportDefinition
        ?? throw RequestException.Bad("There is no such kind of import.");

    private static bool HasTablesOfCase(List<Files.Tables.LoadedFile> files)
    {
        using var source = DroppedFiles.Open(files, DroppedFiles.LargestCase);
        return source.Tables.Exists(table => CaseSchema.Essential.Contains(Names.Key(table.Name)));
    }

    /// <summary>An update takes its period from its case.</summary>
    private FormCollection FirstForm(HttpRequest request) =>
        uploads.Get(request.Id()).CaseId is null ? FiscalYear.Form(workspace) : FormCollection.Empty;

    private string Drop(List<Files.Tables.LoadedFile> files, SavedCase? updated = null)
    {
        var caseId = updated?.Entry.Id;
        if (DroppedFiles.OfHudCounts(files) is { } counts)
        {
            return $"preview?id={uploads.Hold(counts with { CaseId = caseId })}&kind={HicRun.Definition.Name}";
        }

        var dropped = DroppedFiles.OfRecords(files);
        var fileType = DroppedFiles.FileTypeOf(dropped.Files);
        if (fileType == FileType.Case || (fileType is null && HasTablesOfCase(files)))
        {
            return updated is null
                ? new CaseUpload(workspace).Add(files)
                : throw new RequestException(
                    StatusCodes.Status400BadRequest,
                    "This is a case",
                    "An update takes newer records. To open this case, drop it on the first page."
                );
        }

        if (fileType is { Import: null })
        {
            throw new RequestException(StatusCodes.Status400BadRequest, $"This is {fileType.What}", fileType.Remedy);
        }

        var id = uploads.Hold(dropped with { CaseId = caseId });
        return $"preview?id={id}&kind={fileType?.Import ?? StaysRun.Definition.Name}";
    }

    private ImportPreview Preview(HttpRequest request, IFormCollection form)
    {
        var files = uploads.Get(request.Id());
        RequestGuard.NoteUpload(request, files.Files.Concat(files.Other).Sum(file => (long)file.Content.Length));
        var other = DroppedFiles.Load(form.Files);
        if (other.Count > 0 || form.ContainsKey("without"))
        {
            files.Other.Clear();
            files.Other.AddRange(other);

            // Any answers about columns were about the log before this one.
            form = new FormCollection(form.Where(field => field.Key != "column").ToDictionary(), form.Files);
        }

        var updated = files.CaseId is { } id ? workspace.Case(id) : null;
        return new ImportPreview(request.Id(), files, ImportNamed(request.Query["kind"]), form, updated);
    }

    private IResult Submit(HttpRequest request, IFormCollection form)
    {
        var preview = Preview(request, form);
        if (form["then"].ToString() is not ("import" or "size") || preview.Run is not { } import || preview.LacksStay)
        {
            return Page.Of<PreviewPage>(preview);
        }

        // Half of this must not be done, or trying again would make a second case.
        jobs.RequireRoom(form["then"] == "size" ? 2 : 1);
        var account = preview.Updated is { } earlier
            ? Update(earlier, import, preview.Asked)
            : Add(import, preview.Asked, preview.CaseName, preview.BedPrice);
        uploads.Forget(preview.Id);
        return request.SeeOther(
            $"run?id={(form["then"] == "size" ? jobs.FindBeds(workspace.Run(account).Case.Id) : account)}"
        );
    }

    private string ImportAtOnce(IFormCollection form)
    {
        var definition = ImportNamed(form["kind"].FirstOrDefault() ?? HmisRun.Definition.Name);
        var asked = RunRequest.Of(definition, form);
        var options = asked.Parse();
        var other = definition.Options.OfType<FileOptionAttribute>().SingleOrDefault()?.FieldName;
        var isOther = form.Files.ToLookup(file => file.Name == other);
        var import = new DroppedFiles(DroppedFiles.Load(isOther[false]), DroppedFiles.Load(isOther[true])).Read(
            definition,
            options
        );
        return $"run?id={Add(import, asked, import.CaseName)}";
    }

    /// <summary>Saves the update, and the earlier case beside it, since only so many versions are kept.</summary>
    private long Update(SavedCase earlier, ImportRun import, RunRequest asked)
    {
        var name = $"{earlier.Entry.Name}, before the update of {Core.Numerals.Date(Today.Date)}";

        workspace.AddNamed(name, earlier);
        workspace.Save(
            new SavedCase(earlier.Entry, earlier.Notes, import.Update!.Typed()),
            "it was updated from newer records"
        );
        return jobs.Add(earlier.Entry.Id, asked, (_, context) => context.Write(import));
    }

    /// <summary>Adds the case, and gives the run that holds the account of its import.</summary>
    private long Add(ImportRun import, RunRequest asked, string name, double? bedPrice = null)
    {
        jobs.RequireRoom();
        var tables = import.Tables;
        if (bedPrice is not null)
        {
            var offers = tables.Offers.Select(offer =>
                tables.IsBed(offer.Service) ? offer with { ExtraCost = bedPrice } : offer
            );
            tables = tables with { Offers = [.. offers] };
        }

        var id = workspace.Add(name, TypedTables.Of(tables), []);
        return jobs.Add(id, asked, (_, context) => context.Write(import));
    }
}
