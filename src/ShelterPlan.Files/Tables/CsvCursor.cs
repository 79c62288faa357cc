using System.Text.RegularExpressions;
using ShelterPlan.Core.Cases;
using Sylvan.Data.Csv;

namespace ShelterPlan.Files.Tables;

/// <summary>The rows of delimited text.</summary>
internal sealed class CsvCursor(string label, Func<Stream> open, char separator) : RowCursor
{
    private const int LongestRow = 1 << 20;

    private readonly StreamReader text = TextFile.Open(label, open);
    private CsvDataReader? reader;

    public override char? Separator => separator;

    public override int Count => reader!.RowFieldCount;

    public override Cell this[int column] => column < Count ? Cell.OfField(reader!.GetString(column)) : Cell.Empty;

    // A "sep=;" line needs no reading of its own: the separator that finds the header wins, and the line is a title.
    public static RawTable Table(string name, string label, Func<Stream> open) =>
        new(name, label, ",;\t|".Select(mark => (Func<RowCursor>)(() => new CsvCursor(label, open, mark))));

    public override bool Next()
    {
        try
        {
            reader ??= CsvDataReader.Create(
                text,
                new CsvDataReaderOptions
                {
                    HasHeaders = false,
                    Delimiter = separator,
                    CsvStyle = CsvStyle.Lax,
                    Comment = HasNoComments ? '\0' : '#',
                    CommentHandler = new Action<string>(NoteComment),
                    MaxBufferSize = LongestRow,
                }
            );
            if (!reader.Read())
            {
                return false;
            }
        }
        catch (CsvRecordTooLargeException)
        {
            throw Unclosed("A row is over a million characters long, or a quotation mark is never closed.");
        }

        // A stray quote is harmless inside one line. Across lines it swallows whole rows.
        var row = reader.GetRawRecordSpan().TrimEnd("\r\n");
        if (row.ContainsAny('\r', '\n') && !IsWellQuoted(row))
        {
            throw Unclosed("A quotation mark is opened and never closed.");
        }

        Number++;
        return true;
    }

    public override void Dispose() => text.Dispose();

    private void NoteComment(string comment) => HasSkippedCells |= comment.Contains(separator);

    private bool IsWellQuoted(ReadOnlySpan<char> row)
    {
        var mark = Regex.Escape(separator.ToString());
        var field = $"(?:\"(?:[^\"]|\"\")*\" *|(?:[^\"{mark}][^{mark}]*)?)";
        return Regex.IsMatch(row, $@"\A{field}(?:{mark}{field})*\z", RegexOptions.NonBacktracking);
    }

    private CaseException Unclosed(string message) =>
        new([new Problem(label, message, "Remove the mark, or close it.") { File = label, Row = Number + 1 }]);
}
