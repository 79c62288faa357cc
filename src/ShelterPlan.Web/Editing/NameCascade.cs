using ShelterPlan.Core.Cases;
using ShelterPlan.Files;
using ShelterPlan.Files.Schema;
using ShelterPlan.Reports;
using ShelterPlan.Web.Pages;
using ShelterPlan.Web.Storage;

namespace ShelterPlan.Web.Editing;

/// <summary>Renames or deletes a thing wherever a case's tables name it, and says what that touches.</summary>
internal sealed class NameCascade
{
    private readonly SavedCase before;
    private readonly List<string> sentences = [];

    public NameCascade(SavedCase before, TypedTable edited, List<NameChange> changes)
    {
        this.before = before;
        After = before.With(edited);
        var scenarios = ScenarioNames();
        changes.ForEach(Carry);

        // A scenario whose last row went with a shelter or a service takes its price along.
        foreach (var gone in scenarios.Except(ScenarioNames(), Names.Comparer))
        {
            Carry(new NameChange(Named.Scenario, gone, New: null));
        }
    }

    public SavedCase After { get; private set; }

    /// <summary>Empty if nothing else is touched.</summary>
    public string Effects => string.Join(' ', sentences);

    /// <summary>What to ask before saving. Null if nothing else is touched.</summary>
    public string? Question
    {
        get
        {
            const int MostTold = 8;
            var more =
                sentences.Count > MostTold
                    ? $"\n{Words.Count(sentences.Count - MostTold, "more name")} would change too."
                    : "";
            return sentences.Count == 0
                ? null
                : $"{string.Join('\n', sentences.Take(MostTold))}{more}\n\nSave all of "
                    + "this? You can go back to the version before it.";
        }
    }

    private static string Tell(NameChange change, List<Touched> touched)
    {
        string Rows(Func<Touched, int> count) =>
            Words.List(
                touched
                    .Where(one => count(one) > 0)
                    .Select(one => $"{Words.Count(count(one), "row")} of “{Page.Label(one.Table.Name)}”")
            );

        var effects = new List<string>();
        if (touched.Exists(one => one.Removed > 0))
        {
            effects.Add($"removes {Rows(one => one.Removed)}");
        }

        if (touched.Exists(one => one.Changed > 0))
        {
            effects.Add($"changes {Rows(one => one.Changed)}");
        }

        var what = change.New is null ? $"Deleting “{change.Old}”" : $"Renaming “{change.Old}” to “{change.New}”";
        return $"{what} also {string.Join(", and ", effects)}.";
    }

    /// <summary>Values stand in lists, each beside the name of its attribute or under it.</summary>
    private static List<string> WithValue(TypedTable table, List<string> row, NameChange change)
    {
        bool IsOwn(string attribute) => Names.Key(attribute) == Names.Key(change.Of!);
        bool HoldsValues(string? column) =>
            column switch
            {
                null => false,
                _ when table.Name == "youth" => IsOwn(column),
                "accepts" or "value" or "set_to" => IsOwn(table.Cell(row, "attribute")),
                "given_value" => IsOwn(table.Cell(row, "given_attribute")),
                _ => false,
            };
        string Renamed(string cell, int column)
        {
            if (!HoldsValues(table.Header.ElementAtOrDefault(column)))
            {
                return cell;
            }

            var values = Names.Split(cell);
            if (!values.Any(value => IsOld(value, change)))
            {
                return cell;
            }

            return string.Join(';', values.Select(value => IsOld(value, change) ? change.New : value));
        }

        List<string> renamed = [.. row.Select(Renamed)];
        return renamed.SequenceEqual(row) ? row : renamed;
    }

    private static bool IsOld(string cell, NameChange change) =>
        change.What == Named.Attribute ? Names.Key(cell) == Names.Key(change.Old) : Names.Same(cell.Trim(), change.Old);

    private List<string> ScenarioNames() =>
        [.. After.Table("scenarios").Column("scenario").Where(name => name.Length > 0)];

    private void Carry(NameChange change)
    {
        var touched = CaseSchema
            .All.Select(schema => Apply(After.Table(schema.Name), change))
            .Where(one => one.Changed + one.Removed > 0)
            .ToList();
        if (touched.Count > 0)
        {
            After = After.With(touched.ConvertAll(one => one.Table));
            sentences.Add(Tell(change, touched));
        }
    }

    private Touched Apply(TypedTable table, NameChange change)
    {
        if (
            table.Name == "youth"
            && change is { What: Named.Attribute, New: { } name }
            && table.Header.Exists(one => IsOld(one, change))
        )
        {
            return new Touched(
                table with
                {
                    Header = table.Header.ConvertAll(one => IsOld(one, change) ? name : one),
                },
                table.Rows.Count,
                0
            );
        }

        int[] naming =
        [
            .. NamingColumns(table, change).Select(column => table.Header.IndexOf(column)).Where(column => column >= 0),
        ];
        var rows = new List<List<string>>();
        var changed = 0;
        foreach (var row in table.Rows)
        {
            if (Rewritten(table, row, naming, change) is { } kept)
            {
                rows.Add(kept);
                changed += kept == row ? 0 : 1;
            }
        }

        return new Touched(table with { Rows = rows }, changed, table.Rows.Count - rows.Count);
    }

    private string[] NamingColumns(TypedTable table, NameChange change) =>
        change.What switch
        {
            // Its further columns are attributes, whatever they are called.
            _ when table.Name == "youth" => [],
            Named.Value => [],
            Named.Organization => ["organization"],
            Named.Scenario => ["scenario", "option"],
            Named.Attribute => ["attribute", "given_attribute"],
            _ when table.Name == "demand" && WasItsOwnCategory(change) => ["category"],
            _ => ["service", "from", "to"],
        };

    /// <summary>A service with no category is one by itself, under its own name.</summary>
    private bool WasItsOwnCategory(NameChange change) =>
        !before.Table("services").Column("category").Any(category => Names.Same(category, change.Old));

    /// <summary>The row itself if it does not name the thing, and null if it goes with it.</summary>
    private List<string>? Rewritten(TypedTable table, List<string> row, int[] naming, NameChange change)
    {
        if (change.What == Named.Value)
        {
            return WithValue(table, row, change);
        }

        var result = row;
        void Set(int column, string text) => result = [.. result.Select((cell, i) => i == column ? text : cell)];

        foreach (var column in naming.Where(column => IsOld(row.ElementAtOrDefault(column) ?? "", change)))
        {
            if (change.New is null)
            {
                return null;
            }

            Set(column, change.New);
        }

        var isScenario = table.Name == "scenarios" && Names.Key(table.Cell(row, "change")) == "opento";
        var list = isScenario ? "set_to" : "open_to";
        var shelters = Names.Split(table.Cell(row, list));
        if (change.What != Named.Organization || table.Name == "youth" || !shelters.Any(one => IsOld(one, change)))
        {
            return result;
        }

        var left = string.Join(';', shelters.Select(one => IsOld(one, change) ? change.New : one).OfType<string>());
        Set(table.Header.IndexOf(list), isScenario && left.Length == 0 ? "none" : left);

        // A provider's offer with no list would be open to everyone.
        return !isScenario && left.Length == 0 && IsProvider(table.Cell(row, "organization")) ? null : result;
    }

    private bool IsProvider(string organization)
    {
        var all = before.Table("organizations");
        return all.Rows.Exists(row =>
            Names.Same(all.Cell(row, "organization"), organization) && Names.Key(all.Cell(row, "kind")) == "provider"
        );
    }

    private sealed record Touched(TypedTable Table, int Changed, int Removed);
}
