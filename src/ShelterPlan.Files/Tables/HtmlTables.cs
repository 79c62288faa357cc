using System.Text;
using AngleSharp.Html;
using AngleSharp.Html.Parser;
using AngleSharp.Html.Parser.Tokens;
using AngleSharp.Text;
using ShelterPlan.Core.Cases;

namespace ShelterPlan.Files.Tables;

/// <summary>
/// Reads the tables of a web page as one sheet, one under another, as Excel does when it opens the page.
/// </summary>
internal sealed class HtmlTables
{
    // The HTML standard's limit.
    private const int MostColumns = 1000;

    private readonly Stack<OpenTable> tables = new([new OpenTable()]);

    /// <summary>Takes the page's tokens as they come, since a tree of a long report would need gigabytes.</summary>
    public static Grid Read(string label, Func<Stream> open)
    {
        using var text = TextFile.Open(label, open);
        using var tokens = new HtmlTokenizer(new TextSource(text.ReadToEnd()), HtmlEntityProvider.Resolver);
        var page = new HtmlTables();
        var isCode = false;
        for (var token = tokens.Get(); token.Type != HtmlTokenType.EndOfFile; token = tokens.Get())
        {
            if (token is HtmlTagToken { Name: "script" or "style" })
            {
                isCode = token.Type == HtmlTokenType.StartTag;
            }
            else if (!isCode)
            {
                page.Take(token);
            }
        }

        // A page that was cut short would otherwise pass for a shorter list.
        if (page.tables.Count > 1)
        {
            throw new InvalidDataException();
        }

        var grid = page.tables.Peek().Grid;
        if (grid.Rows.Count == 0)
        {
            throw new CaseException(
                label,
                "This is a web page or an XML file with no table that can be read, whatever its name says.",
                "Download it again, or open it in Excel and save it as .xlsx."
            );
        }

        return grid;
    }

    private void Take(HtmlToken token)
    {
        var table = tables.Peek();
        var isStart = token.Type == HtmlTokenType.StartTag;
        switch (token)
        {
            case { Type: HtmlTokenType.Character }:
                table.Text?.Append(token.Data);
                break;
            case HtmlTagToken { Name: "table" } when isStart:
                tables.Push(new OpenTable());
                break;
            case HtmlTagToken { Name: "table" } when tables.Count > 1:
                tables.Pop().EndRow();
                tables.Peek().AddInner(table.Grid);
                break;
            case HtmlTagToken { Name: "tr" }:
                table.EndRow();
                break;
            case HtmlTagToken { Name: "td" or "th" } cell when isStart:
                table.StartCell(Span(cell, "colspan"), Span(cell, "rowspan"));
                break;
            case HtmlTagToken { Name: "td" or "th" }:
                table.EndCell();
                break;
            case HtmlTagToken { Name: "br" or "p" or "div" }:
                table.Text?.Append(' ');
                break;
        }
    }

    private static int Span(HtmlTagToken cell, string attribute) =>
        int.TryParse(cell.GetAttribute(attribute), CultureInfo.InvariantCulture, out var span)
            ? Math.Clamp(span, 1, MostColumns)
            : 1;

    private sealed class OpenTable
    {
        private readonly List<Cell> row = [];
        private readonly List<Merge> fromAbove = [];
        private Merge? cell;

        public Grid Grid { get; } = new();

        /// <summary>Null between cells.</summary>
        public StringBuilder? Text { get; private set; }

        public void StartCell(int columns, int rows)
        {
            EndCell();
            while (fromAbove.Exists(merge => merge.Covers(row.Count)))
            {
                row.Add(Cell.Empty);
            }

            var number = Grid.Rows.Count + 1;
            cell = new Merge(number, row.Count, number + rows - 1, row.Count + columns - 1);
            Text = new StringBuilder();
        }

        public void EndCell()
        {
            if (cell is null)
            {
                return;
            }

            if (cell.LastColumn >= MostColumns)
            {
                throw new InvalidDataException();
            }

            row.Add(Cell.OfField(Text!.ToString()));
            row.AddRange(Enumerable.Repeat(Cell.Empty, cell.LastColumn - cell.FirstColumn));
            if (cell.LastRow > cell.FirstRow || cell.LastColumn > cell.FirstColumn)
            {
                Grid.Merges.Add(cell);
                fromAbove.Add(cell);
            }

            cell = null;
            Text = null;
        }

        public void EndRow()
        {
            EndCell();
            if (row.Count > 0)
            {
                Grid.Rows.Add([.. row]);
                row.Clear();
                fromAbove.RemoveAll(merge => merge.LastRow <= Grid.Rows.Count);
            }
        }

        /// <summary>
        /// Reports lay out their pages with tables in tables. One of a single cell is only that cell's text.
        /// </summary>
        public void AddInner(Grid inner)
        {
            if (Text is not null && inner.Rows is [[var only]])
            {
                Text.Append(only.Text);
                return;
            }

            EndRow();
            var above = Grid.Rows.Count;
            Grid.Rows.AddRange(inner.Rows);
            Grid.Merges.AddRange(
                inner.Merges.Select(merge =>
                    merge with
                    {
                        FirstRow = above + merge.FirstRow,
                        LastRow = Math.Min(above + merge.LastRow, Grid.Rows.Count),
                    }
                )
            );
        }
    }
}
