using System.Text.RegularExpressions;

namespace ShelterPlan.Files.Tables.Xlsx;

/// <summary>The rows of a sheet as a user sees them, with a remark wherever the user may see something else.</summary>
internal sealed partial class SheetCursor(Workbook book, Sheet sheet) : RowCursor
{
    public static readonly Fault HiddenSheet = new(
        "The sheet is hidden, and is read like any other.",
        "Delete it if it should not count, or unhide it."
    );
    public static readonly Fault HiddenRow = new(
        "This row is hidden or filtered out. All such rows are read like the rest.",
        "Delete those that should not count, or show them."
    );
    private static readonly Fault HiddenColumn = new(
        "This column is hidden. All such columns are read like the rest.",
        "Delete those that should not count, or unhide them."
    );
    private static readonly Fault StruckOut = new(
        "This cell is struck out. All such cells are read like the rest.",
        "Delete those that should not count."
    );
    private static readonly Fault PartsLeftOut = new(
        "Text in this cell is struck out, or raised as a footnote mark. All such text is left out.",
        "Check what is left."
    );
    private static readonly Fault Disguised = new(
        "The format of this cell hides its number, or shows it in thousands. The number that it holds is read.",
        "Format such cells as Number to see it."
    );
    private static readonly Fault ByHand = new(
        "The workbook calculates only on request, so its formulas may show old results.",
        "Press F9 in Excel, and save it again."
    );

    private readonly SheetLayout layout = sheet.Layout;
    private readonly IEnumerator<StoredRow> rows = sheet.Rows().GetEnumerator();
    private readonly Cell[] cells = new Cell[sheet.Layout.Width];
    private readonly List<Remark> remarks = [];
    private readonly MergedCells merges = new(sheet.Layout.Merges);
    private StoredRow? waiting;
    private bool isEmpty;
    private bool isTotals;

    public override int Count => isEmpty ? 0 : cells.Length;

    public override IReadOnlyList<Remark> Remarks => remarks;

    public override bool IsTotals => isTotals;

    public override Cell this[int column] => column < Count ? cells[column] : Cell.Empty;

    public override Merge? MergeAt(int column) => merges.At(column);

    public override bool Next()
    {
        if (waiting is null && !rows.MoveNext())
        {
            return false;
        }

        waiting = rows.Current;
        if (waiting.Number > Number + 1)
        {
            // One empty row stands for all those that the file leaves out.
            Load(new StoredRow(waiting.Number - 1, IsHidden: false, []));
            return true;
        }

        Load(waiting);
        waiting = null;
        return true;
    }

    public override void Dispose() => rows.Dispose();

    [GeneratedRegex(@"^(?:SUM\(|SUBTOTAL\([0-9]+,)\$?(?<column>[A-Z]+)\$?[0-9]+:\$?\k<column>\$?(?<last>[0-9]+)\)$")]
    private static partial Regex ColumnSum();

    // As Excel writes it under a range that is formatted as a table.
    [GeneratedRegex(@"^SUBTOTAL\([0-9]+,[^\[]*\[")]
    private static partial Regex TableTotal();

    private void Load(StoredRow row)
    {
        Number = row.Number;
        remarks.Clear();
        Array.Fill(cells, Cell.Empty);
        merges.MoveTo(Number);

        // A row that only continues the one above is no record of its own.
        isEmpty = true;
        foreach (var stored in row.Cells.Where(cell => merges.IsInView(cell.Column)))
        {
            cells[stored.Column] = book.Show(stored);
            Note(book.HasPartsLeftOut(stored), stored.Column, PartsLeftOut);
            if (!cells[stored.Column].IsEmpty)
            {
                isEmpty = false;
                AddRemarks(row, stored);
            }
        }

        merges.Spread(cells, remarks);
        isTotals = row.Cells.Exists(SumsRowsAbove) && Array.TrueForAll(cells, FitsTotals);
    }

    private void AddRemarks(StoredRow row, StoredCell cell)
    {
        var style = book.StyleOf(cell);
        var isNumber = cells[cell.Column].Content == CellContent.Number;
        Note(sheet.IsHidden, cell.Column, HiddenSheet);
        Note(row.IsHidden, cell.Column, HiddenRow);
        Note(layout.HiddenColumns.Contains(cell.Column), cell.Column, HiddenColumn);
        Note(style.IsStruckOut, cell.Column, StruckOut);
        Note(isNumber && style.Format.Meaning == Meaning.Disguised, cell.Column, Disguised);
        Note(book.IsCalculatedByHand && cell.Formula is not null, cell.Column, ByHand);
    }

    private void Note(bool applies, int column, Fault fault)
    {
        if (applies)
        {
            remarks.Add(new Remark(column, fault));
        }
    }

    private bool SumsRowsAbove(StoredCell cell)
    {
        if (cell.Formula is null)
        {
            return false;
        }

        var sum = ColumnSum().Match(cell.Formula);
        var isOwnColumn = sum.Groups["column"].Value == Cell.Letters(cell.Column);
        var endsAbove = Package.Whole(sum.Groups["last"].Value) < Number;
        return (isOwnColumn && endsAbove) || TableTotal().IsMatch(cell.Formula);
    }

    // A row with a name of its own is a record, whatever its formulas.
    private static bool FitsTotals(Cell cell) =>
        cell.IsEmpty || cell.Content != CellContent.Text || Cell.IsTotalLabel(cell.Text);
}
