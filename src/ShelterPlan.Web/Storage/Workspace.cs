using System.Text.Json;
using Microsoft.Data.Sqlite;
using ShelterPlan.Files;
using ShelterPlan.Files.Guided;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Web.Storage;

/// <summary>The cases and runs of one user.</summary>
internal sealed class Workspace : IDisposable
{
    public const string FileName = "workspace.db";
    public const int MostVersions = 50;

    // A large case keeps fewer earlier versions, and always the last.
    private const long MostVersionBytes = 200L << 20;

    private readonly PrivateFolder folder;
    private readonly Database db;

    // Reading and checking a case is slow, and most requests are for the same one as the last.
    private SavedCase? recent;

    public Workspace(string path)
    {
        folder = new PrivateFolder(path, FileName);
        try
        {
            db = new Database(folder.Inside(FileName), Database.Migrations);
        }
        catch
        {
            folder.Dispose();
            throw;
        }

        const string Queued = nameof(RunStatus.Queued);
        const string Running = nameof(RunStatus.Running);
        ClearScratch();
        db.EvenIfFull(() =>
            db.Run($"UPDATE runs SET status = {nameof(RunStatus.Interrupted)} WHERE status IN ({Queued}, {Running})")
        );
    }

    public PrivateFolder Folder => folder;
    public string Path => folder.Path;

    /// <summary>Where jobs write their files before they are stored.</summary>
    private string Scratch => folder.Inside("scratch");

    private static string Now => DateTimeOffset.Now.ToString("O", CultureInfo.InvariantCulture);

    /// <summary>A folder for one job, so that a file that could not be cleared never joins another's.</summary>
    public string NewScratch() => System.IO.Path.Join(Scratch, System.IO.Path.GetRandomFileName());

    public void ClearScratch() => FileLocks.DeleteIfPossible(Scratch);

    public List<CaseEntry> Cases() =>
        db.Query($"SELECT id, name, version, changed FROM cases ORDER BY changed DESC", Entry);

    public SavedCase Case(long id)
    {
        var entries = db.Query($"SELECT id, name, version, changed FROM cases WHERE id = {id}", Entry);
        if (recent is { } known && entries.Contains(known.Entry))
        {
            return known;
        }

        var cases = db.Query(
            $"SELECT id, name, version, changed, notes, tables, answers FROM cases WHERE id = {id}",
            row => new SavedCase(Entry(row), Parse<List<string>>(row, 4), Parse<List<TypedTable>>(row, 5))
            {
                Answers = Parse<Answers?>(row, 6),
            }
        );
        var saved = cases.FirstOrDefault() ?? throw RequestException.Gone("case");
        recent = saved;
        return saved;
    }

    public long Add(string name, IEnumerable<TypedTable> tables, IEnumerable<string> notes, Answers? answers = null) =>
        db.Query(
            $"""
            INSERT INTO cases (name, version, changed, notes, tables, answers)
            VALUES ({name}, 1, {Now}, {Json(notes)}, {Json(tables)}, {Json(answers)}) RETURNING id
            """,
            row => row.GetInt64(0)
        )[0];

    /// <summary>The case that these same answers have made already, if it is still as they made it.</summary>
    public long? UnchangedCaseOf(Answers answers) =>
        db.Query($"SELECT id FROM cases WHERE version = 1 AND answers = {Json(answers)}", row => (long?)row.GetInt64(0))
            .FirstOrDefault();

    /// <summary>Adds a case whose settings have its name too.</summary>
    public long AddNamed(string name, SavedCase like) => Add(name, like.Named(name).Tables, like.Notes, like.Answers);

    public long AddNamed(string name, IEnumerable<TypedTable> tables) =>
        AddNamed(name, new SavedCase(new(0, name, 1, default), [], [.. tables]));

    /// <summary>Saves a changed case and keeps what it was, unless it has changed since it was read.</summary>
    public void Save(SavedCase changed, string change) =>
        db.Together(() =>
        {
            var (id, name, version, _) = changed.Entry;
            var found = db.Run(
                $"""
                INSERT INTO versions SELECT id, version, {Now}, {change}, name, answers, tables FROM cases
                WHERE id = {id} AND version = {version}
                """
            );
            if (found == 0)
            {
                throw RequestException.Conflict();
            }

            db.Run(
                $"""
                UPDATE cases SET name = {name}, tables = {Json(changed.Tables)}, answers = {Json(changed.Answers)},
                    version = version + 1, changed = {Now}
                WHERE id = {id}
                """
            );
            db.Run(
                $"""
                DELETE FROM versions WHERE case_id = {id} AND version < {version} AND version IN (
                    SELECT version FROM (
                        SELECT version, sum(octet_length(tables)) OVER (ORDER BY version DESC) AS bytes
                        FROM versions WHERE case_id = {id})
                    WHERE bytes > {MostVersionBytes} OR version <= {version - MostVersions})
                """
            );
        });

    public List<EarlierVersion> Versions(long id) =>
        db.Query(
            $"SELECT version, replaced, change FROM versions WHERE case_id = {id} ORDER BY version DESC",
            row => new EarlierVersion(row.GetInt64(0), Time(row, 1), row.GetString(2))
        );

