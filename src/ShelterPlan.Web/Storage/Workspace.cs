using System.Text.Json;
using Microsoft.Data.Sqlite;
using ShelterPlan.Core.Cases;
using ShelterPlan.Files;

namespace ShelterPlan.Web.Storage;

internal sealed record CaseEntry(long Id, string Name, long Version, DateTimeOffset Changed);

/// <summary>A case as it was typed. <c>Notes</c> are warnings about the files that it came from.</summary>
internal sealed record SavedCase(CaseEntry Entry, List<string> Notes, List<TypedTable> Tables)
{
    private CheckedCase? result;

    public CheckedCase Checked => result ??= TypedTables.Check(Tables);

    public TypedTable Table(string name) => Tables.Find(t => t.Name == name) ?? TypedTables.Blank(name);
}

internal enum RunStatus
{
    Queued,
    Running,
    Done,
    Stopped,
    Failed,
    Interrupted,
}

/// <summary>A run. <c>Answer</c> is its report's opening sentences, or why there is no report.</summary>
internal sealed record SavedRun(
    long Id,
    CaseEntry Case,
    long CaseVersion,
    RunRequest Request,
    RunStatus Status,
    DateTimeOffset Started,
    List<string> Answer,
    bool HasReport
)
{
    public bool IsActive => Status is RunStatus.Queued or RunStatus.Running;

    public string Title => $"{Request.Title} {Id}";
}

/// <summary>The cases and runs of one user.</summary>
internal sealed class Workspace : IDisposable
{
    public const string FileName = "workspace.db";

    private readonly PrivateFolder folder;
    private readonly Database db;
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

        db.Run(
            $"UPDATE runs SET status = {nameof(RunStatus.Interrupted)} WHERE status IN ({nameof(RunStatus.Queued)}, {nameof(RunStatus.Running)})"
        );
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
        var entry = db.Query($"SELECT id, name, version, changed FROM cases WHERE id = {id}", Entry).FirstOrDefault()
            ?? throw Refusal.Gone("case");
        if (recent is { } known && known.Entry == entry)
        {
            return known;
        }

        return recent = db.Query(
                $"SELECT id, name, version, changed, notes, tables FROM cases WHERE id = {id}",
                row => new SavedCase(Entry(row), Parse<List<string>>(row, 4), Parse<List<TypedTable>>(row, 5))
            )
            .FirstOrDefault()
            ?? throw Refusal.Gone("case");
    }

    public long Add(string name, IEnumerable<TypedTable> tables, IEnumerable<string> notes) =>
        db.Query(
            $"INSERT INTO cases (name, version, changed, notes, tables) VALUES ({name}, 1, {Now}, {Json(notes)}, {Json(tables)}) RETURNING id",
            row => row.GetInt64(0)
        )[0];

    /// <summary>Saves a table, unless the case has changed since it was read.</summary>
    public void Save(SavedCase saved, TypedTable table)
    {
        var tables = Json(saved.Tables.Where(t => t.Name != table.Name).Append(table));
        if (
            db.Run(
                $"UPDATE cases SET tables = {tables}, version = version + 1, changed = {Now} WHERE id = {saved.Entry.Id} AND version = {saved.Entry.Version}"
            ) == 0
        )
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
            SELECT c.id, c.name, c.version, c.changed, r.id, r.case_version, r.request, r.status, r.started, r.answer, r.report <> ''
            FROM runs r JOIN cases c ON c.id = r.case_id WHERE {caseId ?? -1} IN (-1, c.id) AND {id
                ?? -1} IN (-1, r.id) ORDER BY r.id DESC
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
        if (
            db.Query(
                $"""
            INSERT INTO runs (case_id, case_version, request, status, started, answer, report, input)
            SELECT id, version, {Json(request)}, {nameof(
                RunStatus.Queued
            )}, {Now}, '[]', '', tables FROM cases WHERE id = {caseId} RETURNING id
            """,
                row => row.GetInt64(0)
            )
            is not [var id]
        )
        {
            throw Refusal.Gone("case");
        }

        return id;
    }

    public List<TypedTable> Input(long run) =>
        db.Query($"SELECT input FROM runs WHERE id = {run}", row => Parse<List<TypedTable>>(row, 0)).FirstOrDefault()
        ?? throw Refusal.Gone("run");

    public string Report(long run) =>
        db.Query($"SELECT report FROM runs WHERE id = {run}", row => row.GetString(0)).FirstOrDefault("");

    public List<(string Name, long Bytes)> Files(long run) =>
        db.Query($"SELECT name, length(content) FROM files WHERE run_id = {run} ORDER BY name", row =>
            (row.GetString(0), row.GetInt64(1))
        );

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
            if (
                db.Run(
                    $"UPDATE runs SET status = {status.ToString()}, answer = {Json(answer)}, report = {report} WHERE id = {run}"
                ) > 0
                && files is not null
            )
            {
                foreach (var file in Directory.EnumerateFiles(files))
                {
                    db.Run(
                        $"INSERT INTO files VALUES ({run}, {System.IO.Path.GetFileName(file)}, {System.IO.File.ReadAllBytes(file)})"
                    );
                }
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
