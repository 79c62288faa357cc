using System.Drawing;
using ShelterPlan.Core;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Validations;
using SpreadCheetah.Worksheets;
using SheetCell = SpreadCheetah.Cell;

namespace ShelterPlan.Files.Tables;

/// <summary>Help for whoever types into a sheet: a note or a drop-down list on some cells.</summary>
/// <param name="Cells">A cell for a note, or a range for a list.</param>
/// <param name="Note">The note.</param>
/// <param name="Choices">A fixed list.</param>
/// <param name="NamesIn">A sheet whose first column is the list.</param>
internal sealed record Hint(string Cells, string? Note = null, string[]? Choices = null, string? NamesIn = null);

/// <summary>A table with its hints. Text columns keep what is typed, so that Excel leaves 007 and 1-5 alone.</summary>
internal sealed record Sheet(Table Table)
{
    public IReadOnlyList<Hint> Hints { get; init; } = [];

    public IReadOnlyCollection<int> TextColumns { get; init; } = [];
}

/// <summary>Writes tables as an Excel workbook. Text is always stored as text, never as a formula.</summary>
internal static class WorkbookWriter
{
    public const int MostRows = 1_048_575;

    private const int WidestColumn = 70;
    private const int LongestText = 32_000;

    public static void Write(Stream stream, IEnumerable<Sheet> sheets) =>
        WriteAsync(stream, sheets).GetAwaiter().GetResult();

    private static async Task WriteAsync(Stream stream, IEnumerable<Sheet> sheets)
    {
        var options = new SpreadCheetahOptions { DocumentProperties = null, WriteCellReferenceAttributes = true };
        var book = await Spreadsheet.CreateNewAsync(stream, options).ConfigureAwait(false);
        await using (book.ConfigureAwait(false))
        {
            var styles = new Styles(book);
            foreach (var sheet in sheets)
            {
                var table = sheet.Table;
                var rows = sheet.Table.Rows.ToList();
                await book.StartWorksheetAsync(table.Name[..Math.Min(31, table.Name.Length)], Layout(sheet, rows))
                    .ConfigureAwait(false);
                await book.AddHeaderRowAsync(
                        table.Headings.Select(h => Xlsx.EscapedText.Encode(h.Name)).ToArray(),
                        styles.Header
                    )
                    .ConfigureAwait(false);
                foreach (var row in rows)
                {
                    var cells = row.Select(
                        (value, i) => styles.Cell(value, table.Headings[i].Shown, sheet.TextColumns.Contains(i))
                    );
                    await book.AddRowAsync(cells.ToArray()).ConfigureAwait(false);
                }

                foreach (var hint in sheet.Hints)
                {
                    Add(book, hint);
                }
            }

            await book.FinishAsync().ConfigureAwait(false);
        }
    }

    private static WorksheetOptions Layout(Sheet sheet, List<object?[]> rows)
    {
        var layout = new WorksheetOptions { FrozenRows = 1 };
        foreach (var (i, heading) in sheet.Table.Headings.Index())
        {
            var longest = rows.Take(500)
                .Select(row => i < row.Length && row[i] is string text ? text.Length : 12)
                .Append(heading.Name.Length)
                .Max();
            layout.Column(i + 1).Width = Math.Clamp(longest + 3, 14, WidestColumn);
            layout.Column(i + 1).DefaultStyle = sheet.TextColumns.Contains(i)
                ? new Style { Format = NumberFormat.Custom("@") }
                : null;
        }

        return layout;
    }

    private static void Add(Spreadsheet book, Hint hint)
    {
        if (hint.Note is not null)
        {
            book.AddNote(hint.Cells, hint.Note);
            return;
        }

        var list = hint.Choices is not null
            ? DataValidation.ListValues(hint.Choices)
            : DataValidation.ListValuesFromCells(hint.NamesIn!, "$A$2:$A$2000");
        list.ErrorType = ValidationErrorType.Warning;
        book.AddDataValidation(hint.Cells, list);
    }

    private sealed class Styles(Spreadsheet book)
    {
        private readonly Dictionary<string, StyleId> formats = [];
        private readonly StyleId wrapped = book.AddStyle(new Style { Alignment = { WrapText = true } });

        public StyleId Header { get; } =
            book.AddStyle(
                new Style
                {
                    Font = { Bold = true, Color = Color.White },
                    Fill = { Color = Color.FromArgb(0x1B, 0x3A, 0x57) },
                }
            );

        public SheetCell Cell(object? value, Shown shown, bool isText) =>
            value switch
            {
                null or double.NaN => new SheetCell((string?)null, isText ? Format("@") : null),
                string text when isText => new SheetCell(Storable(text), Format("@")),
                string text => new SheetCell(Storable(text), text.Length > WidestColumn ? wrapped : null),
                DateOnly date => new SheetCell(date.ToDateTime(TimeOnly.MinValue), Format("yyyy\\-mm\\-dd")),
                Percent percent => new SheetCell(percent.Share, Format("0.0%")),
                LiveSum sum => new SheetCell(
                    new Formula($"SUM({sum.Cells})"),
                    sum.Value,
                    NumberStyle(sum.Value, shown)
                ),
                _ => new SheetCell(Convert.ToDouble(value, CultureInfo.InvariantCulture), NumberStyle(value, shown)),
            };

        private static bool IsFractionBelow(object value, double limit) =>
            value is double number && Math.Abs(number) < limit && !double.IsInteger(number);

        private StyleId? NumberStyle(object value, Shown shown) =>
            shown switch
            {
                Shown.Count when IsFractionBelow(value, 10) => Format("0.0"),
                Shown.Money when IsFractionBelow(value, 100) => Format("0.00"),
                Shown.Count or Shown.Money => Format("#,##0"),
                Shown.Decimal => Format("#,##0.0"),
                Shown.Hundredths => Format("#,##0.00"),
                Shown.Percent or Shown.Share => Format("0.0%"),
                _ => null,
            };

        private static string Storable(string text) =>
            Xlsx.EscapedText.Encode(text.Length > LongestText ? text[..LongestText] : text);

        private StyleId Format(string code) =>
            formats.GetOrAdd(code, _ => book.AddStyle(new Style { Format = NumberFormat.Custom(code) }));
    }
}
