using ShelterPlan.Core.Cases;

namespace ShelterPlan.Files.Tables;

/// <summary>
/// Looks for the row, and the way of reading a file, that show the most of the expected column names.
/// </summary>
internal sealed class HeaderSearch
{
    private const int RowsAboveHeader = 50;

    private readonly HashSet<string> keys;
    private readonly int enough;
    private int mostNames;

    /// <summary>
    /// It stops at the first row that has <paramref name="enough"/> of the names, which are given as keys.
    /// </summary>
    public HeaderSearch(RawTable raw, HashSet<string> keys, int enough)
    {
        this.keys = keys;
        this.enough = enough;
        foreach (var reading in raw.Readings.TakeWhile(_ => mostNames < enough))
        {
            try
            {
                Try(reading);
            }
            catch (CaseException e)
            {
                // Under the wrong separator, good quotes can look stray.
                FirstFault ??= e.Problems[0];
            }
        }
    }

    /// <summary>Null if no row has any of the names.</summary>
    public Func<RowCursor>? Reading { get; private set; }

    public int Row { get; private set; }

    public bool HasEnough => mostNames >= enough;

    public bool HasCells { get; private set; }

    public Problem? FirstFault { get; private set; }

    private static bool IsContent(string cell) =>
        cell.Any(char.IsLetterOrDigit) && !cell.StartsWith("sep=", StringComparison.OrdinalIgnoreCase);

    private void Try(Func<RowCursor> reading)
    {
        using var rows = reading();
        var seen = 0;
        while (seen < RowsAboveHeader && mostNames < enough && rows.Next())
        {
            var cells = rows.Texts().Where(cell => cell.Length > 0).ToList();
            seen += Math.Sign(cells.Count);
            HasCells |= cells.Exists(IsContent);

            // A lone cell is more likely a title than a header.
            var names = cells.Select(Names.Key).Distinct().Count(keys.Contains);
            if (names > mostNames && (cells.Count > 1 || enough == 1))
            {
                mostNames = names;
                Reading = reading;
                Row = rows.Number;
            }
        }
    }
}
