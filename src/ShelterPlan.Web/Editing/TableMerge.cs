using ShelterPlan.Core.Cases;
using ShelterPlan.Files;
using ShelterPlan.Files.Schema;

namespace ShelterPlan.Web.Editing;

/// <summary>Something that two tabs changed in different ways.</summary>
/// <param name="Row">Its position on the page that is saving. Null if that page removed it.</param>
/// <param name="Column">Null if the clash is over a whole row.</param>
/// <param name="Theirs">What the other tab saved in the cell.</param>
/// <param name="Text">What the user is told.</param>
internal sealed record Clash(int? Row, string? Column, string? Theirs, string Text);

/// <summary>
/// A three-way merge of an edit with what another tab has saved since its page was opened. Where both changed one cell,
/// the edit's value stands, and the clash is noted.
/// </summary>
internal sealed class TableMerge
{
    private readonly TypedTable opened;
    private readonly TypedTable theirs;
    private readonly TypedTable mine;
    private readonly List<string> header;
    private readonly List<List<string?>> rows = [];
    private readonly List<int> oldRows = [];

    /// <param name="opened">The table as the page had it.</param>
    /// <param name="theirs">The table as it is saved now.</param>
    /// <param name="edit">The whole table as the page left it.</param>
    /// <exception cref="RequestException">A column was renamed or removed, which cannot be merged.</exception>
    public TableMerge(TypedTable opened, TypedTable theirs, TableEdit edit)
    {
        edit.RequireEvenRows();
        this.opened = opened;
        this.theirs = theirs;
        mine = new TypedTable(
            opened.Name,
            edit.Header.ConvertAll(name => name?.Trim() ?? ""),
            edit.Rows.ConvertAll(row => row.ConvertAll(cell => cell ?? ""))
        );
        var keepsColumns = opened.Header.TrueForAll(name => mine.Header.Contains(name) && theirs.Header.Contains(name));
        if (!keepsColumns || mine.Header.Distinct().Count() < mine.Header.Count)
        {
            throw RequestException.Conflict();
        }

        header = [.. mine.Header.Union(theirs.Header)];
        Merge(Origins(mine, edit.OldRows!), Origins(theirs, known: []));
        Edit = edit with
        {
            Header = [.. header],
            Rows = rows,
            OldRows = oldRows,
            OldColumns = header.ConvertAll(name => theirs.Header.IndexOf(name)),
        };
    }

    /// <summary>The edit as if it had been made to the table that is saved now.</summary>
    public TableEdit Edit { get; }

    public List<Clash> Clashes { get; } = [];

    private static string NameOf(TypedTable table, List<string> row) =>
        string.Join(", ", TableKeys.Of(table.Name).Select(column => table.Cell(row, column)).Where(cell => cell != ""));

    private static string Shown(string cell) => cell.Length == 0 ? "nothing" : $"“{Names.Printable(cell)}”";

    private static Dictionary<string, Queue<int>> ByName(TypedTable table, IEnumerable<int> positions) =>
        positions
            .GroupBy(position => NameOf(table, table.Rows[position]), Names.Comparer)
            .ToDictionary(alike => alike.Key, alike => new Queue<int>(alike), Names.Comparer);

    private static int? Take(Dictionary<string, Queue<int>> byName, string name) =>
        byName.GetValueOrDefault(name)?.TryDequeue(out var position) == true ? position : null;

    /// <summary>For each row, the one that it was when the page was opened. Null for a new one.</summary>
    /// <param name="table">Either side.</param>
    /// <param name="known">Those that the page itself has kept track of, with -1 for the others.</param>
    private int?[] Origins(TypedTable table, List<int> known)
    {
        var origins = new int?[table.Rows.Count];
        foreach (var (position, was) in known.Take(origins.Length).Index())
        {
            origins[position] = was >= 0 && was < opened.Rows.Count ? was : null;
        }

        var unclaimed = Enumerable.Range(0, opened.Rows.Count).Except(origins.OfType<int>()).ToHashSet();
        var byName = ByName(opened, unclaimed.Order());
        for (var position = 0; position < origins.Length; position++)
        {
            origins[position] ??= Take(byName, NameOf(table, table.Rows[position]));
        }

        // A row of the other tab that has a new name in an old row's place is that row, renamed.
        unclaimed.ExceptWith(origins.OfType<int>());
        foreach (var position in unclaimed.Where(one => known.Count == 0 && opened.Rows.Count == origins.Length))
        {
            origins[position] ??= position;
        }

        return origins;
    }

    private void Merge(int?[] myOrigins, int?[] theirOrigins)
    {
        var theirRowOf = theirOrigins
            .Index()
            .Where(one => one.Item is not null)
            .ToDictionary(one => one.Item!.Value, one => one.Index);
        var theyAdded = ByName(
            theirs,
            Enumerable.Range(0, theirs.Rows.Count).Where(position => theirOrigins[position] is null)
        );
        foreach (var (position, row) in mine.Rows.Index())
        {
            if (myOrigins[position] is not { } was)
            {
                MergeCells(position, before: [], Take(theyAdded, NameOf(mine, row)));
            }
            else if (theirRowOf.Remove(was, out var theirRow))
            {
                MergeCells(position, opened.Rows[was], theirRow);
            }
            else if (Differs(mine, row, opened.Rows[was]))
            {
                Clashes.Add(new(position, null, null, "You changed this row, and the other tab removed it."));
                MergeCells(position, before: [], theirRow: null);
            }
        }

        // What is left of theirs was removed here, or added there.
        foreach (
            var (was, theirRow) in theirRowOf.Where(pair =>
                Differs(theirs, theirs.Rows[pair.Value], opened.Rows[pair.Key])
            )
        )
        {
            var name = NameOf(theirs, theirs.Rows[theirRow]);
            Clashes.Add(new(null, null, null, $"You removed “{name}”, and the other tab changed it."));
        }

        foreach (var theirRow in theyAdded.Values.SelectMany(alike => alike).Order())
        {
            rows.Add([.. header.Select(column => theirs.Cell(theirs.Rows[theirRow], column))]);
            oldRows.Add(theirRow);
        }
    }

    private bool Differs(TypedTable table, List<string> row, List<string> before) =>
        header.Exists(column => table.Cell(row, column) != opened.Cell(before, column));

    private void MergeCells(int position, List<string> before, int? theirRow)
    {
        var other = theirRow is { } at ? theirs.Rows[at] : [];
        var merged = new List<string?>();
        foreach (var column in header)
        {
            var was = opened.Cell(before, column);
            var my = mine.Cell(mine.Rows[position], column);
            var their = theirs.Cell(other, column);
            var isSameName = TableKeys.Of(opened.Name).Contains(column) && Names.Same(my, their);
            if (my != was && their != was && my != their && !isSameName)
            {
                Clashes.Add(
                    new(
                        position,
                        column,
                        their,
                        $"You typed {Shown(my)} for {column}, and the other tab saved {Shown(their)}."
                    )
                );
            }

            merged.Add(my == was ? their : my);
        }

        rows.Add(merged);
        oldRows.Add(theirRow ?? -1);
    }
}
