using ShelterPlan.Core.Cases;
using ShelterPlan.Files;
using ShelterPlan.Files.Reading;
using ShelterPlan.Files.Schema;
using ShelterPlan.Web.Storage;

namespace ShelterPlan.Web.Editing;

/// <summary>Finds the shelters, services, attributes and scenarios that an edit renames or deletes.</summary>
internal static class NameChanges
{
    /// <param name="before">The case.</param>
    /// <param name="edited">One of its tables as it is to be.</param>
    /// <param name="edit">Says which old row and column each new one was.</param>
    public static List<NameChange> Of(SavedCase before, TypedTable edited, TableEdit edit)
    {
        var old = before.Table(edited.Name);
        List<NameChange> InRows(Named what, string column)
        {
            var at = edit.Header.IndexOf(column);
            var pairs = edit.Rows.Zip(edit.OldRows ?? [], (row, was) =>
                new Pair(
                    old.Cell(old.Rows.ElementAtOrDefault(was) ?? [], column),
                    row.ElementAtOrDefault(at)?.Trim() ?? ""
                )
            );
            var found = Between(what, old.Column(column), edited.Column(column), pairs);
            return edit.IsNoRename ? found : WithGuesses(found, old.Column(column), edited.Column(column));
        }

        // An option that loses its price, or is pointed at another scenario, leaves the scenarios as they are.
        bool RenamesScenario(NameChange change) =>
            change.New is not null
            && !before.Table("scenarios").Column("scenario").Contains(change.New, Names.Comparer);

        var changes = edited.Name switch
        {
            "scenarios" => InRows(Named.Scenario, "scenario"),
            "options" => InRows(Named.Scenario, "option").FindAll(RenamesScenario),
            "organizations" => InRows(Named.Organization, "organization"),
            "services" => InRows(Named.Service, "service"),

            // A role that is deleted must not take its services along.
            "roles" => InRows(Named.Role, "role").FindAll(change => change.New is not null),
            "attributes" => [.. InRows(Named.Attribute, "attribute"), .. Values(old, edited, edit)],
            "youth" => Between(
                Named.Attribute,
                AttributesOf(old),
                AttributesOf(edited),
                edit.Header.Zip(edit.OldColumns ?? [], (name, was) =>
                    new Pair(old.Header.ElementAtOrDefault(was) ?? "", name?.Trim() ?? "")
                )
            ),
            _ => [],
        };

        // Listed and drawn youth share their attributes, so one that either still has is not deleted.
        var after = before.With(edited);
        var left = AttributesOf(after.Table("youth"))
            .Concat(after.Table("attributes").Column("attribute"))
            .Select(Names.Key)
            .ToHashSet();
        return changes.FindAll(change =>
            change is not { What: Named.Attribute, New: null } || !left.Contains(Names.Key(change.Old))
        );
    }

    /// <summary>
    /// A value that is deleted is left in the rules, where it does no harm. So is a range, which is no name.
    /// </summary>
    private static IEnumerable<NameChange> Values(TypedTable old, TypedTable edited, TableEdit edit)
    {
        string Now(List<string?> row, string column) =>
            row.ElementAtOrDefault(edit.Header.IndexOf(column))?.Trim() ?? "";
        IEnumerable<string> ValuesOf(TypedTable table, string attribute) =>
            table
                .Rows.Where(row => Names.Same(table.Cell(row, "attribute"), attribute))
                .Select(row => table.Cell(row, "value"));

        var rows = edit.Rows.Zip(edit.OldRows ?? []).Where(row => row.Second >= 0 && row.Second < old.Rows.Count);
        foreach (
            var same in rows.GroupBy(row => new Pair(
                old.Cell(old.Rows[row.Second], "attribute"),
                Now(row.First, "attribute")
            ))
        )
        {
            var pairs = same.Select(row => new Pair(old.Cell(old.Rows[row.Second], "value"), Now(row.First, "value")));
            foreach (
                var change in Between(Named.Value, ValuesOf(old, same.Key.Was), ValuesOf(edited, same.Key.Now), pairs)
            )
            {
                if (change.New is not null && ValueSet.NumbersOf(change.Old) is null)
                {
                    yield return change with
                    {
                        Of = same.Key.Now,
                    };
                }
            }
        }
    }

    private static IEnumerable<string> AttributesOf(TypedTable youth) =>
        youth
            .Header.Except(CaseSchema.Find("youth")!.Header.Select(column => column.Name))
            .Where(name => !HeaderCheck.IsNotes(name));

    public static List<NameChange> Between(
        Named what,
        IEnumerable<string> before,
        IEnumerable<string> after,
        IEnumerable<Pair> pairs
    )
    {
        var old = before.Where(name => name.Length > 0).ToHashSet(Names.Comparer);
        var successors = pairs
            .Where(pair => pair.Now.Length > 0 && !old.Contains(pair.Now))
            .ToLookup(pair => pair.Was, pair => pair.Now, Names.Comparer);
        return
        [
            .. old.Except(after, Names.Comparer)
                .Select(name => new NameChange(what, name, successors[name].FirstOrDefault())),
        ];
    }

    /// <summary>
    /// Where rows were reordered or pasted anew, a name that is gone may be one that is new. Each is given the most
    /// like.
    /// </summary>
    public static List<NameChange> WithGuesses(
        List<NameChange> changes,
        IEnumerable<string> before,
        IEnumerable<string> after
    )
    {
        static int SharedWords(string one, string other) =>
            one.Split(' ').Intersect(other.Split(' '), Names.Comparer).Count();

        var unclaimed = after
            .Where(name => name.Length > 0)
            .Except(before.Concat(changes.Select(change => change.New).OfType<string>()), Names.Comparer)
            .ToList();
        var guessed = new List<NameChange>();
        foreach (var change in changes)
        {
            if (change.New is not null || unclaimed.Count == 0)
            {
                guessed.Add(change);
                continue;
            }

            var likeliest = Names.Closest(change.Old, unclaimed)
                ?? unclaimed.MaxBy(name => SharedWords(change.Old, name))!;
            unclaimed.Remove(likeliest);
            guessed.Add(change with { New = likeliest, IsGuess = true });
        }

        return guessed;
    }

    public sealed record Pair(string Was, string Now);
}
