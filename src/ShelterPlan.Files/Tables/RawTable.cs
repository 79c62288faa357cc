namespace ShelterPlan.Files.Tables;

/// <summary>A way in which a user may see a cell differently from how it is read.</summary>
internal sealed record Remark(int Column, Fault Fault);

/// <summary>Moves through the rows of a file or sheet without keeping them.</summary>
internal abstract class RowCursor : IDisposable
{
    /// <summary>The row's number as a spreadsheet shows it.</summary>
    public int Number { get; protected set; }

    /// <summary>
    /// Whether a line of text that starts with # is a row like any other. Set it before the first row.
    /// </summary>
    public bool HasNoComments { get; set; }

    /// <summary>Whether a comment has been passed over that has several cells, and so may be meant as a row.</summary>
    public bool HasSkippedCells { get; protected set; }
    public abstract int Count { get; }

    /// <summary>The character between cells. Null for a sheet, whose cells cannot slip sideways.</summary>
    public virtual char? Separator => null;

    public virtual IReadOnlyList<Remark> Remarks => [];

    /// <summary>Whether the row's formulas add up the rows above it.</summary>
    public virtual bool IsTotals => false;

    /// <summary>The cell in this column, or an empty one past the row's end.</summary>
    public abstract Cell this[int column] { get; }

    /// <summary>The block that the cell is part of, if it is merged.</summary>
    public virtual Merge? MergeAt(int column) => null;

    /// <summary>Whether the cell is merged with the one on its left.</summary>
    public bool IsMergedFromLeft(int column) => MergeAt(column)?.FirstColumn < column;

    /// <summary>The last row that the cell is merged with, or its own.</summary>
    public int MergedThrough(int column) => MergeAt(column)?.LastRow ?? Number;

    public string[] Texts() => [.. Enumerable.Range(0, Count).Select(column => this[column].Text)];

    public abstract bool Next();

    public abstract void Dispose();
}

/// <summary>A file or sheet that may hold a table.</summary>
/// <param name="Name">The file's name without its ending, or the sheet's.</param>
/// <param name="Label">Where it is, for messages.</param>
/// <param name="Readings">The ways to read it, likeliest first: for text, one for each separator.</param>
internal sealed record RawTable(string Name, string Label, IEnumerable<Func<RowCursor>> Readings);
