using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Schema;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files.Reading;

/// <summary>Matches a header to a table's columns. No column is passed over in silence, except notes.</summary>
internal static class HeaderCheck
{
    public static bool IsNotes(string name) =>
        Names.Key(name).TrimEnd('s')
            is "note"
                or "comment"
                or "remark"
                or "description"
                or "readme"
                or "about"
                or "instruction"
                or "starthere";

    /// <summary>Fills in the positions. False when a column that must be there is not.</summary>
    public static bool Match(
        TableReader reader,
        IReadOnlyList<Column> columns,
        ReadContext context,
        TablePlaces places,
        bool othersAllowed = false
    )
    {
        var missing = columns.Where(c => reader.Find(c.Name) < 0).ToList();
        var whole = missing.TrueForAll(c => c.Presence == Presence.Optional);
        foreach (var (i, name) in reader.Header.Index().Where(h => h.Item.Length > 0))
        {
            Problem At(string message, string remedy) => reader.At(i, message, remedy, reader.HeaderRow);

            var known = columns.FirstOrDefault(c => Names.Key(c.Name) == Names.Key(name));
            if (known is null && (IsNotes(name) || (!othersAllowed && Names.Key(name) is "source" or "sources")))
            {
                continue;
            }

            if (reader.Find(name) != i)
            {
                context.Problems.Add(At("An earlier column has the same name.", "Remove or rename one of them."));
            }
            else if (known is not null)
            {
                places.Positions[known.Name] = i;
            }
            else if (Names.Closest(name, missing.Select(c => c.Name)) is { } close)
            {
                missing.RemoveAll(c => c.Name == close);
                context.Problems.Add(At("The table has no such column.", $"Did you mean \"{close}\"?"));
                whole = false;
            }
            else if (!othersAllowed)
            {
                context.Problems.Add(
                    At(
                        "The table has no such column, so it is not read.",
                        $"Its columns are {string.Join(", ", columns.Select(c => c.Name))} and notes."
                    ) with
                    {
                        IsWarning = true,
                    }
                );
            }
        }

        foreach (var column in missing.Where(c => c.Presence != Presence.Optional))
        {
            context.Problems.Add(
                new Problem(reader.Table, "This column is missing.", $"Add it. {column.Note}")
                {
                    File = reader.Label,
                    Row = reader.HeaderRow,
                    Column = column.Name,
                }
            );
        }

        return whole;
    }
}
