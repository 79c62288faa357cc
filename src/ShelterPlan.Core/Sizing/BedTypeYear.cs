using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Investment;
using ShelterPlan.Core.Plans;
using ShelterPlan.Core.Simulation;

namespace ShelterPlan.Core.Sizing;

/// <summary>What a sizing with pathways adds to its result.</summary>
/// <param name="Today">The flows over the period with today's beds.</param>
/// <param name="Built">The same with the answer built.</param>
/// <param name="ByYear">The same in each of the case's <see cref="Years"/>.</param>
internal sealed record SizedFlows(Flows Today, Flows Built, List<Flows> ByYear)
{
    /// <summary>The step whose spare beds were sought. Null if they were not.</summary>
    public int? FirstStep { get; init; }

    /// <summary>Its beds that could be given up, as orders of negative units.</summary>
    public List<Order> Spare { get; init; } = [];

    /// <summary>What more beds of each type would do today.</summary>
    public BottleneckAnalysis Analysis { get; init; } = new(Today, []);
}

/// <summary>One type of bed in one year. Beds are those of the year's last day with the most added ones.</summary>
/// <param name="Year">The year.</param>
/// <param name="Position">The year's, from 0.</param>
/// <param name="Service">The type.</param>
/// <param name="Existing">The beds that are free for youth with nothing built. Null if they are unlimited.</param>
/// <param name="Added">The beds that are added by then.</param>
/// <param name="Spare">Of all these, the beds that could be given up.</param>
/// <param name="Cost">The one-off costs of the year's orders, and the running of all added beds.</param>
internal sealed record BedTypeYear(
    TargetWindow Year,
    int Position,
    int Service,
    int? Existing,
    int Added,
    int Spare,
    double Cost
)
{
    public int? Beds => Existing + Added;

    /// <summary>Its shelters, which in a part all have the same rules.</summary>
    public List<string> Shelters { get; private init; } = [];

    /// <summary>The same for each set of its shelters that accept the same youth, and that have beds.</summary>
    public List<BedTypeYear> Parts { get; private init; } = [];

    public static List<BedTypeYear> All(SizingResult result)
    {
        var tables = result.Case.Tables;
        var lines = new List<BedTypeYear>();
        foreach (var (position, year) in TargetWindow.Of(Years.Of(tables), tables.HorizonDays).Index())
        {
            var day = LastFullestDay(year, result.Answer.Costed.Buildout.Orders);
            foreach (var service in StepOrder.Of(tables.Services, StepOrder.Links(tables)))
            {
                var empty = new BedTypeYear(year, position, service, Existing: 0, Added: 0, Spare: 0, Cost: 0);
                var offers = Array.FindAll(result.Shelters, offer =>
                    Names.Same(offer.Service, tables.Services[service].Name)
                );
                var parts = offers
                    .GroupBy(offer => tables.RulesKeyOf(offer.Organization))
                    .Select(same => empty.Of(result, [.. same], day));
                lines.Add(empty.Of(result, offers, day) with { Parts = [.. parts.Where(part => part.Beds != 0)] });
            }
        }

        return lines;
    }

    private static int LastFullestDay(TargetWindow year, ImmutableArray<Order> orders) =>
        orders
            .Select(order => order.LastDay ?? year.Last)
            .Where(last => last >= year.Phase.FirstDay && last < year.Last)
            .Append(year.Last)
            .OrderDescending()
            .MaxBy(last => orders.Where(order => order.IsOpenOn(last)).Sum(order => order.Units));

    private BedTypeYear Of(SizingResult result, Offer[] offers, int day)
    {
        var tables = result.Case.Tables;
        bool IsOwn(Order order) =>
            Array.Exists(offers, offer =>
                Names.Same(offer.Organization, order.Organization) && Names.Same(offer.Service, order.Service)
            );

        var orders = result.Answer.Costed.Buildout.Orders;
        int Open(IEnumerable<Order> some) =>
            some.Where(order => IsOwn(order) && order.IsOpenOn(day)).Sum(order => order.Units);

        var units = Array.ConvertAll(offers, offer => Supply.DaysOf(offer, tables)[day]);
        return this with
        {
            Shelters = [.. offers.Select(offer => offer.Organization)],
            Existing = units.Any(one => one.Capacity == Offer.Unlimited) ? null : units.Sum(one => one.Free),
            Added = Open(orders),
            Spare = -Open(result.Flows?.Spare ?? []),
            Cost = orders.Where(IsOwn).Sum(order => CostedBuildout.CashIn(tables, order, Year.First, Year.Last)),
        };
    }
}
