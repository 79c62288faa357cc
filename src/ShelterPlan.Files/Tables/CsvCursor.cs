using CsvHelper;
using CsvHelper.Configuration;
using ShelterPlan.Core.Cases;

namespace ShelterPlan.Files.Tables;

/// <summary>The rows of delimited text.</summary>
internal sealed class CsvCursor : RowCursor
{
    private const int LongestField = 1 << 20;

    private readonly string label;
    private readonly CsvParser parser;
    private bool strayQuote;

    private CsvCursor(string label, Func<Stream> open, char separator)
    {
        (this.label, Separator) = (label, separator);
        parser = new CsvParser(TextFile.Open(label, open), new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator.ToString(),
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            MaxFieldSize = LongestField,
            BufferSize = 1 << 14,
            ExceptionMessagesContainRawData = false,
            BadDataFound = _ => strayQuote = true,
        });
    }

    public override char? Separator { get; }

    public override int Count => parser.Count;

    public override Cell this[int column] => column < parser.Count ? Cell.OfField(parser[column]) : Cell.Empty;

    // A "sep=;" line needs no reading of its own: the separator that finds the header wins, and the line is a title.
    public static RawTable Table(string name, string label, Func<Stream> open) =>
        new(name, label, ",;\t|".Select(separator => (Func<RowCursor>)(() => new CsvCursor(label, open, separator))));

    public override bool Next()
    {
        var line = parser.RawRow;
        try
        {
            if (!parser.Read())
            {
                return false;
            }
        }
        catch (MaxFieldSizeException)
        {
            throw Unclosed("A cell is over a million characters long, or a quotation mark is never closed.");
        }

        // A stray quote is harmless inside one line. Across lines it swallows whole rows.
        strayQuote = false;
        if (parser.RawRow > line + 1 && parser.Record is not null && (strayQuote || parser.RawRecord.AsSpan().Count('"') % 2 == 1))
        {
            throw Unclosed("A quotation mark is opened and never closed.");
        }

        Number++;
        return true;
    }

    public override void Dispose() => parser.Dispose();

    private CaseException Unclosed(string message) => new([new Problem(label, message, "Remove the mark, or close it.") { File = label, Row = Number + 1 }]);
}
