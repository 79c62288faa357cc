using ShelterPlan.Core.Cases;

namespace ShelterPlan.Files.Imports.Updates;

/// <summary>One difference between a case and its update.</summary>
/// <param name="Part">Where it is.</param>
/// <param name="Column">Empty for the whole part.</param>
/// <param name="Before">What the case has. Empty for nothing.</param>
/// <param name="Newer">What the newer records give.</param>
/// <param name="IsKept">Whether the case's own stays, because the user typed it.</param>
internal sealed record CaseChange(PartName Part, string Column, string Before, string Newer, bool IsKept);

/// <summary>
/// A three-way merge of a case with a newer import. Whatever is still as the earlier import wrote it takes the newer
/// value, and whatever the user has changed, added or deleted stays so.
/// </summary>
/// <param name="refit">The tables and settings that take the newer values all the same.</param>
internal sealed class PartMerge(IReadOnlyCollection<string> refit)
{
    /// <summary>The table of stays. In <c>refit</c> it also stands for every setting of a stay.</summary>
    public const string Stays = "stays";

    // These and the table of stays are fitted together. Part of one fit with part of another would be neither.
    private static readonly string[] OfStay =
    [
        "stay_distribution",
        "stay_mean",
        "stay_sd",
        "stay_scale",
        "leave_early",
        "quick_exit_share",
        "quick_exit_mean",
        "quick_exit_sd",
        "early_exit_fraction",
    ];

    public List<CaseChange> Changes { get; } = [];

    /// <summary>Whether the stays are those of the case, because the user changed something of them.</summary>
    public bool KeepsStays { get; private set; }

    /// <summary>The shelters that the newer records do not have. Nothing of theirs changes.</summary>
    public required HashSet<string> Unrecorded { get; init; }

    /// <param name="earlier">The case's parts.</param>
    /// <param name="written">What its import wrote.</param>
    /// <param name="newer">What the newer import wrote.</param>
    public List<CasePart> Of(List<CasePart> earlier, IEnumerable<CasePart> written, List<CasePart> newer)
    {
        static Dictionary<string, CasePart> ByKey(IEnumerable<CasePart> parts) =>
            parts.DistinctBy(part => part.Name.Key).ToDictionary(part => part.Name.Key);

        var own = ByKey(earlier);
        var first = ByKey(written);
        var latest = ByKey(newer);
        KeepsStays =
            !refit.Any(name => name is Stays or "population" || OfStay.Contains(name))
            && earlier.Exists(part => HasTypedStay(part, first.GetValueOrDefault(part.Name.Key)));

        // A first page has room for only the first assumptions, and an import puts the weightiest there.
        var inOrder = newer.Where(part => part.Name.Table == "assumptions").Concat(earlier).Concat(newer);
        var keys = inOrder.Select(part => part.Name.Key).Distinct();
        return
        [
            .. keys.Select(key =>
                    Of(own.GetValueOrDefault(key), first.GetValueOrDefault(key), latest.GetValueOrDefault(key))
                )
                .OfType<CasePart>(),
        ];
    }

    private static string Summary(CasePart? part)
    {
        if (part is null)
        {
            return "";
        }

        if (!part.IsSet)
        {
            return part.AsOrigin().Written;
        }

        return part.Rows.Count == 1 ? "1 row" : $"{part.Rows.Count} rows";
    }

    private static bool AreSame(CasePart? first, CasePart? second) =>
        first is null || second is null
            ? first == second
            : first
                .Cells.Keys.Union(second.Cells.Keys)
                .All(column => CasePart.AreSame(first.Cell(column), second.Cell(column)));

    private static bool HasTypedStay(CasePart own, CasePart? written) =>
        own.Name.Table == Stays
            ? !AreSame(own, written)
            : written is not null && OfStay.Any(column => !CasePart.AreSame(own.Cell(column), written.Cell(column)));

    private CasePart? Of(CasePart? own, CasePart? written, CasePart? newer)
    {
        var name = (own ?? newer)!.Name;
        if (name.Table == Stays && KeepsStays)
        {
            return own;
        }

        var isOfShelter =
            name.Table is "organizations" or "services" or "offers" || Unrecorded.Contains(name.Organization);
        if (newer is null && (written is null || isOfShelter))
        {
            return own;
        }

        if (own is { IsSet: false } && newer is not null)
        {
            return ByCell(own, written, newer);
        }

        // A pattern that the import no longer writes may still have cells of the user's.
        if (own is { Name.Table: "patterns" })
        {
            return ByCell(own, written, own.With([])) is { Cells.Count: > 0 } left ? left : null;
        }

        var isKept = name.Table != Stays && !AreSame(own, written) && !refit.Contains(name.Table);
        if (!AreSame(own, newer) && !(isKept && AreSame(written, newer)))
        {
            Changes.Add(new CaseChange(name, "", Summary(own), Summary(newer), isKept));
        }

        return isKept ? own : newer;
    }

    private CasePart ByCell(CasePart own, CasePart? written, CasePart newer)
    {
        bool IsTyped(string column) => !CasePart.AreSame(own.Cell(column), written?.Cell(column) ?? "");

        var cells = new Dictionary<string, string>();
        foreach (var column in own.Cells.Keys.Union(newer.Cells.Keys))
        {
            if (OfStay.Contains(column) && written is not null)
            {
                cells[column] = (KeepsStays ? own : newer).Cell(column);
                continue;
            }

            // A count of arrivals means something only with its days.
            var setting = column == "arrivals_days" ? "arrivals" : column;
            var isTyped = setting == "arrivals" ? IsTyped("arrivals") || IsTyped("arrivals_days") : IsTyped(column);
            var isKept = isTyped && !refit.Contains(own.Name.Table) && !refit.Contains(setting);

            // The newer records may already show the growth that was typed.
            var isNews =
                !isKept || column == "growth" || !CasePart.AreSame(newer.Cell(column), written?.Cell(column) ?? "");
            if (isNews && !CasePart.AreSame(own.Cell(column), newer.Cell(column)))
            {
                Changes.Add(new CaseChange(own.Name, column, own.Cell(column), newer.Cell(column), isKept));
            }

            cells[column] = isKept ? own.Cell(column) : newer.Cell(column);
        }

        return own.With(cells);
    }
}
