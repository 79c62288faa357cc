using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files.Imports.Records;

/// <summary>One of a table's first rows.</summary>
/// <param name="Number">As a spreadsheet numbers it.</param>
/// <param name="Texts">Its cells, where each of a merged block has the block's value.</param>
/// <param name="Merges">The block of each cell, if it is merged.</param>
internal sealed record TopRow(int Number, string[] Texts, Merge?[] Merges)
{
    public static TopRow Of(RowCursor rows) =>
        new(rows.Number, rows.Texts(), [.. Enumerable.Range(0, rows.Count).Select(rows.MergeAt)]);

    /// <summary>Empty where the cell is merged with the one on its left.</summary>
    public string Own(int column) =>
        column >= Texts.Length || Merges[column]?.FirstColumn < column ? "" : Texts[column];
}

/// <summary>The one or more rows that head a table of records, and the heading that they give each column.</summary>
internal sealed class HeadingRows
{
    // Words that say too little to head a column by themselves.
    private const string Subheadings =
        "date time day hour in out id name number count total occupied used vacant capacity beds";

    private readonly List<TopRow> rows;

    /// <param name="top">The table's first rows.</param>
    /// <param name="best">The one that is most like a row of headings.</param>
    public HeadingRows(List<TopRow> top, TopRow best)
    {
        var above = top.Find(row => row.Number == best.Number - 1);
        var below = top.Find(row => row.Number == best.Number + 1);
        var lastRow = best.Merges.Max(merge => merge?.LastRow) ?? best.Number;
        if (
            below is not null
            && Repeated(below).Count > 0
            && below.Texts.All(text => !text.Any(char.IsDigit) || best.Texts.Contains(text))
        )
        {
            lastRow = Math.Max(lastRow, below.Number);
        }

        rows = top.FindAll(row => row.Number >= best.Number && row.Number <= lastRow);
        if (rows.Count == 1 && above is not null && Repeated(best).Count > 0 && above.Texts.Distinct().Count() > 2)
        {
            rows.Insert(0, above);
        }

        Above = top.FindAll(row => row.Number < rows[0].Number);
        var repeated = Repeated(rows[^1]);
        Headings =
        [
            .. Enumerable.Range(0, rows.Max(row => row.Texts.Length)).Select(column => HeadingOf(column, repeated)),
        ];
    }

    /// <summary>Empty for a column that has none.</summary>
    public string[] Headings { get; }

    /// <summary>The titles.</summary>
    public List<TopRow> Above { get; }

    public int LastRow => rows[^1].Number;

    /// <summary>Whether a later row is one of these again, as on each page of a printed report.</summary>
    public bool IsRepeatedBy(TableReader row)
    {
        foreach (var own in rows)
        {
            var same = 0;
            while (same < own.Texts.Length && Names.Same(own.Texts[same], row[same].Text))
            {
                same++;
            }

            if (same == own.Texts.Length && same > 0 && !row.IsMisaligned)
            {
                return true;
            }
        }

        return false;
    }

    private static HashSet<string> Repeated(TopRow row) =>
        [
            .. Enumerable
                .Range(0, row.Texts.Length)
                .Select(row.Own)
                .Where(text => new HeadingWords(text).HasOnly(Subheadings))
                .CountBy(Names.Key)
                .Where(text => text.Value > 1)
                .Select(text => text.Key),
        ];

    /// <summary>
    /// The lowest name counts. One that repeats, as Date does under Entry and Exit, takes the one over it too.
    /// </summary>
    private string HeadingOf(int column, HashSet<string> repeated)
    {
        var lowest = rows.FindLast(row => row.Texts.ElementAtOrDefault(column)?.Length > 0)?.Own(column) ?? "";
        if (rows.Count == 1 || !repeated.Contains(Names.Key(lowest)))
        {
            return lowest;
        }

        // Without merges, a name over several columns stands only over the first.
        var over = rows[^2].Texts.Take(column + 1).LastOrDefault(text => text.Length > 0, "");
        return over == lowest ? lowest : $"{over} {lowest}".Trim();
    }
}
