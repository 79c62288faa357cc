namespace ShelterPlan.Core.Cases;

/// <summary>Something wrong or doubtful in the input: where it is, what it is, and how to mend it.</summary>
public sealed record Problem
{
    internal Problem(Message subject, Message message, Message remedy)
    {
        Subject = subject;
        MessageParts = message;
        RemedyParts = remedy;
    }

    /// <summary>True when the case can be planned all the same.</summary>
    public bool IsWarning { get; internal init; }

    /// <summary>The table, such as <c>offers</c>.</summary>
    public string Table
    {
        get => Subject.ToString();
        internal init => Subject = value;
    }

    /// <summary>The file, with the sheet for a workbook. Null for tables built in code.</summary>
    public string? File { get; internal init; }

    /// <summary>The row as a spreadsheet numbers it or, for tables built in code, its position from 1.</summary>
    public int? Row { get; internal init; }

    /// <summary>The column's name.</summary>
    public string? Column { get; internal init; }

    /// <summary>The cell as a spreadsheet names it, such as <c>C7</c>.</summary>
    public string? Cell { get; internal init; }

    /// <summary>The value at fault.</summary>
    public string? Value { get; internal init; }

    /// <summary>What is wrong.</summary>
    public string Message => MessageParts.ToString();

    /// <summary>What to do about it.</summary>
    public string Remedy => RemedyParts.ToString();

    /// <summary>The table, path or option that the problem is in.</summary>
    internal Message Subject { get; private init; }

    internal Message MessageParts { get; init; }

    internal Message RemedyParts { get; init; }

    /// <summary>The ways to settle it that need no typing.</summary>
    internal IReadOnlyList<OptionChoice> Choices { get; init; } = [];

    /// <summary>The table in which a name was looked for, so that an unreadable table causes no second error.</summary>
    internal string? SoughtIn { get; init; }

    internal Message Place
    {
        get
        {
            var place = File ?? Subject;
            if (Row is not null)
            {
                place += $", row {Row}";
            }

            if (Column is null)
            {
                return place;
            }

            var cell = Cell is null ? "" : $" (cell {Cell})";
            return $"{place}, column {Names.Printable(Column)}{cell}";
        }
    }

    /// <summary>The problem on one line.</summary>
    public override string ToString()
    {
        var value = string.IsNullOrEmpty(Value) ? "" : $"\"{Names.Printable(Value)}\": ";
        return Names.Printable($"{(IsWarning ? "warning" : "error")}: {Place}: {value}{Message} {Remedy}", 1200);
    }
}
