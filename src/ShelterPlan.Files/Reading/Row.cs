using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Schema;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files.Reading;

/// <summary>A number as it was written. A percentage is a share: 90% is 0.9.</summary>
internal readonly record struct Amount(double Value, bool IsPercent);

/// <summary>
/// One row, read by column name. A cell that cannot be read is reported and comes back as missing, so that reading goes
/// on and every problem is found in one pass.
/// </summary>
internal sealed class Row
{
    // The last year that a day's number can turn into, in a workbook that counts from 1904.
    private const int LastYearOfDayNumbers = 1934;

    private static readonly Fault BecameDate = new(
        "This looks like a range that Excel turned into a date.",
        "Format the cell as Text and type the range again, or write it as 1 to 5."
    );

    private static readonly Fault NumberAsDate = new(
        "This looks like a day's number in a cell that is formatted as a date.",
        "Type the date, or format the cell as Number."
    );

    private static readonly Fault NotADay = new(
        "This is neither a day's number nor a date.",
        "Write a number from 1, or a date such as 2027-01-31."
    );
    private static readonly Fault MayBeSplit = new(
        "This and the next cell look like one number that was split at its comma. They are read as two.",
        "If it is one number, write it with no comma."
    );
    private static readonly Fault NoStartDate = new(
        "A date needs the date of day 1.",
        "Add start_date to the settings, or give the day's number."
    );

    private readonly TableReader reader;
    private readonly ReadContext context;
    private readonly TablePlaces places;
    private readonly Dictionary<string, (Column Column, int Position)> columns;
    private readonly Conventions.Evidence decimalComma;
    private Dictionary<string, Cell>? settings;

    private Row(TableReader reader, IEnumerable<Column> known, ReadContext context, CaseTables tables)
    {
        this.reader = reader;
        this.context = context;
        StartDate = tables.StartDate;
        places = context.Places[reader.Table];
        columns = known.ToDictionary(c => c.Name, c => (c, places.Positions.GetValueOrDefault(c.Name, -1)));
        decimalComma = context.Conventions.DecimalComma(reader.Table);
    }

    public Conventions Conventions => context.Conventions;

    private DateOnly? StartDate { get; }

    private int? Number => settings is null ? reader.Row : null;

    /// <summary>The rows of a table, one at a time in the same object.</summary>
    public static IEnumerable<Row> All(
        TableReader reader,
        IReadOnlyList<Column> known,
        ReadContext context,
        CaseTables tables,
        bool othersAllowed = false
    )
    {
        var places = new TablePlaces(reader.Label, known);
        context.Places[reader.Table] = places;
        if (reader.Header.Length > 0 && !HeaderCheck.Match(reader, known, context, places, othersAllowed))
        {
            context.Broken.Add(reader.Table);
        }

        var row = new Row(reader, known, context, tables);
        while (reader.Next())
        {
            if (row.TotalLabel() is { } label)
            {
                reader.Warn(label, TableReader.RowOfTotals);
                continue;
            }

            places.Rows.Add(reader.Row);
            yield return row;
        }

        if (reader.RowsRefused > 0)
        {
            context.Broken.Add(reader.Table);
        }
    }

    /// <summary>A table of settings as one row. Null when no setting has a value.</summary>
    public static Row? OfSettings(TableReader reader, TableSchema schema, ReadContext context, CaseTables tables)
    {
        var cells = new Dictionary<string, Cell>();
        var rows = new Dictionary<string, int>();
        string[] names = [.. schema.Columns.Select(c => c.Name)];
        foreach (var row in All(reader, schema.Header, context, tables))
        {
            var typed = row.Name("setting");
            var name = Array.Find(names, n => Names.Key(n) == Names.Key(typed));
            if (name is null && typed.Length > 0 && !HeaderCheck.IsNotes(typed))
            {
                row.Fail(
                    "setting",
                    new(
                        "There is no such setting.",
                        Names.Suggest(typed, names, $"The settings are {string.Join(", ", names)}.")
                    )
                );
            }
            else if (name is not null && !rows.TryAdd(name, reader.Row))
            {
                row.Fail("setting", new("An earlier row has the same setting.", "Keep one row."));
            }
            else if (name is not null && row.Raw("value") is { IsEmpty: false } value)
            {
                cells[name] = value;
            }
        }

        var isUntouched = cells.All(cell => cell.Value.Text == schema.Columns.First(c => c.Name == cell.Key).Preset);
        if (isUntouched || !context.Places[reader.Table].Positions.TryGetValue("value", out var position))
        {
            return null;
        }

        var places = new TablePlaces(reader.Label, schema.Columns) { Positions = { ["value"] = position } };
        context.Places[reader.Table] = places;
        foreach (var (name, number) in rows)
        {
            places.SettingRows[name] = number;
        }

        return new Row(reader, schema.Columns, context, tables) { settings = cells };
    }

