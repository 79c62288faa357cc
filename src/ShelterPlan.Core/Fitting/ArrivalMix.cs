using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Fitting;

/// <summary>
/// Who arrives, for which type of bed and at which door. Each attribute depends on at most one other, the one that it
/// goes with most clearly (a Chow-Liu forest). Records have only the youth who got a bed, so those of a shelter that
/// was often full can be given more weight.
/// </summary>
internal sealed class ArrivalMix
{
    private readonly CaseTables tables;
    private readonly List<Cell> cells;
    private readonly AttributeGroups[] groups;
    private readonly FitBasis basis;

    // By attribute, the position of the one that it is given.
    private readonly int?[] parents;
    private readonly Lazy<int?> doorParent;

    public ArrivalMix(History history, FitBasis basis)
    {
        this.basis = basis;
        tables = history.Tables;
        var beds = history.Beds();
        cells =
        [
            .. Enumerable
                .Range(0, tables.Youth.Length)
                .Where(history.IsArrival)
                .GroupBy(youth =>
                    string.Join('\n', [.. tables.Youth[youth].Values, beds[youth], history.ShelterOf(youth)])
                )
                .Select(same => new Cell(
                    [
                        .. tables
                            .Youth[same.First()]
                            .Values.Select(value => value.Length == 0 ? ValueSet.Unknown : value),
                    ],
                    beds[same.First()],
                    history.ShelterOf(same.First()),
                    same.Count()
                )),
        ];
        groups =
        [
            .. tables.Attributes.Select(
                (attribute, position) =>
                    new AttributeGroups(
                        attribute,
                        cells.AggregateBy(cell => cell.Values[position], 0, (sum, cell) => sum + cell.Count)
                    )
            ),
        ];
        parents = Forest();
        doorParent = new(() => Clearest(Enumerable.Range(0, groups.Length), cell => cell.Shelter ?? "")?.Attribute);
    }

    /// <summary>The population with its attributes and its shares of the types of bed.</summary>
    /// <param name="population">As it is so far.</param>
    /// <param name="weightAt">By shelter, the youth who asked for each one who got a bed.</param>
    public Population ApplyTo(Population population, Func<string?, double> weightAt)
    {
        double Weight(Cell cell) => cell.Count * weightAt(cell.Shelter);

        // Along pathways, those say which bed comes first.
        var hasBedShares = tables.HasBedTypes && population.Pathways.IsEmpty;
        var bedTypes = SharesOf(hasBedShares ? cells : [], cell => cell.Bed, Weight);
        return population with
        {
            Shares = [.. Enumerable.Range(0, groups.Length).SelectMany(attribute => Shares(attribute, Weight))],
            Patterns =
            [
                .. bedTypes.Select(bed => new NeedPattern(bed.Key) { Share = bed.Value }),
                .. population.Patterns.Where(pattern => !hasBedShares || !tables.IsBed(pattern.Service)),
            ],
        };
    }

    /// <summary>Where youth ask, by the attribute that tells most of that, if any does.</summary>
    public ImmutableArray<Door> Doors(Func<string?, double> weightAt) =>
        [
            .. Splits(doorParent.Value)
                .SelectMany(split =>
                    SharesOf(
                            split.Cells.Where(cell => cell.Shelter is not null),
                            cell => cell.Shelter!,
                            cell => cell.Count * weightAt(cell.Shelter)
                        )
                        .Select(share => new Door(share.Key, share.Value, split.Given))
                ),
        ];

    private static List<KeyValuePair<string, double>> SharesOf(
        IEnumerable<Cell> some,
        Func<Cell, string> valueOf,
        Func<Cell, double> weight
    )
    {
        var sums = some.AggregateBy(valueOf, 0.0, (sum, cell) => sum + weight(cell)).ToList();
        var all = sums.Sum(sum => sum.Value);
        return
        [
            .. sums.OrderBy(sum => sum.Key, StringComparer.Ordinal)
                .Select(sum => KeyValuePair.Create(sum.Key, PopulationFit.Share(sum.Value, all))),
        ];
    }

    private IEnumerable<AttributeShare> Shares(int attribute, Func<Cell, double> weight)
    {
        var name = tables.Attributes[attribute];
        var splits = basis.Dependent.Contains(name) ? ByValue(parents[attribute]!.Value) : Splits(parents[attribute]);
        return splits.SelectMany(split =>
            SharesOf(split.Cells, cell => cell.Values[attribute], weight)
                .Select(share => new AttributeShare(name, AttributeShare.Literal(share.Key), share.Value, split.Given))
        );
    }

    /// <summary>However few they are, since to pool them would make youth whom no shelter accepts.</summary>
    private IEnumerable<Split> ByValue(int parent) =>
        cells
            .GroupBy(cell => cell.Values[parent])
            .OrderBy(same => same.Key, StringComparer.Ordinal)
            .Select(same => new Split(new YouthGroup(tables.Attributes[parent], same.Key), same));

    /// <summary>Each group of the parent. Those too rare to stand alone are taken to be like all youth.</summary>
    private IEnumerable<Split> Splits(int? parent)
    {
        var byLabel = cells.ToLookup(cell => parent is { } given ? LabelOf(cell, given) : AttributeGroups.Rest);
        foreach (var same in byLabel.OrderByDescending(same => same.Key, StringComparer.Ordinal))
        {
            yield return same.Key == AttributeGroups.Rest
                ? new Split(Given: null, cells)
                : new Split(new YouthGroup(tables.Attributes[parent!.Value], same.Key), same);
        }
    }

    private string LabelOf(Cell cell, int attribute) => groups[attribute].LabelOf(cell.Values[attribute]);

    /// <summary>Prim's algorithm, from the links that the basis fixes.</summary>
    private int?[] Forest()
    {
        var root = tables.Attributes.IndexOf(basis.Attribute ?? "");
        int?[] found = [.. tables.Attributes.Select(name => basis.Dependent.Contains(name) ? root : (int?)null)];
        var placed = Enumerable.Range(0, groups.Length).Where(one => one == root || found[one] is not null).ToList();
        var waiting = Enumerable.Range(0, groups.Length).Except(placed).ToDictionary(one => one, _ => (Link?)null);
        while (waiting.Count > 0)
        {
            foreach (var (one, best) in waiting.ToList())
            {
                var link = Clearest(placed, cell => LabelOf(cell, one));
                waiting[one] = link?.Strength > (best?.Strength ?? 0) ? link : best;
            }

            var next = waiting.OrderBy(one => one.Key).MaxBy(one => one.Value?.Strength ?? 0);
            found[next.Key] = next.Value?.Attribute;
            waiting.Remove(next.Key);
            placed = [next.Key];
        }

        return found;
    }

    private Link? Clearest(IEnumerable<int> attributes, Func<Cell, string> label)
    {
        Link? LinkTo(int attribute) =>
            Association.Strength(cells.Select(cell => new LabelPair(LabelOf(cell, attribute), label(cell), cell.Count)))
                is { } strength
                ? new Link(attribute, strength)
                : null;

        return attributes.Select(LinkTo).OfType<Link>().MaxBy(link => link.Strength);
    }

    /// <summary>The arrivals who are alike.</summary>
    private sealed record Cell(string[] Values, string Bed, string? Shelter, int Count);

    private sealed record Split(YouthGroup? Given, IEnumerable<Cell> Cells);

    private sealed record Link(int Attribute, double Strength);
}
