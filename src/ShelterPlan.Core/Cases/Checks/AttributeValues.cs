namespace ShelterPlan.Core.Cases.Checks;

/// <summary>The attributes of a case, and the values that its listed or drawn youth can have.</summary>
internal sealed class AttributeValues(CaseTables tables)
{
    private readonly Dictionary<string, HashSet<string>> found = [];

    public IEnumerable<string> All =>
        tables.Attributes.Concat(tables.Population?.Shares.Select(s => s.Attribute) ?? []);

    /// <summary>The values of the attribute that a row names. Null after an error.</summary>
    public HashSet<string>? Find(RowCheck row, string? column, string attribute)
    {
        var key = Names.Key(attribute);
        if (found.TryGetValue(key, out var values))
        {
            return values;
        }

        if (!All.Any(a => Names.Key(a) == key))
        {
            var remedy = Names.Suggest(
                attribute,
                All,
                $"Add it as a column of the {Mention.Table("youth")} table, "
                    + $"or to the {Mention.Table("attributes")} table."
            );
            row.Problems.Add(
                new Problem(row.Table, "Youth have no such attribute.", remedy)
                {
                    Row = row.Row,
                    Column = column,
                    Value = attribute,
                    SoughtIn = "youth",
                }
            );
            return null;
        }

        var position = Names.PositionOf(tables.Attributes, key);
        var listed = tables
            .Youth.Where(y => position >= 0 && !y.Values.IsDefault && position < y.Values.Length)
            .Select(y => y.Values[position]);
        var drawn = tables.Population?.Shares.Where(s => Names.Key(s.Attribute) == key).SelectMany(s => s.Spread())
            ?? [];
        found[key] = [.. listed.Concat(drawn).Distinct().SelectMany(ValueSet.ValuesOf)];
        return found[key];
    }
}
