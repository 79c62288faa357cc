using System.Runtime.CompilerServices;
using Microsoft.Data.Sqlite;
using ShelterPlan.Core.Cases;

namespace ShelterPlan.Web.Storage;

/// <summary>One SQLite connection, used by one thread at a time, with its schema brought up to date.</summary>
internal sealed class Database : IDisposable
{
    /// <summary>
    /// Step n takes a workspace from version n to n + 1. A step that has been released is never edited.
    /// </summary>
    public static readonly string[] Migrations =
    [
        """
            CREATE TABLE cases (id INTEGER PRIMARY KEY AUTOINCREMENT, name TEXT NOT NULL, version INTEGER NOT NULL, changed TEXT NOT NULL, notes TEXT NOT NULL, tables TEXT NOT NULL);
            CREATE TABLE runs (
                id INTEGER PRIMARY KEY AUTOINCREMENT, case_id INTEGER NOT NULL REFERENCES cases ON DELETE CASCADE, case_version INTEGER NOT NULL, request TEXT NOT NULL,
                status TEXT NOT NULL, started TEXT NOT NULL, answer TEXT NOT NULL, report TEXT NOT NULL, input TEXT NOT NULL);
            CREATE TABLE files (run_id INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE, name TEXT NOT NULL, content BLOB NOT NULL, PRIMARY KEY (run_id, name));
            """,
        """
            ALTER TABLE cases ADD COLUMN answers TEXT NOT NULL DEFAULT 'null';
            CREATE TABLE versions (
                case_id INTEGER NOT NULL REFERENCES cases ON DELETE CASCADE, version INTEGER NOT NULL,
                replaced TEXT NOT NULL, change TEXT NOT NULL,
                name TEXT NOT NULL, answers TEXT NOT NULL, tables TEXT NOT NULL, PRIMARY KEY (case_id, version));
            """,
    ];

    private const int IoError = 10;
    private const int Full = 13;
    private const int CannotOpen = 14;
    private readonly SqliteConnection connection;
    private readonly Lock gate = new();

    public Database(string file, IReadOnlyList<string> migrations)
    {
        connection = new SqliteConnection(
            new SqliteConnectionStringBuilder
            {
                DataSource = file,
                Pooling = false,
                ForeignKeys = true,
            }.ToString()
        );
        try
        {
            connection.Open();

            // Deleted rows are overwritten, and neither a log nor a temporary file keeps a copy of them.
            Run($"PRAGMA secure_delete = ON; PRAGMA journal_mode = DELETE; PRAGMA temp_store = MEMORY");
            Run($"PRAGMA synchronous = FULL");
            var version = Query($"PRAGMA user_version", row => row.GetInt32(0))[0];
            if (version > migrations.Count)
            {
                throw new CaseException(
                    file,
                    "A newer release of ShelterPlan wrote this workspace.",
                    "Update the tool. The workspace has not been changed."
                );
            }

            foreach (var (i, step) in migrations.Index().Skip(version))
            {
                var sql = FormattableStringFactory.Create($"{step} PRAGMA user_version = {i + 1};");
                Together(() => Run(sql));
            }

            GiveSpaceBack();
        }
        catch (Exception e)
        {
            connection.Dispose();
            if (e is SqliteException)
            {
                throw new CaseException(
                    file,
                    $"The workspace cannot be opened: {e.Message}",
                    $"Restore it from a backup, or give another {Mention.Option("workspace")}."
                );
            }

            throw;
        }
    }

    /// <summary>
    /// Runs a statement, and gives the rows that it changed. Every value in the text becomes a parameter.
    /// </summary>
    public int Run(FormattableString sql)
    {
        lock (gate)
        {
            using var command = Command(sql);
            return command.ExecuteNonQuery();
        }
    }

    public List<T> Query<T>(FormattableString sql, Func<SqliteDataReader, T> read)
    {
        lock (gate)
        {
            using var command = Command(sql);
            using var reader = command.ExecuteReader();
            var rows = new List<T>();
            while (reader.Read())
            {
                rows.Add(read(reader));
            }

            return rows;
        }
    }

    /// <summary>All of the work is saved, or none of it.</summary>
    public void Together(Action work)
    {
        lock (gate)
        {
            using var transaction = connection.BeginTransaction();
            work();
            transaction.Commit();
        }
    }

    /// <summary>
    /// For a change that frees space, or says that there is none. On a full disk its journal is kept in memory, so
    /// only for that moment would a crash harm the file.
    /// </summary>
    public void EvenIfFull(Action work)
    {
        lock (gate)
        {
            try
            {
                work();
            }
            catch (SqliteException e) when (e.SqliteErrorCode is IoError or Full or CannotOpen)
            {
                Run($"PRAGMA journal_mode = MEMORY");
                try
                {
                    work();
                }
                finally
                {
                    Run($"PRAGMA journal_mode = DELETE");
                }
            }
        }
    }

    public void Dispose() => connection.Dispose();

    /// <summary>Makes the file shrink whenever something is deleted. That takes one rewriting of it.</summary>
    private void GiveSpaceBack()
    {
        if (Query($"PRAGMA auto_vacuum", row => row.GetInt32(0))[0] != 0)
        {
            return;
        }

        try
        {
            Run($"PRAGMA auto_vacuum = FULL; VACUUM");
        }
        catch (SqliteException e) when (e.SqliteErrorCode is IoError or Full or CannotOpen)
        {
            // The file is as it was, and the next start tries again.
        }
    }

    private SqliteCommand Command(FormattableString sql)
    {
        var command = connection.CreateCommand();
        var names = new object[sql.ArgumentCount];
        for (var i = 0; i < names.Length; i++)
        {
            names[i] = command.Parameters.AddWithValue($"$p{i}", sql.GetArgument(i)).ParameterName;
        }

        command.CommandText = string.Format(CultureInfo.InvariantCulture, sql.Format, names);
        return command;
    }
}
