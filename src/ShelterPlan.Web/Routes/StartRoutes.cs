using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Cases.Checks;
using ShelterPlan.Files;
using ShelterPlan.Files.Schema;
using ShelterPlan.Files.Tables;
using ShelterPlan.Runs;
using ShelterPlan.Runs.Kinds;
using ShelterPlan.Web.Pages;
using ShelterPlan.Web.Storage;

namespace ShelterPlan.Web.Routes;

/// <summary>The first screen, and the ways to begin a case.</summary>
internal sealed class StartRoutes(Workspace workspace, JobQueue jobs)
{
    public const string BlankName = "New case";

    // Cases are edited as a whole in memory, so the app takes smaller ones than the command line.
    private const long LargestCase = 100L << 20;

    // An upload is held in memory too, so records may unpack to this part of what the command line takes.
    private const int UploadPart = 10;

    public void Map(IEndpointRouteBuilder app)
    {
        app.Get("", _ => Page.Of<HomePage>(new HomeView(workspace.Cases(), workspace.Runs())));
        app.Get("template", _ => Requests.Workbook([], "shelterplan-template"));
        app.Post("example", (_, form) => Example(form["name"].ToString()));
        app.Post("blank", (_, _) => Blank());
        app.Post("upload", (_, form) => Upload(form));
        app.Post("built", (request, _) => Built(workspace.Run(request.Id())));
        app.Post("import", (_, form) => Import(form));
    }

    private static TableSource Open(IEnumerable<IFormFile> uploads, long mostBytes)
    {
        var files = uploads
            .Where(f => f.FileName.Length > 0)
            .Select(file =>
            {
                var content = new byte[file.Length];
                file.OpenReadStream().ReadExactly(content);
                return new LoadedFile(file.FileName.Split('/', '\\')[^1], content);
            })
            .ToList();
        return files.Count > 0 ? TableSource.Open(files, mostBytes) : throw Refusal.Bad("Choose a file first.");
    }

    private static List<TypedTable> Typed(IEnumerable<RawTable> raw, ProblemList problems)
    {
        var tables = raw.Where(table => CaseSchema.Find(table.Name) is not null)
            .Select(table => TableSource.Guard(table.Label, () => TypedTables.Cells(table, problems)))
            .OfType<TypedTable>()
            .ToList();
        return problems.HasErrors ? throw new CaseException(problems.All) : tables;
    }

    /// <summary>Wrong cells can be mended in the app. A file that would not be kept whole is refused.</summary>
    private string Add(string fallback, List<RawTable> raw, List<string> unread)
    {
        var read = CaseReader.Read(fallback, raw, unread);
        var ofFiles = read.Problems.Where(p => CaseSchema.Find(p.Table) is null).ToList();
        if (ofFiles.Exists(p => !p.IsWarning))
        {
            throw new CaseException(read.Problems);
        }

        // What only the file could show, such as hidden rows, is kept as a note.
        var ofCells = new ProblemList();
        var tables = Typed(raw, ofCells);
        var notes = ofFiles.Concat(ofCells.All).Select(p => $"{p.Place}: {p.Message}");
        return $"case?id={workspace.Add(read.Case?.Tables.Name ?? fallback, tables, notes)}";
    }

    private string Example(string name) =>
        Examples.All.Contains(name) ? Add("Example", Examples.Raw(name), []) : throw Refusal.Gone("example");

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
        return $"case?id={workspace.Add(BlankName, [settings], [])}";
    }

    private string Upload(IFormCollection form)
    {
        using var source = Open(form.Files, LargestCase);
        var name = form.Files.Count == 1 ? Path.GetFileNameWithoutExtension(source.Label) : "Uploaded case";
        return Add(name, source.Tables, source.Unread);
    }

    private string Built(SavedRun run)
    {
        using var source = TableSource.Open(
            [new LoadedFile("case.zip", workspace.File(run.Id, "case.zip"))],
            LargestCase
        );
        var name = $"{run.Case.Name}, as built by {run.Title.ToLowerInvariant()}";
        return $"case?id={workspace.Add(name, Typed(source.Tables, new()), [])}";
    }

    private string Import(IFormCollection form)
    {
        if (RunKinds.Find(form["kind"].FirstOrDefault() ?? HmisRun.Kind.Name) is not ImportKind kind)
        {
            throw Refusal.Bad("There is no such kind of import.");
        }

        var asked = RunRequest.Of(kind, form);
        var options = asked.Parse();
        var other = kind.Options.OfType<FileOptionAttribute>().SingleOrDefault()?.FieldName;
        var mostBytes = kind.MostBytes / UploadPart;
        using var source = Open(form.Files.Where(file => file.Name != other), mostBytes);
        var import = kind.Read(new GivenRecords(source, _ => Open(form.Files.GetFiles(other!), mostBytes)), options);
        jobs.RequireRoom();
        var id = workspace.Add(import.CaseName, CaseWriter.Tables(import.Tables).Select(TypedTables.Of), []);
        return $"run?id={jobs.Add(id, asked, (_, context) => context.Write(import))}";
    }
}
