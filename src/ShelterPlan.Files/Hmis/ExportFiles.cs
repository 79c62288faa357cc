using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Cases.Checks;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files.Hmis;

/// <summary>The files of an HMIS export, streamed through the one table reader.</summary>
internal sealed class ExportFiles(TableSource source, Conventions conventions)
{
    public ProblemList Problems { get; } = new();

    public string Label => source.Label;

    public bool Has(string name) => source.Tables.Exists(t => Names.Key(t.Name) == Names.Key(name));

    /// <summary>Null if the file is missing or has no bytes, which is an error only when it is needed.</summary>
    public ExportFile? Open(string name, bool isNeeded, params string[] columns)
    {
        var found = source.Tables.FindAll(t => Names.Key(t.Name) == Names.Key(name));
        if (found.Count > 1)
        {
            throw new CaseException(
                found[1].Label,
                $"{found[0].Label} is the same file of another export.",
                "Import one export at a time."
            );
        }

        var reader = found.Count == 0 ? null : TableReader.Open(found[0], name, columns, columns.Length, Problems);
        if (reader is { Header.Length: > 0 } && columns.Where(c => reader.Find(c) < 0).ToList() is var missing)
        {
            missing.ForEach(c =>
                Problems.Add(
                    new Problem(name, "This column is missing.", "Export the data again, in HUD's CSV format.")
                    {
                        File = reader.Label,
                        Row = reader.HeaderRow,
                        Column = c,
                    }
                )
            );
            if (missing.Count == 0)
            {
                reader.MostRows = int.MaxValue;
                return new ExportFile(reader, conventions, Problems);
            }
        }
        else if (isNeeded && (found.Count == 0 || reader is not null))
        {
            Problems.Add(
                new Problem(
                    name,
                    $"{name}.csv is {(found.Count == 0 ? "missing" : "empty, without even a header")}.",
                    "Export the data again, with all its files."
                )
                {
                    File = reader?.Label ?? Label,
                }
            );
        }

        reader?.Dispose();
        return null;
    }
}

/// <summary>One file of an export. No message repeats a cell, since any cell may identify someone.</summary>
internal sealed class ExportFile(TableReader reader, Conventions conventions, ProblemList problems) : IDisposable
{
    // Excel's number for a date in 1908. A year typed alone is below it.
    private const int OldestSerial = 3000;

    private readonly Dictionary<string, int> positions = [];

    public int Row => reader.Row;

    public bool IsDeleted => Text("DateDeleted").Length > 0;

    /// <summary>The day on which the row was last changed, which decides between repeats.</summary>
    public int Updated =>
        Dates.Read(Text("DateUpdated"), conventions.DayFirst, out var date) is null ? date.DayNumber : 0;

    public bool Has(string column) => Position(column) >= 0;

    public bool Next() => reader.Next();

    /// <summary>The next row that is not deleted.</summary>
    public bool NextLive()
    {
        while (Next())
        {
            if (!IsDeleted)
            {
                return true;
            }
        }

        return false;
    }

    public string Text(string column) =>
        reader[Position(column)].Text is var text && text is "NULL" or "null" or "\\N" ? "" : text;

    /// <summary>An ID as a 64-bit hash, so that millions fit in memory and none is kept. 0 for an empty cell.</summary>
    public long Id(string column)
    {
        var (text, hash) = (Text(column), 0xCBF29CE484222325);
        foreach (var c in text)
        {
            hash = (hash ^ c) * 0x100000001B3;
            hash ^= hash >> 29;
        }

        return text.Length == 0 ? 0 : (long)hash;
    }

    /// <summary>A code or a count. Null for an empty cell, and after an error.</summary>
    public int? Number(string column)
    {
        var text = Text(column);
        if (text.Length == 0)
        {
            return null;
        }

        if (
            Numbers.Read(
                new Cell(text),
                true,
                reader.Separator,
                conventions.DecimalComma(reader.Table),
                out var value,
                out _
            )
                is null
            && double.IsInteger(value)
            && Math.Abs(value) < 1e8
        )
        {
            return (int)value;
        }

        problems.Add(
            reader.At(
                Position(column),
                "This is not a code or a count.",
                "Export the data again, with HUD's numbers and not their labels."
            )
        );
        return null;
    }

    /// <summary>A date as a day number. With <paramref name="mayBeJunk"/>, one that is no date at all counts as missing.</summary>
    public int? Date(string column, bool mayBeJunk = false)
    {
        var text = Text(column);
        if (text.Length == 0)
        {
            return null;
        }

        if (Dates.Read(text, conventions.DayFirst, out var date, OldestSerial) is not { } fault)
        {
            return date.DayNumber;
        }

        if (!mayBeJunk || fault != Dates.NotADate)
        {
            problems.Add(
                reader.At(
                    Position(column),
                    fault.Message,
                    "Export the data again, and do not save its files from Excel."
                )
            );
        }

        return null;
    }

    public void Dispose() => reader.Dispose();

    private int Position(string column) =>
        positions.TryGetValue(column, out var position) ? position : positions[column] = reader.Find(column);
}
