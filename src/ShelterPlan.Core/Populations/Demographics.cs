using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Populations;

/// <summary>Draws a youth's attributes, each after the one that it is given.</summary>
internal sealed class Demographics
{
    private readonly List<(int Position, long Key, Split[] Splits)> steps = [];

    public Demographics(CaseTables tables)
    {
        var shares = tables.Population!.Shares;
        Attributes = [.. tables.Attributes.Concat(shares.Select(s => s.Attribute)).DistinctBy(Names.Key)];
        foreach (var rows in InOrder(shares))
        {
            Split[] splits =
            [
                .. rows.GroupBy(s => s.Given?.Key)
                    .OrderBy(g => g.Key is null)
                    .Select(g => new Split(
                        g.First().Given is { } given ? new Membership(given, Attributes) : null,
                        [.. g.SelectMany(s => s.Spread())],
                        Pick.Cumulative(
                            g.SelectMany(s => Enumerable.Repeat(s.Share / s.Spread().Length, s.Spread().Length))
                        )
                    )),
            ];
            steps.Add(
                (Attributes.Select(Names.Key).ToList().IndexOf(rows.Key), Chance.Key($"attribute {rows.Key}"), splits)
            );
        }
    }

    /// <summary>Those of the listed youth, then the population's own.</summary>
    public ImmutableArray<string> Attributes { get; }

    /// <summary>Each attribute's rows after those of the attributes that it is given. Attributes in a circle are left out.</summary>
    public static List<IGrouping<string, AttributeShare>> InOrder(IEnumerable<AttributeShare> shares)
    {
        var waiting = shares.GroupBy(s => Names.Key(s.Attribute)).ToList();
        var ordered = new List<IGrouping<string, AttributeShare>>();
        while (
            waiting.Find(rows =>
                rows.All(s => s.Given is null || !waiting.Exists(w => w.Key == Names.Key(s.Given.Attribute)))
            )
                is { } ready
        )
        {
            ordered.Add(ready);
            waiting.Remove(ready);
        }

        return ordered;
    }

    public string[] Draw(Chance chance)
    {
        var values = new string[Attributes.Length];
        Array.Fill(values, "");
        foreach (var (position, key, splits) in steps)
        {
            var split = splits.First(s => s.Given?.Holds(values) ?? true);
            values[position] = split.Values[Pick.At(split.Cumulative, chance.For(key).Uniform())];
        }

        return values;
    }

    private sealed record Split(Membership? Given, string[] Values, double[] Cumulative);
}
