using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Cases.Checks;
using ShelterPlan.Files;
using ShelterPlan.Files.Hmis;
using ShelterPlan.Files.Schema;
using ShelterPlan.Files.Tables;
using ShelterPlan.Jobs;
using ShelterPlan.Web.Pages;
using ShelterPlan.Web.Storage;

namespace ShelterPlan.Web.Routes;

/// <summary>The first screen, and the ways to begin a case.</summary>
internal sealed class StartRoutes(Workspace workspace, JobQueue jobs)
{
    public const string BlankName = "New case";

    // Cases are edited as a whole in memory, so the app takes smaller ones than the command line.
    private const long LargestCase = 100L << 20;

    public void Map(IEndpointRouteBuilder app)
    {
        app.Get("", _ => Page.Of<HomePage>((workspace.Cases(), workspace.Runs())));
        app.Get("template", _ => Requests.Workbook([], "shelterplan-template"));
        app.Post("example", (_, form) =>
            Examples.All.Contains(form["name"].ToString())
                ? Add("Example", Examples.Raw(form["name"].ToString()), [])
                : throw Refusal.Gone("example")
        );
        app.Post("blank", (_, _) =>
            $"case?id={workspace.Add(BlankName, [new("settings", ["setting", "value"], [ ["horizon_days", "180"], ["currency", "$"] ])], [])}"
        );
        app.Post("upload", (_, form) =>
        {
            using var source = Open(form, LargestCase);
            return Add(
                form.Files.Count == 1 ? Path.GetFileNameWithoutExtension(source.Label) : "Uploaded case",
                source.Tables,
                source.Unread
            );
        });
        app.Post("built", (request, _) =>
        {
            var run = workspace.Run(request.Id());
            using var source = TableSource.Open(
                [new LoadedFile("case.zip", workspace.File(run.Id, "case.zip"))],
                LargestCase
            );
            var name = $"{run.Case.Name}, as built by {run.Title.ToLowerInvariant()}";
            return $"case?id={workspace.Add(name, Typed(source.Tables, new()), [])}";
        });
        app.Post("import", (_, form) => Import(form));
    }

    private static TableSource Open(IFormCollection form, long mostBytes)
    {
        var files = form
            .Files.Where(f => f.FileName.Length > 0)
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
        List<TypedTable> tables =
        [
            .. raw.Where(t => CaseSchema.Find(t.Name) is not null)
                .Select(t => TableSource.Guard(t.Label, () => TypedTables.Cells(t, problems)))
                .OfType<TypedTable>(),
        ];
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

    private string Import(IFormCollection form)
    {
        var scale =
            form["scale"].ToString() is not { Length: > 0 } typed ? 1
            : double.TryParse(typed, CultureInfo.InvariantCulture, out var factor) && factor is > 0 and <= 100 ? factor
            : throw Refusal.Bad("For the demand factor, give a number such as 1.3.");
        var options = ImportOptions.Parse(form["from"], form["to"], form["ages"], form["types"], form["coc"]) with
        {
            Projects = Names.Split(form["projects"]),
            LeaveOut = Names.Split(form["leave-out"]),
            PutBack = Names.Split(form["put-back"]),
            FitPopulation = form["population"].Count > 0 || scale != 1,
            Scale = scale,
        };
        using var source = Open(form, HmisImport.UnpackedBytes / 10);
        var import = HmisImport.Read(source, options);
        jobs.RequireRoom();
        var id = workspace.Add(
            $"HMIS, {new Reports.Words(import.Tables).Period}",
            CaseWriter.Tables(import.Tables).Select(TypedTables.Of),
            []
        );
        return $"run?id={jobs.Add(id, new RunRequest("import", []), (_, job) => ImportJob.Write(import, options, job))}";
    }
}
