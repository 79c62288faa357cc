using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Investment;

/// <summary>One thing that can be ordered some number of times in one phase: a step of units, or the opening of a site with its fewest beds.</summary>
/// <param name="Order">What one of it builds.</param>
/// <param name="Phase">The position of its phase.</param>
/// <param name="Most">How many of it there is room for, over all phases.</param>
/// <param name="Spending">By phase, what one of it costs.</param>
internal sealed record MenuItem(Order Order, int Phase, int Most, double[] Spending)
{
    public double Cost => Spending.Sum();
}

/// <summary>Everything that a case lets a city build.</summary>
internal sealed class Menu
{
    // Stands in for a ceiling that is unlimited.
    private const int MostUnits = 100_000;

    public Menu(CaseTables tables)
    {
        Tables = tables with
        {
            Phases = tables.Phases.IsEmpty ? [new Phase("Whole period", 1, null)] : tables.Phases,
            Additions = tables.Additions.IsEmpty && tables.Sites.IsEmpty ? [.. FromOffers(tables)] : tables.Additions,
            Offers = [.. tables.Offers.Select(o => o with { MaxCapacity = null, ExtraCost = null })],
            Calendar =
            [
                .. tables
                    .Calendar.Where(c => c.Capacity is not null || c.InUse is not null)
                    .Select(c => c with { MaxCapacity = c.Capacity }),
            ],
        };
        foreach (var (k, phase) in Tables.Phases.Index())
        {
            foreach (var a in Tables.Additions)
            {
                Add(
                    new Order(phase.Name, a.Organization, a.Service, a.Step, phase.FirstDay + a.LeadDays, false),
                    k,
                    a.MaxUnits / a.Step,
                    a.Step * a.OneOffCost,
                    a.DailyCost
                );
            }

            foreach (var s in Tables.Sites)
            {
                var bed = tables
                    .Offers.First(o =>
                        Names.Same(o.Organization, s.Organization)
                        && tables.Services.Any(v => v.IsBed && Names.Same(v.Name, o.Service))
                    )
                    .Service;
                var opening = new Order(phase.Name, s.Organization, bed, s.MinBeds, phase.FirstDay + s.LeadDays, true);
                Add(opening, k, 1, s.OpeningCost + (s.MinBeds * s.OneOffCost), s.DailyCost);
                Add(
                    opening with
                    {
                        Units = s.Step,
                        Opens = false,
                    },
                    k,
                    (s.MaxBeds - s.MinBeds) / s.Step,
                    s.Step * s.OneOffCost,
                    s.DailyCost
                );
            }
        }
    }

    /// <summary>The case with its defaults filled in, and with no night-by-night extra units.</summary>
    public CaseTables Tables { get; }

    public List<MenuItem> Choices { get; } = [];

    public double Cost(int[] counts) => Choices.Select((c, i) => c.Cost * counts[i]).Sum();

    /// <summary>Every count of every choice, allowed or not. Null when there are more ways than this.</summary>
    public IEnumerable<int[]>? AllCounts(int most) =>
        Choices.Aggregate(1.0, (ways, c) => ways * (c.Most + 1)) > most
            ? null
            : Choices.Aggregate(
                (IEnumerable<int[]>)
                    [
                        [],
                    ],
                (heads, c) =>
                    heads.SelectMany(head => Enumerable.Range(0, c.Most + 1).Select(count => (int[])[.. head, count]))
            );

    /// <summary>One order for each offer and phase.</summary>
    public Buildout Build(int[] counts) =>
        new([
            .. Choices
                .Select((c, i) => c.Order with { Units = c.Order.Units * counts[i] })
                .Where(o => o.Units > 0)
                .GroupBy(o => (o.Phase, o.Organization, o.Service))
                .Select(same => same.First() with { Units = same.Sum(o => o.Units), Opens = same.Any(o => o.Opens) })
                .OrderBy(o => o.ReadyDay),
        ]);

    private static IEnumerable<Addition> FromOffers(CaseTables tables) =>
        tables
            .Offers.Where(o => o.MaxCapacity > o.Capacity)
            .Select(o => new Addition(
                o.Organization,
                o.Service,
                Math.Min(MostUnits, o.MaxCapacity!.Value - o.Capacity!.Value),
                0,
                o.ExtraCost!.Value
            ));

    private void Add(Order order, int phase, int most, double oneOff, double daily)
    {
        if (order.ReadyDay <= Tables.HorizonDays && most > 0)
        {
            var spending = Tables.Phases.Select(
                (p, k) =>
                {
                    var end = k + 1 < Tables.Phases.Length ? Tables.Phases[k + 1].FirstDay : Tables.HorizonDays + 1;
                    return (k == phase ? oneOff : 0)
                        + (order.Units * daily * Math.Max(0, end - Math.Max(p.FirstDay, order.ReadyDay)));
                }
            );
            Choices.Add(new MenuItem(order, phase, most, [.. spending]));
        }
    }
}
