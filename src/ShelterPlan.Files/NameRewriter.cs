using ShelterPlan.Core.Cases;

namespace ShelterPlan.Files;

internal enum Named
{
    Organization,
    Service,
    Attribute,
    Value,
    Scenario,
    Role,
}

/// <summary>A name that is taken away. <c>New</c> is null if the thing is deleted.</summary>
internal sealed record NameChange(Named What, string Old, string? New)
{
    /// <summary>For a value, its attribute.</summary>
    public string? Of { get; init; }

    /// <summary>Whether it is taken for a rename only because one name is gone and another is new.</summary>
    public bool IsGuess { get; init; }
}

/// <summary>A table after a change of name, with how many of its rows that changed and removed.</summary>
internal sealed record RewrittenTable(TypedTable Table, int Changed, int Removed);

/// <summary>Renames or deletes a thing wherever a typed table names it.</summary>
/// <param name="services">Those of the case before the change.</param>
/// <param name="organizations">The same.</param>
internal sealed class NameRewriter(TypedTable services, TypedTable organizations)
{
    public RewrittenTable Apply(TypedTable table, NameChange change)
    {
        if (
            table.Name == "youth"
            && change is { What: Named.Attribute, New: { } name }
            && table.Header.Exists(one => IsOld(one, change))
        )
        {
            return new RewrittenTable(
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

        return new RewrittenTable(table with { Rows = rows }, changed, table.Rows.Count - rows.Count);
    }

    private string[] NamingColumns(TypedTable table, NameChange change) =>
        change.What switch
        {
            // Its further columns are attributes, whatever they are called.
            _ when table.Name == "youth" => [],

            // An update must know that the import wrote what was deleted, or it would bring that back.
            _ when table.Name == "origin" && change.New is null => [],
            Named.Value => [],
            Named.Organization => ["organization"],
            Named.Scenario => ["scenario", "option"],
            Named.Role => ["role"],
            Named.Attribute => ["attribute", "given_attribute"],
            _ when table.Name == "demand" && WasItsOwnCategory(change) => ["category"],
            _ => ["service", "from", "to"],
        };

    /// <summary>A service with no category is one by itself, under its own name.</summary>
    private bool WasItsOwnCategory(NameChange change) =>
        !services.Column("category").Any(category => Names.Same(category, change.Old));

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
        return organizations.Rows.Exists(row =>
            Names.Same(organizations.Cell(row, "organization"), organization)
            && Names.Key(organizations.Cell(row, "kind")) == "provider"
        );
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
}