    public string Name(string column) => Text(column) ?? "";

    public string? Text(string column)
    {
        if (Filled(column) is not { } cell)
        {
            return null;
        }

        return columns[column].Column.Type is CellType.List or CellType.Varies && Dates.LooksLikeOne(cell)
            ? Fail<string>(column, BecameDate)
            : context.Pooled(cell.Text);
    }

    /// <summary>
    /// A cell outside the schema, such as a youth's attribute. One that a rule uses must not be a date.
    /// </summary>
    public string Other(int position, bool isRuled)
    {
        var cell = reader[position];
        var isAmbiguous =
            isRuled && (cell.Content == CellContent.Error || (cell.Text.Length > 4 && Dates.LooksLikeOne(cell)));
        if (isAmbiguous || cell.Text == Cell.NoResult)
        {
            var fault = cell.Content == CellContent.Error ? Failed(cell) : BecameDate;
            context.Problems.Add(reader.At(position, fault.Message, fault.Remedy) with { Value = cell.Text });
        }

        return context.Pooled(cell.Text);
    }

    public T? Choice<T>(string column)
        where T : struct, Enum
    {
        if (Text(column) is not { } text)
        {
            return null;
        }

        var choices = columns[column].Column.Choices;
        var found = Array.FindIndex(choices, c => Names.Key(c) == Names.Key(text));
        var all = $"Write one of {string.Join(", ", choices)}.";
        return found >= 0
            ? Enum.GetValues<T>()[found]
            : Fail<T?>(column, new("This is not one of the choices.", Names.Suggest(text, choices, all)));
    }

    public double? Decimal(string column)
    {
        var amount = Amount(column);
        if (amount is { IsPercent: true } && columns[column].Column.Type == CellType.Number)
        {
            return Fail<double?>(
                column,
                new("This is not a share.", "Remove the percent sign, or format the cell as Number.")
            );
        }

        return amount?.Value;
    }

    /// <summary>A number, and whether it had a percent sign.</summary>
    public Amount? Amount(string column, bool whole = false)
    {
        if (Filled(column) is not { } cell)
        {
            return null;
        }

        WarnIfSplit(column, cell);
        var fault = Numbers.Read(cell, whole, reader.Separator, decimalComma, out var value, out var isPercent);
        if (fault is not null && columns[column].Column.IsLength)
        {
            fault = Quantities.Read(
                cell,
                Quantity.Nights,
                whole,
                reader.Separator,
                decimalComma,
                out value,
                out isPercent
            );
        }

        return fault is null ? new Amount(value, isPercent) : Fail<Amount?>(column, fault);
    }

    public int? Whole(string column) =>
        Amount(column, whole: true) is var (value, isPercent) ? AsWhole(column, value, isPercent) : null;

    public bool IsUnlimited(string column) =>
        Raw(column).Text is [not (>= '0' and <= '9'), ..] text
        && (text == "∞" || Names.Key(text) is "unlimited" or "nolimit" or "inf" or "infinite" or "infinity");

    public bool HasPercentSign(string column) => Raw(column).Text.EndsWith('%');

    public int? Units(string column) => IsUnlimited(column) ? Offer.Unlimited : Whole(column);

    public InUse? CountOrShare(string column) =>
        Amount(column, whole: true) switch
        {
            null => null,
            (var share, true) => InUse.Share(share),
            (> 0 and < 1, _) => Fail<InUse?>(
                column,
                new("This is neither a count nor a percentage.", "Write a share with a percent sign, such as 90%.")
            ),
            var (count, _) => AsWhole(column, count, false) is { } units ? InUse.Count(units) : null,
        };

    public DateOnly? Date(string column)
    {
        if (Filled(column) is not { } cell)
        {
            return null;
        }

        return Dates.Read(cell.Text, Conventions.DayFirst, out var date) is { } fault
            ? Fail<DateOnly?>(column, fault)
            : date;
    }

