using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files.Imports.Hmis;

/// <summary>
/// One file of an export. No message repeats a cell, since any cell may identify someone. A cell that decides beds or
/// nights is refused if it cannot be read, so callers ask for such a cell only in rows that count.
/// </summary>
internal sealed class ExportFile : IDisposable
{
    // Excel's number for a date in 1908. A year typed alone is below it.
    private const int OldestSerial = 3000;

    // Some databases write 1900-01-01 for no date.
    private const int OldestDeletion = 1990;

    // Far above any code or count of beds.
    private const int NumberLimit = 100_000_000;

    private static readonly string[] DateColumns =
    [
        "EntryDate",
        "MoveInDate",
        "ExitDate",
        "DOB",
        "DateProvided",
        "InventoryStartDate",
        "InventoryEndDate",
        "OperatingStartDate",
        "OperatingEndDate",
        "HMISParticipationStatusStartDate",
        "HMISParticipationStatusEndDate",
    ];

    private readonly TableReader reader;
    private readonly ExportFiles files;
    private readonly Dictionary<string, int> positions = [];
    private readonly Dictionary<string, Conventions.Evidence> dateOrders = [];

    private readonly HashSet<Conventions.Evidence> datesUsed = [];

    // Rows that do not count still show how their column writes dates.
    private readonly List<string> watchedDates;

    public ExportFile(TableReader reader, ExportFiles files)
    {
        this.reader = reader;
        this.files = files;
        watchedDates = [.. DateColumns.Where(Has)];
    }

    public int Row => reader.Row;

    public bool IsDeleted
    {
        get
        {
            var text = Text("DateDeleted");
            if (text.Length == 0)
            {
                return false;
            }

            var eitherOrder = new Conventions.Evidence { Stated = false };
            var isDate =
                Dates.Read(text, eitherOrder, out var date, OldestSerial) is null && date.Year >= OldestDeletion;
            if (!isDate)
            {
                files.Account.Warn(HmisWarnings.NotDeleted(Name), Row);
            }

            return isDate;
        }
    }

    /// <summary>The day on which the row was last changed, which decides between repeats.</summary>
    public int Updated => DateOrNone("DateUpdated") ?? 0;

    private string Name => $"{reader.Table}.csv";

    public bool Has(string column) => Position(column) >= 0;

    public bool Next()
    {
        if (!reader.Next())
        {
            return false;
        }

        if (watchedDates.Count > 0)
        {
            watchedDates.RemoveAll(IsYearFirst);
        }

        return true;
    }

    /// <summary>The next row that is not deleted.</summary>
    public bool NextNotDeleted()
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

    public string Text(string column)
    {
        var text = reader[Position(column)].Text;
        return text is "NULL" or "null" or "\\N" or "NA" or "N/A" ? "" : text;
    }

    /// <summary>An ID as a hash. 0 for an empty cell.</summary>
    public long Id(string column) => PersonalData.Hash(Text(column));

    /// <summary>An ID or, for an empty cell, one that no other row has.</summary>
    public long IdOrOwn(string column)
    {
        var id = Id(column);
        return id == 0 ? Row : id;
    }

    /// <summary>A code or a count that decides beds or nights. Null for an empty cell, and after an error.</summary>
    public int? Number(string column)
    {
        var number = NumberOrNone(column);
        if (number is null && Text(column).Length > 0)
        {
            Refuse(
                column,
                "This is not a code or a count.",
                "Export the data again, with HUD's numbers and not their labels."
            );
        }

        return number;
    }

    /// <summary>A code that the import can do without. One that cannot be read is unknown, with a warning.</summary>
    public int? Code(string column)
    {
        var code = NumberOrNone(column);
        if (code is null && Text(column).Length > 0)
        {
            files.Account.Warn(HmisWarnings.NotACode(Name, column), Row);
        }

        return code;
    }

    public int? NumberOrNone(string column)
    {
        var text = Text(column);
        if (text.Length == 0)
        {
            return null;
        }

        // Exports hold tens of millions of these.
        if (text is [>= '0' and <= '9' and var digit])
        {
            return digit - '0';
        }

        var marks = files.Conventions.DecimalComma(reader.Table);
        var fault = Numbers.Read(new Cell(text), whole: true, reader.Separator, marks, out var value, out _);
        var isCode = fault is null && double.IsInteger(value) && Math.Abs(value) < NumberLimit;
        return isCode ? (int)value : null;
    }

    /// <summary>
    /// A date as a day number. With <paramref name="mayBeJunk"/>, one that is no date at all counts as missing.
    /// </summary>
    public int? Date(string column, bool mayBeJunk = false)
    {
        var text = Text(column);
        if (text.Length == 0)
        {
            return null;
        }

        var order = OrderOf(column);
        if (datesUsed.Add(order))
        {
            files.DatesUsed.Add(new DateColumn(Name, column, order));
        }

        if (Dates.Read(text, order, out var date, OldestSerial) is not { } fault)
        {
            return date.DayNumber;
        }

        if (!mayBeJunk || fault != Dates.NotADate)
        {
            Refuse(column, fault.Message, "Export the data again, and do not save its files from Excel.");
        }

        return null;
    }

    /// <summary>A date that the result does not depend on.</summary>
    public int? DateOrNone(string column)
    {
        var text = Text(column);
        return text.Length > 0 && Dates.Read(text, OrderOf(column), out var date, OldestSerial) is null
            ? date.DayNumber
            : null;
    }

    public void Dispose() => reader.Dispose();

    /// <summary>Reads the column's date for what it shows. A column in HUD's own form needs no more watching.</summary>
    private bool IsYearFirst(string column) => DateOrNone(column) is not null && Text(column) is [_, _, _, _, '-', ..];

    private void Refuse(string column, string message, string remedy) =>
        files.Problems.Add(reader.At(Position(column), message, remedy));

    private Conventions.Evidence OrderOf(string column)
    {
        if (!dateOrders.TryGetValue(column, out var order))
        {
            order = files.Conventions.DayFirstIn(reader.Table, column);
            dateOrders[column] = order;
        }

        return order;
    }

    private int Position(string column)
    {
        if (!positions.TryGetValue(column, out var position))
        {
            position = reader.Find(column);
            positions[column] = position;
        }

        return position;
    }
}
