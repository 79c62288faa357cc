using System.Text.Json;
using Microsoft.Data.Sqlite;
using ShelterPlan.Files;

namespace ShelterPlan.Web.Storage;

/// <summary>The cases and runs of one user.</summary>
internal sealed class Workspace : IDisposable
{
    public const string FileName = "workspace.db";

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
        db.Run($"UPDATE runs SET status = {nameof(RunStatus.Interrupted)} WHERE status IN ({Queued}, {Running})");
        ClearScratch();
    }

    public string Path => folder.Path;

    /// <summary>Where the running job writes its files before they are stored.</summary>
    public string Scratch => folder.Inside("scratch");

    private static string Now => DateTimeOffset.Now.ToString("O", CultureInfo.InvariantCulture);

    public void ClearScratch()
    {
        if (Directory.Exists(Scratch))
        {
            Directory.Delete(Scratch, recursive: true);
        }
    }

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
            $"SELECT id, name, version, changed, notes, tables FROM cases WHERE id = {id}",
            row => new SavedCase(Entry(row), Parse<List<string>>(row, 4), Parse<List<TypedTable>>(row, 5))
        );
        var saved = cases.FirstOrDefault() ?? throw Refusal.Gone("case");
        recent = saved;
        return saved;
    }

    public long Add(string name, IEnumerable<TypedTable> tables, IEnumerable<string> notes) =>
        db.Query(
            $"""
            INSERT INTO cases (name, version, changed, notes, tables)
            VALUES ({name}, 1, {Now}, {Json(notes)}, {Json(tables)}) RETURNING id
            """,
            row => row.GetInt64(0)
        )[0];

    /// <summary>Saves a table, unless the case has changed since it was read.</summary>
    public void Save(SavedCase saved, TypedTable table)
    {
        var tables = Json(saved.Tables.Where(t => t.Name != table.Name).Append(table));
        var changed = db.Run(
            $"""
            UPDATE cases SET tables = {tables}, version = version + 1, changed = {Now}
            WHERE id = {saved.Entry.Id} AND version = {saved.Entry.Version}
            """
        );
        if (changed == 0)
        {
            throw Refusal.Conflict();
        }
    }

    public void Rename(long id, string name) => db.Run($"UPDATE cases SET name = {name} WHERE id = {id}");

    public void DeleteCase(long id)
    {
        db.Run($"DELETE FROM cases WHERE id = {id}");
        db.Run($"VACUUM");
        recent = null;
    }

    public void DeleteRun(long id) => db.Run($"DELETE FROM runs WHERE id = {id}");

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

    public SavedRun Run(long id) => Runs(id: Math.Max(0, id)).FirstOrDefault() ?? throw Refusal.Gone("run");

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
        return added is [var id] ? id : throw Refusal.Gone("case");
    }

    public List<TypedTable> Input(long run) =>
        db.Query($"SELECT input FROM runs WHERE id = {run}", row => Parse<List<TypedTable>>(row, 0)).FirstOrDefault()
        ?? throw Refusal.Gone("run");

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
        ?? throw Refusal.Gone("file");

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
                db.Run($"INSERT INTO files VALUES ({run}, {name}, {System.IO.File.ReadAllBytes(file)})");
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
