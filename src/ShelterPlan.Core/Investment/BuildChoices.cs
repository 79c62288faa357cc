using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Investment;

/// <summary>
/// One thing that can be ordered some number of times in one phase: a step of units, or the opening of a site with its
/// fewest beds.
/// </summary>
/// <param name="Order">What one of it builds.</param>
/// <param name="Most">How many of it there is room for at once.</param>
/// <param name="Spending">By phase, what one of it costs.</param>
internal sealed record BuildChoice(Order Order, int Most, double[] Spending)
{
    /// <summary>The part of its one-off cost that belongs to the years after the horizon.</summary>
    public double ResidualValue { get; init; }

    /// <summary>What one of it takes of a budget for a year.</summary>
    public double Annualized { get; init; }

    public double Cash => Spending.Sum();

    public double Cost => Cash - ResidualValue;

    public BuildTarget Target => new(Order.Organization, Order.Service, Order.Opens);
}

/// <summary>What the choices of different phases have in common, when they share one ceiling.</summary>
internal sealed record BuildTarget(string Organization, string Service, bool Opens);

/// <summary>Everything that a case lets a city build.</summary>
internal sealed class BuildChoices
{
    // Stands in for a ceiling that is unlimited.
    private const int MostUnits = 100_000;

    private readonly int lastReadyDay;

    /// <param name="tables">The case.</param>
    /// <param name="withLateOrders">Whether to keep what could be ready only after the period.</param>
    public BuildChoices(CaseTables tables, bool withLateOrders = false)
    {
        lastReadyDay = withLateOrders ? int.MaxValue : tables.HorizonDays;
        Tables = tables with
        {
            Phases = tables.Phases.IsEmpty ? UnlistedPhases(tables) : tables.Phases,
            Additions = tables.Additions.IsEmpty && tables.Sites.IsEmpty ? [.. FromOffers(tables)] : tables.Additions,
            Offers = [.. tables.Offers.Select(o => o with { MaxCapacity = null, ExtraCost = null })],
            Calendar =
            [
                .. tables
                    .Calendar.Where(c => c.Capacity is not null || c.InUse is not null)
                    .Select(c => c with { MaxCapacity = c.Capacity }),
            ],
        };
        for (var phase = 0; phase < Tables.Phases.Length; phase++)
        {
            foreach (var addition in Tables.Additions)
            {
                Add(addition, phase);
            }

            foreach (var site in Tables.Sites)
            {
                Add(site, phase);
            }
        }
    }

    /// <summary>The case with its defaults filled in, and with no night-by-night extra units.</summary>
    public CaseTables Tables { get; }

    public List<BuildChoice> All { get; } = [];

    /// <summary>What it costs to reach every ceiling, each in its dearest phase or else term after term.</summary>
    public double CostOfEverything =>
        All.GroupBy(choice => choice.Target)
            .Sum(phases =>
                phases.Any(choice => choice.Order.LastDay is not null)
                    ? phases.Sum(choice => choice.Cash * choice.Most)
                    : phases.Max(choice => choice.Cash * choice.Most)
            );

    /// <summary>
    /// The sets of choices whose units can be there at once, and so share a ceiling.
    /// </summary>
    public List<int[]> Ceilings()
    {
        var ceilings = new List<int[]>();
        foreach (var same in Enumerable.Range(0, All.Count).GroupBy(choice => All[choice].Target))
        {
            var open = same.Select(one =>
                    same.Where(other => All[other].Order.IsOpenOn(All[one].Order.ReadyDay)).ToArray()
                )
                .ToList();
            ceilings.AddRange(
                open.Where(set => !open.Exists(other => other.Length > set.Length && !set.Except(other).Any()))
            );
        }

        return ceilings;
    }

    public double Cash(int[] counts) => All.Select((c, i) => c.Cash * counts[i]).Sum();

    public double Cost(int[] counts) => All.Select((c, i) => c.Cost * counts[i]).Sum();

    /// <summary>Every count of every choice, allowed or not. Null when there are more ways than this.</summary>
    public IEnumerable<int[]>? AllCounts(int most)
    {
        if (All.Aggregate(1.0, (ways, choice) => ways * (choice.Most + 1)) > most)
        {
            return null;
        }

        IEnumerable<int[]> all =
        [
            [],
        ];
        foreach (var choice in All)
        {
            all =
                from earlier in all
                from count in Enumerable.Range(0, choice.Most + 1)
                select earlier.Append(count).ToArray();
        }

        return all;
    }

