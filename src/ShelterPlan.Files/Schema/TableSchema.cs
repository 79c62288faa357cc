using ShelterPlan.Core;
using ShelterPlan.Core.Cases;

namespace ShelterPlan.Files.Schema;

/// <summary>One table of a case: what it is for, its columns, and how it is written.</summary>
internal abstract class TableSchema(string name, Message purpose, IReadOnlyList<Column> columns)
{
    public string Name { get; } = name;

    public Message Purpose { get; } = purpose;

    /// <summary>The columns or, for a table of settings, the settings.</summary>
    public IReadOnlyList<Column> Columns { get; } = columns;

    public virtual IReadOnlyList<Column> Header => Columns;

    public bool IsSettings => !ReferenceEquals(Header, Columns);

    /// <summary>The names of the columns that must be there.</summary>
    public IEnumerable<string> NeededColumns =>
        Header.Where(column => column.Presence != Presence.Optional).Select(column => column.Name);

    public abstract Table Write(CaseTables tables);

    protected static object? Plain(object? value) =>
        value switch
        {
            Enum member => Names.Snake(member),
            Offer.Unlimited => "unlimited",
            InUse inUse => inUse.IsShare ? new Percent(inUse.Amount) : (int)inUse.Amount,
            _ => value,
        };
}

/// <summary>A table with one record on each row.</summary>
internal sealed class RowsSchema<T>(
    string name,
    Message purpose,
    Func<CaseTables, ImmutableArray<T>?> get,
    Column<T>[] columns
) : TableSchema(name, purpose, columns)
{
    public override Table Write(CaseTables tables) =>
        new(
            Name,
            [.. columns.Select(c => new Heading(c.Name))],
            (get(tables) ?? []).Select(row => Array.ConvertAll(columns, c => Plain(c.Get(row))))
        );
}

/// <summary>A table of settings and their values, which together make one record.</summary>
internal sealed class SettingsSchema<T>(string name, Message purpose, Func<CaseTables, T?> get, Column<T>[] settings)
    : TableSchema(name, purpose, settings)
    where T : class
{
    public override IReadOnlyList<Column> Header { get; } =
    [
        new("setting", CellType.Text, Presence.Required, "The name of a setting.")
        {
            Choices = [.. settings.Select(s => s.Name)],
        },
        new("value", CellType.Varies, Presence.Column, "Its value. An optional setting may be left empty."),
    ];

    public override Table Write(CaseTables tables) =>
        new(
            Name,
            ["setting", "value"],
            get(tables) is { } record
                ? settings.Select(s => new[] { s.Name, Plain(s.Get(record)) }).Where(row => row[1] is not null)
                : []
        );
}
