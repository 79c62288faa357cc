namespace ShelterPlan.Files.Tables;

/// <summary>Moves through the rows of a file or sheet without keeping them.</summary>
internal abstract class RowCursor : IDisposable
{
    /// <summary>The row's number as a spreadsheet shows it.</summary>
    public int Number { get; protected set; }

    public abstract int Count { get; }

    /// <summary>The character between cells. Null for a sheet, whose cells cannot slip sideways.</summary>
    public virtual char? Separator => null;

    /// <summary>The cell in this column, or an empty one past the row's end.</summary>
    public abstract Cell this[int column] { get; }

    public abstract bool Next();

    public abstract void Dispose();
}

/// <summary>A file or sheet that may hold a table.</summary>
/// <param name="Name">The file's name without its ending, or the sheet's.</param>
/// <param name="Label">Where it is, for messages.</param>
/// <param name="Readings">The ways to read it, likeliest first: for text, one for each separator.</param>
internal sealed record RawTable(string Name, string Label, IEnumerable<Func<RowCursor>> Readings);
