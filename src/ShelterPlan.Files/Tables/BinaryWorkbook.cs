using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;
using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Tables.Xlsx;

namespace ShelterPlan.Files.Tables;

/// <summary>Reads .xls and .xlsb workbooks. A formula is read as its saved result.</summary>
internal static class BinaryWorkbook
{
    private const int BytesPerCell = 16;

    /// <param name="label">Where it is, for messages.</param>
    /// <param name="stream">The file.</param>
    /// <param name="spend">Takes the bytes that each row needs, and throws past the limit.</param>
    public static List<RawTable> Sheets(string label, Stream stream, Action<long> spend)
    {
        // Old workbooks keep their text in Windows code pages.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            stream.Position = 0;
            using var reader = ExcelReaderFactory.CreateReader(stream, new() { LeaveOpen = true });
            var sheets = new List<RawTable>();
            while (sheets.Count < reader.ResultsCount)
            {
                var name = reader.Name ?? "";
                sheets.Add(ReadSheet(reader, spend).AsTable(name, $"{label}, sheet {name}"));
                reader.NextResult();
            }

            return sheets;
        }
        catch (InvalidPasswordException)
        {
            throw new CaseException(label, "The workbook has a password.", "Save it as .xlsx, with no password.");
        }
        catch (Exception e) when (e is not CaseException)
        {
            // The library has no one exception for a damaged file.
            throw new InvalidDataException(null, e);
        }
    }

    private static Grid ReadSheet(IExcelDataReader reader, Action<long> spend)
    {
        var grid = new Grid { IsHidden = reader.VisibleState is "hidden" or "veryhidden" };
        var formats = new Dictionary<int, NumberFormat>();
        while (reader.Read())
        {
            spend(BytesPerCell * (reader.FieldCount + 1L));
            var cells = new Cell[reader.FieldCount];
            for (var column = 0; column < cells.Length; column++)
            {
                cells[column] = CellOf(reader, column, formats);
            }

            grid.Rows.Add(cells);
            if (reader.RowHeight == 0)
            {
                grid.HiddenRows.Add(grid.Rows.Count);
            }
        }

        foreach (var block in reader.MergeCells ?? [])
        {
            grid.Merges.Add(new Merge(block.FromRow + 1, block.FromColumn, block.ToRow + 1, block.ToColumn));
        }

        return grid;
    }

    private static Cell CellOf(IExcelDataReader reader, int column, Dictionary<int, NumberFormat> formats)
    {
        NumberFormat Format() =>
            Core.Dictionaries.GetOrAdd(formats, reader.GetNumberFormatIndex(column), _ =>
                NumberFormat.Of(reader.GetNumberFormatString(column) ?? "0")
            );

        return reader.GetValue(column) switch
        {
            null when reader.GetCellError(column) is not null => new Cell("#VALUE!", CellContent.Error),
            null => Cell.Empty,
            bool answer => new Cell(answer ? "yes" : "no"),
            int number => Format().Show(number, countsFrom1904: false),
            double number => Format().Show(number, countsFrom1904: false),
            TimeSpan time => NumberFormat.ShowTime(time.TotalDays),
            DateTime time when Format().Meaning == Meaning.Time => NumberFormat.ShowTime(time.TimeOfDay.TotalDays),
            DateTime date => NumberFormat.ShowDate(date.ToOADate(), countsFrom1904: false),
            var text => Cell.OfText(text.ToString() ?? ""),
        };
    }
}
