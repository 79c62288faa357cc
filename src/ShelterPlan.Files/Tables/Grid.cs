using ShelterPlan.Files.Tables.Xlsx;

namespace ShelterPlan.Files.Tables;

/// <summary>
/// A sheet that is held whole in memory, since its format cannot be read again row by row at little cost.
/// </summary>
internal sealed class Grid
{
    public List<Cell[]> Rows { get; } = [];

    public List<Merge> Merges { get; } = [];

    /// <summary>By their numbers, from 1.</summary>
    public HashSet<int> HiddenRows { get; } = [];

    public bool IsHidden { get; init; }

    public RawTable AsTable(string name, string label)
    {
        List<Merge> merges = [.. Merges.OrderBy(merge => merge.FirstRow)];
        var width = Rows.Select(row => row.Length).DefaultIfEmpty().Max();
        return new RawTable(name, label, [() => new Cursor(this, new MergedCells(merges), new Cell[width])]);
    }

    private sealed class Cursor(Grid grid, MergedCells merges, Cell[] cells) : RowCursor
    {
        private readonly List<Remark> remarks = [];
        private bool isEmpty;

        public override int Count => isEmpty ? 0 : cells.Length;

        public override IReadOnlyList<Remark> Remarks => remarks;

        public override Cell this[int column] => column < Count ? cells[column] : Cell.Empty;

        public override Merge? MergeAt(int column) => merges.At(column);

        public override bool Next()
        {
            if (Number == grid.Rows.Count)
            {
                return false;
            }

            var stored = grid.Rows[Number];
            Number++;
            remarks.Clear();
            merges.MoveTo(Number);
            Array.Fill(cells, Cell.Empty);
            isEmpty = true;
            for (var column = 0; column < stored.Length; column++)
            {
                if (!stored[column].IsEmpty && merges.IsInView(column))
                {
                    cells[column] = stored[column];
                    isEmpty = false;
                    RemarkIfHidden(column);
                }
            }

            merges.Spread(cells, remarks);
            return true;
        }

        public override void Dispose() { }

        private void RemarkIfHidden(int column)
        {
            if (grid.IsHidden)
            {
                remarks.Add(new Remark(column, SheetCursor.HiddenSheet));
            }

            if (grid.HiddenRows.Contains(Number))
            {
                remarks.Add(new Remark(column, SheetCursor.HiddenRow));
            }
        }
    }
}