    /// <summary>A day of the horizon, written as its number or as a date.</summary>
    public int? Day(string column)
    {
        if (Filled(column) is not { } cell)
        {
            return null;
        }

        var isWhole = int.TryParse(cell.Text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var day);
        if (isWhole && day < Dates.FirstSerial)
        {
            return day;
        }

        var fault = Dates.Read(cell.Text, Conventions.DayFirst, out var date);
        if (fault == Dates.NotADate)
        {
            var isNumber = Numbers.Read(cell, whole: true, reader.Separator, decimalComma, out _, out _) is null;
            return isNumber ? Whole(column) : Fail<int?>(column, NotADay);
        }

        if (fault is not null)
        {
            return Fail<int?>(column, fault);
        }

        // The fault in the settings has been reported, and need not be for every date.
        if (StartDate is null && IsStartDateUnread())
        {
            places.Unread.Add((Number, column));
            return null;
        }

        if (date.Year <= LastYearOfDayNumbers && !(StartDate?.Year <= LastYearOfDayNumbers))
        {
            return Fail<int?>(column, NumberAsDate);
        }

        return StartDate is { } start ? date.DayNumber - start.DayNumber + 1 : Fail<int?>(column, NoStartDate);
    }

    /// <summary>A cell read by a parser of its own, which gives null for text that it does not understand.</summary>
    public T? Parsed<T>(string column, Func<string, T?> parse, Fault fault)
        where T : struct => Text(column) is { } text ? parse(text) ?? Fail<T?>(column, fault) : null;

    public void Fail(string column, Fault fault)
    {
        places.Unread.Add((Number, column));
        context.Problems.Add(
            places.At(
                new Problem(reader.Table, fault.Message, fault.Remedy) { Column = column, Value = Raw(column).Text },
                Number
            )
        );
    }

    private static Fault Failed(Cell cell)
    {
        if (cell.Text == Cell.NoResult)
        {
            return new(
                "This formula was saved without a result that can be trusted.",
                "Open the workbook in Excel and save it again, or type the value."
            );
        }

        return new("The formula in this cell failed.", "Mend the formula, or type the value.");
    }

    /// <summary>The column that says Total, in a row that lacks something that every record has.</summary>
    private int? TotalLabel()
    {
        var first = 0;
        while (reader[first].IsEmpty)
        {
            first++;
        }

        var isTotals =
            Cell.IsTotalLabel(reader[first].Text)
            && columns.Values.Any(c => c.Column.Presence == Presence.Required && reader[c.Position].IsEmpty);
        return isTotals ? first : null;
    }

    private bool IsStartDateUnread() =>
        context.Broken.Contains("settings")
        || !context.Places.TryGetValue("settings", out var ofSettings)
        || ofSettings.Unread.Contains((null, "start_date"));

    private T? Fail<T>(string column, Fault fault)
    {
        Fail(column, fault);
        return default;
    }

    private int? AsWhole(string column, double value, bool isPercent)
    {
        if (isPercent || !double.IsInteger(value))
        {
            return Fail<int?>(column, new("This is not a whole number.", "Round it, and leave out any percent sign."));
        }

        return Math.Abs(value) > 2e9
            ? Fail<int?>(column, new("This number is past the limit.", "Give a smaller one."))
            : (int)value;
    }

    /// <summary>In a short row, 100,000 with no quotation marks fills two cells that are both in order.</summary>
    private void WarnIfSplit(string column, Cell cell)
    {
        var position = columns[column].Position;
        if (reader.Separator != ',' || settings is not null || reader[position + 1].Text is not [_, _, _] next)
        {
            return;
        }

        var isThousands = next == "000" || (cell.Text is ['$' or '£' or '€', ..] && next.All(char.IsAsciiDigit));
        if (isThousands && cell.Text.Count(char.IsAsciiDigit) <= 3 && HoldsNumbers(position + 1))
        {
            reader.Warn(position, MayBeSplit);
        }
    }

    private bool HoldsNumbers(int position) =>
        columns.Values.Any(one => one.Position == position && !one.Column.IsText);

    private Cell Raw(string column) =>
        settings?.GetValueOrDefault(column, Cell.Empty) ?? reader[columns[column].Position];

    private Cell? Filled(string name)
    {
        var (column, position) = columns[name];
        var cell = settings?.GetValueOrDefault(name, Cell.Empty) ?? reader[position];
        if (cell.Content == CellContent.Error)
        {
            Fail(name, Failed(cell));
        }
        else if (cell.IsEmpty && column.Presence == Presence.Required && (position >= 0 || settings is not null))
        {
            Fail(
                name,
                new(settings is null ? "The cell is empty." : "This setting is missing.", $"Fill it in. {column.Note}")
            );
        }

        return cell.IsEmpty || cell.Content == CellContent.Error ? null : cell;
    }
}