    /// <summary>
    /// The counts with one more of a choice, one fewer of another, or both. They need not be allowed.
    /// </summary>
    public IEnumerable<int[]> Neighbours(int[] counts)
    {
        const int None = -1;
        foreach (
            var fewer in Enumerable.Range(None, All.Count + 1).Where(choice => choice == None || counts[choice] > 0)
        )
        {
            foreach (var more in Enumerable.Range(None, All.Count + 1).Where(choice => choice != fewer))
            {
                int[] changed = [.. counts];
                if (more != None)
                {
                    changed[more]++;
                }

                if (fewer != None)
                {
                    changed[fewer]--;
                }

                yield return changed;
            }
        }
    }

    /// <summary>One order for each offer and phase.</summary>
    public Buildout Build(int[] counts) =>
        new([
            .. All.Select((c, i) => c.Order with { Units = c.Order.Units * counts[i] })
                .Where(o => o.Units > 0)
                .GroupBy(o => (o.Phase, o.Organization, o.Service))
                .Select(same => same.First() with { Units = same.Sum(o => o.Units), Opens = same.Any(o => o.Opens) })
                .OrderBy(o => o.ReadyDay),
        ]);

    private static ImmutableArray<Phase> UnlistedPhases(CaseTables tables) =>
        Renewals.AddTo(tables, [Phase.From(tables, 1)]) is [_, _, ..] several
            ? several
            : [new Phase("Whole period", 1, null)];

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

    private void Add(Addition addition, int phase)
    {
        var ordered = Tables.Phases[phase];
        var step = new Order(
            ordered.Name,
            addition.Organization,
            addition.Service,
            addition.Step,
            ordered.FirstDay + addition.LeadDays,
            Opens: false
        )
        {
            LastDay = LastDayOf(addition, ordered),
        };
        Add(
            step,
            phase,
            addition.MaxUnits / addition.Step,
            new Prices(addition.Step * addition.OneOffCost, addition.DailyCost, addition.YearsOfUse)
        );
    }

    /// <summary>Null where the term outlasts the period.</summary>
    private int? LastDayOf(Addition addition, Phase ordered)
    {
        if (addition.TermYears is not { } term)
        {
            return null;
        }

        var phaseDays = Tables
            .Phases.Select(phase => phase.FirstDay)
            .Append(Tables.HorizonDays + 1 - addition.LeadDays);
        var last = Renewals.DayOf(Tables, ordered.FirstDay, term, phaseDays) + addition.LeadDays - 1;
        return last < Tables.HorizonDays ? last : null;
    }

    private void Add(Site site, int phase)
    {
        var ordered = Tables.Phases[phase];
        var beds = Tables.Offers.First(o => Names.Same(o.Organization, site.Organization) && Tables.IsBed(o.Service));
        var opening = new Order(
            ordered.Name,
            site.Organization,
            beds.Service,
            site.MinBeds,
            ordered.FirstDay + site.LeadDays,
            Opens: true
        );
        Add(
            opening,
            phase,
            most: 1,
            new Prices(site.OpeningCost + (site.MinBeds * site.OneOffCost), site.DailyCost, site.LifeYears)
        );

        var step = opening with { Units = site.Step, Opens = false };
        Add(
            step,
            phase,
            (site.MaxBeds - site.MinBeds) / site.Step,
            new Prices(site.Step * site.OneOffCost, site.DailyCost, site.LifeYears)
        );
    }

    private void Add(Order order, int phase, int most, Prices prices)
    {
        if (order.ReadyDay > lastReadyDay || most <= 0)
        {
            return;
        }

        var spending = new double[Tables.Phases.Length];
        for (var k = 0; k < spending.Length; k++)
        {
            var end = k + 1 < spending.Length ? Tables.Phases[k + 1].FirstDay : Tables.HorizonDays + 1;
            spending[k] = order.Units * prices.Daily * order.DaysIn(Tables.Phases[k].FirstDay, end - 1);
        }

        spending[phase] += prices.OneOff;
        var yearsUsed = (Tables.HorizonDays + 1.0 - order.ReadyDay) / Years.DaysInOne;
        var shareLeft = order.LastDay is null ? Math.Max(0, 1 - (yearsUsed / prices.LifeYears ?? 1)) : 0;
        var yearly = Years.DaysInOne * order.Units * prices.Daily;
        All.Add(
            new BuildChoice(order, most, spending)
            {
                ResidualValue = shareLeft * prices.OneOff,
                Annualized = new CostItem(order.Organization, yearly, prices.OneOff, prices.LifeYears).Annualized(
                    Tables
                ),
            }
        );
    }

    private sealed record Prices(double OneOff, double Daily, double? LifeYears);
}
