using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Populations;

/// <summary>Draws a youth's attributes, each after the one that it is given.</summary>
internal sealed class Demographics
{
    private readonly List<Step> steps = [];

    public Demographics(CaseTables tables)
    {
        var shares = tables.Population!.Shares;
        Attributes = [.. tables.Attributes.Concat(shares.Select(s => s.Attribute)).DistinctBy(Names.Key)];
        foreach (var rows in AttributeShare.InOrder(shares))
        {
            // The rows that are given no group come last, and cover everyone else.
            var groups = rows.GroupBy(s => s.Given?.Key).OrderBy(group => group.Key is null);
            Split[] splits = [.. groups.Select(SplitOf)];
            steps.Add(
                new Step(Names.PositionOf(Attributes, rows.Key), RandomStream.Key($"attribute {rows.Key}"), splits)
            );
        }
    }

    /// <summary>Those of the listed youth, then the population's own.</summary>
    public ImmutableArray<string> Attributes { get; }

    public string[] Draw(RandomStream random)
    {
        var values = new string[Attributes.Length];
        Array.Fill(values, "");
        Fill(values, random);
        return values;
    }

    /// <summary>
    /// Draws over an earlier youth's values, and gives a 64-bit hash that youth with the same values share.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ulong Fill(Span<string> values, RandomStream random)
    {
        ulong hash = 0;
        foreach (var (position, key, splits) in CollectionsMarshal.AsSpan(steps))
        {
            var split = 0;
            while (splits[split].Given?.Holds(values) == false)
            {
                split++;
            }

            var value = WeightedChoice.At(splits[split].Cumulative, random.For(key).Uniform());
            values[position] = splits[split].Values[value];
            hash = RandomStream.Mix(hash + ((ulong)split << 32) + (ulong)value + 1);
        }

        return hash;
    }

    private Split SplitOf(IEnumerable<AttributeShare> rows)
    {
        var members = rows.First().Given is { } given ? new Membership(given, Attributes) : null;
        var values = rows.SelectMany(row => row.Spread());
        var shares = rows.SelectMany(row => Enumerable.Repeat(row.Share / row.Spread().Length, row.Spread().Length));
        return new Split(members, [.. values], WeightedChoice.Cumulative(shares));
    }

    /// <summary>The draw of one attribute, with the key of its random stream.</summary>
    private sealed record Step(int Position, long Key, Split[] Splits);

    /// <summary>An attribute's values and their shares, among one group or among everyone.</summary>
    private sealed record Split(Membership? Given, string[] Values, double[] Cumulative);
}
