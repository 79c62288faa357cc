namespace ShelterPlan.Core.Cases;

/// <summary>Something wrong or doubtful in the input: where it is, what it is, and how to mend it.</summary>
public sealed record Problem
{
    internal Problem(string table, string message, string remedy) =>
        (Table, Message, Remedy) = (table, message, remedy);

    /// <summary>True when the case can be planned all the same.</summary>
    public bool IsWarning { get; internal init; }

    /// <summary>The table, such as <c>offers</c>.</summary>
    public string Table { get; internal init; }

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
    public string Message { get; internal init; }

    /// <summary>What to do about it.</summary>
    public string Remedy { get; internal init; }

    /// <summary>The table in which a name was looked for, so that an unreadable table causes no second error.</summary>
    internal string? SoughtIn { get; init; }

    internal string Place =>
        string.Join(
            ", ",
            new[]
            {
                File ?? Table,
                Row is null ? null : $"row {Row}",
                Column is null ? null : $"column {Names.Printable(Column)}" + (Cell is null ? "" : $" (cell {Cell})"),
            }.OfType<string>()
        );

    /// <summary>The problem on one line.</summary>
    public override string ToString()
    {
        var value = string.IsNullOrEmpty(Value) ? "" : $"\"{Names.Printable(Value)}\": ";
        return Names.Printable($"{(IsWarning ? "warning" : "error")}: {Place}: {value}{Message} {Remedy}", 1200);
    }
}

/// <summary>A case, or the reasons why there is none.</summary>
public sealed class CheckedCase
{
    internal CheckedCase(Case? valid, IEnumerable<Problem> problems) => (Case, Problems) = (valid, [.. problems]);

    /// <summary>The case. Null when any problem is an error.</summary>
    public Case? Case { get; }

    /// <summary>All errors and warnings.</summary>
    public ImmutableArray<Problem> Problems { get; }

    /// <summary>The case, or a <see cref="CaseException"/> that lists the errors.</summary>
    public Case OrThrow() => Case ?? throw new CaseException(Problems);
}

/// <summary>The input cannot be used, for the reasons in <see cref="Problems"/>.</summary>
public sealed class CaseException : Exception
{
    internal CaseException(IEnumerable<Problem> problems) => Problems = [.. problems];

    internal CaseException(string where, string message, string remedy) =>
        Problems = [new Problem(where, message, remedy)];

    /// <summary>All errors and warnings.</summary>
    public ImmutableArray<Problem> Problems { get; }

    /// <summary>The errors, one on each line.</summary>
    public override string Message => string.Join('\n', Problems.Where(p => !p.IsWarning));
}