    /// <summary>A case as it was, ready to be saved over what it is. Null if that version is no longer kept.</summary>
    public SavedCase? AsItWas(SavedCase now, long version) =>
        version == now.Entry.Version
            ? now
            : db.Query(
                    $"""
                    SELECT name, tables, answers FROM versions
                    WHERE case_id = {now.Entry.Id} AND version = {version}
                    """,
                    row => new SavedCase(
                        now.Entry with
                        {
                            Name = row.GetString(0),
                        },
                        now.Notes,
                        Parse<List<TypedTable>>(row, 1)
                    )
                    {
                        Answers = Parse<Answers?>(row, 2),
                    }
                )
                .FirstOrDefault();

    public void DeleteCase(long id)
    {
        db.EvenIfFull(() => db.Run($"DELETE FROM cases WHERE id = {id}"));
        recent = null;
    }

    public void DeleteRun(long id) => db.EvenIfFull(() => db.Run($"DELETE FROM runs WHERE id = {id}"));

    /// <summary>A run that seemed to go on for ever could not be deleted.</summary>
    public void Fail(long run, IEnumerable<string> reasons)
    {
        ClearScratch();
        db.EvenIfFull(() => Update(run, RunStatus.Failed, reasons));
    }

    public List<SavedRun> Runs(long? caseId = null, long? id = null) =>
        db.Query(
            $"""
            SELECT c.id, c.name, c.version, c.changed,
                r.id, r.case_version, r.request, r.status, r.started, r.answer, r.report <> ''
            FROM runs r JOIN cases c ON c.id = r.case_id
            WHERE {caseId ?? -1} IN (-1, c.id) AND {id ?? -1} IN (-1, r.id)
            ORDER BY r.id DESC
            """,
            row => new SavedRun(
                row.GetInt64(4),
                Entry(row),
                row.GetInt64(5),
                Parse<RunRequest>(row, 6),
                Enum.Parse<RunStatus>(row.GetString(7)),
                Time(row, 8),
                Parse<List<string>>(row, 9),
                row.GetBoolean(10)
            )
        );

    public SavedRun Run(long id) => Runs(id: Math.Max(0, id)).FirstOrDefault() ?? throw RequestException.Gone("run");

    /// <summary>Queues a run on a copy of the case as it is now.</summary>
    public long AddRun(long caseId, RunRequest request)
    {
        const string Queued = nameof(RunStatus.Queued);
        var added = db.Query(
            $"""
            INSERT INTO runs (case_id, case_version, request, status, started, answer, report, input)
            SELECT id, version, {Json(request)}, {Queued}, {Now}, '[]', '', tables FROM cases WHERE id = {caseId}
            RETURNING id
            """,
            row => row.GetInt64(0)
        );
        return added is [var id] ? id : throw RequestException.Gone("case");
    }

    public List<TypedTable> Input(long run) =>
        db.Query($"SELECT input FROM runs WHERE id = {run}", row => Parse<List<TypedTable>>(row, 0)).FirstOrDefault()
        ?? throw RequestException.Gone("run");

    public string Report(long run) =>
        db.Query($"SELECT report FROM runs WHERE id = {run}", row => row.GetString(0)).FirstOrDefault("");

    public List<SavedFile> Files(long run) =>
        db.Query($"SELECT name, length(content) FROM files WHERE run_id = {run} ORDER BY name", row => new SavedFile(
            row.GetString(0),
            row.GetInt64(1)
        ));

    public byte[] File(long run, string name) =>
        db.Query($"SELECT content FROM files WHERE run_id = {run} AND name = {name}", row => (byte[])row[0])
            .FirstOrDefault()
        ?? throw RequestException.Gone("file");

    /// <summary>Sets a run's status and stores its results, all at once or not at all.</summary>
    public void Update(
        long run,
        RunStatus status,
        IEnumerable<string> answer,
        string report = "",
        string? files = null
    ) =>
        db.Together(() =>
        {
            var found = db.Run(
                $"""
                UPDATE runs SET status = {status.ToString()}, answer = {Json(answer)}, report = {report}
                WHERE id = {run}
                """
            );
            if (found == 0 || files is null)
            {
                return;
            }

            foreach (var file in Directory.EnumerateFiles(files))
            {
                var name = System.IO.Path.GetFileName(file);
                var content = FileLocks.Retry(() => System.IO.File.ReadAllBytes(file));
                db.Run($"INSERT INTO files VALUES ({run}, {name}, {content})");
            }
        });

    public void Dispose()
    {
        db.Dispose();
        folder.Dispose();
    }

    private static string Json<T>(T value) => JsonSerializer.Serialize(value);

    private static T Parse<T>(SqliteDataReader row, int column) =>
        JsonSerializer.Deserialize<T>(row.GetString(column))!;

    private static DateTimeOffset Time(SqliteDataReader row, int column) =>
        DateTimeOffset.Parse(row.GetString(column), CultureInfo.InvariantCulture);

    private static CaseEntry Entry(SqliteDataReader row) =>
        new(row.GetInt64(0), row.GetString(1), row.GetInt64(2), Time(row, 3));
}
