namespace ShelterPlan.Files.Tables;

/// <summary>
/// A block of merged cells, which shows the value of its first. Rows count from 1, and columns from 0.
/// </summary>
internal sealed record Merge(int FirstRow, int FirstColumn, int LastRow, int LastColumn)
{
    public bool Covers(int column) => FirstColumn <= column && column <= LastColumn;
}

/// <summary>Follows a sheet's merges, which are in order of their first row, as its rows are read.</summary>
internal sealed class MergedCells(List<Merge> merges)
{
    private static readonly Fault MergedNumber = new(
        "This cell is merged. Each cell of a merged block is read as having the whole value.",
        "If the value is a total for the block, unmerge it and share it out."
    );

    private readonly List<OpenMerge> open = [];
    private int opened;
    private int row;

    public void MoveTo(int number)
    {
        row = number;
        while (opened < merges.Count && merges[opened].FirstRow <= row)
        {
            open.Add(new OpenMerge(merges[opened]));
            opened++;
        }

        open.RemoveAll(merge => merge.Block.LastRow < row);
    }

    public Merge? At(int column) => open.Count == 0 ? null : open.Find(merge => merge.Block.Covers(column))?.Block;

    /// <summary>False for a cell that lies under the first of its block.</summary>
    public bool IsInView(int column) =>
        At(column) is not { } merge || (merge.FirstRow == row && merge.FirstColumn == column);

    /// <summary>Gives each merged cell of the row the value of its block.</summary>
    public void Spread(Cell[] cells, List<Remark> remarks)
    {
        foreach (var merge in open)
        {
            var block = merge.Block;
            for (var column = block.FirstColumn; column <= block.LastColumn && column < cells.Length; column++)
            {
                if (block.FirstRow == row && block.FirstColumn == column)
                {
                    merge.Value = cells[column];
                    continue;
                }

                cells[column] = merge.Value;
                if (Numbers.IsNumber(merge.Value))
                {
                    remarks.Add(new Remark(column, MergedNumber));
                }
            }
        }
    }

    private sealed class OpenMerge(Merge block)
    {
        public Merge Block => block;

        public Cell Value { get; set; } = Cell.Empty;
    }
}
