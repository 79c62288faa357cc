namespace ShelterPlan.Core;

/// <summary>How a column's numbers are shown to people. Files keep full precision.</summary>
internal enum Shown
{
    Plain,
    Count,
    Decimal,
    Hundredths,
    Money,
    Percent,

    /// <summary>A share of youth that is set against a target, and so keeps a decimal.</summary>
    Share,
}

internal sealed record Heading(string Name, Shown Shown = Shown.Plain)
{
    /// <summary>What a page calls it. A workbook keeps the name, which formulas may refer to.</summary>
    public string Label { get; init; } = Name;

    public bool IsOnPage { get; init; } = true;

    public static implicit operator Heading(string name) => new(name);

    public static Heading Count(string name) => new(name, Shown.Count);

    public static Heading Tenths(string name) => new(name, Shown.Decimal);

    public static Heading Money(string name) => new(name, Shown.Money);

    public static Heading Percent(string name) => new(name, Shown.Percent);

    public static Heading Share(string name) => new(name, Shown.Share);
}

/// <summary>A share in a column whose other cells are not shares.</summary>
internal readonly record struct Percent(double Share);

/// <summary>A total that a workbook keeps live, with its value for all else.</summary>
/// <param name="Cells">What it adds up, such as C2:G2.</param>
/// <param name="Value">Their sum.</param>
internal readonly record struct LiveSum(string Cells, double Value);

/// <summary>
/// Rows for a CSV file, a sheet or a page. A cell is text, a number, a <see cref="Percent"/>, a date or null.
/// </summary>
internal sealed record Table(string Name, IReadOnlyList<Heading> Headings, IEnumerable<object?[]> Rows);
