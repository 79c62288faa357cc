using ShelterPlan.Core.Cases;

namespace ShelterPlan.Files.Imports.Updates;

/// <summary>What an import wrote in a case, as the case's origin table keeps it.</summary>
internal static class Origin
{
    /// <summary>The cells of a row that records decide, by table. For the population that is all of them.</summary>
    private static readonly Dictionary<string, string[]> FromRecords = new()
    {
        ["offers"] = ["capacity", "in_use", "turnover_nights"],
        ["patterns"] = ["share", "stay_mean", "stay_sd", "stay_scale", "residents"],
    };

    /// <param name="tables">As the import made them.</param>
    /// <param name="noted">What the import notes of itself, by name.</param>
    public static ImmutableArray<OriginRow> Of(CaseTables tables, Dictionary<string, string> noted)
    {
        var attributes = tables.Attributes.Union(tables.Population?.Shares.Select(share => share.Attribute) ?? []);
        var withoutYouth = TypedTables.Of(tables with { Youth = [], Needs = [], Calendar = [] });
        return
        [
            .. noted.Select(item => new OriginRow(new(OriginRow.OfImport, Item: item.Key), item.Value)),
            .. tables.Organizations.Select(one => new OriginRow(
                new(OriginRow.OfName, Organization: one.Name),
                one.Name
            )),
            .. tables.Services.Select(one => new OriginRow(new(OriginRow.OfName, Service: one.Name), one.Name)),
            .. attributes.Select(name => new OriginRow(new(OriginRow.OfName, Attribute: name), name)),
            .. CasePart.All(withoutYouth).Select(part => part.AsOrigin()),
        ];
    }

    /// <summary>
    /// For a case with no origin, what an import is taken to have written: the figures that records decide, and
    /// nothing else. Prices and rules then count as typed.
    /// </summary>
    /// <param name="earlier">The case's parts.</param>
    /// <param name="newer">Those of the newer import.</param>
    public static IEnumerable<CasePart> Presumed(List<CasePart> earlier, List<CasePart> newer)
    {
        var byKey = newer.ToDictionary(part => part.Name.Key);
        var own = earlier.Select(part => part.Name.Key).ToHashSet();
        var shelters = earlier.Select(part => part.Name.Organization).ToHashSet(Names.Comparer);
        var notes = newer.Where(part => part.Name.Table == "assumptions").Select(WithoutFigures).ToHashSet();
        foreach (var part in earlier)
        {
            if (Presumed(part, byKey.GetValueOrDefault(part.Name.Key), notes) is { } written)
            {
                yield return written;
            }
        }

        // A known shelter's lack of a rule is the user's choice too.
        foreach (
            var part in newer.Where(part =>
                part.Name.Table == "eligibility"
                && !own.Contains(part.Name.Key)
                && shelters.Contains(part.Name.Organization)
            )
        )
        {
            yield return part;
        }
    }

    private static CasePart? Presumed(CasePart part, CasePart? newer, HashSet<string> newerNotes)
    {
        switch (part.Name.Table)
        {
            case "population":
                return part.With("backlog_days", "");
            case "attributes" or "demand":
                return newer is null ? null : part;
            case "assumptions":
                var isOfDemand =
                    part.Rows[0]["figure"]
                    is "floor"
                        or "unserved"
                        or "estimated"
                        or "mismatch"
                        or "year_to_year"
                        or "fullest_night"
                        or "low_inventory";
                return isOfDemand || newerNotes.Contains(WithoutFigures(part)) ? part : null;
            case var _ when part.IsSet:
                return part;
        }

        if (newer is null)
        {
            return null;
        }

        var cells = new Dictionary<string, string>(newer.Cells);
        foreach (var column in FromRecords.GetValueOrDefault(part.Name.Table, []))
        {
            cells[column] = part.Cell(column);
        }

        return newer.With(cells);
    }

    private static string WithoutFigures(CasePart note) => string.Concat(note.Rows[0]["text"].Where(char.IsLetter));
}
